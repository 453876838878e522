//! The shear flow between each two parts that touch.

use super::joint::LoadPaths;
use super::result::Analysis;
use crate::composite::error::CompositeError;
use crate::geometry::{Point, Seam};
use crate::units::{Kind, Quantity};

/// A solved flow below this share of the shear over the depth is the mesh's error in a zero, as on an axis of symmetry.
const FLOW_NOISE: f64 = 1e-4;

/// Two parts that touch, and what the welds, nails or studs between them carry.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Contact {
    /// Their names: the part that is held on, or else the later one, and then the other.
    pub parts: [String; 2],
    /// Their positions among the parts, from 0.
    #[serde(skip)]
    pub positions: [usize; 2],
    /// The first moment about the neutral axis of all that this joint holds on; `None` in a closed cell.
    #[serde(rename = "Q", skip_serializing_if = "Option::is_none")]
    pub q: Option<Quantity>,
    /// The same with its sign, and about both axes, as in [`Cut::first_moments`](crate::Cut::first_moments).
    #[serde(skip)]
    pub first_moments: Option<Point>,
    /// The flows of all its lines, added without their signs. `None` without a shear, or if the way that separate
    /// pieces are tied together would decide it.
    #[serde(rename = "shear_flow")]
    pub flow: Option<Quantity>,
    /// Whether they touch only along upright faces, as a side plate does.
    #[serde(skip)]
    pub is_upright: bool,
    /// Each place where they touch. A plate across the tips of two flanges has two.
    pub lines: Vec<ContactLine>,
}

/// One unbroken line of a [`Contact`].
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ContactLine {
    /// The x of its middle.
    pub x: Quantity,
    /// The y of its middle.
    pub y: Quantity,
    /// Zero for a point, as under a round bar, and for the studs of a slab on a deck.
    pub length: Quantity,
    /// What crosses it.
    #[serde(rename = "shear_flow")]
    pub flow: Option<Quantity>,
}

impl Analysis {
    /// One for each two parts that touch, under a vertical shear if one is given. A slab that stands clear of its beam
    /// is joined to it by studs. The flows of a closed cell are solved by finite elements, for a shear that passes
    /// through the shear centre.
    ///
    /// ```
    /// use sectio::{Basis, Composite, Quantity, Store};
    ///
    /// let beam = Composite::new(&Store::in_memory()?.section("W14x38")?)?;
    /// let plated = beam.with_plate("6x1/2@both".parse()?)?.analyse(Basis::Published)?;
    /// let weld = &plated.contacts(Some(Quantity::new(50.0, "kip".parse()?)))?[0];
    /// // V Q / I = 50 x 21.9 / 704.9
    /// assert_eq!(weld.flow.unwrap().to_string(), "1.553 kip/in");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn contacts(&self, shear: Option<Quantity>) -> Result<Vec<Contact>, CompositeError> {
        let shear = shear.map(|shear| self.resolve(shear, Kind::Force, "the shear")).transpose()?;
        let seams = self.seams()?;
        let paths = LoadPaths::of(self, &seams);
        let unit_flows = if shear.is_some() { self.unit_flows(&seams, &paths) } else { vec![None; seams.len()] };
        let mut flows = unit_flows.into_iter().map(|unit| Some(unit?.abs() * shear?.base().abs()));
        let of_pair = |seams: &[Seam]| self.contact(seams, &Vec::from_iter(flows.by_ref().take(seams.len())), &paths);
        Ok(seams.chunk_by(|a, b| a.layers == b.layers).map(of_pair).collect())
    }

    /// By seam: its flow under a shear of 1 N, where that is settled.
    fn unit_flows(&self, seams: &[Seam], paths: &LoadPaths) -> Vec<Option<f64>> {
        let by_statics = |of_pair: &[Seam]| {
            let (pair, count) = (of_pair[0].layers, of_pair.len());
            // The points at which one bar touches are too close together to carry opposite flows.
            let is_one = count == 1 || of_pair[0].borders.is_empty();
            let across = paths.across(pair).filter(|_| is_one && paths.is_determinate(pair[0]));
            vec![across.map(|(_, first)| self.unit_flow(first) / count as f64); count]
        };
        let known: Vec<Option<f64>> = seams.chunk_by(|a, b| a.layers == b.layers).flat_map(by_statics).collect();
        if known.iter().all(Option::is_some) {
            return known;
        }
        // A section that cannot be meshed still has the flows that statics gives.
        let Ok(solved) = self.solved_flows(seams, paths) else { return known };
        let noise = FLOW_NOISE / self.bounds().height();
        let denoised = |flow: f64| if flow.abs() < noise { 0.0 } else { flow };
        known.into_iter().zip(solved).map(|(known, solved)| known.or(solved.map(denoised))).collect()
    }

    /// `seams` are all those of one pair, and `flows` theirs in N/mm.
    fn contact(&self, seams: &[Seam], flows: &[Option<f64>], paths: &LoadPaths) -> Contact {
        let pair @ [earlier, later] = seams[0].layers;
        let across = paths.across(pair).filter(|_| paths.is_determinate(earlier));
        let positions = if across.is_some_and(|(held, _)| held == earlier) { pair } else { [later, earlier] };
        let first_moments = across.map(|(_, first)| first).filter(|_| seams.len() == 1);
        let length = |base: f64| self.of_kind(self.denoised(base), Kind::Length);
        let line = |(seam, flow): (&Seam, &Option<f64>)| ContactLine {
            x: length(seam.middle.x),
            y: length(seam.middle.y),
            length: length(seam.length),
            flow: flow.map(|flow| self.of_kind(flow, Kind::Flow)),
        };
        Contact {
            parts: positions.map(|at| self.composite.parts[at].name.clone()),
            positions,
            q: first_moments.map(|first| self.first_moment(first.y)),
            first_moments,
            flow: flows.iter().copied().sum::<Option<f64>>().map(|flow| self.of_kind(flow, Kind::Flow)),
            is_upright: seams.iter().all(|seam| seam.is_upright),
            lines: seams.iter().zip(flows).map(line).collect(),
        }
    }
}
