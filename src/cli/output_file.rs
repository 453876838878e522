//! Output files, which appear whole or not at all.

use std::io::Write;
use std::path::Path;

use anyhow::{Context as _, Result, bail};

use super::Context;

/// Refuses an output that would replace the database or one of the command's `inputs`.
pub fn check(path: &Path, inputs: &[&Path], context: &Context) -> Result<()> {
    let is_same =
        |other: &Path| path.canonicalize().is_ok_and(|path| other.canonicalize().is_ok_and(|other| path == other));
    if inputs.iter().copied().chain(context.database().as_deref()).any(is_same) {
        bail!("{} is an input of this command, and is never written over; name another file", path.display());
    }
    Ok(())
}

/// Writes beside the target and renames.
pub fn write(path: &Path, contents: &[u8], context: &Context) -> Result<()> {
    check(path, &[], context)?;
    let attempt = || -> std::io::Result<()> {
        // A link stays a link, and a device or a pipe is written to, not replaced.
        let target = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|about| !about.is_file()) {
            return std::fs::write(path, contents);
        }
        // Made like any other file, so that it has the usual permissions and not a temporary file's.
        let mut file = tempfile::Builder::new()
            .make_in(target.parent().unwrap_or(&target), |name| std::fs::File::create_new(name))?;
        file.write_all(contents)?;
        existing.map_or(Ok(()), |about| file.as_file().set_permissions(about.permissions()))?;
        file.as_file().sync_all()?;
        file.persist(&target).map(drop).map_err(|failure| failure.error)
    };
    attempt().with_context(|| format!("cannot write {}", path.display()))
}
