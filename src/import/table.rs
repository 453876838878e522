//! The sections of a file, with the cells that could not be read.

use std::collections::{HashMap, HashSet};

use super::error::{BadCell, ImportError};
use super::reading::Reading;
use crate::catalogue::{Catalogue, Section};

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
    pub(super) fn empty(name: String) -> Table {
        let catalogue = Catalogue { name, sections: Vec::new() };
        Table { catalogue, readings: Vec::new(), bad_cells: Vec::new(), unlisted: UnlistedCells::default() }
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
    pub(super) fn add_bad_row(
        &mut self,
        source: &str,
        line: u32,
        count: usize,
        describe: impl FnOnce() -> Vec<BadCell>,
    ) {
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
