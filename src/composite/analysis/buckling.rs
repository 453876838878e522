//! The Euler load of a strut. Mechanics, not a design-code check.

use std::f64::consts::PI;

use super::result::Analysis;
use crate::composite::error::CompositeError;
use crate::property::Key;
use crate::units::{Amount, Kind, Quantity, without_noise};

/// Real effective length factors are below about 20; this only keeps nonsense out.
const GREATEST_K: f64 = 1000.0;

/// Elastic flexural buckling about the minor principal axis.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Buckling {
    /// K L / r.
    pub slenderness: f64,
    /// K L.
    pub effective_length: Quantity,
    /// π² E I / (K L)², if E is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub euler_load: Option<Quantity>,
}

impl Analysis {
    /// Buckling of a strut of `length` whose effective length factor is `k`.
    pub fn buckling(&self, length: Quantity, k: f64) -> Result<Buckling, CompositeError> {
        self.unless_cracked("buckling load")?;
        let length = Amount::from(length)
            .resolve_positive(Key::D.unit(self.units()))
            .map_err(CompositeError::of("the length"))?;
        if !(k > 0.0 && k <= GREATEST_K) {
            return Err(CompositeError::LengthFactor { k, greatest: GREATEST_K });
        }
        let (effective, minor) = (k * length.base(), self.moments.principal().minor);
        let modulus = self.materials.reference.as_ref().and_then(|it| it.modulus);
        Ok(Buckling {
            effective_length: Quantity::new(without_noise(k * length.value), length.unit),
            slenderness: effective / (minor / self.moments.area).sqrt(),
            euler_load: modulus
                .map(|modulus| self.of_kind(PI * PI * modulus.base() * minor / (effective * effective), Kind::Force)),
        })
    }
}
