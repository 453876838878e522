//! Differences and intersections of regions.
//!
//! The plane is cut into horizontal slabs at every corner and crossing. Within a slab no edges cross, so counting
//! them from the left tells what covers each strip. Shared edges and tangents, the usual case in built-up sections,
//! only make strips of no width.

use std::collections::BTreeMap;

use super::crossing::meeting_heights;
use super::{BoxIndex, Edge, Region};

/// `solid` without whatever `voids` covers. The voids may overlap each other.
pub(crate) fn subtract(solid: &Region, voids: &Region) -> Region {
    combine(solid, voids, |in_solid, in_void| in_solid && !in_void)
}

/// What both regions cover.
pub(crate) fn common_part(first: &Region, second: &Region) -> Region {
    combine(first, second, |in_first, in_second| in_first && in_second)
}

/// An edge pointing upwards, and what crossing it to the right does to each region's count of cover.
struct Wall {
    edge: Edge,
    cover: [i32; 2],
}

fn combine(first: &Region, second: &Region, keep: fn(bool, bool) -> bool) -> Region {
    let walls = walls_of([first, second]);
    let slack = 1e-11 * first.bounds().size();
    let mut result = Region::default();
    let (mut active, mut waiting) = (Vec::<(f64, usize)>::new(), 0);
    // Strips by their left and right walls, with the height at which each began.
    let mut open = BTreeMap::<[usize; 2], f64>::new();
    let heights = slab_heights(&walls);
    for (slab, &bottom) in heights.iter().enumerate() {
        let middle = heights.get(slab + 1).map_or(bottom, |top| 0.5 * (bottom + top));
        while walls.get(waiting).is_some_and(|wall| wall.edge.from.y <= bottom) {
            active.push((0.0, waiting));
            waiting += 1;
        }
        active.retain(|&(_, wall)| walls[wall].edge.to.y > bottom);
        active.iter_mut().for_each(|(x, wall)| *x = walls[*wall].edge.at_height(middle).x);
        active.sort_by(|a, b| a.0.total_cmp(&b.0));

        let (mut cover, mut continuing) = ([0, 0], BTreeMap::new());
        for pair in active.windows(2) {
            let [(left_x, left), (right_x, right)] = [pair[0], pair[1]];
            cover = [cover[0] + walls[left].cover[0], cover[1] + walls[left].cover[1]];
            if keep(cover[0] > 0, cover[1] > 0) && right_x - left_x > slack {
                continuing.insert([left, right], open.remove(&[left, right]).unwrap_or(bottom));
            }
        }
        for ([left, right], start) in std::mem::replace(&mut open, continuing) {
            if bottom - start > slack {
                result.edges.extend(strip(&walls[left].edge, &walls[right].edge, start, bottom));
            }
        }
    }
    result
}

/// The edges that are not horizontal, lowest first.
fn walls_of(regions: [&Region; 2]) -> Vec<Wall> {
    let mut walls = Vec::new();
    for (which, region) in regions.iter().enumerate() {
        for edge in region.edges.iter().filter(|edge| edge.from.y != edge.to.y) {
            let descends = edge.to.y < edge.from.y;
            let mut cover = [0, 0];
            cover[which] = if descends { 1 } else { -1 };
            walls.push(Wall { edge: if descends { edge.reversed() } else { *edge }, cover });
        }
    }
    walls.sort_by(|a, b| a.edge.from.y.total_cmp(&b.edge.from.y));
    walls
}

fn slab_heights(walls: &[Wall]) -> Vec<f64> {
    let index = BoxIndex::new(walls.iter().map(|wall| wall.edge.bounds()));
    let mut heights = Vec::with_capacity(2 * walls.len());
    for (i, Wall { edge, .. }) in walls.iter().enumerate() {
        heights.extend([edge.from.y, edge.to.y]);
        for other in index.touching(edge.bounds()).into_iter().filter(|&j| j > i).map(|j| &walls[j].edge) {
            let shared = edge.from.y.max(other.from.y)..edge.to.y.min(other.to.y);
            heights.extend(meeting_heights(edge, other).into_iter().filter(|height| shared.contains(height)));
        }
    }
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    heights
}

/// The closed loop between two walls and two heights.
fn strip(left: &Edge, right: &Edge, bottom: f64, top: f64) -> [Edge; 4] {
    let [left, right] = [left, right].map(|wall| wall.between(wall.at_height(bottom), wall.at_height(top)));
    [Edge::line(left.from, right.from), right, Edge::line(right.to, left.to), left.reversed()]
}
