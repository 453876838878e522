//! The points at which the stress of torsion is unbounded.

use std::f64::consts::{FRAC_PI_2, PI};

use super::Stiffness;
use super::element::Element;
use super::mesh::Mesh;

/// Radians. A kink of less than 10 degrees is taken for a curve that was drawn as chords. The stress at it is unbounded
/// in theory, but grows by only an eighth for each tenfold step closer.
const KINK: f64 = PI / 18.0;

/// The angle that materials of one G take up around a point.
#[derive(Clone, Copy)]
struct Wedge {
    modulus: f64,
    angle: f64,
}

/// Inside corners, and the like where two materials meet, as points of the mesh. Refinement keeps their numbers.
pub(super) fn sharp_corners(mesh: &Mesh, elements: &[Element], stiffness: &[Stiffness]) -> Vec<usize> {
    let mut is_free = vec![false; mesh.points.len()];
    mesh.sides.iter().filter(|side| side.is_free).flat_map(|side| side.ends).for_each(|end| is_free[end] = true);
    let mut around = vec![Vec::<Wedge>::new(); mesh.points.len()];
    for Element { nodes, points, layer, .. } in elements {
        for corner in 0..3 {
            // The tangent of the parabola through a side's three nodes.
            let tangent = |side: usize, far: usize| points[3 + side] * 4.0 - points[corner] * 3.0 - points[far];
            let (leaving, arriving) = (tangent(corner, (corner + 1) % 3), tangent((corner + 2) % 3, (corner + 2) % 3));
            let (modulus, angle) = (stiffness[*layer].shear, leaving.cross(arriving).atan2(leaving.dot(arriving)));
            match around[nodes[corner]].iter_mut().find(|wedge| wedge.modulus == modulus) {
                Some(wedge) => wedge.angle += angle,
                None => around[nodes[corner]].push(Wedge { modulus, angle }),
            }
        }
    }
    let is_sharp = |&point: &usize| {
        let exceeds = |limit: f64| around[point].iter().any(|wedge| wedge.angle > limit + KINK);
        match (is_free[point], around[point].len()) {
            (true, 1) | (false, 2) => exceeds(PI),
            (true, _) => exceeds(FRAC_PI_2),
            (false, count) => count > 2,
        }
    };
    (0..mesh.points.len()).filter(is_sharp).collect()
}
