//! Plastic moments: every fibre at its strength, and concrete in compression only.

use super::result::Analysis;
use super::row::Row;
use crate::caveat::{Cause, Caveat};
use crate::composite::build::Part;
use crate::geometry::{Axis, Moments, Region, root_between};
use crate::units::{Kind, Quantity};

/// Moments that differ by less than this share differ only by rounding.
const SAME_MOMENT: f64 = 1e-9;

/// A moment that makes the whole section plastic, about an axis that is kept level or upright.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct PlasticMoment {
    /// Its size.
    #[serde(flatten)]
    pub moment: Quantity,
    /// The height of the plastic neutral axis, or its x for a moment about y.
    pub axis: Quantity,
}

/// The plastic moments of a section whose every solid has a strength. They come from the outlines.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct PlasticMoments {
    /// With the top in compression.
    #[serde(rename = "Mpx")]
    pub x: PlasticMoment,
    /// With the bottom in compression, if concrete makes that differ.
    #[serde(rename = "Mpx_reversed", skip_serializing_if = "Option::is_none")]
    pub x_reversed: Option<PlasticMoment>,
    /// With the right in compression.
    #[serde(rename = "Mpy")]
    pub y: PlasticMoment,
    /// With the left in compression, if concrete makes that differ.
    #[serde(rename = "Mpy_reversed", skip_serializing_if = "Option::is_none")]
    pub y_reversed: Option<PlasticMoment>,
}

/// In N mm and mm.
#[derive(Clone, Copy, Debug)]
struct Hinge {
    moment: f64,
    level: f64,
}

/// About x and about y; each with the far side in compression, and then the near side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Hinges([[Hinge; 2]; 2]);

/// A solid, and the stresses in MPa that it has beyond the axis and before it.
struct Block<'a> {
    region: &'a Region,
    moments: Moments,
    beyond: f64,
    before: f64,
}

impl Hinges {
    /// `None` unless every solid has a strength, and one takes tension.
    pub fn of(parts: &[Part], rows: &[Row]) -> Option<Hinges> {
        let solids = || parts.iter().zip(rows).filter(|(part, _)| !part.is_void);
        let blocks = |is_reversed: bool| -> Option<Vec<Block>> {
            let mut blocks = Vec::new();
            for (part, row) in solids() {
                let compression = part.strength()?.base();
                let tension = if part.is_concrete() { 0.0 } else { compression };
                let (beyond, before) = if is_reversed { (tension, compression) } else { (compression, tension) };
                blocks.push(Block { region: &row.net, moments: row.net.moments(), beyond, before });
            }
            Some(blocks)
        };
        let senses = [blocks(false)?, blocks(true)?];
        solids().find(|(part, row)| !part.is_concrete() && !row.net.edges.is_empty())?;
        let whole = Region::union_of_disjoint(rows.iter().map(|row| &row.net));
        Some(Hinges([Axis::X, Axis::Y].map(|axis| senses.each_ref().map(|blocks| hinge(blocks, &whole, axis)))))
    }
}

/// The axis at which the forces on the two sides balance, and their moment about it.
fn hinge(blocks: &[Block], whole: &Region, axis: Axis) -> Hinge {
    let excess = |level: f64| {
        let of_block = |block: &Block| {
            let area = block.region.beyond(axis, level).area;
            block.beyond * area - block.before * (block.moments.area - area)
        };
        blocks.iter().map(of_block).sum()
    };
    let bounds = whole.bounds();
    let level = whole.middle_of_gap(axis, root_between(axis.level(bounds.min), axis.level(bounds.max), excess));
    let of_block = |block: &Block| {
        let beyond = block.region.beyond(axis, level).moment;
        let before = beyond - block.moments.area * (axis.level(block.moments.centroid) - level);
        block.beyond * beyond + block.before * before
    };
    Hinge { moment: blocks.iter().map(of_block).sum(), level }
}

/// Names the solids that lack a strength, if another was given one.
pub(super) fn strength_caveat(parts: &[Part]) -> Option<Caveat> {
    let solids = || parts.iter().filter(|part| !part.is_void);
    solids().find(|part| part.own.strength.is_some())?;
    let subjects: Vec<String> = solids().filter(|part| part.strength().is_none()).map(|it| it.name.clone()).collect();
    (!subjects.is_empty()).then_some(Caveat { subjects, cause: Cause::NoStrength })
}

impl Analysis {
    /// `None` unless every solid has a [strength](Part::strength).
    pub fn plastic_moments(&self) -> Option<PlasticMoments> {
        let described = |Hinge { moment, level }| PlasticMoment {
            moment: self.of_kind(moment, Kind::Moment),
            axis: self.of_kind(self.denoised(level), Kind::Length),
        };
        let reversed = |[usual, reversed]: [Hinge; 2]| {
            ((reversed.moment / usual.moment - 1.0).abs() > SAME_MOMENT).then(|| described(reversed))
        };
        let Hinges([x, y]) = self.plastic?;
        Some(PlasticMoments {
            x: described(x[0]),
            x_reversed: reversed(x),
            y: described(y[0]),
            y_reversed: reversed(y),
        })
    }
}
