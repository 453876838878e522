//! What a column holds, as a word and for serde.

use std::fmt;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::reading::Usage;

/// The key of a figure, or a word such as `name`.
impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Usage::Name => "name",
            Usage::Aliases => "aliases",
            Usage::Family => "family",
            Usage::Shape => "shape",
            Usage::Material => "material",
            Usage::Figure { key, .. } => key.symbol(),
        })
    }
}

impl Serialize for Usage {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let unit = if let Usage::Figure { unit, .. } = self { Some(unit) } else { None };
        let mut entry = serializer.serialize_struct("Usage", 2)?;
        entry.serialize_field("key", &self.to_string())?;
        entry.serialize_field("unit", &unit)?;
        entry.end()
    }
}
