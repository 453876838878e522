//! `composite`. `effects` puts the loads on the section, and `report` gathers the text of `properties`, `steps` and
//! `uses`, or the JSON and CSV of `data`.

mod data;
mod effects;
mod properties;
mod report;
mod steps;
mod uses;

pub use effects::Loads;
pub use report::CompositeReport;
