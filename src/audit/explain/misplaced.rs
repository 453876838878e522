//! Explanations in which the figures are right but stand in the wrong place.

use std::cmp::{Ordering, Reverse};

use crate::audit::model::{Cell, Limit, LinearisedRow, Row, name_mismatches};
use crate::audit::share::Share;
use crate::audit::suspects::cost_of;
use crate::catalogue::{Figure, Section};
use crate::property::{Key, KeySet};

/// A shift must move at least this many properties into line, since one may fit by chance.
const LEAST_SHIFTED: usize = 2;
/// It may leave outliers up to this share of the properties that it moves. Set by trial on the bundled tables.
const OUTLIERS_LEFT: Share = Share::new(1, 8);
/// It takes this many properties to show that they are a neighbour's. Set by trial on the bundled tables.
const LEAST_BORROWED: usize = 3;

/// Two cells whose exchange lets the row pass.
pub(super) struct Swap {
    pub cells: [Cell; 2],
    pub cost: f64,
}

/// The likeliest swap among the dimensions and the `failing` properties that leaves the row without an error.
pub(super) fn swap(row: &Row, failing: KeySet) -> Option<Swap> {
    let keys: Vec<Key> = row.keys().iter().filter(|&key| key.is_dimension() || failing.contains(key)).collect();
    let pairs =
        keys.iter().enumerate().flat_map(|(at, &first)| keys[at + 1..].iter().map(move |&second| [first, second]));
    // Dimensions sort first. Exchanging two properties mends two failures at most.
    let is_possible = |[first, _]: &[Key; 2]| first.is_dimension() || failing.len() <= 2;
    let tried = |[first, second]: [Key; 2]| {
        let cost = cost_of(row.swapped([first, second]), Limit::Error)?;
        Some(Swap { cells: [row.cell(first)?.clone(), row.cell(second)?.clone()], cost })
    };
    pairs.filter(is_possible).filter_map(tried).min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// Part of a row that stands one column out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shift {
    /// The column at which a cell is missing or has been added, from 0.
    pub column: usize,
    pub direction: Direction,
}

/// The way that the rest of the row has moved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Direction {
    /// A cell is missing.
    Left,
    /// There is a cell too many.
    Right,
}

/// How well a row does once a shift is undone. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ShiftScore {
    has_outline: bool,
    passing_properties: usize,
}

/// The shift that best explains the row, if any does. Of equals it is the leftmost.
pub(super) fn shift(row: &Row) -> Option<Shift> {
    let texts = texts_by_column(row.section)?;
    let columns = &row.section.group.columns;
    let starts = (0..columns.len()).filter(|&column| !columns[column].meanings.is_empty());
    let shifts =
        starts.flat_map(|column| [Direction::Left, Direction::Right].map(|direction| Shift { column, direction }));
    let scored = shifts.filter_map(|shift| Some((shift, score(row, shifted_back(row, &texts, shift))?)));
    scored.min_by_key(|&(_, score)| Reverse(score)).map(|(shift, _)| shift)
}

/// The row as the file has it, with a blank after the last column. `None` if a figure has no column.
fn texts_by_column(section: &Section) -> Option<Vec<&str>> {
    let columns = section.group.columns.len();
    let mut texts = vec![""; columns + 1];
    for extra in section.extras.iter().filter(|extra| usize::from(extra.column) < columns) {
        texts[usize::from(extra.column)] = &extra.text;
    }
    for figure in &section.figures {
        texts[section.group.column_of(figure.key)?] = &figure.text;
    }
    Some(texts)
}

fn shifted_back<'a>(row: &Row<'a>, texts: &[&str], shift: Shift) -> Row<'a> {
    let text_for = |column: usize| match (column.cmp(&shift.column), shift.direction) {
        (Ordering::Less, _) => texts[column],
        (Ordering::Equal, Direction::Left) => "",
        (Ordering::Greater, Direction::Left) => texts[column - 1],
        (_, Direction::Right) => texts[column + 1],
    };
    let mut cells = Vec::new();
    for (at, column) in row.section.group.columns.iter().enumerate() {
        let figures = column.meanings.iter().filter_map(|it| Figure::parse(it.key, text_for(at), it.unit));
        cells.extend(figures.filter(|it| it.printed.value > 0.0).map(|figure| Cell::new(figure, row.reading)));
    }
    cells.sort_by_key(Cell::key);
    Row { cells, ..*row }
}

/// `None` unless the moved figures come into line. Pushing the wrong ones out of the row is not enough.
fn score(row: &Row, shifted: Row) -> Option<ShiftScore> {
    let mut linearised = LinearisedRow::new(shifted).ok()?;
    let outliers = linearised.outliers(Limit::Error).len();
    let has_moved = |cell: &Cell| row.cell(cell.key()).is_none_or(|old| old.figure.text != cell.figure.text);
    let moved = linearised.predictions.iter().filter(|it| has_moved(&it.cell)).count();
    (moved >= LEAST_SHIFTED && !OUTLIERS_LEFT.is_exceeded(outliers, moved)).then(|| ShiftScore {
        has_outline: linearised.model.has_outline(),
        passing_properties: linearised.predictions.len() - outliers,
    })
}

/// Whether the row bears out its neighbour's name.
pub(super) fn fits_name_of(row: &Row, neighbour: &Section) -> bool {
    let renamed = Row { section: neighbour, ..row.clone() };
    neighbour.designation().sizes.len() == row.section.designation().sizes.len() && name_mismatches(&renamed).is_empty()
}

/// Whether the row's properties are those of its neighbour's dimensions.
pub(super) fn fits_dimensions_of(row: &Row, neighbour: &Row) -> bool {
    let dimensions = neighbour.cells.iter().filter(|cell| cell.key().is_dimension());
    // The weight is left out, since it often stands with the name and not with the properties.
    let properties = row.cells.iter().filter(|cell| !cell.key().is_dimension() && cell.key() != Key::Weight);
    let mixed = Row { cells: dimensions.chain(properties).cloned().collect(), ..*row };
    LinearisedRow::new(mixed)
        .is_ok_and(|mut it| it.predictions.len() >= LEAST_BORROWED && it.outliers(Limit::Error).is_empty())
}
