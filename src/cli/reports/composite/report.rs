//! The report of a composite section, as text and as a page.

use std::path::Path;

use sectio::text::listed;
use sectio::{Analysis, Caveat, CompositeError, Kind, Part, Quantity};

use super::effects::{Effects, Loads};
use super::{data, properties, steps, uses};
use crate::cli::drawing::section::composite_drawing;
use crate::cli::drawing::sketch::sketch;
use crate::cli::drawing::stress::stress_diagram;
use crate::cli::formats::document::{Block, Document, Grid};
use crate::cli::formats::report::Report;
use crate::cli::formats::{caveats, html};

/// Gains are measured against a drawn first part only if it has this share of the whole Ix. One flange of a girder has
/// far less, and a gain over it would mean nothing.
const LEAST_BASE_SHARE: f64 = 0.05;

const LIMITS: &str =
    "<p>This is geometry and elastic mechanics, with the parts acting as one. It is not a design-code check.</p>";

pub struct CompositeReport<'a> {
    analysis: &'a Analysis,
    /// The section that gains are measured against.
    bare: Option<Analysis>,
    effects: Effects,
    pub shows_steps: bool,
    pub shows_sketch: bool,
}

impl<'a> CompositeReport<'a> {
    pub fn new(analysis: &'a Analysis, loads: &Loads) -> Result<CompositeReport<'a>, CompositeError> {
        let effects = Effects::of(analysis, loads)?;
        let bare = analysis.bare().filter(|bare| {
            bare.composite().sections().next().is_some() || bare.moments().ix > LEAST_BASE_SHARE * analysis.moments().ix
        });
        Ok(CompositeReport { analysis, bare, effects, shows_steps: false, shows_sketch: false })
    }

    /// The name of its file, or else those of its parts.
    fn title(&self) -> String {
        let composite = self.analysis.composite();
        if let Some(name) = composite.file().and_then(|file| Path::new(file).file_name()) {
            return name.to_string_lossy().into_owned();
        }
        match &composite.parts().iter().map(Part::name).collect::<Vec<_>>()[..] {
            [base, added @ ..] if !added.is_empty() => format!("{base} with {}", listed(added, "and")),
            alone => alone.concat(),
        }
    }

    /// Whether it gives any stress or shear flow.
    pub fn has_loads(&self) -> bool {
        self.effects.shear.is_some() || !self.effects.stresses.is_empty()
    }

    pub fn drawing(&self, caveats: &[Caveat]) -> String {
        composite_drawing(self.analysis, &self.title(), caveats)
    }

    /// One printable page: the drawing, the inputs, the steps, the results and a stress diagram.
    pub fn page(&self, caveats: &[Caveat]) -> Result<String, CompositeError> {
        let mut document = Document::default();
        document.heading("Parts and their sources");
        document.table(properties::parts(self.analysis));
        // The page has a stress diagram even when no load is given.
        let all = Caveat::merged(caveats.iter().cloned().chain(self.analysis.load_caveats()));
        document.text(all.iter().map(|caveat| caveats::sentence(caveat, None)));
        steps::add(self.analysis, &mut document);
        self.add_results(&mut document);
        let sections = [self.drawing(&[]), html::body(&document), self.stress_figure()?, LIMITS.to_owned()];
        Ok(html::page(&self.title(), &sections))
    }

    fn stress_figure(&self) -> Result<String, CompositeError> {
        let figure = |caption: String, stresses| html::figures("Stress diagram", &caption, &[stress_diagram(stresses)]);
        if !self.effects.stresses.is_empty() {
            return Ok(figure(format!("Under {}.", self.effects.moments_in_words()), &self.effects.stresses));
        }
        let unit_moment = Quantity::new(1.0, self.analysis.units().dimensions.unit(Kind::Moment));
        let stresses = self.analysis.stresses(Some(unit_moment), None)?;
        Ok(figure(format!("No moment was given, so this is for Mx = {unit_moment}."), &stresses))
    }

    fn add_results(&self, document: &mut Document) {
        properties::add(self.analysis, self.bare.as_ref(), &self.effects.parallels, document);
        uses::add(self.analysis, &self.effects, document);
    }
}

impl Report for CompositeReport<'_> {
    fn document(&self) -> Document<'_> {
        let mut document = Document::default();
        document.heading(self.title());
        document.blocks.extend(self.shows_sketch.then(|| Block::Fixed(sketch(self.analysis))));
        document.table(properties::parts(self.analysis));
        if self.shows_steps {
            steps::add(self.analysis, &mut document);
        }
        self.add_results(&mut document);
        document
    }

    fn records(&self) -> Grid<'_> {
        data::records(&data::json(self.analysis, self.bare.as_ref(), &self.effects))
    }

    fn json(&self) -> impl serde::Serialize {
        data::json(self.analysis, self.bare.as_ref(), &self.effects)
    }
}
