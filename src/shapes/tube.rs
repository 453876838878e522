//! Round hollow sections.

use super::form::{FlatFaces, Form, Measuring, Naming, Symmetry};
use super::hollow;
use super::sizes::{Impossible, Sizes};
use crate::geometry::Outline;
use crate::property::Key::*;
use crate::property::Values;

pub(super) const FORM: Form = Form {
    spellings: &["tube", "circular-hollow", "round-tube"],
    required: &[D, T],
    optional: &[Tnom],
    words: &[],
    symmetry: Symmetry::Both,
    flat_faces: FlatFaces { top: false, bottom: false },
    made_in: hollow::MADE_IN,
    named_by: &[D, T],
    naming: Naming::Sizes,
    has_defined_sizes: false,
    has_rounded_toes: false,
    complete: hollow::complete_wall,
    outline,
    formulas,
    allowance: |_, _| None,
    other_definition: |_, _, _| None,
};

fn outline(sizes: &Sizes) -> Result<Outline, Impossible> {
    hollow::check_wall(sizes[T], sizes[D])?;
    let radius = 0.5 * sizes[D];
    Ok(Outline::sector(radius, 4).with_hole(Outline::sector(radius - sizes[T], 4)).at_origin())
}

fn formulas(section: &Measuring, values: &mut Values) -> Result<(), Impossible> {
    values.set(J, 2.0 * section.moments.ix);
    values.set(DepthRatio, section.sizes[D] / section.sizes[T]);
    if let Some(wall) = hollow::weighed_wall(section) {
        values.set(Weight, outline(&section.sizes.with(T, wall))?.moments().area);
    }
    Ok(())
}
