//! An area given by its directed edges, in any order.

use super::moments::Integrals;
use super::{Bounds, Edge, Moments, Point};

/// Edges that close up into loops: anticlockwise around material, clockwise around holes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Region {
    pub edges: Vec<Edge>,
}

impl Region {
    pub fn union_of_disjoint<'a>(regions: impl IntoIterator<Item = &'a Region>) -> Region {
        let edges: Vec<&[Edge]> = regions.into_iter().map(|region| &region.edges[..]).collect();
        Region { edges: edges.concat() }
    }

    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.edges.iter().map(|edge| edge.from))
    }

    pub fn moments(&self) -> Moments {
        // Integrals are taken about the middle of the region: about a far origin they would cancel to noise.
        let origin = if self.edges.is_empty() { Point::default() } else { self.bounds().centre() };
        let mut integrals = Integrals::default();
        for edge in &self.edges {
            integrals.add_edge(edge, origin);
        }
        integrals.about_centroid(origin)
    }

    /// The point that lies furthest along the unit vector `direction`.
    pub fn furthest(&self, direction: Point) -> Option<Point> {
        let candidates = self.edges.iter().map(|edge| edge.furthest(direction));
        candidates.max_by(|a, b| (*a - *b).dot(direction).total_cmp(&0.0))
    }
}
