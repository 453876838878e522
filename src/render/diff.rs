//! `diff`: sections added, removed and changed.

use serde_json::{Value, json};

use super::document::{cells, or_blank};
use super::figures::{percent, quantity_json};
use super::{Document, Grid, Report};
use crate::catalogue::{Change, ChangedSection, Difference, Section};
use crate::units::{LengthUnit, Quantity, significant};

pub struct DiffReport<'a> {
    pub difference: &'a Difference<'a>,
    pub units: Option<LengthUnit>,
}

impl DiffReport<'_> {
    fn values(&self, change: &Change) -> [Option<Quantity>; 2] {
        [change.before, change.after].map(|value| value.map(|it| self.units.map_or(it, |length| it.in_units(length))))
    }

    fn grid(&self, titles: &str, number: impl Fn(f64) -> String, share: impl Fn(f64) -> String) -> Grid {
        let mut grid = Grid::titled(titles);
        for (what, sections) in [("removed", &self.difference.removed), ("added", &self.difference.added)] {
            sections.iter().for_each(|section| grid.push([section.name(), what]));
        }
        for (section, change) in
            self.difference.changed.iter().flat_map(|it| it.changes.iter().map(move |change| (it.before, change)))
        {
            let [before, after] = self.values(change);
            let by = before
                .zip(after)
                .filter(|(before, _)| before.value != 0.0)
                .map(|(before, after)| share(after.value / before.value - 1.0));
            let [old, new] = [before, after].map(|value| or_blank(value.map(|it| number(it.value))));
            grid.push(cells![
                section.name(),
                "changed",
                change.key,
                old,
                new,
                or_blank(before.or(after).map(|it| it.unit)),
                or_blank(by)
            ]);
        }
        for (section, [before, after]) in
            self.difference.changed.iter().filter_map(|it| Some((it.before, it.material?)))
        {
            grid.push(cells![section.name(), "changed", "material", before, after]);
        }
        grid
    }
}

impl Report for DiffReport<'_> {
    fn document(&self) -> Document {
        let Difference { added, removed, changed, unchanged, .. } = self.difference;
        let mut document = Document::default();
        document.table(self.grid("Section|What|Key|Before>|After>|Unit|By>", |value| significant(value, 6), percent));
        document.text([format!(
            "{} added, {} removed, {} changed, {unchanged} the same within rounding.",
            added.len(),
            removed.len(),
            changed.len()
        )]);
        document
    }

    fn records(&self) -> Grid {
        self.grid("name|change|key|before|after|unit|share", |value| value.to_string(), |share| share.to_string())
    }

    fn json(&self) -> impl serde::Serialize {
        let names =
            |sections: &[&Section]| sections.iter().map(|section| json!(section.name())).collect::<Vec<Value>>();
        let change = |change: &Change| {
            let [before, after] = self.values(change).map(|value| value.map(quantity_json));
            json!({"key": change.key, "before": before, "after": after})
        };
        let changed = |it: &ChangedSection| json!({"name": it.before.name(), "material": it.material, "changes": it.changes.iter().map(change).collect::<Vec<_>>()});
        let it = self.difference;
        json!({
            "added": names(&it.added), "removed": names(&it.removed), "changed": it.changed.iter().map(changed).collect::<Vec<_>>(),
            "unchanged": it.unchanged, "not_compared": it.not_compared,
        })
    }
}
