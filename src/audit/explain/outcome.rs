//! Gathers the verdicts of a table's rows.

use std::collections::BTreeMap;

use super::column_problem;
use super::correction::{self, Decision};
use super::coverage::Unchecked;
use super::judge::JudgedGroup;
use super::problem::{Diagnosis, Problem};
use super::working::Working;
use crate::audit::severity::Severity;
use crate::catalogue::Section;

/// All that an audit found, before it is put into words.
#[derive(Default)]
pub(crate) struct Outcome<'a> {
    pub rows: usize,
    pub cells_checked: usize,
    pub unchecked: BTreeMap<Unchecked, usize>,
    pub names_checked: usize,
    pub decisions: Vec<Decision<'a>>,
    /// How many more problems were seen, but not explained.
    pub omitted: BTreeMap<Severity, usize>,
    pub workings: Vec<Working>,
}

/// The rows whose names were used before.
#[derive(Default)]
pub(crate) struct Repeats<'a> {
    /// The first row of a name, and a later one.
    pub pairs: Vec<[&'a Section; 2]>,
    /// How many more there are.
    pub omitted: usize,
}

pub(crate) fn gather<'a>(groups: Vec<JudgedGroup<'a>>, repeats: Repeats<'a>) -> Outcome<'a> {
    let mut outcome = Outcome::default();
    let problems = groups.into_iter().flat_map(|group| outcome.add_group(group)).collect();
    let mut problems = column_problem::join_across_groups(problems);
    for [earlier, later] in repeats.pairs {
        problems.push(Problem::in_row(later, Severity::Warning, Diagnosis::RepeatedName { earlier }));
    }
    if repeats.omitted > 0 {
        *outcome.omitted.entry(Severity::Warning).or_default() += repeats.omitted;
    }
    Outcome { decisions: correction::decide(problems), ..outcome }
}

impl<'a> Outcome<'a> {
    /// Adds the group's counts and workings, and returns its problems.
    fn add_group(&mut self, JudgedGroup { calibration, verdicts }: JudgedGroup<'a>) -> Vec<Problem<'a>> {
        let rows = verdicts.len();
        let mut problems = Vec::new();
        let mut rows_by_fault = vec![Vec::new(); calibration.faults.len()];
        for verdict in verdicts {
            self.cells_checked += verdict.coverage.checked;
            for reason in verdict.coverage.unchecked {
                *self.unchecked.entry(reason).or_default() += 1;
            }
            if let Some(severity) = verdict.unexplained {
                *self.omitted.entry(severity).or_default() += 1;
            }
            self.names_checked += usize::from(verdict.is_name_checked);
            for fault in verdict.faults {
                rows_by_fault[fault].push(verdict.section);
            }
            problems.extend(verdict.problems);
            self.workings.extend(verdict.working.map(|working| *working));
        }
        self.rows += rows;

        let mut problems = column_problem::join_recurring(problems, rows);
        for (fault, sections) in calibration.faults.iter().zip(rows_by_fault) {
            problems.extend(column_problem::of_fault(fault, &sections, calibration));
        }
        problems
    }
}
