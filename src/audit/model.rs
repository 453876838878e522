//! What a row's properties are computed from: its outline, or failing that, each other.

use arrayvec::ArrayVec;

use super::Calibration;
use super::allowance::Case;
use crate::property::{Key, KeySet, Values};
use crate::shapes::{Impossible, Shape, Sizes, Unknown};

#[derive(Clone)]
pub(super) struct Model<'a> {
    calibration: &'a Calibration,
    /// The figures that the others are computed from.
    pub inputs: KeySet,
    pub unknowns: ArrayVec<Unknown, 3>,
    pub case: Case,
}

impl<'a> Model<'a> {
    pub fn new(calibration: &'a Calibration, values: &Values) -> Model<'a> {
        use Key::*;
        let given = |keys: &[Key]| keys.iter().copied().filter(|&key| values.has(key)).collect::<KeySet>();
        match calibration.shape.and_then(|shape| shape.complete(values, calibration.convention, &[])) {
            Some(settled) => {
                let shape = settled.profile.shape;
                let is_tapered = settled.profile.sizes[Slope] > 0.0;
                let case = Case {
                    shape: Some(shape),
                    is_fitted: !settled.unknowns.is_empty(),
                    is_tapered,
                    has_radius: values.has(R),
                };
                Model {
                    calibration,
                    inputs: given(shape.required()).union(given(shape.optional())),
                    unknowns: settled.unknowns,
                    case,
                }
            }
            None => {
                let case = Case { shape: None, is_fitted: false, is_tapered: false, has_radius: false };
                Model {
                    calibration,
                    inputs: given(&[D, B, Tf, A, Cx, Cy, CyTop, Ix, Iy, I2]),
                    unknowns: ArrayVec::new(),
                    case,
                }
            }
        }
    }

    pub fn predict(&self, values: &Values, guess: &[f64], wanted: KeySet) -> Result<Values, Impossible> {
        let Calibration { convention, torsion, density, .. } = *self.calibration;
        let mut predicted = match self.case.shape.and_then(|shape| shape.complete(values, convention, guess)) {
            Some(settled) => settled.profile.properties(values, wanted, torsion)?,
            None => self.relations(values),
        };
        predicted
            .set(Key::Weight, predicted.get(Key::Weight).zip(density).map(|(area, density)| area * density * 1e-6));
        Ok(predicted)
    }

    /// S = I / c, r = √(I / A), and the like.
    fn relations(&self, values: &Values) -> Values {
        use Key::*;
        let get = |key| values.get(key).unwrap_or(f64::NAN);
        let shape = self.calibration.shape;
        let reach = |size: f64, centroid: f64, is_symmetric: bool| {
            if is_symmetric { 0.5 * size } else { 0.5 * size + (centroid - 0.5 * size).abs() }
        };
        let height = values.get(Cy).unwrap_or(get(CyTop));
        let is_symmetric = shape.map_or(self.calibration.is_symmetric, Shape::is_symmetric_about_x);
        let width = if shape == Some(Shape::Tube) { get(D) } else { get(B) };
        let derived = [
            (Weight, get(A) * self.calibration.convention.wall_ratio().unwrap_or(1.0)),
            (Rx, (get(Ix) / get(A)).sqrt()),
            (Ry, (get(Iy) / get(A)).sqrt()),
            (Rv, (get(I2) / get(A)).sqrt()),
            (Ip, get(Ix) + get(Iy)),
            (Sx, get(Ix) / reach(get(D), height, is_symmetric)),
            (Sy, get(Iy) / reach(width, get(Cx), shape.is_some_and(Shape::is_symmetric_about_y))),
            (HalfFlangeRatio, 0.5 * get(B) / get(Tf)),
        ];
        derived.into_iter().collect()
    }

    /// Where tables differ on a definition: the least and greatest that a property may be, over what is predicted.
    pub fn spread(&self, key: Key, values: &Values, predictions: &Values) -> [f64; 2] {
        let other = match self.case.shape {
            Some(shape) => {
                let profile = shape.complete(values, self.calibration.convention, &[]).map(|it| it.profile);
                let sizes = profile.map_or(Sizes::of(values), |it| it.sizes);
                let other = (shape.form().other_definition)(key, &sizes, predictions);
                other.zip(predictions.get(key)).map_or(1.0, |(other, predicted)| other / predicted)
            }
            // Without the walls, the weight may be that of the design wall or of the nominal one.
            None if key == Key::Weight => 1.0 / self.calibration.convention.wall_ratio().unwrap_or(1.0),
            None => 1.0,
        };
        [other.min(1.0), other.max(1.0)]
    }
}
