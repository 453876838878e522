//! Bytes to a grid of cells: encodings, separators and quotes, or a workbook's sheets. Nothing here knows a section.

pub(crate) mod cell;
pub(crate) mod encoding;
pub(crate) mod grid;
pub(crate) mod no_value;
mod noise;
pub(crate) mod note;
mod records;
pub(crate) mod text;
pub(crate) mod workbook;
