//! Refinement by halving sides. A triangle is always cut across its longest side first, which keeps its angles from
//! shrinking (Rivara, 1984). The middle of a curved side lies on its arc.

use super::{Mesh, Side, Triangle};
use crate::geometry::Point;

/// Halving an arc unfolds the triangle on it, at once or after a few times.
const MOST_REPAIRS: usize = 6;
/// An arc is in the way if it turns by over this share of the angle at one of its ends, and so takes up half as much.
const CROWDING: f64 = 0.4;

/// A side that has been halved. It keeps its own number for the half at its first end.
#[derive(Clone, Copy)]
struct Halves {
    middle: usize,
    second: usize,
}

/// A point towards which the triangles are to shrink.
#[derive(Clone, Copy)]
pub(in crate::torsion) struct Grading {
    pub point: usize,
    pub halvings: usize,
}

impl Mesh {
    /// With the sides of these triangles halved, those at each graded point as often as it asks, and as many others as
    /// that takes. `None` if a triangle stays folded over.
    pub fn refined(&self, triangles: &[usize], gradings: &[Grading]) -> Option<Mesh> {
        let mut halvings = vec![0; self.points.len()];
        gradings.iter().for_each(|grading| halvings[grading.point] = grading.halvings);
        let at_graded = |mesh: &Mesh, done: usize| -> Vec<bool> {
            mesh.sides
                .iter()
                .map(|side| side.ends.iter().any(|&end| halvings.get(end).is_some_and(|&it| it > done)))
                .collect()
        };
        let mut is_marked = at_graded(self, 0);
        triangles.iter().flat_map(|&at| self.triangles[at].sides).for_each(|side| is_marked[side] = true);
        let mut mesh = self.halved(is_marked);
        for done in 1..gradings.iter().map(|grading| grading.halvings).max().unwrap_or(0) {
            mesh = mesh.halved(at_graded(&mesh, done));
        }
        for _ in 0..MOST_REPAIRS {
            let mut is_marked = vec![false; mesh.sides.len()];
            let unsound = mesh.unsound();
            if unsound.is_empty() {
                return Some(mesh);
            }
            unsound.iter().flat_map(|it| it.sides).for_each(|side| is_marked[side] = mesh.sides[side].sweep != 0.0);
            mesh = mesh.halved(is_marked);
        }
        None
    }

    fn halved(&self, mut is_marked: Vec<bool>) -> Mesh {
        let chords: Vec<f64> = (0..self.sides.len()).map(|side| self.chord(side)).collect();
        let longest_of = |triangle: &Triangle| {
            let ranks = [0, 1, 2].map(|at| (self.is_in_the_way(triangle, at), chords[triangle.sides[at]]));
            (1..3).fold(0, |best, at| if ranks[at] > ranks[best] { at } else { best })
        };
        let (longest, owners): (Vec<usize>, _) = (self.triangles.iter().map(longest_of).collect(), self.owners());
        let mut pending: Vec<usize> = (0..self.sides.len()).filter(|&side| is_marked[side]).collect();
        while let Some(side) = pending.pop() {
            for &owner in &owners[side] {
                let first_cut = self.triangles[owner].sides[longest[owner]];
                pending.extend((!std::mem::replace(&mut is_marked[first_cut], true)).then_some(first_cut));
            }
        }
        let mut mesh = Mesh { points: self.points.clone(), sides: self.sides.clone(), triangles: Vec::new() };
        let halves: Vec<Option<Halves>> =
            (0..self.sides.len()).map(|side| is_marked[side].then(|| mesh.halve(side))).collect();
        for (&triangle, longest) in self.triangles.iter().zip(longest) {
            let Some(first_cut) = halves[triangle.sides[longest]] else {
                mesh.triangles.push(triangle);
                continue;
            };
            for child in mesh.bisect(triangle, longest, first_cut) {
                match halves[child.sides[0]] {
                    Some(second_cut) => {
                        let grandchildren = mesh.bisect(child, 0, second_cut);
                        mesh.triangles.extend(grandchildren);
                    }
                    None => mesh.triangles.push(child),
                }
            }
        }
        mesh
    }

    /// Whether the side at `position` bulges so far into the triangle that a cut from another side could graze it. It is
    /// then cut first, as if it were the longest.
    fn is_in_the_way(&self, triangle: &Triangle, position: usize) -> bool {
        let Side { ends, sweep, .. } = self.sides[triangle.sides[position]];
        let inward = if ends[0] == triangle.corners[position] { -sweep } else { sweep };
        let [a, b, c] = [0, 1, 2].map(|step| self.points[triangle.corners[(position + step) % 3]]);
        let angle = |from: Point, to: Point| from.cross(to).atan2(from.dot(to));
        inward > 0.0 && inward > CROWDING * angle(b - a, c - a).min(angle(c - b, a - b))
    }

    fn halve(&mut self, at: usize) -> Halves {
        let (side, halves) = (self.sides[at], Halves { middle: self.points.len(), second: self.sides.len() });
        let half = |ends| Side { ends, sweep: 0.5 * side.sweep, ..side };
        self.points.push(self.middle(at));
        self.sides[at] = half([side.ends[0], halves.middle]);
        self.sides.push(half([halves.middle, side.ends[1]]));
        halves
    }

    /// Cuts from the middle of the side at `position` to the far corner. The first side of each child is an old one.
    fn bisect(&mut self, triangle: Triangle, position: usize, Halves { middle, second }: Halves) -> [Triangle; 2] {
        let turned = |items: [usize; 3]| [0, 1, 2].map(|step| items[(position + step) % 3]);
        let ([a, b, c], [ab, bc, ca], layer) = (turned(triangle.corners), turned(triangle.sides), triangle.layer);
        let [at_a, at_b] = if self.sides[ab].ends[0] == a { [ab, second] } else { [second, ab] };
        let cut = self.sides.len();
        self.sides.push(Side { ends: [middle, c], sweep: 0.0, border: None, is_free: false });
        [
            Triangle { corners: [c, a, middle], sides: [ca, at_a, cut], layer },
            Triangle { corners: [b, c, middle], sides: [bc, cut, at_b], layer },
        ]
    }
}
