//! Turns an outcome into the public [`Audit`], with each problem in words. Nothing is decided here.

mod figures;
mod finding;
mod namesakes;
mod remarks;
mod summary;
mod torsion;
mod words;

pub use finding::{BlamedCell, Finding, FindingKind};
pub use namesakes::Compared;
pub use remarks::{Recognised, Sensitivity};
pub use summary::Audit;
