//! The plastic moments of an analysed section.

use super::hinge::{Hinge, Hinges};
use super::result::Analysis;
use crate::caveat::{Cause, Caveat};
use crate::composite::build::Part;
use crate::units::{Kind, Quantity};

/// Moments that differ by less than this share differ only by rounding.
const SAME_MOMENT: f64 = 1e-9;
/// MPa: the highest class of EN 206.
const STRONGEST_CONCRETE: f64 = 100.0;

/// A moment that makes the whole section plastic, about an axis that is kept level or upright.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct PlasticMoment {
    /// Its size.
    #[serde(flatten)]
    pub moment: Quantity,
    /// The height of the plastic neutral axis, or its x for a moment about y.
    pub axis: Quantity,
}

/// The plastic moments of a section whose every solid has a strength. They come from the outlines.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct PlasticMoments {
    /// With the top in compression.
    #[serde(rename = "Mpx")]
    pub x: PlasticMoment,
    /// With the bottom in compression, if concrete makes that differ.
    #[serde(rename = "Mpx_reversed", skip_serializing_if = "Option::is_none")]
    pub x_reversed: Option<PlasticMoment>,
    /// With the right in compression.
    #[serde(rename = "Mpy")]
    pub y: PlasticMoment,
    /// With the left in compression, if concrete makes that differ.
    #[serde(rename = "Mpy_reversed", skip_serializing_if = "Option::is_none")]
    pub y_reversed: Option<PlasticMoment>,
}

/// Names the solids that lack a strength, if another was given one.
pub(super) fn strength_caveat(parts: &[Part]) -> Option<Caveat> {
    let solids = || parts.iter().filter(|part| !part.is_void);
    solids().find(|part| part.own.strength.is_some())?;
    let subjects: Vec<String> = solids().filter(|part| part.strength().is_none()).map(|it| it.name.clone()).collect();
    (!subjects.is_empty()).then_some(Caveat { subjects, cause: Cause::NoStrength })
}

/// Names the parts that may be concrete under a name that is not known.
pub(super) fn tension_caveat(parts: &[Part]) -> Option<Caveat> {
    let is_unknown = |part: &Part| part.substance.as_ref().is_some_and(|it| it.source.is_none()) && !part.is_concrete();
    let is_weak = |part: &Part| part.strength().is_some_and(|strength| strength.base() <= STRONGEST_CONCRETE);
    let doubtful = parts.iter().filter(|part| !part.is_void && is_unknown(part) && is_weak(part));
    let subjects: Vec<String> = doubtful.map(|part| part.name.clone()).collect();
    (!subjects.is_empty()).then_some(Caveat { subjects, cause: Cause::TakesTension })
}

impl Analysis {
    /// `None` unless every solid has a [strength](Part::strength).
    pub fn plastic_moments(&self) -> Option<PlasticMoments> {
        let described = |Hinge { moment, level }| PlasticMoment {
            moment: self.of_kind(moment, Kind::Moment),
            axis: self.of_kind(self.denoised(level), Kind::Length),
        };
        let reversed = |[usual, reversed]: [Hinge; 2]| {
            ((reversed.moment / usual.moment - 1.0).abs() > SAME_MOMENT).then(|| described(reversed))
        };
        let Hinges([x, y]) = self.plastic?;
        Some(PlasticMoments {
            x: described(x[0]),
            x_reversed: reversed(x),
            y: described(y[0]),
            y_reversed: reversed(y),
        })
    }
}
