//! Each row to a section.

mod row;
mod sheet;

pub(super) use sheet::read;
