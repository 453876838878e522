//! Dimensions to outlines and properties. Each shape has a file that fills in a [`form::Form`]; `shape.rs` lists them.

mod angle;
mod box_section;
mod channel;
mod convention;
mod double_angle;
mod flange;
mod form;
mod hollow;
mod i_beam;
mod measure;
mod profile;
mod rectangle;
mod shape;
mod sizes;
mod tee;
#[cfg(test)]
mod tests;
mod torsion;
mod tube;
mod unknown;

pub(crate) use convention::{Convention, Wall};
pub(crate) use form::{Certainty, Naming};
pub(crate) use measure::{elastic_properties, plastic_properties};
pub(crate) use profile::Profile;
pub use shape::{Shape, UnknownShape};
pub(crate) use sizes::Impossible;
pub(crate) use torsion::TorsionFormula;
pub(crate) use unknown::{Guess, MOST_UNKNOWNS, Unknown};
