//! Single and double angles.

use super::torsion::{corner_junction, junction_terms_hold};
use super::{Impossible, Profile, Shape, TorsionFormula};
use crate::geometry::{Corner, Outline, Point, Transform};
use crate::property::{Key, Values};

pub(super) fn outline(profile: &Profile) -> Result<Outline, Impossible> {
    let Profile { d, b, tw: t, r, r2, .. } = *profile;
    Impossible::unless(t < d.min(b), &[Key::T, Key::D, Key::B, Key::Leg], "a leg is as thick as the other is long")?;
    Ok(Outline::rounded(&[
        Corner::sharp(0.0, 0.0),
        Corner::sharp(b, 0.0),
        Corner::round(b, t, r2),
        Corner::round(t, t, r),
        Corner::round(t, d, r2),
        Corner::sharp(0.0, d),
    ])?)
}

pub(super) fn double_outline(profile: &Profile) -> Result<Outline, Impossible> {
    let single = outline(profile)?;
    let across = |x: f64| Transform::shift(Point::new(x, 0.0));
    let left = single.moved(Transform::SWAP_LEFT_RIGHT.then(across(profile.b)));
    Ok(left.joined(single.moved(across(profile.b + profile.gap))))
}

pub(super) fn add_properties(profile: &Profile, formula: TorsionFormula, values: &mut Values) {
    let Profile { d, b, tw: t, .. } = *profile;
    values.set(Key::WidthRatio, d.max(b) / t);
    values.set(Key::DepthRatio, d / t);
    if profile.shape == Shape::DoubleAngle {
        values.set(Key::B, 2.0 * b + profile.gap);
    } else if junction_terms_hold(profile) {
        // An angle's two centre lines add up to its plates' length.
        let formula = if formula == TorsionFormula::CentreLines { TorsionFormula::Plates } else { formula };
        values.set(Key::J, formula.open_section(profile, 1.0, corner_junction(profile) - 0.21 * t.powi(4)));
        values.set(Key::Cw, t.powi(3) / 36.0 * ((d - 0.5 * t).powi(3) + (b - 0.5 * t).powi(3)));
    }
}
