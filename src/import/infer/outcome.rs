//! What each group of a sheet turns out to be.

use super::defaults;
use super::meaning::{Doubt, Known, Settled};
use super::sample::{Assignment, SAMPLED_ROWS, Sample};
use crate::catalogue::{Designation, Family, Material, sample};
use crate::import::error::ImportError;
use crate::import::layout::field::Field;
use crate::import::layout::grouping::RowGroup;
use crate::import::layout::heading::Lettering;
use crate::import::layout::sheet::Layout;
use crate::import::layout::stated_group::{GROUP_HEADER, StatedGroup};
use crate::import::options::ImportOptions;
use crate::property::Notation;
use crate::units::UnitSystem;

/// What is known of a group once it has been stated or inferred.
pub(crate) struct Outcome {
    pub settled: Settled,
    /// From a column or a flag.
    pub stated_material: Option<Material>,
    pub material: Option<Material>,
    pub notation: Notation,
    pub units: UnitSystem,
}

/// One for each of the layout's groups.
pub(crate) fn outcomes(layout: &Layout, options: &ImportOptions) -> Result<Vec<Outcome>, ImportError> {
    let is_in_inches = |rows: &RowGroup| Family::named(&rows.kinship.family).is_some_and(|it| it.is_in_inches());
    let is_american = layout.groups.iter().any(is_in_inches);
    let (mut outcomes, mut earlier) = (Vec::new(), Vec::new());
    for rows in &layout.groups {
        let outcome = match rows.kinship.stated_group {
            "" => infer(layout, options, rows, is_american, &earlier)?,
            _ => take_as_stated(layout, options, rows)?,
        };
        earlier.push(outcome.settled.clone());
        outcomes.push(outcome);
    }
    Ok(outcomes)
}

/// What the names and figures show of a group.
fn infer(
    layout: &Layout,
    options: &ImportOptions,
    rows: &RowGroup,
    is_american: bool,
    earlier: &[Settled],
) -> Result<Outcome, ImportError> {
    let kinship = &rows.kinship;
    let names: Vec<Designation> = sample(&rows.rows, SAMPLED_ROWS)
        .map(|&row| Designation::parse(&layout.labels.name(&layout.body, row)))
        .collect();
    let known = Known {
        sample: Sample::new(&layout.fields, &layout.body, &rows.rows),
        family: Family::named(&kinship.family).or(names[0].family.filter(|_| kinship.family_shape.is_some())),
        names,
        stated_shape: kinship.shape.parse().ok().or(options.shape),
        family_shape: kinship.family_shape,
        file_units: options.file_units,
        is_american,
        earlier,
    };
    let settled = known.settle().map_err(|Doubt { what, flag }| ImportError::InDoubt {
        file: layout.body.grid.source(),
        doubt: what,
        flag,
    })?;
    let stated_material = match kinship.material {
        "" => options.material,
        text if Material::named(text).is_none() && Material::is_plain_steel(text) => {
            Some(defaults::steel(&known, &settled))
        }
        text => text.parse().ok().or(options.material),
    };
    let material = stated_material.or_else(|| defaults::material(&known, &settled));
    let (notation, units) = (defaults::notation(&known, &settled, material), defaults::units(&known, &settled));
    Ok(Outcome { settled, stated_material, material, notation, units })
}

/// A group of an export, which is taken as it is written: an empty shape or material means that there is none.
fn take_as_stated(layout: &Layout, options: &ImportOptions, rows: &RowGroup) -> Result<Outcome, ImportError> {
    let (kinship, body) = (&rows.kinship, &layout.body);
    let stated = StatedGroup::parse(kinship.stated_group).ok_or_else(|| ImportError::InDoubt {
        file: body.grid.source(),
        doubt: format!("'{}' on line {} is no {GROUP_HEADER}", kinship.stated_group, body.line(rows.rows[0])),
        flag: "an empty cell, or one like '1 mm/cm european as-given'".to_owned(),
    })?;
    let assignment = |(field, it): (usize, &Field)| {
        let heading = &layout.header.headings[it.column];
        let key = heading.stated.filter(|_| rows.rows.iter().any(|&row| !it.text(body, row).is_empty()))?;
        Some(Assignment { field, key, unit: heading.unit.unwrap_or(key.unit(stated.units)), key_inferred: false })
    };
    let settled = Settled {
        shape: kinship.shape.parse().ok().or(options.shape),
        convention: stated.convention,
        length: stated.units.dimensions,
        lettering: Lettering::Xy,
        assignments: layout.fields.iter().enumerate().filter_map(assignment).collect(),
        is_confirmed: false,
        warnings: Vec::new(),
    };
    let material = kinship.material.parse().ok().or(options.material);
    Ok(Outcome { settled, stated_material: material, material, notation: stated.notation, units: stated.units })
}
