//! Adds the parts up to the properties of the whole section.

use super::basis::Basis;
use super::bending::Bending;
use super::hinge::Hinges;
use super::materials::Materials;
use super::net::Net;
use super::partition::LazyPartition;
use super::plastic::{strength_caveat, tension_caveat};
use super::result::{Analysis, is_skew};
use super::row::Row;
use crate::caveat::{Cause, Caveat};
use crate::composite::build::Composite;
use crate::composite::error::CompositeError;
use crate::geometry::{Moments, Region};
use crate::property::{Key, KeySet, Values};
use crate::shapes::{elastic_properties, plastic_properties};
use crate::units::Quantity;

/// If the voids leave less than this share of the solids, it is the rounding of edges that were meant to coincide.
const NOTHING_LEFT: f64 = 1e-9;
/// So many loose parts are enough to show what is wrong with a file.
const MOST_LOOSE_PARTS: usize = 5;

impl Composite {
    /// Works out the properties. Fails if solid parts overlap, or if nothing is left.
    pub fn analyse(&self, basis: Basis) -> Result<Analysis, CompositeError> {
        let net = match self.net()? {
            Net::Parts(parts) => parts,
            Net::Overlap(overlap) => {
                let eased = self.with_fillets_eased(overlap.earlier, overlap.later);
                return eased.ok_or_else(|| self.overlap_error(overlap))?.analyse(basis);
            }
        };
        if let Some(poured) = self.with_fills_poured()? {
            return poured.analyse(basis);
        }
        let materials = Materials::of(self)?;
        let row = |(at, net)| Row::of(&self.parts[at], at, net, &materials, basis);
        let rows: Vec<Row> = net.into_iter().enumerate().map(row).collect();
        let moments = Moments::sum(&rows.iter().map(|row| row.moments).collect::<Vec<_>>());
        let outline_moments = outline_moments(&rows, &materials);
        self.check_what_is_left(&rows, &moments, &outline_moments)?;
        let partition = LazyPartition::default();
        let caveats = self.all_caveats(&rows, &materials, &moments, &partition);
        Ok(Analysis {
            plastic: Hinges::of(&self.parts, &rows),
            is_cracked: false,
            composite: self.clone(),
            requested_basis: basis,
            bending: Bending::Free,
            values: properties(&rows, &materials, &moments, &outline_moments),
            materials,
            partition,
            rows,
            moments,
            outline_moments,
            notes: caveats.iter().map(Caveat::to_string).collect(),
            caveats,
        })
    }

    fn check_what_is_left(&self, rows: &[Row], moments: &Moments, of_outlines: &Moments) -> Result<(), CompositeError> {
        let gross: f64 = rows.iter().map(|row| row.moments.area.max(0.0)).sum();
        let has_material = of_outlines.area > NOTHING_LEFT * gross;
        let is_physical = moments.area > 0.0 && moments.ix > 0.0 && moments.principal().minor > 0.0;
        if !has_material {
            Err(self.located(&self.parts[0], CompositeError::NothingLeft))
        } else if !is_physical {
            Err(CompositeError::TooLittleLeft { place: self.place_of(&self.parts[0]) })
        } else {
            Ok(())
        }
    }

    fn all_caveats(
        &self,
        rows: &[Row],
        materials: &Materials,
        moments: &Moments,
        partition: &LazyPartition,
    ) -> Vec<Caveat> {
        let mut caveats = [&self.caveats[..], &materials.caveats].concat();
        // A section's caveats about its material and its axes are left out, since those are judged for the whole.
        let of_sections = self.distinct_sections().into_iter().flat_map(|section| section.caveats(Key::ALL));
        let is_of_outline = |cause: &Cause| {
            matches!(
                cause,
                Cause::OpenSizes(_) | Cause::UnusedSizes { .. } | Cause::PliesAsOne | Cause::PliesUnlikeName { .. }
            )
        };
        caveats.extend(of_sections.filter(|caveat| is_of_outline(&caveat.cause)));
        for part in self.loose_parts(partition).into_iter().take(MOST_LOOSE_PARTS).map(|at| &self.parts[at]) {
            let support = part.support.map_or(String::new(), |support| self.parts[support].name.clone());
            caveats.push(Caveat::about(&part.name, Cause::LoosePart { support }));
        }
        for (part, row) in self.parts.iter().zip(rows) {
            caveats.extend(row.caveat.clone().map(|cause| Caveat::about(&part.name, cause)));
        }
        caveats.extend(strength_caveat(&self.parts).or_else(|| tension_caveat(&self.parts)));
        caveats.extend(is_skew(moments).then(|| Caveat::general(Cause::SkewAxes)));
        Caveat::merged(caveats)
    }
}

impl Analysis {
    /// The first part alone, on the same basis and in the same reference material; `None` if it is all there is.
    pub fn bare(&self) -> Option<Analysis> {
        let first = self.composite.parts.first().filter(|part| !part.is_void && self.composite.parts.len() > 1)?;
        let mut part = self.composite.bare.as_ref().unwrap_or(first).clone().made_of(self.materials.kinds[0].clone());
        part.support = None;
        let mut alone = Composite::of(vec![part], self.units());
        alone.reference = self.materials.reference.clone();
        alone.analyse(self.requested_basis).ok()
    }
}

/// The transformed moments of what the voids leave.
pub(super) fn outline_moments(rows: &[Row], materials: &Materials) -> Moments {
    let solids = rows.iter().enumerate().filter(|(_, row)| !row.net.edges.is_empty());
    Moments::sum(&solids.map(|(at, row)| row.net.moments().weighted(materials.ratio(at))).collect::<Vec<_>>())
}

pub(super) fn properties(rows: &[Row], materials: &Materials, moments: &Moments, of_outlines: &Moments) -> Values {
    let whole = Region::union_of_disjoint(rows.iter().map(|row| &row.net));
    let wanted: KeySet = [Key::I1, Key::Zx, Key::Zy, Key::PnaX, Key::PnaY].into_iter().collect();
    let mut values = elastic_properties(&whole, moments, wanted);
    // Plastic moduli go by strength, of which the modular ratios say nothing.
    if !materials.is_transformed() {
        plastic_properties(&whole, of_outlines, wanted, &mut values);
    }
    // These two only restate cy and theta in the way that some tables do.
    values.set(Key::CyTop, None);
    values.set(Key::TanAlpha, None);
    let bounds = whole.bounds();
    values.set(Key::D, bounds.height());
    values.set(Key::B, bounds.width());
    values.set(Key::Weight, rows.iter().map(|row| row.weight).sum::<Option<f64>>());
    let modulus = materials.reference.as_ref().and_then(|it| it.modulus).map(Quantity::base);
    for (stiffness, property) in [(Key::Ea, moments.area), (Key::EIx, moments.ix), (Key::EIy, moments.iy)] {
        values.set(stiffness, modulus.map(|modulus| modulus * property));
    }
    values
}
