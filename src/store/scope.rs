//! Which catalogues and families a question is about.

use std::collections::HashSet;

use super::read::GroupEntry;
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

    /// The families, as `catalogue:family`, to search for a beam when none is named: the AISC W shapes.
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

impl Store {
    /// The sections in scope, in the order of their tables.
    pub fn sections(&self, scope: &Scope) -> Result<Vec<Section>, StoreError> {
        self.reading(|| {
            let entries = self.group_entries()?;
            let chosen = self.chosen(scope, &entries)?;
            let groups: HashSet<i64> = chosen.iter().map(|entry| entry.id).collect();
            // Groups that interleave are read in one pass.
            let mut ranges: Vec<[i64; 2]> = Vec::new();
            for &GroupEntry { section_ids: [first, last], .. } in chosen {
                match ranges.last_mut().filter(|range| first <= range[1] + 1) {
                    Some(range) => range[1] = range[1].max(last),
                    None => ranges.push([first, last]),
                }
            }
            let mut parts = ranges.into_iter().map(|ids| self.sections_between(ids, |group| groups.contains(&group)));
            let first = parts.next().transpose()?.unwrap_or_default();
            parts.try_fold(first, |mut all, part| part.map(|part| all.extend(part)).map(|()| all))
        })
    }

    pub(super) fn check_catalogues<'a>(&self, mut names: impl Iterator<Item = &'a str>) -> Result<(), Failure> {
        names.try_for_each(|name| match self.is_bundled(name)? {
            Some(_) => Ok(()),
            None => Err(self.no_such_catalogue(name)?.into()),
        })
    }

    fn chosen<'a>(&self, scope: &Scope, entries: &'a [GroupEntry]) -> Result<Vec<&'a GroupEntry>, Failure> {
        let qualifiers = scope.families.iter().filter_map(|family| Some(family.split_once(':')?.0));
        self.check_catalogues(scope.catalogues.iter().map(String::as_str).chain(qualifiers))?;
        let is_searched = |entry: &GroupEntry| match &scope.catalogues[..] {
            [] => entry.is_bundled,
            names => names.iter().any(|name| name.eq_ignore_ascii_case(&entry.catalogue)),
        };
        let is_in = |family: &String, entry: &GroupEntry| {
            (is_searched(entry) || family.contains(':')) && covers(family, &entry.catalogue, &entry.family)
        };
        if let Some(missing) = scope.families.iter().find(|family| !entries.iter().any(|entry| is_in(family, entry))) {
            let mut seen = HashSet::new();
            let families = entries.iter().filter(|entry| is_searched(entry)).map(|entry| &entry.family);
            let families: Vec<&String> = families.filter(|family| !family.is_empty() && seen.insert(*family)).collect();
            let searched = if scope.catalogues.is_empty() {
                "the bundled catalogues".to_owned()
            } else {
                listed(&scope.catalogues, "or")
            };
            if let Some(elsewhere) = entries.iter().find(|entry| covers(missing, &entry.catalogue, &entry.family)) {
                let catalogue = elsewhere.catalogue.clone();
                return Err(StoreError::FamilyElsewhere { name: missing.clone(), searched, catalogue }.into());
            }
            let advice = match families.is_empty() {
                true => "its rows have no family".to_owned(),
                false => format!("there are {}", listed(&families, "and")),
            };
            return Err(StoreError::NoSuchFamily { name: missing.clone(), searched, advice }.into());
        }
        let is_chosen = |entry: &&GroupEntry| match &scope.families[..] {
            [] => is_searched(entry),
            families => families.iter().any(|family| is_in(family, entry)),
        };
        Ok(entries.iter().filter(is_chosen).collect())
    }
}
