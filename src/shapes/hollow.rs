//! Boxes and tubes.

use std::f64::consts::PI;

use super::{Impossible, Profile, TorsionFormula};
use crate::geometry::{Corner, Moments, Outline};
use crate::property::{Key, Values};

fn check_wall(&Profile { d, b, tw: t, .. }: &Profile) -> Result<(), Impossible> {
    Impossible::unless(2.0 * t < d.min(b), &[Key::T, Key::D, Key::B], "the walls leave no hollow")
}

pub(super) fn box_outline(profile: &Profile) -> Result<Outline, Impossible> {
    let Profile { d, b, tw: t, r, r2, .. } = *profile;
    check_wall(profile)?;
    // On the diagonal the wall is t√2 - (r - r2)(√2 - 1) thick.
    let diagonal = t * 2f64.sqrt() - (r - r2) * (2f64.sqrt() - 1.0);
    Impossible::unless(diagonal > 0.0, &[Key::R, Key::R2], "the outer radius cuts through the wall")?;
    let ring = |inset: f64, radius: f64| {
        let corners = [(inset, inset), (b - inset, inset), (b - inset, d - inset), (inset, d - inset)];
        Outline::rounded(&corners.map(|(x, y)| Corner::round(x, y, radius)))
    };
    Ok(ring(0.0, r)?.with_hole(ring(t, r2)?))
}

pub(super) fn tube_outline(profile: &Profile) -> Result<Outline, Impossible> {
    check_wall(profile)?;
    let radius = 0.5 * profile.d;
    Ok(Outline::sector(radius, 4).with_hole(Outline::sector(radius - profile.tw, 4)).at_origin())
}

pub(super) fn add_box_properties(profile: &Profile, formula: TorsionFormula, values: &mut Values) {
    let Profile { d, b, tw: t, r, r2, .. } = *profile;
    // Bredt's formula, on the wall's centre line.
    let corner = 0.5 * (r + r2);
    let perimeter = 2.0 * (d + b - 2.0 * t) - 2.0 * corner * (4.0 - PI);
    let enclosed = (d - t) * (b - t) - corner * corner * (4.0 - PI);
    let wall_itself = if formula == TorsionFormula::Continental { perimeter * t.powi(3) / 3.0 } else { 0.0 };
    values.set(Key::J, 4.0 * enclosed * enclosed * t / perimeter + wall_itself);
    // AISC 360 and Eurocode 3 both take a flat as the outside size less 3t.
    values.set(Key::Hc, d - 3.0 * t);
    values.set(Key::FlatDepthRatio, d / t - 3.0);
    values.set(Key::WidthRatio, b / t - 3.0);
    values.set(Key::DepthRatio, d / t);
}

pub(super) fn add_tube_properties(profile: &Profile, moments: &Moments, values: &mut Values) {
    values.set(Key::J, 2.0 * moments.ix);
    values.set(Key::DepthRatio, profile.d / profile.tw);
}
