//! Sections to findings. docs/audit.md gives the method.

mod allowance;
mod calibration;
mod check;
mod claim;
mod column;
mod diagnosis;
mod finding;
mod message;
mod minimax;
mod model;
mod moved;
mod row;
mod slip;
mod verdict;
mod working;

use std::collections::{BTreeMap, HashSet};

use rayon::prelude::*;

pub(crate) use calibration::Calibration;
pub use finding::{Correction, Finding, FindingKind, Severity};
pub use working::{Check, Input, Working};

use crate::catalogue::{Designation, Section, by_group, repeated_names};
use crate::import::BadCell;
use verdict::Verdict;

/// How to audit. The default is the rounding test alone.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AuditOptions {
    /// An allowance on every property beyond rounding: 0.02 for 2 %.
    pub tolerance: f64,
    /// Audit only the rows of this name. The rest of the table still shows how it was rounded.
    pub section: Option<String>,
    /// Keep each row's arithmetic in [`Audit::workings`].
    pub keep_workings: bool,
}

/// What an audit found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Audit {
    /// How many rows were audited.
    pub rows: usize,
    /// How many published properties were compared with something.
    pub cells_checked: usize,
    /// How many were not, by the reason.
    pub unchecked: BTreeMap<&'static str, usize>,
    /// Errors first, then in the order of the table.
    pub findings: Vec<Finding>,
    /// Each row's arithmetic, if it was asked for.
    pub workings: Vec<Working>,
}

impl Audit {
    /// How many published properties could not be checked.
    pub fn cells_unchecked(&self) -> usize {
        self.unchecked.values().sum()
    }

    /// How many findings have this severity.
    pub fn count(&self, severity: Severity) -> usize {
        self.findings.iter().filter(|finding| finding.severity == severity).count()
    }

    /// Adds a finding for each cell of a file that could not be read.
    pub fn add_unreadable(&mut self, catalogue: &str, cells: &[BadCell]) {
        self.findings.extend(cells.iter().map(|cell| Finding::unreadable(catalogue, cell)));
        self.sort();
    }

    /// Adds the audit of another table.
    pub fn merge(&mut self, other: Audit) {
        self.rows += other.rows;
        self.cells_checked += other.cells_checked;
        other.unchecked.into_iter().for_each(|(reason, count)| *self.unchecked.entry(reason).or_default() += count);
        self.findings.extend(other.findings);
        self.workings.extend(other.workings);
        self.findings.sort_by_key(|finding| finding.severity);
    }

    fn sort(&mut self) {
        self.findings.sort_by(|a, b| (a.severity, &a.file, a.line).cmp(&(b.severity, &b.file, b.line)));
    }
}

/// Recomputes the properties of one table's sections, and explains every figure that rounding does not.
pub fn audit(sections: &[Section], options: &AuditOptions) -> Audit {
    let wanted = options.section.as_deref().map(|name| Designation::parse(name).key());
    let is_wanted = |section: &Section| {
        wanted.as_ref().is_none_or(|key| section.name_keys().chain(section.alias_keys()).any(|it| it == *key))
    };
    let audit_group = |positions: &Vec<usize>| {
        let rows: Vec<&Section> = positions.iter().map(|&at| &sections[at]).collect();
        if !rows.iter().any(|row| is_wanted(row)) {
            return Audit::default();
        }
        let calibration = Calibration::of(&rows, options.tolerance);
        let judge = |at: usize| {
            let neighbours = [at.checked_sub(1), Some(at + 1)].map(|other| rows.get(other?).copied());
            is_wanted(rows[at]).then(|| Verdict::of(rows[at], &calibration, neighbours, options.keep_workings))
        };
        let verdicts: Vec<Verdict> = (0..rows.len()).into_par_iter().with_min_len(16).filter_map(judge).collect();
        verdict::gather(verdicts, &calibration)
    };
    let mut whole = Audit::default();
    by_group(sections).par_iter().map(audit_group).collect::<Vec<_>>().into_iter().for_each(|part| whole.merge(part));
    whole.findings = column::merged_across_groups(whole.findings);
    drop_rival_corrections(&mut whole.findings);
    let repeats = repeated_names(sections).into_iter().filter(|[_, later]| is_wanted(later));
    whole.findings.extend(repeats.map(|[earlier, later]| message::duplicate(later, earlier)));
    whole.sort();
    whole
}

/// A row has no one clear correction if two findings would change the same cell.
fn drop_rival_corrections(findings: &mut [Finding]) {
    let (mut cells, mut unclear) = (HashSet::new(), HashSet::new());
    for finding in findings.iter() {
        let rivals = finding.corrections.iter().filter(|it| !cells.insert((&finding.file, it.line, it.key)));
        unclear.extend(rivals.map(|it| (finding.file.clone(), it.line)));
    }
    for Finding { file, corrections, .. } in findings {
        corrections.retain(|it| !unclear.contains(&(file.clone(), it.line)));
    }
}

/// The errors in one row, judged by a calibration of its table made earlier.
pub(crate) fn errors_in(section: &Section, calibration: &Calibration) -> Vec<Finding> {
    let verdict = Verdict::errors_only(section, calibration);
    let mut findings = verdict::gather(vec![verdict], calibration).findings;
    findings.retain(|finding| finding.severity == Severity::Error);
    findings
}
