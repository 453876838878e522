//! Finds the sections that a typed name means. A name that matches none gets suggestions, and never a substitute.

use std::collections::BTreeMap;

use super::read::{IdRange, Owner};
use super::{Failure, Store, StoreError};
use crate::catalogue::{Designation, NameKey, Section, suggestions};
use crate::words::listed;

/// A refusal lists no more sections than this.
const MOST_LISTED: usize = 8;

/// What a name turned out to mean.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Found {
    /// One section; or the rows of one catalogue that share the name; or a whole series.
    pub sections: Vec<Section>,
    /// Whether the name was that of a series, such as `W14`.
    pub is_series: bool,
    /// What else the name could have meant, and what was taken for granted.
    pub notes: Vec<String>,
}

struct Hit {
    section: Section,
    rank: Rank,
}

/// Of the sections that a name fits, those of the lowest rank are taken. The fields are compared in order.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    owner: Owner,
    is_alias: bool,
}

/// How much of a stored key must match.
#[derive(Clone, Copy)]
enum Matching {
    Whole,
    /// Its first words, as the key of a series does.
    Start,
}

fn any_is_bundled(hits: &[Hit]) -> bool {
    hits.iter().any(|hit| hit.rank.owner == Owner::Program)
}

impl Store {
    /// Finds a name in any spelling. `catalogue`, or a prefix as in `en:IPE300`, searches one catalogue only.
    ///
    /// A real name beats an alias and a bundled catalogue beats an imported one, each with a note.
    ///
    /// ```
    /// let store = sectio::Store::in_memory()?;
    /// assert_eq!(store.find("W360x57.8", None)?.sections[0].name(), "W14X38");
    /// assert!(store.find("W14", Some("aisc"))?.is_series);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find(&self, name: &str, catalogue: Option<&str>) -> Result<Found, StoreError> {
        self.reading(|| {
            self.check_catalogues(catalogue.into_iter())?;
            let (text, within) = match name.split_once(':') {
                Some((prefix, rest)) if self.owner_of(prefix.trim())?.is_some() => (rest, Some(prefix.trim())),
                _ => (name, catalogue),
            };
            let wanted = Designation::parse(text);
            if let Some(found) = self.resolve(name, &wanted, within)? {
                return Ok(found);
            }
            if let Some((prefix, _)) = name.split_once(':').filter(|_| text == name) {
                return Err(self.no_such_catalogue(prefix)?.into());
            }
            Err(StoreError::NoSuchSection { name: name.to_owned(), suggestions: self.suggest(&wanted, within)? }.into())
        })
    }

    /// The one section that a name means. A series, or a name that several rows share, is ambiguous.
    pub fn section(&self, name: &str) -> Result<Section, StoreError> {
        self.find(name, None)?.only(name)
    }

    /// Tries a bundled section, plies of a timber, a bundled series, an imported section and an imported series, in
    /// that order. Plies give way to an imported section of the same name.
    fn resolve(&self, name: &str, wanted: &Designation, within: Option<&str>) -> Result<Option<Found>, Failure> {
        let exact = self.hits(&wanted.keys(), Matching::Whole, within)?;
        if any_is_bundled(&exact) {
            return Ok(Some(choose(name, exact)?));
        }
        if let Some(count) = wanted.plies
            && let Some(single) = self.resolve(name, &Designation { plies: None, ..wanted.clone() }, within)?
            && let Some(sections) = single.sections.iter().map(|it| it.plies(count)).collect::<Option<Vec<_>>>()
            && exact.is_empty()
        {
            return Ok(Some(Found { sections, ..single }));
        }
        let series = self.series(wanted, within)?;
        if !any_is_bundled(&series) && !exact.is_empty() {
            return Ok(Some(choose(name, exact)?));
        }
        let Some(best) = series.iter().map(|hit| hit.rank).min() else { return Ok(None) };
        let sections = series.into_iter().filter(|hit| hit.rank == best).map(|hit| hit.section).collect();
        let note = |hit: &Hit| format!("{name} is taken as a series; the section is {}", hit.section.qualified_name());
        Ok(Some(Found { sections, is_series: true, notes: exact.iter().map(note).collect() }))
    }

    /// The sections whose names go on from `wanted`, as W14X38 does from W14.
    fn series(&self, wanted: &Designation, within: Option<&str>) -> Result<Vec<Hit>, Failure> {
        // A variant's letters come last in a key (`HE 300 /A`), so its family alone is not the start of one.
        if wanted.sizes.is_empty() && wanted.family.is_some_and(|family| family.variant_of.is_some()) {
            let mut hits = self.hits(&[wanted.stem().into()], Matching::Start, within)?;
            hits.retain(|hit| hit.section.family() == Some(wanted.family_name()));
            return Ok(hits);
        }
        if wanted.family_name().is_empty() {
            Ok(Vec::new())
        } else {
            self.hits(&wanted.keys(), Matching::Start, within)
        }
    }

    /// The sections that match one of `keys`, in the order of their tables.
    fn hits(&self, keys: &[NameKey], matching: Matching, within: Option<&str>) -> Result<Vec<Hit>, Failure> {
        let mut is_alias_by_id = BTreeMap::new();
        for key in keys {
            let entries = match matching {
                Matching::Whole => self.keys_between(key, &format!("{key}\0")),
                Matching::Start => self.keys_between(&format!("{key} "), &format!("{key} {}", char::MAX)),
            };
            for entry in entries? {
                *is_alias_by_id.entry(entry.section_id).or_insert(true) &= entry.is_alias;
            }
        }
        let mut hits = Vec::new();
        for (id, is_alias) in is_alias_by_id {
            for section in self.sections_between(IdRange { first: id, last: id }, |_| true)? {
                if within.is_none_or(|name| name.eq_ignore_ascii_case(section.catalogue())) {
                    let owner = self.owner_of(section.catalogue())?.unwrap_or(Owner::User);
                    hits.push(Hit { section, rank: Rank { owner, is_alias } });
                }
            }
        }
        Ok(hits)
    }

    fn suggest(&self, wanted: &Designation, within: Option<&str>) -> Result<Vec<String>, Failure> {
        let mut catalogues = BTreeMap::<(Owner, String), IdRange>::new();
        for group in self.group_entries()? {
            if within.is_none_or(|name| name.eq_ignore_ascii_case(&group.catalogue)) {
                let ids = catalogues.entry((group.owner, group.catalogue)).or_insert(group.section_ids);
                *ids = ids.joined(group.section_ids);
            }
        }
        let (mut labels, mut known) = (Vec::new(), Vec::new());
        for ((owner, catalogue), ids) in catalogues {
            for name in self.names_between(ids)? {
                known.push(Designation::parse(&name));
                labels.push(if owner == Owner::User { format!("{catalogue}:{name}") } else { name });
            }
        }
        let mut chosen: Vec<String> = suggestions(wanted, &known).into_iter().map(|at| labels[at].clone()).collect();
        chosen.dedup();
        Ok(chosen)
    }
}

/// The hits of the lowest rank, which must all be one name of one catalogue. The others get a note.
fn choose(name: &str, hits: Vec<Hit>) -> Result<Found, StoreError> {
    let best = hits.iter().map(|hit| hit.rank).min();
    let (winners, others): (Vec<Hit>, Vec<Hit>) = hits.into_iter().partition(|hit| Some(hit.rank) == best);
    let identity = |hit: &Hit| (hit.section.catalogue().to_owned(), hit.section.designation().key());
    if winners.iter().any(|hit| identity(hit) != identity(&winners[0])) {
        let candidates = winners.iter().map(|hit| hit.section.qualified_name()).collect();
        return Err(StoreError::Ambiguous { name: name.to_owned(), candidates });
    }
    let mut others: Vec<String> = others.iter().map(|hit| hit.section.qualified_name()).collect();
    others.dedup();
    let taken = winners.first().map_or(String::new(), |hit| hit.section.qualified_name());
    let also =
        (!others.is_empty()).then(|| format!("{name} is taken as {taken}; it also names {}", listed(&others, "and")));
    let shared = (winners.len() > 1).then(|| format!("{} rows share the name {taken}", winners.len()));
    Ok(Found {
        notes: also.into_iter().chain(shared).collect(),
        sections: winners.into_iter().map(|hit| hit.section).collect(),
        is_series: false,
    })
}

impl Found {
    /// The section, if there is just one and `name` was its own.
    pub fn only(mut self, name: &str) -> Result<Section, StoreError> {
        if self.sections.len() == 1 && !self.is_series {
            return Ok(self.sections.remove(0));
        }
        let describe = |it: &Section| {
            if self.is_series { it.qualified_name() } else { format!("{} (line {})", it.qualified_name(), it.line) }
        };
        let more = (self.sections.len() > MOST_LISTED).then(|| format!("{} more", self.sections.len() - MOST_LISTED));
        Err(StoreError::Ambiguous {
            name: name.to_owned(),
            candidates: self.sections.iter().take(MOST_LISTED).map(describe).chain(more).collect(),
        })
    }
}
