//! The list of shapes.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::convention::Convention;
use super::form::{Form, Symmetry};
use super::{angle, box_section, channel, double_angle, i_beam, rectangle, tee, tube};
use crate::property::{Key, Telling};

macro_rules! shapes {
    ($($(#[$comment:meta])+ $shape:ident = $form:expr;)+) => {
        /// The form of a catalogue section, in its upright position.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive]
        pub enum Shape {
            $($(#[$comment])+ $shape,)+
        }

        impl Shape {
            /// Every shape.
            pub const ALL: &'static [Shape] = &[$(Shape::$shape),+];
            /// The most dimensions that any shape has.
            pub(crate) const MOST_DIMENSIONS: usize = {
                let mut most = 0;
                $(
                    let count = $form.required.len() + $form.optional.len();
                    most = if count > most { count } else { most };
                )+
                most
            };
        }

        static FORMS: &[Form] = &[$($form),+];
    };
}

shapes! {
    /// Two equal flanges, parallel or tapered, and a web.
    I = i_beam::FORM;
    /// The flange is on top.
    Tee = tee::FORM;
    /// The web is on the left.
    Channel = channel::FORM;
    /// The heel is at the lower left.
    Angle = angle::FORM;
    /// Two angles back to back, their outstanding legs at the bottom.
    DoubleAngle = double_angle::FORM;
    /// A square or rectangular hollow section.
    Box = box_section::FORM;
    /// A round hollow section.
    Tube = tube::FORM;
    /// A solid rectangle.
    Rectangle = rectangle::FORM;
}

impl Shape {
    pub(crate) fn form(self) -> &'static Form {
        &FORMS[self as usize]
    }

    /// The name in files and JSON: `i`, `double-angle`.
    pub fn name(self) -> &'static str {
        self.form().spellings[0]
    }

    /// The dimensions without which there is no outline.
    pub fn required(self) -> &'static [Key] {
        self.form().required
    }

    /// The dimensions that refine the outline.
    pub fn optional(self) -> &'static [Key] {
        self.form().optional
    }

    /// What a key means for this shape: `r` is the outer corner radius of a box, and the root radius of a beam.
    pub fn words_for(self, key: Key) -> &'static str {
        self.form().words.iter().find(|(own, _)| *own == key).map_or(key.words(), |(_, words)| words)
    }

    pub(crate) fn has(self, key: Key) -> bool {
        self.required().contains(&key) || self.optional().contains(&key)
    }

    pub(crate) fn has_flanges(self) -> bool {
        self.has(Key::Tf)
    }

    /// Whether its one size is both its depth and its width.
    pub(crate) fn is_round(self) -> bool {
        self.has(Key::D) && !self.has(Key::B) && !self.has(Key::Leg)
    }

    /// Whether the top mirrors the bottom.
    pub(crate) fn is_symmetric_about_x(self) -> bool {
        matches!(self.form().symmetry, Symmetry::Both | Symmetry::AboutX)
    }

    /// Whether the left mirrors the right.
    pub(crate) fn is_symmetric_about_y(self) -> bool {
        matches!(self.form().symmetry, Symmetry::Both | Symmetry::AboutY)
    }

    /// Whether x and y are not its principal axes.
    pub fn is_skew(self) -> bool {
        self.form().symmetry == Symmetry::Neither
    }

    /// Whether a key tells something of this shape that no other key does.
    pub(crate) fn is_told_by(self, key: Key) -> bool {
        match key.telling() {
            Telling::Always => true,
            Telling::UnlikeTopAndBottom => !self.is_symmetric_about_x(),
            Telling::UnlikeLeftAndRight => !self.is_symmetric_about_y(),
            Telling::Skew => self.is_skew(),
            Telling::Never => false,
        }
    }

    /// The conventions that a table of no known family may follow, the plainest first.
    pub(crate) fn conventions(self) -> Vec<Convention> {
        Convention::open_to(self.name())
    }

    /// Every shape's name, for a message.
    pub(crate) fn names() -> String {
        Shape::ALL.iter().map(|shape| shape.name()).collect::<Vec<_>>().join(", ")
    }
}

/// Text that names no [`Shape`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("'{text}' is not a shape; use one of {}", Shape::names())]
pub struct UnknownShape {
    text: String,
}

impl FromStr for Shape {
    type Err = UnknownShape;

    fn from_str(text: &str) -> Result<Shape, UnknownShape> {
        let plain = text.trim().to_lowercase().replace([' ', '_'], "-");
        let word = ["-beam", "-section", "-shape"].iter().fold(plain.as_str(), |word, end| word.trim_end_matches(end));
        let found = Shape::ALL.iter().copied().find(|shape| shape.form().spellings.contains(&word));
        found.ok_or_else(|| UnknownShape { text: text.to_owned() })
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
