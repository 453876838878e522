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
use row::Level;
use verdict::{Effort, Verdict};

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
    /// Explain no more rows than this, errors first, and only count the rest. A longer table keeps the workings of
    /// those rows and of an even sample of the others.
    pub most_findings: Option<usize>,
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
    /// How many more there are, past [`AuditOptions::most_findings`].
    pub omitted: BTreeMap<Severity, usize>,
    /// Each row's arithmetic, if it was asked for.
    pub workings: Vec<Working>,
}

impl Audit {
    /// How many published properties could not be checked.
    pub fn cells_unchecked(&self) -> usize {
        self.unchecked.values().sum()
    }

    /// How many findings have this severity, the omitted ones too.
    pub fn count(&self, severity: Severity) -> usize {
        let kept = self.findings.iter().filter(|finding| finding.severity == severity).count();
        kept + self.omitted.get(&severity).unwrap_or(&0)
    }

    fn omit(&mut self, severity: Severity, count: usize) {
        if count > 0 {
            *self.omitted.entry(severity).or_default() += count;
        }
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
        other.omitted.into_iter().for_each(|(severity, count)| self.omit(severity, count));
        self.findings.extend(other.findings);
        self.workings.extend(other.workings);
        self.findings.sort_by_key(|finding| finding.severity);
    }

    fn sort(&mut self) {
        self.findings.sort_by(|a, b| (a.severity, &a.file, a.line).cmp(&(b.severity, &b.file, b.line)));
    }
}

/// Recomputes the properties of one table's sections, and explains every figure that rounding does not.
pub fn audit<'a>(sections: &'a [Section], options: &AuditOptions) -> Audit {
    let wanted = options.section.as_deref().map(|name| Designation::parse(name).key());
    let is_wanted = |section: &Section| {
        wanted.as_ref().is_none_or(|key| section.name_keys().chain(section.alias_keys()).any(|it| it == *key))
    };
    let most = options.most_findings.unwrap_or(usize::MAX);
    let is_long = sections.len() > most && wanted.is_none();
    let calibrated = |positions: Vec<usize>| {
        let rows: Vec<&Section> = positions.iter().map(|&at| &sections[at]).collect();
        let is_needed = rows.iter().any(|row| is_wanted(row));
        is_needed.then(|| CalibratedGroup { calibration: Calibration::of(&rows, options.tolerance), rows })
    };
    let groups: Vec<CalibratedGroup> = by_group(sections).into_par_iter().filter_map(calibrated).collect();
    let full = Effort { least: Level::Rounding, explains: true, keeps_working: options.keep_workings };
    let effort = |at: usize| match is_long {
        true => Effort {
            explains: false,
            keeps_working: full.keeps_working && at.is_multiple_of(sections.len() / most.max(1)),
            ..full
        },
        false => full,
    };
    let judge = |group: &'_ CalibratedGroup<'a>| -> Vec<Verdict<'a>> {
        let rows = (0..group.rows.len()).into_par_iter().with_min_len(16);
        rows.filter(|&at| is_wanted(group.rows[at])).map(|at| group.verdict(at, effort(at))).collect()
    };
    let mut verdicts: Vec<Vec<Verdict>> = groups.par_iter().map(judge).collect();
    if is_long {
        explain_gravest(&groups, &mut verdicts, most, full);
    }
    let mut whole = Audit::default();
    for (group, verdicts) in groups.iter().zip(verdicts) {
        whole.merge(verdict::gather(verdicts, &group.calibration));
    }
    whole.findings = column::merged_across_groups(whole.findings);
    drop_rival_corrections(&mut whole.findings);
    let mut repeats = repeated_names(sections).into_iter().filter(|[_, later]| is_wanted(later));
    whole.findings.extend(repeats.by_ref().take(most).map(|[earlier, later]| message::duplicate(later, earlier)));
    whole.omit(Severity::Warning, repeats.count());
    whole.sort();
    whole
}

/// The rows of one group, and how their table is read.
struct CalibratedGroup<'a> {
    rows: Vec<&'a Section>,
    calibration: Calibration,
}

impl<'a> CalibratedGroup<'a> {
    fn verdict(&self, at: usize, effort: Effort) -> Verdict<'a> {
        let neighbours = [at.checked_sub(1), Some(at + 1)].map(|other| self.rows.get(other?).copied());
        Verdict::of(self.rows[at], &self.calibration, neighbours, effort)
    }
}

/// Judges again, with `effort`, the first `most` rows that were seen to fail, errors first.
fn explain_gravest<'a>(groups: &[CalibratedGroup<'a>], verdicts: &mut [Vec<Verdict<'a>>], most: usize, effort: Effort) {
    let mut failing = Vec::new();
    for (group, verdicts) in verdicts.iter().enumerate() {
        failing.extend(verdicts.iter().enumerate().filter_map(|(row, it)| Some((it.unexplained?, group, row))));
    }
    failing.sort_unstable();
    failing.truncate(most);
    let explained: Vec<Verdict> =
        failing.par_iter().map(|&(_, group, row)| groups[group].verdict(row, effort)).collect();
    for ((_, group, row), verdict) in failing.into_iter().zip(explained) {
        verdicts[group][row] = verdict;
    }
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
    let effort = Effort { least: Level::Doubt, explains: true, keeps_working: false };
    let verdict = Verdict::of(section, calibration, [None; 2], effort);
    let mut findings = verdict::gather(vec![verdict], calibration).findings;
    findings.retain(|finding| finding.severity == Severity::Error);
    findings
}

/// Whether [`errors_in`] may find anything. It is quick, since it explains nothing.
pub(crate) fn has_error(section: &Section, calibration: &Calibration) -> bool {
    let effort = Effort { least: Level::Doubt, explains: false, keeps_working: false };
    Verdict::of(section, calibration, [None; 2], effort).may_have_error()
}
