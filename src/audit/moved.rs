//! Explanations in which the figures are right but stand in the wrong place.

use super::check::Linear;
use super::claim::Claim;
use super::diagnosis::cost_of;
use super::row::{Cell, Level, Row};
use crate::catalogue::{Figure, Section};
use crate::property::{Key, KeySet};

/// Two cells whose exchange lets the row pass at `level`, and the cost of believing that. `failing` must include one
/// of them unless both are dimensions.
pub(super) fn swap(row: &Row, failing: KeySet, level: Level) -> Option<([Key; 2], f64)> {
    let keys: Vec<Key> = row.keys().iter().filter(|&key| key.is_dimension() || failing.contains(key)).collect();
    let pairs =
        keys.iter().enumerate().flat_map(|(at, &first)| keys[at + 1..].iter().map(move |&second| [first, second]));
    // Exchanging two properties mends two failures at most.
    let is_possible = |pair: &[Key; 2]| pair[0].is_dimension() || failing.len() <= 2;
    let costed = pairs.filter(is_possible).filter_map(|pair| Some((pair, cost_of(row.swapped(pair), level)?)));
    costed.min_by(|a, b| a.1.total_cmp(&b.1))
}

/// Part of a row that stands one column out.
pub(super) struct Shift {
    /// The column at which a cell is missing, or has been added.
    pub column: usize,
    pub is_leftward: bool,
}

pub(super) fn shift(row: &Row) -> Option<Shift> {
    let (section, group) = (row.section, &row.section.group);
    let mut texts = vec![""; group.columns.len() + 1];
    for extra in section.extras.iter().filter(|extra| usize::from(extra.column) < group.columns.len()) {
        texts[usize::from(extra.column)] = &extra.text;
    }
    for figure in &section.figures {
        texts[group.column_of(figure.key)?] = &figure.text;
    }
    let shifted = |Shift { column: start, is_leftward }: &Shift| {
        let text_for = |column: usize| match column.cmp(start) {
            std::cmp::Ordering::Less => texts[column],
            std::cmp::Ordering::Equal if *is_leftward => "",
            _ => texts[if *is_leftward { column - 1 } else { column + 1 }],
        };
        let meanings =
            group.columns.iter().enumerate().flat_map(|(at, column)| column.meanings.iter().map(move |it| (at, it)));
        let figures = meanings
            .filter_map(|(at, it)| Figure::parse(it.key, text_for(at), it.unit))
            .filter(|it| it.printed.value > 0.0);
        let cell = |figure: Figure| Cell { source: figure.key, step: row.calibration.precisions.step(&figure), figure };
        let mut cells: Vec<Cell> = figures.map(cell).collect();
        cells.sort_by_key(Cell::key);
        Row { cells, ..*row }
    };
    let starts = (0..group.columns.len()).filter(|&column| !group.columns[column].meanings.is_empty());
    let shifts = starts.flat_map(|column| [true, false].map(|is_leftward| Shift { column, is_leftward }));
    // A shift must bring the moved figures into line, not just push the wrong ones out of the row.
    let mended = |shift: &Shift| {
        let mut linear = Linear::new(shifted(shift)).ok()?;
        let outliers = linear.outliers(Level::Doubt);
        let is_moved = |cell: &&Cell| row.cell(cell.key()).is_none_or(|old| old.figure.text != cell.figure.text);
        let moved = linear.observed.iter().map(|it| &it.cell).filter(is_moved).count();
        (moved >= 2 && 8 * outliers.len() <= moved)
            .then_some((linear.model.case.shape.is_some(), linear.observed.len() - outliers.len()))
    };
    shifts.filter_map(|shift| Some((mended(&shift)?, shift))).rev().max_by_key(|it| it.0).map(|it| it.1)
}

/// Whether the row bears out its neighbour's name, and not its own.
pub(super) fn fits_name_of(row: &Row, neighbour: &Section) -> bool {
    let renamed = Row { section: neighbour, ..row.clone() };
    neighbour.designation().sizes.len() == row.section.designation().sizes.len() && Claim::breaches(&renamed).is_empty()
}

/// Whether the row's properties are those of its neighbour's dimensions.
pub(super) fn fits_dimensions_of(row: &Row, neighbour: &Section) -> bool {
    let is_named = |key: Key| key.is_dimension() || key == Key::Weight;
    let mut cells: Vec<Cell> =
        row.calibration.repaired(neighbour).cells.into_iter().filter(|cell| cell.key().is_dimension()).collect();
    cells.extend(row.cells.iter().filter(|cell| !is_named(cell.key())).cloned());
    Linear::new(Row { cells, ..*row }).is_ok_and(|mut it| it.observed.len() > 2 && it.outliers(Level::Doubt).is_empty())
}
