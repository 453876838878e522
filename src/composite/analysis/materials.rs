//! The materials of a composite section, and their modular ratios.

use std::collections::HashMap;

use crate::caveat::{Cause, Caveat, with_modulus};
use crate::composite::build::{Composite, Part, Substance};
use crate::composite::error::CompositeError;
use crate::units::Quantity;

/// Modular ratios closer to 1 than this differ from it only by a change of unit.
const SAME_RATIO: f64 = 1e-12;

/// One of the materials of an [`Analysis`](crate::Analysis).
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct AnalysedMaterial<'a> {
    /// What stresses and cuts call it: its name, or else its E, or else `unstated`. A name that two of them share is
    /// followed by the E.
    pub label: &'a str,
    /// Its name, if it has one.
    pub name: Option<&'a str>,
    /// Its E, if that is known.
    pub modulus: Option<Quantity>,
    /// Its E over that of the reference material.
    pub modular_ratio: f64,
}

impl AnalysedMaterial<'_> {
    /// Whether a part gives its name or its E. If none does, the whole section is of one unstated material.
    pub fn is_stated(&self) -> bool {
        self.name.is_some() || self.modulus.is_some()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Materials {
    /// The different ones. If no part states one, there is a single `None`.
    pub kinds: Vec<Option<Substance>>,
    /// By part: its position in `kinds`. A void, or a part that states no material, has the first.
    pub of_part: Vec<usize>,
    /// By kind: its E over the reference's.
    pub ratios: Vec<f64>,
    /// By kind: see [`AnalysedMaterial::label`].
    labels: Vec<String>,
    pub reference: Option<Substance>,
    pub caveats: Vec<Caveat>,
}

impl Materials {
    pub fn of(composite: &Composite) -> Result<Materials, CompositeError> {
        let (mut kinds, mut caveats) = (Vec::new(), Vec::new());
        let stated = composite.parts.iter().map(|part| part.substance.as_ref().filter(|_| !part.is_void));
        let of_part =
            stated.map(|it| it.map_or(0, |substance| register(substance, &mut kinds, &mut caveats))).collect();
        let reference = composite.reference.clone().or(kinds.first().cloned());
        let ratios = match &reference {
            Some(reference) if kinds.iter().any(|kind| !kind.is_same(reference)) => {
                modular_ratios(composite, &kinds, reference)?
            }
            _ => vec![1.0; kinds.len().max(1)],
        };
        for part in composite.parts.iter().filter(|part| !part.is_void) {
            caveats.extend(causes(part, kinds.first()).into_iter().map(|cause| Caveat::about(&part.name, cause)));
        }
        let labels = labels(&kinds);
        let kinds = if kinds.is_empty() { vec![None] } else { kinds.into_iter().map(Some).collect() };
        Ok(Materials { kinds, of_part, ratios, labels, reference, caveats })
    }

    pub fn ratio(&self, part: usize) -> f64 {
        self.ratios[self.of_part[part]]
    }

    /// kg/m3.
    pub fn density(&self, part: usize) -> Option<f64> {
        self.kinds[self.of_part[part]].as_ref()?.density
    }

    /// Whether any part counts for more or less than its own area.
    pub fn is_transformed(&self) -> bool {
        self.ratios.iter().any(|ratio| (ratio - 1.0).abs() > SAME_RATIO)
    }

    /// The material that the section is transformed to, if its parts differ in stiffness.
    pub fn transformed_to(&self) -> Option<&Substance> {
        self.reference.as_ref().filter(|_| self.is_transformed())
    }

    pub fn label(&self, kind: usize) -> &str {
        self.labels.get(kind).map_or("unstated", String::as_str)
    }

    pub fn described(&self, kind: usize) -> AnalysedMaterial<'_> {
        let substance = self.kinds[kind].as_ref();
        AnalysedMaterial {
            label: self.label(kind),
            name: substance.filter(|it| it.is_named).map(|it| it.name.as_str()),
            modulus: substance.and_then(|it| it.modulus),
            modular_ratio: self.ratios[kind],
        }
    }
}

/// One species is two materials in a section that has both timbers and dimension lumber.
fn labels(kinds: &[Substance]) -> Vec<String> {
    let mut uses = HashMap::<&str, usize>::new();
    for kind in kinds {
        *uses.entry(&kind.name).or_default() += 1;
    }
    let label =
        |kind: &Substance| with_modulus(&kind.name, kind.modulus_beside_name().filter(|_| uses[&*kind.name] > 1));
    kinds.iter().map(label).collect()
}

/// The position of a material among `kinds`, to which it is added if it is new.
fn register(substance: &Substance, kinds: &mut Vec<Substance>, caveats: &mut Vec<Caveat>) -> usize {
    let Some(at) = kinds.iter().position(|kind| kind.is_same(substance)) else {
        kinds.push(substance.clone());
        return kinds.len() - 1;
    };
    if kinds[at].is_plain_steel && kinds[at].modulus != substance.modulus {
        caveats.extend(kinds[at].modulus.map(|modulus| Caveat::general(Cause::SteelsAsOne { modulus })));
    }
    at
}

/// For a section of several materials, in which every solid needs an E.
fn modular_ratios(
    composite: &Composite,
    kinds: &[Substance],
    reference: &Substance,
) -> Result<Vec<f64>, CompositeError> {
    let lacks_modulus = |part: &&Part| !part.is_void && part.substance.as_ref().is_none_or(|it| it.modulus.is_none());
    if let Some(part) = composite.parts.iter().find(lacks_modulus) {
        let (name, place) = (part.name.clone(), composite.place_of(part));
        let source = part.substance.as_ref().and_then(|it| it.source);
        return Err(match source.filter(|material| material.lacks_timbers_modulus()) {
            Some(material) => CompositeError::NoTimbersModulus { part: name, material: material.name(), place },
            None => CompositeError::NoModulus { part: name, place },
        });
    }
    let reference = reference.modulus.ok_or(CompositeError::NoReferenceModulus)?.base();
    Ok(kinds.iter().map(|kind| kind.modulus.map_or(1.0, |own| own.base() / reference)).collect())
}

/// What the user should know of a solid's material. One that states none is taken to be of the `first`.
fn causes(part: &Part, first: Option<&Substance>) -> Vec<Cause> {
    match (&part.substance, first) {
        (Some(own), _) => own.causes().collect(),
        (None, Some(first)) => vec![Cause::MaterialTakenAs { material: first.name.clone() }],
        (None, None) => Vec::new(),
    }
}
