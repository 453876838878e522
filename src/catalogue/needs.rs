//! All that a search asks of a section: stated requirements, and those that follow from a beam and its own weight.

use super::material::Material;
use super::requirement::{Requirement, Reserve, mixed_materials};
use super::section::Section;
use crate::beam::{Beam, Response};
use crate::caveat::{Cause, Caveat};
use crate::property::Key;
use crate::units::LengthUnit;

/// Below about this many depths, a uniformly loaded span of rolled steel or timber reaches its strength in shear first.
const LEAST_SLENDERNESS: f64 = 8.0;

#[derive(Clone, Copy)]
pub(crate) struct Needs<'a> {
    pub requirements: &'a [Requirement],
    pub beam: Option<&'a Beam>,
}

impl Needs<'_> {
    /// The properties that a section must have.
    pub fn keys(self) -> impl Iterator<Item = Key> {
        self.requirements.iter().map(Requirement::key).chain(self.beam.into_iter().flat_map(Beam::keys))
    }

    /// The requirements of a section whose figures `property` gives, in base units. Those of the beam are in `length`.
    pub fn of(self, property: impl Fn(Key) -> Option<f64>, length: LengthUnit) -> impl Iterator<Item = Requirement> {
        let response = self.beam.and_then(|beam| beam.response(property, length));
        let of_beam = response.into_iter().flat_map(|it| it.utilisations).map(Requirement::from);
        self.requirements.iter().copied().chain(of_beam)
    }

    /// The one with the least to spare.
    pub fn governing(self, property: impl Fn(Key) -> Option<f64>, length: LengthUnit) -> Option<Reserve> {
        Reserve::least(self.of(&property, length).map(|requirement| requirement.reserve(property(requirement.key()))))
    }

    /// What a reader must know of a search among `materials`, whose answer is `depth` mm deep.
    pub fn caveats(self, materials: impl Iterator<Item = Material>, depth: Option<f64>) -> Vec<Caveat> {
        let limits_stress = self.beam.is_some_and(|beam| beam.limits().stress.is_some());
        let mut caveats = Vec::from_iter(mixed_materials(materials, self.requirements, limits_stress));
        if let Some(beam) = self.beam {
            let is_short = depth.is_some_and(|depth| beam.simple_span() < LEAST_SLENDERNESS * depth);
            caveats.push(Caveat::general(Cause::MechanicsOnly));
            caveats.extend(is_short.then_some(Caveat::general(Cause::ShortSpan)));
        }
        caveats
    }
}

impl Section {
    /// What the loads of `beam` do to it, in its table's units. `None` if it lacks one of [`Beam::keys`].
    pub fn response(&self, beam: &Beam) -> Option<Response> {
        self.response_in(beam, self.units().dimensions)
    }

    /// The same in the system of a base length.
    pub fn response_in(&self, beam: &Beam, length: LengthUnit) -> Option<Response> {
        beam.response(|key| self.base(key), length)
    }
}
