//! Output files, which appear whole or not at all, and never cost the user another file.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail, ensure};
use same_file::Handle;

use super::context::Context;

/// As many links as Linux follows before it calls them a loop.
const MOST_LINKS: usize = 40;
/// What SQLite adds to a database's name for the files that it keeps beside it.
const DATABASE_SUFFIXES: [&str; 4] = ["", "-journal", "-wal", "-shm"];

/// Other programs open a file with one of these endings as that format.
const TELLING_EXTENSIONS: [&str; 12] =
    ["pdf", "png", "jpg", "jpeg", "svg", "html", "docx", "md", "json", "csv", "dxf", "dwg"];

/// Where a path leads.
#[derive(PartialEq)]
enum Target {
    /// A file that the shell has opened for this program, such as `/dev/stdout` or `/dev/fd/3`.
    Descriptor(PathBuf),
    /// A place in a folder, with every link followed. Nothing need be there yet.
    Place(PathBuf),
}

impl Target {
    fn of(path: &Path) -> io::Result<Target> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MOST_LINKS {
            let (Some(folder), Some(name)) = (path.parent(), path.file_name()) else { return Ok(Target::Place(path)) };
            let folder = folder.canonicalize()?;
            let place = folder.join(name);
            if folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev")) {
                return Ok(Target::Descriptor(place));
            }
            match fs::read_link(&place) {
                Ok(next) => path = folder.join(next),
                Err(_) => return Ok(Target::Place(place)),
            }
        }
        Err(io::Error::other("its links go round in a circle"))
    }
}

/// The identity of a regular file. Pipes and devices are not opened, since that could block.
fn identity(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok()).flatten()
}

/// Whether writing to one path would overwrite the other, under any name or link.
fn is_same(path: &Path, other: &Path) -> bool {
    match (identity(path), identity(other)) {
        (Some(one), Some(another)) => one == another,
        _ if path.exists() || other.exists() => false,
        _ => Target::of(path).is_ok_and(|one| Target::of(other).is_ok_and(|another| one == another)),
    }
}

/// Refuses outputs, each given with its flag, that would replace one another, the database or one of the `inputs`.
pub fn check(outputs: &[(&str, Option<&Path>)], inputs: &[&Path], context: &Context) -> Result<()> {
    let outputs: Vec<(&str, &Path)> = outputs.iter().filter_map(|&(flag, path)| Some((flag, path?))).collect();
    for (at, &(flag, path)) in outputs.iter().enumerate() {
        let is_input = |input: &&Path| match input.to_str() {
            Some("-") => identity(path).is_some_and(|file| Handle::stdin().is_ok_and(|stdin| stdin == file)),
            _ => input.exists() && is_same(path, input),
        };
        let is_of_database = |database: PathBuf| {
            DATABASE_SUFFIXES.iter().any(|suffix| {
                let mut name = database.canonicalize().unwrap_or(database.clone()).into_os_string();
                name.push(suffix);
                is_same(path, name.as_ref())
            })
        };
        if inputs.iter().any(is_input) || context.database().is_some_and(is_of_database) {
            bail!("{} is an input of this command, and is never written over; name another file", path.display());
        }
        if let Some((earlier, _)) = outputs[..at].iter().find(|(_, other)| is_same(path, other)) {
            bail!("{earlier} and {flag} name the same file; give each its own");
        }
        let is_read_only = path.metadata().is_ok_and(|about| about.is_file() && about.permissions().readonly());
        ensure!(!is_read_only, "{} is read-only; name another file, or make it writable", path.display());
        misnaming(flag, path).into_iter().for_each(|warning| context.say("warning", warning));
    }
    Ok(())
}

/// A warning, if the file's name promises a format that the flag does not write.
fn misnaming(flag: &str, path: &Path) -> Option<String> {
    let written = match flag {
        "--svg" => "svg",
        "--dxf" => "dxf",
        "--report" => "html",
        "--output" => "csv",
        _ => return None,
    };
    let named = path.extension()?.to_str()?.to_ascii_lowercase();
    let advice = if named == "pdf" { "; open that in a browser, and print it to get a PDF" } else { "" };
    (named != written && TELLING_EXTENSIONS.contains(&named.as_str()))
        .then(|| format!("{flag} writes {}, so end the name in .{written}{advice}", written.to_uppercase()))
}

/// Writes a file that [`check`] has passed.
pub fn write(path: &Path, contents: &[u8]) -> Result<()> {
    let is_stream = |stream: io::Result<Handle>| identity(path).is_some_and(|file| stream.is_ok_and(|it| it == file));
    let attempt = || match Target::of(path)? {
        // A file that the shell has opened is written through the same stream, so that both keep their place in it.
        _ if is_stream(Handle::stdout()) => io::stdout().write_all(contents).and_then(|()| io::stdout().flush()),
        _ if is_stream(Handle::stderr()) => io::stderr().write_all(contents),
        Target::Place(place) if place.is_file() || !place.exists() => replace(&place, contents),
        Target::Descriptor(place) | Target::Place(place) => {
            OpenOptions::new().append(true).open(place)?.write_all(contents)
        }
    };
    match attempt() {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.with_context(|| format!("cannot write {}", path.display())),
    }
}

/// Writes beside the place and renames.
fn replace(place: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = place.metadata().ok();
    if existing.is_some() {
        // A rename asks only the folder's permission, and would replace a file that belongs to someone else.
        OpenOptions::new().append(true).open(place)?;
    }
    // Made like any other file, so that it has the usual permissions and not a temporary file's.
    let mut file = tempfile::Builder::new().make_in(place.parent().unwrap_or(place), |name| File::create_new(name))?;
    file.write_all(contents)?;
    if let Some(about) = existing {
        file.as_file().set_permissions(about.permissions())?;
    }
    file.as_file().sync_all()?;
    file.persist(place).map(drop).map_err(|failure| failure.error)
}
