//! Solid rectangles, singly or as plies side by side.

use super::form::{FlatFaces, Form, Naming, Symmetry};
use super::sizes::{Impossible, Sizes};
use crate::geometry::{Corner, Outline};
use crate::property::Key::*;

/// Far more than any beam has. A larger count is some other figure.
const MOST_PLIES: u8 = 100;

pub(super) const FORM: Form = Form {
    spellings: &["rectangle", "rect", "rectangular", "plate", "flat"],
    required: &[D, B],
    optional: &[R, Plies],
    stand_ins: &[],
    words: &[(R, "Corner radius"), (Plies, "Plies, each of width b")],
    symmetry: |_| Symmetry::Both,
    width: |given| Some(given.get(B)? * given.get(Plies).unwrap_or(1.0)),
    flat_faces: FlatFaces { top: true, bottom: true },
    // From flat bars to the widest and deepest stock glulam.
    made_in: &[(D, 3.0..=1500.0), (B, 3.0..=440.0)],
    named_by: &[B, D],
    naming: Naming::SizesOrLumber,
    is_solid: true,
    has_defined_sizes: true,
    has_root_fillets: false,
    has_rounded_toes: false,
    imply: |given, sizes| sizes[Plies] = given.get(Plies).unwrap_or(1.0),
    complete: |_| {},
    outline,
    formulas: |_, _| Ok(()),
    // The formulas are exact, and there is no radius to be unsure of.
    allowance: |_, _| Some(0.0),
    other_definition: |_, _, _| None,
};

fn outline(sizes: &Sizes) -> Result<Outline, Impossible> {
    let [d, b, r, plies] = sizes.get([D, B, R, Plies]);
    let is_count = plies.fract() == 0.0 && (1.0..=f64::from(MOST_PLIES)).contains(&plies);
    Impossible::unless(is_count, &[Plies], "plies must be a whole number from 1 to 100")?;
    if r == 0.0 {
        return Ok(Outline::rectangle(plies * b, d));
    }
    // Every ply has its own four rounded corners.
    let ply = |index: u8| {
        let [left, right] = [index, index + 1].map(|faces| f64::from(faces) * b);
        Outline::rounded(&[(left, 0.0), (right, 0.0), (right, d), (left, d)].map(|(x, y)| Corner::round(x, y, r)))
    };
    (1..plies as u8).try_fold(ply(0)?, |whole, index| Ok(whole.joined(ply(index)?)))
}
