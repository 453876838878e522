//! Judges the rows of a table in parallel, and limits the work spent on a long one.

use rayon::prelude::*;

use super::verdict::{Effort, Verdict};
use crate::audit::model::Limit;
use crate::audit::severity::Severity;
use crate::audit::table::{CalibratedGroup, Calibration};
use crate::catalogue::Section;

/// Fewer rows than this are not worth handing to another thread. Set by trial.
const ROWS_PER_TASK: usize = 16;
/// About this many rows of a group show how small a slip would be found.
const MEASURED_ROWS: usize = 50;

/// Which rows to judge, and how fully.
#[derive(Clone, Copy)]
pub(crate) struct Plan<'p> {
    pub is_wanted: &'p (dyn Fn(&Section) -> bool + Sync),
    /// Whether only a few rows are wanted.
    pub is_selective: bool,
    pub keeps_workings: bool,
    /// Explain no more rows than this. It may be set only if every row is wanted.
    pub most_explained: Option<usize>,
}

pub(crate) struct JudgedGroup<'a> {
    pub calibration: &'a Calibration,
    pub verdicts: Vec<Verdict<'a>>,
}

pub(crate) fn judge<'a>(groups: &'a [CalibratedGroup], plan: Plan) -> Vec<JudgedGroup<'a>> {
    let full = Effort { limit: Limit::Warning, explains: true, keeps_working: plan.keeps_workings, measures: true };
    let rows: usize = groups.iter().map(|group| group.rows.len()).sum();
    let Some(most) = plan.most_explained.filter(|&most| rows > most) else {
        return judge_all(groups, plan, |_| full);
    };
    // A long table is first only tested, and keeps the workings of an even sample of its rows.
    let stride = rows / most.max(1);
    let quick = |row: usize| Effort {
        explains: false,
        keeps_working: full.keeps_working && row.is_multiple_of(stride),
        ..full
    };
    let mut judged = judge_all(groups, plan, quick);
    let gravest = gravest_rows(&judged, most);
    let explained: Vec<Verdict> = gravest.par_iter().map(|it| verdict(&groups[it.group], it.row, full)).collect();
    for (place, verdict) in gravest.into_iter().zip(explained) {
        judged[place.group].verdicts[place.row] = verdict;
    }
    judged
}

/// `effort` is given each row's position in its group.
fn judge_all<'a>(
    groups: &'a [CalibratedGroup],
    plan: Plan,
    effort: impl Fn(usize) -> Effort + Sync,
) -> Vec<JudgedGroup<'a>> {
    let judge_group = |group: &'a CalibratedGroup| {
        let rows = (0..group.rows.len()).into_par_iter().with_min_len(ROWS_PER_TASK);
        let wanted = rows.filter(|&row| (plan.is_wanted)(group.rows[row]));
        let stride = group.rows.len().div_ceil(MEASURED_ROWS);
        let is_measured = |row: usize| plan.is_selective || row.is_multiple_of(stride);
        let verdicts =
            wanted.map(|row| verdict(group, row, Effort { measures: is_measured(row), ..effort(row) })).collect();
        JudgedGroup { calibration: &group.calibration, verdicts }
    };
    groups.par_iter().map(judge_group).collect()
}

fn verdict<'a>(group: &'a CalibratedGroup, row: usize, effort: Effort) -> Verdict<'a> {
    let neighbours = [row.checked_sub(1), Some(row + 1)].map(|other| group.rows.get(other?).copied());
    Verdict::of(group.rows[row], &group.calibration, neighbours, effort)
}

/// A row that was seen to fail. These sort errors first, and then in the order of the groups.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct FailingRow {
    severity: Severity,
    group: usize,
    row: usize,
}

fn gravest_rows(judged: &[JudgedGroup], most: usize) -> Vec<FailingRow> {
    let mut failing = Vec::new();
    for (group, JudgedGroup { verdicts, .. }) in judged.iter().enumerate() {
        for (row, verdict) in verdicts.iter().enumerate() {
            failing.extend(verdict.unexplained.map(|severity| FailingRow { severity, group, row }));
        }
    }
    failing.sort_unstable();
    failing.truncate(most);
    failing
}
