//! The lightest sections that meet some requirements.

use std::cmp::Ordering;

use super::filter::Condition;
use super::needs::Needs;
use super::requirement::{Requirement, Reserve};
use super::section::Section;
use crate::beam::Beam;
use crate::caveat::{Cause, Caveat, Lack, MOST_NAMED, SUSPICIOUS_RESERVE};
use crate::property::Key;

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

    /// A figure to sort by. In single precision, two that differ only by the arithmetic that gave them are equal.
    fn rank(&self, key: Key) -> f32 {
        self.section.base(key).unwrap_or(f64::INFINITY) as f32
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
    /// Every section that could be judged and that meets the conditions, strong enough or not.
    #[serde(skip)]
    pub considered: Vec<Candidate<'a>>,
    /// The keys that the answer rests on.
    #[serde(skip)]
    pub(crate) keys: Vec<Key>,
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
    select(sections, Needs { requirements, beam: None }, conditions)
}

/// As [`lightest`], where each section must also keep within the limits of `beam`, under its own weight.
pub fn lightest_beam<'a>(
    sections: &'a [Section],
    beam: &Beam,
    requirements: &[Requirement],
    conditions: &[Condition],
) -> Selection<'a> {
    select(sections, Needs { requirements, beam: Some(beam) }, conditions)
}

fn select<'a>(sections: &'a [Section], needs: Needs, conditions: &[Condition]) -> Selection<'a> {
    let has_weights = sections.iter().any(|section| section.base(Key::Weight).is_some());
    let ranked_by = if has_weights { Key::Weight } else { Key::A };
    let search = Search { needs, conditions, ranked_by, needed: needs.keys().chain([ranked_by]).collect() };
    let judged: Vec<Candidate> = sections.iter().filter_map(|section| search.judge(section)).collect();

    let mut strong_enough: Vec<Candidate> = judged.iter().filter(|it| it.share() >= 0.0).copied().collect();
    strong_enough.sort_by(|a, b| search.order(a, b));
    let candidates: Vec<Candidate> = strong_enough.iter().filter(|it| search.allows(it)).copied().collect();

    let best = candidates.first().map(|it| it.section);
    let mut caveats = needs.caveats(sections.iter().filter_map(Section::material), best.and_then(|it| it.base(Key::D)));
    caveats.extend((!has_weights && !judged.is_empty()).then_some(Caveat::general(Cause::RankedByArea)));
    caveats.extend(search.left_out(sections));
    caveats.extend(candidates.first().and_then(tiny_requirement).map(Caveat::general));
    Selection {
        ranked_by: search.ranked_by,
        left_out: sections.len() - judged.len(),
        closest: if candidates.is_empty() { search.closest(&judged, &strong_enough) } else { Vec::new() },
        passed_over: search.passed_over(&judged, candidates.first()),
        considered: judged.iter().filter(|it| search.allows(it)).copied().collect(),
        keys: search.needed.iter().copied().chain(conditions.iter().map(Condition::key)).collect(),
        candidates,
        caveats,
    }
}

struct Search<'s> {
    needs: Needs<'s>,
    conditions: &'s [Condition],
    ranked_by: Key,
    /// The keys without which a section cannot be judged.
    needed: Vec<Key>,
}

impl Search<'_> {
    fn missing_key(&self, section: &Section) -> Option<Key> {
        self.needed.iter().copied().find(|&key| section.base(key).is_none())
    }

    fn judge<'a>(&self, section: &'a Section) -> Option<Candidate<'a>> {
        let governing = || self.needs.governing(|key| section.base(key), section.units().properties);
        self.missing_key(section).is_none().then(|| Candidate { section, governing: governing() })
    }

    /// How nearly the candidate meets the conditions: 1 if it meets them all.
    fn nearness(&self, candidate: &Candidate) -> f64 {
        self.conditions.iter().map(|condition| condition.nearness(candidate.section)).fold(1.0, f64::min)
    }

    fn allows(&self, candidate: &Candidate) -> bool {
        self.conditions.iter().all(|condition| condition.holds(candidate.section))
    }

    fn order(&self, a: &Candidate, b: &Candidate) -> Ordering {
        let by = |key| a.rank(key).total_cmp(&b.rank(key));
        by(self.ranked_by).then(b.share().total_cmp(&a.share())).then_with(|| by(Key::D))
    }

    /// The strongest that meets the conditions, and the one nearest to them that is strong enough.
    fn closest<'a>(&self, judged: &[Candidate<'a>], strong_enough: &[Candidate<'a>]) -> Vec<Candidate<'a>> {
        let strongest = judged.iter().filter(|it| self.allows(it)).max_by(|a, b| a.share().total_cmp(&b.share()));
        let nearest = strong_enough.iter().min_by(|a, b| self.nearness(b).total_cmp(&self.nearness(a)));
        strongest.into_iter().chain(nearest).copied().collect()
    }

    /// Those lighter than the `best` that would qualify on recomputed figures, lightest first.
    fn passed_over<'a>(&self, judged: &[Candidate<'a>], best: Option<&Candidate>) -> Vec<&'a Section> {
        let weight = |candidate: &Candidate| candidate.rank(self.ranked_by);
        let to_beat = best.map_or(f32::INFINITY, weight);
        let may_do = |&&Candidate { section, .. }: &&Candidate| {
            let mut requirements = self.needs.of(|key| section.base(key), section.units().properties);
            requirements.all(|requirement| requirement.is_met_by_outline(section))
        };
        let mut lighter: Vec<&Candidate> =
            judged.iter().filter(|it| weight(it) < to_beat && self.allows(it)).filter(may_do).collect();
        lighter.sort_by(|a, b| weight(a).total_cmp(&weight(b)));
        lighter.into_iter().map(|it| it.section).collect()
    }

    /// One caveat for each thing that some of the sections lack. It names them if they are few.
    fn left_out(&self, sections: &[Section]) -> Vec<Caveat> {
        let mut lacking: Vec<(Lack, Vec<&Section>)> = Vec::new();
        for section in sections {
            let Some(lack) = self.missing_key(section).map(|key| lack_of(section, key)) else { continue };
            match lacking.iter_mut().find(|(earlier, _)| *earlier == lack) {
                Some((_, alike)) => alike.push(section),
                None => lacking.push((lack, vec![section])),
            }
        }
        let caveat = |(lack, alike): (Lack, Vec<&Section>)| Caveat {
            subjects: alike.iter().filter(|_| alike.len() <= MOST_NAMED).map(|it| it.qualified_name()).collect(),
            cause: Cause::LeftOut { count: alike.len(), of: sections.len(), lack },
        };
        lacking.into_iter().map(caveat).collect()
    }
}

/// Why the section has no `key`.
fn lack_of(section: &Section, key: Key) -> Lack {
    let material = section.material();
    match key.modulus_times() {
        Some(property) if section.base(property).is_none() => Lack::Figure(property),
        Some(_) => match material.filter(|material| material.lacks_timbers_modulus()) {
            Some(material) => Lack::TimbersModulus(material.name()),
            None => Lack::MaterialFor(key),
        },
        None if key == Key::Weight && section.base(Key::A).is_some() => match material {
            Some(material) if material.modulus().is_some() => Lack::Density(material.name()),
            _ => Lack::MaterialFor(key),
        },
        None => Lack::Figure(key),
    }
}

fn tiny_requirement(best: &Candidate) -> Option<Cause> {
    let Reserve { requirement, share } = best.governing?;
    (share > SUSPICIOUS_RESERVE)
        .then_some(Cause::TinyRequirement { key: requirement.key(), least: requirement.least() })
}
