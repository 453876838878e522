//! `composite`: the parts, the properties and their uses, as text and as a page.

use super::document::{Block, cells, or_blank};
use super::figures::{number, percent, words_for};
use super::{Document, Grid, Report, caveats, composite_data, drawing, html, plot, sketch, steps};
use crate::caveat::Caveat;
use crate::composite::{Analysis, Basis, Buckling, CompositeError, Cut, CutSide, CutStress, Joint, Stresses};
use crate::geometry::Axis;
use crate::property::Key;
use crate::units::{Amount, Kind, Quantity, significant};
use crate::words::listed;

/// What the user asks of a composite section besides its properties.
#[derive(Clone, Debug, Default)]
pub struct Loads {
    /// `None` is the neutral axis.
    pub cuts: Vec<Option<Amount>>,
    pub shear: Option<Amount>,
    pub mx: Option<Amount>,
    pub my: Option<Amount>,
    pub length: Option<Amount>,
    pub k: Option<f64>,
    pub about_y: Vec<Amount>,
    pub about_x: Vec<Amount>,
}

/// A second moment about a line parallel to an axis.
pub(super) struct Parallel {
    pub axis: Axis,
    pub at: Quantity,
    pub moment: Quantity,
}

/// A cut with each of its materials.
pub(super) struct DetailedCut {
    pub cut: Cut,
    pub materials: Vec<CutStress>,
}

pub struct CompositeReport<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) bare: Option<Analysis>,
    pub(super) parallels: Vec<Parallel>,
    pub(super) cuts: Vec<DetailedCut>,
    pub(super) joints: Vec<Joint>,
    pub(super) stresses: Vec<Stresses>,
    pub(super) buckling: Option<Buckling>,
    shear: Option<Quantity>,
    moments: [Option<Quantity>; 2],
    pub shows_steps: bool,
    pub shows_sketch: bool,
}

impl<'a> CompositeReport<'a> {
    pub fn new(analysis: &'a Analysis, loads: &Loads) -> Result<CompositeReport<'a>, CompositeError> {
        let given = |amount: Option<Amount>, kind, flag| amount.map(|it| analysis.resolve(it, kind, flag)).transpose();
        let shear = given(loads.shear, Kind::Force, "--shear")?;
        let moments = [given(loads.mx, Kind::Moment, "--mx")?, given(loads.my, Kind::Moment, "--my")?];
        let levels = if loads.cuts.is_empty() && shear.is_some() { &[None][..] } else { &loads.cuts };
        let parallel = |(axis, amount): (Axis, &Amount)| {
            let at = analysis.resolve(*amount, Kind::Length, "the parallel axis")?;
            Ok(Parallel {
                axis,
                at,
                moment: if axis == Axis::X { analysis.about_y(at) } else { analysis.about_x(at) }?,
            })
        };
        let cut = |&level: &Option<Amount>| {
            let level = given(level, Kind::Length, "--cut")?;
            Ok(DetailedCut { cut: analysis.cut(level, shear)?, materials: analysis.cut_stresses(level, shear)? })
        };
        let lines = loads.about_y.iter().map(|y| (Axis::X, y)).chain(loads.about_x.iter().map(|x| (Axis::Y, x)));
        Ok(CompositeReport {
            analysis,
            // The first plate of a girder is no section that the others were added to.
            bare: analysis.bare().filter(|bare| {
                bare.composite.sections().next().is_some() || bare.moments.ix > 0.05 * analysis.moments.ix
            }),
            parallels: lines.map(parallel).collect::<Result<_, CompositeError>>()?,
            cuts: levels.iter().map(cut).collect::<Result<_, CompositeError>>()?,
            joints: analysis.joints(shear)?,
            stresses: if moments == [None; 2] { Vec::new() } else { analysis.stresses(moments[0], moments[1])? },
            buckling: given(loads.length, Kind::Length, "--length")?
                .map(|length| analysis.buckling(length, loads.k.unwrap_or(1.0)))
                .transpose()?,
            shear,
            moments,
            shows_steps: false,
            shows_sketch: false,
        })
    }

    fn title(&self) -> String {
        let composite = &self.analysis.composite;
        let names: Vec<&str> = composite.parts.iter().map(|part| part.name.as_str()).collect();
        let built = || {
            names
                .split_first()
                .filter(|(_, rest)| !rest.is_empty())
                .map_or(names.concat(), |(base, rest)| format!("{base} with {}", listed(rest, "and")))
        };
        let file_name = composite.file.as_ref().and_then(|file| std::path::Path::new(file).file_name());
        file_name.map_or_else(built, |name| name.to_string_lossy().into_owned())
    }

    /// Over the first part alone; `None` for a position or an angle, of which a ratio means nothing.
    pub(super) fn gain(&self, key: Key) -> Option<f64> {
        let is_size = !key.is_position();
        Some(self.analysis.values.get(key)? / self.bare.as_ref()?.values.get(key)? - 1.0).filter(|_| is_size)
    }

    /// Whether it gives any stress or shear flow.
    pub fn has_loads(&self) -> bool {
        self.shear.is_some() || !self.stresses.is_empty()
    }

    pub fn drawing(&self, caveats: &[Caveat]) -> String {
        drawing::composite_drawing(self.analysis, &self.title(), caveats)
    }

    /// One printable page: the drawing, the inputs, the steps, the results and a stress diagram.
    pub fn page(&self, caveats: &[Caveat]) -> Result<String, CompositeError> {
        let mut document = Document::default();
        document.heading("Parts and their sources");
        self.add_parts(&mut document);
        // The page has a stress diagram even when no load is given.
        let all = Caveat::merged(caveats.iter().cloned().chain(self.analysis.load_caveats()));
        document.text(all.iter().map(|caveat| caveats::sentence(caveat, None)));
        steps::add(self.analysis, &mut document);
        self.add_properties(&mut document);
        self.add_uses(&mut document);
        let unit_moment = Quantity::new(1.0, self.analysis.units().dimensions.unit(Kind::Moment));
        let (caption, stresses) = match self.stresses.is_empty() {
            true => (
                format!("No moment was given, so this is for Mx = {unit_moment}."),
                self.analysis.stresses(Some(unit_moment), None)?,
            ),
            false => (format!("Under {}.", self.moments_text()), self.stresses.clone()),
        };
        let diagram = html::figures("Stress diagram", &caption, &[plot::stress_diagram(&stresses)]);
        let limits = "<p>This is geometry and elastic mechanics, with the parts acting as one. It is not a design-code check.</p>".to_owned();
        Ok(html::page(&self.title(), &[self.drawing(&[]), html::body(&document), diagram, limits]))
    }

    fn moments_text(&self) -> String {
        let given =
            ["Mx", "My"].iter().zip(self.moments).filter_map(|(name, moment)| Some(format!("{name} = {:.6}", moment?)));
        listed(&given.collect::<Vec<_>>(), "and")
    }

    fn add_parts(&self, document: &mut Document) {
        let (analysis, materials) = (self.analysis, &self.analysis.materials);
        let mut grid = Grid::titled("Part|What|Material|E>|n>");
        for (at, part) in analysis.composite.parts.iter().enumerate() {
            let substance = materials.kinds[materials.of_part[at]].as_ref().filter(|_| !part.is_void);
            let modulus = substance.and_then(|it| it.modulus).map(|it| format!("{it:.5}"));
            let ratio = (materials.is_transformed() && !part.is_void).then(|| significant(materials.ratio(at), 4));
            let material = if part.is_void { "void" } else { substance.map_or("", |it| &it.name) };
            grid.push(cells![
                part.name,
                part.description,
                if material.starts_with("E = ") { "" } else { material },
                or_blank(modulus),
                or_blank(ratio)
            ]);
        }
        document.table(grid);
    }

    fn add_properties(&self, document: &mut Document) {
        use Key::*;
        let analysis = self.analysis;
        let (moments, get) = (analysis.moments, |key| analysis.values.get(key).unwrap_or(0.0));
        let is_skew = moments.product() != 0.0;
        let differ = |a, b| (get(a) / get(b) - 1.0f64).abs() > 1e-9;
        let is_telling = |key: &Key| match key {
            SxTop | SxBottom => differ(SxTop, SxBottom),
            SyLeft | SyRight => differ(SyLeft, SyRight),
            Sx => !differ(SxTop, SxBottom),
            Sy => !differ(SyLeft, SyRight),
            I1 | I2 | Ru | Rv | Theta => is_skew,
            _ => true,
        };
        let mut grid = Grid::titled("Property|Key|Value>|Unit|Gain>");
        for (key, value) in
            Key::ALL.iter().copied().filter(is_telling).filter_map(|key| Some((key, analysis.get(key)?)))
        {
            let words = match key {
                Cx => "Centroid, x".to_owned(),
                Cy => "Centroid and neutral axis, y".replace(if is_skew { " and neutral axis" } else { "\0" }, ""),
                PnaX => "Plastic axis, x".to_owned(),
                PnaY => "Plastic axis, y".to_owned(),
                _ => words_for(key, !is_skew && moments.ix >= moments.iy),
            };
            let figures = if matches!(key, Cx | Cy | PnaX | PnaY) {
                4 + (get(key).abs() / analysis.bounds().size()).max(1.0).log10() as usize
            } else {
                4
            };
            grid.push(cells![
                words,
                key,
                significant(value.value, figures),
                value.unit,
                or_blank(self.gain(key).map(percent))
            ]);
        }
        for Parallel { axis, at, moment } in &self.parallels {
            grid.push(cells![
                format!("Second moment, about {} = {at}", if *axis == Axis::X { "y" } else { "x" }),
                "I",
                number(*moment),
                moment.unit
            ]);
        }
        document.heading(analysis.transformed_to().map_or("Properties".to_owned(), |material| {
            format!("Properties of the section transformed to {material}")
        }));
        document.table(grid);

        let first = &analysis.composite.parts[0].name;
        let gain = self.bare.as_ref().map(|bare| {
            let rise = analysis.quantity(moments.centroid.y - bare.moments.centroid.y, Cy);
            let place = if rise.value == 0.0 {
                "level with".to_owned()
            } else {
                format!(
                    "{} {}",
                    Quantity::new(rise.value.abs(), rise.unit),
                    if rise.value > 0.0 { "above" } else { "below" }
                )
            };
            format!("Gains are over {} alone; the centroid is {place} its own.", bare.composite.parts[0].name)
        });
        let plain = analysis.transformed_to().map(|_| {
            let [area, ix, iy] = [(analysis.plain.area, A), (analysis.plain.ix, Ix), (analysis.plain.iy, Iy)].map(|(value, key)| analysis.quantity(value, key));
            format!("A, I, S and r count each part n times, and there is no plastic modulus. The plain shape has A = {area}, Ix = {ix} and Iy = {iy}.")
        });
        let basis = match analysis.basis(Ix) {
            Basis::Published => {
                "A, I and the centroid of catalogue parts are as published; Z, Q and voids come from the outlines."
            }
            _ => "Everything is computed from the outlines.",
        };
        let origin =
            analysis.composite.file.is_none().then(|| format!("x and y are from the lower-left corner of {first}."));
        let principal = (!is_skew).then(|| "The principal axes are x and y.".to_owned());
        document.text([gain, plain, Some(basis.to_owned()), origin, principal].into_iter().flatten());
    }

    fn add_uses(&self, document: &mut Document) {
        let is_wanted =
            |joint: &&Joint| self.analysis.composite.parts[joint.part].parent.is_some() || !self.cuts.is_empty();
        let wanted = || self.joints.iter().filter(is_wanted);
        let joints: Vec<(&Joint, Quantity)> =
            wanted().filter_map(|it| Some((it, it.q.filter(|q| q.value != 0.0)?))).collect();
        if !self.cuts.is_empty() || !joints.is_empty() {
            let mut grid = Grid::titled("At|Q>|Width>|Shear flow>|Shear stress>");
            for DetailedCut { cut, materials } in &self.cuts {
                let is_detailed = materials.len() > 1;
                let stress = cut.stress.filter(|_| !is_detailed);
                grid.push(cells![
                    format!("cut at y = {}", cut.y),
                    cut.q,
                    cut.width,
                    or_blank(cut.flow),
                    or_blank(stress)
                ]);
                for CutStress { side, material, width, stress } in materials.iter().filter(|_| is_detailed) {
                    let side = (*side != CutSide::Both).then(|| format!("just {side}"));
                    let material = (self.analysis.materials.kinds.len() > 1).then(|| format!("in {material}"));
                    let place: Vec<String> = side.into_iter().chain(material).collect();
                    grid.push(cells![format!("  {}", place.join(", ")), "", width, "", or_blank(*stress)]);
                }
            }
            for (Joint { name, support, flow, .. }, q) in joints {
                let at = support
                    .as_ref()
                    .map_or(format!("joints of {name}, together"), |to| format!("joint of {name} to {to}"));
                grid.push(cells![at, q, "", or_blank(*flow)]);
            }
            document.heading(
                self.shear.map_or("First moments about the neutral axis".to_owned(), |shear| {
                    format!("Shear, V = {shear:.6}")
                }),
            );
            document.table(grid);
        }
        let open: Vec<&str> = wanted().filter(|it| it.q.is_none()).map(|it| it.name.as_str()).take(8).collect();
        if self.shear.is_some() && !open.is_empty() {
            let names = listed(&open, "and");
            document.text([format!("No one flow sizes the joints of {names}; --cut gives the flow across any level.")]);
        }
        if !self.cuts.is_empty() && self.analysis.transformed_to().is_some() {
            document.text([
                "Q is that of the transformed section; materials side by side share the flow by their stiffness."
                    .to_owned(),
            ]);
        }
        if !self.stresses.is_empty() {
            let mut grid = Grid::titled("Material|Extreme|Stress>|At x>|At y>");
            for (it, (extreme, fibre)) in
                self.stresses.iter().flat_map(|it| [(it, ("max", it.max)), (it, ("min", it.min))])
            {
                grid.push(cells![it.material.replace("unstated", ""), extreme, fibre.stress, fibre.x, fibre.y]);
            }
            document.heading(format!("Bending stress, {} (tension is positive)", self.moments_text()));
            document.table(grid);
        }
        if let Some(Buckling { effective_length, slenderness, euler_load }) = self.buckling {
            let load = euler_load
                .map_or("The Euler load needs E: give a part a material or an E.".to_owned(), |load| {
                    format!("Euler load π² EI / (KL)² = {load}")
                });
            document.heading(format!("Buckling about the weakest axis, KL = {effective_length:.6}"));
            document.text([
                format!(
                    "Slenderness KL / r = {}, with r = {}",
                    significant(slenderness, 4),
                    or_blank(self.analysis.get(Key::Rv))
                ),
                load,
            ]);
        }
    }
}

impl Report for CompositeReport<'_> {
    fn document(&self) -> Document<'_> {
        let mut document = Document::default();
        document.heading(self.title());
        document.blocks.extend(self.shows_sketch.then(|| Block::Fixed(sketch::sketch(self.analysis))));
        self.add_parts(&mut document);
        if self.shows_steps {
            steps::add(self.analysis, &mut document);
        }
        self.add_properties(&mut document);
        self.add_uses(&mut document);
        document
    }

    fn records(&self) -> Grid<'_> {
        composite_data::records(self)
    }

    fn json(&self) -> impl serde::Serialize {
        composite_data::json(self)
    }
}
