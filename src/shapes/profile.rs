//! A shape with every dimension settled.

use super::{
    Gauge, Shape, TorsionFormula, angle, channel, elastic_properties, hollow, i_beam, plastic_properties, tee,
};
use crate::geometry::{Outline, RadiiDoNotFit};
use crate::property::{Key, KeySet, Values};

/// Dimensions in mm. An angle, box or tube has its one thickness in both `tw` and `tf`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Profile {
    pub shape: Shape,
    pub d: f64,
    /// Overall width, but one outstanding leg of a double angle.
    pub b: f64,
    pub tw: f64,
    pub tf: f64,
    /// Root radius; the outer radius of a box.
    pub r: f64,
    /// Toe radius; the inner radius of a box.
    pub r2: f64,
    /// Rise over run of a flange's inner face.
    pub slope: f64,
    pub gauge: Gauge,
    pub gap: f64,
}

/// Dimensions that no section can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{reason}")]
pub(crate) struct Impossible {
    pub keys: &'static [Key],
    pub reason: &'static str,
}

impl Impossible {
    pub(super) fn unless(holds: bool, keys: &'static [Key], reason: &'static str) -> Result<(), Impossible> {
        if holds { Ok(()) } else { Err(Impossible { keys, reason }) }
    }
}

impl From<RadiiDoNotFit> for Impossible {
    fn from(_: RadiiDoNotFit) -> Impossible {
        Impossible { keys: &[Key::R, Key::R2, Key::K], reason: "the corner radii do not fit on the faces they join" }
    }
}

impl Profile {
    /// The profile with the radii and slope that `dimensions` gives, and zero for the others. `None` if a required
    /// dimension is missing.
    pub fn new(shape: Shape, dimensions: &Values) -> Option<Profile> {
        if !shape.required().iter().all(|&key| dimensions.has(key)) {
            return None;
        }
        let size = |key| dimensions.get(key).unwrap_or(0.0);
        let b = match shape {
            Shape::Tube => Key::D,
            Shape::DoubleAngle => Key::Leg,
            _ => Key::B,
        };
        let [tw, tf] = if shape.has_flanges() { [Key::Tw, Key::Tf] } else { [Key::T; 2] }.map(size);
        let [d, b, r, r2, slope, gap] = [Key::D, b, Key::R, Key::R2, Key::Slope, Key::Gap].map(size);
        Some(Profile { shape, d, b, tw, tf, r, r2, slope, gauge: Gauge::MidOutstand, gap })
    }

    /// The outline, with the lower-left corner of its bounding box at the origin.
    pub fn outline(&self) -> Result<Outline, Impossible> {
        match self.shape {
            Shape::I => i_beam::outline(self),
            Shape::Tee => tee::outline(self),
            Shape::Channel => channel::outline(self),
            Shape::Angle => angle::outline(self),
            Shape::DoubleAngle => angle::double_outline(self),
            Shape::Box => hollow::box_outline(self),
            Shape::Tube => hollow::tube_outline(self),
            Shape::Rectangle => Ok(Outline::rectangle(self.b, self.d)),
        }
    }

    /// The properties that follow from the outline. Costly ones are left out unless `wanted`.
    pub fn properties(&self, wanted: KeySet, torsion: TorsionFormula) -> Result<Values, Impossible> {
        let outline = self.outline()?;
        let moments = outline.moments();
        let mut values = elastic_properties(&outline, &moments, wanted);
        plastic_properties(&outline, &moments, wanted, &mut values);
        match self.shape {
            Shape::I => i_beam::add_properties(self, &outline, wanted, torsion, &mut values),
            Shape::Tee => tee::add_properties(self, torsion, &mut values),
            Shape::Channel => channel::add_properties(self, &moments, torsion, &mut values),
            Shape::Angle | Shape::DoubleAngle => angle::add_properties(self, torsion, &mut values),
            Shape::Box => hollow::add_box_properties(self, torsion, &mut values),
            Shape::Tube => hollow::add_tube_properties(self, &moments, &mut values),
            Shape::Rectangle => {}
        }
        Ok(values)
    }
}
