//! Delimited text to a grid: its separator, and what is no text at all.

use std::borrow::Cow;

use super::encoding::{Decoded, TextEncoding, decode};
use super::grid::{Cell, Grid};
use super::note::{Places, SourceNote};
use super::records::{QuoteDoubt, Records};
use crate::import::error::{ImportError, Limit};

/// On a tie the later one wins.
const DELIMITERS: &[u8] = b",|;\t";
/// How much of a file is tried with each separator.
const TRIED_BYTES: usize = 100_000;
const TRIED_ROWS: usize = 60;

pub(crate) struct Text<'a> {
    pub content: Cow<'a, str>,
    pub delimiter: u8,
    encoding_note: Option<SourceNote>,
}

impl<'a> Text<'a> {
    /// The right separator is the one that turns the top of the file into the grid with the best `header_score`.
    pub fn decode(
        bytes: &'a [u8],
        file: &str,
        encoding: Option<TextEncoding>,
        header_score: fn(&Grid) -> usize,
    ) -> Result<Text<'a>, ImportError> {
        let Decoded { text: content, note: encoding_note } = decode(bytes, encoding);
        if is_binary(&content) {
            return Err(ImportError::NotATable { file: file.to_owned(), cause: "it is neither text nor a workbook" });
        }
        let top =
            &content[..(0..=content.len().min(TRIED_BYTES)).rfind(|&at| content.is_char_boundary(at)).unwrap_or(0)];
        let merit = |&delimiter: &u8| {
            let mut grid = Grid::new(file, None, Some(delimiter));
            for record in Records::new(top, delimiter) {
                let fits = grid.push_row(record.line, record.cells.iter().map(|it| Cell::text(it))).is_ok();
                if !fits || grid.height() >= TRIED_ROWS {
                    break;
                }
            }
            (header_score(&grid), (0..grid.height()).map(|row| grid.width(row)).sum::<usize>())
        };
        let present: Vec<u8> = DELIMITERS.iter().copied().filter(|byte| top.as_bytes().contains(byte)).collect();
        let delimiter =
            if let [only] = present[..] { only } else { present.into_iter().max_by_key(merit).unwrap_or(b',') };
        Ok(Text { content, delimiter, encoding_note })
    }

    pub fn records(&self) -> Records<'_> {
        Records::new(&self.content, self.delimiter)
    }

    pub fn grid(&self, file: &str) -> Result<Grid, ImportError> {
        let longest = self.content.split(['\n', '\r']).map(str::len).max().unwrap_or(0);
        Limit::LineBytes.check(longest, file)?;
        let mut grid = Grid::new(file, None, Some(self.delimiter));
        let (mut left_open, mut row_like) = (Places::default(), Places::default());
        for record in self.records() {
            grid.push_row(record.line, record.cells.iter().map(|it| Cell::text(it)))?;
            match record.doubt {
                Some(QuoteDoubt::LeftOpen) => left_open.add(record.line),
                Some(QuoteDoubt::ResemblesRows) => row_like.add(record.line),
                None => {}
            }
        }
        grid.notes.extend(self.encoding_note.clone());
        grid.notes.extend(left_open.noted(SourceNote::OpenQuotes));
        grid.notes.extend(row_like.noted(SourceNote::RowLikeQuotes));
        Ok(grid)
    }
}

/// Whether control characters abound at the top. NULs that pad the end of a cell, as databases leave them, do not count.
fn is_binary(content: &str) -> bool {
    const LOOKED_AT: usize = 4096;
    const STRAYS_ALLOWED: usize = 8;
    let top = &content.as_bytes()[..content.len().min(LOOKED_AT)];
    let is_padding = |pair: &[u8]| pair[0] == 0 && (b"\0\r\n\" ".contains(&pair[1]) || DELIMITERS.contains(&pair[1]));
    top.windows(2).filter(|pair| pair[0] < b'\t' && !is_padding(pair)).count() > STRAYS_ALLOWED
}
