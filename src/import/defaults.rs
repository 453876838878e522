//! The material, symbols and customary units of a group whose columns are settled.

use super::fit::{Assignment, STEEL_WEIGHT};
use super::heading::Lettering;
use super::meaning::{Known, Settled};
use crate::catalogue::{Designation, Material, Origin};
use crate::property::{Key, Notation, Values};
use crate::shapes::Shape;
use crate::units::{Kind, LengthUnit, UnitSystem};

fn find(settled: &Settled, key: Key) -> Option<&Assignment> {
    settled.assignments.iter().find(|it| it.key == key)
}

/// The steel of the standard that the table seems to follow.
pub(super) fn steel(known: &Known, settled: &Settled) -> Material {
    let origin = known.family.map(|family| family.origin);
    // Australia's 310UB40.4 ends in its mass; Britain's UB 610x229 in its width, or in a third size.
    let ends_in_mass = |(name, sizes): (&Designation, Values)| match (&name.sizes[..], sizes.get(Key::B)) {
        ([depth, last], Some(width)) => depth.value % 10.0 == 0.0 && last.value < 0.93 * width,
        _ => false,
    };
    let is_australian = known.family.is_some_and(|family| match family.name {
        "UB" | "UC" | "WB" => known.names.iter().zip(known.sample.dimensions(&settled.assignments)).all(ends_in_mass),
        name => ["WC", "TFB", "EA", "UA"].contains(&name),
    });
    let name = match (origin, lettered_notation(known, settled)) {
        _ if is_australian => "steel-as",
        (Some(Origin::India), _) => "steel-is",
        (Some(Origin::Metric), Some(Notation::Australian)) => "steel-as",
        _ => "",
    };
    Material::named(name).unwrap_or(Material::steel(
        settled.length == LengthUnit::In
            || origin == Some(Origin::America)
            || (origin == Some(Origin::Anywhere) && known.is_american),
    ))
}

/// Steel where the weights say so, and for a rolled shape unless they say aluminium. A rectangle could be anything.
pub(super) fn material(known: &Known, settled: &Settled) -> Option<Material> {
    let share_of_steel = find(settled, Key::Weight).zip(find(settled, Key::A)).and_then(|(weight, area)| {
        Some(known.sample.ratio(weight.field, area.field)? * weight.unit.factor() / area.unit.factor() / STEEL_WEIGHT)
    });
    let is_steel = match (settled.shape, share_of_steel) {
        (_, Some(share)) if (0.9..1.12).contains(&share) => true,
        (_, Some(share)) if (0.33..0.36).contains(&share) => false,
        (shape, _) => shape.is_some_and(|shape| shape != Shape::Rectangle),
    };
    is_steel.then(|| steel(known, settled))
}

/// The notation that the headers themselves show.
fn lettered_notation(known: &Known, settled: &Settled) -> Option<Notation> {
    let heading =
        |key| find(settled, key).map(|it| &known.sample.fields[it.field].heading).filter(|it| it.stated.is_none());
    let is_called_plastic = heading(Key::Sx).is_some_and(|it| it.meanings(settled.lettering).first() == Some(&Key::Zx));
    match settled.lettering {
        Lettering::Yz => Some(Notation::European),
        Lettering::Zy => Some(Notation::Indian),
        Lettering::Xy if is_called_plastic => Some(Notation::Australian),
        Lettering::Xy => heading(Key::Ix).or(heading(Key::Sx)).map(|_| Notation::American),
    }
}

pub(super) fn notation(known: &Known, settled: &Settled, material: Option<Material>) -> Notation {
    lettered_notation(known, settled).unwrap_or(match material.map(Material::name) {
        Some("steel-en") if known.family.is_some() => Notation::European,
        Some("steel-as") => Notation::Australian,
        Some("steel-is") => Notation::Indian,
        _ => Notation::American,
    })
}

/// Properties print in the length that their columns are powers of, if they agree on one.
pub(super) fn units(known: &Known, settled: &Settled) -> UnitSystem {
    let is_power = |kind: Kind| matches!(kind, Kind::Area | Kind::Length3 | Kind::Length4);
    let used = settled.assignments.iter().map(|it| it.unit);
    let headed = known.sample.fields.iter().filter_map(|field| field.heading.unit);
    let mut lengths = used.chain(headed).filter(|unit| is_power(unit.kind())).filter_map(|unit| unit.length());
    let first = lengths.next().unwrap_or(settled.length);
    let properties = if lengths.all(|length| length == first) { first } else { settled.length };
    let dimensions = find(settled, Key::D).and_then(|depth| depth.unit.length()).unwrap_or(settled.length);
    UnitSystem { dimensions, properties }
}
