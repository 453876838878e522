//! Checks that the units given for a table with no outline leave its figures possible together.
//!
//! Metric tables mix mm and cm. One unit for every length would make an area of 53.8 cm2 into 53.8 mm2.

use std::ops::RangeInclusive;

use super::doubt::Doubt;
use super::sample::Sample;
use super::settled::Assignment;
use crate::catalogue::median;
use crate::property::{Key, Values};
use crate::units::{Kind, LengthUnit, Unit};

/// kg/m3, from balsa to lead.
const DENSITY: RangeInclusive<f64> = 100.0..=12_000.0;

/// The values that a figure can have beside the row's depth and area. Each range is several times as wide as sections
/// need, and narrower than the step from mm to cm.
fn possible(key: Key, row: &Values) -> Option<RangeInclusive<f64>> {
    let times = |base: f64, least: f64, most: f64| Some(least * base..=most * base);
    let (depth, area) = (row.get(Key::D), row.get(Key::A));
    match key {
        Key::A => {
            let by_weight = || times(row.get(Key::Weight)? * 1e6, 1.0 / DENSITY.end(), 1.0 / DENSITY.start());
            // A box fills 2 % of its outside at least. A table per unit of width has no b, and a plank is wide.
            let by_sizes = || match row.get(Key::B) {
                Some(width) => times(depth? * width, 0.012, 4.0),
                None => times(depth?.powi(2), 0.002, 100.0),
            };
            by_sizes().or_else(by_weight)
        }
        Key::Rx => times(depth?, 0.1, 0.6),
        Key::Ix => area.map_or_else(
            || times(depth?.powi(4), 5e-5, 30.0),
            |area| match depth {
                Some(depth) => times(area * depth.powi(2), 0.01, 0.4),
                None => times(area.powi(2), 0.002, 500.0),
            },
        ),
        Key::Sx | Key::Zx => times(row.get(Key::Ix)? / depth?, 0.8, 8.0).or_else(|| times(depth?.powi(3), 2e-4, 50.0)),
        _ => None,
    }
}

/// Refuses the first column whose unit is not its header's own and makes most of its figures impossible.
pub(super) fn check(sample: &Sample, assignments: &[Assignment]) -> Result<(), Doubt> {
    let rows = sample.figures(assignments);
    let mut unstated: Vec<&Assignment> =
        assignments.iter().filter(|it| sample.columns[it.field].heading.unit.is_none()).collect();
    unstated.sort_by_key(|it| it.key);
    for it in unstated {
        let is_possible = |unit: Unit| {
            let fits = |row: &Values| {
                Some(possible(it.key, row)?.contains(&(row.get(it.key)? * unit.factor() / it.unit.factor())))
            };
            median(rows.iter().filter_map(fits).map(f64::from)).is_none_or(|fits| fits > 0.0)
        };
        if !is_possible(it.unit) {
            let metric = [LengthUnit::Cm, LengthUnit::Mm, LengthUnit::M].map(|length| it.key.unit(length));
            let multiple = match it.key.kind() {
                Kind::Length4 => Some(metric[1].with_multiplier(6)),
                _ => None,
            };
            let likely = metric.into_iter().chain(multiple).find(|&unit| is_possible(unit));
            let column = sample.columns[it.field].name.clone();
            return Err(Doubt::ImpossibleUnit { column, key: it.key, unit: it.unit, likely });
        }
    }
    Ok(())
}
