//! Solid rectangles.

use super::form::{FlatFaces, Form, Naming, Symmetry};
use crate::geometry::Outline;
use crate::property::Key::*;

pub(super) const FORM: Form = Form {
    spellings: &["rectangle", "rect", "rectangular", "plate", "flat"],
    required: &[D, B],
    optional: &[],
    words: &[],
    symmetry: Symmetry::Both,
    flat_faces: FlatFaces { top: true, bottom: true },
    // From flat bars to the widest and deepest stock glulam.
    made_in: &[(D, 3.0..=1500.0), (B, 3.0..=440.0)],
    named_by: &[B, D],
    naming: Naming::SizesOrLumber,
    has_defined_sizes: true,
    has_rounded_toes: false,
    complete: |_| {},
    outline: |sizes| Ok(Outline::rectangle(sizes[B], sizes[D])),
    formulas: |_, _| Ok(()),
    // The formulas are exact, and there is no radius to be unsure of.
    allowance: |_, _| Some(0.0),
    other_definition: |_, _, _| None,
};
