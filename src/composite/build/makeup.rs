//! What a part is made of: its material, and the figures that may be given beside it.

use std::sync::Arc;

use super::composite::Composite;
use super::concrete::Concrete;
use super::origin::PartOrigin;
use super::part::Part;
use super::substance::{Substance, positive};
use crate::catalogue::Material;
use crate::caveat::{Cause, Caveat};
use crate::composite::error::CompositeError;
use crate::units::{Kind, Quantity};

/// What is given for one part. Parts that differ in these are still one material in bending.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct OwnFigures {
    pub shear_modulus: Option<Quantity>,
    pub density: Option<Quantity>,
    pub strength: Option<Quantity>,
}

/// MPa. From the design strength of old mild steel to the strongest plate. A ksi taken for a MPa falls outside, and so
/// does the reverse.
const STEEL_STRENGTHS: std::ops::RangeInclusive<f64> = 120.0..=1400.0;

impl Part {
    /// The same part in this material. A section's published weight stays as published.
    pub fn with_material(self, material: Material) -> Part {
        let Some(section) = self.section().map(|section| section.clone().with_material(material)) else {
            return Part { substance: Some(material.in_thickness(self.sawn_thickness).into()), ..self };
        };
        let substance = section.material().map(Substance::from);
        Part { substance, origin: PartOrigin::Section(Arc::new(section)), ..self }
    }

    /// The same part with this E. It keeps the name and the density of the material that it has so far.
    pub fn with_modulus(mut self, modulus: Quantity) -> Result<Part, CompositeError> {
        self.substance = Some(Substance::with_modulus(self.substance.take(), modulus)?);
        Ok(self)
    }

    /// The same part in concrete, which takes no tension in a plastic moment or a cracked section.
    pub fn with_concrete(self, concrete: Concrete) -> Part {
        self.made_of(Some(concrete.into()))
    }

    /// The same part with the reference material's E over its own, in place of an E.
    pub fn with_modular_ratio(mut self, ratio: f64) -> Result<Part, CompositeError> {
        self.substance = Some(Substance::with_modular_ratio(self.substance.take(), ratio)?);
        Ok(self)
    }

    /// The same part with this G, for torsion.
    pub fn with_shear_modulus(mut self, modulus: Quantity) -> Result<Part, CompositeError> {
        self.own.shear_modulus = Some(positive(modulus, Kind::Stress, "G")?);
        Ok(self)
    }

    /// The same part with this density, which also replaces a section's published weight.
    pub fn with_density(mut self, density: Quantity) -> Result<Part, CompositeError> {
        self.own.density = Some(positive(density, Kind::Density, "the density")?);
        Ok(self)
    }

    /// The same part with this strength. Once every solid has one, there are plastic moments.
    pub fn with_strength(mut self, strength: Quantity) -> Result<Part, CompositeError> {
        self.own.strength = Some(positive(strength, Kind::Stress, "the strength")?);
        Ok(self)
    }

    /// The strength that it was given, or else that of its concrete's grade.
    pub fn strength(&self) -> Option<Quantity> {
        self.own.strength.or_else(|| self.substance.as_ref()?.concrete?.strength())
    }

    pub(crate) fn is_concrete(&self) -> bool {
        self.substance.as_ref().is_some_and(|substance| substance.concrete.is_some())
    }
}

impl Composite {
    /// Gives this strength to each part of steel, or of no stated material, that has none. Fails if there is no steel.
    pub fn with_steel_strength(mut self, strength: Quantity) -> Result<Composite, CompositeError> {
        let strength = positive(strength, Kind::Stress, "the steel's strength")?;
        let is_steel = |part: &&mut Part| {
            !part.is_void && part.substance.as_ref().is_none_or(|it| it.source.is_some_and(Material::is_steel))
        };
        let mut steel = self.parts.iter_mut().filter(is_steel).peekable();
        steel.peek().ok_or(CompositeError::NoSteel)?;
        let mut subjects = Vec::new();
        for part in steel.filter(|part| part.own.strength.is_none()) {
            part.own.strength = Some(strength);
            subjects.push(part.name.clone());
        }
        if subjects.len() > 1 {
            self.caveats.push(Caveat { subjects, cause: Cause::SharedStrength { strength } });
        }
        if !STEEL_STRENGTHS.contains(&strength.base()) {
            self.caveats.push(Caveat::general(Cause::UnlikelySteel { strength }));
        }
        Ok(self)
    }
}
