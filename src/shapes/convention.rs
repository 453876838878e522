//! The radii, slopes and walls that a publisher's figures assume where its table gives none.

use arrayvec::ArrayVec;
use serde::{Deserialize, Serialize};

use super::flange::Flange;
use super::{Gauge, Profile, Shape, TorsionFormula};
use crate::property::{Key, Values};

/// AISC's design wall over its nominal wall.
const DESIGN_WALL: f64 = 0.93;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Convention {
    /// The table's own radii and slope; a fillet of k - tf where it gives k.
    #[default]
    AsGiven,
    /// The table's r or k overstates the fillet (AISC HP, M, MT).
    LooseFillet,
    /// AISC S, ST and C.
    OneInSix,
    /// AISC MC, and tapered flanges of unknown origin.
    VariableSlope,
    Ipn,
    Upn,
    /// AISC hollow sections: `t` is the design wall, and the weight is that of the nominal wall.
    DesignWall,
    /// The same, from a table whose `t` is the nominal wall.
    NominalWall,
    /// Radii of 2t and t, with one wall for everything.
    FullWall,
    /// EN 10210.
    HotFinished,
    /// EN 10219.
    ColdFormed,
    /// AS/NZS 1163.
    Australian,
}

/// A radius or slope that the table leaves open. Its bounds are multiples of a size of the section.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Unknown {
    pub key: Key,
    /// Taken when nothing is being fitted.
    pub assumed: f64,
    /// What sections of the family are seen to have.
    pub usual: [f64; 2],
    /// What such a section could have.
    pub widest: [f64; 2],
}

impl Unknown {
    /// Where a fit begins.
    pub fn start(&self) -> f64 {
        if self.assumed > 0.0 { self.assumed } else { 0.35 * self.usual[1] }
    }

    /// What the properties are nearly linear in: the square of a radius, or a slope itself.
    pub fn linear(&self, multiple: f64) -> f64 {
        if self.key == Key::Slope { multiple } else { multiple * multiple }
    }

    /// Undoes [`linear`](Self::linear), keeping to what a section could have.
    pub fn multiple_at(&self, linear: f64) -> f64 {
        let multiple = if self.key == Key::Slope { linear } else { linear.max(0.0).sqrt() };
        multiple.clamp(self.widest[0], self.widest[1])
    }

    /// A second point for a finite difference. It lies below `multiple` where there is room, because a radius stops
    /// growing where it no longer fits.
    pub fn near(&self, multiple: f64) -> f64 {
        let reach = 0.1 * self.usual[1];
        if multiple > reach { multiple - reach } else { multiple + reach }
    }
}

/// Multiples for the unknowns, in the order that they come; those left out are as assumed.
pub(crate) type Guess = ArrayVec<f64, 3>;

const fn unknown(key: Key, assumed: f64, usual: [f64; 2], widest: [f64; 2]) -> Unknown {
    Unknown { key, assumed, usual, widest }
}

/// Of tf, or of 0.06 d if that is less. Leaving the fillets out errs on the safe side.
const FILLET: Unknown = unknown(Key::R, 0.0, [0.0, 2.8], [0.0, 3.5]);
/// Of the stated fillet.
const OVERSTATED_FILLET: Unknown = unknown(Key::R, 0.75, [0.0, 1.0], [0.0, 1.1]);
/// Of tf.
const TAPERED_ROOT: Unknown = unknown(Key::R, 0.8, [0.4, 1.5], [0.0, 2.0]);
const TAPERED_TOE: Unknown = unknown(Key::R2, 0.4, [0.0, 0.75], [0.0, 1.0]);
const SLOPE: Unknown = unknown(Key::Slope, 0.05, [0.0, 0.17], [0.0, 0.2]);
/// Of the longer leg.
const ANGLE_ROOT: Unknown = unknown(Key::R, 0.08, [0.0, 0.2], [0.0, 0.25]);
/// Of t.
const ANGLE_TOE: Unknown = unknown(Key::R2, 0.3, [0.0, 1.0], [0.0, 1.0]);
const BOX_OUTER: Unknown = unknown(Key::R, 2.0, [0.0, 3.0], [0.0, 3.4]);
const BOX_INNER: Unknown = unknown(Key::R2, 1.0, [0.0, 2.0], [0.0, 2.6]);

/// A profile, and which of its radii and slope the table did not give.
#[derive(Clone, Debug)]
pub(crate) struct Settled {
    pub profile: Profile,
    pub unknowns: ArrayVec<Unknown, 3>,
}

impl Settled {
    /// The next unknown's multiple.
    fn open(&mut self, unknown: Unknown, guess: &[f64]) -> f64 {
        let multiple = guess.get(self.unknowns.len()).copied().unwrap_or(unknown.assumed);
        self.unknowns.push(unknown);
        multiple
    }
}

impl Convention {
    /// The conventions that a table of `shape` may follow, the plainest first.
    pub fn candidates(shape: Shape) -> &'static [Convention] {
        use Convention::*;
        match shape {
            Shape::I | Shape::Tee => &[AsGiven, OneInSix, Ipn, VariableSlope],
            Shape::Channel => &[AsGiven, OneInSix, Upn, VariableSlope],
            Shape::Box => &[AsGiven, HotFinished, ColdFormed, Australian, FullWall, DesignWall, NominalWall],
            Shape::Tube => &[AsGiven, DesignWall, NominalWall],
            _ => &[AsGiven],
        }
    }

    pub fn torsion(self) -> TorsionFormula {
        match self {
            Convention::HotFinished | Convention::ColdFormed | Convention::Australian => TorsionFormula::Continental,
            _ => TorsionFormula::Junctions,
        }
    }

    /// The nominal wall over the design wall, where weights are for a thicker wall than properties.
    pub fn wall_ratio(self) -> Option<f64> {
        matches!(self, Convention::DesignWall | Convention::NominalWall).then_some(1.0 / DESIGN_WALL)
    }

    /// The profile that a hollow section's weight belongs to, if it is not the one its properties belong to.
    pub fn weighed_profile(self, design: &Profile, dimensions: &Values) -> Option<Profile> {
        let ratio = self.wall_ratio()?;
        let t = dimensions.get(Key::Tnom).unwrap_or(design.tw * ratio);
        let r = (2.0 * t).min(0.5 * design.b.min(design.d));
        Some(Profile { tw: t, tf: t, r, r2: r - t, ..*design })
    }

    /// Fills in what `dimensions` leaves open. `None` if a required dimension is missing.
    pub fn settle(self, shape: Shape, dimensions: &Values, guess: &[f64]) -> Option<Settled> {
        let wall = match (dimensions.get(Key::T), self) {
            (Some(t), Convention::NominalWall) => Some(DESIGN_WALL * t),
            (None, _) => dimensions.get(Key::Tnom).map(|t| t / self.wall_ratio().unwrap_or(1.0)),
            (t, _) => t,
        };
        let mut sizes = *dimensions;
        sizes.set(Key::T, wall);
        let mut settled = Settled { profile: Profile::new(shape, &sizes)?, unknowns: ArrayVec::new() };
        match shape {
            Shape::I | Shape::Tee | Shape::Channel => self.settle_flanges(&mut settled, dimensions, guess),
            Shape::Angle | Shape::DoubleAngle => settle_angle(&mut settled, dimensions, guess),
            Shape::Box => self.settle_box(&mut settled, dimensions, guess),
            Shape::Tube | Shape::Rectangle => {}
        }
        Some(settled)
    }

    fn settle_flanges(self, settled: &mut Settled, given: &Values, guess: &[f64]) {
        let mut profile = settled.profile;
        let Profile { shape, d, tf, .. } = profile;
        let (slope, gauge) = match self {
            Convention::OneInSix => (1.0 / 6.0, Gauge::MidOutstand),
            Convention::Ipn => (0.14, Gauge::HalfWidth),
            Convention::Upn if d <= 310.0 => (0.08, Gauge::HalfWidth),
            Convention::Upn => (0.05, Gauge::MidOutstand),
            _ => (0.0, Gauge::MidOutstand),
        };
        (profile.slope, profile.gauge) = (given.get(Key::Slope).unwrap_or(slope), gauge);
        let slope_is_open = self == Convention::VariableSlope && !given.has(Key::Slope);
        if slope_is_open {
            profile.slope = settled.open(SLOPE, guess).min(1.9 * tf / Flange::of(&profile).outstand);
        }
        let tapers = slope_is_open || profile.slope > 0.0;
        let flange = Flange::of(&profile);
        let clear_web = if shape == Shape::Tee { d - flange.root } else { 0.5 * d - flange.root };
        let room = clear_web.min(0.7 * flange.outstand).max(0.0);
        let stated = given.get(Key::R).or(given.get(Key::K).filter(|_| !tapers).map(|k| (k - tf).max(0.0)));
        profile.r = match stated {
            Some(r) if self == Convention::LooseFillet => (settled.open(OVERSTATED_FILLET, guess) * r).min(room),
            Some(r) => r,
            None if tapers => (settled.open(TAPERED_ROOT, guess) * tf).min(room),
            None => (settled.open(FILLET, guess) * tf.min(0.06 * d)).min(room),
        };
        if tapers && !given.has(Key::R2) {
            profile.r2 = (settled.open(TAPERED_TOE, guess) * tf).min(0.3 * flange.outstand);
        }
        // Standards state toe radii a little larger than the toe; the mill rolls what fits.
        profile.r2 = profile.r2.min(flange.toe / flange.reach).max(0.0);
        settled.profile = profile;
    }

    fn settle_box(self, settled: &mut Settled, given: &Values, guess: &[f64]) {
        let Profile { d, b, tw: t, .. } = settled.profile;
        let concentric = |outer: f64| (outer, outer - 1.0);
        let (outer, inner) = match (given.get(Key::R), self) {
            (Some(r), Convention::HotFinished) => (r / t, 1.0),
            (Some(r), _) => concentric(r / t),
            (None, Convention::HotFinished) => (1.5, 1.0),
            (None, Convention::ColdFormed) if t > 10.001 => concentric(3.0),
            (None, Convention::ColdFormed) if t > 6.001 => concentric(2.5),
            (None, Convention::Australian) if t > 3.001 => concentric(2.5),
            (None, Convention::AsGiven) => (settled.open(BOX_OUTER, guess), settled.open(BOX_INNER, guess)),
            (None, _) => concentric(2.0),
        };
        let half = 0.5 * d.min(b);
        settled.profile.r = given.get(Key::R).unwrap_or((outer * t).min(half));
        settled.profile.r2 = given.get(Key::R2).unwrap_or((inner * t).min(half - t).max(0.0));
    }
}

fn settle_angle(settled: &mut Settled, given: &Values, guess: &[f64]) {
    let Profile { d, b, tw: t, .. } = settled.profile;
    let room = 0.5 * (d.min(b) - t).max(0.0);
    let (r, r2) = match (given.get(Key::R), given.get(Key::R2)) {
        (Some(r), toe) => (r, toe.unwrap_or(0.5 * r)),
        (None, toe) => {
            let r = (settled.open(ANGLE_ROOT, guess) * d.max(b)).min(room);
            (r, toe.unwrap_or_else(|| (settled.open(ANGLE_TOE, guess) * t).min(room)))
        }
    };
    (settled.profile.r, settled.profile.r2) = (r, r2.min(t));
}
