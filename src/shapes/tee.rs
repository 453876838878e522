//! Tees, flange on top.

use super::flange::{Flange, with_left_half};
use super::torsion::{junction_terms_hold, tee_junction};
use super::{Impossible, Profile, TorsionFormula};
use crate::geometry::{Corner, Outline};
use crate::property::{Key, Values};

pub(super) fn outline(profile: &Profile) -> Result<Outline, Impossible> {
    let [root, inner, outer] = Flange::checked(profile, 1.0)?.top_right(profile);
    Ok(Outline::rounded(&with_left_half(&[Corner::sharp(root.at.x, 0.0), root, inner, outer], profile.b))?)
}

pub(super) fn add_properties(profile: &Profile, formula: TorsionFormula, values: &mut Values) {
    let Profile { d, b, tw, tf, .. } = *profile;
    Flange::of(profile).add_ratios(profile, 1.0, values);
    if junction_terms_hold(profile) {
        let junctions = tee_junction(profile) - 0.21 * tf.powi(4) - 0.105 * tw.powi(4);
        values.set(Key::J, formula.open_section(profile, 1.0, junctions));
        values.set(Key::Cw, (b * tf).powi(3) / 144.0 + ((d - 0.5 * tf) * tw).powi(3) / 36.0);
    }
}
