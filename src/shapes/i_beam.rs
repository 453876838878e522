//! I sections with parallel or tapered flanges.

use super::flange::{self, Flanges, with_left_half};
use super::form::{FlatFaces, Form, Measuring, Naming, Symmetry};
use super::sizes::{Impossible, Sizes};
use super::torsion::{FREE_END, Plates, TorsionFormula, set_warping, tee_circle, tee_junction};
use crate::geometry::{Axis, Outline};
use crate::property::Key::{self, *};
use crate::property::Values;

const FLANGES: Flanges = Flanges { count: 2.0, outstands: 2.0 };

pub(super) const FORM: Form = Form {
    spellings: &["i", "h", "wide-flange"],
    required: flange::REQUIRED,
    optional: flange::OPTIONAL,
    words: flange::WORDS,
    symmetry: Symmetry::Both,
    flat_faces: FlatFaces { top: true, bottom: true },
    made_in: flange::BEAM_SIZES,
    named_by: flange::REQUIRED,
    naming: Naming::Series,
    has_defined_sizes: false,
    has_rounded_toes: false,
    complete: |section| FLANGES.complete(section),
    outline,
    formulas,
    allowance: flange::allowance,
    other_definition,
};

fn outline(sizes: &Sizes) -> Result<Outline, Impossible> {
    Ok(Outline::rounded(&with_left_half(&FLANGES.checked(sizes)?.right_side(sizes), sizes[B]))?)
}

fn formulas(section: &Measuring, values: &mut Values) -> Result<(), Impossible> {
    let ([d, tw, tf, r], iy) = (section.sizes.get([D, Tw, Tf, R]), section.moments.iy);
    FLANGES.add_ratios(section, values);
    values.set(Ho, d - tf);
    set_warping(values, iy * (d - tf).powi(2) / 4.0);
    if let Some(plates) = Plates::of(section.sizes, Tw, Tf) {
        let junction = match section.torsion {
            // The simpler term of the European mills' tables.
            TorsionFormula::Continental => tw / tf * (0.145 + 0.1 * r / tf) * tee_circle(plates).powi(4),
            _ => tee_junction(plates),
        };
        values.set(J, section.torsion.open_section(plates, 2.0, 2.0 * junction - 4.0 * FREE_END * tf.powi(4)));
    }
    if section.wanted.contains(Rt) {
        // The compression flange with its fillets and a third of the compression web: the top half without the
        // other two thirds of its web.
        let left_out = (0.5 * d - tf) * 2.0 / 3.0;
        let area = section.outline.beyond(Axis::X, 0.5 * d).area - left_out * tw;
        values.set(Rt, ((0.5 * iy - left_out * tw.powi(3) / 12.0) / area).sqrt());
    }
    Ok(())
}

/// Some tables work Cw out from the flanges alone, and not from the whole Iy.
fn other_definition(key: Key, sizes: &Sizes, _: &Values) -> Option<f64> {
    let [d, b, tf] = sizes.get([D, B, Tf]);
    (key == Cw).then(|| tf * b.powi(3) * (d - tf).powi(2) / 24.0)
}
