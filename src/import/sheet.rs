//! Reads one sheet, from its header to its sections.

use std::sync::Arc;

use rayon::prelude::*;

use super::body::Body;
use super::field::Field;
use super::fit::{Assignment, SAMPLED_ROWS, Sample};
use super::grouping::{RowGroup, group_rows};
use super::header::Header;
use super::heading::{Heading, Lettering};
use super::meaning::{Doubt, Known, Settled};
use super::naming::{Labels, family_in_title};
use super::row::RowReader;
use super::stated_group::{GROUP_HEADER, StatedGroup};
use super::vocabulary::Purpose;
use super::{
    ColumnReading, ColumnUse, Grid, GroupReading, ImportError, ImportOptions, Reading, Table, Usage, defaults,
};
use crate::catalogue::{Column, Designation, Family, Group, Material, Meaning, sample};
use crate::property::{Key, Notation};
use crate::shapes::Shape;
use crate::units::{Unit, UnitSystem};

/// A sheet whose header and rows have been found.
pub(super) struct Sheet<'a> {
    pub header: Header,
    pub body: Body<'a>,
    pub labels: Labels,
    pub fields: Vec<Field>,
    options: &'a ImportOptions,
}

/// What is known of a group once it has been stated or inferred.
struct Outcome {
    settled: Settled,
    /// From a column or a flag.
    stated_material: Option<Material>,
    material: Option<Material>,
    notation: Notation,
    units: UnitSystem,
}

/// Adds the sheet's sections, reading and bad cells to `table`.
pub(super) fn read(
    grid: &Grid,
    options: &ImportOptions,
    mapped: &mut [bool],
    table: &mut Table,
) -> Result<(), ImportError> {
    let refuse = |cause| Err(ImportError::NotATable { file: grid.source(), cause });
    if grid.height() == 0 {
        return refuse("it is empty");
    }
    let mut header = Header::find(grid, options, mapped)?;
    let mut body = Body::new(grid, &header);
    if body.len() == 0 {
        return refuse("there are no rows of figures under its header");
    }
    let mut reading = Reading { source: grid.source(), ..Reading::default() };
    grid.notes.iter().for_each(|note| reading.add(note));
    reading.warnings.extend(body.check_headings(&mut header));
    let labels = Labels::find(&mut header, &mut body);
    let fields = Field::all(&header, &labels, &body, options.decimal);
    let sheet = Sheet { header, body, labels, fields, options };
    if !sheet.has_section_columns() {
        return refuse("it has neither a depth with a width or thickness, nor a section property such as Ix or Sx");
    }
    sheet.describe_labels(&mut reading);

    let titled = family_in_title(&sheet.header.title(grid)).or_else(|| family_in_title(grid.sheet.as_deref()?));
    let groups = group_rows(&sheet.body, &sheet.labels, options, titled)?;
    let (mut settled, mut readers) = (Vec::new(), Vec::new());
    let is_american = groups.iter().any(|it| Family::named(&it.kinship.family).is_some_and(|it| it.is_in_inches()));
    let mut group_of = vec![0; sheet.body.len()];
    for (number, rows) in groups.iter().enumerate() {
        let (outcome, reader) = sheet.settle(rows, is_american, &settled, &table.catalogue.name, &mut reading)?;
        rows.rows.iter().for_each(|&row| group_of[row] = number);
        settled.push(outcome);
        readers.push(reader);
    }
    let read_row = |(row, &group): (usize, &usize)| {
        let (section, faults) = readers[group].read(&sheet, row);
        (section, faults.len())
    };
    let (mut sections, fault_counts): (Vec<_>, Vec<_>) =
        group_of.par_iter().enumerate().with_min_len(500).map(read_row).unzip();
    if sections.iter().all(|it| it.figures.is_empty()) && fault_counts.iter().all(|&count| count == 0) {
        return refuse("none of its rows has a figure that can be used; --map 'HEADER=KEY' can name the columns");
    }
    // The first sheet's sections are moved, since a copy would double the largest allocation.
    if table.catalogue.sections.is_empty() {
        table.catalogue.sections = sections;
    } else {
        table.catalogue.sections.append(&mut sections);
    }
    for (row, &count) in fault_counts.iter().enumerate().filter(|(_, count)| **count > 0) {
        let describe = || readers[group_of[row]].bad_cells(&sheet, row);
        table.add_bad_row(&reading.source, sheet.body.line(row), count, describe);
    }
    sheet.describe_rows(&mut reading);
    table.readings.push(reading);
    Ok(())
}

impl Sheet<'_> {
    fn has_section_columns(&self) -> bool {
        use Key::*;
        let plain = || self.fields.iter().map(|field| &field.heading).filter(|heading| !heading.is_vague());
        let may_be = |heading: &Heading, keys: &[Key]| {
            [Lettering::Xy, Lettering::Zy]
                .into_iter()
                .flat_map(|it| heading.meanings(it))
                .any(|key| keys.contains(&key))
        };
        let has = |keys: &[Key]| plain().any(|heading| may_be(heading, keys));
        // A lone i, s or w could head anything.
        let is_telling =
            |it: &Heading| it.unit.is_some() || it.phrase.is_some() || !it.axes.is_empty() || it.text == "I";
        plain().any(|it| it.stated.is_some() || (is_telling(it) && may_be(it, &[Ix, Iy, Sx, Sy, Zx, Zy])))
            || (has(&[D, B]) && has(&[T, Tnom, Tw]) && self.fields.len() > 1)
            || (has(&[D]) && has(&[B]) && self.fields.len() > 1)
            || (has(&[A]) && has(&[Weight, Ix, Sx, D, Rx]))
    }

    /// What the names and figures show of a group.
    fn infer(&self, rows: &RowGroup, is_american: bool, earlier: &[Settled]) -> Result<Outcome, ImportError> {
        let kinship = &rows.kinship;
        let names: Vec<Designation> = sample(&rows.rows, SAMPLED_ROWS)
            .map(|&row| Designation::parse(&self.labels.name(&self.body, row)))
            .collect();
        let known = Known {
            sample: Sample::new(&self.fields, &self.body, &rows.rows),
            family: Family::named(&kinship.family).or(names[0].family.filter(|_| kinship.family_shape.is_some())),
            names,
            stated_shape: kinship.shape.parse().ok().or(self.options.shape),
            family_shape: kinship.family_shape,
            file_units: self.options.file_units,
            is_american,
            earlier,
        };
        let settled = known.settle().map_err(|Doubt { what, flag }| ImportError::InDoubt {
            file: self.body.grid.source(),
            doubt: what,
            flag,
        })?;
        let stated_material = match kinship.material {
            "" => self.options.material,
            text if Material::named(text).is_none() && Material::is_plain_steel(text) => {
                Some(defaults::steel(&known, &settled))
            }
            text => text.parse().ok().or(self.options.material),
        };
        let material = stated_material.or_else(|| defaults::material(&known, &settled));
        let (notation, units) = (defaults::notation(&known, &settled, material), defaults::units(&known, &settled));
        Ok(Outcome { settled, stated_material, material, notation, units })
    }

    /// A group of an export, which is taken as it is written: an empty shape or material means that there is none.
    fn take_as_stated(&self, rows: &RowGroup) -> Result<Outcome, ImportError> {
        let (kinship, body) = (&rows.kinship, &self.body);
        let stated = StatedGroup::parse(kinship.stated_group).ok_or_else(|| ImportError::InDoubt {
            file: body.grid.source(),
            doubt: format!("'{}' on line {} is no {GROUP_HEADER}", kinship.stated_group, body.line(rows.rows[0])),
            flag: "an empty cell, or one like '1 mm/cm european as-given'".to_owned(),
        })?;
        let assignment = |(field, it): (usize, &Field)| {
            let heading = &self.header.headings[it.column];
            let key = heading.stated.filter(|_| rows.rows.iter().any(|&row| !it.text(body, row).is_empty()))?;
            Some(Assignment { field, key, unit: heading.unit.unwrap_or(key.unit(stated.units)), key_inferred: false })
        };
        let settled = Settled {
            shape: kinship.shape.parse().ok().or(self.options.shape),
            convention: stated.convention,
            length: stated.units.dimensions,
            lettering: Lettering::Xy,
            assignments: self.fields.iter().enumerate().filter_map(assignment).collect(),
            is_confirmed: false,
            warnings: Vec::new(),
        };
        let material = kinship.material.parse().ok().or(self.options.material);
        Ok(Outcome { settled, stated_material: material, material, notation: stated.notation, units: stated.units })
    }

    /// The unit that the first of the rows' numbers in a field carries.
    fn unit_in_cells(&self, field: &Field, rows: &[usize]) -> Option<Unit> {
        rows.iter().find_map(|&row| field.number(&self.body, row).ok().flatten())?.unit
    }

    /// Settles a group's columns, records that in `reading`, and returns a reader of its rows.
    fn settle(
        &self,
        rows: &RowGroup,
        is_american: bool,
        earlier: &[Settled],
        catalogue: &str,
        reading: &mut Reading,
    ) -> Result<(Settled, RowReader), ImportError> {
        let (kinship, grid) = (&rows.kinship, self.body.grid);
        let is_stated = !kinship.stated_group.is_empty();
        let Outcome { settled, stated_material, material, notation, units } =
            if is_stated { self.take_as_stated(rows)? } else { self.infer(rows, is_american, earlier)? };
        let written_shape = kinship.shape.parse::<Shape>().ok();
        let family = Some(kinship.family.to_string()).filter(|family| !family.is_empty());
        let mut columns: Vec<Column> =
            self.header.headings.iter().map(|it| Column { header: it.text.clone(), meanings: Vec::new() }).collect();
        for &Assignment { field, key, unit, key_inferred } in &settled.assignments {
            let Field { column, heading, .. } = &self.fields[field];
            let unit_inferred = heading.unit != Some(unit) && !unit.symbol().is_empty();
            // In an export of mixed units, the header's unit is that of the first group only.
            let unit = is_stated.then(|| self.unit_in_cells(&self.fields[field], &rows.rows)).flatten().unwrap_or(unit);
            columns[*column].meanings.push(Meaning { key, unit });
            let families = family.iter().cloned().collect();
            reading.record(
                *column,
                ColumnUse {
                    usage: Usage::Figure { key, unit },
                    meaning_inferred: key_inferred,
                    unit_inferred,
                    families,
                },
            );
        }
        let unknown_material = !kinship.material.is_empty() && stated_material.is_none();
        let about_material = unknown_material.then(|| {
            format!(
                "'{}' is not a known material; --material names one, and `sectio materials` lists them",
                kinship.material
            )
        });
        let fresh: Vec<String> = settled
            .warnings
            .iter()
            .cloned()
            .chain(about_material)
            .filter(|it| !reading.warnings.contains(it))
            .collect();
        reading.warnings.extend(fresh);
        reading.groups.push(GroupReading {
            family,
            rows: rows.rows.len(),
            shape: settled.shape,
            shape_inferred: written_shape.or(self.options.shape).is_none(),
            material,
            material_inferred: stated_material.is_none(),
        });
        let group = Group {
            catalogue: catalogue.to_owned(),
            stored_as: None,
            file: grid.file.clone(),
            sheet: grid.sheet.clone(),
            family: kinship.family.to_string(),
            shape: settled.shape,
            material,
            convention: settled.convention,
            notation,
            units,
            columns,
        };
        // A grade says more than the material it stands for, so its cell is kept too.
        let keeps_material = material.is_none_or(|material| material.name() != kinship.material);
        let has_bad_shape = !kinship.shape.is_empty() && written_shape.is_none();
        let reader = RowReader::new(self, Arc::new(group), &settled.assignments, keeps_material, has_bad_shape);
        Ok((settled, reader))
    }

    fn describe_labels(&self, reading: &mut Reading) {
        let column = |(index, heading): (usize, &Heading)| ColumnReading {
            number: index + 1,
            header: heading.text.clone(),
            uses: Vec::new(),
        };
        reading.columns = self.header.headings.iter().enumerate().map(column).collect();
        for (column, usage) in self.labels.usages() {
            let meaning_inferred = self.header.headings[column].purpose == Purpose::Unknown;
            reading.record(column, ColumnUse { usage, meaning_inferred, unit_inferred: false, families: Vec::new() });
        }
    }

    fn describe_rows(&self, reading: &mut Reading) {
        let body = &self.body;
        let lines = |lines: &[u32]| {
            let shown: Vec<String> = lines.iter().take(8).map(u32::to_string).collect();
            let more = if lines.len() > 8 { format!(" and {} more", lines.len() - 8) } else { String::new() };
            format!("line{} {}{more}", if lines.len() > 1 { "s" } else { "" }, shown.join(", "))
        };
        let lines_where = |holds: &dyn Fn(usize) -> bool| {
            (0..body.len()).filter(|&row| holds(row)).map(|row| body.line(row)).collect::<Vec<_>>()
        };
        if !body.skipped.is_empty() {
            reading.notes.push(format!("no section on {}", lines(&body.skipped)));
        }
        let nameless = lines_where(&|row| self.labels.name.iter().all(|&column| body.text(row, column).is_empty()));
        match (self.labels.name.is_empty(), nameless.is_empty()) {
            (true, _) => {
                reading.notes.push("there is no name column, so the rows are named by their dimensions".to_owned())
            }
            (false, false) => {
                reading.warnings.push(format!("no name on {}; named by the dimensions", lines(&nameless)))
            }
            (false, true) => {}
        }
        let is_garbled = |row, column| body.text(row, column).contains(char::REPLACEMENT_CHARACTER);
        let garbled = lines_where(&|row| self.labels.name.iter().any(|&column| is_garbled(row, column)));
        if !garbled.is_empty() {
            reading
                .warnings
                .push(format!("a name has a broken character on {}; name the file's encoding with --encoding, or save it again as UTF-8", lines(&garbled)));
        }
        let short = lines_where(&|row| body.grid.delimiter.is_some() && body.width(row) < body.usual_width);
        if !short.is_empty() {
            reading
                .warnings
                .push(format!("fewer cells than the other rows on {}; check that none has moved left", lines(&short)));
        }
        for field in self.fields.iter().filter(|field| field.mark_is_assumed) {
            reading.notes.push(format!(
                "commas in '{}' are taken as thousands separators; --decimal comma says otherwise",
                field.heading.text
            ));
        }
        reading.columns.retain(|it| Some(it.number - 1) != body.group_column);
        reading
            .columns
            .retain(|it| !it.header.is_empty() || !it.uses.is_empty() || !body.examples(it.number - 1).is_empty());
    }
}
