//! `composite --steps`: the formulas for stress and shear flow that hold for the section at hand, with their numbers.

use sectio::geometry::Point;
use sectio::text::significant;
use sectio::{Analysis, Bending, CutSide, CutStress, Fibre, Key, Kind, LengthUnit, Quantity, Unit};

use super::effects::{DetailedCut, Effects};
use super::steps::FIGURES;
use crate::cli::drawing::dimensions::coordinate;
use crate::cli::formats::document::{Block, Document};

/// A shift of less than this share of the section's size does not show in the figures printed.
const VISIBLE: f64 = 1e-6;

pub fn add(analysis: &Analysis, effects: &Effects, document: &mut Document) {
    let working = Working::of(analysis);
    if !effects.stresses.is_empty() {
        document.heading("Steps, bending stress");
        document.blocks.push(Block::Fixed(working.bending(effects)));
    }
    if let Some(shear) = effects.shear {
        document.heading("Steps, shear flow");
        document.blocks.push(Block::Fixed(working.shear(shear, effects)));
    }
}

/// All numbers are in kips and inches, or in newtons and millimetres, so that no line needs a factor.
struct Working<'a> {
    analysis: &'a Analysis,
    length: LengthUnit,
    ix: f64,
    iy: f64,
    /// Zero where it plays no part: about principal axes, and in a member that is held sideways.
    ixy: f64,
    is_transformed: bool,
    /// What Q is measured from, in mm.
    outlines_centroid: Point,
}

/// In brackets if it is negative, so that it can follow another sign.
fn term(value: f64) -> String {
    let digits = significant(value, FIGURES);
    if value < 0.0 { format!("({digits})") } else { digits }
}

/// How the stress at a point is written.
enum Formula {
    /// M c / I about x, or about y, with the moment.
    AboutX(f64),
    AboutY(f64),
    /// The sum of both, about principal axes.
    Biaxial {
        mx: f64,
        my: f64,
    },
    /// From the gradient of compression, which Ixy tilts.
    General(Point),
}

impl Working<'_> {
    fn of(analysis: &Analysis) -> Working<'_> {
        let length = if analysis.units().dimensions == LengthUnit::In { LengthUnit::In } else { LengthUnit::Mm };
        let moments = analysis.moments();
        let product = if analysis.bending() == Bending::Free { moments.product() } else { 0.0 };
        let [ix, iy, ixy] = [moments.ix, moments.iy, product].map(|base| converted(base, Kind::Length4, length));
        Working {
            analysis,
            length,
            ix,
            iy,
            ixy,
            is_transformed: analysis.transformed_to().is_some(),
            outlines_centroid: outlines_centroid(analysis),
        }
    }

    fn value(&self, quantity: Quantity) -> f64 {
        quantity.in_units(self.length).value
    }

    /// A load in the working's units, and its line: `Mx = 100 kip-ft = 1200 kip-in`.
    fn load(&self, name: &str, load: Quantity) -> (f64, String) {
        let symbol = match (self.length, load.unit.kind()) {
            (LengthUnit::In, Kind::Moment) => "kip-in",
            (LengthUnit::In, _) => "kip",
            (_, Kind::Moment) => "N-mm",
            _ => "N",
        };
        let own = symbol.parse::<Unit>().and_then(|unit| load.to(unit)).unwrap_or(load);
        let given = if own.unit == load.unit { String::new() } else { format!("{load:.FIGURES$} = ") };
        (own.value, format!("{name} = {given}{own:.FIGURES$}"))
    }

    /// The first line, with the loads and what the rest assumes.
    fn opening(&self, loads: &[String]) -> String {
        let held = match self.analysis.bending() {
            _ if self.analysis.moments().product() == 0.0 => "",
            Bending::Free => "; free to move sideways",
            _ => "; restrained sideways, so Ixy plays no part",
        };
        let lengths = if self.length == LengthUnit::In { "inches" } else { "millimetres" };
        format!("{}; lengths in {lengths}{held}", loads.join(", "))
    }

    fn determinant(&self) -> f64 {
        self.ix * self.iy - self.ixy * self.ixy
    }

    fn determinant_line(&self) -> String {
        let [ix, iy, ixy, whole] = [self.ix, self.iy, self.ixy, self.determinant()].map(term);
        format!("D = Ix Iy - Ixy² = {ix} × {iy} - {ixy}² = {whole}")
    }

    /// The modular ratio of the material with this label.
    fn ratio(&self, label: &str) -> f64 {
        self.analysis.materials().iter().find(|it| it.label == label).map_or(1.0, |it| it.modular_ratio)
    }

    fn bending(&self, effects: &Effects) -> Vec<String> {
        let given = [("Mx", effects.mx), ("My", effects.my)].map(|(name, it)| it.map(|it| self.load(name, it)));
        let [mx, my] = given.each_ref().map(|it| it.as_ref().map_or(0.0, |(value, _)| *value));
        let mut lines = vec![self.opening(&given.into_iter().flatten().map(|(_, line)| line).collect::<Vec<_>>())];
        let n = if self.is_transformed { "n " } else { "" };
        let formula = if self.ixy != 0.0 {
            let gradient =
                Point::new(my * self.ix - mx * self.ixy, mx * self.iy - my * self.ixy) * (1.0 / self.determinant());
            let [mx, my, ix, iy, ixy, whole] = [mx, my, self.ix, self.iy, self.ixy, self.determinant()].map(term);
            let [a, b] = [gradient.x, gradient.y].map(|value| significant(value, FIGURES));
            lines.extend([
                self.determinant_line(),
                format!("a = (My Ix - Mx Ixy) / D = ({my} × {ix} - {mx} × {ixy}) / {whole} = {a}"),
                format!("b = (Mx Iy - My Ixy) / D = ({mx} × {iy} - {my} × {ixy}) / {whole} = {b}"),
                format!("σ = -{n}(a dx + b dy), where dx = x - cx and dy = y - cy"),
            ]);
            Formula::General(gradient)
        } else if my == 0.0 {
            lines.push(format!("σ = {n}Mx c / Ix, where c = cy - y"));
            Formula::AboutX(mx)
        } else if mx == 0.0 {
            lines.push(format!("σ = {n}My c / Iy, where c = cx - x"));
            Formula::AboutY(my)
        } else {
            lines.push(format!("σ = -{n}(Mx dy / Ix + My dx / Iy), where dx = x - cx and dy = y - cy"));
            Formula::Biaxial { mx, my }
        };
        for stresses in &effects.stresses {
            let place = if effects.stresses.len() > 1 { format!(" in {}", stresses.material) } else { String::new() };
            let ratio = if self.is_transformed {
                format!("{} × ", term(self.ratio(&stresses.material)))
            } else {
                String::new()
            };
            for (extreme, fibre) in [("max", stresses.max), ("min", stresses.min)] {
                lines.push(format!(
                    "{extreme}{place}: σ = {} = {}",
                    self.numbers(&formula, &ratio, fibre),
                    fibre.stress
                ));
            }
        }
        lines
    }

    /// The formula at one fibre. `ratio` is `n × `, or nothing.
    fn numbers(&self, formula: &Formula, ratio: &str, fibre: Fibre) -> String {
        let centroid = self.analysis.moments().centroid;
        let offset = |at: Quantity, from: f64| self.value(at) - converted(from, Kind::Length, self.length);
        let (dx, dy) = (offset(fibre.x, centroid.x), offset(fibre.y, centroid.y));
        let [ix, iy] = [self.ix, self.iy].map(term);
        // Its distance is free of rounding, so that a fibre on the neutral axis has c = 0.
        let c = |offset: f64| term(self.value(fibre.distance).copysign(-offset));
        match *formula {
            Formula::AboutX(mx) => format!("{ratio}{} × {} / {ix}", term(mx), c(dy)),
            Formula::AboutY(my) => format!("{ratio}{} × {} / {iy}", term(my), c(dx)),
            Formula::Biaxial { mx, my } => {
                format!("-{ratio}({} × {} / {ix} + {} × {} / {iy})", term(mx), term(dy), term(my), term(dx))
            }
            Formula::General(Point { x: a, y: b }) => {
                format!("-{ratio}({} × {} + {} × {})", term(a), term(dx), term(b), term(dy))
            }
        }
    }

    fn shear(&self, shear: Quantity, effects: &Effects) -> Vec<String> {
        let (force, given) = self.load("V", shear);
        let mut lines = vec![self.opening(&[given])];
        if self.ixy != 0.0 {
            lines.push(self.determinant_line());
            lines.push("q = |V (Iy Qx - Ixy Qy)| / D, where Qx = Σ A dy and Qy = Σ A dx of what is held on".to_owned());
        }
        let outline = if self.is_transformed { "transformed outline" } else { "outline" };
        for cut in &effects.cuts {
            let first = cut.cut.first_moments;
            let level = coordinate(self.analysis, cut.cut.y.in_units(LengthUnit::Mm).value, Key::D);
            let moments = match self.ixy {
                0.0 => format!("Q = {}", self.first_moment(first.y.abs())),
                _ => format!("Qx = {} and Qy = {}", self.first_moment(first.y), self.first_moment(first.x)),
            };
            lines.push(format!("cut at y = {level}, above which the {outline} has {moments}:"));
            lines.extend(cut.cut.flow.map(|flow| self.flow(force, first, flow)));
            lines.extend(self.shear_stresses(cut));
        }
        for Held { title, part, first, flow } in held_parts(effects) {
            lines.push(title);
            lines.extend(self.area_times_arm(part, first).unwrap_or_default());
            lines.push(self.flow(force, first, flow));
        }
        lines
    }

    fn flow(&self, shear: f64, first: Point, flow: Quantity) -> String {
        let [qx, qy] = [first.y, first.x].map(|base| converted(base, Kind::Length3, self.length));
        if self.ixy == 0.0 {
            return format!("  q = V Q / Ix = {} × {} / {} = {flow}", term(shear.abs()), term(qx.abs()), term(self.ix));
        }
        let [shear, iy, qx, ixy, qy, whole] = [shear, self.iy, qx, self.ixy, qy, self.determinant()].map(term);
        format!("  q = |{shear} × ({iy} × {qx} - {ixy} × {qy})| / {whole} = {flow}")
    }

    /// From mm³.
    fn first_moment(&self, base: f64) -> String {
        let value = converted(base, Kind::Length3, self.length);
        format!("{:.FIGURES$}", Quantity::new(value, self.length.unit(Kind::Length3)))
    }

    /// Q as A d, where the joint holds one part alone.
    fn area_times_arm(&self, part: usize, first: Point) -> Option<Vec<String>> {
        let part = self.analysis.parts().into_iter().nth(part)?;
        let (own, ratio) = (part.net.moments(), self.analysis.materials().get(part.material?)?.modular_ratio);
        let (alone, size) =
            ((own.centroid - self.outlines_centroid) * (ratio * own.area), self.analysis.bounds().size());
        ((alone - first).length() < VISIBLE * size * ratio * own.area).then_some(())?;
        let length = |base: f64| converted(base, Kind::Length, self.length);
        let (n, factor) =
            if self.is_transformed { ("n ", format!("{} × ", term(ratio))) } else { ("", String::new()) };
        let line = |name: &str, arm: &str, moment: f64| {
            let (area, distance) = (converted(own.area, Kind::Area, self.length), length(moment / (ratio * own.area)));
            format!(
                "  {name} = {n}A {arm} = {factor}{} × {} = {}",
                term(area),
                term(distance),
                self.first_moment(moment)
            )
        };
        let mut lines = match self.ixy {
            0.0 => vec![line("Q", "d", first.y.abs())],
            _ => vec![line("Qx", "dy", first.y), line("Qy", "dx", first.x)],
        };
        // Q is that of the outlines, whose centroid is not quite the one that published figures give.
        let axis = self.outlines_centroid.y;
        if (axis - self.analysis.moments().centroid.y).abs() > VISIBLE * size {
            lines[0] += &format!(", from the outlines' own cy = {}", significant(length(axis), FIGURES));
        }
        Some(lines)
    }

    /// Materials side by side share the flow by their stiffness.
    fn shear_stresses(&self, DetailedCut { cut, materials }: &DetailedCut) -> Vec<String> {
        let flow = term(cut.flow.map_or(0.0, |flow| self.value(flow)));
        let line = |it: &CutStress| {
            let (stress, width) = (it.stress?, term(self.value(it.width)));
            let side = if it.side == CutSide::Both { String::new() } else { format!(", just {}", it.side) };
            let material = if self.is_transformed { format!(", in {}", it.material) } else { String::new() };
            let beside: Vec<String> = (materials.iter().filter(|other| other.side == it.side))
                .map(|other| format!("{} × {}", term(self.ratio(&other.material)), term(self.value(other.width))))
                .collect();
            if beside.len() == 1 {
                return Some(format!("  τ = q / b = {flow} / {width} = {stress}{material}{side}"));
            }
            let (ratio, sum) = (term(self.ratio(&it.material)), beside.join(" + "));
            Some(format!("  τ = n q / Σnb = {ratio} × {flow} / ({sum}) = {stress}{material}{side}"))
        };
        materials.iter().filter_map(line).collect()
    }
}

/// From mm, or a power of it.
fn converted(base: f64, kind: Kind, length: LengthUnit) -> f64 {
    Quantity::new(base, LengthUnit::Mm.unit(kind)).in_units(length).value
}

fn outlines_centroid(analysis: &Analysis) -> Point {
    let (materials, published) = (analysis.materials(), analysis.moments().centroid);
    let (mut area, mut first) = (0.0, Point::default());
    for part in analysis.parts().iter().filter(|part| !part.net.edges().is_empty()) {
        let (own, ratio) = (part.net.moments(), part.material.map_or(0.0, |kind| materials[kind].modular_ratio));
        (area, first) = (area + ratio * own.area, first + (own.centroid - published) * (ratio * own.area));
    }
    published + first * (1.0 / area)
}

/// A part whose flow follows from its first moments, with those of all that it holds.
struct Held {
    title: String,
    part: usize,
    first: Point,
    flow: Quantity,
}

/// Those that one joint holds on, and the flanges of closed cells, whose joints are taken together.
fn held_parts(effects: &Effects) -> impl Iterator<Item = Held> {
    let single = effects.contacts.iter().filter_map(|it| {
        let title = format!("joint of {} to {}:", it.parts[0], it.parts[1]);
        Some(Held { title, part: it.positions[0], first: it.first_moments?, flow: it.flow? })
    });
    let is_alone =
        |part: usize| effects.contacts.iter().any(|it| it.positions[0] == part && it.first_moments.is_some());
    let together = effects.joints.iter().filter(move |it| !is_alone(it.part)).filter_map(|it| {
        let title = format!("joints of {}, together:", it.name);
        Some(Held { title, part: it.part, first: it.first_moments?, flow: it.flow? })
    });
    single.chain(together).filter(|it| it.flow.value != 0.0)
}
