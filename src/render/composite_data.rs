//! `composite` as JSON and as CSV.

use serde_json::{Map, Value, json};

use super::composite::DetailedCut;
use super::document::cells;
use super::figures::quantity_json;
use super::{CompositeReport, Grid};
use crate::composite::{CutStress, Fibre, Step, Stresses};
use crate::geometry::Axis;
use crate::property::Key;
use crate::units::Quantity;

/// Adds the quantities that there are to a JSON object.
fn with(mut object: Value, quantities: &[(&str, Option<Quantity>)]) -> Value {
    for (name, quantity) in quantities.iter().filter_map(|(name, quantity)| Some((name, (*quantity)?))) {
        object[name] = quantity_json(quantity);
    }
    object
}

pub(super) fn json(report: &CompositeReport) -> Value {
    let (analysis, materials) = (report.analysis, &report.analysis.materials);
    let property = |&key: &Key| {
        let mut entry = quantity_json(analysis.get(key)?);
        entry["basis"] = json!(analysis.basis(key).to_string());
        Some((key.to_string(), entry))
    };
    let mut joints = report.joints.iter().peekable();
    let part = |(at, step): (usize, Step)| {
        let part = &analysis.composite.parts[at];
        let material = (!part.is_void).then(|| materials.name(materials.of_part[at]));
        let entry = json!({"name": step.name, "source": part.description, "void": part.is_void, "material": material, "n": step.modular_ratio, "basis": step.basis.to_string()});
        let own = [
            ("A", step.area),
            ("cx", step.cx),
            ("cy", step.cy),
            ("Ix", step.ix),
            ("Iy", step.iy),
            ("Ixy", step.ixy),
            ("Ady2", step.a_dy2),
            ("Adx2", step.a_dx2),
        ];
        let joint = joints.next_if(|joint| joint.part == at);
        let held = [
            ("Q", joint.map(|it| it.own_q)),
            ("Q_joint", joint.and_then(|it| it.q)),
            ("shear_flow", joint.and_then(|it| it.flow)),
        ];
        with(with(entry, &own.map(|(name, quantity)| (name, Some(quantity)))), &held)
    };
    let in_material = |it: &CutStress| {
        let entry = json!({"material": it.material, "side": it.side.to_string()});
        with(entry, &[("width", Some(it.width)), ("shear_stress", it.stress)])
    };
    let cut = |DetailedCut { cut: it, materials }: &DetailedCut| {
        with(
            json!({"materials": materials.iter().map(in_material).collect::<Vec<_>>()}),
            &[
                ("y", Some(it.y)),
                ("Q", Some(it.q)),
                ("width", Some(it.width)),
                ("shear_flow", it.flow),
                ("shear_stress", it.stress),
            ],
        )
    };
    let fibre = |it: Fibre| with(quantity_json(it.stress), &[("x", Some(it.x)), ("y", Some(it.y))]);
    let stresses = |it: &Stresses| json!({"material": it.material, "max": fibre(it.max), "min": fibre(it.min)});
    let parallel = |it: &super::composite::Parallel| {
        with(json!({}), &[(if it.axis == Axis::X { "y" } else { "x" }, Some(it.at)), ("I", Some(it.moment))])
    };
    let plain =
        [("A", analysis.plain.area, Key::A), ("Ix", analysis.plain.ix, Key::Ix), ("Iy", analysis.plain.iy, Key::Iy)];
    let buckling = report.buckling.map(|it| {
        with(
            json!({"slenderness": it.slenderness}),
            &[("effective_length", Some(it.effective_length)), ("euler_load", it.euler_load)],
        )
    });
    json!({
        "basis": analysis.requested_basis.to_string(),
        "transformed_to": analysis.transformed_to(),
        "properties": Key::ALL.iter().filter_map(property).collect::<Map<_, _>>(),
        "plain": analysis.transformed_to().map(|_| with(json!({}), &plain.map(|(name, base, key)| (name, Some(analysis.quantity(base, key)))))),
        "gain": Key::ALL.iter().filter_map(|&key| Some((key.to_string(), json!(report.gain(key)?)))).collect::<Map<_, _>>(),
        "parts": analysis.steps().into_iter().enumerate().map(part).collect::<Vec<_>>(),
        "about": report.parallels.iter().map(parallel).collect::<Vec<_>>(),
        "cuts": report.cuts.iter().map(cut).collect::<Vec<_>>(),
        "stresses": report.stresses.iter().map(stresses).collect::<Vec<_>>(),
        "buckling": buckling,
    })
}

/// Every quantity of the JSON, one to a row.
pub(super) fn records<'a>(report: &CompositeReport) -> Grid<'a> {
    let whole = json(report);
    let mut grid = Grid::titled("of|key|value|unit|basis");
    let mut add = |subject: &str, object: &Value| {
        for (key, entry) in object.as_object().into_iter().flatten() {
            let text = |field: &str| entry[field].as_str().unwrap_or("");
            if let Some(value) = entry["value"].as_f64().or(entry.as_f64()) {
                grid.push(cells![subject, key, value, text("unit"), text("basis")]);
            }
        }
    };
    add(
        &report
            .analysis
            .transformed_to()
            .map_or("section".to_owned(), |material| format!("section transformed to {material}")),
        &whole["properties"],
    );
    for name in ["plain", "gain", "buckling"] {
        add(name, &whole[name]);
    }
    for (list, word) in [("parts", "part"), ("about", "axis"), ("cuts", "cut"), ("stresses", "stress in")] {
        for (number, item) in whole[list].as_array().into_iter().flatten().enumerate() {
            let name =
                item["name"].as_str().or(item["material"].as_str()).map_or((number + 1).to_string(), str::to_owned);
            add(&format!("{word} {name}"), item);
            for detail in item["materials"].as_array().filter(|it| it.len() > 1).into_iter().flatten() {
                let [material, side] = ["material", "side"].map(|field| detail[field].as_str().unwrap_or(""));
                add(&format!("{word} {name} in {material} ({side})"), detail);
            }
        }
    }
    grid
}
