//! Which solid parts touch, and how they hang together.

use std::collections::BTreeMap;

use super::Composite;
use crate::geometry::{Bounds, Outline, Point, Transform, overlay};

/// The face along which two parts touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Level,
    Upright,
}

impl Face {
    /// The turn that stands such a face upright, where a sweep sees it.
    fn turn(self) -> Transform {
        Transform::turn(if self == Face::Level { 90.0 } else { 0.0 })
    }
}

/// Parts are in reach of each other within this share of the smaller one's size, which allows for rounded sizes.
const REACH: f64 = 1e-4;
/// A square corner pushed into a face overlaps it by the reach squared. The margin keeps rounding from deciding.
const CORNER: f64 = 1.001;
/// Boxes that would share less than this much of the reach meet only at their rims.
const RIM: f64 = 0.1;

/// The pairs of outlines that touch along `face`: those that would overlap by more than a corner if they were closer
/// by their reach. So a round bar touches the plate that it lies on, but plates that meet corner to corner do not.
fn touching(outlines: &[&Outline], face: Face) -> Vec<[usize; 2]> {
    let turned: Vec<Outline> = outlines.iter().map(|outline| outline.moved(face.turn())).collect();
    let bounds: Vec<Bounds> = turned.iter().map(|outline| outline.bounds()).collect();
    let reach = |[left, right]: [usize; 2]| REACH * bounds[left].size().min(bounds[right].size());
    let mut overlaps = BTreeMap::<[usize; 2], f64>::new();
    overlay(&turned.iter().map(|outline| &**outline).collect::<Vec<_>>(), |strip| {
        if let Some(pair) = strip.facing_walls().map(|walls| walls.map(|wall| wall.region)) {
            *overlaps.entry(pair).or_default() += strip.overlap_if_closer(reach(pair));
        }
    });
    overlaps.retain(|&[left, right], area| {
        let reach = reach([left, right]);
        let closer = Bounds::around([bounds[left].min, bounds[left].max].map(|corner| corner + Point::new(reach, 0.0)));
        *area > CORNER * reach * reach && closer.grown(-RIM * reach).overlaps(bounds[right])
    });
    overlaps.into_keys().collect()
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
    /// The solids that stand clear of the solid that they were placed against.
    pub(super) fn loose_parts(&self) -> Vec<usize> {
        let is_solid = |at: &usize| !self.parts[*at].is_void;
        let solid_parent = |at: usize| self.parts[at].parent.filter(is_solid);
        let mut placed: Vec<usize> =
            (0..self.parts.len()).filter(|at| is_solid(at) && solid_parent(*at).is_some()).collect();
        if !placed.is_empty() {
            let neighbours = self.neighbours();
            placed.retain(|&at| neighbours[at].iter().all(|&(other, _)| Some(other) != solid_parent(at)));
        }
        placed
    }

    /// The solids must have passed [`Composite::net`], which limits their crossings.
    fn neighbours(&self) -> Vec<Vec<(usize, Face)>> {
        let mut neighbours = vec![Vec::new(); self.parts.len()];
        let solids: Vec<usize> = (0..self.parts.len()).filter(|&at| !self.parts[at].is_void).collect();
        if solids.len() < 2 {
            return neighbours;
        }
        let outlines: Vec<&Outline> = solids.iter().map(|&at| &self.parts[at].outline).collect();
        let mut faces = BTreeMap::new();
        // Parts that touch along both kinds of face count as level.
        for face in [Face::Level, Face::Upright] {
            for [a, b] in touching(&outlines, face) {
                faces.entry([solids[a.max(b)], solids[a.min(b)]]).or_insert(face);
            }
        }
        for ([later, earlier], face) in faces {
            neighbours[later].push((earlier, face));
            neighbours[earlier].push((later, face));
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
