//! xlsx, xls and ods workbooks.

use std::io::{Cursor, Read};

use calamine::{Data, Ods, Reader, Xls, XlsOptions, Xlsx};

use super::{Grid, ImportError, Limit};
use crate::units::without_noise;

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0";

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub(super) fn grids(bytes: &[u8], file: &str, only: Option<&str>) -> Result<Vec<Grid>, ImportError> {
    let book = Workbook { file, only };
    if bytes.starts_with(COMPOUND_FILE) {
        let mut options = XlsOptions::default();
        options.max_cells = Limit::FilledCells.most();
        book.dense(Xls::new_with_options(Cursor::new(bytes), options))
    } else if let Some(content) = book.unpack(bytes)? {
        Limit::FilledCells.check(ods_extent(&content), file)?;
        drop(content);
        book.dense(Ods::new(Cursor::new(bytes)))
    } else {
        book.streamed(bytes)
    }
}

struct Workbook<'a> {
    file: &'a str,
    only: Option<&'a str>,
}

impl Workbook<'_> {
    fn broken(&self, cause: impl ToString) -> ImportError {
        ImportError::Workbook { file: self.file.to_owned(), cause: cause.to_string() }
    }

    /// Measures what the archive really unpacks to, whatever it declares. Returns the content of an ods file.
    fn unpack(&self, bytes: &[u8]) -> Result<Option<String>, ImportError> {
        let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|error| self.broken(error))?;
        let declared = archive.decompressed_size().unwrap_or(0);
        Limit::UnpackedBytes.check(declared.try_into().unwrap_or(usize::MAX), self.file)?;
        let mut total = 0;
        for index in 0..archive.len() {
            let entry = archive.by_index(index).map_err(|error| self.broken(error))?;
            let mut allowed = entry.take((Limit::UnpackedBytes.most() - total) as u64 + 1);
            total += std::io::copy(&mut allowed, &mut std::io::sink()).map_err(|error| self.broken(error))? as usize;
            Limit::UnpackedBytes.check(total, self.file)?;
        }
        let content = archive.by_name("content.xml").ok().map(std::io::read_to_string);
        content.transpose().map_err(|error| self.broken(error))
    }

    fn chosen(&self, sheets: Vec<String>) -> Result<Vec<String>, ImportError> {
        let Some(only) = self.only else { return Ok(sheets) };
        let numbered = || sheets.get(only.parse::<usize>().ok()?.checked_sub(1)?);
        match sheets.iter().find(|sheet| sheet.trim().eq_ignore_ascii_case(only.trim())).or_else(numbered) {
            Some(sheet) => Ok(vec![sheet.clone()]),
            None => Err(ImportError::NoSuchSheet { file: self.file.to_owned(), sheet: only.to_owned(), sheets }),
        }
    }

    /// For the formats that calamine holds whole.
    fn dense<'a, R>(&self, opened: Result<R, R::Error>) -> Result<Vec<Grid>, ImportError>
    where
        R: Reader<Cursor<&'a [u8]>, Error: ToString>,
    {
        let mut book = opened.map_err(|error| self.broken(error))?;
        let sheets = self.chosen(book.sheet_names())?;
        let read = |sheet: String| {
            let range = book.worksheet_range(&sheet).map_err(|error| self.broken(error))?;
            let (top, left) = range.start().unwrap_or_default();
            let cells = range
                .used_cells()
                .map(|(row, column, cell)| Ok(((top + row as u32, left + column as u32), cell.clone())));
            self.grid(&sheet, cells)
        };
        sheets.into_iter().map(read).collect()
    }

    /// Cell by cell, so that one stray cell in a far corner costs nothing.
    fn streamed(&self, bytes: &[u8]) -> Result<Vec<Grid>, ImportError> {
        let mut book = Xlsx::new(Cursor::new(bytes)).map_err(|error| self.broken(error))?;
        let mut grids = Vec::new();
        for sheet in self.chosen(book.sheet_names())? {
            let mut reader = match book.worksheet_cells_reader(&sheet) {
                Err(calamine::XlsxError::NotAWorksheet(_)) => continue,
                other => other.map_err(|error| self.broken(error))?,
            };
            let cells = std::iter::from_fn(|| reader.next_cell().transpose()).map(|cell| {
                let cell = cell.map_err(|error| self.broken(error))?;
                Ok((cell.get_position(), cell.get_value().clone().into()))
            });
            grids.push(self.grid(&sheet, cells)?);
        }
        Ok(grids)
    }

    /// `cells` come row by row, each with its row and column from 0.
    fn grid(
        &self,
        sheet: &str,
        cells: impl Iterator<Item = Result<((u32, u32), Data), ImportError>>,
    ) -> Result<Grid, ImportError> {
        let mut grid = Grid::new(self.file, Some(sheet), None);
        let (mut line, mut texts) = (0, Vec::<String>::new());
        for cell in cells {
            let ((row, column), value) = cell?;
            let text = text_of(&value);
            grid.typed_columns
                .extend(matches!(value, Data::Float(number) if number.fract() != 0.0).then_some(column as usize));
            if row.saturating_add(1) != line {
                grid.push_row(line, texts.iter().map(String::as_str))?;
                (line, texts) = (row.saturating_add(1), Vec::new());
            }
            if !text.is_empty() {
                Limit::Columns.check(column as usize + 1, self.file)?;
                texts.resize(texts.len().max(column as usize + 1), String::new());
                texts[column as usize] = text;
            }
        }
        grid.push_row(line, texts.iter().map(String::as_str))?;
        Ok(grid)
    }
}

fn text_of(cell: &Data) -> String {
    match cell {
        Data::Float(number) => without_noise(*number).to_string(),
        Data::DateTime(date) if (0.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year}-{month:02}-{day:02}")
        }
        other => other.to_string(),
    }
}

/// How many cells an ods file's repeated rows and columns expand to, up to its last value.
fn ods_extent(content: &str) -> usize {
    let repeats = |element: &str, attribute: &str| {
        let tag = element.split('>').next().unwrap_or("");
        tag.split_once(attribute).and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse().ok()).unwrap_or(1usize)
    };
    let extent = |xml: &str, element: &str, attribute: &str| {
        let (mut position, mut last) = (0usize, 0);
        for item in xml.split(element).skip(1) {
            position = position.saturating_add(repeats(item, attribute));
            last = if item.contains("office:value") || item.contains("table:formula") { position } else { last };
        }
        last
    };
    let sheet = |xml: &str| {
        let widths =
            xml.split("<table:table-row").map(|row| extent(row, "<table:table-cell", "number-columns-repeated"));
        extent(xml, "<table:table-row", "number-rows-repeated").saturating_mul(widths.max().unwrap_or(0))
    };
    content.split("</table:table>").map(sheet).fold(0, usize::saturating_add)
}
