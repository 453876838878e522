//! The real boundaries of the section: what is left of the parts, joined where they touch.

use std::sync::OnceLock;

use super::result::Analysis;
use crate::composite::build::{Composite, Part};
use crate::composite::error::CompositeError;
use crate::geometry::{Layer, Outline, Partition, Role, Seam, Snapping, TooIntricate};

/// The partition of the plane among the parts, made when it is first needed. Its layers are the parts.
#[derive(Clone, Debug, Default)]
pub(super) struct LazyPartition(OnceLock<Result<Partition, TooIntricate>>);

impl Part {
    pub(super) fn layer(&self) -> Layer<'_> {
        Layer { outline: &self.outline, role: if self.is_void { Role::Void } else { Role::Solid } }
    }
}

impl LazyPartition {
    pub fn of(&self, composite: &Composite) -> Result<&Partition, CompositeError> {
        let layers = || composite.parts.iter().map(Part::layer).collect::<Vec<_>>();
        let outcome = self.0.get_or_init(|| Partition::of(&layers(), Snapping::RoundedSizes));
        outcome.as_ref().map_err(|_| CompositeError::TooIntricate)
    }
}

impl Analysis {
    pub(super) fn partition(&self) -> Result<&Partition, CompositeError> {
        self.partition.of(&self.composite)
    }

    pub(super) fn seams(&self) -> Result<Vec<Seam>, CompositeError> {
        // One solid has nothing to touch, however many voids cross in it.
        let is_alone = self.composite.parts.iter().filter(|part| !part.is_void).count() < 2;
        Ok(if is_alone { Vec::new() } else { self.composite.seams(self.partition()?) })
    }

    /// By material, in the order of [`materials`](Self::materials): the separate pieces of it, in mm. Each is an outer
    /// loop followed by its holes, with true arcs. Parts that miss by the rounding of a size are joined.
    ///
    /// ```
    /// use sectio::{Basis, Composite, Store};
    ///
    /// let beam = Composite::new(&Store::in_memory()?.section("W14x38")?)?;
    /// let boxed = beam.with_plate("14.1x1/2@left".parse()?)?.analyse(Basis::Computed)?;
    /// let steel = &boxed.boundaries()?[0];
    /// assert_eq!((steel.len(), steel[0].loops().count()), (1, 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn boundaries(&self) -> Result<Vec<Vec<Outline>>, CompositeError> {
        Ok(self.partition()?.pieces(self.materials.kinds.len(), |part| Some(self.materials.of_part[part])))
    }
}
