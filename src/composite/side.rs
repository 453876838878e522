//! The four sides of a bounding box.

use std::fmt;

use crate::geometry::{Bounds, Point};

/// A side of a part's bounding box.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Side {
    /// Above it.
    #[default]
    Top,
    /// Below it.
    Bottom,
    /// To its left.
    Left,
    /// To its right.
    Right,
}

impl Side {
    /// Whether a plate on this side lies flat.
    pub(super) fn is_flat(self) -> bool {
        matches!(self, Side::Top | Side::Bottom)
    }

    pub(super) fn opposite(self) -> Side {
        match self {
            Side::Top => Side::Bottom,
            Side::Bottom => Side::Top,
            Side::Left => Side::Right,
            Side::Right => Side::Left,
        }
    }

    /// The sides at its two ends: the left or the lower one first.
    pub(super) fn ends(self) -> [Side; 2] {
        if self.is_flat() { [Side::Left, Side::Right] } else { [Side::Bottom, Side::Top] }
    }

    /// The middle of this side of a box.
    pub(super) fn of(self, bounds: Bounds) -> Point {
        let centre = bounds.centre();
        match self {
            Side::Top => Point::new(centre.x, bounds.max.y),
            Side::Bottom => Point::new(centre.x, bounds.min.y),
            Side::Left => Point::new(bounds.min.x, centre.y),
            Side::Right => Point::new(bounds.max.x, centre.y),
        }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["top", "bottom", "left", "right"][*self as usize])
    }
}
