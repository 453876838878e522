//! Turns a row of cells into a section.

use std::sync::Arc;

use super::cell::{Unreadable, means_no_value};
use super::escape::unguarded;
use super::fit::Assignment;
use super::naming::from_dimensions;
use super::options::suits;
use super::sheet::Sheet;
use super::{BadCell, Usage};
use crate::catalogue::{Extra, Figure, Group, Section};
use crate::property::Key;
use crate::shapes::Shape;

/// Reads the rows of one group.
pub(super) struct RowReader {
    group: Arc<Group>,
    assignments: Vec<Assignment>,
    /// The columns that are kept as text.
    extras: Vec<usize>,
    has_bad_shape: bool,
}

impl RowReader {
    pub fn new(
        sheet: &Sheet,
        group: Arc<Group>,
        assignments: &[Assignment],
        keeps_material: bool,
        has_bad_shape: bool,
    ) -> RowReader {
        let mut assignments = assignments.to_vec();
        // A stated column with no number in this group is still read, so that a word in it is reported.
        for (field, heading) in sheet.fields.iter().map(|field| &field.heading).enumerate() {
            let is_new = |key| assignments.iter().all(|it| it.key != key);
            if let Some(key) = heading.stated.filter(|&key| is_new(key)) {
                assignments.push(Assignment {
                    field,
                    key,
                    unit: heading.unit.unwrap_or(key.unit(group.units)),
                    key_inferred: false,
                });
            }
        }
        assignments.sort_by_key(|it| it.key);
        let labels = sheet.labels.usages().filter(|&(_, usage)| usage != Usage::Material || !keeps_material);
        let used: Vec<usize> = labels
            .map(|(column, _)| column)
            .chain(assignments.iter().map(|it| sheet.fields[it.field].column))
            .collect();
        let extras = (0..group.columns.len()).filter(|column| !used.contains(column)).collect();
        RowReader { group, assignments, extras, has_bad_shape }
    }

    pub fn read(&self, sheet: &Sheet, row: usize) -> (Section, Vec<BadCell>) {
        let (body, labels, group) = (&sheet.body, &sheet.labels, &self.group);
        let mut faults: Vec<(usize, Option<Key>, String)> = Vec::new();
        let mut figures = Vec::with_capacity(self.assignments.len());
        for &Assignment { field, key, unit, .. } in &self.assignments {
            let field = &sheet.fields[field];
            let text = field.text(body, row);
            // In the project's layout an empty cell is the only way to leave a size out.
            let is_size =
                sheet.header.is_own_layout && group.shape.is_some_and(|shape| shape.required().contains(&key));
            let outcome = match if text.is_empty() { Ok(None) } else { field.number(body, row) } {
                Ok(None) if is_size && text.eq_ignore_ascii_case("nan") => Err(Unreadable::NotANumber),
                Ok(Some(number)) if number.unit.is_some_and(|unit| !suits(key, unit)) => Err(Unreadable::WrongUnit),
                Ok(Some(number)) if number.printed.value < 0.0 && !key.may_be_negative() => {
                    Err(Unreadable::NotPositive)
                }
                Ok(Some(number)) if number.printed.value == 0.0 && !key.may_be_zero() => {
                    if is_size {
                        Err(Unreadable::NotPositive)
                    } else {
                        Ok(None)
                    }
                }
                other => other,
            };
            match outcome {
                Ok(number) => figures.extend(number.map(|it| Figure {
                    key,
                    text: it.text,
                    printed: it.printed,
                    unit: it.unit.unwrap_or(unit),
                })),
                Err(cause) => faults.push((field.column, Some(key), cause.to_string())),
            }
        }
        if let Some((column, cause)) = body.malformed(row, group.columns.len()) {
            faults = vec![(column, None, cause.to_string())];
        }
        if let Some(column) = labels.shape.filter(|_| self.has_bad_shape) {
            faults.push((
                column,
                None,
                format!("is not a shape; use one of {}", Shape::ALL.map(Shape::name).join(", ")),
            ));
        }

        let mut name = labels.name(body, row);
        if name.is_empty() {
            name = from_dimensions(&group.family, group.shape, &figures, body.line(row));
        } else if labels.names_span_rows {
            let last = [Key::Tnom, Key::T, Key::Weight]
                .iter()
                .find_map(|&key| figures.iter().find(|figure| figure.key == key));
            name.extend(last.iter().flat_map(|figure| [" x ", figure.text.as_str()]));
        }
        let bad_cell = |(column, key, cause): (usize, Option<Key>, String)| BadCell {
            file: group.source(),
            line: body.line(row),
            column: column + 1,
            header: group.columns.get(column).map_or(String::new(), |it| it.header.clone()),
            key,
            section: name.to_string(),
            text: body.text(row, column).chars().take(60).collect(),
            cause,
        };
        faults.sort_by_key(|fault| fault.0);
        faults.dedup_by_key(|fault| fault.0);
        let bad_cells = faults.into_iter().map(bad_cell).collect();
        let kept = self
            .extras
            .iter()
            .map(|&column| (column, body.text(row, column)))
            .filter(|(_, text)| !means_no_value(text));
        let extras = kept.map(|(column, text)| Extra { column: column as u16, text: unguarded(text).into() }).collect();
        figures.shrink_to_fit();
        let mut section = Section::new(name, body.line(row), figures, group);
        (section.aliases, section.extras) = (labels.aliases(body, row, &section.name), extras);
        (section, bad_cells)
    }
}
