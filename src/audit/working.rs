//! The arithmetic behind one row's verdict.

use super::check::Linear;
use super::minimax::Vector;
use super::row::Level;
use super::{Finding, Severity};
use crate::catalogue::{Figure, FitRow};
use crate::property::Key;
use crate::shapes::Guess;
use crate::units::Quantity;

/// One row's arithmetic.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Working {
    /// The section's name.
    pub section: String,
    /// Its catalogue.
    pub catalogue: String,
    /// Its line in the file.
    pub line: u32,
    /// The figures that the others are computed from.
    pub inputs: Vec<Input>,
    /// Radii and slopes that the table does not give, as fitted to the row. They are not checked figures.
    pub fitted: Vec<(Key, Quantity)>,
    /// The properties that were compared.
    pub checks: Vec<Check>,
}

/// A figure that properties are computed from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Input {
    /// Which.
    pub key: Key,
    /// As printed.
    pub value: Quantity,
    /// How far the true value may be from that, in the same unit; zero if it is exact.
    pub half_width: f64,
}

/// One published property beside what the dimensions give. Every number is in the unit of `published`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// Which.
    pub key: Key,
    /// As printed.
    pub published: Quantity,
    /// The least and greatest value that the printed figure stands for.
    pub stands_for: [f64; 2],
    /// From the printed dimensions.
    pub computed: f64,
    /// The least and greatest value that the dimensions and the allowance give.
    pub allowed: [f64; 2],
    /// What each of the row's inputs adds to that range on either side, in their order.
    pub from_inputs: Vec<f64>,
    /// The model's allowance and the user's tolerance, as a share.
    pub allowance: f64,
    /// The gravest finding that blames this cell, or that blames a dimension which puts it out of range.
    pub severity: Option<Severity>,
}

/// The unknowns of the outline that every other command gives this row.
fn outline_of(linear: &Linear) -> Guess {
    let figures: Vec<Figure> = linear.row.cells.iter().map(|cell| cell.figure.clone()).collect();
    let (convention, density) = (linear.row.calibration.convention, linear.row.section.group.steel_density());
    let fitted =
        linear.model.case.shape.and_then(|shape| FitRow { shape, convention, figures: &figures, density }.fitted());
    fitted.unwrap_or_else(|| linear.model.unknowns.iter().map(|unknown| unknown.assumed).collect())
}

impl Working {
    pub(super) fn of(mut linear: Linear, findings: &[Finding]) -> Working {
        let level = Level::Rounding;
        let without = linear.outliers(level);
        linear.move_to(outline_of(&linear));
        let shift = Vector::default();
        let input = |cell: &super::row::Cell| {
            let figure = &cell.figure;
            let half_width = figure.written_for(figure.base() + linear.half_width(cell, level)) - figure.printed.value;
            Input {
                key: cell.key(),
                value: Quantity::new(figure.printed.value, figure.unit),
                half_width: if half_width < 1e-9 * figure.printed.value { 0.0 } else { half_width },
            }
        };
        let check = |observed: &super::check::Observed| {
            let (cell, computed) = (&observed.cell, linear.nominal(observed, &shift));
            let written = |base| cell.figure.written_for(base);
            let is_blamed = |finding: &&Finding| finding.fields.contains(&cell.source) || without.contains(cell.key());
            Check {
                key: cell.key(),
                published: Quantity::new(cell.figure.printed.value, cell.figure.unit),
                stands_for: cell.interval(level, linear.row.calibration).map(written),
                computed: written(computed),
                allowed: linear.range(observed, computed, level).map(written),
                from_inputs: linear
                    .inputs
                    .iter()
                    .zip(observed.slopes)
                    .map(|(it, slope)| written(slope.abs() * linear.half_width(it, level)))
                    .collect(),
                allowance: linear.allowance(cell.key(), level),
                severity: findings.iter().filter(is_blamed).map(|finding| finding.severity).min(),
            }
        };
        let (section, calibration) = (linear.row.section, linear.row.calibration);
        let settled = linear
            .model
            .case
            .shape
            .and_then(|shape| shape.complete(&linear.row.values(), calibration.convention, &linear.guess));
        let fitted = settled.iter().flat_map(|settled| {
            let size = |key| settled.profile.sizes[key];
            settled
                .unknowns
                .iter()
                .map(move |it| (it.key, Quantity::from_base(size(it.key), it.key.unit(section.units()))))
        });
        Working {
            section: section.name().to_owned(),
            catalogue: section.catalogue().to_owned(),
            line: section.line,
            inputs: linear.inputs.iter().map(input).collect(),
            fitted: fitted.collect(),
            checks: linear.observed.iter().map(check).collect(),
        }
    }
}
