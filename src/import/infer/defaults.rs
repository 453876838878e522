//! The material, symbols and customary units of a group whose columns are settled.

use std::ops::Range;

use super::meaning::{Known, Settled};
use super::sample::{Assignment, STEEL_WEIGHT};
use crate::catalogue::{Designation, Family, Material, Standard, Trait};
use crate::import::layout::heading::Lettering;
use crate::property::{Key, Notation, Values};
use crate::shapes::Shape;
use crate::units::{Kind, LengthUnit, UnitSystem};

/// Of the width. A nominal width in a name is within 7 % of the true one.
const UNLIKE_THE_WIDTH: f64 = 0.93;
/// Of steel's weight. Pipes and tubes are weighed by a wall 7.5 % thicker than that of their area.
const WEIGHS_LIKE_STEEL: Range<f64> = 0.9..1.12;
/// Of steel's weight: 2,600 to 2,830 kg/m3.
const WEIGHS_LIKE_ALUMINIUM: Range<f64> = 0.33..0.36;

fn find(settled: &Settled, key: Key) -> Option<&Assignment> {
    settled.assignments.iter().find(|it| it.key == key)
}

/// The standard of the family, or of a namesake that the names or the symbols point to.
fn standard(known: &Known, settled: &Settled, family: &'static Family) -> Option<Standard> {
    // A name such as 310UB40.4 ends in its mass; one such as UB 610x229 in its width, or in a third size.
    let ends_in_mass = |(name, sizes): (&Designation, Values)| match (&name.sizes[..], sizes.get(Key::B)) {
        ([depth, last], Some(width)) => depth.value % 10.0 == 0.0 && last.value < UNLIKE_THE_WIDTH * width,
        _ => false,
    };
    let all_end_in_mass = || known.names.iter().zip(known.sample.dimensions(&settled.assignments)).all(ends_in_mass);
    let by_names = family.namesakes().find(|it| it.has(Trait::EndsInMass) && all_end_in_mass());
    // A table that exchanges S and Z follows the one standard that does, whatever its metric family.
    let by_symbols = lettered_notation(known, settled)
        .filter(|notation| notation.swaps_moduli() && family.standard.is_some_and(Standard::defines_sizes))
        .and_then(|notation| Standard::all().find(|standard| standard.notation() == notation));
    by_symbols.or(by_names.unwrap_or(family).standard)
}

/// The steel of the standard that the table seems to follow.
pub(crate) fn steel(known: &Known, settled: &Settled) -> Material {
    let standard = known.family.and_then(|family| standard(known, settled, family));
    let is_shared_family = known.family.is_some_and(|family| family.standard.is_none());
    let usual = Material::steel(settled.length == LengthUnit::In || (is_shared_family && known.is_american));
    // A standard whose steel is the usual metric one says less than a table in inches does.
    standard.and_then(|it| Material::named(it.steel())).filter(|own| *own != Material::steel(false)).unwrap_or(usual)
}

/// Steel where the weights say so, and for a rolled shape unless they say aluminium. A rectangle could be anything.
pub(crate) fn material(known: &Known, settled: &Settled) -> Option<Material> {
    let share_of_steel = find(settled, Key::Weight).zip(find(settled, Key::A)).and_then(|(weight, area)| {
        Some(known.sample.ratio(weight.field, area.field)? * weight.unit.factor() / area.unit.factor() / STEEL_WEIGHT)
    });
    let is_steel = match (settled.shape, share_of_steel) {
        (_, Some(share)) if WEIGHS_LIKE_STEEL.contains(&share) => true,
        (_, Some(share)) if WEIGHS_LIKE_ALUMINIUM.contains(&share) => false,
        (shape, _) => shape.is_some_and(|shape| shape != Shape::Rectangle),
    };
    is_steel.then(|| steel(known, settled))
}

/// The notation that the headers themselves show.
fn lettered_notation(known: &Known, settled: &Settled) -> Option<Notation> {
    let heading =
        |key| find(settled, key).map(|it| &known.sample.fields[it.field].heading).filter(|it| it.stated.is_none());
    let is_called_plastic = heading(Key::Sx).is_some_and(|it| it.meanings(settled.lettering).first() == Some(&Key::Zx));
    let has_axes = settled.lettering != Lettering::Xy || heading(Key::Ix).or(heading(Key::Sx)).is_some();
    let lettered = || Notation::all().filter(|notation| has_axes && notation.axes() == settled.lettering.letters());
    lettered().find(|notation| notation.swaps_moduli() == is_called_plastic).or(lettered().next())
}

/// That of the headers, or else that of the standard whose steel the sections are of.
pub(crate) fn notation(known: &Known, settled: &Settled, material: Option<Material>) -> Notation {
    // The usual metric steel is given to sections of no family too, and then it shows no standard.
    let telling = material.filter(|&it| known.family.is_some() || it != Material::steel(false));
    let standard = telling.and_then(|material| Standard::all().find(|standard| standard.steel() == material.name()));
    lettered_notation(known, settled).or(standard.map(Standard::notation)).unwrap_or_default()
}

/// Properties print in the length that their columns are powers of, if they agree on one.
pub(crate) fn units(known: &Known, settled: &Settled) -> UnitSystem {
    let is_power = |kind: Kind| matches!(kind, Kind::Area | Kind::Length3 | Kind::Length4);
    let used = settled.assignments.iter().map(|it| it.unit);
    let headed = known.sample.fields.iter().filter_map(|field| field.heading.unit);
    let mut lengths = used.chain(headed).filter(|unit| is_power(unit.kind())).filter_map(|unit| unit.length());
    let first = lengths.next().unwrap_or(settled.length);
    let properties = if lengths.all(|length| length == first) { first } else { settled.length };
    let dimensions = find(settled, Key::D).and_then(|depth| depth.unit.length()).unwrap_or(settled.length);
    UnitSystem { dimensions, properties }
}
