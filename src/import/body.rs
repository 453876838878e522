//! The rows below the header that hold sections, with ditto marks and merged cells written out.

use super::cell::{self, Unreadable, is_ditto, looks_numeric, means_no_value};
use super::header::{self, Header};
use super::heading::{Purpose, words_of};
use super::{DecimalMark, Grid};
use crate::catalogue::{Designation, median, sample};

pub(super) struct Body<'a> {
    pub grid: &'a Grid,
    /// The grid's rows that hold sections. Everywhere else a row is a position in this list.
    rows: Vec<usize>,
    /// Lines below the header that hold something else.
    pub skipped: Vec<u32>,
    /// How many cells most rows have.
    pub usual_width: usize,
    /// By column, where some cells repeat the one above.
    written_out: Vec<Option<Vec<&'a str>>>,
}

impl<'a> Body<'a> {
    pub fn new(grid: &'a Grid, header: &Header) -> Body<'a> {
        let is_figure = |column: usize| header.headings.get(column).is_some_and(|it| it.purpose == Purpose::Figure);
        let figure_columns = (0..header.headings.len()).filter(|&column| is_figure(column)).count();
        let holds_section = |row: usize| {
            let first = grid.filled_cells(row).next().unwrap_or("");
            let figures = || grid.cells(row).enumerate().filter(|&(column, _)| is_figure(column)).map(|(_, cell)| cell);
            let numbers = figures().filter(|cell| looks_numeric(cell) || is_ditto(cell)).take(3).count();
            let is_prose =
                || first.starts_with(['#', '*', '©']) || first.contains(": ") || first.split(' ').count() > 6;
            let repeats_header = || header.rows.clone().any(|top| grid.filled_cells(top).eq(grid.filled_cells(row)));
            match numbers {
                0 if header::holds_units(grid, row) => false,
                _ if is_summary(first) || first.starts_with("# ") || repeats_header() => false,
                0 => {
                    // A row of words in every column is a section with unreadable cells, or another table's header.
                    let words = figures().filter(|cell| !means_no_value(cell)).count();
                    let is_named = header.is_own_layout
                        && grid.filled_cells(row).filter(|cell| !means_no_value(cell)).count() > 1
                        && grid.width(row) >= figure_columns;
                    (is_named || (2 * words > figure_columns && words > 1) || header::score(grid, row) > 2)
                        && !is_prose()
                }
                1 | 2 => figure_columns <= numbers || !is_prose(),
                _ => true,
            }
        };
        let (rows, skipped): (Vec<usize>, Vec<usize>) =
            (header.rows.end..grid.height()).partition(|&row| holds_section(row));
        let skipped = skipped.into_iter().map(|row| grid.line(row)).collect();
        let usual_width = median(sample(&rows, 101).map(|&row| grid.width(row) as f64)).unwrap_or(0.0) as usize;
        let mut body = Body { grid, rows, skipped, usual_width, written_out: vec![None; header.headings.len()] };
        for column in 0..header.headings.len() {
            if !header.is_own_layout && (0..body.len()).any(|row| is_ditto(body.text(row, column))) {
                body.repeat_where(column, |_, text| is_ditto(text));
            }
        }
        body
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn line(&self, row: usize) -> u32 {
        self.grid.line(self.rows[row])
    }

    /// How many cells the file gives the row.
    pub fn width(&self, row: usize) -> usize {
        self.grid.width(self.rows[row])
    }

    pub fn text(&self, row: usize, column: usize) -> &'a str {
        match self.written_out.get(column) {
            Some(Some(texts)) => texts[row],
            _ => self.grid.cell(self.rows[row], column),
        }
    }

    /// The cell that shows a row of delimited text to be split wrongly.
    pub fn malformed(&self, row: usize, header_width: usize) -> Option<(usize, Unreadable)> {
        let delimiter = self.grid.delimiter?;
        let cells = || self.grid.cells(self.rows[row]).enumerate();
        let swallows_rows = |text: &str| {
            text.contains(['\n', '\r']) && text.bytes().filter(|&it| it == delimiter).count() + 1 >= self.usual_width
        };
        let surplus = cells()
            .skip(header_width)
            .find(|(_, text)| !text.is_empty())
            .map(|(column, _)| (column, Unreadable::Surplus));
        surplus.or_else(|| {
            cells()
                .find(|(_, text)| text.len() >= self.usual_width && swallows_rows(text))
                .map(|(column, _)| (column, Unreadable::OpenQuote))
        })
    }

    /// Some of the column's cells that have a value, from all over it.
    pub fn examples(&self, column: usize) -> Vec<&'a str> {
        let rows: Vec<usize> = (0..self.len()).step_by(self.len() / 2000 + 1).collect();
        let filled: Vec<&str> =
            rows.iter().map(|&row| self.text(row, column)).filter(|it| !means_no_value(it)).collect();
        sample(&filled, 60).copied().collect()
    }

    /// Gives the cells that `repeats` picks the text of the cell above.
    pub fn repeat_where(&mut self, column: usize, repeats: impl Fn(usize, &str) -> bool) {
        let mut texts: Vec<&str> = (0..self.len()).map(|row| self.text(row, column)).collect();
        for row in 1..texts.len() {
            if repeats(row, texts[row]) {
                texts[row] = texts[row - 1];
            }
        }
        self.written_out[column] = Some(texts);
    }

    /// Sets aside figure columns that hold words, and a second half that repeats the first in other units. Returns
    /// a warning if such a half holds something else.
    pub fn check_headings(&self, header: &mut Header) -> Option<String> {
        let headings = &mut header.headings;
        for (column, heading) in
            headings.iter_mut().enumerate().filter(|(_, it)| it.purpose == Purpose::Figure && !it.is_fixed)
        {
            let examples = self.examples(column);
            let is_number = |text: &&&str| {
                looks_numeric(text) || text.starts_with(['#', '"']) || cell::read(text, None) == Err(Unreadable::Date)
            };
            if 2 * examples.iter().filter(is_number).count() < examples.len() {
                heading.purpose = Purpose::Unknown;
            }
        }
        // pandas marks a repeated header with `.1`.
        let plain = |column: usize| headings[column].text.trim_end_matches(".1");
        let earlier =
            |column: usize| (0..column).find(|&other| !plain(column).is_empty() && plain(other) == plain(column));
        let is_label =
            |column: usize| matches!(headings[column].purpose, Purpose::Name | Purpose::Aliases | Purpose::Label);
        let start = (0..headings.len()).find(|&column| is_label(column) && earlier(column).is_some())?;
        let twins: Vec<[usize; 2]> =
            (start..headings.len()).filter_map(|column| Some([earlier(column)?, column])).collect();
        let is_converted = |twin: &[usize; 2]| {
            let value = |row, column| cell::read(self.text(row, column), Some(DecimalMark::Point)).ok().flatten();
            let ratio = |row| Some(value(row, twin[0])?.printed.value / value(row, twin[1])?.printed.value);
            let ratio = median((0..self.len().min(50)).filter_map(ratio));
            ratio.is_some_and(|ratio| {
                [25.4f64, 645.16].iter().any(|factor| (ratio.ln().abs() - factor.ln()).abs() < 0.03)
            })
        };
        let is_second_half = twins.iter().any(is_converted);
        if twins.len() < 3 {
            return None;
        }
        for (column, heading) in headings.iter_mut().enumerate().skip(start).filter(|(_, it)| !it.is_fixed) {
            let holds_names = self
                .examples(column)
                .iter()
                .all(|text| !looks_numeric(text) || Designation::parse(text).sizes.len() > 1);
            let is_name = matches!(heading.purpose, Purpose::Name | Purpose::Aliases | Purpose::Label) && holds_names;
            heading.purpose = if is_second_half && is_name { Purpose::Aliases } else { Purpose::Ignored };
        }
        let warning =
            format!("the columns from number {} on look like a second table, and were not read as sections", start + 1);
        (!is_second_half).then_some(warning)
    }
}

fn is_summary(first_cell: &str) -> bool {
    const WORDS: [&str; 9] =
        ["total", "totals", "subtotal", "sum", "summe", "gesamt", "average", "mean", "grand total"];
    let may_be = (3..13).contains(&first_cell.len()) && !first_cell.contains(|c: char| c.is_ascii_digit());
    may_be && WORDS.contains(&words_of(first_cell).trim())
}
