//! Dimensions to outlines, torsion formulas, and what each publisher's figures assume.

mod angle;
mod channel;
mod convention;
mod flange;
mod hollow;
mod i_beam;
mod measure;
mod profile;
mod shape;
mod tee;
#[cfg(test)]
mod tests;
mod torsion;

pub(crate) use convention::{Convention, Guess, Unknown};
pub(crate) use flange::Gauge;
pub(crate) use measure::{elastic_properties, plastic_properties};
pub(crate) use profile::{Impossible, Profile};
pub use shape::{Shape, UnknownShape};
pub(crate) use torsion::TorsionFormula;
