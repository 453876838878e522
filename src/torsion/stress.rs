//! The shear stress of torsion: its peak, and a picture of it.

use super::adapt::Solution;
use super::element::{CORNERS, Element, MIDDLES, Place};
use crate::geometry::Point;

/// A place with this share of the greatest stress may yet turn out to have the peak.
const RIVAL: f64 = 0.95;
/// The two fields must agree to this share of the peak.
const AGREEMENT: f64 = 2e-3;
/// Each round quarters their difference.
const PEAK_ROUNDS: usize = 7;
/// An element is drawn in no more than this many strips each way.
const MOST_STRIPS: f64 = 12.0;

/// A small triangle of the section, and the shear stress in it.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct StressPatch {
    /// In mm, anticlockwise.
    pub corners: [Point; 3],
    /// In MPa.
    pub stress: f64,
}

/// The greatest stress under a unit torque, and where it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Peak {
    pub layer: usize,
    pub at: Point,
    pub stress: f64,
    /// How far the two fields differ there.
    pub doubt: f64,
}

impl Solution {
    /// Under a unit torque. The two fields err in different ways, so their mean is taken.
    fn stress_at(&self, element: &Element, place: Place) -> Peak {
        let sample = element.sample(place, 1.0);
        let [one, other] = self.bracket.stresses(element, &sample);
        let scale = self.frame.size / self.j().middle();
        Peak {
            layer: element.layer,
            at: self.frame.outward(sample.at),
            stress: 0.5 * scale * (one + other).length(),
            doubt: scale * (one - other).length(),
        }
    }

    /// The points at which the stress is unbounded.
    pub fn sharp_corners(&self) -> Vec<Point> {
        self.corners.iter().map(|&point| self.frame.outward(self.bracket.mesh.points[point])).collect()
    }

    fn node_stresses(&self, element: &Element) -> impl Iterator<Item = Peak> {
        let places = CORNERS.into_iter().chain(MIDDLES).filter(|&place| !element.is_pinched_at(place));
        places.map(|place| self.stress_at(element, place))
    }

    /// The greatest stress at the places that `is_wanted` accepts, by layer and point. The mesh is refined wherever the stress is nearly
    /// as great, until the two fields agree there.
    pub fn peak(&mut self, is_wanted: impl Fn(usize, Point) -> bool) -> Option<Peak> {
        let mut rounds = 0..PEAK_ROUNDS;
        loop {
            let mut all: Vec<(usize, Peak)> = Vec::new();
            for (at, element) in self.bracket.elements.iter().enumerate() {
                all.extend(self.node_stresses(element).map(|peak| (at, peak)));
            }
            all.sort_unstable_by(|a, b| b.1.stress.total_cmp(&a.1.stress));
            let mut wanted = all.into_iter().filter(|(_, peak)| is_wanted(peak.layer, peak.at)).peekable();
            let greatest = wanted.peek()?.1;
            let rivals = wanted.take_while(|(_, peak)| peak.stress > RIVAL * greatest.stress);
            let doubtful: Vec<usize> =
                rivals.filter(|(_, peak)| peak.doubt > AGREEMENT * greatest.stress).map(|it| it.0).collect();
            if doubtful.is_empty() || rounds.next().is_none() || !self.refine_elements(&doubtful, &[]) {
                return Some(greatest);
            }
        }
    }

    /// Triangles about `size` across that cover the section, with their stresses under `torque`.
    pub fn patches(&self, size: f64, torque: f64) -> Vec<StressPatch> {
        let mut patches = Vec::new();
        for element in &self.bracket.elements {
            let longest =
                (0..3).map(|at| (element.points[at] - element.points[(at + 1) % 3]).length()).fold(0.0, f64::max);
            let strips = (longest * self.frame.size / size).ceil().clamp(1.0, MOST_STRIPS) as u32;
            let place = |[b, c]: [f64; 2]| [f64::from(strips) - b - c, b, c].map(|share| share / f64::from(strips));
            for (b, c) in (0..strips).flat_map(|b| (0..strips - b).map(move |c| (b, c))) {
                let upright = [[b, c], [b + 1, c], [b, c + 1]];
                let inverted = (b + c + 1 < strips).then_some([[b + 1, c], [b + 1, c + 1], [b, c + 1]]);
                for steps in std::iter::once(upright).chain(inverted).map(|it| it.map(|step| step.map(f64::from))) {
                    let middle = [0, 1].map(|axis| steps.iter().map(|step| step[axis]).sum::<f64>() / 3.0);
                    patches.push(StressPatch {
                        corners: steps.map(|step| self.frame.outward(element.sample(place(step), 1.0).at)),
                        stress: torque * self.stress_at(element, place(middle)).stress,
                    });
                }
            }
        }
        patches
    }
}
