//! The one table that describes every dimension and property.

mod key;
mod values;

pub use key::{Key, UnknownKey};
pub(crate) use key::{Notation, Role};
pub(crate) use values::{KeySet, Values};
