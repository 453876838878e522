//! `import`: how each column was understood.

use sectio::text::{counted, listed};
use sectio::{ColumnReading, ColumnUse, LineCounts, Reading, Section, Unit, Usage, repeated_names};
use serde_json::json;

use crate::cli::formats::document::{Document, Grid, cells, or_blank};
use crate::cli::formats::report::Report;

pub struct ReadingReport<'a> {
    pub readings: &'a [Reading],
    pub catalogue: &'a str,
    pub rows: usize,
    pub is_stored: bool,
}

/// The key or the word for a use, its unit, and what it means.
fn described(usage: Usage) -> (String, Option<Unit>, &'static str) {
    match usage {
        Usage::Figure { key, unit } => (key.to_string(), Some(unit), key.words()),
        label => (label.to_string(), None, ""),
    }
}

fn inferred(it: &ColumnUse) -> &'static str {
    match (it.meaning_inferred, it.unit_inferred) {
        (true, true) => "both",
        (true, false) => "meaning",
        (false, true) => "unit",
        (false, false) => "",
    }
}

fn title(column: &ColumnReading) -> String {
    if column.header.is_empty() { format!("#{}", column.number) } else { column.header.clone() }
}

fn lines_in_words(LineCounts { first, last, header, sections, notes, skipped, .. }: LineCounts) -> String {
    let (sections, notes) = (counted(sections, "section"), counted(notes, "note"));
    format!("Lines {first} to {last}: {header} of header, {sections}, {notes}, {skipped} skipped.")
}

impl ReadingReport<'_> {
    /// What a reader of other results from this file should know was inferred, in one line for each sheet.
    pub fn inferences(readings: &[Reading]) -> Vec<String> {
        let line = |reading: &Reading| {
            let uses = reading.columns.iter().flat_map(|column| column.uses.iter().map(move |it| (column, it)));
            let (mut meanings, mut units) = (Vec::new(), Vec::new());
            for (column, it) in uses {
                let (key, unit, _) = described(it.usage);
                meanings.extend(
                    (it.meaning_inferred && column.header.split([' ', '[', '(']).next() != Some(&key))
                        .then(|| format!("'{}' as {key}", title(column))),
                );
                units.extend(unit.filter(|unit| it.unit_inferred && !units.contains(unit)));
            }
            let more = (meanings.len() > 6).then(|| format!("{} more", meanings.len() - 6));
            let meanings: Vec<String> = meanings.into_iter().take(6).chain(more).collect();
            let parts = [
                (!units.is_empty()).then(|| format!("the units {}", listed(&units, "and"))),
                (!meanings.is_empty()).then(|| listed(&meanings, "and")),
            ];
            let parts: Vec<String> = parts.into_iter().flatten().collect();
            let unused = reading.columns.iter().filter(|column| column.uses.is_empty()).count();
            let said = [
                (!parts.is_empty()).then(|| format!("inferred {}", parts.join("; "))),
                (unused > 0).then(|| format!("{} not used", counted(unused, "column"))),
            ];
            let said: Vec<String> = said.into_iter().flatten().collect();
            (!said.is_empty()).then(|| {
                format!("{}: {}; `sectio import --dry-run` shows the whole reading", reading.source, said.join("; "))
            })
        };
        readings.iter().filter_map(line).collect()
    }
}

impl Report for ReadingReport<'_> {
    fn document(&self) -> Document<'_> {
        let mut document = Document::default();
        for reading in self.readings {
            document.heading(&reading.source);
            let mut columns = Grid::titled("Column|Read as|Unit|Meaning|Inferred|For");
            for column in &reading.columns {
                for it in &column.uses {
                    let (key, unit, words) = described(it.usage);
                    let families = if column.uses.len() > 1 { it.families.join(", ") } else { String::new() };
                    columns.push(cells![title(column), key, or_blank(unit), words, inferred(it), families]);
                }
            }
            document.table(columns);
            let unused: Vec<String> =
                reading.columns.iter().filter(|column| column.uses.is_empty()).map(title).collect();
            document.text(
                (!unused.is_empty()).then(|| format!("Not used, but kept with each row: {}.", unused.join("; "))),
            );
            let mut groups = Grid::titled("Family|Rows>|Shape|Material");
            let marked = |known: Option<String>, is_inferred: bool| {
                known.map_or("not known".to_owned(), |it| if is_inferred { it + " (inferred)" } else { it })
            };
            for it in &reading.groups {
                let (shape, material) = (it.shape.map(|it| it.to_string()), it.material.map(|it| it.to_string()));
                groups.push(cells![
                    or_blank(it.family.as_ref()),
                    it.rows,
                    marked(shape, it.shape_inferred),
                    marked(material, it.material_inferred)
                ]);
            }
            document.table(groups);
            document.text([lines_in_words(reading.lines)]);
        }
        let (rows, name) = (counted(self.rows, "section"), self.catalogue);
        document.text([match self.is_stored {
            true => format!("Imported {rows} as {name}. `sectio audit {name}` checks them."),
            false => format!("Read {rows}; nothing was stored."),
        }]);
        document
    }

    fn records(&self) -> Grid<'_> {
        let mut grid = Grid::titled("file|column|header|key|unit|inferred|families");
        for (reading, column) in
            self.readings.iter().flat_map(|reading| reading.columns.iter().map(move |column| (reading, column)))
        {
            let start = cells![reading.source, column.number, column.header];
            for it in &column.uses {
                let (key, unit, _) = described(it.usage);
                grid.push(start.iter().cloned().chain(cells![
                    key,
                    or_blank(unit),
                    inferred(it),
                    it.families.join(" ")
                ]));
            }
            if column.uses.is_empty() {
                grid.push(start);
            }
        }
        grid
    }

    fn json(&self) -> impl serde::Serialize {
        json!({"catalogue": self.catalogue, "rows": self.rows, "stored": self.is_stored, "readings": self.readings})
    }
}

/// A warning about rows that share a name.
pub fn shared_names(sections: &[Section]) -> Option<String> {
    let repeats = repeated_names(sections);
    let shown = repeats
        .iter()
        .take(3)
        .map(|[earlier, later]| format!("{} (lines {} and {})", later.name(), earlier.line(), later.line()));
    let shown: Vec<String> = shown.chain((repeats.len() > 3).then(|| format!("{} more", repeats.len() - 3))).collect();
    (!shown.is_empty()).then(|| format!("rows that share a name are all kept: {}", listed(&shown, "and")))
}
