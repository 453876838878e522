//! Writes sections in the project's own layout.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::sync::Arc;

use crate::catalogue::{Figure, Group, Section, by_group};
use crate::import::escape::guarded;
use crate::import::layout::header::EXTRA_PREFIX;
use crate::import::layout::stated_group::{GROUP_HEADER, StatedGroup};
use crate::import::{ImportOptions, Table};
use crate::property::Key;
use crate::units::Unit;

/// A larger catalogue states its groups without a trial, which would hold it in memory twice.
const MOST_TRIED_ROWS: usize = 50_000;

/// Writes CSV that imports back to the same data: every published figure as printed, and the unused columns too.
///
/// Where the rows alone would not give the same groups, units, notation and conventions, a column states them.
pub fn export(sections: &[Section], mut out: impl Write) -> io::Result<()> {
    let layout = Layout::of(sections);
    if !layout.has_mixed_units && sections.len() <= MOST_TRIED_ROWS {
        let mut plain = Vec::new();
        layout.write(sections, None, &mut plain)?;
        if sections.is_empty() || reads_back_as(&plain, sections) {
            return out.write_all(&plain).and_then(|()| out.flush());
        }
    }
    layout.write(sections, Some(&stated_groups(sections)), out)
}

fn reads_back_as(csv: &[u8], sections: &[Section]) -> bool {
    let read = Table::parse(csv, "export", &ImportOptions::default()).and_then(Table::into_catalogue);
    let is_same = |(a, b): (&Section, &Section)| {
        (&a.name, &a.figures, a.family(), a.shape(), a.material().map(|it| it.name()))
            == (&b.name, &b.figures, b.family(), b.shape(), b.material().map(|it| it.name()))
    };
    read.is_ok_and(|read| {
        stated_groups(&read.sections) == stated_groups(sections) && read.sections.iter().zip(sections).all(is_same)
    })
}

/// The cell that states each section's group.
fn stated_groups(sections: &[Section]) -> Vec<Arc<str>> {
    let mut cells = vec![Arc::from(""); sections.len()];
    for (index, positions) in by_group(sections).iter().enumerate() {
        let cell: Arc<str> = StatedGroup::of(&sections[positions[0]].group, index + 1).to_string().into();
        positions.iter().for_each(|&position| cells[position] = Arc::clone(&cell));
    }
    cells
}

/// A kept column of the original file.
#[derive(PartialEq)]
struct ExtraColumn<'a> {
    header: &'a str,
    /// How many columns before it have the same header.
    repeat: usize,
}

impl ExtraColumn<'_> {
    fn of(group: &Group, column: u16) -> ExtraColumn<'_> {
        let header = group.columns.get(usize::from(column)).map_or("", |it| it.header.as_str());
        ExtraColumn {
            header,
            repeat: group.columns.iter().take(column.into()).filter(|it| it.header == header).count(),
        }
    }
}

/// The columns that some sections need.
#[derive(Default)]
struct Layout<'a> {
    has_aliases: bool,
    has_materials: bool,
    /// The unit in each key's header. A figure in another unit carries its own.
    units: BTreeMap<Key, Unit>,
    has_mixed_units: bool,
    extras: Vec<ExtraColumn<'a>>,
    /// Where in `extras` each group's unused columns go.
    places: HashMap<(*const Group, u16), usize>,
}

impl<'a> Layout<'a> {
    fn of(sections: &'a [Section]) -> Layout<'a> {
        let mut layout = Layout::default();
        for section in sections {
            layout.has_aliases |= !section.aliases.is_empty();
            layout.has_materials |= section.material().is_some();
            for figure in &section.figures {
                let unit = layout.units.entry(figure.key).or_insert(figure.unit);
                layout.has_mixed_units |= *unit != figure.unit;
                // A pure number has no symbol to put in its cell, so the header must be without one.
                if figure.unit == Unit::NONE {
                    *unit = Unit::NONE;
                }
            }
            for extra in &section.extras {
                layout.places.entry((Arc::as_ptr(&section.group), extra.column)).or_insert_with(|| {
                    let column = ExtraColumn::of(&section.group, extra.column);
                    layout.extras.iter().position(|known| *known == column).unwrap_or_else(|| {
                        layout.extras.push(column);
                        layout.extras.len() - 1
                    })
                });
            }
        }
        layout
    }

    /// `groups` has a cell for each section, if they are to be stated.
    fn write(&self, sections: &[Section], groups: Option<&[Arc<str>]>, out: impl Write) -> io::Result<()> {
        let mut writer = csv::Writer::from_writer(out);
        writer.write_record(self.header().chain(groups.map(|_| GROUP_HEADER.to_owned()))).map_err(into_io)?;
        for (position, section) in sections.iter().enumerate() {
            let group = groups.map(|cells| cells[position].to_string());
            writer.write_record(self.row(section).chain(group)).map_err(into_io)?;
        }
        writer.flush()
    }

    /// Those of the name, family, shape, aliases and material that have a column.
    fn labels(&self, cells: [String; 5]) -> impl Iterator<Item = String> {
        let shown = [true, true, true, self.has_aliases, self.has_materials];
        cells.into_iter().zip(shown).filter(|(_, shown)| *shown).map(|(cell, _)| cell)
    }

    fn header(&self) -> impl Iterator<Item = String> {
        let key_header =
            |(key, unit): (&Key, &Unit)| if *unit == Unit::NONE { key.to_string() } else { format!("{key} [{unit}]") };
        self.labels(["name", "family", "shape", "aliases", "material"].map(String::from))
            .chain(self.units.iter().map(key_header))
            .chain(self.extras.iter().map(|column| format!("{EXTRA_PREFIX}{}", guarded(column.header))))
    }

    fn row(&self, section: &Section) -> impl Iterator<Item = String> {
        let aliases = section.aliases.join("|");
        let texts = [
            section.name(),
            &section.group.family,
            section.shape().map_or("", |it| it.name()),
            &aliases,
            section.material().map_or("", |it| it.name()),
        ];
        let figure =
            |(&key, &unit): (&Key, &Unit)| section.figure(key).map_or(String::new(), |it| figure_cell(it, unit));
        let mut kept = vec![Cow::Borrowed(""); self.extras.len()];
        for extra in &section.extras {
            kept[self.places[&(Arc::as_ptr(&section.group), extra.column)]] = guarded(&extra.text);
        }
        self.labels(texts.map(|text| guarded(text).into_owned()))
            .chain(self.units.iter().map(figure))
            .chain(kept.into_iter().map(Cow::into_owned))
    }
}

fn figure_cell(figure: &Figure, column_unit: Unit) -> String {
    let Figure { text, unit, .. } = figure;
    if *unit == column_unit {
        text.to_string()
    } else if unit.multiplier() == 0 {
        format!("{text} {unit}")
    } else {
        format!("{text} x{unit}")
    }
}

/// Keeps the kind of an I/O error, which the csv crate's own conversion hides.
pub(crate) fn into_io(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        other => io::Error::other(format!("{other:?}")),
    }
}
