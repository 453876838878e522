//! The lightest sections that meet some requirements.

use super::filter::SLACK;
use super::{Condition, Material, QueryError, Section};
use crate::caveat::{Cause, Caveat};
use crate::property::Key;
use crate::units::{Amount, Kind, LengthUnit, Quantity};

/// A reserve of this many times the requirement, in the lightest of all, suggests a slip of unit: cm4 for in4 is 42.
const SUSPICIOUS_RESERVE: f64 = 50.0;

/// The least that a property may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Requirement {
    key: Key,
    least: Quantity,
    /// That of the section which it was taken from.
    material: Option<Material>,
}

impl Requirement {
    /// `key` must be at least `least`, which must be positive and of the key's kind.
    pub fn at_least(key: Key, least: Quantity) -> Result<Requirement, QueryError> {
        let checked = Amount::from(least).resolve_positive(key.unit(LengthUnit::Mm));
        checked
            .map(|least| Requirement { key, least, material: None })
            .map_err(|cause| QueryError::Quantity { key, cause })
    }

    /// The same requirement, marked as a figure of `section`, so that meeting it in another material gets a caveat.
    pub fn taken_from(self, section: &Section) -> Requirement {
        Requirement { material: section.material(), ..self }
    }

    /// The property.
    pub fn key(&self) -> Key {
        self.key
    }

    /// Its least value.
    pub fn least(&self) -> Quantity {
        self.least
    }

    /// Whether the published or the recomputed value meets it.
    fn is_met_by_outline(self, section: &Section) -> bool {
        use Key::*;
        let [area, d, b] = [section.base(A), section.base(D), section.width()].map(|it| it.unwrap_or(f64::INFINITY));
        let reach = 0.5 * if matches!(self.key, Iy | Sy | Zy | Ry) { b } else { d };
        // All the area at the two faces is the most that any shape gives; this spares most outlines.
        let most = match self.key {
            Ix | Iy => area * reach * reach,
            Sx | Sy | Zx | Zy => area * reach,
            Rx | Ry => reach,
            _ => f64::INFINITY,
        };
        let meets = |base: Option<f64>| self.reserve(base).share >= 0.0;
        meets(section.base(self.key)) || (meets(Some(most)) && meets(section.computed().values.get(self.key)))
    }

    /// The reserve of something that provides `base`, in base units.
    pub(crate) fn reserve(self, base: Option<f64>) -> Reserve {
        let share = base.unwrap_or(0.0) / self.least.base() - 1.0;
        Reserve { requirement: self, share: if share.abs() <= SLACK { 0.0 } else { share } }
    }
}

/// How far a requirement is exceeded.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Reserve {
    /// The requirement.
    pub requirement: Requirement,
    /// Provided over required, less one: 0.05 is 5 % to spare, and a shortfall is negative.
    pub share: f64,
}

impl Reserve {
    /// The smallest of several.
    pub(crate) fn least(reserves: impl Iterator<Item = Reserve>) -> Option<Reserve> {
        reserves.min_by(|a, b| a.share.total_cmp(&b.share))
    }
}

/// A section, measured against the requirements.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Candidate<'a> {
    /// The section.
    pub section: &'a Section,
    /// The requirement with the least to spare; `None` if there are no requirements.
    pub governing: Option<Reserve>,
}

impl Candidate<'_> {
    fn share(&self) -> f64 {
        self.governing.map_or(0.0, |reserve| reserve.share)
    }
}

/// The answer of [`lightest`].
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Selection<'a> {
    /// Every section that qualifies, lightest first.
    pub candidates: Vec<Candidate<'a>>,
    /// [`Key::Weight`], or [`Key::A`] if no section has a weight.
    pub ranked_by: Key,
    /// Sections that could not be judged, for want of a weight or of a required property.
    pub left_out: usize,
    /// When nothing qualifies: the best within the conditions, and the nearest that meets the requirements.
    pub closest: Vec<Candidate<'a>>,
    /// Sections lighter than any candidate that fail on their published figures only, and not on recomputed ones.
    pub passed_over: Vec<&'a Section>,
    /// What a reader must know of the search. [`Store::selection_caveats`](crate::Store::selection_caveats) adds what
    /// the candidates' figures rest on.
    pub caveats: Vec<Caveat>,
    /// The keys that the answer rests on.
    #[serde(skip)]
    pub(crate) keys: Vec<Key>,
}

/// A caveat if the requirements compare a property that means something else in each of two materials.
pub(crate) fn mixed_materials(
    materials: impl Iterator<Item = Material>,
    requirements: &[Requirement],
) -> Option<Caveat> {
    let depends_on_material = |it: &&Requirement| it.key.modulus_times().is_none() && it.key.kind() != Kind::Length;
    let mut compared = requirements.iter().filter(depends_on_material).peekable();
    compared.peek()?;
    let class = |material: Material| if material.is_steel() { "steel" } else { material.name() };
    let mut classes = materials.chain(compared.filter_map(|it| it.material)).map(class);
    let first = classes.next()?;
    classes.find(|&other| other != first).map(|other| Caveat::general(Cause::MixedMaterials { first, other }))
}

/// Ranks the sections that meet every requirement and condition by weight, on published values where there are any.
/// Equal weights go to the larger reserve, then to the shallower section.
///
/// ```
/// use sectio::{Key, Quantity, Requirement, Scope, Store, lightest};
///
/// let store = Store::in_memory()?;
/// let shapes = store.sections(&Scope::default().with_family("W"))?;
/// let needed = Requirement::at_least(Key::Ix, Quantity::new(800.0, "in4".parse()?))?;
/// let selection = lightest(&shapes, &[needed], &["d<=18in".parse()?]);
///
/// assert_eq!(selection.candidates[0].section.name(), "W18X50");
/// assert!(store.selection_caveats(&selection, 1).is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn lightest<'a>(sections: &'a [Section], requirements: &[Requirement], conditions: &[Condition]) -> Selection<'a> {
    let ranked_by =
        if sections.iter().any(|section| section.base(Key::Weight).is_some()) { Key::Weight } else { Key::A };
    let needed = || requirements.iter().map(Requirement::key).chain([ranked_by]);
    let judged: Vec<Candidate> = sections
        .iter()
        .filter(|section| needed().all(|key| section.base(key).is_some()))
        .map(|section| {
            let reserves = requirements.iter().map(|requirement| requirement.reserve(section.base(requirement.key)));
            Candidate { section, governing: Reserve::least(reserves) }
        })
        .collect();
    let nearness = |it: &Candidate| conditions.iter().map(|limit| limit.nearness(it.section)).fold(1.0, f64::min);
    let mut strong_enough: Vec<Candidate> = judged.iter().filter(|it| it.share() >= 0.0).copied().collect();
    // Single precision makes weights equal that differ only by the arithmetic that gave them.
    let size = |it: &Candidate, key| it.section.base(key).unwrap_or(f64::INFINITY) as f32;
    strong_enough.sort_by(|a, b| {
        let by = |key| size(a, key).total_cmp(&size(b, key));
        by(ranked_by).then(b.share().total_cmp(&a.share())).then_with(|| by(Key::D))
    });
    let candidates: Vec<Candidate> = strong_enough.iter().filter(|it| nearness(it) == 1.0).copied().collect();
    let mut closest = Vec::new();
    if candidates.is_empty() {
        closest.extend(judged.iter().filter(|it| nearness(it) == 1.0).max_by(|a, b| a.share().total_cmp(&b.share())));
        closest.extend(strong_enough.iter().min_by(|a, b| nearness(b).total_cmp(&nearness(a))));
    }
    let best = candidates.first().map_or(f32::INFINITY, |it| size(it, ranked_by));
    let may_do = |it: &&Candidate| requirements.iter().all(|requirement| requirement.is_met_by_outline(it.section));
    let mut lighter: Vec<&Candidate> =
        judged.iter().filter(|it| size(it, ranked_by) < best && nearness(it) == 1.0).filter(may_do).collect();
    lighter.sort_by(|a, b| size(a, ranked_by).total_cmp(&size(b, ranked_by)));
    let passed_over = lighter.into_iter().map(|it| it.section).collect();
    let left_out = sections.len() - judged.len();
    let keys = needed().chain(conditions.iter().map(Condition::key)).collect();
    let mut selection = Selection { candidates, ranked_by, left_out, closest, passed_over, caveats: Vec::new(), keys };
    selection.caveats = search_caveats(&selection, sections, requirements);
    selection
}

fn search_caveats(selection: &Selection, sections: &[Section], requirements: &[Requirement]) -> Vec<Caveat> {
    let mut causes = Vec::new();
    if selection.ranked_by != Key::Weight {
        causes.push(Cause::RankedByArea);
    }
    if selection.left_out > 0 {
        let lack_material = sections.iter().any(|section| section.material().and_then(Material::modulus).is_none());
        causes.push(Cause::LeftOut { count: selection.left_out, of: sections.len(), lack_material });
    }
    if let Some(reserve) = selection.candidates.first().and_then(|best| best.governing)
        && reserve.share > SUSPICIOUS_RESERVE
    {
        causes.push(Cause::TinyRequirement { key: reserve.requirement.key, least: reserve.requirement.least });
    }
    let mixed = mixed_materials(sections.iter().filter_map(Section::material), requirements);
    mixed.into_iter().chain(causes.into_iter().map(Caveat::general)).collect()
}
