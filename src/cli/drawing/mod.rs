//! Sections and plots as SVG, and a sketch for the terminal.

pub mod axis;
pub mod deviations;
pub mod section;
mod sheet;
pub mod sketch;
pub mod stress;
mod svg;
