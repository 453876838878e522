//! Placed parts to results.
//!
//! `properties` makes an [`Analysis`] from what the voids leave (`net`), the modular ratios (`materials`) and one `row`
//! for each part. `cut`, `joint`, `stress` and `buckling` put loads on it.

mod basis;
mod boundary;
mod buckling;
mod contact;
mod cut;
mod drawing;
mod joint;
mod materials;
mod net;
mod properties;
mod result;
mod row;
mod serialise;
mod steps;
mod stress;

pub use basis::Basis;
pub use buckling::Buckling;
pub use cut::{Cut, CutSide, CutStress};
pub use joint::Joint;
pub use materials::AnalysedMaterial;
pub use result::{AnalysedPart, Analysis};
pub use steps::Step;
pub use stress::{Bending, Fibre, StressPlane, Stresses};
