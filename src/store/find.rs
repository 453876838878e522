//! From a name as typed to the sections that it means. Another section is never put in its place.

use std::collections::BTreeMap;

use super::{Failure, Store, StoreError};
use crate::catalogue::{Designation, NameKey, Section, suggestions};
use crate::words::listed;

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
    is_bundled: bool,
    is_alias: bool,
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
                Some((prefix, rest)) if self.is_bundled(prefix.trim())?.is_some() => (rest, Some(prefix.trim())),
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

    fn resolve(&self, name: &str, wanted: &Designation, within: Option<&str>) -> Result<Option<Found>, Failure> {
        let exact = self.hits(&wanted.keys(), "\0", within)?;
        let is_bundled = |hits: &[Hit]| hits.iter().any(|hit| hit.is_bundled);
        if is_bundled(&exact) {
            return Ok(Some(choose(name, exact)?));
        }
        if let Some(count) = wanted.plies
            && let Some(single) = self.resolve(name, &Designation { plies: None, ..wanted.clone() }, within)?
            && let Some(sections) = single.sections.iter().map(|it| it.plies(count)).collect::<Option<Vec<_>>>()
            && exact.is_empty()
        {
            return Ok(Some(Found { sections, ..single }));
        }
        let starts: Vec<NameKey> = wanted.keys().into_iter().map(|key| key + " ").collect();
        let mut series =
            if wanted.family_name().is_empty() { Vec::new() } else { self.hits(&starts, "\u{10ffff}", within)? };
        if wanted.sizes.is_empty() && wanted.family.is_some_and(|family| family.variant_of.is_some()) {
            series = self.hits(&[format!("{} ", wanted.stem()).into()], "\u{10ffff}", within)?;
            series.retain(|hit| hit.section.family() == Some(wanted.family_name()));
        }
        if !is_bundled(&series) && !exact.is_empty() {
            return Ok(Some(choose(name, exact)?));
        }
        let Some(best) = series.iter().map(Hit::rank).min() else { return Ok(None) };
        let sections = series.into_iter().filter(|hit| hit.rank() == best).map(|hit| hit.section).collect();
        let notes = exact
            .iter()
            .map(|hit| format!("{name} is taken as a series; the section is {}", hit.section.qualified_name()))
            .collect();
        Ok(Some(Found { sections, is_series: true, notes }))
    }

    /// The sections with a key from one of `keys` up to that key followed by `end`, in the order of their tables.
    fn hits(&self, keys: &[NameKey], end: &str, within: Option<&str>) -> Result<Vec<Hit>, Failure> {
        let mut is_alias = BTreeMap::new();
        for key in keys {
            for entry in self.keys_between(key, &format!("{key}{end}"))? {
                *is_alias.entry(entry.section_id).or_insert(true) &= entry.is_alias;
            }
        }
        let mut hits = Vec::new();
        for (id, is_alias) in is_alias {
            for section in self.sections_between([id; 2], |_| true)? {
                if within.is_none_or(|name| name.eq_ignore_ascii_case(section.catalogue())) {
                    hits.push(Hit {
                        is_bundled: self.is_bundled(section.catalogue())? == Some(true),
                        section,
                        is_alias,
                    });
                }
            }
        }
        Ok(hits)
    }

    fn suggest(&self, wanted: &Designation, within: Option<&str>) -> Result<Vec<String>, Failure> {
        let mut catalogues = BTreeMap::<(bool, String), [i64; 2]>::new();
        for entry in self
            .group_entries()?
            .into_iter()
            .filter(|it| within.is_none_or(|name| name.eq_ignore_ascii_case(&it.catalogue)))
        {
            let ids = catalogues.entry((!entry.is_bundled, entry.catalogue)).or_insert(entry.section_ids);
            ids[1] = ids[1].max(entry.section_ids[1]);
        }
        let (mut labels, mut known) = (Vec::new(), Vec::new());
        for ((is_imported, catalogue), ids) in catalogues {
            for name in self.names_between(ids)? {
                known.push(Designation::parse(&name));
                labels.push(if is_imported { format!("{catalogue}:{name}") } else { name });
            }
        }
        let mut chosen: Vec<String> = suggestions(wanted, &known).into_iter().map(|at| labels[at].clone()).collect();
        chosen.dedup();
        Ok(chosen)
    }
}

impl Hit {
    /// The lowest wins.
    fn rank(&self) -> (bool, bool) {
        (!self.is_bundled, self.is_alias)
    }
}

fn choose(name: &str, hits: Vec<Hit>) -> Result<Found, StoreError> {
    let best = hits.iter().map(Hit::rank).min();
    let (winners, others): (Vec<Hit>, Vec<Hit>) = hits.into_iter().partition(|hit| Some(hit.rank()) == best);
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
        let more = (self.sections.len() > 8).then(|| format!("{} more", self.sections.len() - 8));
        Err(StoreError::Ambiguous {
            name: name.to_owned(),
            candidates: self.sections.iter().take(8).map(describe).chain(more).collect(),
        })
    }
}
