//! The shear flow across each seam of a member that bends without twisting.
//!
//! The flow is read from what the elements on one side leave unbalanced at the seam's nodes. Unlike their stresses,
//! that is in exact equilibrium, so it agrees with V Q / I wherever statics alone gives an answer.

use std::collections::HashMap;

use super::adapt::Solution;
use super::element::NODES;
use crate::geometry::{Point, Seam};

/// The loads on a piece must cancel to this share of their sum without signs. The mesh's arcs leave far less.
const BALANCE: f64 = 2e-3;
/// Of an even flow along a side, each end takes this share of what the middle takes.
const END_SHARE: f64 = 0.25;

/// A flow that enters a layer at one point, as from studs.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PointLoad {
    pub layer: usize,
    pub at: Point,
    pub flow: f64,
}

/// A side on a seam, as one of its layers sees it.
struct Crossing {
    seam: usize,
    layer: usize,
    ends: [usize; 2],
    length: f64,
    /// What the node in its middle passes on.
    middle: f64,
}

impl Solution {
    /// By seam: the flow out of its first layer. It is `None` for a point, and in a piece whose loads do not balance.
    /// `growth` gives the rate at which the bending stress grows along the member, in a layer and at a point.
    pub fn flows(
        &self,
        seams: &[Seam],
        growth: impl Fn(usize, Point) -> f64,
        entering: &[PointLoad],
    ) -> Vec<Option<f64>> {
        let (bracket, mesh) = (&self.bracket, &self.bracket.mesh);
        let mut by_element = self.element_loads(growth, entering);
        let is_balanced = self.balance(&mut by_element);
        let mut loads = vec![0.0; mesh.node_count()];
        for (element, own) in bracket.elements.iter().zip(&by_element) {
            element.nodes.iter().zip(own).for_each(|(&node, load)| loads[node] += load);
        }
        let passed_on = self.passed_on(&bracket.equations.solve(&loads), &by_element);

        let seam_of: HashMap<usize, usize> = seams
            .iter()
            .enumerate()
            .flat_map(|(at, seam)| seam.borders.iter().map(move |&border| (border, at)))
            .collect();
        let mut crossings = Vec::new();
        for (side, layer) in mesh.triangles.iter().flat_map(|it| it.sides.map(|side| (side, it.layer))) {
            if let Some(&seam) = mesh.sides[side].border.and_then(|border| seam_of.get(&border)) {
                let middle = passed_on[&(layer, mesh.node_of(side))];
                crossings.push(Crossing { seam, layer, ends: mesh.sides[side].ends, length: mesh.chord(side), middle });
            }
        }
        // Two seams may end at one corner. Each takes what its own middle suggests, and they share the rest by length.
        let mut at_corners = HashMap::<(usize, usize), [f64; 2]>::new();
        for (crossing, end) in crossings.iter().flat_map(|crossing| crossing.ends.map(|end| (crossing, end))) {
            let [rest, length] =
                at_corners.entry((crossing.layer, end)).or_insert([passed_on[&(crossing.layer, end)], 0.0]);
            *rest -= END_SHARE * crossing.middle;
            *length += crossing.length;
        }
        let mut flows = vec![None; seams.len()];
        for crossing in crossings.iter().filter(|it| is_balanced[bracket.pieces[it.ends[0]]]) {
            let at_end = |end: usize| {
                let [rest, length] = at_corners[&(crossing.layer, end)];
                END_SHARE * crossing.middle + rest * crossing.length / length
            };
            // The two layers' figures are averaged.
            let share = if crossing.layer == seams[crossing.seam].layers[0] { 0.5 } else { -0.5 };
            *flows[crossing.seam].get_or_insert(0.0) +=
                share * (crossing.middle + at_end(crossing.ends[0]) + at_end(crossing.ends[1]));
        }
        flows
    }

    fn element_loads(&self, growth: impl Fn(usize, Point) -> f64, entering: &[PointLoad]) -> Vec<[f64; NODES]> {
        let elements = &self.bracket.elements;
        let mut loads = vec![[0.0; NODES]; elements.len()];
        for (element, loads) in elements.iter().zip(&mut loads) {
            for sample in element.fine_samples() {
                let force =
                    growth(element.layer, self.frame.outward(sample.at)) * sample.area * self.frame.size.powi(2);
                loads.iter_mut().zip(sample.values).for_each(|(load, shape)| *load += force * shape);
            }
        }
        for &PointLoad { layer, at, flow } in entering {
            let own = (0..elements.len()).filter(|&element| elements[element].layer == layer);
            let distance =
                |&(element, node): &(usize, usize)| (elements[element].points[node] - self.frame.inward(at)).length();
            let nodes = own.flat_map(|element| (0..NODES).map(move |node| (element, node)));
            if let Some((element, node)) = nodes.min_by(|a, b| distance(a).total_cmp(&distance(b))) {
                loads[element][node] += flow;
            }
        }
        loads
    }

    /// Spreads what is left over in each piece among its loads. Returns, by piece, whether that was little.
    fn balance(&self, loads: &mut [[f64; NODES]]) -> Vec<bool> {
        let (elements, pieces) = (&self.bracket.elements, &self.bracket.pieces);
        let (mut net, mut gross) = (vec![0.0; pieces.len()], vec![0.0; pieces.len()]);
        for (element, loads) in elements.iter().zip(&*loads) {
            net[pieces[element.nodes[0]]] += loads.iter().sum::<f64>();
            gross[pieces[element.nodes[0]]] += loads.iter().map(|load| load.abs()).sum::<f64>();
        }
        for (piece, loads) in elements.iter().map(|element| pieces[element.nodes[0]]).zip(loads) {
            loads
                .iter_mut()
                .filter(|load| **load != 0.0)
                .for_each(|load| *load -= load.abs() * net[piece] / gross[piece]);
        }
        net.iter().zip(gross).map(|(net, gross)| net.abs() <= BALANCE * gross).collect()
    }

    /// By layer and node: the load that the layer's own elements do not carry, and so pass on to others.
    fn passed_on(&self, field: &[f64], loads: &[[f64; NODES]]) -> HashMap<(usize, usize), f64> {
        let mut passed_on = HashMap::new();
        for (element, &(mut rest)) in self.bracket.elements.iter().zip(loads) {
            let (modulus, nodal) = (self.bracket.stiffness[element.layer].shear, element.gather(field));
            for sample in element.strain_samples() {
                let force = sample.gradient(&nodal) * (modulus * sample.area);
                rest.iter_mut().zip(sample.gradients).for_each(|(rest, gradient)| *rest -= force.dot(gradient));
            }
            element
                .nodes
                .iter()
                .zip(rest)
                .for_each(|(&node, rest)| *passed_on.entry((element.layer, node)).or_default() += rest);
        }
        passed_on
    }
}
