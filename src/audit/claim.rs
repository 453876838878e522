//! What a name says about its row: W14X38 weighs 38, L70x70x9 is 9 thick, a 2x10 is 1.5 by 9.25.

use serde::{Deserialize, Serialize};

use super::Severity;
use super::row::Row;
use crate::catalogue::{Designation, Trait, lumber};
use crate::property::Key;
use crate::shapes::{Shape, Wall};
use crate::units::{Kind, LengthUnit, Unit, power_of_ten};

/// How closely a table's figures follow the sizes in its names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Closeness {
    Same,
    /// The name has the figure rounded.
    Rounded,
    /// Within 3 %.
    Nominal,
}

/// In names of `sizes` numbers, the one at `position` is `key` in `unit`.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(super) struct Claim {
    sizes: usize,
    position: usize,
    pub key: Key,
    unit: Unit,
    /// Whether the names are nominal lumber sizes.
    is_dressed: bool,
    closeness: Closeness,
    /// Whether the family's standard makes the claim, and not just most of this table.
    is_standard: bool,
}

/// A name that its row contradicts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Breach {
    pub key: Key,
    /// What the name says, in the cell's unit.
    pub claimed: f64,
    pub severity: Severity,
}

fn name_of(row: &Row) -> Designation {
    row.section.designation().within(&row.section.group.family)
}

impl Claim {
    /// The claims that most of these rows bear out, and those of a standard that too few rows speak against.
    pub fn all(rows: &[Row]) -> Vec<Claim> {
        let names: Vec<Designation> = rows.iter().map(name_of).collect();
        let mut claims = Vec::new();
        for sizes in 1..=4 {
            let named: Vec<(&Row, &Designation)> =
                rows.iter().zip(&names).filter(|(_, name)| name.sizes.len() == sizes && name.plies.is_none()).collect();
            let Some(&(row, name)) = named.first() else { continue };
            for position in 0..sizes {
                let tried =
                    Claim::candidates(row, name, position).into_iter().filter_map(|claim| claim.tried_on(&named));
                claims.extend(tried.rev().max_by_key(|(_, holding)| *holding).map(|(claim, _)| claim));
            }
        }
        claims
    }

    fn candidates(row: &Row, name: &Designation, position: usize) -> Vec<Claim> {
        use Key::*;
        let sizes = name.sizes.len();
        let is_last = position + 1 == sizes && sizes > 1;
        let wall = if row.cell(Tnom).is_some() { Tnom } else { T };
        let names_wall = row.cell(Tnom).is_some() || row.calibration.convention.wall() != Wall::Design;
        let (standard, others): (&[Key], &[Key]) = match (row.calibration.shape, position) {
            (Some(Shape::Rectangle), 0) if sizes == 2 => (&[B], &[D]),
            (Some(Shape::Rectangle), 1) if sizes == 2 => (&[D], &[B]),
            (Some(Shape::Angle | Shape::DoubleAngle), 2) => (&[T], &[]),
            (Some(Shape::DoubleAngle), 3) => (&[Gap], &[]),
            (Some(Shape::Angle | Shape::DoubleAngle | Shape::Box), 0) if sizes > 2 => (&[D], &[B]),
            (Some(Shape::Angle | Shape::DoubleAngle | Shape::Box), 1) if sizes > 2 => (&[B], &[D]),
            (Some(Shape::Tube), 0) if sizes == 2 => (&[D], &[]),
            (Some(Shape::Box | Shape::Tube), _) if is_last && names_wall => {
                (if wall == T { &[T] } else { &[Tnom] }, &[])
            }
            (Some(Shape::Box | Shape::Tube | Shape::Angle | Shape::DoubleAngle | Shape::Rectangle), _) => (&[], &[]),
            (_, 0) if sizes == 1 && name.family.is_some_and(|family| family.has(Trait::TrueDepth)) => (&[D], &[]),
            (_, 0) if sizes == 4 || name.family.is_none() => (&[], &[D]),
            // W14 and 457x191 are names of series, not sizes.
            _ if !is_last && sizes < 4 && name.family.is_some() => (&[], &[]),
            _ if is_last && sizes < 4 => (&[Weight], &[B, Tw]),
            _ => (&[], &[B, Tw, Tf]),
        };
        let is_lumber =
            row.calibration.shape == Some(Shape::Rectangle) && row.section.units().dimensions == LengthUnit::In;
        // Another key may take the standard one's place, but cannot stand in for a column that is missing.
        let others = if standard.iter().all(|&key| row.cell(key).is_some() || key == Weight) { others } else { &[] };
        let mut claims = Vec::new();
        for &key in standard.iter().chain(others) {
            let units = if key.kind() == Kind::Weight {
                [Unit::LB_PER_FT, Unit::KG_PER_M]
            } else {
                [LengthUnit::In, LengthUnit::Mm].map(|it| key.unit(it))
            };
            let own = row.cell(key).map(|cell| cell.figure.unit).filter(|unit| !units.contains(unit));
            let is_standard = standard.contains(&key) && name.family.is_some();
            let claim = |unit| Claim {
                sizes,
                position,
                key,
                unit,
                is_dressed: false,
                closeness: Closeness::Nominal,
                is_standard,
            };
            claims.extend(is_lumber.then(|| Claim {
                is_dressed: true,
                is_standard: standard.contains(&key),
                ..claim(units[0])
            }));
            claims.extend(units.into_iter().chain(own).map(claim));
        }
        claims
    }

    /// The claim at the closeness that the rows keep to, and how many do; `None` if they speak against it.
    fn tried_on(self, rows: &[(&Row, &Designation)]) -> Option<(Claim, usize)> {
        let gaps = || rows.iter().filter_map(|(row, name)| self.gap(row, name));
        let holding = |closeness| gaps().filter(|gap| gap.is_within(closeness)).count();
        let (count, loosely) = (gaps().count(), holding(Closeness::Nominal));
        // Elsewhere a size that is far off may stand for something else: PFC 200x75 is 75 wide.
        let is_weight_for_sure = |name: &Designation| {
            name.family.is_some_and(|it| it.is_in_inches() && matches!(it.shape, Shape::I | Shape::Tee))
        };
        let is_sure = self.key == Key::Weight && self.sizes == 2 && rows.iter().all(|it| is_weight_for_sure(it.1));
        let is_same_unit = || {
            !self.is_dressed
                && (is_sure || gaps().all(|gap| (0.69..1.45).contains(&(gap.claimed / gap.printed))))
                && self.unit.is_us_customary() == gaps().all(|gap| gap.unit.is_us_customary())
        };
        let is_borne_out = if self.is_standard {
            2 * loosely >= count.max(1) || ((1..3).contains(&count) && is_same_unit())
        } else {
            count >= 5 && 10 * holding(Closeness::Rounded) >= 7 * count
        };
        let closeness = [Closeness::Same, Closeness::Rounded].into_iter().find(|&it| {
            100 * holding(it) >= 88 * loosely && (count >= 5 || it != Closeness::Same || self.key != Key::Weight)
        });
        is_borne_out.then_some((Claim { closeness: closeness.unwrap_or(Closeness::Nominal), ..self }, loosely))
    }

    /// The key that the claim is about in this row: an angle's first size is its longer leg, whichever that is.
    fn key_in(&self, row: &Row, name: &Designation) -> Key {
        match (row.calibration.shape, self.key) {
            (Some(Shape::DoubleAngle), Key::D | Key::B) if (name.suffix == "SLBB") == (self.key == Key::D) => Key::Leg,
            (Some(Shape::DoubleAngle), Key::D | Key::B) => Key::D,
            (_, key) => key,
        }
    }

    fn gap(&self, row: &Row, name: &Designation) -> Option<Gap> {
        let cell =
            row.cell(self.key_in(row, name)).filter(|_| name.sizes.len() == self.sizes && name.plies.is_none())?;
        let size = name.sizes[self.position];
        let named = if self.is_dressed {
            lumber::dressed([name.sizes[0].value, name.sizes[1].value])?[self.position]
        } else {
            size.value
        };
        let scale = self.unit.factor() / cell.figure.unit.factor();
        let name_step =
            if size.is_fraction || self.is_dressed { 0.0 } else { scale * power_of_ten(size.last_written.into()) };
        Some(Gap {
            claimed: named * scale,
            printed: cell.figure.printed.value,
            unit: cell.figure.unit,
            cell_step: cell.step,
            name_step,
        })
    }

    /// The series in a beam's name, if the row's depth is outside it both in inches and in millimetres.
    pub fn foreign_series(row: &Row) -> Option<f64> {
        let (name, depth) = (row.section.designation(), row.cell(Key::D)?.figure.base());
        let family = name.family.filter(|family| family.standard.is_some())?;
        let is_beam = family.shape == Shape::I || (family.shape.has_flanges() && family.is_in_inches());
        // S1 and W2 are marks on a drawing.
        let is_named =
            is_beam && row.calibration.shape == Some(family.shape) && (name.sizes.len() > 1 || family.name.len() > 2);
        let series = name.sizes.first().filter(|_| is_named)?.value;
        // HE 100 AA is 91 deep, and W14X873 is 23.6.
        let fits = |mm: f64| (0.89..1.8).contains(&(depth / (series * mm)));
        (!fits(1.0) && !fits(25.4)).then_some(series)
    }

    pub fn breaches(row: &Row) -> Vec<Breach> {
        if row.calibration.claims.is_empty() {
            return Vec::new();
        }
        let name = name_of(row);
        let breach = |claim: &Claim| {
            let gap = claim.gap(row, &name).filter(|gap| !gap.is_within(claim.closeness))?;
            let is_gross = !gap.is_within(Closeness::Rounded)
                && (gap.printed / gap.claimed - 1.0).abs() > 0.015 + row.calibration.tolerance;
            let severity = if is_gross && claim.is_standard { Severity::Error } else { Severity::Warning };
            Some(Breach { key: claim.key_in(row, &name), claimed: gap.claimed, severity })
        };
        row.calibration.claims.iter().filter_map(breach).collect()
    }
}

/// A size in a name beside the cell that it stands for, all in the cell's unit.
struct Gap {
    claimed: f64,
    printed: f64,
    unit: Unit,
    cell_step: f64,
    name_step: f64,
}

impl Gap {
    fn is_within(&self, closeness: Closeness) -> bool {
        let allowed = match closeness {
            Closeness::Same => 0.5 * self.cell_step,
            Closeness::Rounded => 0.5 * self.cell_step + 0.6 * self.name_step,
            Closeness::Nominal => (0.5 * self.cell_step + self.name_step).max(0.03 * self.claimed),
        };
        (self.claimed - self.printed).abs() <= allowed + 1e-9 * self.claimed
    }
}
