//! Which solid parts touch, and how they hang together.

use super::{Composite, Part};
use crate::geometry::{BoxIndex, Point, Transform, common_part};

/// The face along which two parts touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Level,
    Upright,
}

/// Parts touch if a nudge makes them overlap by more than a corner.
fn face_between(part: &Part, other: &Part) -> Option<Face> {
    let (own, others) = (part.outline.bounds(), other.outline.bounds());
    let nudge = 1e-4 * own.size().min(others.size());
    let touches = |degrees: f64| {
        let shift = Point::direction(degrees) * nudge;
        let moved = crate::geometry::Bounds::around([own.min + shift, own.max + shift]);
        moved.grown(-0.1 * nudge).overlaps(others)
            && common_part(&part.outline.moved(Transform::shift(shift)), &other.outline).moments().area > nudge * nudge
    };
    let nudges = [(270.0, Face::Level), (90.0, Face::Level), (180.0, Face::Upright), (0.0, Face::Upright)];
    nudges.into_iter().find(|&(degrees, _)| touches(degrees)).map(|(_, face)| face)
}

/// What holds a part on the shortest way back to the first.
#[derive(Clone, Copy)]
pub(super) struct Support {
    pub part: usize,
    pub face: Face,
    /// Whether there is no other way back, so that this joint carries all that lies beyond it.
    pub is_sole: bool,
}

pub(super) struct Contacts {
    /// By part: the solids that it touches.
    pub neighbours: Vec<Vec<(usize, Face)>>,
    /// By part; `None` for the first solid, and for whatever stands apart from it.
    pub supports: Vec<Option<Support>>,
    /// The solids that hang together with the first, each after its support.
    pub order: Vec<usize>,
}

impl Contacts {
    /// Whether the joint between two neighbours is all that connects them.
    pub fn is_sole(&self, a: usize, b: usize) -> bool {
        let holds = |held: usize, by: usize| self.supports[held].is_some_and(|it| it.part == by && it.is_sole);
        holds(a, b) || holds(b, a)
    }
}

impl Composite {
    /// Whether a solid stands clear of the part that it was placed against.
    pub(super) fn is_loose(&self, at: usize) -> bool {
        let part = &self.parts[at];
        let parent = part.parent.map(|parent| &self.parts[parent]);
        parent.is_some_and(|parent| !part.is_void && !parent.is_void && face_between(part, parent).is_none())
    }

    fn neighbours(&self) -> Vec<Vec<(usize, Face)>> {
        let parts = &self.parts;
        let index = BoxIndex::new(parts.iter().map(|part| part.outline.bounds()));
        let mut neighbours = vec![Vec::new(); parts.len()];
        for (at, part) in parts.iter().enumerate().filter(|(_, part)| !part.is_void) {
            let bounds = part.outline.bounds();
            let near = index.touching(bounds.grown(1e-4 * bounds.size()));
            for other in near.into_iter().filter(|&other| other < at && !parts[other].is_void) {
                if let Some(face) = face_between(part, &parts[other]) {
                    neighbours[at].push((other, face));
                    neighbours[other].push((at, face));
                }
            }
        }
        neighbours
    }

    pub(super) fn contacts(&self) -> Contacts {
        let neighbours = self.neighbours();
        let mut order: Vec<usize> = self.parts.iter().position(|part| !part.is_void).into_iter().collect();
        let (mut supports, mut rank) = (vec![None; neighbours.len()], vec![None; neighbours.len()]);
        order.iter().for_each(|&first| rank[first] = Some(0));
        let mut done = 0;
        while let Some(&part) = order.get(done) {
            for &(other, face) in &neighbours[part] {
                if rank[other].is_none() {
                    (rank[other], supports[other]) = (Some(order.len()), Some(Support { part, face, is_sole: true }));
                    order.push(other);
                }
            }
            done += 1;
        }
        // Any further contact closes a loop through the supports of both its parts. `above` skips those already in one.
        let mut above: Vec<usize> = (0..neighbours.len()).collect();
        for &part in &order {
            let support = supports[part].map(|it: Support| it.part);
            for &(other, _) in neighbours[part].iter().filter(|it| rank[it.0] < rank[part] && Some(it.0) != support) {
                let mut ends = [part, other];
                while ends[0] != ends[1] {
                    let later = &mut ends[usize::from(rank[ends[1]] > rank[ends[0]])];
                    if let Some(support) = supports[*later].as_mut().filter(|it| it.is_sole) {
                        (support.is_sole, above[*later]) = (false, support.part);
                    }
                    above[*later] = above[above[*later]];
                    *later = above[*later];
                }
            }
        }
        Contacts { neighbours, supports, order }
    }
}
