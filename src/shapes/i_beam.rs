//! I sections with parallel or tapered flanges.

use super::flange::{Flange, with_left_half};
use super::torsion::{junction_terms_hold, set_warping, tee_circle, tee_junction};
use super::{Impossible, Profile, TorsionFormula};
use crate::geometry::{Axis, Outline};
use crate::property::{Key, KeySet, Values};

pub(super) fn outline(profile: &Profile) -> Result<Outline, Impossible> {
    let flange = Flange::checked(profile, 2.0)?;
    Ok(Outline::rounded(&with_left_half(&flange.right_side(profile), profile.b))?)
}

pub(super) fn add_properties(
    profile: &Profile,
    outline: &Outline,
    wanted: KeySet,
    formula: TorsionFormula,
    values: &mut Values,
) {
    let Profile { d, tw, tf, r, .. } = *profile;
    let iy = values.get(Key::Iy).unwrap_or(f64::NAN);
    Flange::of(profile).add_ratios(profile, 2.0, values);
    values.set(Key::Ho, d - tf);
    set_warping(values, iy * (d - tf).powi(2) / 4.0);
    if junction_terms_hold(profile) {
        let junction = match formula {
            TorsionFormula::Continental => tw / tf * (0.145 + 0.1 * r / tf) * tee_circle(profile).powi(4),
            _ => tee_junction(profile),
        };
        values.set(Key::J, formula.open_section(profile, 2.0, 2.0 * junction - 0.42 * tf.powi(4)));
    }
    if wanted.contains(Key::Rt) {
        // The compression flange with its fillets and a third of the compression web: the top half without the
        // other two thirds of its web.
        let left_out = (0.5 * d - tf) * 2.0 / 3.0;
        let area = outline.beyond(Axis::X, 0.5 * d).area - left_out * tw;
        values.set(Key::Rt, ((0.5 * iy - left_out * tw.powi(3) / 12.0) / area).sqrt());
    }
}
