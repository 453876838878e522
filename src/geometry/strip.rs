//! The pieces that a sweep cuts the plane into.

use super::crossing::stretches;
use super::wall::Wall;
use super::{Bounds, Cover, Edge, Point, Transform};

/// The space between two neighbouring walls and two heights. No edge passes through it.
pub(crate) struct Strip<'a> {
    pub left: &'a Wall,
    pub right: &'a Wall,
    pub bottom: f64,
    pub top: f64,
    /// The regions that it lies in.
    pub cover: &'a Cover,
}

/// A strip thinner than this share of a region's size is the rounding of edges that were meant to coincide.
const THINNEST: f64 = 1e-11;

impl Strip<'_> {
    /// Its boundary; `None` if it is too thin to count in a region whose box is `bounds`.
    pub fn boundary(&self, bounds: Bounds) -> Option<[Edge; 4]> {
        let (slack, height) = ((THINNEST * bounds.size()).max(bounds.noise()), self.top - self.bottom);
        if height <= slack {
            return None;
        }
        let [left, right] = [self.left, self.right].map(|wall| wall.edge.between_heights(self.bottom, self.top));
        let length = (left.to - left.from).length().max((right.to - right.from).length());
        let boundary = [Edge::line(left.from, right.from), right, Edge::line(right.to, left.to), left.reversed()];
        (area_between(&left, &right) > slack * length).then_some(boundary)
    }

    /// If its walls are faces of two regions that look at one another: the wall of the left region, then that of the
    /// right one. Faces that touch may be in either order.
    pub fn facing_walls(&self) -> Option<[&Wall; 2]> {
        let are_facing = self.left.region != self.right.region && self.left.is_entry != self.right.is_entry;
        are_facing.then_some(if self.left.is_entry { [self.right, self.left] } else { [self.left, self.right] })
    }

    /// The area that the regions of the facing walls would share here if they were `distance` closer.
    pub fn overlap_if_closer(&self, distance: f64) -> f64 {
        let Some([exit, entry]) = self.facing_walls() else { return 0.0 };
        let exit = exit.edge.moved(Transform::shift(Point::new(distance, 0.0)));
        if exit.bounds().max.x <= entry.edge.bounds().min.x {
            return 0.0;
        }
        let overlap = |[bottom, top]: [f64; 2]| {
            area_between(&entry.edge.between_heights(bottom, top), &exit.between_heights(bottom, top)).max(0.0)
        };
        stretches(&exit, &entry.edge, self.bottom, self.top).into_iter().map(overlap).sum()
    }
}

/// The area between two edges that rise through the same heights: a trapezium and two circular segments. It is
/// negative if `left` is on the right.
fn area_between(left: &Edge, right: &Edge) -> f64 {
    let segment = |edge: &Edge| edge.arc.map_or(0.0, |arc| 0.5 * arc.radius.powi(2) * (arc.sweep - arc.sweep.sin()));
    let mean_width = 0.5 * ((right.from.x - left.from.x) + (right.to.x - left.to.x));
    mean_width * (left.to.y - left.from.y) + segment(right) - segment(left)
}
