//! Putting one part against another.

use std::fmt;
use std::str::FromStr;

use super::{CompositeError, Part};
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

    fn opposite(self) -> Side {
        [Side::Bottom, Side::Top, Side::Right, Side::Left][self as usize]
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

impl FromStr for Side {
    type Err = CompositeError;

    fn from_str(text: &str) -> Result<Side, CompositeError> {
        let found = [Side::Top, Side::Bottom, Side::Left, Side::Right]
            .into_iter()
            .find(|side| side.to_string().eq_ignore_ascii_case(text.trim()));
        found.ok_or_else(|| CompositeError::NotAPosition {
            text: text.to_owned(),
            allowed: "top, bottom, left or right",
        })
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["top", "bottom", "left", "right"][*self as usize])
    }
}

impl Part {
    /// Moves it so that its bounding box touches `side` of `other`: centred, or flush with the side `align`.
    pub(super) fn place_against(&mut self, other: Bounds, side: Side, align: Option<Side>) {
        let own = self.outline.bounds();
        let flush = |bounds: Bounds| align.map_or(Point::default(), |align| align.of(bounds) - bounds.centre());
        self.shift(side.opposite().of(own) + flush(own), side.of(other) + flush(other));
    }
}
