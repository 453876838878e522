//! One part of a composite section, and what it is made of.

use std::sync::Arc;

use super::CompositeError;
use crate::catalogue::{Material, Section};
use crate::caveat::Cause;
use crate::geometry::{Moments, Outline, Point, Transform};
use crate::property::Key;
use crate::shapes::Shape;
use crate::units::{Amount, Quantity, Unit};

/// A material, as far as it is known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Substance {
    pub name: String,
    pub modulus: Option<Quantity>,
    /// kg/m3.
    pub density: Option<f64>,
    /// Whether it is a standard's steel with that standard's E.
    pub is_plain_steel: bool,
    /// The built-in material that its density, and perhaps its E, come from.
    pub source: Option<Material>,
}

impl Substance {
    /// A material of which only the name is known.
    pub fn named(name: String) -> Substance {
        Substance { name, modulus: None, density: None, is_plain_steel: false, source: None }
    }

    /// What the user may not expect of the built-in material that it comes from.
    pub fn causes(&self) -> impl Iterator<Item = Cause> {
        let keeps_modulus = |source: &Material| source.modulus() == self.modulus;
        let by_size = self.source.filter(keeps_modulus).and_then(Material::size_cause);
        by_size.into_iter().chain(self.source.and_then(Material::name_cause))
    }
}

impl From<Material> for Substance {
    fn from(material: Material) -> Substance {
        let name = if material.is_steel() { "steel" } else { material.name() }.to_owned();
        Substance {
            name,
            modulus: material.modulus(),
            density: material.density().map(Quantity::base),
            is_plain_steel: material.is_steel(),
            source: Some(material),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub name: String,
    /// What it is, and where its figures come from.
    pub description: String,
    pub outline: Outline,
    pub is_void: bool,
    pub substance: Option<Substance>,
    pub section: Option<Arc<Section>>,
    /// The root radius that the outline of a catalogue section has, in mm.
    pub root_radius: Option<f64>,
    /// From the upright position to the present one.
    transform: Transform,
    /// The part that it is placed against.
    pub parent: Option<usize>,
    /// Its line in a file.
    pub line: Option<usize>,
}

/// From a micrometre to ten kilometres; beyond these a size is a mistake, and sums lose their digits.
const SIZES: std::ops::RangeInclusive<f64> = 1e-3..=1e7;

/// A part that fills this share of its bounding box is one piece of wood. A round log fills 0.785.
const BLOCK_SHARE: f64 = 0.75;

/// A positive length in mm.
pub(super) fn size(amount: Amount, bare: Unit, what: &str) -> Result<f64, CompositeError> {
    let size = amount.resolve_positive(bare).map_err(CompositeError::of(what))?;
    let refusal = || CompositeError::Unsuitable(format!("{what}: {size} is outside the limits of 0.001 mm to 10 km"));
    Some(size.base()).filter(|size| SIZES.contains(size)).ok_or_else(refusal)
}

impl Part {
    pub fn new(name: String, description: String, outline: Outline) -> Part {
        let (substance, section, parent, line) = Default::default();
        Part {
            name,
            description,
            outline,
            is_void: false,
            substance,
            section,
            root_radius: None,
            transform: Transform::IDENTITY,
            parent,
            line,
        }
    }

    pub fn of_section(section: &Section) -> Result<Part, CompositeError> {
        let refuse = |cause: String| CompositeError::NoOutline { section: section.qualified_name(), cause };
        let profile =
            section.computed().profile.ok_or_else(|| refuse("its table lacks a dimension or the shape".to_owned()))?;
        let profile = profile.map_err(|cause| refuse(cause.to_string()))?;
        let outline = profile.outline().map_err(|cause| refuse(cause.to_string()))?;
        let description = format!("{} ({}, line {})", section.qualified_name(), section.file(), section.line());
        let substance = section.material().map(Substance::from);
        Ok(Part {
            substance,
            section: Some(Arc::new(section.clone())),
            root_radius: Some(profile.sizes[Key::R]).filter(|_| profile.shape != Shape::Box),
            ..Part::new(section.name().to_owned(), description, outline)
        })
    }

    pub fn made_of(self, substance: Option<Substance>) -> Part {
        Part { substance, ..self }
    }

    /// A drawn part in a built-in material, graded by its thickness if it is a solid block.
    pub fn sawn_from(self, material: Option<Material>) -> Part {
        let bounds = self.outline.bounds();
        let is_block = self.outline.moments().area > BLOCK_SHARE * bounds.width() * bounds.height();
        let thickness = if is_block { bounds.width().min(bounds.height()) } else { 0.0 };
        self.made_of(material.map(|material| material.in_thickness(thickness).into()))
    }

    /// A catalogue section in the same place, with another root radius.
    pub fn with_root_radius(&self, radius: f64) -> Option<Part> {
        let profile = self.section.as_ref()?.computed().profile?.ok()?;
        let outline = profile.with(Key::R, radius).outline().ok()?.moved(self.transform);
        Some(Part { outline, root_radius: Some(radius), ..self.clone() })
    }

    pub fn apply(&mut self, transform: Transform) {
        (self.outline, self.transform) = (self.outline.moved(transform), self.transform.then(transform));
    }

    /// Shifts it so that `from` comes to lie at `to`.
    pub fn shift(&mut self, from: Point, to: Point) {
        self.apply(Transform::shift(to - from));
    }

    /// Its moments as its table gives them, completed from the outline. `None` if the table gives none.
    pub fn published_moments(&self) -> Option<Moments> {
        let section = self.section.as_ref()?;
        let (published, computed) = (section.published(), &section.computed().values);
        [Key::A, Key::Ix, Key::Iy].iter().any(|&key| published.has(key)).then_some(())?;
        let get = |key| published.get(key).or(computed.get(key));
        let from_top = || Some(get(Key::D)? - published.get(Key::CyTop)?);
        let centroid = Point::new(get(Key::Cx)?, published.get(Key::Cy).or_else(from_top).or(computed.get(Key::Cy))?);
        let (ix, iy, outline_product) = (get(Key::Ix)?, get(Key::Iy)?, computed.get(Key::Ixy)?);
        // Ixy² = (Ix - I2)(Iy - I2), which keeps an angle's published minor moment.
        let from_minor = published
            .get(Key::I2)
            .filter(|&minor| outline_product != 0.0 && minor < ix.min(iy))
            .map(|minor| ((ix - minor) * (iy - minor)).sqrt());
        let scaled = outline_product * (ix * iy / (computed.get(Key::Ix)? * computed.get(Key::Iy)?)).sqrt();
        Some(
            Moments {
                area: get(Key::A)?,
                centroid,
                ix,
                iy,
                ixy: from_minor.unwrap_or(scaled).copysign(outline_product),
            }
            .moved(self.transform),
        )
    }
}
