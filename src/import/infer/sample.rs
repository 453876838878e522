//! How well a column's figures match what the dimensions give, under some meaning and unit.

use crate::catalogue::{Figure, median, sample};
use crate::import::layout::body::Body;
use crate::import::layout::field::Field;
use crate::import::layout::heading::Lettering;
use crate::property::{Key, KeySet, Values};
use crate::shapes::{Convention, Shape, TorsionFormula};
use crate::units::{LengthUnit, Unit};

pub(crate) const SAMPLED_ROWS: usize = 31;
/// kg/m for each mm² of steel.
pub(crate) const STEEL_WEIGHT: f64 = 7.85e-3;

/// A field taken as a key in a unit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Assignment {
    pub field: usize,
    pub key: Key,
    pub unit: Unit,
    /// Whether the header left the meaning open, and the figures settled it.
    pub key_inferred: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Match {
    pub unit: Unit,
    /// From 0, if every row agrees exactly, to 1, if none is near.
    pub misfit: f64,
    /// How unusual the unit is beside that of the dimensions.
    pub cost: f64,
    /// Whether enough rows are near for the meaning to be believed.
    pub holds: bool,
}

/// Some rows of one group.
pub(crate) struct Sample<'a> {
    pub fields: &'a [Field],
    /// By field, then row, in the unit of the field's heading.
    pub values: Vec<Vec<Option<f64>>>,
    /// The fields that have something in these rows.
    pub present: Vec<usize>,
    /// By field: its meanings under any lettering of the axes.
    pub meanings: Vec<Vec<Key>>,
    wanted: KeySet,
}

impl<'a> Sample<'a> {
    pub fn new(fields: &'a [Field], body: &Body, rows: &[usize]) -> Sample<'a> {
        let value = |field: &Field, row: usize| {
            let number =
                field.number(body, row).ok().flatten().filter(|it| it.printed.value > 0.0 || may_be_zero(field))?;
            let scale = number.unit.zip(field.heading.unit).map_or(1.0, |(own, column)| own.factor() / column.factor());
            Some(number.printed.value * scale)
        };
        let values =
            fields.iter().map(|field| sample(rows, SAMPLED_ROWS).map(|&row| value(field, row)).collect()).collect();
        let has_value = |field: &Field, row: usize| {
            let text = field.text(body, row);
            text.contains(|c: char| c.is_numeric() && c != '0')
                || (text.contains('0') && field.heading.meanings(Lettering::Xy) == [Key::Gap])
        };
        let present =
            (0..fields.len()).filter(|&field| rows.iter().any(|&row| has_value(&fields[field], row))).collect();
        let meanings_of = |field: &Field| {
            let all = [Lettering::Xy, Lettering::Yz, Lettering::Zy].map(|it| field.heading.meanings(it)).concat();
            all.iter().enumerate().filter(|&(at, key)| !all[..at].contains(key)).map(|(_, &key)| key).collect()
        };
        let meanings: Vec<Vec<Key>> = fields.iter().map(meanings_of).collect();
        let wanted = meanings.iter().flatten().copied().collect();
        Sample { fields, values, present, meanings, wanted }
    }

    pub fn median(&self, field: usize) -> Option<f64> {
        median(self.values[field].iter().flatten().copied())
    }

    /// The median of one field over another.
    pub fn ratio(&self, above: usize, below: usize) -> Option<f64> {
        median(self.values[above].iter().zip(&self.values[below]).filter_map(|(a, b)| Some((*a)? / (*b)?)))
    }

    /// The dimensions of each row, in base units.
    pub fn dimensions(&self, dimensions: &[Assignment]) -> impl Iterator<Item = Values> {
        let base =
            |it: &Assignment, row: usize| Some((it.key, Figure::to_base(it.key, it.unit, self.values[it.field][row]?)));
        (0..self.values.first().map_or(0, Vec::len))
            .map(move |row| dimensions.iter().filter_map(|it| base(it, row)).collect())
    }

    /// Each row's properties, the weight as for steel. `share` puts the unknown radii that far along their range.
    pub fn estimates(
        &self,
        shape: Shape,
        dimensions: &[Assignment],
        convention: Convention,
        share: Option<f64>,
    ) -> Vec<Option<Values>> {
        let estimate = |sizes: Values| {
            let mut settled = shape.complete(&sizes, convention, &[])?;
            if let Some(share) = share.filter(|_| !settled.unknowns.is_empty()) {
                let guess: Vec<f64> =
                    settled.unknowns.iter().map(|it| it.usual[0] + share * (it.usual[1] - it.usual[0])).collect();
                settled = shape.complete(&sizes, convention, &guess)?;
            }
            let profile = settled.profile;
            let mut values = profile.properties(&sizes, self.wanted, convention.torsion()).ok()?;
            values.set(Key::Weight, values.get(Key::Weight).map(|area| area * STEEL_WEIGHT));
            if profile.sizes[Key::Slope] > 0.0 && (self.wanted.contains(Key::J) || self.wanted.contains(Key::Cw)) {
                // Parallel flanges give the order of magnitude, which is enough to tell a unit.
                let parallel = profile.with(Key::Slope, 0.0).with(Key::R2, 0.0).properties(
                    &sizes,
                    KeySet::default(),
                    TorsionFormula::Junctions,
                );
                for key in [Key::J, Key::Cw] {
                    values.set(key, values.get(key).or(parallel.ok().and_then(|it| it.get(key))));
                }
            }
            Some(values)
        };
        self.dimensions(dimensions).map(estimate).collect()
    }

    /// The best unit for `field` as `key`; `None` if the dimensions give no such property.
    pub fn matching(&self, field: usize, key: Key, estimates: &[Option<Values>], length: LengthUnit) -> Option<Match> {
        let heading = &self.fields[field].heading;
        let pairs = self.values[field].iter().zip(estimates);
        // Base units in one of the column's, row by row.
        let factors: Vec<f64> =
            pairs.filter_map(|(value, computed)| Some(computed.as_ref()?.get(key)?.abs() / (*value)?)).collect();
        let usual = median(factors.iter().copied()).filter(|&factor| factor > 0.0)?;
        let tolerance = match key {
            Key::J | Key::Cw => 0.5,
            _ if key.is_defined_variously() => 0.025,
            _ => 0.05,
        };
        let judge = |(unit, cost): (Unit, f64)| {
            let errors = || factors.iter().map(|factor| (factor / unit.factor()).ln().abs() / tolerance);
            let misfit = errors().map(|error| 0.5 * (error.min(1.0) + (5.0 * error).min(1.0))).sum::<f64>()
                / factors.len() as f64;
            let near = errors().filter(|&error| error < 1.0).count() as f64 / factors.len() as f64;
            Match { unit, misfit, cost, holds: near >= if key.is_defined_variously() { 0.6 } else { 0.4 } }
        };
        let units = match heading.unit_for(key).ok()? {
            Some(unit) if heading.is_fixed && heading.multiplier.is_none() => vec![(unit, 0.0)],
            Some(unit) => with_multiplier(unit, heading.multiplier),
            None => unstated_units(key, length, usual, heading.multiplier),
        };
        let nearness = |it: &Match| it.misfit + it.cost + 1e-3 * (usual / it.unit.factor()).ln().abs();
        units.into_iter().map(judge).min_by(|a, b| nearness(a).total_cmp(&nearness(b)))
    }
}

fn may_be_zero(field: &Field) -> bool {
    field.heading.meanings(Lettering::Xy).first().is_some_and(|key| key.may_be_zero())
}

/// `Iw x10-3` may mean that the figures are to be multiplied by 10⁻³, or that they have been.
fn with_multiplier(unit: Unit, apart: Option<i8>) -> Vec<(Unit, f64)> {
    match apart.unwrap_or(unit.multiplier()) {
        0 => vec![(unit, 0.0)],
        power => vec![(unit.with_multiplier(power), 0.0), (unit.with_multiplier(-power), 0.02)],
    }
}

/// The units that a column may be in beside dimensions in `length`, when `factor` base units make one of its own.
fn unstated_units(key: Key, length: LengthUnit, factor: f64, multiplier: Option<i8>) -> Vec<(Unit, f64)> {
    let own = length.unit(key.kind());
    let Some(power) = key.kind().length_power().filter(|_| length != LengthUnit::In) else {
        let mut units = with_multiplier(own, multiplier);
        units.extend((own == Unit::KG_PER_M).then_some((const { Unit::named("kN/m") }, 0.1)));
        return units;
    };
    let exponent = factor.log10().round() as i32;
    let is_named = |unit: &Unit| !unit.is_us_customary() && (unit.factor().log10() - f64::from(exponent)).abs() < 1e-6;
    let other = match Unit::all(key.kind()).find(is_named) {
        Some(unit) if unit.length().is_some() || power == 6 => Some((unit, 0.05)),
        _ if power > 1 && (1..=15).contains(&exponent) => {
            let unit = LengthUnit::Mm.unit(key.kind()).with_multiplier(exponent as i8);
            Some((unit, if exponent % 3 == 0 && length == LengthUnit::Mm { 0.1 } else { 0.35 }))
        }
        _ => None,
    };
    std::iter::once((own, 0.0)).chain(other).collect()
}
