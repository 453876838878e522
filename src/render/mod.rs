//! Results as tables, JSON, CSV, Markdown, SVG and HTML.

mod audit;
mod audit_page;
mod composite;
mod composite_data;
mod diff;
mod document;
mod drawing;
mod figures;
mod fix;
mod html;
mod inventory;
mod list;
mod markdown;
mod plot;
mod reading;
mod reinforce;
mod selection;
mod show;
mod sketch;
mod steps;
mod svg;
mod terminal;
mod working;

use std::io::{self, Write};

pub use audit::AuditReport;
pub use composite::{CompositeReport, Loads};
pub use diff::DiffReport;
pub use document::{Document, Grid};
pub use drawing::section_drawing;
pub use fix::{corrected_catalogue, corrected_file};
pub use inventory::{CatalogueList, MaterialList, Removal};
pub use list::SectionList;
pub use reading::{ReadingReport, shared_names};
pub use reinforce::ReinforceReport;
pub use selection::SelectionReport;
pub use show::SectionDetails;
pub use terminal::Terminal;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Json,
    Csv,
    Markdown,
}

/// A result that can be written in every format.
pub trait Report {
    /// For people.
    fn document(&self) -> Document;
    /// One flat table, with nothing rounded.
    fn records(&self) -> Grid;
    fn json(&self) -> impl serde::Serialize;

    fn write(&self, format: Format, terminal: Terminal, out: &mut impl Write) -> io::Result<()> {
        match format {
            Format::Table => terminal.write(&self.document(), out),
            Format::Markdown => markdown::write(&self.document(), out),
            Format::Csv => self.records().write_csv(out),
            Format::Json => {
                serde_json::to_writer_pretty(TerminalSafe(&mut *out), &self.json())?;
                writeln!(out)
            }
        }
    }
}

/// Escapes the control characters that JSON lets through and terminals act on. serde_json writes whole characters.
struct TerminalSafe<W>(W);

impl<W: Write> Write for TerminalSafe<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if bytes.iter().all(|&byte| byte < 0x7f) {
            return self.0.write(bytes);
        }
        for c in String::from_utf8_lossy(bytes).chars() {
            if c.is_control() && c > '~' { write!(self.0, "\\u{:04x}", u32::from(c)) } else { write!(self.0, "{c}") }?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Text for standard error, with the control characters that a user's file may hold spelled out.
pub fn printable(text: &str) -> String {
    text.lines().map(crate::import::printable).collect::<Vec<_>>().join("\n")
}

/// The bytes of a file, or of standard input for `-`, and the name that messages give it.
pub fn read_input(path: &std::path::Path) -> Result<(Vec<u8>, String), crate::ImportError> {
    Ok((crate::import::read_file(path)?, crate::import::file_name(path)))
}
