//! `reinforce`: the plates that will do, lightest first.

use sectio::text::listed;
use sectio::{Analysis, Beam, Condition, Key, LengthUnit, Quantity, Reinforcement, Requirement, Reserve};
use serde_json::json;

use super::beam::{self, BeamWorking};
use super::composite::{CompositeReport, Loads};
use super::figures::{number, percent};
use super::selection::{demands, governing_words};
use super::welds::Welds;
use crate::cli::drawing::section::plate_size;
use crate::cli::formats::document::{Column, Document, Grid, cells, or_blank};
use crate::cli::formats::report::Report;

pub struct ReinforceReport<'a> {
    pub reinforcement: &'a Reinforcement,
    pub requirements: &'a [Requirement],
    pub conditions: &'a [Condition],
    pub beam: Option<&'a Beam>,
    /// How some requirements were arrived at.
    pub derivations: &'a [String],
    pub welds: Welds,
    pub only_weldable: bool,
    pub top: usize,
    pub units: Option<LengthUnit>,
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

/// The flag with which `composite` adds the same plates.
fn plate_flag(option: &Analysis) -> Option<String> {
    let added = &option.composite().parts()[1..];
    let side = match added {
        [one] => one.name().split(' ').next()?,
        _ => "both",
    };
    Some(format!("--plate {}@{side}", plate_size(added.first()?)?.replace(' ', "")))
}

impl ReinforceReport<'_> {
    pub fn shown(&self) -> impl Iterator<Item = &Analysis> {
        self.reinforcement.options.iter().take(self.top)
    }

    fn governing(&self, option: &Analysis) -> Option<Reserve> {
        match self.beam {
            Some(beam) => option.governing_as(beam, self.requirements),
            None => option.governing(self.requirements),
        }
    }

    fn working(&self) -> Option<BeamWorking<'_>> {
        let (beam, best) = (self.beam?, self.shown().next()?);
        let units = beam::working_units(beam, self.units, best.units());
        let property = |key: Key| Some((key, best.get(key)?.to(key.unit(units)).ok()?));
        let name = best.composite().parts()[0].name();
        Some(BeamWorking {
            beam,
            response: best.response_in(beam, units.dimensions)?,
            subject: if best.composite().parts().len() > 1 {
                format!("{name} with {}", plates(best))
            } else {
                name.into()
            },
            properties: [Key::Sx, Key::Ix, Key::EIx].into_iter().filter_map(property).collect(),
            modulus: None,
            governing: self.governing(best).and_then(|it| it.requirement.criterion()),
            has_chosen_units: self.units.is_some(),
        })
    }

    fn grid(
        &self,
        title: impl Fn(Key, &Analysis) -> Column,
        value: fn(Quantity) -> String,
        reserve: fn(Reserve) -> [String; 2],
    ) -> Grid<'_> {
        let mut keys = vec![Key::Weight, Key::D];
        let demanded = self.requirements.iter().map(Requirement::key).chain(self.conditions.iter().map(Condition::key));
        for key in demanded.chain(self.beam.into_iter().flat_map(|_| [Key::Sx, Key::Ix])) {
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
            let end = self.governing(option).map(reserve).unwrap_or_default();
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
            let requirement = self.governing(option)?.requirement;
            if let Some(excess) = requirement.criterion().and_then(|it| beam::excess(&option.response(self.beam?)?, it))
            {
                return Some(format!("\n  the closest: with {}, it has {excess}", plates(option)));
            }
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
        let conditions = listed(self.conditions, "or");
        let cause = closest.unwrap_or(match (self.only_weldable, self.conditions) {
            (false, _) => format!(": even the thinnest breaks {conditions}"),
            (true, []) => String::new(),
            (true, _) => format!(": each breaks {conditions}, or is hard to weld"),
        });
        let left_out =
            "\n  --weldable left out any plate with no shelf for a weld, or over twice as thick as the flange";
        let left_out = if self.only_weldable { left_out } else { "" };
        format!("no stock plate from {narrowest} to {widest} wide will do{cause}{advice}{left_out}")
    }
}

impl Report for ReinforceReport<'_> {
    fn document(&self) -> Document<'_> {
        let mut document = Document::default();
        let Some(first) = self.shown().next() else { return document };
        document.heading(format!("Lightest cover plates for {} with", first.composite().parts()[0].name()));
        let derivations = self.derivations.iter().map(|line| format!("  {line}"));
        let asked = demands(self.requirements, self.conditions, |key| key.words().to_lowercase());
        document.text(self.beam.into_iter().flat_map(beam::described).chain(asked).chain(derivations));
        let grid = self.grid(
            |key, first| Column::numbers([key.to_string(), key.unit(first.units()).to_string()]),
            number,
            |it| [percent(it.share), governing_words(it)],
        );
        document.table(self.welds.beside(grid));
        let [narrowest, widest] = self.reinforcement.widths;
        document.text([format!(
            "Computed for the whole section. Widths from {narrowest} to {widest} were tried; --min-width and \
             --max-width set others."
        )]);
        document.text(self.welds.notes(self.top, self.only_weldable));
        document.text(plate_flag(first).map(|flag| format!("`sectio composite` details the first with {flag}.")));
        if let Some(working) = self.working() {
            document.text(["The plates run the whole span, and share every load from the start.".to_owned()]);
            working.write(&mut document);
        }
        document
    }

    fn records(&self) -> Grid<'_> {
        let grid = self.grid(
            |key, first| Column::words(&format!("{key} [{}]", key.unit(first.units()))),
            |it| it.value.to_string(),
            |it| cells![it.share, it.requirement.name()],
        );
        let Some((beam, first)) = self.beam.zip(self.shown().next()) else { return self.welds.beside_records(grid) };
        let effects = |row: usize, _: &[String]| beam::flat_cells(self.reinforcement.options[row].response(beam));
        self.welds.beside_records(grid.appended(beam::flat_columns(first.units().dimensions), effects))
    }

    fn json(&self) -> impl serde::Serialize {
        let option = |(row, analysis): (usize, &Analysis)| {
            let mut entry = json!(CompositeReport::new(analysis, &Loads::default()).ok()?.json());
            let governing = self.governing(analysis);
            entry["plates"] = json!(plates(analysis));
            entry["reserve"] = json!(governing.map(|it| it.share));
            entry["governs"] = json!(governing.map(|it| it.requirement.name()));
            if let Some(beam) = self.beam {
                entry["beam"] = json!(analysis.response(beam));
            }
            entry["welds"] = self.welds.json(row);
            Some(entry)
        };
        json!({"options": self.shown().enumerate().filter_map(option).collect::<Vec<_>>()})
    }
}
