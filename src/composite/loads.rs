//! What a composite section does under shear, bending and compression. Mechanics, not a design-code check.

use std::f64::consts::PI;

use super::analysis::is_skew;
use super::{Analysis, CompositeError};
use crate::caveat::{Cause, Caveat};
use crate::geometry::Point;
use crate::property::Key;
use crate::units::{Amount, Kind, Quantity, without_noise};

/// A point of the section, and the stress there. Tension is positive.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Fibre {
    /// The stress.
    pub stress: Quantity,
    /// Where.
    pub x: Quantity,
    /// Where.
    pub y: Quantity,
    /// From the neutral axis, positive on the compressed side, in mm.
    pub(crate) distance: f64,
}

/// The extreme bending stresses in one material.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stresses {
    /// Its name.
    pub material: String,
    /// The greatest tension, or the least compression.
    pub max: Fibre,
    /// The greatest compression, or the least tension.
    pub min: Fibre,
}

/// Elastic flexural buckling about the minor principal axis.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Buckling {
    /// K L.
    pub effective_length: Quantity,
    /// K L / r.
    pub slenderness: f64,
    /// π² E I / (K L)², if E is known.
    pub euler_load: Option<Quantity>,
}

impl Analysis {
    /// An amount of `kind`, which is in the results' own unit if it has none.
    pub fn resolve(&self, amount: impl Into<Amount>, kind: Kind, what: &str) -> Result<Quantity, CompositeError> {
        amount.into().resolve(self.units().dimensions.unit(kind)).map_err(CompositeError::of(what))
    }

    pub(super) fn of_kind(&self, base: f64, kind: Kind) -> Quantity {
        let unit = self.units().dimensions.unit(kind);
        Quantity::new(without_noise(base / unit.factor()), unit)
    }

    /// The bending stress is minus this times the position from the centroid. It holds for any section, since it
    /// uses Ixy (Peery, Aircraft Structures, chapter 7).
    fn gradient(&self, mx: f64, my: f64) -> Point {
        let (ix, iy, ixy) = (self.moments.ix, self.moments.iy, self.moments.product());
        Point::new(my * ix - mx * ixy, mx * iy - my * ixy) * (1.0 / (ix * iy - ixy * ixy))
    }

    /// The shear flow that holds on a piece whose first moments about the centroid are `first`.
    pub(super) fn flow(&self, first: Point, shear: Option<Quantity>) -> Result<Option<f64>, CompositeError> {
        let shear = shear.map(|shear| self.resolve(shear, Kind::Force, "the shear")).transpose()?;
        Ok(shear.map(|shear| self.gradient(shear.base(), 0.0).dot(first).abs()))
    }

    pub(super) fn first_moment(&self, base: f64) -> Quantity {
        let noise = 1e-11 * (self.moments.ix * self.moments.area).sqrt();
        self.quantity(if base.abs() < noise { 0.0 } else { base.abs() }, Key::Sx)
    }

    /// What a reader of its stresses and shear flows must know.
    pub fn load_caveats(&self) -> Vec<Caveat> {
        is_skew(&self.moments).then(|| Caveat::general(Cause::FreeBending)).into_iter().collect()
    }

    /// The extreme stresses in each material. A positive `mx` compresses the top, and a positive `my` the right.
    pub fn stresses(&self, mx: Option<Quantity>, my: Option<Quantity>) -> Result<Vec<Stresses>, CompositeError> {
        let base = |moment: Option<Quantity>, what| {
            moment.map_or(Ok(0.0), |it| self.resolve(it, Kind::Moment, what).map(Quantity::base))
        };
        let gradient = self.gradient(base(mx, "Mx")?, base(my, "My")?);
        let towards = if gradient.length() > 0.0 { gradient * (1.0 / gradient.length()) } else { Point::new(0.0, 1.0) };
        let mut extremes: Vec<[Option<Point>; 2]> = vec![[None; 2]; self.materials.kinds.len()];
        for (region, &kind) in self.regions.iter().zip(&self.materials.of_part) {
            for (extreme, direction) in extremes[kind].iter_mut().zip([towards * -1.0, towards]) {
                let candidates = extreme.iter().copied().chain(region.furthest(direction));
                *extreme = candidates.max_by(|a, b| (*a - *b).dot(direction).total_cmp(&0.0));
            }
        }
        let in_material = |(kind, [max, min]): (usize, [Option<Point>; 2])| {
            let fibre = |at: Point| {
                let from_centroid = at - self.moments.centroid;
                let stress = self.of_kind(-self.materials.ratios[kind] * gradient.dot(from_centroid), Kind::Stress);
                Fibre {
                    stress,
                    x: self.quantity(at.x, Key::B),
                    y: self.quantity(at.y, Key::D),
                    distance: towards.dot(from_centroid),
                }
            };
            Some(Stresses { material: self.materials.name(kind).to_owned(), max: fibre(max?), min: fibre(min?) })
        };
        Ok(extremes.into_iter().enumerate().filter_map(in_material).collect())
    }

    /// Buckling of a strut of `length` whose effective length factor is `k`.
    pub fn buckling(&self, length: Quantity, k: f64) -> Result<Buckling, CompositeError> {
        let length = Amount::from(length)
            .resolve_positive(Key::D.unit(self.units()))
            .map_err(CompositeError::of("the length"))?;
        if !(k > 0.0 && k <= 1e3) {
            return Err(CompositeError::Unsuitable(format!("K is {k}, but it must be above 0 and at most 1000")));
        }
        let (effective, minor) = (k * length.base(), self.moments.principal().minor);
        let modulus = self.materials.reference.as_ref().and_then(|it| it.modulus);
        Ok(Buckling {
            effective_length: Quantity::new(without_noise(k * length.value), length.unit),
            slenderness: effective / (minor / self.moments.area).sqrt(),
            euler_load: modulus
                .map(|modulus| self.of_kind(PI * PI * modulus.base() * minor / (effective * effective), Kind::Force)),
        })
    }

    /// The second moment about the horizontal line at height `y`.
    pub fn about_y(&self, y: Quantity) -> Result<Quantity, CompositeError> {
        let arm = self.resolve(y, Kind::Length, "the axis")?.base() - self.moments.centroid.y;
        Ok(self.quantity(self.moments.ix + self.moments.area * arm * arm, Key::Ix))
    }

    /// The second moment about the vertical line at `x`.
    pub fn about_x(&self, x: Quantity) -> Result<Quantity, CompositeError> {
        let arm = self.resolve(x, Kind::Length, "the axis")?.base() - self.moments.centroid.x;
        Ok(self.quantity(self.moments.iy + self.moments.area * arm * arm, Key::Iy))
    }

    /// The box around what the voids leave.
    pub(crate) fn bounds(&self) -> crate::geometry::Bounds {
        self.regions.iter().fold(crate::geometry::Bounds::EMPTY, |bounds, region| bounds.union(region.bounds()))
    }
}
