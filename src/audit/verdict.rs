//! Judges one row, and gathers the verdicts of a group.

use std::collections::BTreeMap;

use super::check::Linear;
use super::claim::{Breach, Claim};
use super::column::ColumnFault;
use super::diagnosis::{self, cost_of};
use super::row::{Level, Row};
use super::{Audit, Calibration, Finding, FindingKind, Severity, Working, message, moved};
use crate::catalogue::Section;
use crate::property::{Key, KeySet};
use crate::shapes::Impossible;

pub(super) struct Verdict<'a> {
    section: &'a Section,
    findings: Vec<Finding>,
    /// The gravest thing wrong with a row that was not to be explained.
    pub unexplained: Option<Severity>,
    /// Which of the table's column faults this row has.
    faults: Vec<usize>,
    checked: usize,
    unchecked: Vec<&'static str>,
    working: Option<Box<Working>>,
}

/// How much work to spend on a row.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// [`Level::Doubt`] spends no time on warnings.
    pub least: Level,
    /// Whether to look for the cell to blame, which takes a hundred times as long as seeing that a row fails.
    pub explains: bool,
    pub keeps_working: bool,
}

impl<'a> Verdict<'a> {
    /// Whether an error was seen and not explained, or the row has one of its table's column faults.
    pub fn may_have_error(&self) -> bool {
        self.unexplained == Some(Severity::Error) || !self.faults.is_empty()
    }

    pub fn of(
        section: &'a Section,
        calibration: &Calibration,
        neighbours: [Option<&Section>; 2],
        effort: Effort,
    ) -> Verdict<'a> {
        let (row, faults) = with_own_faults_repaired(section, calibration);
        let mut linear = Linear::new(row.clone());
        let failed = match &mut linear {
            Ok(linear) => {
                let mut fails = |level| !linear.ask(linear.question(level)).holds;
                fails(effort.least).then(|| if fails(Level::Doubt) { Level::Doubt } else { Level::Rounding })
            }
            Err(_) => Some(Level::Doubt),
        };
        let case =
            Case { row: &row, linear: linear.as_ref().map_err(|it| *it), breaches: Claim::breaches(&row), neighbours };
        let mut unexplained = if effort.explains { None } else { case.severity(failed) };
        let mut findings = match failed {
            _ if !effort.explains => Vec::new(),
            Some(level) => case.explain(level),
            None => case.explain_name().into_iter().collect(),
        };
        let mut checked: KeySet = match &linear {
            Ok(linear) => {
                let is_used = |&(at, _): &(usize, _)| linear.observed.iter().any(|it| it.slopes[at] != 0.0);
                let inputs = linear.inputs.iter().enumerate().filter(is_used).map(|(_, cell)| cell);
                linear.observed.iter().map(|it| &it.cell).chain(inputs).map(|cell| cell.source).collect()
            }
            Err(_) => KeySet::default(),
        };
        if linear.as_ref().is_ok_and(|it| it.model.case.shape.is_none()) {
            for elastic in [Key::Sx, Key::Sy] {
                let Some((s, z)) = row.cell(elastic).zip(elastic.other_modulus().and_then(|key| row.cell(key))) else {
                    continue;
                };
                checked = checked.with(s.source).with(z.source);
                // Z is a tenth more than S or so, which two figures always show.
                let is_less = z.figure.base() <= s.figure.base() && s.step < 0.05 * s.figure.printed.value;
                if is_less && !effort.explains {
                    unexplained = Some(Severity::Error);
                } else if is_less && !findings.iter().any(|finding| finding.fields.contains(&s.source)) {
                    findings.push(message::plastic_below_elastic(section, s, z));
                }
            }
        }
        checked = checked.union(faults.iter().flat_map(|&fault| calibration.faults[fault].keys()).collect());
        let reason = |key: Key| match &linear {
            Err(_) => "the dimensions are impossible",
            Ok(_) if key == Key::Weight && calibration.density.is_none() => "the material's density is not known",
            Ok(linear) if linear.model.case.shape.is_some() => "there is no sound formula for this shape",
            Ok(_) => "a dimension or the shape is missing",
        };
        let properties = || section.figures.iter().map(|figure| figure.key).filter(|key| !key.is_dimension());
        let unchecked: Vec<&str> = properties().filter(|&key| !checked.contains(key)).map(reason).collect();
        let working =
            linear.ok().filter(|_| effort.keeps_working).map(|linear| Box::new(Working::of(linear, &findings)));
        Verdict {
            section,
            findings,
            unexplained,
            faults,
            checked: properties().count() - unchecked.len(),
            unchecked,
            working,
        }
    }
}

/// A column's fault is not this row's if the row does as well without the repair.
fn with_own_faults_repaired<'a>(section: &'a Section, calibration: &'a Calibration) -> (Row<'a>, Vec<usize>) {
    let repaired = |faults: &[usize]| {
        faults.iter().fold(Row::new(section, calibration), |row, &at| calibration.faults[at].repair(&row))
    };
    let failures =
        |faults: &[usize]| Linear::new(repaired(faults)).map_or(usize::MAX, |mut it| it.outliers(Level::Doubt).len());
    let mut faults: Vec<usize> = (0..calibration.faults.len()).collect();
    for (fault, about) in calibration.faults.iter().enumerate() {
        let others: Vec<usize> = faults.iter().copied().filter(|&other| other != fault).collect();
        let is_dropped = matches!(about, ColumnFault::Holds { .. } | ColumnFault::Unexplained { .. });
        let is_sound = |it: Linear| {
            let mut it = it;
            about.keys().iter().all(|&key| !it.outliers(Level::Rounding).contains(key))
        };
        if failures(&others) <= failures(&faults) && (!is_dropped || Linear::new(repaired(&others)).is_ok_and(is_sound))
        {
            faults = others;
        }
    }
    (repaired(&faults), faults)
}

/// A row that something is wrong with.
struct Case<'a> {
    row: &'a Row<'a>,
    linear: Result<&'a Linear<'a>, Impossible>,
    breaches: Vec<Breach>,
    neighbours: [Option<&'a Section>; 2],
}

impl Case<'_> {
    /// How grave its finding would be, if it fails at a level or contradicts its name.
    fn severity(&self, failed: Option<Level>) -> Option<Severity> {
        let of_figures = failed.map(|level| if level == Level::Doubt { Severity::Error } else { Severity::Warning });
        let gravest = self.breaches.iter().map(|breach| breach.severity).chain(of_figures).min();
        gravest.or_else(|| Claim::foreign_series(self.row).map(|_| Severity::Warning))
    }

    /// The smallest explanation of a row that fails at `level`.
    fn explain(&self, level: Level) -> Vec<Finding> {
        let (row, section) = (self.row, self.row.section);
        let is_gross = |key| self.breaches.iter().any(|it| it.key == key && it.severity == Severity::Error);
        let severity = if level == Level::Doubt { Severity::Error } else { Severity::Warning };
        let outliers = |level| self.linear.map_or(row.keys(), |linear| linear.clone().outliers(level));
        let failing = outliers(level);
        let suspects = diagnosis::suspects(row, self.linear.ok(), &self.breaches, level);
        let swap = (level == Level::Doubt).then(|| moved::swap(row, failing, level)).flatten();
        match (suspects.first(), swap) {
            (first, Some((keys, cost))) if first.is_none_or(|it| cost < it.cost) => {
                return vec![message::swap(row, keys)];
            }
            (Some(first), _) => {
                let severity = if is_gross(first.cell.key()) { Severity::Error } else { severity };
                return vec![message::cell(section, severity, &suspects, outliers(Level::Rounding), &self.breaches)];
            }
            _ => {}
        }
        if level == Level::Doubt {
            if let Some(shift) = moved::shift(row) {
                return vec![message::shift(section, &shift)];
            }
            if let Some(other) =
                self.neighbours.into_iter().flatten().find(|other| moved::fits_dimensions_of(row, other))
            {
                return vec![message::neighbours_properties(section, other, failing)];
            }
        }
        let linear = match self.linear {
            Ok(linear) => linear,
            Err(impossible) => return vec![message::impossible(row, impossible)],
        };
        // Separate slips, if they are few; otherwise the row as a whole is at odds with itself.
        let separately = |key| {
            let suspect = diagnosis::judge_property(linear.clone(), key, failing, &self.breaches, level)?;
            let is_far = (suspect.cell.figure.base() / suspect.expected - 1.0).abs() > 0.02;
            is_far.then(|| message::cell(section, severity, &[suspect], failing, &self.breaches))
        };
        let is_few = level == Level::Doubt && failing.len() <= (linear.observed.len() / 3).clamp(1, 3);
        let findings: Option<Vec<Finding>> =
            failing.iter().map(|key| is_few.then(|| separately(key)).flatten()).collect();
        findings.filter(|it| !it.is_empty()).unwrap_or_else(|| vec![message::row(linear, severity, failing)])
    }

    /// For a row whose figures agree with each other but not with its name.
    fn explain_name(&self) -> Option<Finding> {
        let Some(breach) = self.breaches.iter().min_by_key(|breach| breach.severity) else {
            return Claim::foreign_series(self.row).map(|series| message::series(self.row.section, series));
        };
        let suspects = diagnosis::suspects(self.row, self.linear.ok(), &self.breaches, Level::Rounding);
        let as_it_stands = cost_of(self.row.clone(), Level::Doubt).unwrap_or(0.0) - 8.0 * self.breaches.len() as f64;
        // The cell is to blame, and not the name, if the other figures favour the name's value or at least allow it.
        let has_evidence = self.linear.is_ok_and(|linear| !linear.observed.is_empty());
        if suspects.first().is_some_and(|it| has_evidence && it.is_named && it.cost < as_it_stands + 3.5) {
            return Some(message::cell(
                self.row.section,
                breach.severity,
                &suspects[..1],
                KeySet::default(),
                &self.breaches,
            ));
        }
        let neighbour =
            self.neighbours.into_iter().flatten().find(|other| has_evidence && moved::fits_name_of(self.row, other));
        message::name(self.row, &self.breaches, has_evidence, neighbour)
    }
}

/// The audit of one group.
pub(super) fn gather(verdicts: Vec<Verdict>, calibration: &Calibration) -> Audit {
    let mut audit = Audit { rows: verdicts.len(), ..Audit::default() };
    let mut affected = vec![Vec::new(); calibration.faults.len()];
    for verdict in verdicts {
        verdict.unexplained.into_iter().for_each(|severity| audit.omit(severity, 1));
        audit.cells_checked += verdict.checked;
        verdict.unchecked.into_iter().for_each(|reason| *audit.unchecked.entry(reason).or_default() += 1);
        verdict.faults.into_iter().for_each(|fault| affected[fault].push(verdict.section));
        audit.findings.extend(verdict.findings);
        audit.workings.extend(verdict.working.map(|working| *working));
    }
    audit.findings = with_common_findings_merged(audit.findings, audit.rows);
    audit.findings.extend(
        calibration.faults.iter().zip(affected).filter_map(|(fault, rows)| message::column(fault, &rows, calibration)),
    );
    audit
}

/// A warning that a third of the rows have on one cell, or an error that two thirds have, is about its column.
fn with_common_findings_merged(findings: Vec<Finding>, rows: usize) -> Vec<Finding> {
    let cell_of = |finding: &Finding| {
        let is_of_cells = matches!(finding.kind, FindingKind::Value | FindingKind::Dimension);
        is_of_cells.then(|| (finding.fields.clone(), finding.severity))
    };
    let mut common = BTreeMap::<(Vec<Key>, Severity), Vec<&Finding>>::new();
    for (cell, finding) in findings.iter().filter_map(|finding| Some((cell_of(finding)?, finding))) {
        common.entry(cell).or_default().push(finding);
    }
    common.retain(|(keys, severity), alike| {
        // Slips in one column happen by chance in a short table; the same pair of cells going wrong does not.
        let least = if keys.len() > 1 { 3 } else { 6 };
        alike.len() >= (if *severity == Severity::Error { 2 * rows / 3 } else { rows / 3 }).max(least)
    });
    let merged: Vec<Finding> = common.values().map(|alike| message::common(alike)).collect();
    let cells: Vec<(Vec<Key>, Severity)> = common.into_keys().collect();
    findings
        .into_iter()
        .filter(|finding| cell_of(finding).is_none_or(|cell| !cells.contains(&cell)))
        .chain(merged)
        .collect()
}
