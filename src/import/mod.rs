//! Bytes to a grid of cells, to a header, to column meanings, to sections; and back to the project's own layout.

mod body;
mod cell;
mod defaults;
mod encoding;
mod error;
mod escape;
mod export;
mod field;
mod fit;
mod grid;
mod grouping;
mod header;
mod heading;
mod input_file;
mod meaning;
mod naming;
mod no_outline;
mod noise;
mod note;
mod options;
mod padding;
mod reading;
mod records;
mod rewrite;
#[cfg(test)]
mod round_trip;
mod row;
mod search;
mod serialise;
mod sheet;
mod stated_group;
mod text;
mod vocabulary;
mod workbook;

use std::collections::{HashMap, HashSet};
use std::path::Path;

pub use cell::DecimalMark;
pub use encoding::TextEncoding;
pub use error::{BadCell, ImportError};
pub use escape::{guarded, printable};
pub use export::export;
pub use input_file::InputFile;
pub use options::{ColumnMap, ImportOptions};
pub use reading::{ColumnReading, ColumnUse, GroupReading, Reading, Usage};
pub(crate) use rewrite::{CellEdit, rewrite};

use crate::catalogue::{Catalogue, Section};
use error::Limit;
use grid::Grid;
use note::SourceNote;
use workbook::Sheets;

/// A file that has been read: its sections, and how they were understood.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Table {
    /// The sections, under the name of the file. A row with an unreadable cell is here without that cell.
    pub catalogue: Catalogue,
    /// One for each sheet that holds a table.
    pub readings: Vec<Reading>,
    /// The cells that could not be read: the first 10,000, if there are more.
    pub bad_cells: Vec<BadCell>,
    #[serde(skip)]
    unlisted: UnlistedCells,
}

/// A [`BadCell`] takes several hundred bytes, and a table within the limits can have millions.
const MOST_LISTED_CELLS: usize = 10_000;

/// The unreadable cells that [`Table::bad_cells`] has no room for.
#[derive(Clone, Debug, Default)]
struct UnlistedCells {
    count: usize,
    /// Their lines, by file and sheet.
    lines: HashMap<String, HashSet<u32>>,
}

impl Table {
    /// Reads a CSV, TSV, xlsx, xls or ods file.
    pub fn open(path: impl AsRef<Path>, options: &ImportOptions) -> Result<Table, ImportError> {
        let file = InputFile::read(path)?;
        Table::parse(&file.bytes, &file.name, options)
    }

    /// Reads the contents of a file; `file` names it in messages.
    pub fn parse(bytes: &[u8], file: &str, options: &ImportOptions) -> Result<Table, ImportError> {
        let stem = Path::new(file).file_stem().map_or(file.into(), |stem| stem.to_string_lossy());
        let catalogue = Catalogue { name: stem.into_owned(), sections: Vec::new() };
        let mut table = Table { catalogue, readings: Vec::new(), bad_cells: Vec::new(), unlisted: Default::default() };
        let Sheets { grids, hidden } = sheets(bytes, file, options)?;
        let (mut skipped, mut refusal, mut mapped) = (Vec::new(), None, vec![false; options.maps.len()]);
        for grid in grids {
            match sheet::read(&grid, options, &mut mapped, &mut table) {
                Err(error @ ImportError::NotATable { .. }) => {
                    refusal.get_or_insert_with(|| blame_formulas(error, &grid));
                    skipped.extend(grid.sheet.map(SourceNote::SheetWithoutTable));
                }
                other => other?,
            }
        }
        let Some(first) = table.readings.first_mut() else { return Err(no_table(file, refusal, &hidden)) };
        if let Some(unused) = mapped.iter().position(|used| !used) {
            let headers = first.columns.iter().map(|column| column.header.clone());
            return Err(options.maps[unused].not_found(file, headers));
        }
        skipped.extend(hidden.into_iter().map(SourceNote::HiddenSheet));
        skipped.iter().for_each(|note| first.add(note));
        Ok(table)
    }

    /// How many cells could not be read, whether or not [`bad_cells`](Self::bad_cells) lists them.
    pub fn bad_cell_count(&self) -> usize {
        self.bad_cells.len() + self.unlisted.count
    }

    /// The catalogue, if every cell was readable.
    pub fn into_catalogue(self) -> Result<Catalogue, ImportError> {
        match self.bad_cell_count() {
            0 => Ok(self.catalogue),
            count if count == self.bad_cells.len() => Err(ImportError::BadCells { cells: self.bad_cells }),
            count => Err(ImportError::ManyBadCells { first: self.bad_cells, count }),
        }
    }

    /// Drops every row that has an unreadable cell, and returns the cells that were listed.
    pub fn skip_bad_rows(&mut self) -> Vec<BadCell> {
        let mut bad = std::mem::take(&mut self.unlisted).lines;
        for cell in &self.bad_cells {
            bad.entry(cell.file.clone()).or_default().insert(cell.line);
        }
        let is_bad = |section: &Section| bad.get(&section.group.source()).is_some_and(|it| it.contains(&section.line));
        self.catalogue.sections.retain(|section| bad.is_empty() || !is_bad(section));
        std::mem::take(&mut self.bad_cells)
    }

    /// Records the `count` unreadable cells of a row. `describe` is called only while there is room to list them.
    fn add_bad_row(&mut self, source: &str, line: u32, count: usize, describe: impl FnOnce() -> Vec<BadCell>) {
        let room = MOST_LISTED_CELLS.saturating_sub(self.bad_cells.len());
        if room > 0 {
            self.bad_cells.extend(describe().into_iter().take(room));
        }
        if count > room {
            self.unlisted.count += count - room;
            self.unlisted.lines.entry(source.to_owned()).or_default().insert(line);
        }
    }
}

fn sheets(bytes: &[u8], file: &str, options: &ImportOptions) -> Result<Sheets, ImportError> {
    Limit::FileBytes.check(bytes.len(), file)?;
    if workbook::is_workbook(bytes) {
        return workbook::read(bytes, file, options.sheet.as_deref());
    }
    let grid = text::Text::decode(bytes, file, options.encoding, header::best_score)?.grid(file)?;
    Ok(Sheets { grids: vec![grid], hidden: Vec::new() })
}

/// A sheet whose formulas have no values may hold a table once they have.
fn blame_formulas(refusal: ImportError, grid: &Grid) -> ImportError {
    match grid.notes.iter().find(|note| matches!(note, SourceNote::UncalculatedFormulas(_))) {
        Some(note) => ImportError::Workbook { file: grid.source(), cause: note.to_string() },
        None => refusal,
    }
}

/// Why nothing was read. `refusal` is that of the first sheet.
fn no_table(file: &str, refusal: Option<ImportError>, hidden: &[String]) -> ImportError {
    let file = file.to_owned();
    match hidden.first() {
        Some(sheet) => ImportError::InDoubt {
            file,
            doubt: format!("no visible sheet holds a section table, and sheet '{sheet}' is hidden"),
            flag: format!("--sheet '{sheet}'"),
        },
        None => refusal.unwrap_or(ImportError::NotATable { file, cause: "it is empty" }),
    }
}
