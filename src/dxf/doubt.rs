//! Closed loops that may be no part of the section: frames, arrowheads, title boxes and other views.

use std::collections::BTreeSet;
use std::f64::consts::TAU;

use super::chain::JOINING;
use super::error::DrawingError;
use super::limit::Effort;
use super::nest::Loop;
use super::note::DrawingNote;
use super::stroke::Layer;
use super::text::folded;
use crate::geometry::{Bounds, Point};

/// Words in the names of layers that hold a sheet's frame, and in those that hold other annotation.
const FRAME_WORDS: [&str; 9] = ["border", "frame", "title", "ttlb", "sheet", "rahmen", "cadre", "cartouche", "marco"];
const ANNOTATION_WORDS: [&str; 9] = ["dim", "anno", "text", "note", "centre", "center", "hatch", "symbol", "viewport"];
/// The long and short sides of ISO A4 to A0 in mm, and of ANSI A to E and the two common ARCH sheets in inches.
const SHEETS: [[f64; 2]; 12] = [
    [297.0, 210.0],
    [420.0, 297.0],
    [594.0, 420.0],
    [841.0, 594.0],
    [1189.0, 841.0],
    [11.0, 8.5],
    [17.0, 11.0],
    [22.0, 17.0],
    [34.0, 22.0],
    [44.0, 34.0],
    [36.0, 24.0],
    [48.0, 36.0],
];
/// Sizes and areas within this share are the same, for telling a rectangle, a circle or a sheet.
const ALIKE: f64 = 1e-3;
/// A frame that is no circle fills this share of its box, even with round corners.
const BOXY: f64 = 0.95;
/// The bore of a hollow section is more than this share of its outline, and a section in a frame is mostly less.
const HOLLOW: f64 = 0.2;
/// A triangle under this share of the largest loop's area is as likely an arrowhead as a weld.
const ARROWHEAD: f64 = 0.01;
/// A wall under this share of its section's size is a tenth of a millimetre in 200, which is thinner than any sheet.
const HAIRLINE: f64 = 5e-4;

const FRAME: &str = "looks like a frame, which would turn a section inside it into a hole";
const ARROW: &str = "looks like an arrowhead";
const ANNOTATION: &str = "is on a layer that is named like one for annotation";
const APART: &str = "stands apart from the largest piece, on another layer";
const REPEAT: &str = "lies a hair inside another, so it may only repeat that";
const FILLING: &str = "is the same as a hole on another layer, so it may fill that hole or only repeat it";

/// The loops, largest first, and what else bears on them.
pub(super) struct Inquiry<'a> {
    pub loops: &'a [Loop],
    /// Where text and dimensions stand.
    pub labels: &'a [Point],
    /// Whether the user has named the layers, and so vouches for what is on them.
    pub are_layers_named: bool,
    /// Whether we wrote the file, so that every loop belongs.
    pub is_ours: bool,
}

/// How much speaks against a loop.
enum Doubt {
    /// Enough to mention.
    Slight(&'static str),
    /// Enough to refuse, unless the user vouches for it.
    Grave(&'static str),
}

impl Inquiry<'_> {
    pub fn notes(&self, effort: &mut Effort) -> Result<Vec<DrawingNote>, DrawingError> {
        let (mut notes, mut said) = (Vec::new(), BTreeSet::new());
        let groups = self.groups();
        for (at, it) in self.loops.iter().enumerate().filter(|_| !self.is_ours) {
            let place = it.stroke.start();
            match self.as_frame(at, effort)?.or_else(|| self.as_annotation(at, &groups)) {
                Some(Doubt::Grave(suspicion)) if !self.are_layers_named => {
                    return Err(DrawingError::Doubtful { place, suspicion });
                }
                Some(Doubt::Grave(suspicion) | Doubt::Slight(suspicion)) if said.insert(suspicion) => {
                    notes.push(DrawingNote::Doubtful { place, suspicion });
                }
                _ => {}
            }
        }
        let layers = names(self.loops.iter().filter(|it| !it.is_hole()).flat_map(|it| it.stroke.layers()));
        notes.extend((layers.len() > 1).then_some(DrawingNote::OneMaterial { layers }));
        let is_foreign = |it: &&Loop| it.is_hole() && it.parent.is_some_and(|at| self.loops[at].layer() != it.layer());
        let layers = names(self.loops.iter().filter(is_foreign).map(Loop::layer));
        notes.extend((!layers.is_empty()).then_some(DrawingNote::HolesFromLayers { layers }));
        let groups = groups.iter().collect::<BTreeSet<_>>().len();
        notes.extend((groups > 1).then_some(DrawingNote::Apart { groups }));
        Ok(notes)
    }

    /// By loop: the first of the loops whose boxes touch its own, directly or through others.
    fn groups(&self) -> Vec<usize> {
        let reach = JOINING * self.loops[0].bounds.size();
        let mut groups = vec![None; self.loops.len()];
        for first in 0..self.loops.len() {
            let mut waiting = Vec::from_iter(groups[first].is_none().then_some(first));
            while let Some(at) = waiting.pop() {
                let near = self.loops[at].bounds.grown(reach);
                for (other, it) in self.loops.iter().enumerate() {
                    if groups[other].is_none() && near.touches(it.bounds) {
                        groups[other] = Some(first);
                        waiting.push(other);
                    }
                }
            }
        }
        groups.into_iter().flatten().collect()
    }

    fn inside(&self, at: usize) -> impl Iterator<Item = (usize, &Loop)> {
        self.loops.iter().enumerate().filter(move |(_, it)| it.parent == Some(at))
    }

    /// A frame round a section is drawn just as a plate with a hole is, so only circumstances tell them apart.
    fn as_frame(&self, at: usize, effort: &mut Effort) -> Result<Option<Doubt>, DrawingError> {
        let outer = &self.loops[at];
        let holes: Vec<&Loop> = self.inside(at).map(|(_, it)| it).collect();
        let has_foreign_hole = holes.iter().any(|it| it.layer() != outer.layer());
        let box_share = outer.area / (outer.bounds.width() * outer.bounds.height());
        if outer.depth > 0 || holes.is_empty() || !(box_share >= BOXY || is_round(outer) || has_foreign_hole) {
            return Ok(None);
        }
        effort.spend(self.labels.len() * holes.len())?;
        let islands = self.inside(at).flat_map(|(hole, _)| self.inside(hole)).map(|(_, it)| it);
        let islands: Vec<&Loop> = islands.filter(|it| !it.fills_parent).collect();
        let is_in = |it: &Loop, point: Point| it.bounds.touches(Bounds::around([point]));
        let labels = || self.labels.iter().copied().filter(|&at| is_in(outer, at));
        let is_rectangle = box_share >= 1.0 - ALIKE;
        let is_sheet = is_rectangle && is_sheet(outer.bounds);
        let is_hollow = holes.iter().map(|it| it.area).sum::<f64>() > HOLLOW * outer.area;
        let has_label = labels().any(|at| !holes.iter().any(|hole| is_in(hole, at)));
        let has_open_shape = holes.iter().any(|it| !is_convex(it));
        let are_round = holes.iter().all(|it| is_round(it));

        // A sheet's border is often a double line, which makes the section an island in a thin ring.
        let is_double_border = is_rectangle
            && !islands.is_empty()
            && (is_sheet
                || labels().next().is_some()
                || islands.iter().any(|it| !is_convex(it) || it.layer() != outer.layer()));
        let is_unlike_a_plate = is_sheet
            || has_open_shape
            || !islands.is_empty()
            || (is_rectangle && !are_round && (has_label || has_foreign_hole));
        let is_set_off = has_foreign_hole && (has_open_shape || has_word(outer.layer(), &FRAME_WORDS));
        if is_double_border || is_set_off || (is_unlike_a_plate && !is_hollow) {
            return Ok(Some(Doubt::Grave(FRAME)));
        }
        let is_unusual = has_label || has_open_shape || !islands.is_empty() || !(are_round || is_hollow);
        Ok((is_rectangle && is_unusual).then_some(Doubt::Slight(FRAME)))
    }

    fn as_annotation(&self, at: usize, groups: &[usize]) -> Option<Doubt> {
        let (it, largest) = (&self.loops[at], &self.loops[0]);
        let is_foreign = it.layer() != largest.layer();
        let is_triangle = it.stroke.sides.len() == 3 && it.stroke.sides.iter().all(|side| side.is_straight());
        let is_named_so = || has_word(it.layer(), &ANNOTATION_WORDS) || has_word(it.layer(), &FRAME_WORDS);
        let is_hairline = |outer: &Loop| outer.area - it.area < HAIRLINE * outer.bounds.size() * it.stroke.length();
        let suspicions = [
            (it.fills_parent, FILLING),
            (it.parent.is_some_and(|at| is_hairline(&self.loops[at])), REPEAT),
            (is_triangle && it.area < ARROWHEAD * largest.area, ARROW),
            (self.loops.iter().any(|other| other.layer() != it.layer()) && is_named_so(), ANNOTATION),
            (is_foreign && groups[at] != groups[0], APART),
        ];
        suspicions.into_iter().find(|(holds, _)| *holds).map(|(_, suspicion)| Doubt::Grave(suspicion))
    }
}

fn names<'a>(layers: impl Iterator<Item = &'a Layer>) -> Vec<String> {
    layers.collect::<BTreeSet<_>>().into_iter().map(ToString::to_string).collect()
}

fn has_word(layer: &str, words: &[&str]) -> bool {
    let name = folded(layer);
    words.iter().any(|word| name.contains(word))
}

fn is_sheet(bounds: Bounds) -> bool {
    let sides = [bounds.size(), bounds.width().min(bounds.height())];
    SHEETS.iter().any(|sheet| sheet.iter().zip(sides).all(|(stated, side)| (side / stated - 1.0).abs() <= ALIKE))
}

fn is_round(it: &Loop) -> bool {
    it.stroke.length().powi(2) <= (1.0 + ALIKE) * 2.0 * TAU * it.area
}

/// A convex loop turns one way only, and so by one whole turn in all.
fn is_convex(it: &Loop) -> bool {
    let sides = &it.stroke.sides;
    let turns = sides.iter().zip(sides.iter().cycle().skip(1)).map(|(side, next)| {
        let between_chords = side.chord().cross(next.chord()).atan2(side.chord().dot(next.chord()));
        let corner = (between_chords - 0.5 * (side.sweep() + next.sweep())).rem_euclid(TAU);
        side.sweep().abs() + corner.min(TAU - corner)
    });
    turns.sum::<f64>() <= (1.0 + ALIKE) * TAU
}
