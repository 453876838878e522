//! A row's figures, each with the interval that it stands for.

use serde::{Deserialize, Serialize};

use super::Calibration;
use crate::catalogue::{Figure, Section, three_figure_step};
use crate::property::{Key, KeySet, Values};
use crate::units::{LengthUnit, Printed, power_of_ten};

/// How a table's dimensions relate to those that its properties were computed from, the closest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(super) enum Exactness {
    Exact,
    /// Round overall sizes are exact; the rest have three figures.
    RoundSizes,
    ThreeFigures,
    /// Rounded to the last place of their column.
    #[default]
    AsPrinted,
    /// Every figure was rounded in the other system of units, converted, and rounded again.
    Converted,
}

/// Outside `Rounding` a figure earns a warning, and outside `Doubt` an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Level {
    Rounding,
    Doubt,
}

#[derive(Clone, Debug)]
pub(super) struct Cell {
    /// Its key is what the figure is taken as.
    pub figure: Figure,
    /// The key of the column that it stands in.
    pub source: Key,
    /// One in its last place, in its own unit.
    pub step: f64,
}

impl Cell {
    pub fn key(&self) -> Key {
        self.figure.key
    }

    /// An amount in the cell's own unit, in base units.
    fn in_base(&self, amount: f64) -> f64 {
        self.figure.base_of(self.figure.printed.value + amount) - self.figure.base()
    }

    /// Whole millimetres, or sixteenths of an inch.
    pub fn is_round(&self) -> bool {
        let steps = self.figure.base() * if self.figure.unit.is_us_customary() { 16.0 / 25.4 } else { 1.0 };
        (steps - steps.round()).abs() < 1e-6
    }

    /// Half the third figure of the same quantity in the other system of units.
    fn earlier_rounding(&self) -> f64 {
        let other = if self.figure.unit.is_us_customary() { LengthUnit::Mm } else { LengthUnit::In };
        let factor = other.unit(self.key().kind()).factor();
        let original = 1.005 * self.figure.base().abs() / factor;
        if original > 0.0 { 0.5 * power_of_ten(original.log10().floor() as i32 - 2) * factor } else { 0.0 }
    }

    /// How far the true dimension may be from the printed one, in base units.
    pub fn dimension_half_width(&self, exactness: Exactness) -> f64 {
        let is_overall = self.key().is_overall();
        match exactness {
            // A flange's slope is a design figure.
            _ if self.key() == Key::Slope && self.figure.printed.figures() < 3 => 0.0,
            Exactness::Exact => 0.0,
            Exactness::RoundSizes if is_overall && self.is_round() => 0.0,
            Exactness::RoundSizes | Exactness::ThreeFigures => {
                self.in_base(0.5 * self.step.min(three_figure_step(&self.figure.printed)))
            }
            Exactness::AsPrinted => self.in_base(0.5 * self.step),
            Exactness::Converted => self.in_base(0.5 * self.step) + self.earlier_rounding(),
        }
    }

    /// The values that a printed property stands for, in base units.
    pub fn interval(&self, level: Level, calibration: &Calibration) -> [f64; 2] {
        let printed = &self.figure.printed;
        let half = match level {
            Level::Rounding => 0.5 * self.step,
            // One in the last digit, or right to three figures, is never an error.
            Level::Doubt => (1.5 * self.step)
                .max(0.5 * three_figure_step(printed))
                .max(0.5 * power_of_ten(printed.last_written.into())),
        };
        let above = if calibration.truncated.contains(&self.source) { half.max(self.step) } else { half };
        let earlier = if calibration.exactness(level) == Exactness::Converted { self.earlier_rounding() } else { 0.0 };
        let value = self.figure.base().abs();
        [value - self.in_base(half) - earlier, value + self.in_base(above) + earlier]
    }
}

#[derive(Clone)]
pub(super) struct Row<'a> {
    pub section: &'a Section,
    pub calibration: &'a Calibration,
    pub cells: Vec<Cell>,
}

impl<'a> Row<'a> {
    pub fn new(section: &'a Section, calibration: &'a Calibration) -> Row<'a> {
        // A beam's sizes in fractions are for detailing: thicknesses to a sixteenth, the others to an eighth.
        let is_inch_fraction = |it: &Figure| it.printed.is_fraction && it.unit.length() == Some(LengthUnit::In);
        let is_detailed = section.figures.iter().any(|it| matches!(it.key, Key::Tw | Key::Tf) && is_inch_fraction(it));
        let step = |figure: &Figure| match figure.key {
            Key::Tw | Key::Tf | Key::K if is_detailed => 1.0 / 16.0,
            Key::D | Key::B if is_detailed => 1.0 / 8.0,
            _ => calibration.precisions.step(figure),
        };
        let cell = |figure: &Figure| Cell { figure: figure.clone(), source: figure.key, step: step(figure) };
        Row { section, calibration, cells: section.figures.iter().map(cell).collect() }
    }

    pub fn cell(&self, key: Key) -> Option<&Cell> {
        self.cells.iter().find(|cell| cell.key() == key)
    }

    pub fn keys(&self) -> KeySet {
        self.cells.iter().map(Cell::key).collect()
    }

    pub fn values(&self) -> Values {
        self.cells.iter().map(|cell| (cell.key(), cell.figure.base())).collect()
    }

    pub fn without(&self, keys: KeySet) -> Row<'a> {
        Row { cells: self.cells.iter().filter(|cell| !keys.contains(cell.key())).cloned().collect(), ..*self }
    }

    /// With other digits in one cell. `None` if they are no number.
    pub fn with_text(&self, key: Key, text: &str) -> Option<Row<'a>> {
        let printed = Printed::parse(text)?;
        let mut row = self.clone();
        let cell = row.cells.iter_mut().find(|cell| cell.key() == key)?;
        (cell.figure.text, cell.figure.printed) = (text.into(), printed);
        cell.step = self.calibration.precisions.step(&Figure { key: cell.source, ..cell.figure.clone() });
        Some(row)
    }

    /// With the digits of two cells exchanged; each place keeps its unit.
    pub fn swapped(&self, keys: [Key; 2]) -> Row<'a> {
        let mut row = self.clone();
        for (key, other) in [(keys[0], keys[1]), (keys[1], keys[0])] {
            let unit = self.cell(other).map(|cell| cell.figure.unit);
            if let Some(at) = self.cells.iter().position(|cell| cell.key() == key) {
                let figure = &mut row.cells[at].figure;
                (figure.key, figure.unit) = (other, unit.unwrap_or(figure.unit));
            }
        }
        row.cells.sort_by_key(Cell::key);
        row
    }
}
