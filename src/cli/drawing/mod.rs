//! Sections and plots as SVG, and a sketch for the terminal.

pub mod axis;
pub mod choice;
pub mod deviations;
mod log_scale;
pub mod section;
mod sheet;
pub mod sketch;
pub mod stress;
mod svg;
