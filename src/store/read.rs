//! Reading catalogues, groups and sections.

use std::sync::Arc;

use compact_str::CompactString;
use rusqlite::Row;

use super::bundled::Bundled;
use super::{Failure, Scope, Store, StoreError, encoding};
use crate::audit::Calibration;
use crate::catalogue::{Catalogue, Extra, Group, Section, Standard};

/// What a catalogue is, without its sections.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct CatalogueInfo {
    /// Its name.
    pub name: String,
    /// How many sections it has.
    pub rows: usize,
    /// Whether it comes with the program.
    #[serde(rename = "bundled")]
    pub is_bundled: bool,
    /// The standard of a bundled catalogue.
    pub standard: Option<String>,
    /// Where a bundled catalogue's figures come from, or the files that were imported.
    pub source: String,
    /// Its families, in the order of the table.
    pub families: Vec<String>,
}

/// A group as the `section_group` table indexes it.
pub(super) struct GroupEntry {
    pub id: i64,
    pub catalogue: String,
    pub is_bundled: bool,
    pub family: String,
    pub section_ids: [i64; 2],
    pub rows: usize,
}

impl Store {
    /// The bundled catalogues, then the imported ones by name.
    pub fn catalogues(&self) -> Result<Vec<CatalogueInfo>, StoreError> {
        self.reading(|| {
            let entries = self.group_entries()?;
            let describe = |(name, is_bundled): (String, bool)| {
                let (mut rows, mut families, mut files) = (0, Vec::new(), Vec::new());
                for entry in entries.iter().filter(|entry| entry.catalogue == name) {
                    rows += entry.rows;
                    families.extend(Some(entry.family.clone()).filter(|it| !it.is_empty() && !families.contains(it)));
                    files.extend(Some(self.group(entry.id)?.file.clone()).filter(|it| !files.contains(it)));
                }
                let bundled = Standard::named(&name).filter(|_| is_bundled);
                let source = bundled.map_or(files.join(", "), |it| it.source().to_owned());
                Ok(CatalogueInfo {
                    standard: bundled.map(|it| it.title().to_owned()),
                    name,
                    is_bundled,
                    source,
                    rows,
                    families,
                })
            };
            self.catalogue_names()?.into_iter().map(describe).collect()
        })
    }

    /// One catalogue, whole.
    pub fn catalogue(&self, name: &str) -> Result<Catalogue, StoreError> {
        let sections = self.sections(&Scope::default().with_catalogue(name))?;
        Ok(Catalogue { name: sections.first().map_or(name, Section::catalogue).to_owned(), sections })
    }

    /// Each name, and whether it is bundled.
    pub(super) fn catalogue_names(&self) -> Result<Vec<(String, bool)>, Failure> {
        let mut statement =
            self.connection.prepare_cached("SELECT name, fingerprint IS NOT NULL FROM catalogue ORDER BY name")?;
        let mut names = statement
            .query_map([], |row| Ok((row.get(0)?, row.get(1)?)))?
            .collect::<Result<Vec<(String, bool)>, _>>()?;
        names.sort_by_key(|(name, is_bundled)| (!is_bundled, Bundled::all().position(|it| it.name == name)));
        Ok(names)
    }

    pub(super) fn no_such_catalogue(&self, name: &str) -> Result<StoreError, Failure> {
        Ok(StoreError::NoSuchCatalogue {
            name: name.to_owned(),
            known: self.catalogue_names()?.into_iter().map(|it| it.0).collect(),
        })
    }

    /// In the order of their first sections.
    pub(super) fn group_entries(&self) -> Result<Vec<GroupEntry>, Failure> {
        let mut statement = self.connection.prepare_cached(
            "SELECT section_group.id, name, fingerprint IS NOT NULL, family, first_section, last_section, sections
             FROM section_group JOIN catalogue ON catalogue.id = catalogue_id ORDER BY first_section",
        )?;
        let entry = |row: &Row| {
            let (id, catalogue, is_bundled, family, first, last, rows): (_, _, _, _, _, _, u32) = row.try_into()?;
            Ok(GroupEntry { id, catalogue, is_bundled, family, section_ids: [first, last], rows: rows as usize })
        };
        Ok(statement.query_map([], entry)?.collect::<Result<_, _>>()?)
    }

    fn group(&self, id: i64) -> Result<Arc<Group>, Failure> {
        if let Some(group) = self.groups.borrow().get(&id) {
            return Ok(Arc::clone(group));
        }
        let sql = "SELECT name, layout, calibration FROM section_group JOIN catalogue ON catalogue.id = catalogue_id
                   WHERE section_group.id = ?";
        let (catalogue, layout, calibration): (String, String, String) =
            self.connection.prepare_cached(sql)?.query_row([id], |row| row.try_into())?;
        let mut group = Group { catalogue, stored_as: Some(id), ..serde_json::from_str(&layout)? };
        // The audit may have found that the table overstates its fillets. The outlines follow what it found.
        if let Ok(calibration) = serde_json::from_str::<Calibration>(&calibration) {
            group.convention = calibration.convention();
            self.calibrations.borrow_mut().insert(id, calibration);
        }
        let group = Arc::new(group);
        self.groups.borrow_mut().insert(id, Arc::clone(&group));
        Ok(group)
    }

    /// The sections whose ids lie in the range and whose group `is_wanted`.
    pub(super) fn sections_between(
        &self,
        ids: [i64; 2],
        is_wanted: impl Fn(i64) -> bool,
    ) -> Result<Vec<Section>, Failure> {
        let sql =
            "SELECT group_id, name, aliases, line, figures, extras FROM section WHERE id BETWEEN ? AND ? ORDER BY id";
        let mut statement = self.connection.prepare_cached(sql)?;
        let (mut rows, mut sections) = (statement.query(ids)?, Vec::new());
        while let Some(row) = rows.next()? {
            let group: i64 = row.get(0)?;
            if !is_wanted(group) {
                continue;
            }
            let text = |column: usize| row.get_ref(column).and_then(|value| Ok(value.as_str_or_null()?.unwrap_or("")));
            let mut section =
                Section::new(text(1)?.into(), row.get(3)?, encoding::decode(text(4)?)?, &self.group(group)?);
            section.aliases = text(2)?.split_terminator('|').map(CompactString::from).collect();
            if !text(5)?.is_empty() {
                let extras: Vec<(u16, CompactString)> = serde_json::from_str(text(5)?)?;
                section.extras = extras.into_iter().map(|(column, text)| Extra { column, text }).collect();
            }
            sections.push(section);
        }
        Ok(sections)
    }

    /// The sections that have a key from `first` up to but not including `end`.
    pub(super) fn keys_between(&self, first: &str, end: &str) -> Result<Vec<KeyEntry>, Failure> {
        let sql = "SELECT section_id, is_alias FROM name_key WHERE key >= ? AND key < ?";
        let entry = |row: &Row| Ok(KeyEntry { section_id: row.get(0)?, is_alias: row.get(1)? });
        Ok(self.connection.prepare_cached(sql)?.query_map([first, end], entry)?.collect::<Result<_, _>>()?)
    }

    /// Every name and alias in the range of ids.
    pub(super) fn names_between(&self, ids: [i64; 2]) -> Result<Vec<String>, Failure> {
        let mut statement =
            self.connection.prepare_cached("SELECT name, aliases FROM section WHERE id BETWEEN ? AND ?")?;
        let mut names = Vec::new();
        for row in statement.query_map(ids, |row| <(String, String)>::try_from(row))? {
            let (name, aliases) = row?;
            names.push(name);
            names.extend(aliases.split_terminator('|').map(str::to_owned));
        }
        Ok(names)
    }
}

pub(super) struct KeyEntry {
    pub section_id: i64,
    pub is_alias: bool,
}
