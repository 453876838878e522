//! A span with its loads and limits, checked once.

use super::error::BeamError;
use super::limit::{BeamLimits, Criterion, DeflectionLimit};
use super::support::{Factors, Support};
use crate::property::Key;
use crate::units::{Amount, Kind, LengthUnit, NEWTONS_PER_MM_OF_KG_PER_M, Quantity};

/// What a beam carries. A uniform load is a force or mass per length, or a pressure over the `spacing`.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Loading {
    /// Uniform loads that are always there, apart from the beam's own weight.
    pub dead: Vec<Quantity>,
    /// Uniform live loads.
    pub live: Vec<Quantity>,
    /// A live load at midspan, or at a cantilever's tip.
    pub point: Option<Quantity>,
    /// The width of floor that the beam carries.
    pub spacing: Option<Quantity>,
    /// Whether the beam's own weight is left out, as when `dead` allows for it.
    pub omits_own_weight: bool,
}

/// A span with its loads and limits, for which a section is wanted. It is taken as laterally restrained.
///
/// ```
/// use sectio::{Beam, BeamLimits, Loading, Quantity, Scope, Store, Support, lightest_beam};
///
/// let (mut loading, mut limits) = (Loading::default(), BeamLimits::default());
/// loading.dead.push(Quantity::new(2.0, "kip/ft".parse()?));
/// limits.stress = Some(Quantity::new(24.0, "ksi".parse()?));
/// limits.deflection = Some("L/360".parse()?);
/// let beam = Beam::new(Quantity::new(32.0, "ft".parse()?), Support::Simple, loading, limits)?;
///
/// let shapes = Store::in_memory()?.sections(&Scope::default().with_family("W"))?;
/// let best = lightest_beam(&shapes, &beam, &[], &[]).candidates[0].section;
/// assert_eq!(best.name(), "W24X68");
/// assert_eq!(best.response(&beam).unwrap().moment.to_string(), "264.7 kip-ft");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
pub struct Beam {
    span: Quantity,
    support: Support,
    loading: Loading,
    limits: BeamLimits,
    /// N/mm.
    #[serde(skip)]
    pub(super) dead: f64,
    #[serde(skip)]
    pub(super) live: Loads,
    /// In MPa and mm.
    #[serde(skip)]
    pub(super) allowed: Vec<(Criterion, f64)>,
}

/// In N/mm and N.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Loads {
    pub uniform: f64,
    pub point: f64,
}

impl Beam {
    /// Checks that each quantity is of the right kind and sign.
    pub fn new(span: Quantity, support: Support, loading: Loading, limits: BeamLimits) -> Result<Beam, BeamError> {
        let length = positive(span, Kind::Length, "the span")?;
        let point = loading.point.map(point_load).transpose()?.unwrap_or(0.0);
        let live = Loads { uniform: uniform_load(&loading.live, loading.spacing)?, point };
        let dead = uniform_load(&loading.dead, loading.spacing)?;
        let has_pressure = loading.dead.iter().chain(&loading.live).any(|load| load.unit.kind() == Kind::Stress);
        if let Some(spacing) = loading.spacing.filter(|_| !has_pressure) {
            return Err(BeamError::IdleSpacing { spacing });
        }
        let has_live_load = live.uniform > 0.0 || live.point > 0.0;
        if !has_live_load && limits.live_deflection.is_some() {
            return Err(BeamError::NoLiveLoad);
        }
        if !has_live_load && dead == 0.0 && loading.omits_own_weight {
            return Err(BeamError::NoLoad);
        }
        let beam = Beam { span, support, loading, limits, dead, live, allowed: allowed(limits, length)? };
        beam.is_calculable().then_some(beam).ok_or(BeamError::OutOfRange)
    }

    /// Between the supports, or from a cantilever's root to its tip.
    pub fn span(&self) -> Quantity {
        self.span
    }

    /// How it is held.
    pub fn support(&self) -> Support {
        self.support
    }

    /// What it carries.
    pub fn loading(&self) -> &Loading {
        &self.loading
    }

    /// What it must not exceed.
    pub fn limits(&self) -> BeamLimits {
        self.limits
    }

    /// The properties without which a section cannot be judged.
    pub fn keys(&self) -> Vec<Key> {
        let weight = (!self.loading.omits_own_weight).then_some(Key::Weight);
        let mut keys: Vec<Key> = weight.into_iter().chain(self.allowed.iter().map(|(it, _)| it.key())).collect();
        keys.dedup();
        keys
    }

    /// The span of the simple beam that has the same moment and shear under a uniform load, in mm.
    pub(crate) fn simple_span(&self) -> f64 {
        self.span.base() * if self.support == Support::Cantilever { 2.0 } else { 1.0 }
    }

    /// N.
    pub(super) fn shear(&self, loads: Loads) -> f64 {
        self.effect(self.support.shear(), loads)
    }

    /// N mm.
    pub(super) fn moment(&self, loads: Loads) -> f64 {
        self.effect(self.support.moment(), loads) * self.span.base()
    }

    /// The deflection times EI, in N mm3.
    pub(super) fn sag(&self, loads: Loads) -> f64 {
        self.effect(self.support.deflection(), loads) * self.span.base().powi(3)
    }

    fn effect(&self, factors: Factors, loads: Loads) -> f64 {
        factors.uniform * loads.uniform * self.span.base() + factors.point * loads.point
    }

    /// Whether what each limit asks of a section is an ordinary floating-point number.
    fn is_calculable(&self) -> bool {
        let own_weight = if self.loading.omits_own_weight { 0.0 } else { 1.0 };
        let all = Loads { uniform: self.dead + self.live.uniform + own_weight, ..self.live };
        let limits = self.allowed.iter().map(|&(_, limit)| limit).chain([1.0]);
        limits.flat_map(|limit| [self.moment(all) / limit, self.sag(all) / limit]).all(f64::is_normal)
    }
}

fn positive(quantity: Quantity, kind: Kind, what: &'static str) -> Result<f64, BeamError> {
    let checked = Amount::from(quantity).resolve_positive(LengthUnit::Mm.unit(kind));
    checked.map(Quantity::base).map_err(|cause| BeamError::Quantity { what, cause })
}

fn downwards(load: Quantity) -> Result<f64, BeamError> {
    if load.value >= 0.0 { Ok(load.base()) } else { Err(BeamError::NegativeLoad { load }) }
}

fn point_load(load: Quantity) -> Result<f64, BeamError> {
    load.to(LengthUnit::Mm.unit(Kind::Force)).map_err(|cause| BeamError::Quantity { what: "the point load", cause })?;
    downwards(load)
}

/// Their sum in N/mm.
fn uniform_load(loads: &[Quantity], spacing: Option<Quantity>) -> Result<f64, BeamError> {
    let per_length = |&load: &Quantity| {
        let factor = match (load.unit.kind(), spacing) {
            (Kind::Flow, _) => 1.0,
            (Kind::Weight, _) => NEWTONS_PER_MM_OF_KG_PER_M,
            (Kind::Stress, Some(spacing)) => positive(spacing, Kind::Length, "the spacing")?,
            (Kind::Stress, None) => return Err(BeamError::NeedsSpacing { load }),
            _ => return Err(BeamError::NotAUniformLoad { load }),
        };
        Ok(factor * downwards(load)?)
    };
    loads.iter().try_fold(0.0, |sum, load| Ok(sum + per_length(load)?))
}

fn allowed(limits: BeamLimits, span: f64) -> Result<Vec<(Criterion, f64)>, BeamError> {
    let mut allowed = Vec::new();
    if let Some(stress) = limits.stress {
        allowed.push((Criterion::Stress, positive(stress, Kind::Stress, "the allowable stress")?));
    }
    let deflections = [(Criterion::Deflection, limits.deflection), (Criterion::LiveDeflection, limits.live_deflection)];
    for (criterion, limit) in deflections {
        let length = match limit {
            None => continue,
            Some(DeflectionLimit::Length(length)) => length,
            Some(DeflectionLimit::SpanOver(divisor)) => {
                Quantity::new(span / divisor, LengthUnit::Mm.unit(Kind::Length))
            }
        };
        allowed.push((criterion, positive(length, Kind::Length, "the deflection limit")?));
    }
    Ok(allowed)
}
