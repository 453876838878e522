//! A file to sections, in four stages. Each takes the value of the one before it:
//!
//! 1. `source`: bytes to a grid of cells.
//! 2. `layout`: a grid to named columns and groups of rows.
//! 3. `infer`: each group's columns to meanings, units and a shape.
//! 4. `rows`: each row to a section.
//!
//! `read` runs them, and `describe` tells the file's owner what they found.

mod describe;
mod error;
pub(crate) mod escape;
mod flag;
mod infer;
mod input_file;
pub(crate) mod layout;
mod options;
mod purpose;
mod read;
mod reading;
mod rows;
mod serialise;
pub(crate) mod source;
mod table;

pub use error::{BadCell, ImportError};
pub use escape::{guarded, printable};
pub(crate) use flag::Flag;
pub use input_file::InputFile;
pub use options::{ColumnMap, ImportOptions};
pub use reading::{ColumnReading, ColumnUse, Evidence, GroupReading, LineCounts, Reading, Usage};
pub use source::cell::DecimalMark;
pub use source::encoding::TextEncoding;
pub use table::Table;
