//! What a beam's loads do to one section.

use super::limit::Criterion;
use super::loaded::{Beam, Loads};
use crate::property::Key;
use crate::units::{Kind, LengthUnit, NEWTONS_PER_MM_OF_KG_PER_M, Quantity, Unit};

/// The greatest effects of a beam's loads, for one section.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Response {
    /// The section's weight as a load; `None` if the beam leaves it out.
    #[serde(skip)]
    pub own_weight: Option<Quantity>,
    /// The uniform load that is always there, apart from that weight.
    #[serde(skip)]
    pub dead_load: Quantity,
    /// The uniform live load.
    #[serde(skip)]
    pub live_load: Quantity,
    /// The sum of those three.
    #[serde(skip)]
    pub uniform_load: Quantity,
    /// The bending moment.
    pub moment: Quantity,
    /// The shear force.
    pub shear: Quantity,
    /// The moment over `Sx`, if the section has that.
    pub stress: Option<Quantity>,
    /// From bending under all loads, if the section has an `EIx`.
    pub deflection: Option<Quantity>,
    /// The same under the live loads.
    pub live_deflection: Option<Quantity>,
    /// One for each of the beam's limits.
    #[serde(skip)]
    pub utilisations: Vec<Utilisation>,
}

/// How much of one limit a section uses.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Utilisation {
    /// What is limited.
    pub criterion: Criterion,
    /// The section's stress or deflection.
    pub value: Quantity,
    /// The most that it may be.
    pub limit: Quantity,
    /// The least `Sx` or `EIx` that keeps a section of this weight within the limit.
    pub least: Quantity,
}

impl Utilisation {
    /// The value over the limit.
    pub fn share(&self) -> f64 {
        self.value.base() / self.limit.base()
    }
}

impl Beam {
    /// `property` gives a section's figures in base units. `None` if it lacks one of [`Beam::keys`].
    pub(crate) fn response(&self, property: impl Fn(Key) -> Option<f64>, length: LengthUnit) -> Option<Response> {
        let own_weight = match self.loading().omits_own_weight {
            true => None,
            false => Some(property(Key::Weight)? * NEWTONS_PER_MM_OF_KG_PER_M),
        };
        let all = Loads { uniform: self.dead + self.live.uniform + own_weight.unwrap_or(0.0), ..self.live };
        let quantity = |base: f64, kind: Kind| Quantity::from_base(base, length.unit(kind));
        // Each effect is a demand over the property that resists it.
        let demand = |criterion| match criterion {
            Criterion::Stress => self.moment(all),
            Criterion::Deflection => self.sag(all),
            Criterion::LiveDeflection => self.sag(self.live),
        };
        let effect = |criterion: Criterion| {
            let kind = if criterion == Criterion::Stress { Kind::Stress } else { Kind::Length };
            Some(quantity(demand(criterion) / property(criterion.key())?, kind))
        };
        let utilisation = |&(criterion, limit): &(Criterion, f64)| {
            let value = effect(criterion)?;
            let least = quantity(demand(criterion) / limit, criterion.key().kind());
            Some(Utilisation { criterion, value, limit: Quantity::from_base(limit, value.unit), least })
        };
        let load_unit = if length == LengthUnit::In { Unit::KIP_PER_FT } else { Unit::KN_PER_M };
        let load = |per_mm: f64| Quantity::from_base(per_mm / NEWTONS_PER_MM_OF_KG_PER_M, load_unit);
        Some(Response {
            own_weight: own_weight.map(load),
            dead_load: load(self.dead),
            live_load: load(self.live.uniform),
            uniform_load: load(all.uniform),
            moment: quantity(self.moment(all), Kind::Moment),
            shear: quantity(self.shear(all), Kind::Force),
            stress: effect(Criterion::Stress),
            deflection: effect(Criterion::Deflection),
            live_deflection: effect(Criterion::LiveDeflection),
            utilisations: self.allowed.iter().map(utilisation).collect::<Option<_>>()?,
        })
    }
}
