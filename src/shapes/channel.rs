//! Channels with parallel or tapered flanges, web on the left.

use super::flange::Flange;
use super::torsion::{corner_junction, junction_terms_hold, set_warping};
use super::{Impossible, Profile, TorsionFormula};
use crate::geometry::{Corner, Moments, Outline};
use crate::property::{Key, Values};

pub(super) fn outline(profile: &Profile) -> Result<Outline, Impossible> {
    let [a, b, c, d, e, f] = Flange::checked(profile, 2.0)?.right_side(profile);
    Ok(Outline::rounded(&[a, b, c, d, e, f, Corner::sharp(0.0, profile.d), Corner::sharp(0.0, 0.0)])?)
}

pub(super) fn add_properties(profile: &Profile, moments: &Moments, formula: TorsionFormula, values: &mut Values) {
    let Moments { area, centroid, ix, iy, .. } = *moments;
    let ho = profile.d - profile.tf;
    Flange::of(profile).add_ratios(profile, 2.0, values);
    values.set(Key::Ho, ho);
    if junction_terms_hold(profile) {
        let junctions = 2.0 * corner_junction(profile) - 0.42 * profile.tf.powi(4);
        values.set(Key::J, formula.open_section(profile, 2.0, junctions));
        let offset = area * (centroid.x - 0.5 * profile.tw).powi(2) * (ho * ho * area / (4.0 * ix) - 1.0);
        set_warping(values, ho * ho / 4.0 * (iy - offset));
    }
}
