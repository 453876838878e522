//! The shear flows, bending stresses and Euler load of a composite section, as text.

use sectio::text::{listed, significant};
use sectio::{Analysis, Buckling, CutSide, CutStress, Joint, Key};

use super::effects::{DetailedCut, Effects};
use crate::cli::formats::document::{Document, Grid, cells, or_blank};
use crate::cli::reports::figures::FIGURES;

/// A sentence names no more parts than this.
const MOST_NAMED: usize = 8;

pub fn add(analysis: &Analysis, effects: &Effects, document: &mut Document) {
    add_shear(analysis, effects, document);
    if !effects.stresses.is_empty() {
        add_stresses(analysis, effects, document);
    }
    if let Some(buckling) = effects.buckling {
        add_buckling(analysis, buckling, document);
    }
}

fn add_shear(analysis: &Analysis, effects: &Effects, document: &mut Document) {
    let (parts, has_cuts) = (analysis.composite().parts(), !effects.cuts.is_empty());
    // Unless shear is asked about, only the parts that were placed against another are taken to have joints.
    let joints = || effects.joints.iter().filter(|joint| has_cuts || parts[joint.part].placed_against().is_some());
    let loaded: Vec<&Joint> = joints().filter(|joint| joint.q.is_some_and(|q| q.value != 0.0)).collect();
    if has_cuts || !loaded.is_empty() {
        let mut grid = Grid::titled("At|Q>|Width>|Shear flow>|Shear stress>");
        effects.cuts.iter().for_each(|cut| push_cut(cut, analysis.materials().len() > 1, &mut grid));
        for Joint { name, support, q, flow, .. } in loaded {
            let at = match support {
                Some(support) => format!("joint of {name} to {support}"),
                None => format!("joints of {name}, together"),
            };
            grid.push(cells![at, or_blank(*q), "", or_blank(*flow)]);
        }
        document.heading(match effects.shear {
            Some(shear) => format!("Shear, V = {shear:.6}"),
            None => "First moments about the neutral axis".to_owned(),
        });
        document.table(grid);
    }
    let open: Vec<&str> = joints().filter(|it| it.q.is_none()).map(|it| it.name.as_str()).take(MOST_NAMED).collect();
    if effects.shear.is_some() && !open.is_empty() {
        let names = listed(&open, "and");
        document.text([format!("No one flow sizes the joints of {names}; --cut gives the flow across any level.")]);
    }
    if has_cuts && analysis.transformed_to().is_some() {
        let note = "Q is that of the transformed section; materials side by side share the flow by their stiffness.";
        document.text([note.to_owned()]);
    }
}

/// A row for the cut, and one under it for each side and material if there are several.
fn push_cut(DetailedCut { cut, materials }: &DetailedCut, names_materials: bool, grid: &mut Grid) {
    let is_detailed = materials.len() > 1;
    let stress = cut.stress.filter(|_| !is_detailed);
    grid.push(cells![format!("cut at y = {}", cut.y), cut.q, cut.width, or_blank(cut.flow), or_blank(stress)]);
    for CutStress { side, material, width, stress, .. } in materials.iter().filter(|_| is_detailed) {
        let side = (*side != CutSide::Both).then(|| format!("just {side}"));
        let place: Vec<String> = side.into_iter().chain(names_materials.then(|| format!("in {material}"))).collect();
        grid.push(cells![format!("  {}", place.join(", ")), "", width, "", or_blank(*stress)]);
    }
}

fn add_stresses(analysis: &Analysis, effects: &Effects, document: &mut Document) {
    let is_stated = analysis.materials().iter().any(|material| material.is_stated());
    let mut grid = Grid::titled("Material|Extreme|Stress>|At x>|At y>");
    for stresses in &effects.stresses {
        let material = if is_stated { stresses.material.as_str() } else { "" };
        for (extreme, fibre) in [("max", stresses.max), ("min", stresses.min)] {
            grid.push(cells![material, extreme, fibre.stress, fibre.x, fibre.y]);
        }
    }
    document.heading(format!("Bending stress, {} (tension is positive)", effects.moments_in_words()));
    document.table(grid);
}

fn add_buckling(analysis: &Analysis, buckling: Buckling, document: &mut Document) {
    let (slenderness, radius) = (significant(buckling.slenderness, FIGURES), or_blank(analysis.get(Key::Rv)));
    let load = match buckling.euler_load {
        Some(load) => format!("Euler load π² EI / (KL)² = {load}"),
        None => "The Euler load needs E: give a part a material or an E.".to_owned(),
    };
    document.heading(format!("Buckling about the weakest axis, KL = {:.6}", buckling.effective_length));
    document.text([format!("Slenderness KL / r = {slenderness}, with r = {radius}"), load]);
}
