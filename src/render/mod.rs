//! Results as tables, JSON, CSV, Markdown, SVG and HTML.

mod audit;
mod audit_page;
pub mod caveats;
mod composite;
mod composite_data;
mod diff;
mod document;
mod drawing;
mod figures;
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

use crate::Caveat;

pub use audit::AuditReport;
pub use composite::{CompositeReport, Loads};
pub use diff::DiffReport;
pub use document::{Document, Grid};
pub use drawing::section_drawing;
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
    fn document(&self) -> Document<'_>;
    /// One flat table, with nothing rounded.
    fn records(&self) -> Grid<'_>;
    fn json(&self) -> impl serde::Serialize;

    /// The one section that the whole report is about, if there is one.
    fn subject(&self) -> Option<String> {
        None
    }

    /// Warnings are left out of a table, since standard error has them.
    fn write(&self, remarks: Remarks, format: Format, terminal: Terminal, out: &mut impl Write) -> io::Result<()> {
        let document_with = |is_wanted: fn(&Caveat) -> bool| {
            let (mut document, subject) = (self.document(), self.subject());
            let wanted = remarks.caveats.iter().filter(|caveat| is_wanted(caveat));
            document.text(wanted.map(|caveat| caveats::sentence(caveat, subject.as_deref())));
            document
        };
        match format {
            Format::Table => terminal.write(&document_with(|caveat| !caveat.cause.is_warning()), out),
            Format::Markdown => markdown::write(&document_with(|_| true), out),
            Format::Csv => caveats::with_column(self.records(), remarks.caveats).write_csv(out),
            Format::Json => {
                let caveats = remarks.caveats.iter().map(caveats::json).collect();
                let whole = WithRemarks { report: self.json(), caveats, notes: remarks.notes };
                serde_json::to_writer_pretty(TerminalSafe(&mut *out), &whole)?;
                writeln!(out)
            }
        }
    }
}

/// What goes with a report in every format.
#[derive(Clone, Copy)]
pub struct Remarks<'a> {
    pub caveats: &'a [Caveat],
    /// What has been said on standard error of how names and files were understood.
    pub notes: &'a [String],
}

#[derive(serde::Serialize)]
struct WithRemarks<'a, R> {
    #[serde(flatten)]
    report: R,
    caveats: Vec<serde_json::Value>,
    notes: &'a [String],
}

/// A JSON array that is made one item at a time, so that a long list needs little memory.
struct Streamed<I>(I);

impl<I: Iterator<Item: serde::Serialize> + Clone> serde::Serialize for Streamed<I> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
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
    crate::InputFile::read(path).map(|file| (file.bytes, file.name))
}
