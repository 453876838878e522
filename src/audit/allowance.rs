//! What each model is allowed beside rounding. Change a figure only on evidence from a whole family.

use super::row::Level;
use crate::property::Key;
use crate::shapes::{Certainty, Shape};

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
    let Case { shape, is_fitted, is_tapered, has_radius } = case;
    let own = shape.and_then(|shape| (shape.form().allowance)(key, Certainty { is_fitted, is_tapered, has_radius }));
    match key {
        // Weights are nominal: W14X38 weighs 38 by name.
        Key::Weight => 0.015,
        Key::J | Key::Cw => own.unwrap_or(0.0).max(0.005),
        // Tables of double angles and tees halve or double figures that are already rounded.
        _ if shape.is_none() => 0.003,
        _ => own.unwrap_or(0.001),
    }
}
