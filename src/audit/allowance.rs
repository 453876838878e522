//! What each model is allowed beside rounding. Change a figure only on evidence from a whole family.

use crate::property::Key;
use crate::shapes::Shape;

/// What the allowance depends on.
#[derive(Clone, Copy)]
pub(super) struct Case {
    /// `None` for the checks between properties.
    pub shape: Option<Shape>,
    /// Whether a radius or slope has to be fitted.
    pub is_fitted: bool,
    pub is_tapered: bool,
}

/// A share of the computed value.
pub(super) fn allowance(key: Key, case: Case) -> f64 {
    use Shape::*;
    match (key, case.shape) {
        // Weights are nominal: W14X38 weighs 38 by name.
        (Key::Weight, _) => 0.015,
        // AISC's J of angles is up to 12 % from the junction formula.
        (Key::J, Some(Angle)) => 0.12,
        // The formula fits the UK's parallel flange channels within 0.6 %.
        (Key::Cw | Key::Rts, Some(Channel)) => 0.01,
        (Key::J | Key::Cw, _) => 0.005,
        (_, None | Some(Rectangle)) => 0.0,
        // Two radii, and for some a slope, reproduce AISC's angles and tapered shapes this closely.
        (_, Some(Angle | DoubleAngle)) if case.is_fitted => 0.004,
        _ if case.is_tapered => 0.005,
        // The EN radii of hollow sections are nominal, and so are fitted ones.
        (_, Some(Box)) if case.is_fitted => 0.004,
        _ => 0.001,
    }
}
