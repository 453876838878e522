//! Which catalogues and families a question is about.

use std::collections::HashSet;

use super::read::{GroupEntry, IdRange, Owner};
use super::{Failure, Store, StoreError};
use crate::catalogue::{Family, Section, Standard, Trait};
use crate::words::listed;

/// Some catalogues and families. The default is everything bundled.
///
/// ```
/// use sectio::{Scope, Store};
///
/// let angles = Store::in_memory()?.sections(&Scope::default().with_catalogue("en").with_family("L"))?;
/// assert!(angles.iter().any(|angle| angle.name() == "L100x100x10"));
/// assert!(angles.iter().all(|angle| angle.catalogue() == "en"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scope {
    catalogues: Vec<String>,
    families: Vec<String>,
}

impl Scope {
    /// Adds a catalogue. Once there is one, the bundled ones are searched only if they are named too.
    pub fn with_catalogue(mut self, name: &str) -> Scope {
        self.catalogues.push(name.trim().to_owned());
        self
    }

    /// Adds a family: the publisher's (`W`, `IPE`), one catalogue's (`aisc:L`), or `lumber` for all of `nds`.
    pub fn with_family(mut self, name: &str) -> Scope {
        self.families.push(name.trim().to_owned());
        self
    }

    /// The families, as `catalogue:family`, to search for a beam when none is named.
    pub fn usual_beams() -> Vec<String> {
        let first = Standard::all().take(1);
        first.flat_map(|standard| standard.beams().map(move |family| format!("{}:{family}", standard.name()))).collect()
    }

    /// Whether the section is in one of the families, or there are none.
    pub fn has_family_of(&self, section: &Section) -> bool {
        self.families.is_empty()
            || self.families.iter().any(|it| covers(it, section.catalogue(), &section.group.family))
    }
}

/// Whether what the user typed takes in a catalogue's family.
fn covers(wanted: &str, catalogue: &str, family: &str) -> bool {
    let (within, wanted) = wanted.split_once(':').map_or((None, wanted), |(within, wanted)| (Some(within), wanted));
    let is_kin = |known: &Family| {
        let series = || Family::named(family).and_then(|it| it.variant_of).map(|variant| variant.series);
        known.name == family
            || known.has_kind(family)
            || (known.has(Trait::CoversVariants) && series() == Some(known.name))
    };
    let is_whole_catalogue = Standard::named(catalogue).is_some_and(|standard| standard.is_called(wanted));
    let is_named =
        wanted.eq_ignore_ascii_case(family) || is_whole_catalogue || Family::named(wanted).is_some_and(is_kin);
    is_named && within.is_none_or(|within| within.eq_ignore_ascii_case(catalogue))
}

/// The ranges of ids that hold these groups' sections. Groups that interleave share one, and so are read in one pass.
fn joined_ranges(groups: &[&GroupEntry]) -> Vec<IdRange> {
    let mut ranges: Vec<IdRange> = Vec::new();
    for ids in groups.iter().map(|group| group.section_ids) {
        match ranges.last_mut().filter(|range| ids.first <= range.last + 1) {
            Some(range) => *range = range.joined(ids),
            None => ranges.push(ids),
        }
    }
    ranges
}

impl Scope {
    /// Whether the group's catalogue is searched for a family that is given without its catalogue.
    fn searches(&self, group: &GroupEntry) -> bool {
        match &self.catalogues[..] {
            [] => group.owner == Owner::Program,
            names => names.iter().any(|name| name.eq_ignore_ascii_case(&group.catalogue)),
        }
    }

    fn finds(&self, family: &str, group: &GroupEntry) -> bool {
        (self.searches(group) || family.contains(':')) && covers(family, &group.catalogue, &group.family)
    }

    fn includes(&self, group: &GroupEntry) -> bool {
        match &self.families[..] {
            [] => self.searches(group),
            families => families.iter().any(|family| self.finds(family, group)),
        }
    }

    /// The error for a family that it finds in none of the groups.
    fn missing_family(&self, family: &str, groups: &[GroupEntry]) -> StoreError {
        let name = family.to_owned();
        let searched = if self.catalogues.is_empty() {
            "the bundled catalogues".to_owned()
        } else {
            listed(&self.catalogues, "or")
        };
        if let Some(elsewhere) = groups.iter().find(|group| covers(family, &group.catalogue, &group.family)) {
            return StoreError::FamilyElsewhere { name, searched, catalogue: elsewhere.catalogue.clone() };
        }
        let mut seen = HashSet::new();
        let known = groups.iter().filter(|group| self.searches(group)).map(|group| &group.family);
        let advice = match &known.filter(|family| !family.is_empty() && seen.insert(*family)).collect::<Vec<_>>()[..] {
            [] => "its rows have no family".to_owned(),
            known => format!("there are {}", listed(known, "and")),
        };
        StoreError::NoSuchFamily { name, searched, advice }
    }
}

impl Store {
    /// The sections in scope, in the order of their tables.
    pub fn sections(&self, scope: &Scope) -> Result<Vec<Section>, StoreError> {
        self.reading(|| {
            let entries = self.group_entries()?;
            let chosen = self.chosen(scope, &entries)?;
            let groups: HashSet<i64> = chosen.iter().map(|entry| entry.id).collect();
            let mut sections = Vec::new();
            for ids in joined_ranges(&chosen) {
                let mut more = self.sections_between(ids, |group| groups.contains(&group))?;
                // The first, which is often all there is, is not copied.
                if sections.is_empty() { sections = more } else { sections.append(&mut more) }
            }
            Ok(sections)
        })
    }

    pub(super) fn check_catalogues<'a>(&self, mut names: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
        names.try_for_each(|name| match self.owner_of(name)? {
            Some(_) => Ok(()),
            None => Err(self.no_such_catalogue(name)?.into()),
        })
    }

    fn chosen<'a>(&self, scope: &Scope, entries: &'a [GroupEntry]) -> Result<Vec<&'a GroupEntry>, Failure> {
        let qualifiers = scope.families.iter().filter_map(|family| Some(family.split_once(':')?.0));
        self.check_catalogues(scope.catalogues.iter().map(String::as_str).chain(qualifiers))?;
        match scope.families.iter().find(|family| !entries.iter().any(|entry| scope.finds(family, entry))) {
            Some(missing) => Err(scope.missing_family(missing, entries).into()),
            None => Ok(entries.iter().filter(|entry| scope.includes(entry)).collect()),
        }
    }
}
