//! A copy of a table with the audit's clear corrections made.

use std::collections::HashMap;

use super::csv::export;
use super::rewrite::{CellEdit, rewrite};
use crate::audit::Audit;
use crate::catalogue::{Figure, Section};
use crate::import::{Flag, ImportError, ImportOptions};

/// The file as it is, but for the cells that the audit corrects; a workbook's sheet becomes CSV. `sections` are those
/// that `options` read from it.
pub fn corrected_file(
    bytes: &[u8],
    file: &str,
    options: &ImportOptions,
    sections: &[Section],
    audit: &Audit,
) -> Result<Vec<u8>, ImportError> {
    let sheet = sections.first().and_then(|section| section.group.sheet.as_deref());
    if sections.iter().any(|section| section.group.sheet.as_deref() != sheet) {
        let doubt = "it has several tables, and a CSV copy holds one".to_owned();
        return Err(ImportError::InDoubt { file: file.to_owned(), doubt, flag: Flag::Sheet.to_string() });
    }
    let corrections = audit.findings.iter().flat_map(|finding| &finding.corrections);
    let edits: Vec<CellEdit> =
        corrections.map(|it| CellEdit { line: it.line, column: it.column - 1, text: it.to.clone() }).collect();
    rewrite(bytes, file, &ImportOptions { sheet: sheet.map(str::to_owned), ..options.clone() }, &edits)
}

/// The sections as [`export`] writes them, with the cells that the audit corrects.
pub fn corrected_catalogue(mut sections: Vec<Section>, audit: &Audit) -> std::io::Result<Vec<u8>> {
    let rows: HashMap<(String, u32), usize> =
        sections.iter().enumerate().map(|(at, it)| ((it.group.source(), it.line), at)).collect();
    for finding in &audit.findings {
        for correction in &finding.corrections {
            let Some(&row) = rows.get(&(finding.file.clone(), correction.line)) else { continue };
            for figure in sections[row].figures.iter_mut().filter(|figure| figure.key == correction.key) {
                *figure = Figure::parse(figure.key, &correction.to, figure.unit).unwrap_or(figure.clone());
            }
        }
    }
    let mut csv = Vec::new();
    export(&sections, &mut csv).map(|()| csv)
}
