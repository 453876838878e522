//! What a torque does to a member whose ends are free to warp.

use std::fmt;
use std::sync::Arc;

use crate::composite::analysis::result::Analysis;
use crate::geometry::{Partition, Point};
use crate::property::Key;
use crate::torsion::{Solution, StressPatch};
use crate::units::{Kind, Quantity};

/// A stress converges as the square root of J, so its picture needs a finer mesh than J does.
pub(super) const STRESS_ACCURACY: f64 = 1e-4;
/// The stress beside a sharp corner is given no nearer to it than this share of the section's mean thickness. The
/// corner's own effect has mostly died away there.
const CLEARANCE: f64 = 0.5;

/// A point of the section.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Location {
    /// Its position across the section.
    pub x: Quantity,
    /// Its height.
    pub y: Quantity,
    /// The same in mm.
    #[serde(skip)]
    pub point: Point,
}

/// A shear stress, and where it is.
#[derive(Clone, Copy, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct ShearStress {
    /// Its size.
    #[serde(flatten)]
    pub stress: Quantity,
    /// One of the places that have it.
    #[serde(flatten)]
    pub at: Location,
}

/// Saint-Venant torsion under a torque, with touching parts joined.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Twist {
    /// The torque.
    pub torque: Quantity,
    /// T / GJ, if G is known.
    #[serde(rename = "twist", skip_serializing_if = "Option::is_none")]
    pub rate: Option<Quantity>,
    /// The greatest shear stress; `None` if there are sharp corners.
    pub peak_stress: Option<ShearStress>,
    /// The inside corners at which the elastic stress is unbounded.
    pub sharp_corners: Vec<Location>,
    /// If there are any: the greatest stress that is at least `clearance` from them all.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stress_clear_of_corners: Option<ShearStress>,
    /// Half the section's mean thickness, if there are sharp corners.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub clearance: Option<Quantity>,
    #[serde(skip)]
    field: Field,
}

#[derive(Clone)]
struct Field(Arc<Solution>);

impl fmt::Debug for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Field")
    }
}

impl Twist {
    /// Triangles about `size` mm across that cover the section, for a picture of the stress.
    pub fn patches(&self, size: f64) -> Vec<StressPatch> {
        self.field.0.patches(size, self.torque.base().abs())
    }
}

impl Analysis {
    pub(super) fn twist(
        &self,
        mut solution: Solution,
        torque: Quantity,
        g: Option<Quantity>,
        partition: &Partition,
    ) -> Twist {
        let outer = partition.borders.iter().filter(|border| border.right.is_none());
        let thickness = 2.0 * self.plain_moments().area / outer.map(|border| border.edge.length()).sum::<f64>();
        let (corners, clearance) = (solution.sharp_corners(), CLEARANCE * thickness);
        let location =
            |point: Point| Location { x: self.quantity(point.x, Key::B), y: self.quantity(point.y, Key::D), point };
        let peak = solution.peak(|at| corners.iter().all(|&corner| (at - corner).length() >= clearance));
        let peak = peak.map(|peak| ShearStress {
            stress: self.of_kind(peak.stress * torque.base().abs(), Kind::Stress),
            at: location(peak.at),
        });
        let radians = g.map(|g| torque.base() / (g.base() * solution.j().middle()));
        Twist {
            torque,
            rate: radians.map(|radians| self.of_kind(radians.to_degrees(), Kind::Twist)),
            peak_stress: peak.filter(|_| corners.is_empty()),
            stress_clear_of_corners: peak.filter(|_| !corners.is_empty()),
            clearance: (!corners.is_empty()).then(|| self.quantity(clearance, Key::D)),
            sharp_corners: corners.into_iter().map(location).collect(),
            field: Field(Arc::new(solution)),
        }
    }
}
