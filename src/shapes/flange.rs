//! The outstanding flange that I sections, tees and channels share.

use super::{Impossible, Profile, Shape};
use crate::geometry::Corner;
use crate::property::{Key, Values};

/// Where on a tapered flange `tf` is measured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gauge {
    /// Halfway from the web's face to the toe.
    MidOutstand,
    /// Halfway to the toe from the web's centre line, or from a channel's back.
    HalfWidth,
}

/// One outstand, from the web's face to the toe.
pub(super) struct Flange {
    pub outstand: f64,
    /// Thickness at the web's face.
    pub root: f64,
    /// Thickness at the toe.
    pub toe: f64,
    /// How far a fillet of unit radius reaches along each face: tan(turn / 2).
    pub reach: f64,
}

impl Flange {
    pub fn of(profile: &Profile) -> Flange {
        let Profile { shape, b, tw, tf, slope, gauge, .. } = *profile;
        let share = if shape == Shape::Channel { 1.0 } else { 0.5 };
        let outstand = share * (b - tw);
        let from_toe = 0.5 * if gauge == Gauge::MidOutstand { outstand } else { share * b };
        let toe = tf - slope * from_toe;
        Flange { outstand, root: toe + slope * outstand, toe, reach: (1.0 + slope * slope).sqrt() - slope }
    }

    /// The flange of a section that has `count` of them, one above the other.
    pub fn checked(profile: &Profile, count: f64) -> Result<Flange, Impossible> {
        let flange = Flange::of(profile);
        Impossible::unless(flange.outstand > 0.0, &[Key::Tw, Key::B], "the web is as thick as the section is wide")?;
        Impossible::unless(count * flange.root < profile.d, &[Key::Tf, Key::D], "the flanges fill the whole depth")?;
        Impossible::unless(flange.toe > 0.0, &[Key::Slope, Key::Tf], "the flange tapers to nothing before its toe")?;
        Ok(flange)
    }

    /// The corners of the top right outstand going anticlockwise: root, inner toe, outer toe.
    pub fn top_right(&self, profile: &Profile) -> [Corner; 3] {
        let Profile { d, b, r, r2, .. } = *profile;
        [Corner::round(b - self.outstand, d - self.root, r), Corner::round(b, d - self.toe, r2), Corner::sharp(b, d)]
    }

    /// The right-hand corners of a section with two flanges, going anticlockwise.
    pub fn right_side(&self, profile: &Profile) -> [Corner; 6] {
        let [root, inner, outer] = self.top_right(profile);
        let below = |corner: Corner| Corner::round(corner.at.x, profile.d - corner.at.y, corner.radius);
        [below(outer), below(inner), below(root), root, inner, outer]
    }

    /// Clear distances and slenderness ratios, for a section with `count` flanges.
    pub fn add_ratios(&self, profile: &Profile, count: f64, values: &mut Values) {
        let Profile { d, b, tw, tf, r, .. } = *profile;
        let (inner, clear) = (d - count * tf, d - count * (self.root + r * self.reach));
        values.set(Key::Hi, inner);
        values.set(Key::Hc, clear);
        values.set(Key::InnerWebRatio, inner / tw);
        values.set(Key::WebRatio, clear / tw);
        values.set(Key::DepthRatio, d / tw);
        values.set(Key::WidthRatio, b / tf);
        values.set(Key::HalfFlangeRatio, 0.5 * b / tf);
        values.set(Key::OutstandRatio, self.outstand / tf);
        values.set(Key::ClearOutstandRatio, (self.outstand - r) / tf);
    }
}

/// The corners of a whole section from those of its right half, which is `width` wide overall.
pub(super) fn with_left_half(right: &[Corner], width: f64) -> arrayvec::ArrayVec<Corner, 12> {
    let left = right.iter().rev().map(|corner| Corner::round(width - corner.at.x, corner.at.y, corner.radius));
    right.iter().copied().chain(left).collect()
}
