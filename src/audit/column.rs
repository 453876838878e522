//! Faults that most of a column shares.

use serde::{Deserialize, Serialize};

use super::calibration::Survey;
use super::check::Linear;
use super::diagnosis;
use super::model::Model;
use super::row::{Level, Row};
use super::{Calibration, Finding, FindingKind};
use crate::catalogue::{Section, median, sample};
use crate::property::{Key, KeySet, Role};
use crate::units::{Kind, Unit};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) enum ColumnFault {
    Swapped([Key; 2]),
    /// The figures are in another unit than the header says.
    WrongUnit {
        keys: Vec<Key>,
        unit: Unit,
    },
    /// The column holds another property.
    Holds {
        key: Key,
        actual: Key,
    },
    /// Nothing explains it. `ratio` is its usual figure over the computed one.
    Unexplained {
        keys: Vec<Key>,
        ratio: Option<f64>,
    },
}

impl ColumnFault {
    pub fn keys(&self) -> Vec<Key> {
        match self {
            ColumnFault::Swapped(keys) => keys.to_vec(),
            ColumnFault::Holds { key, .. } => vec![*key],
            ColumnFault::WrongUnit { keys, .. } | ColumnFault::Unexplained { keys, .. } => keys.clone(),
        }
    }

    /// The row as it should be read, or without the cells that cannot be.
    pub fn repair<'a>(&self, row: &Row<'a>) -> Row<'a> {
        match self {
            ColumnFault::Swapped(keys) => row.swapped(*keys),
            ColumnFault::WrongUnit { keys, unit } => {
                let mut row = row.clone();
                row.cells
                    .iter_mut()
                    .filter(|cell| keys.contains(&cell.key()))
                    .for_each(|cell| cell.figure.unit = *unit);
                row
            }
            _ => row.without(self.keys().into_iter().collect()),
        }
    }
}

/// The faults of a table's columns, in the order that they are to be repaired.
pub(super) fn faults<'a>(sections: &[&'a Section], calibration: &'a Calibration) -> Vec<ColumnFault> {
    let mut rows: Vec<Row> = sections.iter().map(|section| Row::new(section, calibration)).collect();
    let mut faults = Vec::new();
    loop {
        let failing = Survey::of(rows.iter().cloned(), Level::Doubt).failing_columns();
        if failing.is_empty() {
            return faults;
        }
        let some: Vec<&Row> = sample(&rows, 9).collect();
        let before = Survey::of(some.iter().copied().cloned(), Level::Doubt).passes();
        let gain = |fault: &ColumnFault| {
            Survey::of(some.iter().map(|row| fault.repair(row)), Level::Doubt).passes().saturating_sub(before)
        };
        // Of equal gains the first wins, and the simpler explanations come first.
        let best = repairs(&some, failing).into_iter().map(|fault| (gain(&fault), fault)).rev().max_by_key(|it| it.0);
        match best
            .filter(|(gain, fault)| 10 * gain >= 6 * some.len() * needed_columns(fault, failing) && faults.len() < 20)
        {
            Some((_, fault)) => {
                rows = rows.iter().map(|row| fault.repair(row)).collect();
                faults.push(fault);
            }
            None => {
                // A wrong dimension fails every column of its row, and is no fault of theirs.
                let put_right = |row: &Row<'a>| {
                    let likeliest = diagnosis::suspects(row, Linear::new(row.clone()).ok().as_ref(), &[], Level::Doubt)
                        .into_iter()
                        .next();
                    let dimension = likeliest.filter(|it| it.cell.key().is_dimension());
                    dimension.and_then(|it| row.with_text(it.cell.key(), &it.original)).unwrap_or(row.clone())
                };
                let rows: Vec<Row> = sample(&rows, 20).map(put_right).collect();
                faults.extend(unrepairable(&rows, Survey::of(rows.iter().cloned(), Level::Doubt).failing_columns()));
                return faults;
            }
        }
    }
}

/// How many columns a repair must bring into line to be believed.
fn needed_columns(fault: &ColumnFault, failing: KeySet) -> usize {
    let keys = fault.keys();
    if keys.iter().any(|key| key.is_dimension()) {
        // Any dimension can be made to fit a single column.
        (failing.len() / 2).max(if matches!(fault, ColumnFault::WrongUnit { .. }) { 2 } else { 1 })
    } else {
        keys.iter().filter(|&&key| failing.contains(key)).count().max(1)
    }
}

/// The median of a column's figures over the computed values of `other`.
fn ratio(rows: &[&Row], key: Key, other: Key) -> Option<f64> {
    median(rows.iter().filter_map(|row| {
        let values = row.values();
        let predicted = Model::new(row.calibration, &values).predict(&values, &[], row.keys().with(other)).ok()?;
        Some(values.get(key)? / predicted.get(other)?)
    }))
}

fn repairs(rows: &[&Row], failing: KeySet) -> Vec<ColumnFault> {
    let Some(row) = rows.iter().max_by_key(|row| row.cells.len()) else { return Vec::new() };
    let inputs = Model::new(row.calibration, &row.values()).inputs;
    let unit_of = |key| row.cell(key).map(|cell| cell.figure.unit);
    let mut repairs = Vec::new();
    let radii = inputs.iter().filter(|key| matches!(key, Key::R | Key::R2 | Key::K | Key::Slope));
    repairs.extend(radii.map(|key| ColumnFault::Unexplained { keys: vec![key], ratio: None }));
    let mut offer_units = |keys: Vec<Key>, wanted: Option<f64>| {
        let Some(stated) = keys.first().and_then(|&key| unit_of(key)) else { return };
        let powers =
            (-12..=12).map(|power| stated.with_multiplier(stated.multiplier() + power)).filter(|_| wanted.is_some());
        let tenfold = [-1, 1].map(|power| stated.with_multiplier(stated.multiplier() + power));
        let is_near =
            |unit: &Unit| wanted.is_none_or(|ratio| (ratio * unit.factor() / stated.factor()).ln().abs() < 0.1);
        let units = Unit::all(stated.kind())
            .chain(powers)
            .chain(tenfold)
            .filter(|unit| unit.factor() != stated.factor())
            .filter(is_near);
        repairs.extend(units.map(|unit| ColumnFault::WrongUnit { keys: keys.clone(), unit }));
    };
    for key in failing.iter() {
        offer_units(vec![key], ratio(rows, key, key));
    }
    let lengths: Vec<Key> = inputs.iter().filter(|key| key.kind() == Kind::Length).collect();
    inputs.iter().filter(|key| !matches!(key, Key::R | Key::R2 | Key::K)).for_each(|key| offer_units(vec![key], None));
    offer_units(lengths, None);
    let suspects: Vec<Key> = failing.union(inputs).iter().collect();
    for (at, &first) in suspects.iter().enumerate() {
        repairs.extend(suspects[at + 1..].iter().map(|&second| ColumnFault::Swapped([first, second])));
    }
    repairs
}

/// The failing columns that no repair mends: another property under the wrong name, or simply wrong.
fn unrepairable(rows: &[Row], failing: KeySet) -> Vec<ColumnFault> {
    let rows: Vec<&Row> = rows.iter().collect();
    let explain = |key: Key| {
        let is_kin = |other: &&Key| **other != key && other.kind() == key.kind() && !other.is_dimension();
        let mut others: Vec<Key> = Key::ALL.iter().filter(is_kin).copied().collect();
        others.sort_by_key(|&other| {
            (Some(other) != key.other_modulus(), Some(other) != key.other_axis(), other.role() != Role::Main)
        });
        let as_other = |other: Key| {
            let rekeyed = rows.iter().map(|row| row.without(failing.without(key).with(other)).swapped([key, other]));
            ratio(&rows, key, other).is_some_and(|it| (it - 1.0).abs() < 0.1)
                && !Survey::of(rekeyed, Level::Doubt).often_fails(other)
        };
        match others.into_iter().find(|&other| as_other(other)) {
            Some(actual) => ColumnFault::Holds { key, actual },
            None => ColumnFault::Unexplained { keys: vec![key], ratio: ratio(&rows, key, key) },
        }
    };
    let (unexplained, mut faults): (Vec<_>, Vec<_>) =
        failing.iter().map(explain).partition(|it| matches!(it, ColumnFault::Unexplained { .. }));
    if unexplained.len() > 3 {
        faults.push(ColumnFault::Unexplained {
            keys: unexplained.iter().flat_map(ColumnFault::keys).collect(),
            ratio: None,
        });
    } else {
        faults.extend(unexplained);
    }
    faults
}

/// One finding for a fault that a file's column has in several families.
pub(super) fn merged_across_groups(findings: Vec<Finding>) -> Vec<Finding> {
    let (columns, mut merged): (Vec<_>, Vec<_>) = findings.into_iter().partition(|it| it.kind == FindingKind::Column);
    let rows = merged.len();
    for finding in columns {
        let cause = |it: &Finding| it.message.split(['.', ':']).next().map(str::to_owned);
        let is_same = |other: &&mut Finding| {
            (&other.file, &other.fields, other.severity, cause(other))
                == (&finding.file, &finding.fields, finding.severity, cause(&finding))
        };
        match merged[rows..].iter_mut().find(is_same) {
            Some(earlier) => {
                earlier.sections.extend(finding.sections);
                earlier.corrections.extend(finding.corrections);
            }
            None => merged.push(finding),
        }
    }
    merged
}
