//! Composite files: TOML to placed parts.

use std::collections::HashMap;

use serde::Deserialize;
use toml::Spanned;

use super::file_shape::{Fault, Number, Offset, PartEntry};
use super::part::Substance;
use super::{Composite, CompositeError, Part, Side};
use crate::catalogue::{Material, Section};
use crate::geometry::{Point, Transform};
use crate::units::{Kind, LengthUnit, Unit};

const MOST_PARTS: usize = 10_000;
const MOST_VERTICES: usize = 200_000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    units: Option<Spanned<String>>,
    reference: Option<Spanned<String>>,
    #[serde(default)]
    part: Vec<Spanned<PartEntry>>,
}

/// Finds a catalogue section by name, or says why not.
type Lookup<'a> = &'a mut dyn FnMut(&str) -> Result<Section, String>;

struct Reader<'a> {
    file: &'a str,
    line_starts: Vec<usize>,
}

impl Composite {
    /// The largest composite file, in bytes.
    pub const LARGEST_FILE: usize = 8_000_000;

    /// Reads a composite file, whose format the manual gives. `file` names it in messages, and `lookup` finds the
    /// catalogue sections that it names. `units` serves if the file states none.
    pub fn from_toml<E: ToString>(
        text: &str,
        file: &str,
        units: Option<LengthUnit>,
        mut lookup: impl FnMut(&str) -> Result<Section, E>,
    ) -> Result<Composite, CompositeError> {
        if text.len() > Composite::LARGEST_FILE {
            return Err(CompositeError::Unsuitable(format!(
                "{file} is larger than the limit of {} bytes",
                Composite::LARGEST_FILE
            )));
        }
        // The parser needs hundreds of bytes for each value and each dotted key, so these are counted first.
        let count = |marks: &[u8]| text.bytes().filter(|byte| marks.contains(byte)).count();
        if count(b",[") > 3 * MOST_VERTICES + 10 * MOST_PARTS || count(b".={") > 2 * MOST_VERTICES + 15 * MOST_PARTS {
            let limits = format!("{MOST_PARTS} parts and {MOST_VERTICES} vertices");
            return Err(CompositeError::Unsuitable(format!("{file} holds more than the limit of {limits}")));
        }
        let reader = Reader { file, line_starts: text.match_indices('\n').map(|(at, _)| at + 1).collect() };
        let parsed = toml::from_str(text).map_err(|error| {
            reader.error(error.span().map_or(0, |span| span.start), in_plain_words(error.message()))
        })?;
        reader.read(parsed, units, &mut |name| lookup(name).map_err(|error| error.to_string()))
    }
}

/// Rewrites serde's "unknown field" with the key that was probably meant.
fn in_plain_words(message: &str) -> String {
    let mut quoted = message.split('`').skip(1).step_by(2);
    let Some(unknown) = quoted.next().filter(|_| message.starts_with("unknown field")) else {
        return message.to_owned();
    };
    let known: Vec<&str> = quoted.collect();
    let nearest =
        known.iter().min_by_key(|key| strsim::damerau_levenshtein(&key.to_lowercase(), &unknown.to_lowercase()));
    let hint = nearest.filter(|key| strsim::damerau_levenshtein(&key.to_lowercase(), &unknown.to_lowercase()) <= 2);
    format!(
        "'{unknown}' is not a key; {}the keys are {}",
        hint.map_or(String::new(), |key| format!("did you mean '{key}'? ")),
        known.join(", ")
    )
}

impl Reader<'_> {
    fn line(&self, byte: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= byte) + 1
    }

    fn error(&self, byte: usize, cause: impl ToString) -> CompositeError {
        CompositeError::InFile { file: self.file.to_owned(), line: self.line(byte), cause: cause.to_string() }
    }

    fn in_part(&self, entry: &Spanned<PartEntry>, number: usize, fault: Fault) -> CompositeError {
        let name = entry.get_ref().name.as_ref().map_or((number + 1).to_string(), |name| format!("'{name}'"));
        self.error(fault.at.unwrap_or(entry.span().start), format!("part {name}: {}", fault.cause))
    }

    fn read(&self, file: File, fallback: Option<LengthUnit>, lookup: Lookup) -> Result<Composite, CompositeError> {
        let stated = file
            .units
            .as_ref()
            .map(|units| units.get_ref().parse().map_err(|cause| self.error(units.span().start, cause)));
        let length = stated
            .transpose()?
            .or(fallback)
            .ok_or_else(|| self.error(0, "the file states no units; begin it with units = \"mm\" (or in, cm, m)"))?;
        let entries = &file.part;
        if !(1..=MOST_PARTS).contains(&entries.len()) {
            return Err(self.error(
                0,
                format!(
                    "there are {} parts, and there may be 1 to {MOST_PARTS}; each begins with [[part]]",
                    entries.len()
                ),
            ));
        }
        let (mut parts, mut names, mut vertices) = (Vec::new(), HashMap::new(), 0);
        let mut sections = HashMap::<String, Result<Section, String>>::new();
        for (number, entry) in entries.iter().enumerate() {
            let mut cached = |name: &str| sections.entry(name.to_owned()).or_insert_with(|| lookup(name)).clone();
            let mut part =
                unplaced(entry.get_ref(), length, &mut cached).map_err(|fault| self.in_part(entry, number, fault))?;
            vertices += part.outline.edges.len();
            if vertices > MOST_VERTICES {
                return Err(self.in_part(
                    entry,
                    number,
                    Fault::new(format!("the parts have more than the limit of {MOST_VERTICES} vertices")),
                ));
            }
            let is_taken = |name: &String| names.contains_key(name);
            part.name = match &entry.get_ref().name {
                Some(name) if is_taken(name) => {
                    return Err(self.in_part(entry, number, Fault::new("another part has this name; rename one")));
                }
                Some(name) => name.clone(),
                None if part.section.is_some() && !is_taken(&part.name) => part.name,
                None => format!("{} {}", part.name, number + 1),
            };
            part.line = Some(self.line(entry.span().start));
            names.insert(part.name.clone(), number);
            parts.push(part);
        }
        self.place(entries, &mut parts, &names, length)?;
        let reference = file.reference.as_ref().map(|reference| {
            let name = reference.get_ref();
            let of_part = names.get(name).and_then(|&at| parts[at].substance.clone());
            let used =
                || parts.iter().filter_map(|part| part.substance.clone()).find(|it| it.name.eq_ignore_ascii_case(name));
            let by_modulus = || substance_of(Number(name.parse().ok()?), None).ok();
            let refusal = || {
                self.error(
                    reference.span().start,
                    format!("the reference '{name}' is neither a part with a material nor a material"),
                )
            };
            of_part
                .or_else(used)
                .or_else(|| material(name, length).ok().map(Substance::from))
                .or_else(by_modulus)
                .ok_or_else(refusal)
        });
        Ok(Composite {
            reference: reference.transpose()?,
            file: Some(self.file.to_owned()),
            ..Composite::of(parts, length.into())
        })
    }

    /// Places every part, each after the one that it is on.
    fn place(
        &self,
        entries: &[Spanned<PartEntry>],
        parts: &mut [Part],
        names: &HashMap<String, usize>,
        length: LengthUnit,
    ) -> Result<(), CompositeError> {
        for (number, entry) in entries.iter().enumerate() {
            let Some(on) = &entry.get_ref().on else { continue };
            let nearest = || {
                names
                    .keys()
                    .min_by_key(|name| (strsim::levenshtein(name, on.get_ref()), *name))
                    .cloned()
                    .unwrap_or_default()
            };
            let refusal =
                || Fault::at(on, format!("there is no part named '{}'; did you mean '{}'?", on.get_ref(), nearest()));
            let by_section = || parts.iter().position(|part| part.name.eq_ignore_ascii_case(on.get_ref()));
            let parent = names.get(on.get_ref()).copied().or_else(by_section);
            parts[number].parent = Some(parent.ok_or_else(|| self.in_part(entry, number, refusal()))?);
        }
        let mut is_placed = vec![false; parts.len()];
        for start in 0..parts.len() {
            let unplaced = std::iter::successors(Some(start), |&at| parts[at].parent).take_while(|&at| !is_placed[at]);
            let chain: Vec<usize> = unplaced.take(parts.len() + 1).collect();
            if let Some(&last) = chain.get(parts.len()) {
                let circle = std::iter::successors(parts[last].parent, |&at| parts[at].parent.filter(|_| at != last));
                let circle: Vec<String> =
                    std::iter::once(last).chain(circle).take(12).map(|at| format!("'{}'", parts[at].name)).collect();
                let cause =
                    format!("the placement is circular: {}; place one of them with corner", circle.join(" is on "));
                return Err(self.in_part(&entries[last], last, Fault::new(cause)));
            }
            for at in chain.into_iter().rev() {
                let against = parts[at].parent.map(|parent| parts[parent].outline.bounds());
                place(&mut parts[at], entries[at].get_ref(), against, length)
                    .map_err(|fault| self.in_part(&entries[at], at, fault))?;
                is_placed[at] = true;
            }
        }
        Ok(())
    }
}

fn material(name: &str, length: LengthUnit) -> Result<Material, crate::catalogue::MaterialError> {
    if Material::is_plain_steel(name) { Ok(Material::steel(length == LengthUnit::In)) } else { name.parse() }
}

/// A material known by its E, and by whatever else `base` says. A bare E could be in any of five units.
fn substance_of(Number(amount): Number, base: Option<Substance>) -> Result<Substance, CompositeError> {
    let refusal =
        || CompositeError::Unsuitable(format!("E = {amount} needs a unit; write it like \"200GPa\" or \"29000ksi\""));
    amount.unit().ok_or_else(refusal)?;
    let modulus = amount.resolve_positive(LengthUnit::Mm.unit(Kind::Stress)).map_err(CompositeError::of("E"))?;
    let base = base.unwrap_or_else(|| Substance::named(format!("E = {modulus:.6}")));
    Ok(Substance { modulus: Some(modulus), is_plain_steel: false, ..base })
}

/// The part with its material, mirrored and turned.
fn unplaced(entry: &PartEntry, length: LengthUnit, lookup: Lookup) -> Result<Part, Fault> {
    let named = entry.material.as_ref().map(|name| (name, material(name.get_ref(), length)));
    let mut part = match (&entry.section, &entry.shape) {
        (Some(name), None) => {
            entry.sizes("a catalogue section", &[], &[], length)?;
            let mut section = lookup(name.get_ref()).map_err(|cause| Fault::at(name, cause))?;
            if let Some((_, Ok(material))) = named.as_ref().filter(|(name, _)| {
                !(Material::is_plain_steel(name.get_ref()) && section.material().is_some_and(Material::is_steel))
            }) {
                section = section.with_material(*material);
            }
            Part::of_section(&section).map_err(|cause| Fault::at(name, cause))?
        }
        (None, Some(shape)) => {
            entry.drawn(shape, length)?.sawn_from(named.as_ref().and_then(|(_, it)| it.clone().ok()))
        }
        _ => return Err(Fault::new("it needs either a section or a shape")),
    };
    match (named, &entry.modulus) {
        (Some((name, Err(cause))), None) => {
            return Err(Fault::at(
                name,
                format!("{cause}; with its E given, as in E = \"33GPa\", a material may have any name"),
            ));
        }
        // With its E given, a material may have any name.
        (Some((name, Err(_))), Some(_)) => part.substance = Some(Substance::named(name.get_ref().clone())),
        _ => {}
    }
    if let Some(modulus) = &entry.modulus {
        part.substance =
            Some(substance_of(*modulus.get_ref(), part.substance.take()).map_err(|cause| Fault::at(modulus, cause))?);
    }
    part.is_void = entry.void;
    // A polygon is mirrored and turned about the origin of its own points.
    if let Some(mirror) = &entry.mirror {
        part.apply(match mirror.get_ref().as_str() {
            "horizontal" => Transform::SWAP_LEFT_RIGHT,
            "vertical" => Transform::SWAP_TOP_BOTTOM,
            other => {
                return Err(Fault::at(
                    mirror,
                    format!("'{other}' is no mirroring; use \"horizontal\" (left for right) or \"vertical\""),
                ));
            }
        });
    }
    if let Some(rotate) = &entry.rotate {
        let angle = rotate.get_ref().0.resolve(Unit::DEGREE).map_err(|cause| Fault::at(rotate, cause))?;
        part.apply(Transform::turn(angle.value));
    }
    Ok(part)
}

fn place(
    part: &mut Part,
    entry: &PartEntry,
    against: Option<crate::geometry::Bounds>,
    length: LengthUnit,
) -> Result<(), Fault> {
    let point = |pair: &Spanned<super::file_shape::Pair>, what| {
        Number::point(pair.get_ref().0, length, what).map_err(|cause| Fault::at(pair, cause))
    };
    if against.is_none() && (entry.side.is_some() || entry.align.is_some() || entry.offset.is_some()) {
        return Err(Fault::new("side, align and offset need on = \"another part\""));
    }
    match (&entry.corner, &entry.centroid, against) {
        (None, None, None) if entry.points.is_some() => {}
        (None, None, None) => part.shift(part.outline.bounds().min, Point::default()),
        (Some(corner), None, None) => part.shift(part.outline.bounds().min, point(corner, "corner")?),
        (None, Some(centroid), None) => part.shift(part.outline.moments().centroid, point(centroid, "centroid")?),
        (None, None, Some(other)) => {
            let side: Side = entry
                .side
                .as_ref()
                .map_or(Ok(Side::Top), |side| side.get_ref().parse().map_err(|cause| Fault::at(side, cause)))?;
            let ends = if side.is_flat() { [Side::Left, Side::Right] } else { [Side::Bottom, Side::Top] };
            let align = entry.align.as_ref().map(|align| match align.get_ref().as_str() {
                "centre" | "center" | "middle" => Ok(None),
                "start" => Ok(Some(ends[0])),
                "end" => Ok(Some(ends[1])),
                other => other.parse().ok().filter(|end| ends.contains(end)).map(Some).ok_or_else(|| {
                    Fault::at(align, format!("on the {side}, align is \"{}\", \"centre\" or \"{}\"", ends[0], ends[1]))
                }),
            });
            part.place_against(other, side, align.transpose()?.flatten());
            if let Some(offset) = &entry.offset {
                let along = if side.is_flat() { Point::new(1.0, 0.0) } else { Point::new(0.0, 1.0) };
                let shift = match offset.get_ref() {
                    Offset::Along(distance) => distance.coordinate(length, "offset").map(|distance| along * distance),
                    Offset::Both(pair) => Number::point(pair.0, length, "offset"),
                };
                part.shift(Point::default(), shift.map_err(|cause| Fault::at(offset, cause))?);
            }
        }
        _ => return Err(Fault::new("it is placed twice; keep one of corner, centroid and on")),
    }
    Ok(())
}
