//! The lightest cover plates that bring a section up to some requirements.

mod stock;
mod welds;

use std::str::FromStr;

use self::stock::Stock;
pub use self::welds::{WeldFault, Welding};
use super::analysis::{Analysis, Basis};
use super::build::{Composite, Plate};
use super::error::CompositeError;
use super::side::Side;
use crate::beam::{Beam, Response};
use crate::catalogue::{Condition, Needs, Requirement, Reserve, Section};
use crate::caveat::Caveat;
use crate::property::Key;
use crate::units::{Amount, LengthUnit, Quantity};

/// A cover plate is at least this many times as wide as it is thick.
const LEAST_ASPECT: f64 = 2.0;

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
    /// Whether plates with a [`WeldFault`] are left out.
    pub only_weldable: bool,
}

/// The answer of [`reinforce`].
#[derive(Clone, Debug, serde::Serialize)]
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

impl Analysis {
    /// The requirement with the least to spare.
    pub fn governing(&self, requirements: &[Requirement]) -> Option<Reserve> {
        self.least_reserve(Needs { requirements, beam: None })
    }

    /// The same, among the requirements and the limits of `beam`.
    pub fn governing_as(&self, beam: &Beam, requirements: &[Requirement]) -> Option<Reserve> {
        self.least_reserve(Needs { requirements, beam: Some(beam) })
    }

    /// What the loads of `beam` do to it. `None` if it lacks one of [`Beam::keys`].
    pub fn response(&self, beam: &Beam) -> Option<Response> {
        self.response_in(beam, self.units().dimensions)
    }

    /// The same in the system of a base length.
    pub fn response_in(&self, beam: &Beam, length: LengthUnit) -> Option<Response> {
        beam.response(|key| self.values.get(key), length)
    }

    fn least_reserve(&self, needs: Needs) -> Option<Reserve> {
        needs.governing(|key| self.values.get(key), self.units().properties)
    }
}

/// Tries steel cover plates in stock sizes on `base`: inch sizes if its units are inches, and metric ones otherwise.
///
/// ```
/// use sectio::{Composite, Key, PlateLimits, Quantity, Requirement, Store, reinforce};
///
/// let beam = Composite::new(&Store::in_memory()?.section("W14x38")?)?;
/// let needed = Requirement::at_least(Key::Sx, Quantity::new(70.0, "in3".parse()?))?;
/// let lightest = &reinforce(&beam, &[needed], &[], PlateLimits::default())?.options[0];
/// assert_eq!(lightest.parts()[1].part.origin().to_string(), "plate 5 x 0.25 in");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn reinforce(
    base: &Composite,
    requirements: &[Requirement],
    conditions: &[Condition],
    limits: PlateLimits,
) -> Result<Reinforcement, CompositeError> {
    lightest_plates(Search { base, needs: Needs { requirements, beam: None }, conditions, limits })
}

/// As [`reinforce`], where the plated section must also keep within the limits of `beam`, under its own weight. The
/// plates run the whole span and share all the loads.
pub fn reinforce_beam(
    base: &Composite,
    beam: &Beam,
    requirements: &[Requirement],
    conditions: &[Condition],
    limits: PlateLimits,
) -> Result<Reinforcement, CompositeError> {
    let bare = base.analyse(limits.basis)?;
    if let Some(key) = beam.keys().into_iter().find(|&key| bare.values.get(key).is_none()) {
        return Err(CompositeError::LacksForBeam { section: base.parts[0].name.clone(), key });
    }
    lightest_plates(Search { base, needs: Needs { requirements, beam: Some(beam) }, conditions, limits })
}

fn lightest_plates(search: Search) -> Result<Reinforcement, CompositeError> {
    let Search { base, needs, limits, .. } = search;
    if let Some(&side) = limits.on.sides().iter().find(|&&side| !has_flange(base, side)) {
        return Err(CompositeError::NoFlange { section: base.parts[0].name.clone(), side });
    }
    let stock = Stock::beside(base);
    let widths = stock.widths(base, limits)?;
    let bare = base.analyse(limits.basis)?;
    let mut answer = Reinforcement {
        options: Vec::new(),
        closest: None,
        needs_both: false,
        widths: [widths[0], widths[widths.len() - 1]],
        caveats: needs.caveats(base.sections().filter_map(Section::material), bare.values.get(Key::D)),
    };
    if search.reserve(&bare) >= 0.0 && search.allows(&bare) {
        answer.options.push(bare);
        return Ok(answer);
    }
    search.try_plates(stock.thicknesses, &widths, &mut answer)?;
    let transformed = answer.options.iter().chain(&answer.closest).find_map(Analysis::transformed_cause);
    answer.caveats.extend(transformed.map(Caveat::general));
    let governing = answer.closest.as_ref().and_then(|closest| closest.least_reserve(needs));
    answer.needs_both = limits.on != Flanges::Both && governing.is_some_and(|it| it.requirement.key() == Key::Sx);
    Ok(answer)
}

/// Whether the base has a flat face on that side for a plate to lie on.
fn has_flange(base: &Composite, side: Side) -> bool {
    let faces = base.sections().next().and_then(Section::shape).map(|shape| shape.form().flat_faces);
    faces.is_none_or(|faces| if side == Side::Top { faces.top } else { faces.bottom })
}

struct Search<'a> {
    base: &'a Composite,
    needs: Needs<'a>,
    conditions: &'a [Condition],
    limits: PlateLimits,
}

/// A plated section that meets the requirements.
struct Adequate {
    plate_area: f64,
    reserve: f64,
    analysis: Analysis,
}

impl Search<'_> {
    /// The share that the governing requirement has to spare.
    fn reserve(&self, analysis: &Analysis) -> f64 {
        analysis.least_reserve(self.needs).map_or(0.0, |reserve| reserve.share)
    }

    fn allows(&self, analysis: &Analysis) -> bool {
        self.conditions.iter().all(|it| it.accepts(analysis.values.get(it.key()), self.base.units()))
            && (!self.limits.only_weldable || analysis.weld_faults().is_empty())
    }

    fn plated(&self, width: Quantity, thickness: f64) -> Result<Analysis, CompositeError> {
        let thickness = Quantity::new(thickness, width.unit);
        let add = |composite: Composite, &side| composite.with_plate(Plate::new(width, thickness, side));
        self.limits.on.sides().iter().try_fold(self.base.clone(), add)?.analyse(self.limits.basis)
    }

    /// Gives the answer its options, or the closest plates if there are none.
    fn try_plates(
        &self,
        thicknesses: &[f64],
        widths: &[Quantity],
        answer: &mut Reinforcement,
    ) -> Result<(), CompositeError> {
        let (mut adequate, mut closest) = (Vec::new(), None);
        for &thickness in thicknesses {
            for &width in widths.iter().filter(|width| width.value >= LEAST_ASPECT * thickness) {
                let analysis = self.plated(width, thickness)?;
                let reserve = self.reserve(&analysis);
                if !self.allows(&analysis) {
                    continue;
                }
                if reserve >= 0.0 {
                    adequate.push(Adequate { plate_area: width.value * thickness, reserve, analysis });
                    break;
                }
                if closest.as_ref().is_none_or(|closest| reserve > self.reserve(closest)) {
                    closest = Some(analysis);
                }
            }
        }
        adequate.sort_by(|a, b| a.plate_area.total_cmp(&b.plate_area).then(b.reserve.total_cmp(&a.reserve)));
        answer.closest = closest.filter(|_| adequate.is_empty());
        answer.options = adequate.into_iter().map(|it| it.analysis).collect();
        Ok(())
    }
}
