//! Outlines of straight lines and circular arcs, integrated in closed form. Knows nothing of steel or SQL.

mod cover;
mod crossing;
mod cut;
mod edge;
mod lineup;
mod moments;
mod outline;
#[cfg(test)]
mod overlay_tests;
mod point;
mod region;
mod simple;
mod strip;
mod sweep;
#[cfg(test)]
mod tests;
mod wall;

pub(crate) use cover::Cover;
pub(crate) use cut::Axis;
pub(crate) use edge::Edge;
pub(crate) use moments::{MomentSum, Moments};
pub(crate) use outline::{Corner, Outline, RadiiDoNotFit};
pub(crate) use point::{Bounds, Point, Transform};
pub(crate) use region::Region;
pub(crate) use simple::self_crossing;
pub(crate) use strip::Strip;
pub(crate) use sweep::{TooManyCrossings, common_part, overlay, overlay_within};
