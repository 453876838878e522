//! The unit of a drawing's numbers. Headers are often left as a template had them, so the size must bear them out.

use super::error::DrawingError;
use super::note::DrawingNote;
use crate::geometry::Bounds;
use crate::units::{Kind, LengthUnit, Quantity, Unit};

/// mm. A smaller section is more likely in inches or metres than in the unit stated.
const LEAST: f64 = 5.0;
/// mm. Up to this size, one that is stated in millimetres could be a rolled section drawn in inches.
const SMALL: f64 = 45.0;
/// mm. From this size, one that is stated in a larger unit could be drawn in millimetres, and from the next it
/// probably is.
const LARGE: f64 = 1200.0;
const GREATEST: f64 = 3000.0;
/// mm: a wide bridge deck. No smaller unit is usual, so a large size in millimetres is believed.
const GREATEST_IN_MM: f64 = 50_000.0;

/// A value of `$INSUNITS`.
#[derive(Clone, Copy)]
struct Stated {
    code: i64,
    name: &'static str,
    symbol: &'static str,
    millimetres: f64,
    /// The system of the results.
    system: LengthUnit,
}

/// The other values, such as miles and nanometres, are those of no section.
const STATED: [Stated; 11] = {
    const fn row(code: i64, name: &'static str, symbol: &'static str, millimetres: f64, system: LengthUnit) -> Stated {
        Stated { code, name, symbol, millimetres, system }
    }
    [
        row(1, "inches", "in", 25.4, LengthUnit::In),
        row(4, "millimetres", "mm", 1.0, LengthUnit::Mm),
        row(5, "centimetres", "cm", 10.0, LengthUnit::Cm),
        row(6, "metres", "m", 1000.0, LengthUnit::M),
        row(2, "feet", "ft", 304.8, LengthUnit::In),
        row(8, "microinches", "µin", 25.4e-6, LengthUnit::In),
        row(9, "mils", "mil", 25.4e-3, LengthUnit::In),
        row(10, "yards", "yd", 914.4, LengthUnit::In),
        row(13, "microns", "µm", 1e-3, LengthUnit::Mm),
        row(14, "decimetres", "dm", 100.0, LengthUnit::Mm),
        row(21, "US survey feet", "ft", 1_200_000.0 / 3937.0, LengthUnit::In),
    ]
};

pub(super) struct Scale {
    /// In one unit of the drawing.
    pub millimetres: f64,
    pub symbol: String,
    pub system: LengthUnit,
    pub warning: Option<DrawingNote>,
}

impl Scale {
    /// The caller's unit, whatever the header says.
    pub fn given(unit: Unit, code: i64) -> Result<Scale, DrawingError> {
        if unit.kind() != Kind::Length {
            return Err(DrawingError::NotALength { unit });
        }
        let symbol = unit.to_string();
        let nearest = if unit.is_us_customary() { LengthUnit::In } else { LengthUnit::Mm };
        let other = STATED.iter().find(|stated| stated.code == code && stated.symbol != symbol);
        let warning = other.map(|stated| DrawingNote::OtherUnits { stated: stated.name, given: unit });
        Ok(Scale { millimetres: unit.factor(), symbol, system: unit.length().unwrap_or(nearest), warning })
    }

    /// The header's unit, if it suits a section with this box. That of a file which we wrote is beyond doubt.
    pub fn stated(code: i64, bounds: Bounds, is_ours: bool) -> Result<Scale, DrawingError> {
        let none = DrawingError::NoUnits { width: bounds.width(), height: bounds.height() };
        let Stated { name, symbol, millimetres, system, .. } = *STATED.iter().find(|it| it.code == code).ok_or(none)?;
        let across = bounds.size() * millimetres;
        let size = Quantity::from_base(across, Unit::named(if across < LARGE { "mm" } else { "m" }));
        let (likely, usual) = if millimetres <= 1.0 {
            (LEAST..=GREATEST_IN_MM, SMALL..=GREATEST_IN_MM)
        } else {
            (LEAST..=GREATEST, LEAST..=LARGE)
        };
        if !is_ours && !likely.contains(&across) {
            return Err(DrawingError::UnlikelyUnits { unit: name, drawn: bounds.size(), size });
        }
        let warning = (!is_ours && !usual.contains(&across)).then_some(DrawingNote::OddSize { unit: name, size });
        Ok(Scale { millimetres, symbol: symbol.to_owned(), system, warning })
    }
}

/// The `$INSUNITS` of a unit.
pub(super) fn code_of(unit: LengthUnit) -> i64 {
    let millimetres = unit.unit(Kind::Length).factor();
    STATED.iter().find(|stated| stated.millimetres == millimetres).map_or(0, |stated| stated.code)
}
