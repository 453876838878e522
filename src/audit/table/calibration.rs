//! Works out how a table is to be read, one step after another.

use super::column_fault::{ColumnFault, repaired};
use super::{column_search, conventions, name_rules, rounding};
use crate::audit::model::{Row, TableReading};
use crate::catalogue::{Section, sample};
use crate::shapes::Convention;

/// How many rows the conventions, faults and rounding are judged on. It trades time against evidence, and was set by
/// trial on the bundled tables.
const SAMPLED_ROWS: usize = 40;
/// The same for the rules of the names, which are much quicker to test.
const SAMPLED_NAMES: usize = 200;

/// How one group's rows are read. The store keeps it, so that one row can be judged without its whole table.
#[derive(Clone, Debug, Default)]
pub(crate) struct Calibration {
    pub(in crate::audit) reading: TableReading,
    /// In the order that they are to be repaired.
    pub(in crate::audit) faults: Vec<ColumnFault>,
}

impl Calibration {
    /// `rows` are those of one group. `tolerance` is the user's own allowance, as a share.
    pub fn of(rows: &[&Section], tolerance: f64) -> Calibration {
        if rows.is_empty() {
            return Calibration::default();
        }
        let sampled: Vec<&Section> = sample(rows, SAMPLED_ROWS).copied().collect();
        let stated = conventions::as_stated(rows, &sampled, tolerance);
        let stated = TableReading { torsion: conventions::torsion_formula(&stated, &sampled), ..stated };
        let (reading, survey) = conventions::best_fitting(stated, &sampled);

        let is_sound = survey.failing_columns().is_empty();
        let faults = if is_sound { Vec::new() } else { column_search::faults(&sampled, &reading) };

        let reading = rounding::settle(&reading, &faults, &sampled);
        let named: Vec<Row> = sample(rows, SAMPLED_NAMES).map(|row| repaired(row, &reading, &faults)).collect();
        let name_rules = name_rules::learn(&named);
        Calibration { reading: TableReading { name_rules, ..reading }, faults }
    }

    /// The convention that the rows bear out, which may not be the one that their group started with.
    pub fn convention(&self) -> Convention {
        self.reading.convention
    }

    /// The row with every fault of its columns put right.
    pub(in crate::audit) fn repaired<'a>(&'a self, section: &'a Section) -> Row<'a> {
        repaired(section, &self.reading, &self.faults)
    }

    /// The row with only those faults put right that stand at `positions` in `faults`.
    pub(in crate::audit) fn partly_repaired<'a>(&'a self, section: &'a Section, positions: &[usize]) -> Row<'a> {
        repaired(section, &self.reading, positions.iter().map(|&at| &self.faults[at]))
    }
}

/// The rows of one group, and how they are read.
pub(crate) struct CalibratedGroup<'a> {
    pub rows: Vec<&'a Section>,
    pub calibration: Calibration,
}
