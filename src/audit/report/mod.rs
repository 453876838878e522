//! Turns an outcome into the public [`Audit`], with each problem in words. Nothing is decided here.

mod finding;
mod summary;
mod words;

pub use finding::{Finding, FindingKind};
pub use summary::Audit;
