//! A document as plain text. The only user of prettytable.

use std::io::{self, Write};

use prettytable::format::{Alignment, FormatBuilder};
use prettytable::{Cell, Row, Table};
use unicode_width::UnicodeWidthStr;

use super::document::{Block, Document, Grid};
use crate::audit::Severity;
use crate::import::printable;

const GUTTER: usize = 2;
/// Sentences wrap here when the output is no terminal.
const PAGE_WIDTH: usize = 80;

/// What is known of where the text goes.
#[derive(Clone, Copy, Debug, Default)]
pub struct Terminal {
    /// `None` for a file or a pipe, where a table's row always stays on one line.
    pub width: Option<usize>,
    pub has_colour: bool,
}

impl Terminal {
    fn painted(self, text: &str, code: &str) -> String {
        if self.has_colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
    }

    fn wrapped(self, text: &str, indent: &str, hanging: &str) -> String {
        let options = textwrap::Options::new(self.width.unwrap_or(PAGE_WIDTH).min(110))
            .initial_indent(indent)
            .subsequent_indent(hanging);
        textwrap::fill(&printable(text), options.word_splitter(textwrap::WordSplitter::NoHyphenation))
    }

    pub(super) fn write(self, document: &Document, out: &mut impl Write) -> io::Result<()> {
        let mut previous: Option<&Block> = None;
        for block in &document.blocks {
            if !matches!(
                (previous, block),
                (None, _) | (Some(Block::Heading(_)), Block::Text(_) | Block::Table(_) | Block::Fixed(_))
            ) {
                writeln!(out)?;
            }
            match block {
                Block::Heading(text) => writeln!(out, "{}", self.painted(&self.wrapped(text, "", "  "), "1"))?,
                Block::Text(lines) => {
                    lines.iter().try_for_each(|line| writeln!(out, "{}", self.wrapped(line, "", "  ")))?
                }
                Block::Fixed(lines) => {
                    lines.iter().try_for_each(|line| writeln!(out, "{}", printable(line).trim_end()))?
                }
                Block::Table(grid) => self.write_table(grid, out)?,
                Block::Finding { severity, title, place, message } => {
                    let label =
                        self.painted(severity.name(), if *severity == Severity::Error { "1;31" } else { "1;33" });
                    writeln!(out, "{label}: {}\n  --> {}", self.painted(&printable(title), "1"), printable(place))?;
                    message.iter().try_for_each(|line| writeln!(out, "{}", self.wrapped(line, "  ", "  ")))?;
                }
            }
            previous = Some(block);
        }
        Ok(())
    }

    /// Narrows the columns of words to fit. If that is not enough, the columns go on in further tables.
    fn write_table(self, grid: &Grid, out: &mut impl Write) -> io::Result<()> {
        let texts = |at: usize| grid.columns[at].title.iter().chain(grid.rows.iter().map(move |row| &row[at]));
        let mut widths: Vec<usize> = (0..grid.columns.len())
            .map(|at| texts(at).map(|text| printable(text).width()).max().unwrap_or(0))
            .collect();
        let total = |widths: &[usize]| widths.iter().map(|width| width + GUTTER).sum::<usize>() - GUTTER;
        let longest_word =
            |at: usize| texts(at).flat_map(|text| text.split(' ')).map(UnicodeWidthStr::width).max().unwrap_or(0);
        let least = |at: usize| {
            if grid.columns[at].is_numeric || (at == 0 && self.width.is_none()) {
                widths[at]
            } else {
                longest_word(at)
                    .max(self.width.map_or(22, |room| room.saturating_sub(40).clamp(10, 22)))
                    .min(widths[at])
            }
        };
        let least: Vec<usize> = (0..widths.len()).map(least).collect();
        let room = self.width.unwrap_or(PAGE_WIDTH);
        while total(&widths) > room && (total(&least) <= room || self.width.is_some()) {
            let Some(widest) = (0..widths.len()).filter(|&at| widths[at] > least[at]).max_by_key(|&at| widths[at])
            else {
                break;
            };
            widths[widest] -= 1;
        }
        let mut pages = vec![vec![0]];
        for at in 1..widths.len() {
            let fits = |page: &Vec<usize>| {
                page.len() == 1
                    || self.width.is_none_or(|room| {
                        page.iter().map(|&it| widths[it] + GUTTER).sum::<usize>() + widths[at] <= room
                    })
            };
            match pages.last_mut().filter(|page| fits(page)) {
                Some(page) => page.push(at),
                None => pages.push(vec![0, at]),
            }
        }
        for (number, page) in pages.iter().enumerate() {
            let cell = |at: usize, text: &str| {
                let text = printable(text);
                let text = if text.width() > widths[at] { textwrap::fill(&text, widths[at]).into() } else { text };
                Cell::new_align(&text, if grid.columns[at].is_numeric { Alignment::RIGHT } else { Alignment::LEFT })
            };
            let mut table = Table::new();
            table.set_format(FormatBuilder::new().padding(0, GUTTER).build());
            for line in 0..grid.columns.iter().map(|column| column.title.len()).max().unwrap_or(0) {
                table.add_row(Row::new(
                    page.iter()
                        .map(|&at| cell(at, grid.columns[at].title.get(line).map_or("", String::as_str)))
                        .collect(),
                ));
            }
            table.add_row(Row::new(page.iter().map(|&at| Cell::new(&"-".repeat(widths[at]))).collect()));
            for row in &grid.rows {
                table.add_row(Row::new(page.iter().map(|&at| cell(at, &row[at])).collect()));
            }
            out.write_all(if number > 0 { b"\n" } else { b"" })?;
            table
                .to_string()
                .lines()
                .map(str::trim_end)
                .filter(|line| !line.is_empty())
                .try_for_each(|line| writeln!(out, "{line}"))?;
        }
        Ok(())
    }
}
