//! What is left of the solid parts once the voids have cut them.

use super::{Composite, CompositeError, Part};
use crate::geometry::{BoxIndex, Moments, Region, common_part, subtract};
use crate::property::Key;
use crate::units::Quantity;

/// Areas smaller than this share of a part are the noise of parts that touch.
const SLIVER: f64 = 1e-8;

/// What one void takes out of one solid.
pub(super) struct Removal {
    pub solid: usize,
    pub moments: Moments,
}

pub(super) struct Net {
    /// By part: what is left of a solid, and nothing for a void.
    pub regions: Vec<Region>,
    /// By part: what a void removes that no earlier void has.
    pub removals: Vec<Vec<Removal>>,
}

impl Composite {
    /// Fails if two solids overlap.
    pub(super) fn net(&self) -> Result<Net, CompositeError> {
        let parts = &self.parts;
        let bounds: Vec<_> = parts.iter().map(|part| part.outline.bounds()).collect();
        let areas: Vec<f64> = parts.iter().map(|part| part.outline.moments().area).collect();
        let index = BoxIndex::new(bounds.iter().copied());
        let mut net = Net { regions: Vec::new(), removals: Vec::new() };
        for (at, part) in parts.iter().enumerate() {
            let inner = bounds[at].grown(-1e-12 * bounds[at].size());
            let mut near: Vec<usize> = index
                .touching(inner)
                .into_iter()
                .filter(|&other| other != at && bounds[other].overlaps(inner))
                .collect();
            near.sort_unstable();
            let (voids, solids): (Vec<usize>, Vec<usize>) = near.into_iter().partition(|&other| parts[other].is_void);
            let less_voids = |before: usize| {
                let voids = Region::union_of_disjoint(
                    voids.iter().filter(|&&other| other < before).map(|&other| &*parts[other].outline),
                );
                if voids.edges.is_empty() { Region::clone(&part.outline) } else { subtract(&part.outline, &voids) }
            };
            let shared = |region: &Region, other: usize| {
                Some(common_part(region, &parts[other].outline).moments())
                    .filter(|it| it.area > SLIVER * areas[at].min(areas[other]))
            };
            if part.is_void {
                let own = less_voids(at);
                net.removals.push(
                    solids
                        .into_iter()
                        .filter_map(|solid| Some(Removal { solid, moments: shared(&own, solid)? }))
                        .collect(),
                );
                net.regions.push(Region::default());
                continue;
            }
            if let Some((other, overlap)) = solids
                .iter()
                .filter(|&&other| other < at)
                .find_map(|&other| Some((other, shared(&part.outline, other)?)))
            {
                let area = Quantity::from_base(overlap.area, Key::A.unit(self.units));
                let first = parts[other].name.clone();
                return Err(self.located(part, CompositeError::Overlap { first, second: part.name.clone(), area }));
            }
            net.regions.push(less_voids(parts.len()));
            net.removals.push(Vec::new());
        }
        Ok(net)
    }

    /// The error with the part's file and line, if it has them.
    pub(super) fn located(&self, part: &Part, error: CompositeError) -> CompositeError {
        match self.file.clone().zip(part.line) {
            Some((file, line)) => CompositeError::InFile { file, line, cause: error.to_string() },
            None => error,
        }
    }
}
