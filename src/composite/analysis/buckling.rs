//! Elastic buckling of a strut or a beam. Mechanics, not a design-code check.

use std::f64::consts::PI;

use super::result::{Analysis, is_skew};
use super::torsion::Torsion;
use crate::caveat::{Cause, Caveat};
use crate::composite::build::{Part, PartOrigin};
use crate::composite::error::CompositeError;
use crate::geometry::root_between;
use crate::property::Key;
use crate::shapes::Shape;
use crate::units::{Amount, Kind, Quantity, without_noise};

/// Real effective length factors are below about 20; this only keeps nonsense out.
const GREATEST_K: f64 = 1000.0;
/// Ix must exceed Iy by this factor for a beam to buckle sideways. A square section's two may differ by rounding.
const CLEARLY_LARGER: f64 = 1.001;
/// E over G, for steel.
const MODULI_RATIO: f64 = 2.6;

/// Elastic buckling. The slenderness and the Euler load are about the minor principal axis.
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
    /// From [`Analysis::buckling_with`]: the least load at which the strut bends, twists or does both.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flexural_torsional_load: Option<Quantity>,
    /// From the same: the elastic lateral-torsional moment under uniform sagging between fork supports. There is one
    /// only if x is the major principal axis.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical_moment: Option<Quantity>,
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
            flexural_torsional_load: None,
            critical_moment: None,
        })
    }

    /// The same, with the loads at which it twists. `torsion` must be this section's. Those loads need E, G and a
    /// section of one piece, and take K L as the length for twisting too (Timoshenko and Gere, Theory of Elastic
    /// Stability, chapters 5 and 6).
    pub fn buckling_with(&self, torsion: &Torsion, length: Quantity, k: f64) -> Result<Buckling, CompositeError> {
        let flexural = self.buckling(length, k)?;
        let modulus = self.materials.reference.as_ref().and_then(|it| it.modulus);
        let (Some(modulus), Some(gj), Some(warping)) = (modulus, torsion.gj, torsion.warping) else {
            return Ok(flexural);
        };
        let euler =
            |second_moment: f64| PI * PI * modulus.base() * second_moment / flexural.effective_length.base().powi(2);
        let (whole, principal) = (self.moments, self.moments.principal());
        let twisting = gj.quantity.base() + euler(warping.cw.base());

        // From the centroid to the shear centre, along the major axis and the minor one.
        let offset = (warping.shear_centre - self.outline_moments.centroid).turned(-principal.angle.to_radians());
        let polar = offset.dot(offset) + (whole.ix + whole.iy) / whole.area;
        let (major, minor) = (euler(principal.major), euler(principal.minor));
        // The cubic in the load, divided by its two flexural factors. It falls all the way to the lesser of those.
        let reserve = |load: f64| {
            let coupling = |arm: f64, flexural: f64| if arm == 0.0 { 0.0 } else { arm * arm / (flexural - load) };
            twisting - load * polar - load * load * (coupling(offset.x, major) + coupling(offset.y, minor))
        };
        let load = root_between(0.0, minor.min(twisting / polar), reserve);

        let (sideways, half_beta) = (euler(whole.iy), 0.5 * warping.beta_x.base());
        let moment = sideways * (half_beta + (half_beta * half_beta + twisting / sideways).sqrt());
        let bends_about_major = !is_skew(&whole) && whole.ix > CLEARLY_LARGER * whole.iy;
        Ok(Buckling {
            flexural_torsional_load: Some(self.of_kind(load, Kind::Force)),
            critical_moment: bends_about_major.then(|| self.of_kind(moment, Kind::Moment)),
            ..flexural
        })
    }

    /// What a reader of the Euler load alone must know. Only a single, doubly symmetric shape is safe from twisting,
    /// and not even that if it is a short I with wide flanges.
    pub fn buckling_caveats(&self, buckling: &Buckling) -> Vec<Caveat> {
        let is_plain = match &self.composite.parts[..] {
            [part] if matches!(part.origin(), PartOrigin::Polygon { .. } | PartOrigin::Drawing { .. }) => false,
            [part] => !self.twists_as_an_i(part, buckling.effective_length.base()),
            _ => false,
        };
        let is_symmetric = [Key::Sx, Key::Sy].into_iter().all(|key| self.is_notable(key)) && !is_skew(&self.moments);
        (!is_plain || !is_symmetric).then(|| Caveat::general(Cause::TwistingMayGovern)).into_iter().collect()
    }

    /// Whether the part is an I whose torsional load is below its Euler load. J is that of its plates, which errs low.
    fn twists_as_an_i(&self, part: &Part, length: f64) -> bool {
        let size = |key: Key| match part.origin() {
            PartOrigin::Section(section) if section.shape() == Some(Shape::I) => section.base(key),
            PartOrigin::Drawn { shape, dimensions } if matches!(shape.parse(), Ok(Shape::I)) => {
                dimensions.iter().find(|(own, _)| *own == key).map(|(_, size)| size.base())
            }
            _ => None,
        };
        let [Some(d), Some(b), Some(tw), Some(tf)] = [Key::D, Key::B, Key::Tw, Key::Tf].map(size) else { return false };
        let j = (2.0 * b * tf.powi(3) + (d - 2.0 * tf) * tw.powi(3)) / 3.0;
        let cw = tf * b.powi(3) * (d - tf).powi(2) / 24.0;
        let (whole, waves) = (self.moments, (PI / length).powi(2));
        j / MODULI_RATIO + waves * cw < waves * whole.principal().minor * (whole.ix + whole.iy) / whole.area
    }
}
