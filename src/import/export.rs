//! Writes sections in the project's own layout.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};
use std::sync::Arc;

use super::escape::guarded;
use super::header::EXTRA_PREFIX;
use crate::catalogue::{Group, Section};
use crate::property::Key;
use crate::units::Unit;

/// A kept column: its header, and how many unused columns before it have the same one.
type ExtraColumn<'a> = (&'a str, usize);

fn extra_column(group: &Group, column: u16) -> ExtraColumn<'_> {
    let header = group.columns.get(usize::from(column)).map_or("", |it| it.header.as_str());
    (header, group.columns.iter().take(column.into()).filter(|it| it.header == header).count())
}

/// Writes CSV that imports back to the same data: every published figure as printed, and the unused columns too.
pub fn export(sections: &[Section], out: impl Write) -> io::Result<()> {
    let mut units = BTreeMap::<Key, Unit>::new();
    let mut extras: Vec<ExtraColumn> = Vec::new();
    // Where each group's unused columns go.
    let mut places = HashMap::new();
    for section in sections {
        for figure in &section.figures {
            units.entry(figure.key).or_insert(figure.unit);
        }
        for extra in &section.extras {
            places.entry((Arc::as_ptr(&section.group), extra.column)).or_insert_with(|| {
                let column = extra_column(&section.group, extra.column);
                extras.iter().position(|known| *known == column).unwrap_or_else(|| {
                    extras.push(column);
                    extras.len() - 1
                })
            });
        }
    }
    let has_aliases = sections.iter().any(|section| !section.aliases.is_empty());
    let has_materials = sections.iter().any(|section| section.material().is_some());
    let shown = [true, true, true, has_aliases, has_materials];
    let labels = |cells: [String; 5]| cells.into_iter().zip(shown).filter(|(_, shown)| *shown).map(|(cell, _)| cell);

    let mut writer = csv::Writer::from_writer(out);
    let key_header =
        |(key, unit): (&Key, &Unit)| if *unit == Unit::NONE { key.to_string() } else { format!("{key} [{unit}]") };
    let header = labels(["name", "family", "shape", "aliases", "material"].map(String::from))
        .chain(units.iter().map(key_header));
    writer
        .write_record(header.chain(extras.iter().map(|(header, _)| format!("{EXTRA_PREFIX}{}", guarded(header)))))
        .map_err(into_io)?;
    for section in sections {
        let aliases = section.aliases.join("|");
        let texts = [
            section.name(),
            &section.group.family,
            section.shape().map_or("", |it| it.name()),
            &aliases,
            section.material().map_or("", |it| it.name()),
        ];
        let figures = units.iter().map(|(&key, &unit)| match section.figure(key) {
            Some(figure) if figure.unit == unit => figure.text.to_string(),
            Some(figure) if figure.unit.multiplier() == 0 && figure.unit != Unit::NONE => {
                format!("{} {}", figure.text, figure.unit)
            }
            Some(figure) if figure.unit == Unit::NONE => {
                format!("{} %", crate::units::without_noise(100.0 * figure.printed.value))
            }
            Some(figure) => format!("{} x{}", figure.text, figure.unit),
            None => String::new(),
        });
        let mut kept = vec![Cow::Borrowed(""); extras.len()];
        for extra in &section.extras {
            kept[places[&(Arc::as_ptr(&section.group), extra.column)]] = guarded(&extra.text);
        }
        let cells = labels(texts.map(|text| guarded(text).into_owned()))
            .chain(figures)
            .chain(kept.into_iter().map(Cow::into_owned));
        writer.write_record(cells).map_err(into_io)?;
    }
    writer.flush()
}

/// Keeps the kind of an I/O error, which the csv crate's own conversion hides.
pub(crate) fn into_io(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(cause) => cause,
        other => io::Error::other(format!("{other:?}")),
    }
}
