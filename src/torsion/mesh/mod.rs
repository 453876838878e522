//! Triangles that cover a section. `first` makes a coarse mesh, `separate` parts what is not joined, and `refine` makes
//! it finer where it is told to.

mod first;
mod refine;
mod separate;
mod stretch;

pub(super) use refine::Grading;

use super::element::Element;
use crate::geometry::{Bounds, Point, along_arc};

/// A side of one triangle, or of two.
#[derive(Clone, Copy, Debug)]
pub(super) struct Side {
    pub ends: [usize; 2],
    /// The radians that it turns by from its first end to its second; zero if it is straight.
    pub sweep: f64,
    /// The border of the partition that it lies on, if any.
    pub border: Option<usize>,
    /// Whether it has a triangle on one side only.
    pub is_free: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Triangle {
    /// Anticlockwise.
    pub corners: [usize; 3],
    /// Each leaves the corner that has the same position.
    pub sides: [usize; 3],
    pub layer: usize,
}

/// The mesh's nodes are its points, and then the middles of its sides.
#[derive(Clone, Debug)]
pub(super) struct Mesh {
    pub points: Vec<Point>,
    pub sides: Vec<Side>,
    pub triangles: Vec<Triangle>,
}

/// From the caller's coordinates to the mesh's, which keep their digits however far off or large the section is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Frame {
    origin: Point,
    pub size: f64,
}

impl Frame {
    pub fn around(bounds: Bounds) -> Frame {
        Frame { origin: bounds.centre(), size: bounds.size() }
    }

    pub fn inward(self, point: Point) -> Point {
        (point - self.origin) * (1.0 / self.size)
    }

    pub fn outward(self, point: Point) -> Point {
        self.origin + point * self.size
    }
}

impl Mesh {
    pub fn node_count(&self) -> usize {
        self.points.len() + self.sides.len()
    }

    /// The node in the middle of a side.
    pub fn node_of(&self, side: usize) -> usize {
        self.points.len() + side
    }

    pub fn chord(&self, side: usize) -> f64 {
        let [from, to] = self.sides[side].ends;
        (self.points[to] - self.points[from]).length()
    }

    /// Along its arc.
    pub fn length(&self, side: usize) -> f64 {
        let half = 0.5 * self.sides[side].sweep;
        self.chord(side) * if half == 0.0 { 1.0 } else { half / half.sin() }
    }

    pub fn middle(&self, side: usize) -> Point {
        let Side { ends, sweep, .. } = self.sides[side];
        along_arc(ends.map(|end| self.points[end]), sweep, 0.5)
    }

    /// One for each triangle.
    pub fn elements(&self) -> Vec<Element> {
        let places: Vec<Point> =
            self.points.iter().copied().chain((0..self.sides.len()).map(|side| self.middle(side))).collect();
        let element = |&Triangle { corners: [a, b, c], sides, layer }: &Triangle| {
            let nodes = [a, b, c, self.node_of(sides[0]), self.node_of(sides[1]), self.node_of(sides[2])];
            let is_curved = sides.iter().any(|&side| self.sides[side].sweep != 0.0);
            Element { nodes, points: nodes.map(|node| places[node]), is_curved, layer }
        };
        self.triangles.iter().map(element).collect()
    }

    /// The triangles that fold over.
    fn unsound(&self) -> Vec<Triangle> {
        let both = self.triangles.iter().zip(self.elements());
        both.filter(|(_, element)| !element.is_sound()).map(|(triangle, _)| *triangle).collect()
    }

    /// By side: the one or two triangles that have it.
    fn owners(&self) -> Vec<arrayvec::ArrayVec<usize, 2>> {
        let mut owners = vec![arrayvec::ArrayVec::new(); self.sides.len()];
        for (at, triangle) in self.triangles.iter().enumerate() {
            triangle.sides.iter().for_each(|&side| owners[side].push(at));
        }
        owners
    }
}
