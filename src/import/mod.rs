//! Bytes to a grid of cells, to a header, to column meanings, to sections; and back to the project's own layout.

mod body;
mod cell;
mod defaults;
mod error;
mod escape;
mod export;
mod field;
mod fit;
mod grid;
mod grouping;
mod header;
mod heading;
mod meaning;
mod naming;
mod no_outline;
mod options;
mod reading;
mod rewrite;
mod row;
mod search;
mod sheet;
mod text;
mod vocabulary;
mod workbook;

use std::io::Read;
use std::path::Path;

pub use cell::DecimalMark;
pub use error::{BadCell, ImportError};
pub(crate) use escape::{guarded, printable};
pub use export::export;
pub(crate) use export::into_io;
pub use options::{ColumnMap, ImportOptions};
pub use reading::{ColumnReading, ColumnUse, GroupReading, Reading, Usage};
pub(crate) use rewrite::{CellEdit, rewrite};

use crate::catalogue::{Catalogue, Section};
use error::Limit;
use grid::Grid;

/// A file that has been read: its sections, and how they were understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table {
    /// The sections, under the name of the file. A row with an unreadable cell is here without that cell.
    pub catalogue: Catalogue,
    /// One for each sheet that holds a table.
    pub readings: Vec<Reading>,
    /// The cells that could not be read.
    pub bad_cells: Vec<BadCell>,
}

impl Table {
    /// Reads a CSV, TSV, xlsx, xls or ods file.
    pub fn open(path: impl AsRef<Path>, options: &ImportOptions) -> Result<Table, ImportError> {
        Table::parse(&read_file(path.as_ref())?, &file_name(path.as_ref()), options)
    }

    /// Reads the contents of a file; `file` names it in messages.
    pub fn parse(bytes: &[u8], file: &str, options: &ImportOptions) -> Result<Table, ImportError> {
        let stem = Path::new(file).file_stem().map_or(file.into(), |stem| stem.to_string_lossy());
        let catalogue = Catalogue { name: stem.into_owned(), sections: Vec::new() };
        let mut table = Table { catalogue, readings: Vec::new(), bad_cells: Vec::new() };
        let (mut skipped, mut refusal, mut mapped) = (Vec::new(), None, vec![false; options.maps.len()]);
        for grid in grids(bytes, file, options)? {
            match sheet::read(&grid, options, &mut mapped, &mut table) {
                Err(error @ ImportError::NotATable { .. }) => {
                    skipped.extend(grid.sheet.map(|sheet| format!("sheet '{sheet}' holds no section table")));
                    refusal.get_or_insert(error);
                }
                other => other?,
            }
        }
        let Some(first) = table.readings.first_mut() else {
            return Err(refusal.unwrap_or(ImportError::NotATable { file: file.to_owned(), cause: "it is empty" }));
        };
        if let Some(unused) = mapped.iter().position(|used| !used) {
            let headers = first.columns.iter().map(|column| column.header.clone());
            return Err(options.maps[unused].not_found(file, headers));
        }
        first.notes.extend(skipped);
        Ok(table)
    }

    /// The catalogue, if every cell was readable.
    pub fn into_catalogue(self) -> Result<Catalogue, ImportError> {
        if self.bad_cells.is_empty() {
            Ok(self.catalogue)
        } else {
            Err(ImportError::BadCells { cells: self.bad_cells })
        }
    }

    /// Drops the rows that have an unreadable cell, and returns those cells.
    pub fn skip_bad_rows(&mut self) -> Vec<BadCell> {
        let bad: std::collections::HashSet<_> =
            self.bad_cells.iter().map(|cell| (cell.file.as_str(), cell.line)).collect();
        let is_bad =
            |section: &Section| !bad.is_empty() && bad.contains(&(section.group.source().as_str(), section.line));
        self.catalogue.sections.retain(|section| !is_bad(section));
        std::mem::take(&mut self.bad_cells)
    }
}

fn grids(bytes: &[u8], file: &str, options: &ImportOptions) -> Result<Vec<Grid>, ImportError> {
    Limit::FileBytes.check(bytes.len(), file)?;
    if workbook::is_workbook(bytes) {
        workbook::grids(bytes, file, options.sheet.as_deref())
    } else {
        Ok(vec![text::Text::decode(bytes, file)?.grid(file)?])
    }
}

/// The name that messages and stored rows give a file.
pub(crate) fn file_name(path: &Path) -> String {
    if path == Path::new("-") { "stdin".to_owned() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`, up to the limit on a file's size.
pub(crate) fn read_file(path: &Path) -> Result<Vec<u8>, ImportError> {
    let file = file_name(path);
    let unreadable = |cause| ImportError::Unreadable { file: file.clone(), cause };
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        let opened = std::fs::File::open(path).map_err(unreadable)?;
        Limit::FileBytes.check(opened.metadata().map_or(0, |about| about.len()) as usize, &file)?;
        Box::new(opened)
    };
    let mut bytes = Vec::new();
    source.take(Limit::FileBytes.most() as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Limit::FileBytes.check(bytes.len(), &file)?;
    Ok(bytes)
}
