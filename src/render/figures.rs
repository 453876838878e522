//! How a section's figures are named, chosen and written, in every report that has them.

use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::catalogue::{Material, Section};
use crate::caveat::OpenSize;
use crate::property::{Key, Role, Telling};
use crate::shapes::Shape;
use crate::units::{LengthUnit, Quantity, UnitSystem, significant};

pub(super) const COMPUTED_MARK: &str = "* computed, not published.";

pub(super) fn units_of(section: &Section, chosen: Option<LengthUnit>) -> UnitSystem {
    chosen.map_or(section.units(), UnitSystem::from)
}

pub(super) fn number(quantity: Quantity) -> String {
    significant(quantity.value, 4)
}

pub(super) fn percent(share: f64) -> String {
    format!("{:+.1} %", if share.abs() < 1e-9 { 0.0 } else { 100.0 * share })
}

pub(super) fn quantity_json(quantity: Quantity) -> Value {
    json!({"value": quantity.value, "unit": quantity.unit})
}

/// As printed, if the unit is the table's own.
pub(super) fn published_text(section: &Section, key: Key, units: UnitSystem) -> Option<String> {
    let figure = section.figure(key)?;
    Some(if figure.unit == key.unit(units) { figure.text.to_string() } else { number(figure.in_unit(key.unit(units))) })
}

/// The published figure and a space, or the computed one and a star, so that the digits line up.
pub(super) fn marked_text(section: &Section, key: Key, units: UnitSystem) -> String {
    let computed = || section.get_in(key, units).map(|property| number(property.value) + "*");
    published_text(section, key, units).map(|text| text + " ").or_else(computed).unwrap_or_default()
}

/// The section's own table's symbol for a key, where that is another.
pub(super) fn own_symbol(section: &Section, key: Key) -> &'static str {
    Some(key.symbol_in(section.group.notation)).filter(|&symbol| symbol != key.symbol()).unwrap_or("")
}

/// What a key means, calling x the strong axis only where it is.
pub(super) fn words_for(key: Key, x_is_strong: bool) -> String {
    if x_is_strong {
        key.words().to_owned()
    } else {
        key.words().replace("strong axis", "about x").replace("weak axis", "about y")
    }
}

pub(super) fn x_is_strong(section: &Section) -> bool {
    let is_flat = section.base(Key::Iy).zip(section.base(Key::Ix)).is_some_and(|(iy, ix)| iy > 1.001 * ix);
    !is_flat && section.shape() != Some(Shape::Angle)
}

/// Whether the key tells something about this section that no other does.
pub(super) fn is_telling(section: &Section, key: Key) -> bool {
    let tells = section.shape().map_or(key.telling() == Telling::Always, |shape| shape.is_told_by(key));
    section.figure(key).is_some() || (tells && section.base(key).is_some())
}

pub(super) fn material_words(material: Material, length: LengthUnit) -> String {
    let moisture = material.moisture().map_or(String::new(), |percent| format!(" at {percent} % moisture"));
    let modulus = material.modulus().map(|modulus| format!("E = {:.5}", modulus.in_units(length)));
    let density = material.density().map(|density| format!("{}{moisture}", density.in_units(length)));
    [Some(material.description().to_owned()), modulus, density].into_iter().flatten().collect::<Vec<_>>().join(", ")
}

pub(super) fn section_json(section: &Section, chosen: Option<LengthUnit>) -> Value {
    let units = units_of(section, chosen);
    let (mut dimensions, mut properties) = (Map::new(), Map::new());
    let wanted = Key::ALL.iter().filter(|&&key| key.role() != Role::Detail || section.figure(key).is_some());
    for property in wanted.filter_map(|&key| section.get_in(key, units)) {
        let mut entry = quantity_json(property.value);
        if !property.key.is_dimension() || property.published.is_none() {
            entry["published"] = json!(property.published.map(|it| it.value));
            if let Some(computed) = property.computed {
                entry["computed"] = json!(computed.value);
            }
        }
        if property.key.is_dimension() { &mut dimensions } else { &mut properties }
            .insert(property.key.to_string(), entry);
    }
    let open_size = |size: OpenSize| {
        let mut entry = quantity_json(size.value.to(size.key.unit(units)).unwrap_or(size.value));
        entry["fitted"] = json!(size.is_fitted);
        (size.key.to_string(), entry)
    };
    let assumed: Map<String, Value> = section.open_sizes().into_iter().map(open_size).collect();
    let mut extras = Map::new();
    for extra in &section.extras {
        let header = section.group.columns.get(usize::from(extra.column)).map_or("", |column| &column.header);
        let is_free = !header.is_empty() && !extras.contains_key(header);
        extras.insert(
            if is_free { header.to_owned() } else { format!("{header}#{}", extra.column + 1) },
            json!(extra.text),
        );
    }
    let mut entry = json!({
        "name": section.name(), "catalogue": section.catalogue(), "family": section.family(), "shape": section.shape(),
        "aliases": section.aliases, "material": section.material(), "file": section.file(), "line": section.line(),
    });
    for (name, map) in
        [("dimensions", dimensions), ("properties", properties), ("assumed", assumed), ("extras", extras)]
    {
        entry[name] = Value::Object(map);
    }
    entry
}

/// `{"sections": [...]}`, made one section at a time so that a long list needs little memory.
pub(super) fn sections_json(sections: impl Iterator<Item = Value> + Clone) -> impl Serialize {
    std::collections::BTreeMap::from([("sections", super::Streamed(sections))])
}
