//! Cuts the borders into stretches whose chords follow the outline closely enough to be meshed.

use std::f64::consts::FRAC_PI_4;

use crate::geometry::{Edge, Partition, Point};

/// Radians. The margin keeps a right angle in two pieces.
const LARGEST_SWEEP: f64 = 1.001 * FRAC_PI_4;
/// A chord strays from its arc by at most this share of the mean wall, so that the two faces of a tube do not cross.
const SAGITTA_SHARE: f64 = 0.1;
/// That would cut a quadrant of the thinnest foil into more pieces than this, which are left to later attempts.
const MOST_PIECES: f64 = 1000.0;
/// Of the shortest chord at a cusp. It is under a half, so that the two ends of one border do not meet.
const CUSP_SHARE: f64 = 0.4;

/// A stretch of a border, as shares of its length.
#[derive(Clone, Copy, Debug)]
pub(super) struct Stretch {
    pub border: usize,
    pub shares: [f64; 2],
}

/// A border, seen from one of its ends.
struct Ray {
    vertex: usize,
    border: usize,
    is_reversed: bool,
    heading: Point,
}

/// In the order of the borders, and along each. `wall` is the section's mean thickness.
pub(super) fn first_stretches(partition: &Partition, wall: f64, fineness: f64) -> Vec<Stretch> {
    let even = |edge: Edge| {
        // A chord of angle a strays from its arc by r a² / 8.
        let sweep = |radius: f64| (8.0 * SAGITTA_SHARE * wall / radius).sqrt().min(LARGEST_SWEEP) / fineness;
        let count = edge.arc.map_or(1.0, |arc| (arc.sweep.abs() / sweep(arc.radius)).ceil().clamp(1.0, MOST_PIECES));
        (0..=count as u32).map(|step| f64::from(step) / count).collect()
    };
    let mut cuts: Vec<Vec<f64>> = partition.borders.iter().map(|border| even(border.edge)).collect();
    for (border, share) in cuts_at_cusps(partition, &cuts) {
        cuts[border].push(share);
    }
    let mut stretches = Vec::new();
    for (border, mut shares) in cuts.into_iter().enumerate() {
        shares.sort_by(f64::total_cmp);
        stretches.extend(shares.windows(2).map(|pair| Stretch { border, shares: [pair[0], pair[1]] }));
    }
    stretches
}

/// Where arcs leave a vertex along nearly one tangent, their chords lie in the right order only if they are equally
/// long. Returns the borders to cut for that, each with the share.
fn cuts_at_cusps(partition: &Partition, even: &[Vec<f64>]) -> Vec<(usize, f64)> {
    let mut rays = Vec::new();
    for (border, own) in partition.borders.iter().enumerate() {
        rays.push(Ray { vertex: own.ends[0], border, is_reversed: false, heading: own.edge.heading() });
        rays.push(Ray { vertex: own.ends[1], border, is_reversed: true, heading: own.edge.reversed().heading() });
    }
    rays.sort_by_key(|ray| ray.vertex);
    let (edge, mut cuts) = (|ray: &Ray| partition.borders[ray.border].edge, Vec::new());
    for fan in rays.chunk_by(|a, b| a.vertex == b.vertex) {
        let is_in_cusp = |ray: &&Ray| {
            let mut near = fan
                .iter()
                .filter(|other| other.border != ray.border && other.heading.dot(ray.heading) > LARGEST_SWEEP.cos());
            near.any(|other| edge(other).arc.or(edge(ray).arc).is_some())
        };
        let first_chord = |ray: &Ray| even[ray.border][1] * edge(ray).length();
        let length = CUSP_SHARE * fan.iter().filter(is_in_cusp).map(first_chord).fold(f64::INFINITY, f64::min);
        for ray in fan.iter().filter(is_in_cusp) {
            let share = length / edge(ray).length();
            cuts.push((ray.border, if ray.is_reversed { 1.0 - share } else { share }));
        }
    }
    cuts
}
