//! The one place where the library spells a flag of the binary.
//!
//! Elsewhere a remedy is a typed value that the binary words. The importer's errors and notes were released with their
//! flags as text, so they keep it.

use std::fmt;

/// A field of [`ImportOptions`](crate::ImportOptions), or a method of [`Table`](crate::Table), as a user gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Decimal,
    Encoding,
    FileUnits,
    Map,
    Material,
    NoValue,
    Shape,
    Sheet,
    SkipBadRows,
}

impl fmt::Display for Flag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Flag::Decimal => "--decimal",
            Flag::Encoding => "--encoding",
            Flag::FileUnits => "--file-units",
            Flag::Map => "--map",
            Flag::Material => "--material",
            Flag::NoValue => "--no-value",
            Flag::Shape => "--shape",
            Flag::Sheet => "--sheet",
            Flag::SkipBadRows => "--skip-bad-rows",
        })
    }
}
