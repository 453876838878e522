//! Runs the stages over each sheet of a file.

use std::path::Path;

use super::error::{ImportError, Limit};
use super::flag::Flag;
use super::input_file::InputFile;
use super::layout::sheet::Layout;
use super::layout::{account, header};
use super::options::ImportOptions;
use super::source::grid::Grid;
use super::source::no_value;
use super::source::note::SourceNote;
use super::source::text::Text;
use super::source::workbook::{self, Sheets};
use super::table::Table;
use super::{describe, infer, rows};

impl Table {
    /// Reads a CSV, TSV, xlsx, xls or ods file.
    pub fn open(path: impl AsRef<Path>, options: &ImportOptions) -> Result<Table, ImportError> {
        let file = InputFile::read(path)?;
        Table::parse(&file.bytes, &file.name, options)
    }

    /// Reads the contents of a file; `file` names it in messages.
    pub fn parse(bytes: &[u8], file: &str, options: &ImportOptions) -> Result<Table, ImportError> {
        let stem = Path::new(file).file_stem().map_or(file.into(), |stem| stem.to_string_lossy());
        let mut table = Table::empty(stem.into_owned());
        let Sheets { grids, hidden } = sheets(bytes, file, options)?;
        let (mut skipped, mut refusal, mut mapped) = (Vec::new(), None, vec![false; options.maps.len()]);
        for mut grid in grids {
            no_value::clear_marks(&mut grid, &options.no_values);
            match read_sheet(&grid, options, &mut mapped, &mut table) {
                Err(error @ ImportError::NotATable { .. }) => {
                    refusal.get_or_insert_with(|| blame_formulas(error, &grid));
                    skipped.extend(grid.sheet.map(SourceNote::SheetWithoutTable));
                }
                other => other?,
            }
        }
        let Some(first) = table.readings.first_mut() else { return Err(no_table(file, refusal, &hidden)) };
        if let Some(unused) = mapped.iter().position(|used| !used) {
            let headers = first.columns.iter().map(|column| column.header.clone());
            return Err(options.maps[unused].not_found(file, headers));
        }
        skipped.extend(hidden.into_iter().map(SourceNote::HiddenSheet));
        skipped.iter().for_each(|note| first.add(note));
        Ok(table)
    }
}

/// Adds the sheet's sections, reading and bad cells to `table`. `mapped` records which of the options' maps found
/// their column.
fn read_sheet(grid: &Grid, options: &ImportOptions, mapped: &mut [bool], table: &mut Table) -> Result<(), ImportError> {
    let layout = Layout::find(grid, options, mapped)?;
    account::check_units(&layout.header, &layout.body)?;
    let outcomes = infer::outcomes(&layout, options)?;
    rows::read(&layout, &outcomes, table)?;
    table.readings.push(describe::reading(&layout, &outcomes, options));
    Ok(())
}

fn sheets(bytes: &[u8], file: &str, options: &ImportOptions) -> Result<Sheets, ImportError> {
    Limit::FileBytes.check(bytes.len(), file)?;
    if workbook::is_workbook(bytes) {
        return workbook::read(bytes, file, options.sheet.as_deref());
    }
    let grid = Text::decode(bytes, file, options.encoding, header::best_score)?.grid(file)?;
    Ok(Sheets { grids: vec![grid], hidden: Vec::new() })
}

/// A sheet whose formulas have no values may hold a table once they have.
fn blame_formulas(refusal: ImportError, grid: &Grid) -> ImportError {
    match grid.notes.iter().find(|note| matches!(note, SourceNote::UncalculatedFormulas(_))) {
        Some(note) => ImportError::Workbook { file: grid.source(), cause: note.to_string() },
        None => refusal,
    }
}

/// Why nothing was read. `refusal` is that of the first sheet.
fn no_table(file: &str, refusal: Option<ImportError>, hidden: &[String]) -> ImportError {
    let file = file.to_owned();
    match hidden.first() {
        Some(sheet) => ImportError::InDoubt {
            file,
            doubt: format!("no visible sheet holds a section table, and sheet '{sheet}' is hidden"),
            flag: format!("{} '{sheet}'", Flag::Sheet),
        },
        None => refusal.unwrap_or(ImportError::NotATable { file, cause: "it is empty" }),
    }
}
