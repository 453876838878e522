//! Sections back to files: the project's own layout, and corrected copies of a user's.

mod corrected;
mod csv;
mod edit;
mod layout;
mod rewrite;
#[cfg(test)]
mod round_trip;
mod splice;
mod workbook;

pub use corrected::{corrected_catalogue, corrected_file};
pub use csv::export;
pub use workbook::export_workbook;
