//! Which density, formulas and geometry a table's figures follow.
//!
//! Except where it says otherwise, each constant was set by trial on the bundled tables.

use super::survey::Survey;
use crate::audit::model::{Limit, LinearisedRow, Question, Row, TableReading};
use crate::audit::share::Share;
use crate::catalogue::{Precisions, Section, median, sample};
use crate::property::{Key, KeySet};
use crate::shapes::{Convention, TorsionFormula};
use crate::units::MM2_PER_SQUARE_METRE;

/// Fewer rows than this cannot show a density or a convention of their own.
const LEAST_ROWS: usize = 5;
/// Tables that give a weight as a force take g as 9.81 or as 10. This factor gives 9.9, from where the allowance on a
/// weight reaches both.
const MIDDLE_GRAVITY: f64 = 1.01;
/// A table is symmetric if its Sx is typically within this share of 2 Ix / d.
const SYMMETRY_TOLERANCE: f64 = 0.02;
/// How many rows each formula for J is tried on.
const TORSION_ROWS: usize = 16;
/// A row's J counts as no further than this share from a formula, so that a slip cannot choose the formula.
const MOST_TORSION_MISFIT: f64 = 0.03;
/// Another convention is tried if more than this share of the rows fail in several properties.
const MANY_BROKEN_ROWS: Share = Share::new(1, 3);
/// It is taken if it leaves no more than this share of the failures.
const FAILURES_LEFT: Share = Share::new(1, 2);

/// The reading that the group states and the figures show directly. `sampled` are some of `rows`, and not none.
pub(super) fn as_stated(rows: &[&Section], sampled: &[&Section], tolerance: f64) -> TableReading {
    let group = &rows[0].group;
    TableReading {
        shape: group.shape,
        convention: group.convention,
        torsion: group.convention.torsion(),
        density: steel_density(sampled).or_else(|| own_density(sampled)),
        is_symmetric: is_symmetric(sampled),
        precisions: Precisions::of(rows),
        tolerance,
        ..TableReading::default()
    }
}

fn published(row: &Section, key: Key) -> Option<f64> {
    row.figure(key).map(|figure| figure.base())
}

fn steel_density(rows: &[&Section]) -> Option<f64> {
    let density = rows.first()?.group.steel_density()?;
    let is_force = |row: &&Section| row.figure(Key::Weight).is_some_and(|it| it.unit.symbol().contains("N/"));
    let gravity = if rows.iter().any(is_force) { MIDDLE_GRAVITY } else { 1.0 };
    Some(gravity * density)
}

/// Timber tables choose their own density; all that can be checked is that they keep to it.
fn own_density(rows: &[&Section]) -> Option<f64> {
    let density = |row: &&Section| Some(MM2_PER_SQUARE_METRE * published(row, Key::Weight)? / row.base(Key::A)?);
    median(rows.iter().filter_map(density)).filter(|_| rows.len() >= LEAST_ROWS)
}

fn is_symmetric(rows: &[&Section]) -> bool {
    let ratio =
        |row: &&Section| Some(0.5 * published(row, Key::Sx)? * published(row, Key::D)? / published(row, Key::Ix)?);
    median(rows.iter().filter_map(ratio)).is_some_and(|ratio| (ratio - 1.0).abs() < SYMMETRY_TOLERANCE)
}

/// The formula that the table's J is nearest to.
pub(super) fn torsion_formula(reading: &TableReading, rows: &[&Section]) -> TorsionFormula {
    if rows.iter().all(|row| row.figure(Key::J).is_none()) {
        return reading.torsion;
    }
    let misfits = TorsionFormula::ALL.map(|torsion| {
        let trial = TableReading { torsion, ..reading.clone() };
        let misfit: f64 = sample(rows, TORSION_ROWS).filter_map(|row| torsion_misfit(Row::new(row, &trial))).sum();
        (torsion, misfit)
    });
    let nearest = misfits.into_iter().min_by(|(_, misfit), (_, other)| misfit.total_cmp(other));
    nearest.map_or(reading.torsion, |(torsion, _)| torsion)
}

/// How far a row's J is from its reading's formula, with the radii fitted to the other properties.
fn torsion_misfit(row: Row) -> Option<f64> {
    let mut linearised = LinearisedRow::new(row).ok()?;
    let question = Question { without: KeySet::default().with(Key::J), ..linearised.question(Limit::Warning) };
    linearised.move_unknowns(&linearised.ask_here(question).offsets);
    let torsion = linearised.prediction(Key::J)?;
    Some((torsion.cell.figure.base() / torsion.value).ln().abs().min(MOST_TORSION_MISFIT))
}

/// The stated reading, or one with overstated fillets if that fits far better; and how the rows fare under it.
pub(super) fn best_fitting(stated: TableReading, rows: &[&Section]) -> (TableReading, Survey) {
    let survey_under =
        |reading: &TableReading| Survey::of(rows.iter().map(|row| Row::new(row, reading)), Limit::Warning);
    let survey = survey_under(&stated);
    let fits_poorly = rows.len() >= LEAST_ROWS && MANY_BROKEN_ROWS.is_exceeded(survey.broken_rows(), rows.len());
    if fits_poorly && stated.convention == Convention::AS_GIVEN {
        let other = TableReading { convention: Convention::of_overstated_fillets(), ..stated.clone() };
        let trial = survey_under(&other);
        if !FAILURES_LEFT.is_exceeded(trial.failures(), survey.failures()) {
            return (other, trial);
        }
    }
    (stated, survey)
}
