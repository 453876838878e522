//! Sections back to files: the project's own layout, and corrected copies of a user's.

mod corrected;
mod csv;
mod rewrite;
#[cfg(test)]
mod round_trip;

pub use corrected::{corrected_catalogue, corrected_file};
pub use csv::export;
