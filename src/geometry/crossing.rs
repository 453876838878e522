//! Where edges meet.

use arrayvec::ArrayVec;
use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use super::edge::Arc;
use super::{Bounds, Edge, Point};

/// Finds the boxes that touch a given one without looking at them all.
pub(crate) struct BoxIndex(Option<StaticAABB2DIndex<f64>>);

impl BoxIndex {
    pub fn new(boxes: impl ExactSizeIterator<Item = Bounds>) -> BoxIndex {
        let mut builder = StaticAABB2DIndexBuilder::new(boxes.len());
        for Bounds { min, max } in boxes {
            builder.add(min.x, min.y, max.x, max.y);
        }
        BoxIndex(builder.build().ok())
    }

    pub fn touching(&self, Bounds { min, max }: Bounds) -> Vec<usize> {
        self.0.as_ref().map_or_else(Vec::new, |index| index.query(min.x, min.y, max.x, max.y))
    }
}

/// Two sides of a polygon that cross, overlap or touch anywhere but at a shared corner.
pub(crate) fn self_crossing(points: &[Point]) -> Option<[usize; 2]> {
    let count = points.len();
    let side = |index: usize| Edge::line(points[index], points[(index + 1) % count]);
    let index = BoxIndex::new((0..count).map(|i| side(i).bounds()));
    (0..count).find_map(|i| {
        let first = side(i);
        let meets = |&j: &usize| {
            let second = side(j);
            let (a, b) = (first.to - first.from, second.to - second.from);
            if j == i + 1 || (i == 0 && j + 1 == count) {
                return a.cross(b) == 0.0 && a.dot(b) < 0.0;
            }
            let straddles = |along: Point, start: Point, other: &Edge| {
                along.cross(other.from - start) * along.cross(other.to - start) <= 0.0
            };
            straddles(a, first.from, &second) && straddles(b, second.from, &first)
        };
        index.touching(first.bounds()).into_iter().filter(|&j| j > i).filter(meets).min().map(|j| [i, j])
    })
}

/// Heights at which the lines or circles that carry two edges meet. Some may lie off the edges themselves.
pub(super) fn meeting_heights(first: &Edge, second: &Edge) -> ArrayVec<f64, 2> {
    let mut heights = ArrayVec::new();
    let mut line_and_circle = |start: Point, along: Point, Arc { centre, radius, .. }: Arc| {
        let along = along * (1.0 / along.length());
        let nearest = start + along * (centre - start).dot(along);
        let distance = (nearest - centre).length();
        // A tangent counts too, so that no slab is judged at the point where two edges touch.
        if distance <= radius * (1.0 + 1e-9) {
            let half_chord = ((radius - distance) * (radius + distance)).max(0.0).sqrt();
            heights.extend([nearest.y - along.y * half_chord, nearest.y + along.y * half_chord]);
        }
    };
    match (first.arc, second.arc) {
        (None, Some(arc)) => line_and_circle(first.from, first.to - first.from, arc),
        (Some(arc), None) => line_and_circle(second.from, second.to - second.from, arc),
        (Some(a), Some(b)) => {
            // Two circles meet on their radical line.
            let apart = b.centre - a.centre;
            let share = 0.5 + 0.5 * (a.radius * a.radius - b.radius * b.radius) / apart.dot(apart);
            if share.is_finite() {
                line_and_circle(a.centre + apart * share, apart.perpendicular(), a);
            }
        }
        (None, None) => {
            let (a, b) = (first.to - first.from, second.to - second.from);
            let share = (second.from - first.from).cross(b) / a.cross(b);
            if share.is_finite() {
                heights.push(first.from.y + share * a.y);
            }
        }
    }
    heights
}
