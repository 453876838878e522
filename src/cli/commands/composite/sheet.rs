//! The flags that write a composite section's drawing and calculation sheet.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use sectio::Caveat;

use crate::cli::output_file;
use crate::cli::reports::composite::CompositeReport;

#[derive(Args)]
pub struct SheetFlags {
    /// Draw the section to scale
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write a printable HTML page with the drawing, steps, results and a stress diagram
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
}

impl SheetFlags {
    /// Each file that may be written, with its flag.
    pub fn outputs(&self) -> [(&'static str, Option<&Path>); 2] {
        [("--svg", self.svg.as_deref()), ("--report", self.report.as_deref())]
    }

    pub fn write(&self, report: &CompositeReport, caveats: &[Caveat]) -> Result<()> {
        if let Some(path) = &self.svg {
            output_file::write(path, report.drawing(caveats).as_bytes())?;
        }
        if let Some(path) = &self.report {
            output_file::write(path, report.page(caveats)?.as_bytes())?;
        }
        Ok(())
    }
}
