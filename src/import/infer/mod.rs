//! Each group's columns to meanings, units and a shape.

mod defaults;
pub(super) mod meaning;
mod no_outline;
mod outcome;
pub(super) mod sample;
mod search;

pub(super) use outcome::{Outcome, outcomes};
