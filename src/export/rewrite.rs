//! A copy of a table with some cells changed.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};

use crate::catalogue::Section;
use crate::import::escape::guarded;
use crate::import::layout::header;
use crate::import::source::cell::{self, DecimalMark, Marks, marks};
use crate::import::source::grid::{CellKind, Grid};
use crate::import::source::text::Text;
use crate::import::source::workbook;
use crate::import::{ImportError, ImportOptions, Table};

/// A new number for a cell.
pub(crate) struct CellEdit {
    pub line: u32,
    /// From 0.
    pub column: usize,
    pub text: String,
}

type EditsByLine<'a> = BTreeMap<u32, Vec<&'a CellEdit>>;

/// Text keeps every record that is not edited exactly as it was, and is written in UTF-8. A workbook's sheet, which
/// `options` names, becomes CSV.
pub(crate) fn rewrite(
    bytes: &[u8],
    file: &str,
    options: &ImportOptions,
    edits: &[CellEdit],
) -> Result<Vec<u8>, ImportError> {
    let mut by_line = EditsByLine::new();
    edits.iter().for_each(|edit| by_line.entry(edit.line).or_default().push(edit));
    if workbook::is_workbook(bytes) {
        rewrite_workbook(bytes, file, options, &by_line)
    } else {
        rewrite_text(bytes, file, options, &by_line)
    }
}

fn rewrite_text(
    bytes: &[u8],
    file: &str,
    options: &ImportOptions,
    edits: &EditsByLine,
) -> Result<Vec<u8>, ImportError> {
    let text = Text::decode(bytes, file, options.encoding, header::best_score)?;
    let content = text.content.as_bytes();
    let mut copy = Vec::new();
    if content != bytes {
        copy.extend("\u{feff}".bytes());
    }
    let (mut copied, mut usual_mark) = (0, None);
    for record in text.records() {
        let Some(edits) = edits.get(&record.line) else { continue };
        // A row of whole numbers shows no mark, so it takes that of the first row that does.
        let mut of_file = || *usual_mark.get_or_insert_with(|| text.records().find_map(|it| shown_mark(&it.cells)));
        let mark = options.decimal.or_else(|| shown_mark(&record.cells)).or_else(&mut of_file);
        let mut cells = record.cells;
        apply(edits, &mut cells, mark.unwrap_or(DecimalMark::Point));
        copy.extend(&content[copied..record.span.start]);
        write_record(&mut copy, text.delimiter, &cells);
        copied = record.span.end;
    }
    copy.extend(&content[copied..]);
    Ok(copy)
}

/// The decimal mark that most of a row's numbers show.
fn shown_mark(cells: &[Cow<str>]) -> Option<DecimalMark> {
    let count = |mark| {
        let shows = |cell: &&Cow<str>| matches!(marks(cell.trim()), Marks::Show(shown) if shown == mark);
        cells.iter().filter(shows).filter(|cell| cell::read(cell.trim(), Some(mark)).is_ok()).count()
    };
    match (count(DecimalMark::Point), count(DecimalMark::Comma)) {
        (0, 0) => None,
        (points, commas) => Some(if points > commas { DecimalMark::Point } else { DecimalMark::Comma }),
    }
}

fn rewrite_workbook(
    bytes: &[u8],
    file: &str,
    options: &ImportOptions,
    edits: &EditsByLine,
) -> Result<Vec<u8>, ImportError> {
    let sections = Table::parse(bytes, file, options)?.catalogue.sections;
    let by_line: HashMap<u32, &Section> = sections.iter().map(|section| (section.line, section)).collect();
    let mut copy = Vec::new();
    for grid in workbook::read(bytes, file, options.sheet.as_deref())?.grids {
        let sections_by_row = || (0..grid.height()).filter_map(|row| Some((row, *by_line.get(&grid.line(row))?)));
        let name_column = sections_by_row().find_map(|(row, section)| merged_name_column(&grid, row, section));
        for row in 0..grid.height() {
            let mut cells = match by_line.get(&grid.line(row)) {
                Some(section) => cells_as_read(&grid, row, section, name_column),
                None => grid.cells(row).map(Cow::from).collect(),
            };
            apply(edits.get(&grid.line(row)).map_or(&[], Vec::as_slice), &mut cells, DecimalMark::Point);
            let safe: Vec<Cow<str>> = cells.iter().map(|it| if it == "-" { "-".into() } else { guarded(it) }).collect();
            write_record(&mut copy, b',', &safe);
            copy.push(b'\n');
        }
    }
    Ok(copy)
}

/// The column of a name that is merged over several rows, and to which the section's thickness or weight was added.
fn merged_name_column(grid: &Grid, row: usize, section: &Section) -> Option<usize> {
    let shown = |column: usize| grid.shown_cell(row, column, 0, false).text;
    (0..section.group.columns.len()).filter(|&column| grid.is_merged_down(row, column)).find(|&column| {
        let added = section.name().strip_prefix(shown(column)).and_then(|rest| rest.strip_prefix(" x "));
        let continues_in_next_cell = shown(column + 1).starts_with(['x', 'X', '×']);
        !continues_in_next_cell && added.is_some_and(|added| section.figures.iter().any(|it| it.text == added))
    })
}

/// CSV has no types and no merged cells. So a merged value is written out, and a number in a text cell gets the
/// decimal point that the typed ones have.
fn cells_as_read<'a>(
    grid: &'a Grid,
    row: usize,
    section: &'a Section,
    name_column: Option<usize>,
) -> Vec<Cow<'a, str>> {
    let columns = &section.group.columns;
    let cell = |column: usize| {
        let meanings = columns.get(column).map_or(&[][..], |it| &it.meanings);
        let cell = grid.shown_cell(row, column, 0, !meanings.is_empty());
        let is_number_in_text = cell.kind == CellKind::Text && cell::read(cell.text, Some(DecimalMark::Point)).is_ok();
        match meanings {
            _ if name_column == Some(column) => section.name().into(),
            [meaning] if is_number_in_text && cell.text.contains(['.', ',']) => {
                section.figure(meaning.key).map_or(cell.text.into(), |it| with_unit_of(cell.text, &it.text).into())
            }
            _ => cell.text.into(),
        }
    };
    (0..grid.width(row).max(columns.len())).map(cell).collect()
}

fn apply(edits: &[&CellEdit], cells: &mut [Cow<str>], mark: DecimalMark) {
    for edit in edits {
        let Some(cell) = cells.get_mut(edit.column) else { continue };
        let number = if mark == DecimalMark::Comma { edit.text.replace('.', ",") } else { edit.text.clone() };
        *cell = with_unit_of(cell, &number).into();
    }
}

/// `number`, and after it the unit that the cell `old` has.
fn with_unit_of(old: &str, number: &str) -> String {
    let unit = old.trim().trim_start_matches(|c: char| c.is_numeric() || c.is_whitespace() || "+-.,/'".contains(c));
    let is_ditto = cell::is_ditto(old.trim());
    if is_ditto || unit.is_empty() || unit.starts_with(['e', 'E']) {
        number.to_owned()
    } else {
        format!("{number} {unit}")
    }
}

/// Without a line end.
fn write_record(out: &mut Vec<u8>, delimiter: u8, cells: &[Cow<str>]) {
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(&mut *out);
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells.iter().map(|cell| cell.as_bytes()));
    drop(writer);
    out.pop();
}
