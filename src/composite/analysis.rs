//! The properties of a composite section, and the table of parts that they add up from.

use std::fmt;
use std::str::FromStr;

use super::materials::Materials;
use super::net::Removal;
use super::{Composite, CompositeError, Part};
use crate::caveat::{Cause, Caveat};
use crate::geometry::{Moments, Region};
use crate::property::{Key, KeySet, Values};
use crate::shapes::{elastic_properties, plastic_properties};
use crate::units::{Quantity, UnitSystem, without_noise};

/// Where a catalogue part's area, centroid and second moments come from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Basis {
    /// Its table, as in a hand calculation.
    #[default]
    Published,
    /// Its outline.
    Computed,
}

impl FromStr for Basis {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Basis, &'static str> {
        let found = [Basis::Published, Basis::Computed].into_iter().find(|basis| basis.to_string() == text);
        found.ok_or("the basis is 'published' or 'computed'")
    }
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Basis::Published { "published" } else { "computed" })
    }
}

/// One part's row of the hand calculation. Areas and moments are times the modular ratio, and negative for a void.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The part's name.
    pub name: String,
    /// Where its figures come from.
    pub basis: Basis,
    /// Its E over the reference's; `None` for a void that cuts several materials, or none.
    pub modular_ratio: Option<f64>,
    /// Its area; for a void, what it removes.
    pub area: Quantity,
    /// Its centroid's x.
    pub cx: Quantity,
    /// Its centroid's y.
    pub cy: Quantity,
    /// About its own horizontal axis.
    pub ix: Quantity,
    /// About its own vertical axis.
    pub iy: Quantity,
    /// About its own centroid.
    pub ixy: Quantity,
    /// A dy², its transfer to the whole section's x axis.
    pub a_dy2: Quantity,
    /// A dx², its transfer to the y axis.
    pub a_dx2: Quantity,
}

/// A composite section's properties. With several materials they are those of the transformed section.
#[derive(Clone, Debug)]
pub struct Analysis {
    pub(crate) composite: Composite,
    pub(crate) requested_basis: Basis,
    pub(crate) materials: Materials,
    /// By part: what the voids leave of it.
    pub(crate) regions: Vec<Region>,
    /// By part: its row of the calculation, transformed.
    pub(crate) rows: Vec<Moments>,
    pub(crate) moments: Moments,
    /// The outlines alone, transformed.
    pub(super) outline_moments: Moments,
    /// The rows without their modular ratios.
    pub(crate) plain: Moments,
    ratios: Vec<Option<f64>>,
    is_published: Vec<bool>,
    pub(crate) values: Values,
    weight_is_published: bool,
    caveats: Vec<Caveat>,
    notes: Vec<String>,
}

impl Composite {
    /// Works out the properties. Fails if solid parts overlap, or if nothing is left.
    pub fn analyse(&self, basis: Basis) -> Result<Analysis, CompositeError> {
        let net = match self.net()? {
            Ok(net) => net,
            Err(overlap) => return self.with_fillets_eased(overlap)?.analyse(basis),
        };
        let materials = Materials::of(self)?;
        let mut caveats = [&self.caveats[..], &materials.caveats, &self.section_caveats()].concat();
        for part in self.loose_parts().into_iter().take(5).map(|at| &self.parts[at]) {
            let support = part.parent.map_or(String::new(), |parent| self.parts[parent].name.clone());
            caveats.push(Caveat::about(&part.name, Cause::LoosePart { support }));
        }
        let density = |part: usize| materials.kinds[materials.of_part[part]].as_ref().and_then(|it| it.density);
        let (mut rows, mut plain, mut ratios, mut is_published) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let (mut weight, mut weight_is_published) = (Some(0.0), false);
        for (at, part) in self.parts.iter().enumerate() {
            let published = part.published_moments().filter(|_| basis == Basis::Published && !part.is_void);
            let rounding_matters = published.is_some_and(|published| is_too_rough(published, part, &net.regions[at]));
            if rounding_matters {
                caveats.push(Caveat::about(&part.name, Cause::MostlyCutAway));
            }
            let published = published.filter(|_| !rounding_matters);
            is_published.push(published.is_some());
            // A solid is one piece that is added; a void is a piece taken from each solid that it cuts.
            let own = [Removal { solid: at, moments: published.unwrap_or_else(|| part.outline.moments()) }];
            let (pieces, sign) = if part.is_void { (&net.removals[at][..], -1.0) } else { (&own[..], 1.0) };
            let sum = |factor: &dyn Fn(usize) -> f64| {
                Moments::sum(&pieces.iter().map(|it| it.moments.weighted(sign * factor(it.solid))).collect::<Vec<_>>())
            };
            rows.push(if pieces.is_empty() {
                Moments { centroid: own[0].moments.centroid, ..Moments::default() }
            } else {
                sum(&|solid| materials.ratio(solid))
            });
            plain.push(sum(&|_| 1.0));
            let ratio = pieces.first().map(|it| materials.ratio(it.solid));
            ratios.push(ratio.filter(|&ratio| pieces.iter().all(|it| materials.ratio(it.solid) == ratio)));
            let listed = part
                .section
                .as_ref()
                .and_then(|it| it.figure(Key::Weight))
                .filter(|_| basis == Basis::Published && !part.is_void && !rounding_matters);
            let weighed = || {
                pieces.iter().map(|it| Some(sign * density(it.solid)? * it.moments.area * 1e-6)).sum::<Option<f64>>()
            };
            weight = weight.zip(listed.map(|figure| figure.base()).or_else(weighed)).map(|(sum, own)| sum + own);
            weight_is_published |= listed.is_some();
            if pieces.is_empty() {
                caveats.push(Caveat::about(&part.name, Cause::IdleVoid));
            }
        }
        let moments = Moments::sum(&rows);
        let whole = Region::union_of_disjoint(&net.regions);
        let left = net
            .regions
            .iter()
            .enumerate()
            .filter(|(_, it)| !it.edges.is_empty())
            .map(|(at, it)| it.moments().weighted(materials.ratio(at)));
        let outline_moments = Moments::sum(&left.collect::<Vec<_>>());
        let gross: f64 = rows.iter().map(|row| row.area.max(0.0)).sum();
        if outline_moments.area <= 1e-9 * gross
            || !(moments.area > 0.0 && moments.ix > 0.0 && moments.principal().minor > 0.0)
        {
            let cause = if outline_moments.area > 1e-9 * gross {
                "too little is left of the published figures; try --basis computed"
            } else {
                "no material is left; the voids cover every solid part"
            };
            return Err(self.located(&self.parts[0], CompositeError::Unsuitable(cause.to_owned())));
        }
        let wanted: KeySet = [Key::I1, Key::Zx, Key::Zy, Key::PnaX, Key::PnaY].into_iter().collect();
        let mut values = elastic_properties(&whole, &moments, wanted);
        // Plastic moduli go by strength, of which the modular ratios say nothing.
        if !materials.is_transformed() {
            plastic_properties(&whole, &outline_moments, wanted, &mut values);
        }
        let (bounds, modulus) =
            (whole.bounds(), materials.reference.as_ref().and_then(|it| it.modulus).map(Quantity::base));
        let stiffness = |property: f64| modulus.map(|modulus| modulus * property);
        let more = [
            (Key::D, Some(bounds.height())),
            (Key::B, Some(bounds.width())),
            (Key::Weight, weight),
            (Key::CyTop, None),
            (Key::TanAlpha, None),
        ];
        let stiffnesses =
            [(Key::Ea, stiffness(moments.area)), (Key::EIx, stiffness(moments.ix)), (Key::EIy, stiffness(moments.iy))];
        more.into_iter().chain(stiffnesses).for_each(|(key, value)| values.set(key, value));
        let plain = Moments::sum(&plain);
        caveats.extend(is_skew(&moments).then(|| Caveat::general(Cause::SkewAxes)));
        let caveats = Caveat::merged(caveats);
        Ok(Analysis {
            composite: self.clone(),
            requested_basis: basis,
            materials,
            regions: net.regions,
            rows,
            moments,
            outline_moments,
            plain,
            ratios,
            is_published,
            values,
            weight_is_published,
            notes: caveats.iter().map(Caveat::to_string).collect(),
            caveats,
        })
    }

    /// What the outlines of the catalogue parts rest on. Their materials and axes are judged with the whole.
    fn section_caveats(&self) -> Vec<Caveat> {
        let own = self.distinct_sections().into_iter().flat_map(|section| section.caveats(Key::ALL));
        own.filter(|caveat| matches!(caveat.cause, Cause::OpenSizes(_) | Cause::PliesAsOne)).collect()
    }
}

/// Below this share of √(Ix Iy), a product of inertia changes no stress of a usual section by 1 %.
const NEGLIGIBLE_PRODUCT: f64 = 1e-3;

pub(super) fn is_skew(moments: &Moments) -> bool {
    moments.product().abs() > NEGLIGIBLE_PRODUCT * (moments.ix * moments.iy).sqrt()
}

/// Whether the rounding of a part's published figures is over 1 % of what the voids leave of it.
fn is_too_rough(published: Moments, part: &Part, left: &Region) -> bool {
    let (whole, left) = (part.outline.moments(), left.moments());
    let removed = Moments::sum(&[whole, left.weighted(-1.0)]);
    let estimate = Moments::sum(&[published, removed.weighted(-1.0)]);
    let is_off = |estimate: f64, exact: f64| (estimate - exact).abs() > 0.01 * exact;
    removed.area > 0.05 * whole.area
        && (is_off(estimate.area, left.area) || is_off(estimate.ix, left.ix) || is_off(estimate.iy, left.iy))
}

impl Analysis {
    /// The units of the results.
    pub fn units(&self) -> UnitSystem {
        self.composite.units
    }

    /// A property; `None` if a built-up section has none that can be computed, as for `J` and `Cw`.
    pub fn get(&self, key: Key) -> Option<Quantity> {
        self.values.get(key).map(|base| self.quantity(base, key))
    }

    /// Whether the property rests on any published figure. Plastic properties never do.
    pub fn basis(&self, key: Key) -> Basis {
        let is_published = match key {
            Key::Weight => self.weight_is_published || self.is_published.contains(&true),
            Key::D | Key::B | Key::Zx | Key::Zy | Key::PnaX | Key::PnaY => false,
            _ => self.is_published.contains(&true),
        };
        if is_published { Basis::Published } else { Basis::Computed }
    }

    /// The material that the section is transformed to, if its parts differ in stiffness.
    pub fn transformed_to(&self) -> Option<&str> {
        self.materials.reference.as_ref().filter(|_| self.materials.is_transformed()).map(|it| it.name.as_str())
    }

    /// What a reader of the properties must know. [`Store::composite_caveats`](crate::Store::composite_caveats) adds
    /// the audit's verdict, and [`load_caveats`](Self::load_caveats) goes with stresses and shear flows.
    pub fn caveats(&self) -> &[Caveat] {
        &self.caveats
    }

    /// The caveats in words.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The hand calculation, one row per part. Its sums are the reported A, centroid and second moments.
    pub fn steps(&self) -> Vec<Step> {
        let step = |(at, row): (usize, &Moments)| {
            let arm = self.arm(row);
            Step {
                name: self.composite.parts[at].name.clone(),
                basis: if self.is_published[at] { Basis::Published } else { Basis::Computed },
                modular_ratio: self.ratios[at],
                area: self.quantity(row.area, Key::A),
                cx: self.quantity(row.centroid.x, Key::Cx),
                cy: self.quantity(row.centroid.y, Key::Cy),
                ix: self.quantity(row.ix, Key::Ix),
                iy: self.quantity(row.iy, Key::Iy),
                ixy: self.quantity(row.product(), Key::Ixy),
                a_dy2: self.quantity(row.area * arm.y * arm.y, Key::Ix),
                a_dx2: self.quantity(row.area * arm.x * arm.x, Key::Iy),
            }
        };
        self.rows.iter().enumerate().map(step).collect()
    }

    /// The first part alone, on the same basis and in the same reference material; `None` if it is all there is.
    pub fn bare(&self) -> Option<Analysis> {
        let first = self.composite.parts.first().filter(|part| !part.is_void && self.composite.parts.len() > 1)?;
        let mut parts =
            vec![self.composite.bare.as_ref().unwrap_or(first).clone().made_of(self.materials.kinds[0].clone())];
        parts[0].parent = None;
        let alone = Composite { reference: self.materials.reference.clone(), ..Composite::of(parts, self.units()) };
        alone.analyse(self.requested_basis).ok()
    }

    /// From the whole section's centroid to a part's, with rounding noise taken as the zero it is.
    pub(crate) fn arm(&self, row: &Moments) -> crate::geometry::Point {
        let arm = row.centroid - self.moments.centroid;
        crate::geometry::Point::new(self.denoised(arm.x), self.denoised(arm.y))
    }

    fn denoised(&self, length: f64) -> f64 {
        if length.abs() < 1e-12 * ((self.moments.ix + self.moments.iy) / self.moments.area).sqrt() {
            0.0
        } else {
            length
        }
    }

    /// A value in base units, in the unit that `key` has in the results.
    pub(crate) fn quantity(&self, base: f64, key: Key) -> Quantity {
        let unit = key.unit(self.units());
        let base = if key.kind() == crate::units::Kind::Length { self.denoised(base) } else { base };
        Quantity::new(without_noise(base / unit.factor()), unit)
    }
}
