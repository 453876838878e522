//! The section that is left when its concrete takes no tension.

use super::bending::Bending;
use super::properties::{outline_moments, properties};
use super::result::Analysis;
use super::row::Row;
use crate::caveat::{Cause, Caveat};
use crate::composite::error::CompositeError;
use crate::geometry::{Axis, Bounds, Moments, Outline, Point, Region, Transform, common_part, root_between};
use crate::property::Key::{self, *};

/// What a cracked section has. Bent any other way it cracks elsewhere, so the rest would mean nothing.
const ABOUT_X: [Key; 9] = [A, Cx, Cy, Ix, Sx, SxTop, SxBottom, Rx, EIx];
/// What cracking does not change.
const OF_THE_WHOLE: [Key; 3] = [D, B, Weight];
/// A part that has lost less than this share has lost it only to rounding.
const NO_VOIDS: f64 = 1e-9;

impl Analysis {
    /// The same section under a sagging moment, without the concrete below its neutral axis. That axis is level, as in
    /// a member that is held sideways. Only the properties about x remain.
    pub fn cracked(mut self) -> Result<Analysis, CompositeError> {
        let (concrete, others): (Vec<usize>, Vec<usize>) = (0..self.rows.len())
            .filter(|&at| !self.rows[at].net.edges.is_empty())
            .partition(|&at| self.composite.parts[at].is_concrete());
        if self.is_cracked {
            return Ok(self);
        } else if concrete.is_empty() || others.is_empty() {
            return Err(CompositeError::CannotCrack);
        }
        let (level, frame) = (self.cracked_axis(&concrete), self.bounds().grown(self.bounds().size()));
        for at in concrete {
            self.rows[at].crack(level, frame, self.materials.ratio(at));
        }
        self.moments = Moments::sum(&self.rows.iter().map(|row| row.moments).collect::<Vec<_>>());
        self.outline_moments = outline_moments(&self.rows, &self.materials);
        let cracked = properties(&self.rows, &self.materials, &self.moments, &self.outline_moments);
        let kept = ABOUT_X
            .map(|key| (key, cracked.get(key)))
            .into_iter()
            .chain(OF_THE_WHOLE.map(|key| (key, self.values.get(key))));
        self.values = kept.filter_map(|(key, value)| Some((key, value?))).collect();
        self.caveats.retain(|caveat| caveat.cause != Cause::SkewAxes);
        self.caveats.push(Caveat::general(Cause::Cracked));
        self.notes = self.caveats.iter().map(Caveat::to_string).collect();
        Ok(Analysis { is_cracked: true, bending: Bending::Restrained, ..self })
    }

    /// Whether [`cracked`](Self::cracked) made it.
    pub fn is_cracked(&self) -> bool {
        self.is_cracked
    }

    pub(super) fn unless_cracked(&self, what: &'static str) -> Result<(), CompositeError> {
        if self.is_cracked { Err(CompositeError::OnlyUncracked { what }) } else { Ok(()) }
    }

    /// The height about which the section, with only the concrete above it, has no first moment.
    fn cracked_axis(&self, concrete: &[usize]) -> f64 {
        let about = |moments: Moments, level: f64| moments.area * (moments.centroid.y - level);
        let first_moment = |level: f64| {
            let below = |&at: &usize| {
                let net = &self.rows[at].net;
                self.materials.ratio(at) * (about(net.moments(), level) - net.beyond(Axis::X, level).moment)
            };
            about(self.moments, level) - concrete.iter().map(below).sum::<f64>()
        };
        root_between(self.bounds().min.y, self.bounds().max.y, first_moment)
    }
}

impl Row {
    /// `frame` lies well outside the section.
    fn crack(&mut self, level: f64, frame: Bounds, ratio: f64) {
        let between = |bottom: f64, top: f64| -> Region {
            let band = Outline::rectangle(frame.width(), top - bottom);
            common_part(&self.net, &band.moved(Transform::shift(Point::new(frame.min.x, bottom))))
        };
        if self.net.bounds().min.y >= level {
            return;
        }
        let (whole, above, below) = (self.net.moments(), between(level, frame.max.y), between(frame.min.y, level));
        // The voids' rows still take their share from the whole part, so that share stays in this one.
        let in_voids = Moments::sum(&[self.plain, whole.weighted(-1.0)]);
        let has_voids = in_voids.area > NO_VOIDS * whole.area;
        let working = match above.edges.is_empty() {
            true => Moments { centroid: Point::new(whole.centroid.x, level), ..Moments::default() },
            false => above.moments(),
        };
        self.moments = if has_voids { Moments::sum(&[working, in_voids]) } else { working }.weighted(ratio);
        (self.net, self.cracked) = (above, below);
    }
}
