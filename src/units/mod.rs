//! Quantities, their units, and numbers as tables print them.
//!
//! Inside the crate a bare `f64` is in base units: mm and its powers, kg/m, N, MPa, kg/m3 and degrees.

mod display;
mod printed;
mod quantity;
mod system;
mod unit;

pub use display::significant;
pub(crate) use display::without_noise;
pub(crate) use printed::{Printed, ascii_digits, power_of_ten};
pub use quantity::{Amount, Quantity, QuantityError};
pub use system::{LengthUnit, UnitSystem};
pub use unit::{Kind, Unit};
