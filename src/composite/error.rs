//! Why a composite section could not be built or analysed.

use crate::units::{Quantity, QuantityError};

/// Why a composite section could not be built or analysed.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages describe the variants")]
pub enum CompositeError {
    #[error("{file}, line {line}: {cause}")]
    InFile { file: String, line: usize, cause: String },
    #[error("'{first}' and '{second}' overlap by {area}; move or resize one, or make it a void")]
    Overlap { first: String, second: String, area: Quantity },
    #[error("{cap} does not fit over '{part}': they would overlap by {area}")]
    CapTooSmall { cap: String, part: String, area: Quantity },
    #[error("{section} has no outline, because {cause}; a composite needs one")]
    NoOutline { section: String, cause: String },
    #[error("'{text}' is not a plate; write WIDTHxTHICKNESS and an optional side, like 9x3/4 or 200x12mm@bottom")]
    NotAPlate { text: String },
    #[error("'{text}' is not a position; use {allowed}")]
    NotAPosition { text: String, allowed: &'static str },
    #[error("{what}: {cause}")]
    Quantity { what: String, cause: QuantityError },
    #[error("{0}")]
    Unsuitable(String),
}

impl CompositeError {
    /// Names what a quantity was meant to be.
    pub(super) fn of(what: &str) -> impl Fn(QuantityError) -> CompositeError {
        move |cause| CompositeError::Quantity { what: what.to_owned(), cause }
    }
}
