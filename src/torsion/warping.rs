//! What follows from the warping function of one piece: Cw, the shear centre, monosymmetry and the shear areas.

use super::adapt::Solution;
use super::element::{Element, Sample, Samples};
use crate::geometry::Point;

/// With several materials, `constant` is E Cw over the reference's E, and `shear_areas` are G As over its G.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Warping {
    pub constant: f64,
    /// Trefftz's, which is also the centre of shear when Poisson's ratio is 0.
    pub shear_centre: Point,
    /// βx and βy. They are positive when the larger flange is on top, or on the right.
    pub monosymmetry: Point,
    /// For shear along x and along y.
    pub shear_areas: Point,
}

/// The mesh's own second moments, weighted by E. Those of the outline would leave the loads out of balance.
#[derive(Clone, Copy, Default)]
struct Inertia {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Inertia {
    /// The slopes of the plane whose integrals with x and y are `moments`.
    fn slopes(self, moments: Point) -> Point {
        let Inertia { xx, xy, yy } = self;
        Point::new(yy * moments.x - xy * moments.y, xx * moments.y - xy * moments.x) * (1.0 / (xx * yy - xy * xy))
    }
}

/// A sample of the section.
struct Fibre<'a> {
    element: &'a Element,
    sample: &'a Sample,
    /// Its area times its E.
    weight: f64,
    warping: f64,
}

impl Solution {
    /// `None` for pieces that are not joined, since nothing then relates their warping.
    pub fn warping(&self) -> Option<Warping> {
        let bracket = Some(&self.bracket).filter(|bracket| bracket.is_one_piece())?;
        let samples: Vec<Samples> = bracket.elements.iter().map(Element::fine_samples).collect();
        let mut fibres = Vec::with_capacity(7 * samples.len());
        for (element, samples) in bracket.elements.iter().zip(&samples) {
            let (modulus, nodal) = (bracket.stiffness[element.layer].bending, element.gather(&bracket.warping));
            fibres.extend(samples.iter().map(|it| Fibre {
                element,
                sample: it,
                weight: modulus * it.area,
                warping: it.value(&nodal),
            }));
        }
        let area: f64 = fibres.iter().map(|it| it.weight).sum();
        let centroid = fibres.iter().fold(Point::default(), |sum, it| sum + it.sample.at * (it.weight / area));
        let mean = fibres.iter().map(|it| it.weight * it.warping).sum::<f64>() / area;

        let (mut inertia, mut of_warping, mut of_radius) = (Inertia::default(), Point::default(), Point::default());
        for Fibre { sample, weight, warping, .. } in &fibres {
            let arm = sample.at - centroid;
            inertia.xx += weight * arm.x * arm.x;
            inertia.xy += weight * arm.x * arm.y;
            inertia.yy += weight * arm.y * arm.y;
            of_warping = of_warping + arm * (weight * (warping - mean));
            of_radius = of_radius + arm * (weight * arm.dot(arm));
        }
        // Twisting about another point adds a plane to the warping. About the shear centre, no plane is left in it.
        let plane = inertia.slopes(of_warping);
        let centre = plane.perpendicular();
        let rest = |it: &Fibre| it.warping - mean - plane.dot(it.sample.at - centroid);
        let (offset, size) = (centre - centroid, self.frame.size);
        let shear_area = |along: Point| size * size * self.shear_area(&fibres, centroid, inertia.slopes(along));
        Some(Warping {
            constant: size.powi(6) * fibres.iter().map(|it| it.weight * rest(it).powi(2)).sum::<f64>(),
            shear_centre: self.frame.outward(centre),
            monosymmetry: Point::new(
                2.0 * offset.y - of_radius.y / inertia.yy,
                2.0 * offset.x - of_radius.x / inertia.xx,
            ) * size,
            shear_areas: Point::new(shear_area(Point::new(1.0, 0.0)), shear_area(Point::new(0.0, 1.0))),
        })
    }

    /// Under a unit shear the bending stress grows along the member as the plane `slopes`, and the shear stresses
    /// balance that. The area is the one over which a uniform stress would have the same energy.
    fn shear_area(&self, fibres: &[Fibre], centroid: Point, slopes: Point) -> f64 {
        let mut loads = vec![0.0; self.bracket.mesh.node_count()];
        for Fibre { element, sample, weight, .. } in fibres {
            let force = weight * slopes.dot(sample.at - centroid);
            element.nodes.iter().zip(sample.values).for_each(|(&node, shape)| loads[node] += force * shape);
        }
        1.0 / self.bracket.equations.solve(&loads).iter().zip(&loads).map(|(value, load)| value * load).sum::<f64>()
    }
}
