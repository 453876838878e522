//! The one place that decides which cells may be corrected.

use std::collections::HashSet;

use serde::Serialize;

use super::problem::{ColumnCause, ColumnProblem, Diagnosis, Problem};
use crate::audit::severity::Severity;
use crate::catalogue::Section;
use crate::property::Key;

/// A cell with one clear explanation, and what it should say.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Correction {
    /// The name of the cell's section.
    pub section: String,
    /// Its line in the file.
    pub line: u32,
    /// The cell's key.
    pub key: Key,
    /// Its column in the file, from 1.
    pub column: usize,
    /// What it says.
    pub from: String,
    /// What it should say, in the same unit.
    pub to: String,
}

/// A problem, and the corrections that mend it. There are none unless its explanation is clear.
pub(crate) struct Decision<'a> {
    pub problem: Problem<'a>,
    pub corrections: Vec<Correction>,
}

pub(super) fn decide(problems: Vec<Problem>) -> Vec<Decision> {
    let mut decisions: Vec<Decision> =
        problems.into_iter().map(|problem| Decision { corrections: proposed_for(&problem), problem }).collect();
    withdraw_disputed(&mut decisions);
    decisions
}

fn proposed_for(problem: &Problem) -> Vec<Correction> {
    if problem.severity != Severity::Error {
        return Vec::new();
    }
    match &problem.diagnosis {
        Diagnosis::WrongCell(wrong) if wrong.has_clear_original && wrong.rivals.is_empty() => {
            replaced(problem.section, wrong.cell.source, &wrong.original).into_iter().collect()
        }
        Diagnosis::Swapped(_) | Diagnosis::Column(ColumnProblem { cause: ColumnCause::Swapped, .. }) => {
            let [first, second] = problem.fields()[..] else { return Vec::new() };
            problem.sections().filter_map(|section| exchanged(section, first, second)).flatten().collect()
        }
        _ => Vec::new(),
    }
}

/// `None` for a figure that shares its cell with another, or that comes from the name.
fn replaced(section: &Section, key: Key, to: &str) -> Option<Correction> {
    let (column, from) = (section.group.column_of(key)?, section.figure(key)?.text.to_string());
    let is_whole_cell = section.group.columns[column].meanings.len() == 1 && key != Key::Gap;
    is_whole_cell.then(|| Correction {
        section: section.name().to_owned(),
        line: section.line,
        key,
        column: column + 1,
        from,
        to: to.to_owned(),
    })
}

/// Both corrections that swap two cells back, or neither.
fn exchanged(section: &Section, first: Key, second: Key) -> Option<[Correction; 2]> {
    Some([
        replaced(section, first, &section.figure(second)?.text)?,
        replaced(section, second, &section.figure(first)?.text)?,
    ])
}

/// A line of a file.
#[derive(PartialEq, Eq, Hash)]
struct Place {
    file: String,
    line: u32,
}

/// Withdraws every correction of a row in which two would change the same cell.
fn withdraw_disputed(decisions: &mut [Decision]) {
    let place = |problem: &Problem, it: &Correction| Place { file: problem.section.group.source(), line: it.line };
    let (mut changed, mut disputed) = (HashSet::new(), HashSet::new());
    for Decision { problem, corrections } in decisions.iter() {
        for correction in corrections {
            if !changed.insert((place(problem, correction), correction.key)) {
                disputed.insert(place(problem, correction));
            }
        }
    }
    for Decision { problem, corrections } in decisions {
        corrections.retain(|correction| !disputed.contains(&place(problem, correction)));
    }
}
