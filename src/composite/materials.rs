//! The materials of a composite section, and their modular ratios.

use super::part::Substance;
use super::{Composite, CompositeError, Part};
use crate::caveat::{Cause, Caveat};

#[derive(Clone, Debug)]
pub(crate) struct Materials {
    /// The different ones; `None` if nothing is known of the only one.
    pub kinds: Vec<Option<Substance>>,
    /// By part: its position in `kinds`.
    pub of_part: Vec<usize>,
    /// By kind: its E over the reference's.
    pub ratios: Vec<f64>,
    pub reference: Option<Substance>,
    pub caveats: Vec<Caveat>,
}

impl Materials {
    pub(super) fn of(composite: &Composite) -> Result<Materials, CompositeError> {
        let solids = || composite.parts.iter().filter(|part| !part.is_void);
        let is_same = |a: &Substance, b: &Substance| {
            (a.is_plain_steel && b.is_plain_steel)
                || (a.name == b.name && a.modulus.map(|it| it.base()) == b.modulus.map(|it| it.base()))
        };
        let (mut kinds, mut caveats) = (Vec::<Substance>::new(), Vec::new());
        let mut position = |substance: &Substance| {
            let found = kinds.iter().position(|kind| is_same(kind, substance));
            if let Some(first) =
                found.map(|at| &kinds[at]).filter(|first| first.modulus != substance.modulus && first.is_plain_steel)
            {
                caveats.extend(first.modulus.map(|modulus| Caveat::general(Cause::SteelsAsOne { modulus })));
            }
            found.unwrap_or_else(|| {
                kinds.push(substance.clone());
                kinds.len() - 1
            })
        };
        let of_part = composite
            .parts
            .iter()
            .map(|part| part.substance.as_ref().filter(|_| !part.is_void).map_or(0, &mut position))
            .collect();
        let reference = composite.reference.clone().or(kinds.first().cloned());
        let is_mixed = kinds.iter().any(|kind| reference.as_ref().is_some_and(|it| !is_same(kind, it)));
        let has_no_modulus = |part: &&Part| part.substance.as_ref().is_none_or(|it| it.modulus.is_none());
        if let Some(part) = solids().find(has_no_modulus).filter(|_| is_mixed) {
            let cause = format!(
                "'{}' has no known E, and the other parts are of another material; give it a material (--material on the command line) or an E",
                part.name
            );
            return Err(composite.located(part, CompositeError::Unsuitable(cause)));
        }
        for part in solids() {
            let causes: Vec<Cause> = match &part.substance {
                Some(substance) => substance.causes().collect(),
                None => kinds
                    .first()
                    .map(|only| Cause::MaterialTakenAs { material: only.name.clone() })
                    .into_iter()
                    .collect(),
            };
            caveats.extend(causes.into_iter().map(|cause| Caveat::about(&part.name, cause)));
        }
        let modulus = |substance: Option<&Substance>| substance.and_then(|it| it.modulus).map(|it| it.base());
        if is_mixed && modulus(reference.as_ref()).is_none() {
            return Err(CompositeError::Unsuitable("the reference material has no known E; name another".to_owned()));
        }
        let ratio = |kind: &Option<Substance>| {
            modulus(kind.as_ref())
                .zip(modulus(reference.as_ref()))
                .filter(|_| is_mixed)
                .map_or(1.0, |(own, base)| own / base)
        };
        let kinds: Vec<Option<Substance>> =
            if kinds.is_empty() { vec![None] } else { kinds.into_iter().map(Some).collect() };
        Ok(Materials { ratios: kinds.iter().map(ratio).collect(), kinds, of_part, reference, caveats })
    }

    pub fn ratio(&self, part: usize) -> f64 {
        self.ratios[self.of_part[part]]
    }

    /// Whether any part counts for more or less than its own area.
    pub fn is_transformed(&self) -> bool {
        self.ratios.iter().any(|ratio| (ratio - 1.0).abs() > 1e-12)
    }

    pub fn name(&self, kind: usize) -> &str {
        self.kinds[kind].as_ref().map_or("unstated", |substance| &substance.name)
    }
}
