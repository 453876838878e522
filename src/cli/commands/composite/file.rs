//! The flags that read a composite section from a file.

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::Args;
use sectio::{Composite, InputFile};

use super::Lookup;
use crate::cli::context::Context;
use crate::cli::remedies::explained;

#[derive(Args)]
pub struct FileFlags {
    /// A TOML file of parts, instead of a base section
    #[arg(long, conflicts_with = "name")]
    file: Option<PathBuf>,
}

impl FileFlags {
    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    pub fn read(&self, path: &Path, lookup: Lookup, context: &Context) -> Result<Composite> {
        let InputFile { bytes, name: file, .. } = InputFile::read(path)?;
        let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
        let text = if is_damaged { encoding_rs::WINDOWS_1252.decode(&bytes).0 } else { text };
        let lookup = |name: &str| lookup(name).map_err(|error| explained(&error));
        let composite = Composite::from_toml(&text, &file, context.units(), lookup)?;
        let units = context.units().map_or(composite.units(), Into::into);
        Ok(composite.in_units(units))
    }
}
