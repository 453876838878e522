//! `lightest`: the candidates with their reserves.

use sectio::text::listed;
use sectio::{Candidate, Condition, Key, LengthUnit, Requirement, Selection};
use serde_json::json;

use super::figures::{self, percent};
use super::list::SectionList;
use crate::cli::formats::document::{Column, Document, Grid, or_blank};
use crate::cli::formats::report::Report;

pub struct SelectionReport<'a> {
    pub selection: &'a Selection<'a>,
    pub requirements: &'a [Requirement],
    pub conditions: &'a [Condition],
    /// How some requirements were arrived at.
    pub derivations: &'a [String],
    pub top: usize,
    pub units: Option<LengthUnit>,
}

/// Each requirement and condition with its unit, one to a line.
pub fn demands(
    requirements: &[Requirement],
    conditions: &[Condition],
    explained: impl Fn(Key) -> String,
) -> Vec<String> {
    let required = requirements.iter().map(|it| format!("{} >= {:.6} ({})", it.key(), it.least(), explained(it.key())));
    required
        .chain(conditions.iter().map(|it| format!("{it} ({})", explained(it.key()))))
        .map(|line| format!("  {line}"))
        .collect()
}

impl SelectionReport<'_> {
    fn shown(&self) -> &[Candidate<'_>] {
        &self.selection.candidates[..self.selection.candidates.len().min(self.top)]
    }

    fn demanded(&self) -> Vec<Key> {
        self.requirements.iter().map(Requirement::key).chain(self.conditions.iter().map(Condition::key)).collect()
    }

    fn list<'b>(&self, candidates: &[Candidate<'b>]) -> SectionList<'b> {
        let columns = [vec![self.selection.ranked_by, Key::D, Key::B], self.demanded()].concat();
        let sections = candidates.iter().map(|it| it.section);
        let columns = SectionList::with_whole_width(&columns, sections.clone());
        let mut list = SectionList::new(sections, &columns, self.units);
        // Across catalogues, the table follows the one whose unit the requirements were given in.
        let asked_in = self.requirements.iter().find_map(|it| it.least().unit.length());
        if let Some(section) =
            list.sections.iter().find(|it| self.units.is_none() && Some(it.units().properties) == asked_in)
        {
            list.system = section.units();
        }
        list
    }

    fn reserve_cells(&self, row: usize, share: fn(f64) -> String) -> Vec<String> {
        let governing = self.shown()[row].governing;
        vec![or_blank(governing.map(|it| share(it.share))), or_blank(governing.map(|it| it.requirement.key()))]
    }

    /// Why nothing qualifies, and what came closest.
    pub fn shortfall(&self) -> String {
        let describe = |candidate: &Candidate| {
            let section = candidate.section;
            let value = |key| or_blank(section.value_in(key, figures::units_of(section, self.units)));
            let short = candidate.governing.filter(|it| it.share < 0.0).map(|it| {
                let (key, least) = (it.requirement.key(), it.requirement.least());
                let provided = section.value_in(key, section.units()).and_then(|it| it.to(least.unit).ok());
                format!(
                    "{key} ({}) = {}, {:.1} % short of {least:.6}",
                    key.words().to_lowercase(),
                    or_blank(provided),
                    -100.0 * it.share
                )
            });
            let broken = self
                .conditions
                .iter()
                .filter(|it| !it.holds(section))
                .map(|it| format!("{} = {}, against {it}", it.key(), value(it.key())));
            format!(
                "\n  {} has {}",
                section.name(),
                listed(&short.into_iter().chain(broken).collect::<Vec<_>>(), "and")
            )
        };
        let closest: String = self.selection.closest.iter().map(describe).collect();
        if closest.is_empty() {
            "no section qualifies".to_owned()
        } else {
            format!("no section qualifies; the closest:{closest}")
        }
    }
}

impl Report for SelectionReport<'_> {
    fn document(&self) -> Document<'_> {
        let (mut document, list) = (Document::default(), self.list(self.shown()));
        if self.shown().is_empty() {
            return document;
        }
        document.heading(if self.selection.ranked_by == Key::Weight {
            "Lightest sections with"
        } else {
            "Smallest sections, by area, with"
        });
        let derivations = self.derivations.iter().map(|line| format!("  {line}"));
        document.text(
            demands(self.requirements, self.conditions, |key| list.explained(key)).into_iter().chain(derivations),
        );
        let columns = [Column::numbers(["Reserve"]), Column::words("Governs")];
        document.table(list.grid().appended(columns, |row, _| self.reserve_cells(row, percent)));
        document.text(list.legend(&self.demanded()));
        document
    }

    fn records(&self) -> Grid<'_> {
        let cells = |row, _: &[String]| self.reserve_cells(row, |share| share.to_string());
        self.list(self.shown()).flat_grid().appended(["reserve", "governs"].map(Column::words), cells)
    }

    fn json(&self) -> impl serde::Serialize {
        let entry = |candidate: &Candidate| {
            let mut entry = figures::section_json(candidate.section, self.units);
            entry["reserve"] = json!(candidate.governing.map(|it| it.share));
            entry["governs"] = json!(candidate.governing.map(|it| it.requirement.key()));
            entry
        };
        json!({
            "sections": self.shown().iter().map(entry).collect::<Vec<_>>(),
            "requirements": self.requirements,
            "ranked_by": self.selection.ranked_by,
            "closest": self.selection.closest.iter().map(entry).collect::<Vec<_>>(),
        })
    }
}
