//! One thing wrong with a table.

use crate::catalogue::Section;
use crate::import::BadCell;
use crate::property::Key;
use crate::units::Quantity;

/// How sure and how grave a finding is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// No rounding and no known convention explains the figure.
    Error,
    /// Outside rounding but not by much, or suspicious in another way.
    Warning,
}

impl Severity {
    /// `error` or `warning`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
        }
    }
}

/// The cause of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// One property is out of line.
    Value,
    /// One dimension is, and another value reconciles the row.
    Dimension,
    /// Two cells of a row have changed places.
    Swap,
    /// Part of a row is one column out.
    Shift,
    /// The name contradicts the row.
    Name,
    /// The name was used before.
    Duplicate,
    /// No section has these dimensions.
    Impossible,
    /// Several figures are out of line, with no single cause.
    Row,
    /// Most of a column has the same fault.
    Column,
    /// A cell is not a number.
    Unreadable,
}

impl FindingKind {
    /// Its name in JSON: `value`, `dimension` and so on.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// A cell with one clear explanation, and what it should say.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Correction {
    /// The name of the cell's section.
    pub section: String,
    /// Its line in the file.
    pub line: u32,
    /// The cell's key.
    pub key: Key,
    /// Its column in the file, from 1.
    pub column: usize,
    /// What it says.
    pub from: String,
    /// What it should say, in the same unit.
    pub to: String,
}

/// One cause, with the cells to blame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// Error or warning.
    pub severity: Severity,
    /// The cause.
    pub kind: FindingKind,
    /// The catalogue's name.
    pub catalogue: String,
    /// The file, with the sheet in brackets for a workbook.
    pub file: String,
    /// The line of the first section.
    pub line: u32,
    /// The names of the sections; many for a fault in a column.
    pub sections: Vec<String>,
    /// The cells to blame, not every property that they disturb.
    pub fields: Vec<Key>,
    /// The file's own headers for those cells.
    pub headers: Vec<String>,
    /// The figure that is blamed.
    pub published: Option<Quantity>,
    /// The value that the rest of the row gives it, in the same unit.
    pub expected: Option<Quantity>,
    /// Whether the figure makes the section look stronger or stiffer than it is.
    pub is_unsafe: bool,
    /// The finding in words.
    pub message: String,
    /// Empty unless the explanation is clear.
    pub corrections: Vec<Correction>,
}

impl Finding {
    pub(super) fn new(
        section: &Section,
        severity: Severity,
        kind: FindingKind,
        fields: Vec<Key>,
        message: String,
    ) -> Finding {
        let headers = fields.iter().filter_map(|&key| section.group.header_of(key)).map(str::to_owned).collect();
        Finding {
            severity,
            kind,
            catalogue: section.catalogue().to_owned(),
            file: section.group.source(),
            line: section.line,
            sections: vec![section.name().to_owned()],
            fields,
            headers,
            published: None,
            expected: None,
            is_unsafe: false,
            message,
            corrections: Vec::new(),
        }
    }

    pub(super) fn unreadable(catalogue: &str, cell: &BadCell) -> Finding {
        Finding {
            severity: Severity::Error,
            kind: FindingKind::Unreadable,
            catalogue: catalogue.to_owned(),
            file: cell.file.clone(),
            line: cell.line,
            sections: vec![cell.section.clone()],
            fields: cell.key.into_iter().collect(),
            headers: vec![cell.header.clone()],
            published: None,
            expected: None,
            is_unsafe: false,
            message: format!("'{}' {}.", cell.text, cell.cause),
            corrections: Vec::new(),
        }
    }

    /// Whether it casts doubt on any of `keys`. A wrong dimension or row casts doubt on everything.
    pub fn touches(&self, keys: &[Key]) -> bool {
        self.fields.is_empty() || self.fields.iter().any(|field| field.is_dimension() || keys.contains(field))
    }
}
