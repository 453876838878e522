//! `reinforce`: the plates that will do, lightest first.

use sectio::text::listed;
use sectio::{Analysis, Condition, Key, Quantity, Reinforcement, Requirement};
use serde_json::json;

use super::composite::{CompositeReport, Loads};
use super::figures::{number, percent};
use super::selection::demands;
use crate::cli::drawing::section::plate_size;
use crate::cli::formats::document::{Column, Document, Grid, cells, or_blank};
use crate::cli::formats::report::Report;

pub struct ReinforceReport<'a> {
    pub reinforcement: &'a Reinforcement,
    pub requirements: &'a [Requirement],
    pub conditions: &'a [Condition],
    /// How some requirements were arrived at.
    pub derivations: &'a [String],
    pub top: usize,
}

/// `2 plates 8 x 0.25 in`, or `top plate 8 x 0.25 in`.
fn plates(option: &Analysis) -> String {
    let added = &option.composite().parts()[1..];
    match (added, added.first().and_then(plate_size)) {
        ([one], Some(size)) => format!("{} {size}", one.name()),
        (_, Some(size)) => format!("{} plates {size}", added.len()),
        (_, None) => "none needed".to_owned(),
    }
}

impl ReinforceReport<'_> {
    pub fn shown(&self) -> impl Iterator<Item = &Analysis> {
        self.reinforcement.options.iter().take(self.top)
    }

    fn grid(
        &self,
        title: impl Fn(Key, &Analysis) -> Column,
        value: fn(Quantity) -> String,
        share: fn(f64) -> String,
    ) -> Grid<'_> {
        let mut keys = vec![Key::Weight, Key::D];
        for key in self.requirements.iter().map(Requirement::key).chain(self.conditions.iter().map(Condition::key)) {
            keys.extend((!keys.contains(&key)).then_some(key));
        }
        let titles =
            self.shown().take(1).flat_map(|first| keys.iter().map(|&key| title(key, first)).collect::<Vec<_>>());
        let mut grid = Grid::new(
            std::iter::once(Column::words("Plates"))
                .chain(titles)
                .chain([Column::numbers(["Reserve"]), Column::words("Governs")]),
        );
        for option in self.shown() {
            let governing = option.governing(self.requirements);
            let end = cells![
                or_blank(governing.map(|it| share(it.share))),
                or_blank(governing.map(|it| it.requirement.key()))
            ];
            grid.push(
                std::iter::once(plates(option))
                    .chain(keys.iter().map(|&key| or_blank(option.get(key).map(value))))
                    .chain(end),
            );
        }
        grid
    }

    /// Why no plate will do, and which came closest.
    pub fn shortfall(&self) -> String {
        let [narrowest, widest] = self.reinforcement.widths;
        let closest = self.reinforcement.closest.as_ref().and_then(|option| {
            let requirement = option.governing(self.requirements)?.requirement;
            let provided =
                option.get(requirement.key()).map_or("cannot be computed".to_owned(), |it| format!("is {it}"));
            Some(format!(
                "\n  the closest: with {}, {} {provided}, and {:.6} is needed",
                plates(option),
                requirement.key(),
                requirement.least()
            ))
        });
        let one_sided = "\n  one plate draws the neutral axis towards itself, so it barely raises the smaller S, that of \
                         the other flange; try --on both";
        let advice = if self.reinforcement.needs_both { one_sided } else { "" };
        format!(
            "no stock plate from {narrowest} to {widest} wide will do{}{advice}",
            closest.unwrap_or(format!(": even the thinnest breaks {}", listed(self.conditions, "or")))
        )
    }
}

impl Report for ReinforceReport<'_> {
    fn document(&self) -> Document<'_> {
        let mut document = Document::default();
        let Some(first) = self.shown().next() else { return document };
        document.heading(format!("Lightest cover plates for {} with", first.composite().parts()[0].name()));
        let derivations = self.derivations.iter().map(|line| format!("  {line}"));
        document.text(
            demands(self.requirements, self.conditions, |key| key.words().to_lowercase())
                .into_iter()
                .chain(derivations),
        );
        document.table(self.grid(
            |key, first| Column::numbers([key.to_string(), key.unit(first.units()).to_string()]),
            number,
            percent,
        ));
        let [narrowest, widest] = self.reinforcement.widths;
        document.text([format!(
            "Computed for the whole section. Widths from {narrowest} to {widest} were tried; --min-width and \
             --max-width set others."
        )]);
        document
    }

    fn records(&self) -> Grid<'_> {
        self.grid(
            |key, first| Column::words(&format!("{key} [{}]", key.unit(first.units()))),
            |it| it.value.to_string(),
            |share| share.to_string(),
        )
    }

    fn json(&self) -> impl serde::Serialize {
        let option = |analysis: &Analysis| {
            let mut entry = json!(CompositeReport::new(analysis, &Loads::default()).ok()?.json());
            let governing = analysis.governing(self.requirements);
            entry["plates"] = json!(plates(analysis));
            entry["reserve"] = json!(governing.map(|it| it.share));
            entry["governs"] = json!(governing.map(|it| it.requirement.key()));
            Some(entry)
        };
        json!({"options": self.shown().filter_map(option).collect::<Vec<_>>()})
    }
}
