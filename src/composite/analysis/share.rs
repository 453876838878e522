//! How the materials of a section share its bending.

use super::result::Analysis;
use crate::geometry::Moments;

/// A material whose centroid is within this share of the depth from the neutral axis is centred on it.
const CENTRED: f64 = 1e-6;

/// One material's part in the bending about x.
#[derive(Clone, Debug, serde::Serialize)]
#[non_exhaustive]
pub struct Share {
    /// Its name.
    pub material: String,
    /// Its EI about the neutral axis over the whole section's, which is its share of the moment: 0.58 is 58 %.
    pub share: f64,
    /// Whether it is centred on the neutral axis, as in a flitch beam. It then has no axial force, and takes the same
    /// share of the load and of the shear.
    pub is_centred: bool,
}

impl Analysis {
    /// By material, from the outlines; none for a section of one material.
    pub fn shares(&self) -> Vec<Share> {
        if self.materials.kinds.len() < 2 {
            return Vec::new();
        }
        let mut by_material = vec![Vec::new(); self.materials.kinds.len()];
        for (at, row) in self.rows.iter().enumerate().filter(|(_, row)| !row.net.edges.is_empty()) {
            by_material[self.materials.of_part[at]].push(row.net.moments().weighted(self.materials.ratio(at)));
        }
        let (whole, depth) = (self.outline_moments, self.bounds().height());
        let share = |(kind, parts): (usize, &Vec<Moments>)| {
            let own = Moments::sum(parts);
            let arm = own.centroid.y - whole.centroid.y;
            Share {
                material: self.materials.label(kind).to_owned(),
                share: (own.ix + own.area * arm * arm) / whole.ix,
                is_centred: arm.abs() <= CENTRED * depth,
            }
        };
        by_material.iter().enumerate().map(share).collect()
    }
}
