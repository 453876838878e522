//! A sheet of text cells, whatever file it came from.

use std::collections::BTreeSet;

use super::ImportError;
use super::error::Limit;

struct Row {
    line: u32,
    first_cell: u32,
}

/// All the text is in one string, so that a large table costs little more than its file. Empty rows are left out.
#[derive(Default)]
pub(super) struct Grid {
    pub file: String,
    pub sheet: Option<String>,
    /// What separated the cells; `None` for a workbook.
    pub delimiter: Option<u8>,
    /// The columns of a workbook that hold true numbers with decimals, which arrive with a point.
    pub typed_columns: BTreeSet<usize>,
    text: String,
    cell_ends: Vec<u32>,
    rows: Vec<Row>,
    filled: usize,
}

impl Grid {
    pub fn new(file: &str, sheet: Option<&str>, delimiter: Option<u8>) -> Grid {
        Grid { file: file.to_owned(), sheet: sheet.map(str::to_owned), delimiter, ..Grid::default() }
    }

    pub fn push_row<'a>(&mut self, line: u32, cells: impl Iterator<Item = &'a str>) -> Result<(), ImportError> {
        let (first_cell, length) = (self.cell_ends.len(), self.text.len());
        for (column, cell) in cells.enumerate() {
            let cell = cell.trim_matches(|c: char| c.is_whitespace() || c == '\u{feff}' || c == '\u{200b}');
            // Spreadsheets pad rows with thousands of empty cells.
            if column < Limit::Columns.most() || !cell.is_empty() {
                Limit::Columns.check(column + 1, &self.file)?;
                Limit::CellBytes.check(cell.len(), &self.file)?;
                self.filled += usize::from(!matches!(cell, "" | "-" | "–"));
                self.text.push_str(cell);
                self.cell_ends.push(self.text.len() as u32);
            }
        }
        if self.text.len() == length {
            self.cell_ends.truncate(first_cell);
            return Ok(());
        }
        self.rows.push(Row { line, first_cell: first_cell as u32 });
        Limit::Rows.check(self.rows.len(), &self.file)?;
        Limit::UnpackedBytes.check(self.text.len(), &self.file)?;
        Limit::FilledCells.check(self.filled, &self.file)?;
        Limit::Cells.check(self.cell_ends.len(), &self.file)
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The row's line in the file, from 1.
    pub fn line(&self, row: usize) -> u32 {
        self.rows[row].line
    }

    pub fn width(&self, row: usize) -> usize {
        let end = self.rows.get(row + 1).map_or(self.cell_ends.len(), |next| next.first_cell as usize);
        end - self.rows[row].first_cell as usize
    }

    /// Empty past the end of the row.
    pub fn cell(&self, row: usize, column: usize) -> &str {
        if column >= self.width(row) {
            return "";
        }
        let index = self.rows[row].first_cell as usize + column;
        let start = index.checked_sub(1).map_or(0, |before| self.cell_ends[before]);
        &self.text[start as usize..self.cell_ends[index] as usize]
    }

    pub fn cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        (0..self.width(row)).map(move |column| self.cell(row, column))
    }

    pub fn filled_cells(&self, row: usize) -> impl Iterator<Item = &str> + Clone {
        self.cells(row).filter(|cell| !cell.is_empty())
    }

    /// The file, and the sheet if it is a workbook.
    pub fn source(&self) -> String {
        crate::catalogue::source_name(&self.file, self.sheet.as_deref())
    }
}
