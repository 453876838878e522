//! A beam in `lightest` and `reinforce`: what was asked, the working, and each section's figures.

use sectio::text::listed;
use sectio::{Beam, Criterion, Key, Kind, LengthUnit, Quantity, Response, Support, Unit, UnitSystem, Utilisation};

use crate::cli::formats::document::{Column, Document, Grid, or_blank};

/// Kips. A beam with less shear than this is a joist, whose loads are reckoned in pounds.
const LIGHT_SHEAR: f64 = 2.0;

/// `a simple span of 32 ft`, the loads and the limits, one to a line.
pub fn described(beam: &Beam) -> Vec<String> {
    let (loading, limits, is_simple) = (beam.loading(), beam.limits(), beam.support() == Support::Simple);
    let sum = |loads: &[Quantity]| loads.iter().map(|load| format!("{load:.6}")).collect::<Vec<_>>().join(" + ");
    let loads = [
        (!loading.dead.is_empty()).then(|| sum(&loading.dead)),
        (!loading.live.is_empty()).then(|| format!("{} live", sum(&loading.live))),
        loading.point.map(|load| format!("{load:.6} live at {}", if is_simple { "midspan" } else { "the tip" })),
        (!loading.omits_own_weight).then(|| "its own weight".to_owned()),
    ];
    let loads = listed(&loads.into_iter().flatten().collect::<Vec<_>>(), "and");
    let spacing = loading.spacing.map_or(String::new(), |it| format!(", at a spacing of {it:.6}"));
    let weightless = if loading.omits_own_weight { ", without its own weight" } else { "" };
    let support = if is_simple { "simple span" } else { "cantilever" };
    let stress = limits.stress.map_or("no limit on stress".to_owned(), |it| format!("bending stress <= {it:.6}"));
    let deflections = [(Criterion::Deflection, limits.deflection), (Criterion::LiveDeflection, limits.live_deflection)];
    let deflections: Vec<String> =
        deflections.into_iter().filter_map(|(criterion, limit)| Some(format!("{criterion} <= {}", limit?))).collect();
    let deflections = if deflections.is_empty() { "no limit on deflection".to_owned() } else { deflections.join(", ") };
    vec![
        format!("  a {support} of {:.6}{spacing}", beam.span()),
        format!("  carrying {loads}{weightless}"),
        format!("  {stress}, {deflections}"),
    ]
}

/// `a stress of 30.1 ksi, over the limit of 24 ksi`.
pub fn excess(response: &Response, criterion: Criterion) -> Option<String> {
    let Utilisation { value, limit, .. } = response.utilisations.iter().find(|it| it.criterion == criterion)?;
    Some(format!("a {criterion} of {value}, over the limit of {limit}"))
}

/// The columns that CSV gains.
pub fn flat_columns(length: LengthUnit) -> [Column; 5] {
    let effects = [
        ("moment", Kind::Moment),
        ("shear", Kind::Force),
        ("stress", Kind::Stress),
        ("deflection", Kind::Length),
        ("live_deflection", Kind::Length),
    ];
    effects.map(|(name, kind)| Column::words(&format!("{name} [{}]", length.unit(kind))))
}

pub fn flat_cells(response: Option<Response>) -> Vec<String> {
    let effects = response.map(|it| [Some(it.moment), Some(it.shear), it.stress, it.deflection, it.live_deflection]);
    effects.unwrap_or_default().map(|effect| or_blank(effect.map(|it| it.value))).to_vec()
}

/// The units of the working: those asked for, or else of the span's system, keeping the table's own where they are.
pub fn working_units(beam: &Beam, chosen: Option<LengthUnit>, of_table: UnitSystem) -> UnitSystem {
    let is_metric = beam.span().unit.length().is_some_and(|length| length != LengthUnit::In);
    match chosen {
        Some(chosen) => chosen.into(),
        None if is_metric == (of_table.dimensions != LengthUnit::In) => of_table,
        None => if is_metric { LengthUnit::Mm } else { LengthUnit::In }.into(),
    }
}

/// The hand calculation for one section.
pub struct BeamWorking<'a> {
    pub beam: &'a Beam,
    pub response: Response,
    /// The section's name.
    pub subject: String,
    /// Its figures that the formulas use.
    pub properties: Vec<(Key, Quantity)>,
    pub modulus: Option<Quantity>,
    pub governing: Option<Criterion>,
    /// Whether the user chose the units. Otherwise stresses follow the allowable one.
    pub has_chosen_units: bool,
}

/// One effect's formula for a uniform load w, and for a point load P.
struct Formula([&'static str; 2]);

impl BeamWorking<'_> {
    pub fn write(&self, document: &mut Document) {
        let mut inputs = vec![format!("L = {:.6}", self.beam.span())];
        inputs.extend(self.beam.loading().point.map(|load| format!("P = {:.6}", self.shown(load))));
        inputs.extend(self.properties.iter().map(|(key, value)| format!("{key} = {value}")));
        inputs.extend(self.modulus.map(|modulus| format!("E = {modulus:.5}")));
        document.heading(format!("Working for {}", self.subject));
        document.text([format!("  {}", inputs.join(", "))]);
        let mut grid = Grid::titled("Step|Formula|Value>|Limit>|Used>");
        self.push_loads(&mut grid);
        self.push_effects(&mut grid);
        document.table(grid);
        document.text(self.governing.map(|criterion| format!("The {criterion} governs.")));
    }

    /// The kip is too large a unit for a joist, and an allowable stress keeps the unit that it was given in.
    fn shown(&self, quantity: Quantity) -> Quantity {
        let is_customary = self.response.shear.unit == LengthUnit::In.unit(Kind::Force);
        let is_light = is_customary && self.response.shear.value < LIGHT_SHEAR;
        let pounds = |symbol: &str| symbol.parse::<Unit>().ok().filter(|_| is_light);
        let unit = match quantity.unit.kind() {
            Kind::Weight => pounds("lb/ft"),
            Kind::Force => pounds("lb").or(Some(self.response.shear.unit)),
            Kind::Moment => pounds("lb-ft"),
            Kind::Stress if !self.has_chosen_units => self.beam.limits().stress.map(|it| it.unit),
            _ => None,
        };
        unit.and_then(|unit| quantity.to(unit).ok()).unwrap_or(quantity)
    }

    fn push_loads(&self, grid: &mut Grid) {
        let Response { own_weight, dead_load, live_load, uniform_load, .. } = self.response;
        let loading = self.beam.loading();
        let source = |loads: &[Quantity]| {
            let term = |load: &Quantity| match loading.spacing.filter(|_| load.unit.kind() == Kind::Stress) {
                Some(spacing) => format!("{load:.6} x {spacing:.6}"),
                None => format!("{load:.6}"),
            };
            loads.iter().map(term).collect::<Vec<_>>().join(" + ")
        };
        let mut terms = Vec::new();
        for (step, symbol, loads, value) in
            [("Load", "g", &loading.dead, dead_load), ("Live load", "q", &loading.live, live_load)]
        {
            if !loads.is_empty() {
                grid.push([step.to_owned(), format!("{symbol} = {}", source(loads)), self.shown(value).to_string()]);
                terms.push(symbol);
            }
        }
        if let Some(weight) = own_weight {
            grid.push(["Own weight".to_owned(), "g0".to_owned(), self.shown(weight).to_string()]);
            terms.push("g0");
        }
        if !terms.is_empty() {
            let formula = format!("w = {}", terms.join(" + "));
            grid.push(["Uniform load".to_owned(), formula, self.shown(uniform_load).to_string()]);
        }
    }

    fn push_effects(&self, grid: &mut Grid) {
        let [moment, shear, deflection] = match self.beam.support() {
            Support::Cantilever => [["wL^2/2", "PL"], ["wL", "P"], ["wL^4/8EI", "PL^3/3EI"]],
            _ => [["wL^2/8", "PL/4"], ["wL/2", "P/2"], ["5wL^4/384EI", "PL^3/48EI"]],
        }
        .map(Formula);
        let response = &self.response;
        let [has_uniform, has_live] = [response.uniform_load, response.live_load].map(|load| load.value > 0.0);
        let has_point = self.beam.loading().point.is_some();
        let terms = |Formula([uniform, point]): &Formula, has_uniform: bool| {
            [has_uniform.then_some(*uniform), has_point.then_some(*point)].into_iter().flatten().collect::<Vec<_>>()
        };
        let sum = |formula| terms(formula, has_uniform).join(" + ");
        grid.push(["Moment".to_owned(), format!("M = {}", sum(&moment)), self.shown(response.moment).to_string()]);
        grid.push(["Shear".to_owned(), format!("V = {}", sum(&shear)), self.shown(response.shear).to_string()]);
        let live = terms(&deflection, has_live).join(" + ").replace('w', "q");
        for (step, criterion, formula, value) in [
            ("Stress", Criterion::Stress, "M/Sx".to_owned(), response.stress),
            ("Deflection", Criterion::Deflection, sum(&deflection), response.deflection),
            ("Live deflection", Criterion::LiveDeflection, live, response.live_deflection),
        ] {
            let Some(value) = value.filter(|_| !formula.is_empty()) else { continue };
            let used = response.utilisations.iter().find(|it| it.criterion == criterion);
            let limit = or_blank(used.map(|it| self.shown(it.limit)));
            let share = or_blank(used.map(|it| format!("{:.1} %", 100.0 * it.share())));
            grid.push([step.to_owned(), formula, self.shown(value).to_string(), limit, share]);
        }
    }
}
