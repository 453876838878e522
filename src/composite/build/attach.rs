//! Plates and catalogue sections added to the outside of a base section.

use std::str::FromStr;
use std::sync::Arc;

use super::composite::Composite;
use super::length::size;
use super::origin::PartOrigin;
use super::part::Part;
use super::placement::{Align, meeting_points};
use crate::catalogue::{Material, Section};
use crate::caveat::{Cause, Caveat};
use crate::composite::error::CompositeError;
use crate::composite::side::Side;
use crate::geometry::{Bounds, Outline, Point, Transform};
use crate::property::Key;
use crate::shapes::{Profile, Shape};
use crate::units::{Amount, LengthUnit, Quantity};

/// What drawings write before a plate's sizes, the longest first. Offices differ on which size then comes first.
const PLATE_WORDS: [&str; 7] = ["plate", "flat", "plt", "flt", "pl", "fl", "fb"];
/// A plate this many times the size of its section is probably in the wrong unit: mm read as inches give 25.
const OUTSIZE: f64 = 10.0;

/// A flat plate, written `9x3/4` or `200x12mm@bottom`. Its width runs along the side that it is on. After `PL` or `FL`,
/// as on drawings, the smaller size is the thickness: `PL3/4x9`, `PL200x10`.
#[derive(Clone, Copy, Debug)]
pub struct Plate {
    width: Amount,
    thickness: Amount,
    /// Whether the two sizes may be in either order.
    is_thinner_than_wide: bool,
    side: Side,
    material: Option<Material>,
}

impl Plate {
    /// A steel plate.
    pub fn new(width: impl Into<Amount>, thickness: impl Into<Amount>, side: Side) -> Plate {
        Plate { width: width.into(), thickness: thickness.into(), is_thinner_than_wide: false, side, material: None }
    }

    /// The same plate in another material.
    pub fn with_material(self, material: Material) -> Plate {
        Plate { material: Some(material), ..self }
    }
}

impl FromStr for Plate {
    type Err = CompositeError;

    fn from_str(text: &str) -> Result<Plate, CompositeError> {
        let (sizes, side) = text.split_once('@').unwrap_or((text, "top"));
        let sizes = sizes.trim().to_lowercase();
        let after_word = PLATE_WORDS.iter().find_map(|word| sizes.strip_prefix(word));
        let sizes = after_word.unwrap_or(&sizes).split_once(['x', '×', '*']);
        let sizes = sizes.filter(|(width, thickness)| !width.trim().is_empty() && !thickness.trim().is_empty());
        let (width, thickness) = sizes.ok_or_else(|| CompositeError::NotAPlate { text: text.to_owned() })?;
        let width: Amount = width.parse().map_err(CompositeError::of("the plate's width"))?;
        let thickness: Amount = thickness.parse().map_err(CompositeError::of("the plate's thickness"))?;
        // In `200x12mm` the unit is that of both sizes.
        let width = thickness.unit().and_then(|unit| width.resolve(unit).ok()).map_or(width, Amount::from);
        Ok(Plate { is_thinner_than_wide: after_word.is_some(), ..Plate::new(width, thickness, side.parse()?) })
    }
}

/// Where a catalogue section is added.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Position {
    /// A channel laid over the top, flanges down.
    Cap,
    /// Upright against a side. On the left it is mirrored, so that a channel or an angle has its back to the base.
    Against(Side),
}

impl FromStr for Position {
    type Err = CompositeError;

    fn from_str(text: &str) -> Result<Position, CompositeError> {
        let refusal =
            |_| CompositeError::NotAPosition { text: text.to_owned(), allowed: "cap, top, bottom, left or right" };
        if text.trim().eq_ignore_ascii_case("cap") {
            Ok(Position::Cap)
        } else {
            text.parse().map(Position::Against).map_err(refusal)
        }
    }
}

impl Composite {
    /// A base section, with the lower-left corner of its bounding box at the origin.
    pub fn new(base: &Section) -> Result<Composite, CompositeError> {
        Ok(Composite::of(vec![Part::of_section(base)?], base.units()))
    }

    /// Adds a plate, centred on the base and outside whatever is already on that side.
    pub fn with_plate(mut self, plate: Plate) -> Result<Composite, CompositeError> {
        let unit = Key::B.unit(self.units);
        let (width, thickness) =
            (size(plate.width, unit, "the plate's width")?, size(plate.thickness, unit, "the plate's thickness")?);
        let (width, thickness) =
            if plate.is_thinner_than_wide && thickness > width { (thickness, width) } else { (width, thickness) };
        let is_outsize = width.max(thickness) > OUTSIZE * self.parts[0].outline.bounds().size();
        let outline = if plate.side.is_flat() {
            Outline::rectangle(width, thickness)
        } else {
            Outline::rectangle(thickness, width)
        };
        let [width, thickness] = [width, thickness].map(|size| Quantity::from_base(size, unit));
        let name = self.unused_name(&format!("{} plate", plate.side));
        let part = Part::new(name, PartOrigin::Plate { width, thickness }, outline);
        if is_outsize {
            self.caveats.push(Caveat::about(&part.name, Cause::OutsizePlate { width, thickness }));
        } else if thickness.value > width.value {
            self.caveats.push(Caveat::about(&part.name, Cause::ThickPlate { width, thickness }));
        }
        let own_steel = self.sections().filter_map(Section::material).find(|material| material.is_steel());
        let steel = own_steel.unwrap_or(Material::steel(self.units.dimensions == LengthUnit::In));
        // On a base of no known material, a plate is taken to be of the same.
        let material = plate.material.or(self.parts[0].substance.as_ref().map(|_| steel));
        self.stack(material.into_iter().fold(part, Part::with_material), plate.side, 0.0);
        Ok(self)
    }

    /// Adds a catalogue section, centred on the base and outside whatever is already on that side.
    pub fn with_section(mut self, section: &Section, position: Position) -> Result<Composite, CompositeError> {
        let mut part = Part::of_section(section)?;
        match position {
            Position::Cap => {
                let refusal = || CompositeError::NotAChannel { section: section.name().to_owned() };
                let web =
                    section.base(Key::Tw).filter(|_| section.shape() == Some(Shape::Channel)).ok_or_else(refusal)?;
                part.apply(Transform::turn(-90.0));
                let flanges = part.outline.bounds().height() - web;
                self.stack(part, Side::Top, flanges);
                self.seat_cap()?;
            }
            Position::Against(side) => {
                part.apply(if side == Side::Left { Transform::SWAP_LEFT_RIGHT } else { Transform::IDENTITY });
                self.stack(part, side, 0.0);
            }
        }
        Ok(self)
    }

    /// Those of `channels` that would fit as a cap, lightest first.
    pub fn caps_that_fit<'a>(&self, channels: &'a [Section]) -> Vec<&'a Section> {
        let fits = |channel: &&Section| self.clone().with_section(channel, Position::Cap).is_ok();
        let weight = |channel: &Section| channel.base(Key::Weight).unwrap_or(f64::INFINITY);
        let mut caps: Vec<&Section> = channels.iter().filter(fits).collect();
        caps.sort_by(|a, b| weight(a).total_cmp(&weight(b)));
        caps
    }

    /// A flitch beam: a plate between two of `timber`, or between each two plies of a size like `3-2x10`.
    pub fn flitch(timber: &Section, plate: Plate, units: Option<LengthUnit>) -> Result<Composite, CompositeError> {
        let mut composite = Composite::new(timber)?;
        composite.units = units.map_or(composite.units, Into::into);
        if timber.shape() != Some(Shape::Rectangle) {
            return Err(CompositeError::NotTimber { section: timber.name().to_owned() });
        }
        let plies = timber.ply_count();
        if let Some(count) = plies {
            let (whole, bounds) = (&composite.parts[0], composite.parts[0].outline.bounds());
            let one = |it: Profile| it.with(Key::B, bounds.width() / f64::from(count)).with(Key::Plies, 1.0).outline();
            let outline = timber.computed().profile.and_then(|profile| profile.and_then(one).ok());
            let outline = outline.ok_or_else(|| CompositeError::NotTimber { section: timber.name().to_owned() })?;
            let single_name = whole.name.split_once(['-', '/', ')']).filter(|_| timber.counts_plies_in_name());
            let name = single_name.map_or("ply", |(_, single)| single).trim().to_owned();
            let ply = Part::new(name, PartOrigin::Ply(Arc::new(timber.clone())), outline);
            let ply = ply.made_of(whole.substance.clone());
            composite.bare = Some(std::mem::replace(&mut composite.parts[0], ply));
        }
        let ply = composite.parts[0].clone();
        for _ in 1..plies.unwrap_or(2) {
            composite = composite.with_plate(Plate { side: Side::Right, ..plate })?;
            let last = composite.parts.len() - 1;
            composite.parts[last].name = composite.unused_name("flitch plate");
            composite.stack(ply.clone(), Side::Right, 0.0);
        }
        Ok(composite)
    }

    fn unused_name(&self, name: &str) -> String {
        let mut names = std::iter::once(name.to_owned()).chain((2..).map(|number| format!("{name} ({number})")));
        names.find(|name| self.parts.iter().all(|part| part.name != *name)).unwrap_or_default()
    }

    /// `overhang` is how far the part reaches back past the face that it sits on.
    fn stack(&mut self, mut part: Part, side: Side, overhang: f64) {
        let below = self.stacks[side as usize].unwrap_or(0);
        let (base, outer) = (self.parts[0].outline.bounds(), side.of(self.parts[below].outline.bounds()));
        let face = if side.is_flat() {
            Point::new(base.centre().x, outer.y - overhang)
        } else {
            Point::new(outer.x, base.centre().y)
        };
        part.settle(meeting_points(part.outline.bounds(), Bounds::around([face]), side, Align::Centre));
        part.support = Some(below);
        part.name = self.unused_name(&part.name);
        self.stacks[side as usize] = Some(self.parts.len());
        self.parts.push(part);
    }
}
