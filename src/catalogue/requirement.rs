//! The least that a property may be, and how far a section exceeds that.

use super::filter::{QueryError, SLACK};
use super::material::Material;
use super::section::Section;
use crate::beam::{Criterion, Utilisation};
use crate::caveat::{Cause, Caveat};
use crate::property::Key;
use crate::units::{Amount, Kind, LengthUnit, Quantity};

/// The least that a property may be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Requirement {
    key: Key,
    least: Quantity,
    /// That of the section which it was taken from.
    material: Option<Material>,
    criterion: Option<Criterion>,
}

impl Requirement {
    /// `key` must be at least `least`, which must be positive and of the key's kind.
    pub fn at_least(key: Key, least: Quantity) -> Result<Requirement, QueryError> {
        let checked = Amount::from(least).resolve_positive(key.unit(LengthUnit::Mm));
        checked
            .map(|least| Requirement { key, least, material: None, criterion: None })
            .map_err(|cause| QueryError::Quantity { key, cause })
    }

    /// The same requirement, marked as a figure of `section`, so that meeting it in another material gets a caveat.
    pub fn taken_from(self, section: &Section) -> Requirement {
        Requirement { material: section.material(), ..self }
    }

    /// The property.
    pub fn key(&self) -> Key {
        self.key
    }

    /// Its least value.
    pub fn least(&self) -> Quantity {
        self.least
    }

    /// The limit of a beam that it follows from, if any.
    pub fn criterion(&self) -> Option<Criterion> {
        self.criterion
    }

    /// What JSON and CSV call it: its criterion's name, or else its key.
    pub fn name(&self) -> &'static str {
        self.criterion.map_or(self.key.symbol(), Criterion::name)
    }

    /// Whether the published or the recomputed value meets it.
    pub(super) fn is_met_by_outline(self, section: &Section) -> bool {
        use Key::*;
        let [area, d, b] = [section.base(A), section.base(D), section.width()].map(|it| it.unwrap_or(f64::INFINITY));
        let reach = 0.5 * if matches!(self.key, Iy | Sy | Zy | Ry) { b } else { d };
        // No shape gives more than one with all its area at the two faces. That rules most sections out without
        // computing their outlines.
        let most = match self.key {
            Ix | Iy => area * reach * reach,
            EIx => section.material().and_then(Material::modulus).map_or(0.0, |it| it.base() * area * reach * reach),
            Sx | Sy | Zx | Zy => area * reach,
            Rx | Ry => reach,
            _ => f64::INFINITY,
        };
        let meets = |base: Option<f64>| self.reserve(base).share >= 0.0;
        meets(section.base(self.key)) || (meets(Some(most)) && meets(section.computed().values.get(self.key)))
    }

    /// The reserve of something that provides `base`, in base units.
    pub(crate) fn reserve(self, base: Option<f64>) -> Reserve {
        let share = base.unwrap_or(0.0) / self.least.base() - 1.0;
        Reserve { requirement: self, share: if share.abs() <= SLACK { 0.0 } else { share } }
    }
}

impl From<Utilisation> for Requirement {
    fn from(Utilisation { criterion, least, .. }: Utilisation) -> Requirement {
        Requirement { key: criterion.key(), least, material: None, criterion: Some(criterion) }
    }
}

/// How far a requirement is exceeded.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Reserve {
    /// The requirement.
    pub requirement: Requirement,
    /// Provided over required, less one: 0.05 is 5 % to spare, and a shortfall is negative.
    pub share: f64,
}

impl Reserve {
    /// The smallest of several.
    pub(crate) fn least(reserves: impl Iterator<Item = Reserve>) -> Option<Reserve> {
        reserves.min_by(|a, b| a.share.total_cmp(&b.share))
    }
}

/// A caveat if the requirements or a limit on stress compare a property that means something else in each of two materials.
pub(super) fn mixed_materials(
    materials: impl Iterator<Item = Material>,
    requirements: &[Requirement],
    limits_stress: bool,
) -> Option<Caveat> {
    let depends_on_material = |it: &&Requirement| it.key.modulus_times().is_none() && it.key.kind() != Kind::Length;
    let mut compared = requirements.iter().filter(depends_on_material).peekable();
    if compared.peek().is_none() && !limits_stress {
        return None;
    }
    let class = |material: Material| if material.is_steel() { "steel" } else { material.name() };
    let mut classes = materials.chain(compared.filter_map(|it| it.material)).map(class);
    let first = classes.next()?;
    classes.find(|&other| other != first).map(|other| Caveat::general(Cause::MixedMaterials { first, other }))
}
