//! Which solid parts touch, and how they hang together.

use super::boundary::LazyPartition;
use crate::composite::build::Composite;
use crate::geometry::Seam;

/// The face along which two parts touch.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Face {
    Level,
    Upright,
}

/// A solid that another touches.
#[derive(Clone, Copy)]
pub(super) struct Neighbour {
    pub part: usize,
    face: Face,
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
    pub neighbours: Vec<Vec<Neighbour>>,
    /// By part; `None` for the first solid, and for whatever stands apart from it.
    pub supports: Vec<Option<Support>>,
    /// The solids that hang together with the first, each after its support.
    pub order: Vec<usize>,
}

impl Contacts {
    /// Whether it is the first solid, which all the others hang on.
    pub fn is_first(&self, part: usize) -> bool {
        self.order.first() == Some(&part)
    }

    /// What holds a part, if nothing else does.
    pub fn sole_support(&self, part: usize) -> Option<Support> {
        self.supports[part].filter(|support| support.is_sole)
    }

    /// Whether the joint between two neighbours is all that connects them.
    pub fn is_sole(&self, a: usize, b: usize) -> bool {
        let holds = |held: usize, by: usize| self.sole_support(held).is_some_and(|it| it.part == by);
        holds(a, b) || holds(b, a)
    }
}

impl Composite {
    /// The solids that stand clear of the solid that they were placed against.
    pub(super) fn loose_parts(&self, partition: &LazyPartition) -> Vec<usize> {
        let is_solid = |at: &usize| !self.parts[*at].is_void;
        let solid_support = |at: usize| self.parts[at].support.filter(is_solid);
        let mut placed: Vec<usize> =
            (0..self.parts.len()).filter(|at| is_solid(at) && solid_support(*at).is_some()).collect();
        if !placed.is_empty() {
            let Ok(partition) = partition.of(self) else { return Vec::new() };
            let neighbours = self.neighbours(&partition.seams());
            placed.retain(|&at| neighbours[at].iter().all(|other| Some(other.part) != solid_support(at)));
        }
        placed
    }

    /// The seams must be in the order of their parts.
    fn neighbours(&self, seams: &[Seam]) -> Vec<Vec<Neighbour>> {
        let mut neighbours = vec![Vec::new(); self.parts.len()];
        for of_pair in seams.chunk_by(|a, b| a.layers == b.layers) {
            // Parts that touch along both kinds of face count as level.
            let face = if of_pair.iter().all(|seam| seam.is_upright) { Face::Upright } else { Face::Level };
            let [earlier, later] = of_pair[0].layers;
            neighbours[later].push(Neighbour { part: earlier, face });
            neighbours[earlier].push(Neighbour { part: later, face });
        }
        neighbours
    }

    pub(super) fn contacts(&self, seams: &[Seam]) -> Contacts {
        let first = self.parts.iter().position(|part| !part.is_void);
        let mut contacts = Contacts::spreading_from(first, self.neighbours(seams));
        contacts.mark_loops();
        contacts
    }
}

impl Contacts {
    /// Gives each solid its support by a breadth-first search, taking every support for the sole one.
    fn spreading_from(first: Option<usize>, neighbours: Vec<Vec<Neighbour>>) -> Contacts {
        let (mut order, mut supports) = (Vec::from_iter(first), vec![None; neighbours.len()]);
        let mut done = 0;
        while let Some(&part) = order.get(done) {
            for &Neighbour { part: other, face } in &neighbours[part] {
                if supports[other].is_none() && Some(other) != first {
                    supports[other] = Some(Support { part, face, is_sole: true });
                    order.push(other);
                }
            }
            done += 1;
        }
        Contacts { neighbours, supports, order }
    }

    /// A contact that is nobody's support closes a loop, which runs back from both its parts to where their ways meet.
    /// No support in that loop is a sole one.
    fn mark_loops(&mut self) {
        let Contacts { neighbours, supports, order } = self;
        let mut rank = vec![0; neighbours.len()];
        order.iter().enumerate().for_each(|(position, &part)| rank[part] = position);
        // Shortcuts past supports that are already marked, so that many loops through the same parts stay quick.
        let mut shortcut: Vec<usize> = (0..neighbours.len()).collect();
        for &part in order.iter() {
            let support = supports[part].map(|it| it.part);
            for other in neighbours[part].iter().filter(|it| rank[it.part] < rank[part] && Some(it.part) != support) {
                let mut ends = [part, other.part];
                while ends[0] != ends[1] {
                    let later = &mut ends[usize::from(rank[ends[1]] > rank[ends[0]])];
                    if let Some(support) = supports[*later].as_mut().filter(|it| it.is_sole) {
                        support.is_sole = false;
                        shortcut[*later] = support.part;
                    }
                    shortcut[*later] = shortcut[shortcut[*later]];
                    *later = shortcut[*later];
                }
            }
        }
    }
}
