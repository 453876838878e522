//! What the welds or nails between the parts carry.

use super::contact::Face;
use super::{Analysis, CompositeError};
use crate::geometry::Point;
use crate::units::{Kind, Quantity};

/// What holds a part on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Joint {
    /// The part's name.
    pub name: String,
    /// Its position among the parts, from 0.
    pub part: usize,
    /// The one part that holds it; `None` if several do, or none.
    pub support: Option<String>,
    /// The first moment about the neutral axis of the part alone.
    pub own_q: Quantity,
    /// That of the part with all that it holds, which sizes its welds or nails together. `None` if the part stands
    /// apart, or if its joints carry opposite flows, as those of a box girder's web do.
    pub q: Option<Quantity>,
    /// V Q / I, if a shear was given.
    pub flow: Option<Quantity>,
}

impl Analysis {
    /// The joints of the solid parts, under a vertical shear if one is given. They follow from which parts touch, not
    /// from how they were placed. The first part has one only if it is the flange of a closed cell.
    pub fn joints(&self, shear: Option<Quantity>) -> Result<Vec<Joint>, CompositeError> {
        let (parts, contacts) = (&self.composite.parts, self.composite.contacts());
        let axis = self.outline_moments.centroid;
        let moments: Vec<_> = self.regions.iter().map(|region| region.moments()).collect();
        let first_moments = |at: usize| (moments[at].centroid - axis) * (moments[at].area * self.materials.ratio(at));
        let own: Vec<Point> = (0..parts.len()).map(first_moments).collect();
        // `beyond` has all that lies past a part; `held` only what has no other support.
        let (mut beyond, mut held) = (own.clone(), own.clone());
        for (at, support) in contacts.order.iter().rev().filter_map(|&at| Some((at, contacts.supports[at]?))) {
            beyond[support.part] = beyond[support.part] + beyond[at];
            if support.is_sole {
                held[support.part] = held[support.part] + beyond[at];
            }
        }
        let joint = |at: usize| {
            let bounds = parts[at].outline.bounds();
            let straddles = bounds.min.y < axis.y && axis.y < bounds.max.y;
            let sole = contacts.supports[at].filter(|support| support.is_sole);
            let in_loop =
                || contacts.neighbours[at].iter().map(|it| it.0).filter(|&other| !contacts.is_sole(at, other));
            // A neighbour whose centroid is level with the part's, but for rounding, is not nearer the axis.
            let rise = |other: usize| moments[other].centroid.y - moments[at].centroid.y;
            let is_inward = |other: usize| rise(other).abs() > 1e-9 * bounds.size() && rise(other) * own[at].y < 0.0;
            let is_joined = contacts.supports[at].is_some() || contacts.order.first() == Some(&at);
            let load = match sole {
                // A plate along the side has flows of both signs, whose sum sizes nothing.
                Some(support) => (support.face == Face::Level || !straddles).then_some(beyond[at]),
                None => {
                    (is_joined && !straddles && in_loop().count() > 1 && in_loop().all(is_inward)).then_some(held[at])
                }
            };
            let q = load.map(|load| self.first_moment(load.y));
            let is_idle = q.is_some_and(|q| q.value == 0.0) && self.moments.product() == 0.0;
            let flow = load.map(|load| self.flow(load, shear)).transpose()?.flatten();
            Ok(Joint {
                name: parts[at].name.clone(),
                part: at,
                support: sole.map(|support| parts[support.part].name.clone()),
                own_q: self.first_moment(own[at].y),
                q,
                flow: flow.map(|flow| self.of_kind(if is_idle { 0.0 } else { flow }, Kind::Flow)),
            })
        };
        let mut joints: Vec<Joint> =
            (0..parts.len()).filter(|&at| !parts[at].is_void).map(joint).collect::<Result<_, _>>()?;
        joints.retain(|joint| joint.q.is_some() || contacts.order.first() != Some(&joint.part));
        Ok(joints)
    }
}
