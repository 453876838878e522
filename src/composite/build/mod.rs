//! Plates, sections, outlines and TOML files to placed parts.

mod assemble;
mod attach;
mod composite;
mod drawing;
mod file;
mod fillet;
mod form;
mod length;
mod origin;
mod part;
mod placement;
mod substance;

pub use attach::{Plate, Position};
pub use composite::Composite;
pub use form::Form;
pub(super) use length::size;
pub use origin::PartOrigin;
pub use part::{Mirror, Part};
pub use placement::Align;
pub(super) use substance::Substance;
