//! A single span under uniform and point loads: its moment, shear, stress and deflection. It knows no design code.

mod error;
mod limit;
mod loaded;
mod response;
mod support;
#[cfg(test)]
mod tests;

pub use error::BeamError;
pub use limit::{BeamLimits, Criterion, DeflectionLimit};
pub use loaded::{Beam, Loading};
pub use response::{Response, Utilisation};
pub use support::Support;
