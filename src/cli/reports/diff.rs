//! `diff`: sections added, removed and changed.

use std::collections::BTreeSet;
use std::iter::repeat;

use sectio::text::significant;
use sectio::{Change, ChangedSection, Difference, Key, LengthUnit, Quantity, Section};
use serde_json::{Value, json};

use super::figures::percent;
use crate::cli::formats::document::{Document, Grid, cells, or_blank};
use crate::cli::formats::json::Streamed;
use crate::cli::formats::report::Report;

/// Enough significant figures to show any published figure in full.
const FIGURES: usize = 6;

pub struct DiffReport<'a> {
    pub difference: &'a Difference<'a>,
    pub units: Option<LengthUnit>,
}

impl DiffReport<'_> {
    fn values(&self, change: &Change) -> [Option<Quantity>; 2] {
        [change.before, change.after].map(|value| value.map(|it| self.units.map_or(it, |length| it.in_units(length))))
    }

    fn grid(&self, titles: &str, number: fn(f64) -> String, share: fn(f64) -> String) -> Grid<'_> {
        let Difference { removed, added, changed, .. } = self.difference;
        let grid = Grid::titled(titles);
        let width = grid.columns.len();
        let padded = move |cells: &[String]| cells.iter().cloned().chain(repeat(String::new())).take(width).collect();
        let figure_row = move |section: &Section, change: &Change| {
            let [before, after] = self.values(change);
            let by = before.zip(after).filter(|(before, _)| before.value != 0.0);
            let by = or_blank(by.map(|(before, after)| share(after.value / before.value - 1.0)));
            let [old, new] = [before, after].map(|value| or_blank(value.map(|it| number(it.value))));
            let unit = or_blank(before.or(after).map(|it| it.unit));
            Vec::from(cells![section.name(), "changed", change.key, old, new, unit, by])
        };
        grid.streaming(move || {
            let removed = removed.iter().map(move |section| padded(&cells![section.name(), "removed"]));
            let added = added.iter().map(move |section| padded(&cells![section.name(), "added"]));
            let figures =
                changed.iter().flat_map(move |it| it.changes.iter().map(move |one| figure_row(it.before, one)));
            let materials = changed.iter().filter_map(move |it| {
                let [before, after] = it.material?;
                Some(padded(&cells![it.before.name(), "changed", "material", before, after]))
            });
            removed.chain(added).chain(figures).chain(materials)
        })
    }
}

#[derive(serde::Serialize)]
struct DiffJson<'a, C> {
    added: Vec<&'a str>,
    removed: Vec<&'a str>,
    changed: C,
    unchanged: usize,
    not_compared: &'a BTreeSet<Key>,
}

impl Report for DiffReport<'_> {
    fn document(&self) -> Document<'_> {
        let Difference { added, removed, changed, unchanged, .. } = self.difference;
        let mut document = Document::default();
        document.table(self.grid(
            "Section|What|Key|Before>|After>|Unit|By>",
            |value| significant(value, FIGURES),
            percent,
        ));
        document.text([format!(
            "{} added, {} removed, {} changed, {unchanged} the same within rounding.",
            added.len(),
            removed.len(),
            changed.len()
        )]);
        document
    }

    fn records(&self) -> Grid<'_> {
        self.grid("name|change|key|before|after|unit|share", |value| value.to_string(), |share| share.to_string())
    }

    fn json(&self) -> impl serde::Serialize {
        let change = move |change: &Change| {
            let [before, after] = self.values(change);
            json!({"key": change.key, "before": before, "after": after})
        };
        let changed = move |it: &ChangedSection| {
            let changes: Vec<Value> = it.changes.iter().map(change).collect();
            json!({"name": it.before.name(), "material": it.material, "changes": changes})
        };
        let it = self.difference;
        DiffJson {
            added: it.added.iter().map(|section| section.name()).collect(),
            removed: it.removed.iter().map(|section| section.name()).collect(),
            changed: Streamed(it.changed.iter().map(changed)),
            unchanged: it.unchanged,
            not_compared: &it.not_compared,
        }
    }
}
