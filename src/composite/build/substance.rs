//! What a part is made of.

use crate::catalogue::Material;
use crate::caveat::Cause;
use crate::composite::error::CompositeError;
use crate::units::{Amount, Kind, LengthUnit, Quantity};

/// A material, as far as it is known.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Substance {
    pub name: String,
    /// False if it is known only by its E, which `name` then spells out.
    pub is_named: bool,
    pub modulus: Option<Quantity>,
    /// kg/m3.
    pub density: Option<f64>,
    /// Whether it is a standard's steel with that standard's E.
    pub is_plain_steel: bool,
    /// The material that its density, and perhaps its E, come from.
    pub source: Option<Material>,
}

impl Substance {
    /// A material of which only the name is known.
    pub fn named(name: String) -> Substance {
        Substance { name, is_named: true, modulus: None, density: None, is_plain_steel: false, source: None }
    }

    /// A material with this E, and otherwise like `base`.
    pub fn with_modulus(base: Option<Substance>, modulus: Quantity) -> Result<Substance, CompositeError> {
        CompositeError::unless_finite(modulus.value, "E")?;
        let checked = Amount::from(modulus).resolve_positive(LengthUnit::Mm.unit(Kind::Stress));
        let modulus = checked.map_err(CompositeError::of("E"))?;
        let unnamed = || Substance { is_named: false, ..Substance::named(format!("E = {modulus:.6}")) };
        Ok(Substance { modulus: Some(modulus), is_plain_steel: false, ..base.unwrap_or_else(unnamed) })
    }

    /// Its E, unless its name spells that out already.
    pub fn modulus_beside_name(&self) -> Option<Quantity> {
        self.modulus.filter(|_| self.is_named)
    }

    /// Whether the two count as one material. The steels of all standards do, although their E differs a little.
    pub fn is_same(&self, other: &Substance) -> bool {
        let own_density = |it: &Substance| it.density.filter(|_| it.source.is_some_and(Material::is_own));
        (self.is_plain_steel && other.is_plain_steel)
            || (self.name == other.name
                && self.modulus.map(Quantity::base) == other.modulus.map(Quantity::base)
                && own_density(self) == own_density(other))
    }

    /// The caveats of the built-in material that it comes from.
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
            is_named: true,
            modulus: material.modulus(),
            density: material.density().map(Quantity::base),
            is_plain_steel: material.is_steel(),
            source: Some(material),
        }
    }
}
