//! The kinds of section that a catalogue can hold.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::property::Key;

/// The form of a catalogue section, in its upright position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Shape {
    /// Two equal flanges, parallel or tapered, and a web.
    I,
    /// The flange is on top.
    Tee,
    /// The web is on the left.
    Channel,
    /// The heel is at the lower left.
    Angle,
    /// Two angles back to back, their outstanding legs at the bottom.
    DoubleAngle,
    /// A square or rectangular hollow section.
    Box,
    /// A round hollow section.
    Tube,
    /// A solid rectangle.
    Rectangle,
}

impl Shape {
    pub(crate) const ALL: [Shape; 8] = {
        use Shape::*;
        [I, Channel, Tee, Box, Angle, Tube, Rectangle, DoubleAngle]
    };

    /// Its name, then other words for it.
    fn spellings(self) -> &'static [&'static str] {
        match self {
            Shape::I => &["i", "h", "wide-flange"],
            Shape::Tee => &["tee", "t"],
            Shape::Channel => &["channel", "u"],
            Shape::Angle => &["angle", "equal-angle", "unequal-angle"],
            Shape::DoubleAngle => &["double-angle"],
            Shape::Box => &["box", "rectangular-hollow", "square-hollow", "rectangular-tube", "square-tube"],
            Shape::Tube => &["tube", "circular-hollow", "round-tube"],
            Shape::Rectangle => &["rectangle", "rect", "rectangular", "plate", "flat"],
        }
    }

    /// The name in files and JSON: `i`, `double-angle`.
    pub fn name(self) -> &'static str {
        self.spellings()[0]
    }

    /// The dimensions without which there is no outline.
    pub(crate) fn required(self) -> &'static [Key] {
        use Key::*;
        match self {
            Shape::I | Shape::Tee | Shape::Channel => &[D, B, Tw, Tf],
            Shape::Angle | Shape::Box => &[D, B, T],
            Shape::DoubleAngle => &[D, Leg, T, Gap],
            Shape::Tube => &[D, T],
            Shape::Rectangle => &[D, B],
        }
    }

    /// The dimensions that refine the outline.
    pub(crate) fn optional(self) -> &'static [Key] {
        use Key::*;
        match self {
            Shape::I | Shape::Tee | Shape::Channel => &[R, Slope, R2, K],
            Shape::Angle | Shape::DoubleAngle => &[R, R2, K],
            Shape::Box => &[R, R2, Tnom],
            Shape::Tube => &[Tnom],
            Shape::Rectangle => &[],
        }
    }

    pub(crate) fn has_flanges(self) -> bool {
        matches!(self, Shape::I | Shape::Tee | Shape::Channel)
    }

    /// Whether the top mirrors the bottom.
    pub(crate) fn is_symmetric_about_x(self) -> bool {
        !matches!(self, Shape::Tee | Shape::Angle | Shape::DoubleAngle)
    }

    /// Whether the left mirrors the right.
    pub(crate) fn is_symmetric_about_y(self) -> bool {
        !matches!(self, Shape::Channel | Shape::Angle)
    }
}

/// Text that names no [`Shape`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("'{text}' is not a shape; use one of {}", Shape::ALL.map(Shape::name).join(", "))]
pub struct UnknownShape {
    text: String,
}

impl FromStr for Shape {
    type Err = UnknownShape;

    fn from_str(text: &str) -> Result<Shape, UnknownShape> {
        let plain = text.trim().to_lowercase().replace([' ', '_'], "-");
        let word = ["-beam", "-section", "-shape"].iter().fold(plain.as_str(), |word, end| word.trim_end_matches(end));
        let found = Shape::ALL.into_iter().find(|shape| shape.spellings().contains(&word));
        found.ok_or_else(|| UnknownShape { text: text.to_owned() })
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
