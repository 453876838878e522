//! `lightest`: the candidates with their reserves.

use sectio::text::listed;
use sectio::{
    Beam, Candidate, Condition, Key, LengthUnit, Material, Quantity, Requirement, Reserve, Response, Section,
    Selection, UnitSystem,
};
use serde_json::json;

use super::beam::{self, BeamWorking};
use super::figures::{self, percent};
use super::list::SectionList;
use crate::cli::formats::document::{Column, Document, Grid, or_blank};
use crate::cli::formats::report::Report;
use crate::cli::formats::terminal::natural_width;

pub struct SelectionReport<'a> {
    pub selection: &'a Selection<'a>,
    pub requirements: &'a [Requirement],
    pub conditions: &'a [Condition],
    pub beam: Option<&'a Beam>,
    /// How some requirements were arrived at.
    pub derivations: &'a [String],
    pub top: usize,
    /// The width that the table must fit.
    pub room: Option<usize>,
    pub units: Option<LengthUnit>,
}

/// What governs, in words: `Sx`, or `live deflection`.
pub fn governing_words(reserve: Reserve) -> String {
    reserve.requirement.name().replace('_', " ")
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

/// The E that the section's stiffness follows from; `None` if its table publishes that.
fn modulus_of(section: &Section) -> Option<Quantity> {
    section.material().and_then(Material::modulus).filter(|_| section.printed(Key::EIx).is_none())
}

impl SelectionReport<'_> {
    pub(super) fn shown(&self) -> &[Candidate<'_>] {
        &self.selection.candidates[..self.selection.candidates.len().min(self.top)]
    }

    fn demanded(&self) -> Vec<Key> {
        self.requirements.iter().map(Requirement::key).chain(self.conditions.iter().map(Condition::key)).collect()
    }

    /// The weight, the size, and what the requirements and the beam rest on.
    fn columns(&self) -> Vec<Key> {
        let of_beam = self.beam.into_iter().flat_map(Beam::keys).map(|key| self.tabled_as(key));
        let mut columns = Vec::new();
        for key in [self.selection.ranked_by, Key::D, Key::B].into_iter().chain(self.demanded()).chain(of_beam) {
            columns.extend((!columns.contains(&key)).then_some(key));
        }
        columns
    }

    /// A beam's stiffness is shown as `Ix` where every section has the same E.
    pub(super) fn tabled_as(&self, key: Key) -> Key {
        let mut moduli = self.selection.considered.iter().map(|it| modulus_of(it.section));
        let first = moduli.next().flatten();
        if key == Key::EIx && first.is_some() && moduli.all(|modulus| modulus == first) { Key::Ix } else { key }
    }

    /// The list without as many columns as it takes to fit the room, and those that it lacks. What governs a row stays.
    fn fitted_list(&self) -> (SectionList<'_>, Vec<Key>) {
        let (mut columns, mut dropped) = (self.columns(), Vec::new());
        let governs = |key: &Key| {
            let mut governing = self.shown().iter().filter_map(|it| Some(it.governing?.requirement.key()));
            governing.any(|it| [it, self.tabled_as(it)].contains(key))
        };
        let is_spare = |key: &Key| *key != self.selection.ranked_by && !governs(key);
        let mut spare: Vec<Key> = columns.iter().copied().filter(is_spare).collect();
        // The last is the first to go, and sizes that nothing asks for go before any property.
        spare.sort_by_key(|key| key.is_dimension() && !self.demanded().contains(key));
        loop {
            let list = self.list(self.shown(), &columns);
            match spare.pop().filter(|_| self.room.is_some_and(|room| natural_width(&self.grid(&list)) > room)) {
                Some(key) => dropped.push(key),
                None => return (list, dropped),
            }
            columns.retain(|key| !dropped.contains(key));
        }
    }

    fn grid<'b>(&'b self, list: &SectionList<'b>) -> Grid<'b> {
        let cells = |row: usize, _: &[String]| {
            let governing = self.shown()[row].governing;
            vec![or_blank(governing.map(|it| percent(it.share))), or_blank(governing.map(governing_words))]
        };
        list.grid().appended([Column::numbers(["Reserve"]), Column::words("Governs")], cells)
    }

    fn response(&self, section: &Section) -> Option<Response> {
        section.response_in(self.beam?, figures::units_of(section, self.units).dimensions)
    }

    fn working(&self) -> Option<BeamWorking<'_>> {
        let (beam, &Candidate { section, governing, .. }) = (self.beam?, self.shown().first()?);
        let units = beam::working_units(beam, self.units, section.units());
        let modulus = modulus_of(section);
        let keys = [Key::Sx, if modulus.is_some() { Key::Ix } else { Key::EIx }];
        Some(BeamWorking {
            beam,
            response: section.response_in(beam, units.dimensions)?,
            subject: section.name().to_owned(),
            properties: keys.into_iter().filter_map(|key| Some((key, section.value_in(key, units)?))).collect(),
            modulus: modulus.map(|it| it.in_units(units.dimensions)),
            governing: governing.and_then(|it| it.requirement.criterion()),
            has_chosen_units: self.units.is_some(),
        })
    }

    pub(super) fn list<'b>(&self, candidates: &[Candidate<'b>], columns: &[Key]) -> SectionList<'b> {
        let sections = candidates.iter().map(|it| it.section);
        let columns = SectionList::with_whole_width(columns, sections.clone());
        let mut list = SectionList::new(sections, &columns, self.units);
        // Across catalogues, the table follows the one whose units the requirements or the span were given in.
        let asked_in = self.requirements.iter().find_map(|it| it.least().unit.length());
        let suits = |units: UnitSystem| match (asked_in, self.beam) {
            (None, Some(beam)) => beam::working_units(beam, None, units) == units,
            _ => Some(units.properties) == asked_in,
        };
        if let Some(section) = list.sections.iter().find(|it| self.units.is_none() && suits(it.units())) {
            list.system = section.units();
        }
        list
    }

    /// Why nothing qualifies, and what came closest.
    pub fn shortfall(&self) -> String {
        let describe = |candidate: &Candidate| {
            let section = candidate.section;
            let value = |key| or_blank(section.value_in(key, figures::units_of(section, self.units)));
            let short = candidate.governing.filter(|it| it.share < 0.0).map(|it| {
                let excess = it.requirement.criterion().and_then(|it| beam::excess(&self.response(section)?, it));
                if let Some(excess) = excess {
                    return excess;
                }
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
        let (mut document, (list, dropped)) = (Document::default(), self.fitted_list());
        if self.shown().is_empty() {
            return document;
        }
        document.heading(if self.selection.ranked_by == Key::Weight {
            "Lightest sections with"
        } else {
            "Smallest sections, by area, with"
        });
        let derivations = self.derivations.iter().map(|line| format!("  {line}"));
        let asked = demands(self.requirements, self.conditions, |key| list.explained(key));
        document.text(self.beam.into_iter().flat_map(beam::described).chain(asked).chain(derivations));
        document.table(self.grid(&list));
        let left_out =
            (!dropped.is_empty()).then(|| format!("No room for {}; see --format csv.", listed(&dropped, "and")));
        document.text(list.legend(&self.demanded()).into_iter().chain(left_out));
        self.working().inspect(|working| working.write(&mut document));
        document
    }

    fn records(&self) -> Grid<'_> {
        let list = self.list(self.shown(), &self.columns());
        let length = list.system.dimensions;
        let cells = move |row: usize, _: &[String]| {
            let Candidate { section, governing, .. } = self.shown()[row];
            let reserve = [governing.map(|it| it.share.to_string()), governing.map(|it| it.requirement.name().into())];
            let effects = self.beam.into_iter().flat_map(|beam| beam::flat_cells(section.response_in(beam, length)));
            reserve.into_iter().map(or_blank).chain(effects).collect()
        };
        let effects = self.beam.into_iter().flat_map(|_| beam::flat_columns(length));
        list.flat_grid().appended(["reserve", "governs"].map(Column::words).into_iter().chain(effects), cells)
    }

    fn json(&self) -> impl serde::Serialize {
        let entry = |candidate: &Candidate| {
            let mut entry = figures::section_json(candidate.section, self.units);
            entry["reserve"] = json!(candidate.governing.map(|it| it.share));
            entry["governs"] = json!(candidate.governing.map(|it| it.requirement.name()));
            if let Some(response) = self.response(candidate.section) {
                entry["beam"] = json!(response);
            }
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
