//! Refines the mesh until the bounds are as close as was asked.

use super::bracket::Bracket;
use super::mesh::{Frame, Mesh};
use super::{Stiffness, Unsolved, Warping};
use crate::geometry::{Bounds, Partition};

/// A mesh is not refined past this, which takes a few seconds and a few hundred megabytes.
const MOST_ELEMENTS: usize = 60_000;
/// Each round shrinks the gap to under half, so this is never reached by a section that converges.
const MOST_ROUNDS: usize = 30;
/// The elements that hold at most this share of the gap are refined in one round (Dörfler's marking).
const MOST_MARKED: f64 = 0.9;
/// Halving its sides takes about this share off an element's gap: 0.6 at an inside corner, and 0.94 elsewhere.
const GAIN: f64 = 0.7;
/// The last round aims at this share of the allowed gap, since one more round costs more than a few more elements.
const AIM: f64 = 0.6;
/// The bounds are widened by this share, which covers the arithmetic and the arcs that stand in for an ellipse.
const LEAST_DOUBT: f64 = 1e-6;

/// Whether layers that touch along a line act as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Joining {
    Joined,
    /// Each layer twists on its own.
    Loose,
}

/// Bounds that contain the true value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub lower: f64,
    pub upper: f64,
}

impl Interval {
    pub fn middle(self) -> f64 {
        self.lower.midpoint(self.upper)
    }

    /// How far the middle may be from the true value, as a share of the least that this can be.
    pub fn accuracy(self) -> f64 {
        0.5 * (self.upper - self.lower) / self.lower
    }
}

/// A section with its first mesh.
pub(crate) struct Problem {
    mesh: Mesh,
    frame: Frame,
    stiffness: Vec<Stiffness>,
}

/// A section under a unit twist.
pub(crate) struct Solution {
    pub(super) bracket: Bracket,
    pub(super) frame: Frame,
}

impl Problem {
    /// `stiffness` is by layer.
    pub fn new(partition: &Partition, stiffness: Vec<Stiffness>) -> Result<Problem, Unsolved> {
        let frame = Frame::around(Bounds::around(partition.borders.iter().map(|border| border.edge.from)));
        Ok(Problem { mesh: Mesh::of(partition, frame)?, frame, stiffness })
    }

    /// Solves with the layers joined, and refines on until the warping constant has settled too.
    pub fn solve_with_warping(&self, accuracy: f64) -> Result<(Solution, Option<Warping>), Unsolved> {
        let solution = self.solve(Joining::Joined, accuracy)?;
        let warping = solution.warping();
        Ok((solution, warping))
    }

    /// A section that does not reach `accuracy` within the limits is returned with its wider bounds.
    pub fn solve(&self, joining: Joining, accuracy: f64) -> Result<Solution, Unsolved> {
        let mesh = self.mesh.separated(|one, other| one == other || joining == Joining::Joined);
        let mut solution =
            Solution { bracket: Bracket::on(mesh, &self.stiffness).ok_or(Unsolved::NoMesh)?, frame: self.frame };
        for _ in 0..MOST_ROUNDS {
            if solution.j().accuracy() <= accuracy || !solution.refine(accuracy) {
                break;
            }
        }
        Ok(solution)
    }
}

impl Solution {
    /// GJ over the reference's G.
    pub fn j(&self) -> Interval {
        let (Bracket { lower, upper, .. }, scale) = (&self.bracket, self.frame.size.powi(4));
        Interval { lower: scale * lower.max(0.0) * (1.0 - LEAST_DOUBT), upper: scale * upper * (1.0 + LEAST_DOUBT) }
    }

    /// Refines the elements with the largest gaps. False if that cannot be done.
    pub(super) fn refine(&mut self, accuracy: f64) -> bool {
        let Bracket { mesh, gaps, lower, stiffness, .. } = &self.bracket;
        if gaps.len() > MOST_ELEMENTS {
            return false;
        }
        let (whole, allowed) = (gaps.iter().sum::<f64>(), 2.0 * (accuracy - LEAST_DOUBT) * lower.max(0.0));
        let mut wanted = ((whole - AIM * allowed) / GAIN).min(MOST_MARKED * whole);
        let mut by_gap: Vec<usize> = (0..gaps.len()).collect();
        by_gap.sort_unstable_by(|&a, &b| gaps[b].total_cmp(&gaps[a]));
        let mut is_marked = vec![false; mesh.sides.len()];
        for element in by_gap {
            mesh.triangles[element].sides.iter().for_each(|&side| is_marked[side] = true);
            wanted -= gaps[element];
            if wanted <= 0.0 {
                break;
            }
        }
        let finer = mesh.refined(is_marked).and_then(|mesh| Bracket::on(mesh, stiffness));
        finer.map(|finer| self.bracket = finer).is_some()
    }
}
