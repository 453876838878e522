//! The shape, dimension columns and unit of length that explain a group's properties best.

use std::ops::RangeInclusive;

use super::sample::{Assignment, Sample};
use crate::catalogue::Family;
use crate::property::{Key, Values};
use crate::shapes::{Convention, Shape};
use crate::units::{LengthUnit, Unit};

/// One way to read the dimensions.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub shape: Shape,
    pub dimensions: Vec<Assignment>,
    pub length: LengthUnit,
    pub convention: Convention,
    pub estimates: Vec<Option<Values>>,
    /// About the number of property columns that it explains, less a little for each unlikely choice.
    pub score: f64,
    /// The number of main property columns that it explains.
    pub confirmed: usize,
}

pub(crate) struct Search<'a> {
    pub sample: &'a Sample<'a>,
    pub family: Option<&'static Family>,
    /// The unit for lengths that state none, if the user gave it.
    pub given_length: Option<LengthUnit>,
    /// Whether the names show square boxes or equal angles, whose tables may give one side only.
    pub is_square: bool,
}

pub(crate) fn best_of(trials: impl IntoIterator<Item = Trial>) -> Option<Trial> {
    trials.into_iter().reduce(|best, trial| if trial.score > best.score + 1e-9 { trial } else { best })
}

impl Search<'_> {
    /// The best reading as `shape` for each unit of length that is open.
    pub fn trials(&self, shape: Shape) -> Vec<Trial> {
        let choices = self.choices(shape);
        let sample = self.sample;
        let stated =
            choices.first().and_then(|fields| fields.iter().find_map(|&(field, _)| sample.fields[field].heading.unit));
        let stated = stated
            .map(|unit| unit.length().unwrap_or(if unit.is_us_customary() { LengthUnit::In } else { LengthUnit::Mm }));
        let lengths = self.given_length.or(stated).map_or(LengthUnit::ALL.to_vec(), |length| vec![length]);
        let best_in = |length: LengthUnit| {
            let rough = best_of(choices.iter().filter_map(|fields| {
                let assign = |&(field, key): &(usize, Key)| self.dimension(field, key, length.unit(key.kind()));
                self.judge(shape, fields.iter().map(assign).collect(), length)
            }))?;
            Some(shape.optional().iter().fold(rough, |trial, &key| self.with_optional(trial, key)))
        };
        lengths.into_iter().filter_map(best_in).collect()
    }

    fn dimension(&self, field: usize, key: Key, unstated: Unit) -> Assignment {
        let unit = self.sample.fields[field].heading.unit_for(key).ok().flatten().unwrap_or(unstated);
        let is_vague = self.sample.fields[field].heading.is_vague();
        Assignment { field, key, unit, key_inferred: is_vague || self.sample.meanings[field].first() != Some(&key) }
    }

    /// How far down the field's meanings `key` comes.
    fn rank(&self, field: usize, key: Key, shape: Shape) -> Option<usize> {
        let meanings = &self.sample.meanings[field];
        let is_open = self.sample.fields[field].heading.stated.is_none();
        let has = |other| is_open && meanings.first() == Some(&other);
        // AISC calls an angle's upright leg b.
        let stands_in = match (shape, key) {
            (Shape::Angle, Key::D) => has(Key::B),
            (Shape::Angle, Key::B) => has(Key::D),
            _ => false,
        };
        meanings.iter().position(|&it| it == key).or(stands_in.then_some(3))
    }

    /// The one column that gives both the depth and the width of square sections.
    fn sole_side(&self, shape: Shape) -> Option<usize> {
        let is_side = |field: &usize| {
            let (heading, meanings) = (&self.sample.fields[*field].heading, &self.sample.meanings[*field]);
            !heading.is_vague() && matches!(meanings.first(), Some(Key::D | Key::B | Key::Leg))
                || meanings[..] == [Key::D]
        };
        let sides: Vec<usize> = self.sample.present.iter().copied().filter(is_side).collect();
        let may_share = self.is_square && matches!(shape, Shape::Angle | Shape::Box) && sides.len() == 1;
        may_share.then(|| sides[0])
    }

    /// Every way to give the shape's required dimensions a column each, the likeliest first.
    fn choices(&self, shape: Shape) -> Vec<Vec<(usize, Key)>> {
        let sample = self.sample;
        let columns_for = |key: Key| {
            let mut fields: Vec<usize> =
                sample.present.iter().copied().filter(|&it| self.rank(it, key, shape).is_some()).collect();
            // Of two depths or widths the larger is the overall one.
            let size = |field: usize| sample.median(field).filter(|_| matches!(key, Key::D | Key::B)).unwrap_or(0.0);
            let order = |field: usize| {
                (
                    !sample.fields[field].heading.is_fixed,
                    sample.fields[field].heading.is_vague(),
                    self.rank(field, key, shape),
                )
            };
            fields.sort_by(|&a, &b| order(a).cmp(&order(b)).then(size(b).total_cmp(&size(a))));
            fields.truncate(if fields.first().is_some_and(|&it| sample.fields[it].heading.is_fixed) { 1 } else { 4 });
            fields.into_iter().map(|field| (field, key)).collect::<Vec<_>>()
        };
        let side = self.sole_side(shape);
        let mut choices = vec![Vec::new()];
        for &key in shape.required() {
            let side = side.filter(|_| matches!(key, Key::D | Key::B));
            let mut columns = side.map_or_else(|| columns_for(key), |field| vec![(field, key)]);
            if key == Key::T {
                // A web's thickness stands for a wall only if the flange is the same.
                let flange = sample.present.iter().find(|&&it| sample.meanings[it] == [Key::Tf]);
                columns.retain(|&(it, _)| {
                    sample.meanings[it][0] != Key::Tw || flange.is_none_or(|&tf| sample.ratio(it, tf) == Some(1.0))
                });
                if columns.is_empty() && shape.optional().contains(&Key::Tnom) {
                    columns = columns_for(Key::Tnom);
                }
            }
            let extend = |chosen: &Vec<(usize, Key)>| {
                let free = columns.iter().filter(|new| side.is_some() || chosen.iter().all(|old| old.0 != new.0));
                free.map(|&new| [&chosen[..], &[new]].concat()).collect::<Vec<_>>()
            };
            choices = choices.iter().flat_map(extend).take(48).collect();
        }
        choices
    }

    /// The trial with a radius, slope or nominal wall added, unless that makes it worse.
    fn with_optional(&self, trial: Trial, key: Key) -> Trial {
        let sample = self.sample;
        let is_free = |field: &usize| trial.dimensions.iter().all(|it| it.field != *field && it.key != key);
        let mut offers = Vec::new();
        for field in sample.present.iter().copied().filter(is_free).filter(|&it| sample.meanings[it].contains(&key)) {
            let heading = &sample.fields[field].heading;
            // Beside a box, ro and ri can only be its corner radii.
            let is_plain = sample.meanings[field][0] == key && (!heading.is_vague() || trial.shape == Shape::Box);
            let size = sample.median(field).unwrap_or(0.0);
            let units = match key {
                Key::Slope if heading.unit.is_some() || size < 0.5 => vec![Unit::NONE],
                Key::Slope if (90.0..=105.0).contains(&size) => vec![Unit::DEGREE],
                Key::Slope => vec![Unit::PERCENT, Unit::DEGREE],
                _ => vec![trial.length.unit(key.kind())],
            };
            // What the header says plainly is kept for the audit even if it fits badly.
            let credit = match (is_plain, units.len()) {
                _ if heading.stated.is_some() && units.len() == 1 => f64::from(u16::MAX),
                // Some tables of parallel flanges head something else r2.
                (true, 1) if key == Key::R2 && trial.shape.has_flanges() => 0.02 * trial.score.max(1.0),
                (true, 1) if sample.meanings[field].len() == 1 && key != Key::K => 100.0,
                (true, 1) => 0.5 * trial.score.max(1.0),
                _ if key == Key::Slope && units == [Unit::DEGREE] => 0.3 * trial.score,
                _ => -0.05,
            };
            for unit in units {
                let dimensions = [&trial.dimensions[..], &[self.dimension(field, key, unit)]].concat();
                let judged = self.judge(trial.shape, dimensions, trial.length);
                let is_possible = |it: &Trial| {
                    heading.stated.is_some()
                        || it.estimates.iter().flatten().count() * 2 >= trial.estimates.iter().flatten().count()
                };
                offers.extend(judged.filter(|it| is_possible(it) && it.score + credit > trial.score));
            }
        }
        best_of(offers).unwrap_or(trial)
    }

    /// The family's conventions if it is of this shape, and otherwise all that the shape can have.
    fn conventions(&self, shape: Shape) -> Vec<Convention> {
        let family = self.family.filter(|family| family.shape == shape || shape.is_round());
        let own: Vec<Convention> = family.into_iter().flat_map(Family::conventions).collect();
        if own.is_empty() { shape.conventions() } else { own }
    }

    /// The reading under its best convention. `None` if it rests on vague columns that nothing confirms.
    fn judge(&self, shape: Shape, dimensions: Vec<Assignment>, length: LengthUnit) -> Option<Trial> {
        let sample = self.sample;
        let is_property = |field: &&usize| dimensions.iter().all(|it| it.field != **field);
        let columns: Vec<usize> = sample.present.iter().filter(is_property).copied().collect();
        let has_properties = columns.iter().any(|&it| sample.meanings[it].iter().any(|key| !key.is_dimension()));
        let conventions = self.conventions(shape);
        let complete = || {
            sample.dimensions(&dimensions).filter(|sizes| shape.complete(sizes, Convention::AS_GIVEN, &[]).is_some())
        };
        let (first_row, complete_rows) = (complete().next(), complete().count());
        let unlikely: usize = dimensions.iter().filter_map(|it| self.rank(it.field, it.key, shape)).sum();
        let mut trials = Vec::new();
        for (order, &convention) in conventions.iter().enumerate().take(if has_properties { usize::MAX } else { 1 }) {
            let open =
                first_row.and_then(|sizes| shape.complete(&sizes, convention, &[])).map_or(0, |it| it.unknowns.len());
            let shares: &[Option<f64>] =
                if open > 0 && has_properties { &[None, Some(0.2), Some(0.4), Some(0.65)] } else { &[None] };
            for &share in shares {
                let estimates = sample.estimates(shape, &dimensions, convention, share);
                let (mut score, mut confirmed) = (0.0, 0);
                for &field in &columns {
                    let keys =
                        sample.meanings[field].iter().filter(|key| !key.is_dimension() && !key.is_defined_variously());
                    let matches =
                        keys.filter_map(|&key| sample.matching(field, key, &estimates, length)).filter(|it| it.holds);
                    if let Some(loss) = matches.map(|it| 0.6 * it.misfit + it.cost).min_by(f64::total_cmp) {
                        (score, confirmed) = (score + 1.0 - loss, confirmed + 1);
                    }
                }
                // A fit counts for little if the shape is impossible in the other rows.
                score *= estimates.iter().flatten().count() as f64 / complete_rows.max(1) as f64;
                // A convention that fixes the radii explains more than one that is free to fit them.
                score -= 0.01 * (unlikely + order) as f64 + 0.015 * (open * confirmed) as f64;
                trials.push(Trial {
                    shape,
                    dimensions: dimensions.clone(),
                    length,
                    convention,
                    estimates,
                    score,
                    confirmed,
                });
            }
        }
        let is_vague = |it: &Assignment| sample.fields[it.field].heading.is_vague_as(it.key);
        let has_vague = dimensions.iter().any(|it| shape.required().contains(&it.key) && is_vague(it));
        // Second moments and moduli hardly depend on the web, so only an area or a weight can confirm one.
        let has_vague_web = dimensions.iter().any(|it| it.key == Key::Tw && is_vague(it));
        let confirms_area = |trial: &Trial| {
            let holds = |field: usize, key: Key| {
                sample.meanings[field].contains(&key)
                    && sample.matching(field, key, &trial.estimates, length).is_some_and(|it| it.holds)
            };
            columns.iter().any(|&field| holds(field, Key::A) || holds(field, Key::Weight))
        };
        let is_confirmed = |trial: &Trial| {
            trial.confirmed >= 2
                && trial.score > 0.6 * trial.confirmed as f64
                && (!has_vague_web || confirms_area(trial))
        };
        best_of(trials).filter(|trial| !has_vague || is_confirmed(trial))
    }
}

impl Trial {
    /// The median of a dimension, in mm.
    pub fn size(&self, sample: &Sample, keys: &[Key]) -> Option<f64> {
        let found = self.dimensions.iter().find(|it| keys.contains(&it.key))?;
        Some(sample.median(found.field)? * found.unit.factor())
    }

    /// A warning if an unused column reads like that of the flange's width or thickness, with other figures.
    pub fn second_flange(&self, sample: &Sample, used: &[Assignment]) -> Option<String> {
        let is_flange = |it: &&Assignment| self.shape.has_flanges() && matches!(it.key, Key::B | Key::Tf);
        self.dimensions.iter().filter(is_flange).find_map(|first| {
            let own = &sample.fields[first.field].heading;
            let is_twin = |&field: &usize| {
                let other = &sample.fields[field].heading;
                used.iter().all(|it| it.field != field)
                    && !other.is_vague()
                    && (other.symbol, other.phrase, other.unit) == (own.symbol, own.phrase, own.unit)
                    && sample.ratio(field, first.field).is_some_and(|it| (0.07..1.6).contains(&it.ln().abs()))
            };
            let other = &sample.fields[sample.present.iter().copied().find(is_twin)?].heading;
            Some(format!(
                "'{}' is taken for the whole section and '{}' is not used; if the flanges differ, every computed \
                 property is wrong, and `sectio composite --file` is the way to work them out",
                own.text, other.text
            ))
        })
    }

    /// Whether sections of this size are made.
    pub fn is_plausible(&self, sample: &Sample) -> bool {
        let is_made = |(key, range): &(Key, RangeInclusive<f64>)| {
            // A nominal wall does for a wall.
            let size = self.size(sample, &[*key]).or(self.size(sample, &[Key::Tnom]).filter(|_| *key == Key::T));
            size.is_none_or(|size| range.contains(&size))
        };
        self.shape.form().made_in.iter().all(is_made)
    }
}
