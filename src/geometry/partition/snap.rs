//! Loops to a network: shared vertices where they meet, and one piece wherever their edges coincide.

use std::collections::HashMap;
use std::ops::Range;

use super::meeting::meetings;
use super::{BoxTree, Layer, TooIntricate, box_tree, touching};
use crate::geometry::{Bounds, Edge, Point};

/// So many edges or points are compared in a few seconds.
const MOST_COMPARISONS: usize = 40_000_000;
/// Each crossing takes about a kilobyte.
const MOST_CROSSINGS: usize = 500_000;
/// Each of two pieces between the same vertices may have moved by the reach.
const COINCIDENT: f64 = 2.0;

/// A stretch of one or more layers' edges between two vertices.
pub(super) struct Piece {
    pub edge: Edge,
    pub ends: [usize; 2],
    /// The layers that it bounds.
    pub faces: Vec<Face>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Face {
    pub layer: usize,
    pub is_on_left: bool,
}

pub(super) struct Network {
    pub points: Vec<Point>,
    /// By point: whether loops meet there.
    pub is_junction: Vec<bool>,
    pub pieces: Vec<Piece>,
    pub widest_snap: f64,
}

/// An edge of a loop. Its start is the point that has its own number.
struct Strand {
    edge: Edge,
    layer: usize,
    /// The number of the next strand, and so of its end.
    next: usize,
    /// Whether the strand before it follows the same circle, and such vertices are spared.
    starts_in_mid_arc: bool,
}

/// The ring that a loop lies in. Boxes cannot tell nested loops apart, and rings can.
#[derive(Clone, Copy)]
struct Ring {
    centre: Point,
    inner: f64,
    outer: f64,
}

impl Ring {
    fn of(strands: &[Strand], bounds: &Bounds) -> Ring {
        let (centre, edges) = (bounds.centre(), strands.iter().map(|strand| strand.edge));
        let furthest = |edge: Edge| {
            edge.arc.map_or((edge.from - centre).length().max((edge.to - centre).length()), |arc| {
                (arc.centre - centre).length() + arc.radius
            })
        };
        let inner = edges.clone().map(|edge| edge.distance_to(centre)).fold(f64::INFINITY, f64::min);
        Ring { centre, inner, outer: edges.map(furthest).fold(0.0, f64::max) }
    }

    fn may_meet(self, other: Ring, reach: f64) -> bool {
        let slack = (self.centre - other.centre).length() + reach;
        self.inner <= other.outer + slack && other.inner <= self.outer + slack
    }
}

struct Snapper {
    strands: Vec<Strand>,
    /// The strands' starts, and then the crossings.
    points: Vec<Point>,
    /// By point: whether loops meet there.
    is_junction: Vec<bool>,
    reach: f64,
    widest_snap: f64,
    comparisons_left: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Tolerance {
    /// Loops meet within this.
    pub reach: f64,
    /// An edge that is shorter is no edge.
    pub rounding: f64,
    /// Whether a vertex in the middle of an arc is snapped only where another edge crosses or touches it. Otherwise a
    /// round bar's point of contact may become a short line.
    pub spares_arcs: bool,
}

pub(super) fn network(layers: &[Layer], tolerance: Tolerance) -> Result<Network, TooIntricate> {
    let Tolerance { reach, rounding, spares_arcs } = tolerance;
    let (mut strands, mut loops) = (Vec::new(), Vec::new());
    for (layer, Layer { outline, .. }) in layers.iter().enumerate() {
        for edges in outline.loops() {
            let (start, mut edges) = (strands.len(), edges.to_vec());
            edges.retain(|edge| (edge.to - edge.from).length() > rounding);
            let count = edges.len();
            strands.extend(edges.iter().enumerate().map(|(at, &edge)| Strand {
                edge,
                layer,
                next: start + (at + 1) % count,
                starts_in_mid_arc: spares_arcs && on_one_circle(&edges[(at + count - 1) % count], &edge, rounding),
            }));
            loops.extend((!edges.is_empty()).then_some(start..strands.len()));
        }
    }
    let mut snapper = Snapper {
        points: strands.iter().map(|strand| strand.edge.from).collect(),
        is_junction: vec![false; strands.len()],
        strands,
        reach,
        widest_snap: 0.0,
        comparisons_left: MOST_COMPARISONS,
    };
    snapper.find_junctions(&loops)?;
    snapper.into_network()
}

fn on_one_circle(first: &Edge, second: &Edge, reach: f64) -> bool {
    first
        .arc
        .zip(second.arc)
        .is_some_and(|(a, b)| (a.centre - b.centre).length().max((a.radius - b.radius).abs()) <= reach)
}

impl Snapper {
    fn spend(&mut self, comparisons: usize) -> Result<(), TooIntricate> {
        self.comparisons_left = self.comparisons_left.checked_sub(comparisons).ok_or(TooIntricate)?;
        Ok(())
    }

    fn find_junctions(&mut self, loops: &[Range<usize>]) -> Result<(), TooIntricate> {
        let around = |strands: &Range<usize>| Bounds::around(self.points[strands.clone()].iter().copied());
        let boxes: Vec<Bounds> = loops.iter().map(around).collect();
        let rings: Vec<Ring> =
            loops.iter().zip(&boxes).map(|(it, bounds)| Ring::of(&self.strands[it.clone()], bounds)).collect();
        let reach = self.reach;
        let of_loops = box_tree(boxes.iter().copied().enumerate());
        // Most loops of a large file are near no other, and need no tree.
        let mut of_strands: Vec<Option<BoxTree>> = vec![None; loops.len()];
        for (own, bounds) in boxes.iter().enumerate() {
            // The strands of the shorter loop are looked up in the tree of the longer.
            let is_longer = |other: &usize| (loops[*other].len(), *other) > (loops[own].len(), own);
            let is_near = |other: &usize| rings[own].may_meet(rings[*other], reach);
            for other in touching(&of_loops, bounds.grown(reach)).filter(is_longer).filter(is_near) {
                let numbered = loops[other].clone().map(|at| (at, self.strands[at].edge.bounds()));
                let tree = of_strands[other].get_or_insert_with(|| box_tree(numbered));
                self.spend(loops[own].len())?;
                for first in loops[own].clone() {
                    for second in touching(tree, self.strands[first].edge.bounds().grown(self.reach)) {
                        self.compare(first, second)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn compare(&mut self, first: usize, second: usize) -> Result<(), TooIntricate> {
        let edges = [first, second].map(|at| self.strands[at].edge);
        let ends = [first, self.strands[first].next, second, self.strands[second].next];
        let are_alike = on_one_circle(&edges[0], &edges[1], self.reach);
        let mut meet_at_an_end = false;
        for (end, other) in ends.into_iter().zip([edges[1], edges[1], edges[0], edges[0]]) {
            let is_corner = are_alike || !self.strands[end].starts_in_mid_arc;
            let miss = other.distance_to(self.points[end]);
            if is_corner && miss <= self.reach {
                self.widest_snap = self.widest_snap.max(miss);
                (self.is_junction[end], meet_at_an_end) = (true, true);
            }
        }
        for meeting in meetings(&edges[0], &edges[1], self.reach, meet_at_an_end) {
            for end in ends {
                self.is_junction[end] |= (self.points[end] - meeting).length() <= self.reach;
            }
            self.widest_snap = edges.iter().map(|edge| edge.distance_to(meeting)).fold(self.widest_snap, f64::max);
            self.points.push(meeting);
        }
        self.is_junction.resize(self.points.len(), true);
        if self.points.len() > self.strands.len() + MOST_CROSSINGS { Err(TooIntricate) } else { self.spend(1) }
    }

    /// By point: the point that stands for it. The earliest layer's vertices stay where they are.
    fn leaders(&self, junctions: &BoxTree) -> Vec<usize> {
        let mut leaders: Vec<usize> = (0..self.points.len()).collect();
        for (at, &point) in self.points.iter().enumerate().filter(|&(at, _)| self.is_junction[at]) {
            if leaders[at] == at {
                for other in touching(junctions, Bounds::around([point]).grown(self.reach)) {
                    if other > at && leaders[other] == other {
                        leaders[other] = at;
                    }
                }
            }
        }
        leaders
    }

    /// The vertices along a strand, from its start to its end.
    fn vertices(&mut self, at: usize, junctions: &BoxTree, leaders: &[usize]) -> Result<Vec<usize>, TooIntricate> {
        let Strand { edge, next, .. } = self.strands[at];
        let mut near: Vec<usize> = touching(junctions, edge.bounds().grown(self.reach)).collect();
        self.spend(near.len())?;
        near.retain(|&point| edge.distance_to(self.points[point]) <= self.reach);
        let (start, end) = (leaders[at], leaders[next]);
        // An edge turns by a right angle at most, so this grows all along it.
        let progress = |vertex: usize| (self.points[vertex] - edge.from).dot(edge.to - edge.from);
        let mut between: Vec<usize> = near.into_iter().map(|point| leaders[point]).collect();
        between.retain(|&vertex| progress(start) < progress(vertex) && progress(vertex) < progress(end));
        between.sort_by(|&a, &b| progress(a).total_cmp(&progress(b)).then(a.cmp(&b)));
        let mut vertices = [vec![start], between, vec![end]].concat();
        vertices.dedup();
        Ok(vertices)
    }

    fn into_network(mut self) -> Result<Network, TooIntricate> {
        let numbered = self.points.iter().enumerate().filter(|&(at, _)| self.is_junction[at]);
        let junctions = box_tree(numbered.map(|(at, &point)| (at, Bounds::around([point]))));
        let leaders = self.leaders(&junctions);
        let (mut pieces, mut by_ends) = (Vec::<Piece>::new(), HashMap::<[usize; 2], Vec<usize>>::new());
        for at in 0..self.strands.len() {
            let Strand { edge, layer, .. } = self.strands[at];
            for pair in self.vertices(at, &junctions, &leaders)?.windows(2) {
                let ends @ [from, to] = [pair[0], pair[1]];
                let edge = edge.between(self.points[from], self.points[to]);
                if self.is_junction[from] && self.is_junction[to] {
                    let alike = by_ends.entry([from.min(to), from.max(to)]).or_default();
                    let gap = |other: usize| (pieces[other].edge.point_at(0.5) - edge.point_at(0.5)).length();
                    if let Some(&same) = alike.iter().find(|&&other| gap(other) <= COINCIDENT * self.reach) {
                        let is_on_left = pieces[same].ends == ends;
                        pieces[same].add_face(Face { layer, is_on_left });
                        continue;
                    }
                    alike.push(pieces.len());
                }
                pieces.push(Piece { edge, ends, faces: vec![Face { layer, is_on_left: true }] });
            }
        }
        Ok(Network { points: self.points, is_junction: self.is_junction, widest_snap: self.widest_snap, pieces })
    }
}

impl Piece {
    /// Two opposite faces of one layer cancel: it lies on both sides, or on neither.
    fn add_face(&mut self, face: Face) {
        match self.faces.iter().position(|other| other.layer == face.layer && *other != face) {
            Some(opposite) => drop(self.faces.swap_remove(opposite)),
            None => self.faces.push(face),
        }
    }
}
