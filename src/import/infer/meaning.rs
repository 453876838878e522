//! Settles what each column means for one group of rows, or refuses with the flag that would.

use super::no_outline;
use super::sample::{Assignment, Match, Sample};
use super::search::{Search, Trial, best_of};
use crate::catalogue::{Designation, Family, Trait, lumber};
use crate::import::flag::Flag;
use crate::import::layout::heading::Lettering;
use crate::import::layout::vocabulary::AxisName;
use crate::property::{Key, Role};
use crate::shapes::{Convention, Shape};
use crate::units::{Kind, LengthUnit, Unit};

/// What is known of a group before its figures are looked at.
pub(crate) struct Known<'a> {
    pub sample: Sample<'a>,
    /// The names of the sampled rows.
    pub names: Vec<Designation>,
    pub family: Option<&'static Family>,
    /// From a column or a flag.
    pub stated_shape: Option<Shape>,
    pub family_shape: Option<Shape>,
    pub file_units: Option<LengthUnit>,
    /// Whether the sheet has American families, whose steel its angles then share.
    pub is_american: bool,
    /// The groups of the same sheet that are settled already.
    pub earlier: &'a [Settled],
}

#[derive(Clone, Debug)]
pub(crate) struct Settled {
    pub shape: Option<Shape>,
    pub convention: Convention,
    pub length: LengthUnit,
    pub lettering: Lettering,
    pub assignments: Vec<Assignment>,
    /// Whether the dimensions bore out some property.
    pub is_confirmed: bool,
    pub warnings: Vec<String>,
}

/// A question that the file leaves open, and the flag that answers it.
pub(crate) struct Doubt {
    pub what: String,
    pub flag: String,
}

impl Doubt {
    pub fn of_length(candidates: &[LengthUnit]) -> Doubt {
        let names: Vec<String> = candidates.iter().map(LengthUnit::to_string).collect();
        let what = format!("the lengths state no unit, and could be in {}", names.join(" or "));
        Doubt { what, flag: format!("{} {}", Flag::FileUnits, names.join("|")) }
    }

    fn of_shape(shapes: &[Shape]) -> Doubt {
        let names: Vec<&str> = shapes.iter().map(|shape| shape.name()).collect();
        let what = format!("neither the names nor the figures tell the shape, which could be {}", names.join(" or "));
        Doubt { what, flag: format!("{} {}", Flag::Shape, names.join("|")) }
    }
}

impl Known<'_> {
    pub fn settle(&self) -> Result<Settled, Doubt> {
        let family = self.family;
        let search =
            Search { sample: &self.sample, family, given_length: self.file_units, is_square: self.is_square() };
        let trials = self.trials_of_best_shape(&search)?;
        let Some(trial) = self.with_best_length(trials)? else {
            return no_outline::settle(self, self.stated_shape.or(self.family_shape));
        };
        self.check_upright(&trial)?;
        let assigned = self.letterings().into_iter().map(|lettering| (self.assign(&trial, lettering), lettering));
        let best = assigned.reduce(|best, other| if other.0.1 > best.0.1 + 0.05 { other } else { best });
        let ((mut assignments, _), lettering) = best.unwrap_or(((Vec::new(), 0.0), Lettering::Xy));
        let mut warnings = self.keep_unconfirmed(&trial, lettering, &mut assignments)?;
        warnings.extend(trial.second_flange(&self.sample, &assignments));
        self.name_units_after_area(&mut assignments);
        let Trial { shape, convention, length, confirmed, .. } = trial;
        Ok(Settled {
            shape: Some(shape),
            convention,
            length,
            lettering,
            assignments,
            is_confirmed: confirmed > 0,
            warnings,
        })
    }

    fn is_square(&self) -> bool {
        let has_equal_sides = |name: &Designation| matches!(&name.sizes[..], [a, b, _] if a.value == b.value);
        let is_square_family = self.family.is_some_and(|it| it.has(Trait::EqualSides));
        is_square_family || self.names.iter().all(has_equal_sides)
    }

    /// Whether a column holds the dressed depths of names such as 2x10.
    fn is_lumber(&self) -> bool {
        let dressed_depth = |name: &Designation| match &name.sizes[..] {
            [b, d] if name.family.is_none() => lumber::dressed([b.value, d.value]).map(|[_, depth]| depth),
            _ => None,
        };
        self.sample.present.iter().filter(|&&field| !self.sample.fields[field].heading.is_vague()).any(|&field| {
            let rows = self.names.iter().zip(&self.sample.values[field]);
            2 * rows.filter(|(name, value)| value.is_some() && dressed_depth(name) == **value).count()
                > self.names.len()
        })
    }

    /// Beside an area in mm2, what fits as cm3 is called 10^3 mm3.
    fn name_units_after_area(&self, assignments: &mut [Assignment]) {
        if assignments.iter().any(|it| it.key == Key::A && it.unit == Key::A.unit(LengthUnit::Mm)) {
            let is_open = |it: &&mut Assignment| {
                self.sample.fields[it.field].heading.unit.is_none() && it.key.kind().length_power() > Some(2)
            };
            for it in assignments.iter_mut().filter(is_open) {
                it.unit = it.key.unit(LengthUnit::Mm).with_multiplier(it.unit.factor().log10().round() as i8);
            }
        }
    }

    /// The columns whose header plainly names a main property.
    fn property_columns(&self) -> usize {
        let is_main = |&&field: &&usize| {
            self.sample.meanings[field].first().is_some_and(|key| key.role() == Role::Main && *key != Key::Weight)
        };
        self.sample
            .present
            .iter()
            .filter(is_main)
            .filter(|&&field| !self.sample.fields[field].heading.is_vague())
            .count()
    }

    fn trials_of_best_shape(&self, search: &Search) -> Result<Vec<Trial>, Doubt> {
        let top = |trials: &[Trial]| best_of(trials.iter().cloned());
        let named = self.family_shape.or_else(|| self.is_lumber().then_some(Shape::Rectangle));
        let own = self.stated_shape.or(named).map(|shape| search.trials(shape));
        let own_best = own.as_deref().and_then(top);
        let needed = self.property_columns().div_ceil(2);
        if self.stated_shape.is_some()
            || own.as_ref().is_some_and(|_| own_best.as_ref().is_none_or(|it| it.confirmed >= needed))
        {
            return Ok(own.unwrap_or_default());
        }
        let mut shapes: Vec<(Trial, Vec<Trial>)> = Shape::ALL
            .iter()
            .copied()
            .filter(|shape| !matches!(shape, Shape::LippedChannel | Shape::Zed | Shape::Circle | Shape::Other))
            .map(|shape| search.trials(shape))
            .filter_map(|trials| Some((top(&trials)?, trials)))
            .collect();
        shapes.sort_by(|a, b| b.0.score.total_cmp(&a.0.score));
        let Some((best, _)) = shapes.first().cloned() else { return Ok(Vec::new()) };
        if let Some(own) = own {
            // A family's shape yields only to one that plainly fits where it does not.
            return Ok(if best.confirmed >= self.property_columns().max(3) { shapes.swap_remove(0).1 } else { own });
        }
        if best.confirmed < needed {
            return Ok(Vec::new());
        }
        // Without properties, a shape is only as likely as the dimension columns that it makes use of.
        let uses = |trial: &Trial| if best.confirmed == 0 { trial.shape.required().len() } else { 0 };
        let most = shapes.iter().map(|(trial, _)| uses(trial)).max().unwrap_or(0);
        // No channel is rolled with flanges this wide.
        let too_wide =
            |trial: &Trial| trial.size(&self.sample, &[Key::B]) > trial.size(&self.sample, &[Key::D]).map(|d| 0.7 * d);
        let is_ruled_out = |trial: &Trial| {
            trial.shape == Shape::Channel
                && too_wide(trial)
                && best.confirmed > 0
                && shapes.iter().any(|it| it.0.shape == Shape::I && it.0.confirmed >= trial.confirmed)
        };
        // About the strong axis an I and a channel differ only in their fillets, which prove nothing if they are fitted.
        let is_twin = |trial: &Trial| {
            [trial, &best].iter().all(|it| matches!(it.shape, Shape::I | Shape::Channel))
                && trial.confirmed == best.confirmed
                && best.dimensions.iter().all(|it| !matches!(it.key, Key::R | Key::K))
        };
        let rivals: Vec<&(Trial, Vec<Trial>)> = shapes
            .iter()
            .filter(|(trial, _)| {
                uses(trial) == most && (trial.score > best.score - 0.1 || is_twin(trial)) && !is_ruled_out(trial)
            })
            .collect();
        // A few rows with odd names are of the same shape as the rest of their table.
        if let Some((_, trials)) =
            rivals.iter().find(|(trial, _)| self.earlier.len() == 1 && self.earlier[0].shape == Some(trial.shape))
        {
            return Ok(trials.clone());
        }
        match rivals[..] {
            [] => Ok(Vec::new()),
            [(_, trials)] => Ok(trials.clone()),
            _ => Err(Doubt::of_shape(&rivals.iter().map(|(trial, _)| trial.shape).collect::<Vec<_>>())),
        }
    }

    fn with_best_length(&self, mut trials: Vec<Trial>) -> Result<Option<Trial>, Doubt> {
        let mut narrow = |keep: &dyn Fn(&Trial, &[Trial]) -> bool| {
            let kept: Vec<Trial> = trials.iter().filter(|trial| keep(trial, &trials)).cloned().collect();
            if !kept.is_empty() {
                trials = kept;
            }
        };
        narrow(&|trial, all| all.iter().all(|other| trial.confirmed >= other.confirmed));
        narrow(&|trial, _| trial.is_plausible(&self.sample));
        narrow(&|trial, _| self.names_agree(trial));
        narrow(&|trial, all| all.iter().all(|other| trial.score > other.score - 0.2 - 0.06 * trial.confirmed as f64));
        narrow(&|trial, _| self.earlier.iter().any(|group| group.length == trial.length));
        match trials.len() {
            0 | 1 => Ok(trials.pop()),
            _ => Err(Doubt::of_length(&trials.iter().map(|trial| trial.length).collect::<Vec<_>>())),
        }
    }

    /// Whether the sizes in the names, whose unit the family fixes, are those of the trial's depths.
    fn names_agree(&self, trial: &Trial) -> bool {
        let agrees = |(name, sizes): &(&Designation, crate::property::Values)| {
            let (Some(depth), Some(first)) = (sizes.get(Key::D), name.sizes.first()) else { return false };
            let named = match (self.family, &name.sizes[..]) {
                (None, [b, d]) if trial.shape == Shape::Rectangle => {
                    let dressed = lumber::dressed([b.value, d.value]);
                    return dressed
                        .is_some_and(|[_, inches]| (depth / (25.4 * inches) - 1.0).abs() < 0.03 && inches != d.value);
                }
                (None, _) => return false,
                (Some(family), _) if family.is_in_inches() && first.value <= 48.0 => 25.4 * first.value,
                (Some(family), _) if family.standard.is_none() && first.value <= 12.0 => 25.4 * first.value,
                _ => first.value,
            };
            (0.6..1.6).contains(&(depth / named))
        };
        2 * self.names.iter().zip(self.sample.dimensions(&trial.dimensions)).filter(agrees).count() > self.names.len()
    }

    /// Refuses I sections that lie on their side, if no property shows which column is the depth.
    fn check_upright(&self, trial: &Trial) -> Result<(), Doubt> {
        let [depth, width] = [Key::D, Key::B].map(|key| trial.dimensions.iter().find(|it| it.key == key));
        let (Some(depth), Some(width)) = (depth, width) else { return Ok(()) };
        let is_flat = |sizes: &crate::property::Values| sizes.get(Key::B) > sizes.get(Key::D).map(|d| 1.5 * d);
        let [d, b] = [depth, width].map(|it| &self.sample.fields[it.field].heading);
        let is_open = trial.shape == Shape::I && trial.confirmed == 0 && !(d.is_fixed && b.is_fixed);
        if is_open && 10 * self.sample.dimensions(&trial.dimensions).filter(is_flat).count() > self.names.len() {
            let (d, b) = (&d.text, &b.text);
            let what = format!("with '{d}' as the depth and '{b}' as the width these I sections lie on their side");
            return Err(Doubt {
                what,
                flag: format!("--map '{d}=b' --map '{b}=d' (or the other way round), or --shape tee"),
            });
        }
        Ok(())
    }

    /// The ways that the table may letter its axes, the likeliest first.
    pub fn letterings(&self) -> Vec<Lettering> {
        let has = |letter| {
            self.sample.present.iter().any(|&field| self.sample.fields[field].heading.letter() == Some(letter))
        };
        let mut open = match [AxisName::X, AxisName::Y, AxisName::Z].map(has) {
            [true, _, false] | [_, false, false] => vec![Lettering::Xy],
            [true, _, true] => vec![Lettering::Xy, Lettering::Yz, Lettering::Zy],
            [false, _, _] => vec![Lettering::Yz, Lettering::Zy],
        };
        open.sort_by_key(|&lettering| self.earlier.iter().all(|group| group.lettering != lettering));
        open
    }

    /// The properties that `field` may hold for `shape`.
    pub fn candidates(&self, field: usize, shape: Option<Shape>, length: LengthUnit, lettering: Lettering) -> Vec<Key> {
        let all = self.sample.fields[field].heading.meanings(lettering);
        // In American tables the letters S and Z are not in doubt, but a lone Z is elastic in tables of pipes.
        let has = |key| self.sample.present.iter().any(|&it| self.sample.meanings[it].first() == Some(&key));
        let is_aisc =
            |family: &Family| family.standard.is_none_or(|it| it.is_in_inches()) && !family.has(Trait::Scheduled);
        let is_american =
            length == LengthUnit::In && (self.family.is_some_and(is_aisc) || (has(Key::Sx) && has(Key::Zx)));
        let applies = |key: Key| match key {
            Key::SxTop | Key::SxBottom => shape.is_some_and(|it| !it.is_symmetric_about_x()) && !is_american,
            Key::SyLeft | Key::SyRight => shape.is_some_and(|it| !it.is_symmetric_about_y()) && !is_american,
            Key::I1 | Key::I2 | Key::Ru | Key::Rv => shape.is_some_and(Shape::is_skew),
            _ => !(is_american && key.other_modulus() == all.first().copied()),
        };
        all.iter()
            .enumerate()
            .filter(|&(rank, &key)| !key.is_dimension() && (rank == 0 || applies(key)))
            .map(|it| *it.1)
            .collect()
    }

    /// The dimensions, and each property column that they bear out; and how well they do.
    fn assign(&self, trial: &Trial, lettering: Lettering) -> (Vec<Assignment>, f64) {
        let mut offers: Vec<(f64, Assignment)> = Vec::new();
        for &field in &self.sample.present {
            let heading = &self.sample.fields[field].heading;
            let candidates = self.candidates(field, Some(trial.shape), trial.length, lettering);
            let rivals = candidates.iter().filter(|key| key.role() == Role::Main).count() > 1;
            let key_inferred = rivals
                || heading.is_vague()
                || (heading.letter().is_some()
                    && lettering != Lettering::Xy
                    && heading.axes[0] == heading.letter().unwrap_or(AxisName::X));
            for (rank, &key) in candidates.iter().enumerate() {
                let found = self.sample.matching(field, key, &trial.estimates, trial.length);
                if let Some(Match { unit, misfit, cost, .. }) =
                    found.filter(|it| it.holds || heading.stated.is_some() && heading.unit.is_some())
                {
                    let loss = misfit + cost + 0.03 * rank as f64 + if heading.is_vague() { 1.0 } else { 0.0 };
                    let key_inferred =
                        key_inferred || rank > 0 || (key.is_defined_variously() && heading.stated.is_none());
                    offers.push((
                        if heading.stated.is_some() { -1.0 } else { loss },
                        Assignment { field, key, unit, key_inferred },
                    ));
                }
            }
        }
        offers.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut assignments, mut merit) = (trial.dimensions.clone(), 0.0);
        for (loss, offer) in offers {
            let is_reserved = || self.is_reserved(offer, lettering);
            if assignments.iter().all(|it| it.field != offer.field && it.key != offer.key) && !is_reserved() {
                assignments.push(offer);
                merit += 2.0 - loss.min(1.5);
            }
        }
        (assignments, merit)
    }

    /// Whether another column's header plainly claims the key that this one only might have.
    fn is_reserved(&self, offer: Assignment, lettering: Lettering) -> bool {
        let claims = |field: usize| {
            let heading = &self.sample.fields[field].heading;
            !heading.is_vague() && heading.meanings(lettering).first() == Some(&offer.key)
        };
        let is_sole = |field: usize| {
            self.sample.fields[field].heading.meanings(lettering).iter().filter(|key| key.role() == Role::Main).count()
                == 1
        };
        !claims(offer.field) && self.sample.present.iter().any(|&field| claims(field) && is_sole(field))
    }

    /// Adds the columns that fit nothing but can mean only one thing: they are for the audit to report.
    fn keep_unconfirmed(
        &self,
        trial: &Trial,
        lettering: Lettering,
        assignments: &mut Vec<Assignment>,
    ) -> Result<Vec<String>, Doubt> {
        let mut warnings = Vec::new();
        for &field in &self.sample.present {
            let heading = &self.sample.fields[field].heading;
            let is_taken = |key: Key| assignments.iter().any(|it| it.key == key);
            let Some(&key) = heading.meanings(lettering).first() else { continue };
            let is_spare =
                heading.stated.is_none() && (key.is_dimension() || key.is_defined_variously() || heading.is_vague());
            if is_spare || is_taken(key) || assignments.iter().any(|it| it.field == field) {
                continue;
            }
            let mut rivals = self.candidates(field, Some(trial.shape), trial.length, lettering).into_iter().skip(1);
            let inherited = self.inherited(field).is_some_and(|it| it.key == key);
            let unit = self.unit_without_fit(field, key, trial, assignments);
            match (unit, rivals.find(|&other| other.role() == Role::Main && !is_taken(other) && !inherited)) {
                (Some(unit), None) => assignments.push(Assignment { field, key, unit, key_inferred: false }),
                (None, _) if heading.stated.is_some() => return Err(no_outline::unit_doubt(heading, key)),
                (_, rival) => {
                    let or_rival = rival.map_or(String::new(), |rival| format!(" or {rival}"));
                    let (header, usual) = (&heading.text, key.unit(trial.length));
                    warnings.push(format!("'{header}' is not used: the dimensions do not bear it out as {key}{or_rival}; --map '{header}={key} [{usual}]' reads it anyway"));
                }
            }
        }
        Ok(warnings)
    }

    /// What an earlier group, whose dimensions bore it out, took the field for.
    pub fn inherited(&self, field: usize) -> Option<Assignment> {
        let confirmed = self.earlier.iter().filter(|group| group.is_confirmed);
        confirmed.flat_map(|group| &group.assignments).find(|it| it.field == field).copied()
    }

    fn unit_without_fit(&self, field: usize, key: Key, trial: &Trial, assignments: &[Assignment]) -> Option<Unit> {
        let heading = &self.sample.fields[field].heading;
        let nearest = self.sample.matching(field, key, &trial.estimates, trial.length);
        let own = trial.length.unit(key.kind());
        if let Ok(Some(unit)) = heading.unit_for(key) {
            return Some(
                nearest.map_or(unit.with_multiplier(heading.multiplier.unwrap_or(unit.multiplier())), |it| it.unit),
            );
        }
        if key == Key::Weight && trial.shape == Shape::Rectangle {
            // Timber's density is not known, but it is between 250 and 1300 kg/m3.
            let area = crate::catalogue::median(trial.estimates.iter().flatten().filter_map(|it| it.get(Key::A)))?;
            let is_timber = |unit: &Unit| {
                self.sample.median(field).is_some_and(|it| (250.0..1300.0).contains(&(it * unit.factor() / area * 1e6)))
            };
            return [own, const { Unit::named("kN/m") }].into_iter().find(is_timber);
        }
        if key == Key::Weight {
            // From aluminium to a weight in the other system of units; further off it is not a weight per length.
            let steel = crate::catalogue::median(trial.estimates.iter().flatten().filter_map(|it| it.get(key)));
            let share =
                self.sample.median(field).zip(steel).map(|(own_weight, steel)| own_weight * own.factor() / steel);
            share.is_none_or(|share| (0.2..1.7).contains(&share)).then_some(())?;
        }
        let properties = || assignments.iter().filter(|it| !it.key.is_dimension());
        let sibling =
            properties().find(|it| it.key.kind() == key.kind() && it.key.role() == Role::Main && key != Key::J);
        let inherited = self.inherited(field).filter(|it| it.key == key);
        let all_alike = properties().all(|it| it.unit == trial.length.unit(it.key.kind()));
        let is_plain = all_alike || key.is_dimension() || matches!(key.kind(), Kind::Weight | Kind::Ratio);
        let mut powers =
            properties().filter(|it| it.key.role() == Role::Main && it.key.kind().length_power().is_some());
        let in_centimetres = powers.all(|it| it.unit == it.key.unit(LengthUnit::Cm))
            && key.role() == Role::Main
            && key.kind().length_power() < Some(6);
        let usual = if is_plain { Some(own) } else { in_centimetres.then(|| key.unit(LengthUnit::Cm)) };
        inherited.or(sibling.copied()).map(|it| it.unit).or(usual)
    }
}
