//! Outlines of straight lines and circular arcs, integrated in closed form. Knows nothing of steel or SQL.

mod crossing;
mod cut;
mod edge;
mod moments;
mod outline;
mod point;
mod region;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use crossing::{BoxIndex, self_crossing};
pub(crate) use cut::Axis;
pub(crate) use edge::Edge;
pub(crate) use moments::Moments;
pub(crate) use outline::{Corner, Outline, RadiiDoNotFit};
pub(crate) use point::{Bounds, Point, Transform};
pub(crate) use region::Region;
pub(crate) use sweep::{common_part, subtract};
