//! What each model is allowed beside rounding. Change a figure only on evidence from a whole family.

use super::row::Level;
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
    /// Whether the table gives the root or corner radius.
    pub has_radius: bool,
}

/// A share of the computed value. Fitted toes are circular and real ones need not be, so it takes 0.4 % more to make
/// an error of a figure that rests on them.
pub(super) fn allowance(key: Key, case: Case, level: Level) -> f64 {
    let has_fitted_toes =
        case.is_fitted && (case.is_tapered || matches!(case.shape, Some(Shape::Angle | Shape::DoubleAngle)));
    usual(key, case) + if has_fitted_toes && level == Level::Doubt { 0.004 } else { 0.0 }
}

fn usual(key: Key, case: Case) -> f64 {
    use Shape::*;
    match (key, case.shape) {
        // Weights are nominal: W14X38 weighs 38 by name.
        (Key::Weight, _) => 0.015,
        // AISC's J of angles is up to 12 % from the junction formula.
        (Key::J, Some(Angle)) => 0.12,
        // The formula fits the UK's parallel flange channels within 0.6 %.
        (Key::Cw | Key::Rts, Some(Channel)) => 0.01,
        (Key::J | Key::Cw, _) => 0.005,
        (_, Some(Rectangle)) => 0.0,
        // Tables of double angles and tees halve or double figures that are already rounded.
        (_, None) => 0.003,
        // A seventh of AISC's double angles have a Z 1 to 2 % below what the radii that fit their other figures give.
        (Key::Zx | Key::Zy, Some(Angle | DoubleAngle)) if case.is_fitted => 0.015,
        // The minor principal values are small differences of large ones.
        (Key::I1 | Key::I2 | Key::S2 | Key::Rv | Key::TanAlpha, Some(Angle)) if case.is_fitted => 0.01,
        // Two radii, and for some a slope, reproduce AISC's angles and tapered shapes this closely.
        (_, Some(Angle | DoubleAngle)) if case.is_fitted => 0.004,
        _ if case.is_tapered => 0.005,
        // A standard's corner radii are nominal; EN tables and AISC's stockiest HSS are this far from them.
        (_, Some(Box)) if !case.has_radius => 0.004,
        _ => 0.001,
    }
}
