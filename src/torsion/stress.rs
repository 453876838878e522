//! The shear stress of torsion: its peak, the corners where it has none, and a picture of it.

use std::collections::HashMap;
use std::f64::consts::{FRAC_PI_2, PI};

use super::adapt::Solution;
use super::element::{CORNERS, Element, MIDDLES, Place};
use crate::geometry::Point;

/// Radians. A kink of less than 10 degrees is taken for a curve that was drawn as chords. The stress at it is unbounded
/// in theory, but grows by only a tenth for each tenfold step closer.
const KINK: f64 = PI / 18.0;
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
    pub at: Point,
    pub stress: f64,
}

impl Solution {
    /// Under a unit torque. The two fields err in different ways, so their mean is taken.
    fn stress_at(&self, element: &Element, place: Place) -> Peak {
        let sample = element.sample(place, 1.0);
        let [one, other] = self.bracket.stresses(element, &sample);
        let stress = 0.5 * (one + other).length() * self.frame.size / self.j().middle();
        Peak { at: self.frame.outward(sample.at), stress }
    }

    /// The points at which the stress is unbounded: inside corners, and the like where two materials meet.
    pub fn sharp_corners(&self) -> Vec<Point> {
        let mesh = &self.bracket.mesh;
        let mut is_free = vec![false; mesh.points.len()];
        mesh.sides.iter().filter(|side| side.is_free).flat_map(|side| side.ends).for_each(|end| is_free[end] = true);
        // By point: the angle that each modulus takes up around it.
        let mut wedges = vec![HashMap::<u64, f64>::new(); mesh.points.len()];
        for Element { nodes, points, layer, .. } in &self.bracket.elements {
            for corner in 0..3 {
                // The tangent of the parabola through a side's three nodes.
                let tangent = |middle: usize, far: usize| points[3 + middle] * 4.0 - points[corner] * 3.0 - points[far];
                let (leaving, arriving) =
                    (tangent(corner, (corner + 1) % 3), tangent((corner + 2) % 3, (corner + 2) % 3));
                let modulus = self.bracket.stiffness[*layer].shear.to_bits();
                *wedges[nodes[corner]].entry(modulus).or_default() +=
                    leaving.cross(arriving).atan2(leaving.dot(arriving));
            }
        }
        let is_sharp = |&point: &usize| {
            let (count, mut angles) = (wedges[point].len(), wedges[point].values());
            match is_free[point] {
                true => angles.any(|&angle| angle > KINK + if count == 1 { PI } else { FRAC_PI_2 }),
                false => count > 2 || (count == 2 && angles.any(|&angle| angle > PI + KINK)),
            }
        };
        (0..mesh.points.len()).filter(is_sharp).map(|point| self.frame.outward(mesh.points[point])).collect()
    }

    /// The greatest stress at the nodes that `is_wanted` accepts.
    pub fn peak(&self, is_wanted: impl Fn(Point) -> bool) -> Option<Peak> {
        let at_nodes = |element: &Element| {
            let places = CORNERS.into_iter().chain(MIDDLES).filter(|&place| !element.is_pinched_at(place));
            places.map(|place| self.stress_at(element, place)).collect::<Vec<_>>()
        };
        let mut all: Vec<Peak> = self.bracket.elements.iter().flat_map(at_nodes).collect();
        all.sort_unstable_by(|a, b| b.stress.total_cmp(&a.stress));
        all.into_iter().find(|peak| is_wanted(peak.at))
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
