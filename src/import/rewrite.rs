//! A copy of a table with some cells changed.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use super::cell::{DecimalMark, Marks, marks};
use super::text::Text;
use super::{ImportError, ImportOptions, guarded, workbook};

/// A new number for a cell.
pub(crate) struct CellEdit {
    pub line: u32,
    /// From 0.
    pub column: usize,
    pub text: String,
}

/// Text keeps every record that is not edited exactly as it was, and is written in UTF-8. A workbook's sheet becomes CSV.
pub(crate) fn rewrite(
    bytes: &[u8],
    file: &str,
    sheet: Option<&str>,
    edits: &[CellEdit],
) -> Result<Vec<u8>, ImportError> {
    let mut by_line = BTreeMap::<u32, Vec<&CellEdit>>::new();
    edits.iter().for_each(|edit| by_line.entry(edit.line).or_default().push(edit));
    let edited = |line: u32, cells: Vec<&str>| {
        let has_commas = cells.iter().any(|cell| matches!(marks(cell.trim()), Marks::Show(DecimalMark::Comma)));
        let mut new: Vec<String> = cells.iter().map(|&cell| cell.to_owned()).collect();
        for edit in by_line.get(&line).into_iter().flatten().filter(|edit| edit.column < cells.len()) {
            let old = cells[edit.column].trim();
            let unit = old.trim_start_matches(|c: char| c.is_numeric() || "+-.,/ '".contains(c));
            let unit = if unit.starts_with(['e', 'E']) || unit.is_empty() { String::new() } else { format!(" {unit}") };
            new[edit.column] = if has_commas { edit.text.replace('.', ",") } else { edit.text.clone() } + &unit;
        }
        new
    };
    let mut copy = Vec::new();
    if workbook::is_workbook(bytes) {
        let options = ImportOptions { sheet: sheet.map(str::to_owned), ..ImportOptions::default() };
        for grid in super::grids(bytes, file, &options)? {
            for row in 0..grid.height() {
                let cells = edited(grid.line(row), grid.cells(row).collect());
                write_record(
                    &mut copy,
                    b',',
                    cells.iter().map(|cell| if cell == "-" { cell.into() } else { guarded(cell) }.into_owned()),
                );
                copy.push(b'\n');
            }
        }
        return Ok(copy);
    }
    let text = Text::decode(bytes, file)?;
    if text.content.as_bytes() != bytes {
        copy.extend("\u{feff}".bytes());
    }
    let mut copied = 0;
    text.each_record(|record| {
        if by_line.contains_key(&record.line) {
            copy.extend(&text.content.as_bytes()[copied..record.span.start]);
            write_record(&mut copy, text.delimiter, edited(record.line, record.cells.iter().collect()).into_iter());
            copied = record.span.end;
        }
        ControlFlow::<()>::Continue(())
    });
    copy.extend(&text.content.as_bytes()[copied..]);
    Ok(copy)
}

/// Without a line end.
fn write_record(out: &mut Vec<u8>, delimiter: u8, cells: impl Iterator<Item = String>) {
    let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(&mut *out);
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    drop(writer);
    out.pop();
}
