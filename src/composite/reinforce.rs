//! The lightest cover plates that bring a section up to some requirements.

use std::str::FromStr;

use super::part::size;
use super::{Analysis, Basis, Composite, CompositeError, Plate, Side};
use crate::catalogue::{Condition, Requirement, Reserve, Section, mixed_materials};
use crate::caveat::{Cause, Caveat};
use crate::property::Key;
use crate::units::{Amount, Kind, LengthUnit, Quantity};

/// Which flanges get a plate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flanges {
    /// The top one.
    Top,
    /// The bottom one.
    Bottom,
    /// Both, with equal plates.
    #[default]
    Both,
}

impl Flanges {
    fn sides(self) -> &'static [Side] {
        match self {
            Flanges::Top => &[Side::Top],
            Flanges::Bottom => &[Side::Bottom],
            Flanges::Both => &[Side::Top, Side::Bottom],
        }
    }
}

impl FromStr for Flanges {
    type Err = CompositeError;

    fn from_str(text: &str) -> Result<Flanges, CompositeError> {
        match text {
            "top" => Ok(Flanges::Top),
            "bottom" => Ok(Flanges::Bottom),
            "both" => Ok(Flanges::Both),
            _ => Err(CompositeError::NotAPosition { text: text.to_owned(), allowed: "top, bottom or both" }),
        }
    }
}

/// What plates may be used.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct PlateLimits {
    /// Where they go.
    pub on: Flanges,
    /// The least width; half the flange's by default.
    pub narrowest: Option<Amount>,
    /// The greatest width; by default the flange's and 2 in or 50 mm.
    pub widest: Option<Amount>,
    /// Where the section's own figures come from.
    pub basis: Basis,
}

/// The answer of [`reinforce`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reinforcement {
    /// The narrowest plate that will do in each thickness, lightest first. Just the bare section if that will do.
    pub options: Vec<Analysis>,
    /// When nothing will do: the plates that come closest.
    pub closest: Option<Analysis>,
    /// When nothing will do: whether that is because one plate hardly raises the modulus to the other face.
    pub needs_both: bool,
    /// The least and greatest width tried.
    pub widths: [Quantity; 2],
    /// What a reader must know of the search. Each option has caveats of its own too.
    pub caveats: Vec<Caveat>,
}

struct Stock {
    length: LengthUnit,
    thicknesses: &'static [f64],
    width_step: f64,
    /// Room for a fillet weld on each side of the flange.
    overhang: f64,
}

const INCH_STOCK: Stock = Stock {
    length: LengthUnit::In,
    thicknesses: &[0.25, 0.3125, 0.375, 0.5, 0.625, 0.75, 0.875, 1.0, 1.125, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 3.0],
    width_step: 0.5,
    overhang: 2.0,
};
const METRIC_STOCK: Stock = Stock {
    length: LengthUnit::Mm,
    thicknesses: &[6.0, 8.0, 10.0, 12.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0, 60.0, 70.0, 80.0],
    width_step: 10.0,
    overhang: 50.0,
};
/// mm.
const WIDEST_PLATE: f64 = 3000.0;

impl Analysis {
    /// The requirement with the least to spare.
    pub fn governing(&self, requirements: &[Requirement]) -> Option<Reserve> {
        Reserve::least(requirements.iter().map(|requirement| requirement.reserve(self.values.get(requirement.key()))))
    }
}

/// Tries steel cover plates in stock sizes on `base`: inch sizes if its units are inches, and metric ones otherwise.
pub fn reinforce(
    base: &Composite,
    requirements: &[Requirement],
    conditions: &[Condition],
    limits: PlateLimits,
) -> Result<Reinforcement, CompositeError> {
    let faces = base.sections().next().and_then(|section| section.shape()).map(|shape| shape.form().flat_faces);
    let is_flat = |side: &Side| faces.is_none_or(|faces| if *side == Side::Top { faces.top } else { faces.bottom });
    if let Some(side) = limits.on.sides().iter().find(|side| !is_flat(side)) {
        let cause = format!(
            "{} has no flange at the {side}; choose another with --on, or place plates with `sectio composite`",
            base.parts[0].name
        );
        return Err(CompositeError::Unsuitable(cause));
    }
    let stock = if base.units.dimensions == LengthUnit::In { INCH_STOCK } else { METRIC_STOCK };
    let (unit, bare_unit) = (stock.length.unit(Kind::Length), Key::B.unit(base.units));
    let (step, flange) = (stock.width_step * unit.factor(), base.parts[0].outline.bounds().width());
    let given = |limit: Option<Amount>, what| limit.map(|amount| size(amount, bare_unit, what)).transpose();
    let (narrowest, widest) =
        (given(limits.narrowest, "the least width")?, given(limits.widest, "the greatest width")?);
    let widest = widest
        .unwrap_or((flange + stock.overhang * unit.factor()).max(narrowest.unwrap_or(0.0) + 0.999 * step))
        .min(WIDEST_PLATE);
    let narrowest = narrowest.unwrap_or((0.5 * flange).min(widest - 0.999 * step));
    let steps = ((narrowest / step - 1e-9).ceil().max(1.0) as u32)..=((widest / step + 1e-9).floor() as u32);
    if steps.is_empty() {
        return Err(CompositeError::Unsuitable(format!(
            "no stock width, a multiple of {} {unit}, lies within the width limits",
            stock.width_step
        )));
    }
    let width = |steps: u32| Quantity::new(f64::from(steps) * stock.width_step, unit);
    let mut answer = Reinforcement {
        options: Vec::new(),
        closest: None,
        needs_both: false,
        widths: [width(*steps.start()), width(*steps.end())],
        caveats: mixed_materials(base.sections().filter_map(Section::material), requirements).into_iter().collect(),
    };

    let share = |analysis: &Analysis| analysis.governing(requirements).map_or(0.0, |reserve| reserve.share);
    let is_allowed =
        |analysis: &Analysis| conditions.iter().all(|it| it.accepts(analysis.values.get(it.key()), base.units));
    let bare = base.analyse(limits.basis)?;
    if share(&bare) >= 0.0 && is_allowed(&bare) {
        answer.options.push(bare);
        return Ok(answer);
    }
    let mut options = Vec::new();
    for &thickness in stock.thicknesses {
        for width in steps.clone().map(width).filter(|width| width.value >= 2.0 * thickness) {
            let plate = |composite: Composite, &side| {
                composite.with_plate(Plate::new(width, Quantity::new(thickness, unit), side))
            };
            let analysis = limits.on.sides().iter().try_fold(base.clone(), plate)?.analyse(limits.basis)?;
            if !is_allowed(&analysis) {
                continue;
            } else if share(&analysis) >= 0.0 {
                options.push((width.value * thickness, analysis));
                break;
            } else if answer.closest.as_ref().is_none_or(|closest| share(&analysis) > share(closest)) {
                answer.closest = Some(analysis);
            }
        }
    }
    options.sort_by(|a, b| a.0.total_cmp(&b.0).then(share(&b.1).total_cmp(&share(&a.1))));
    answer.options = options.into_iter().map(|(_, analysis)| analysis).collect();
    answer.closest = answer.closest.filter(|_| answer.options.is_empty());
    let transformed_to = answer.options.iter().chain(&answer.closest).find_map(Analysis::transformed_to);
    answer.caveats.extend(transformed_to.map(|to| Caveat::general(Cause::Transformed { to: to.to_owned() })));
    let governing = answer.closest.as_ref().and_then(|closest| closest.governing(requirements));
    answer.needs_both = limits.on != Flanges::Both && governing.is_some_and(|it| it.requirement.key() == Key::Sx);
    Ok(answer)
}
