use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use anyhow::{Context as _, Result, bail};
use clap::{ArgMatches, Args};
use sectio::{Amount, Basis, CompositeError, InputFile, Material, Plate, Position, Scope, Section};

use super::help_order::HelpOrder;
use super::timber::Timber;
use crate::cli::context::{Answer, Context};
use crate::cli::formats::report::Format;
use crate::cli::output_file;
use crate::cli::progress::with_progress;
use crate::cli::remedies::{explained, parsed};
use crate::cli::reports::composite::{CompositeReport, Loads};

#[derive(Args)]
#[command(
    allow_negative_numbers = true,
    after_help = "Examples:
  sectio composite W14x38 --plate 9x3/4 --steps
  sectio composite W14x30 --add C12x20.7@cap --mx 100kip-ft --svg crane.svg
  sectio composite 2x10 --flitch 9x1/4
  sectio composite --file girder.toml --cut na --shear 400kN --report girder.html"
)]
#[command(globals_last())]
pub struct Composite {
    /// The base section; the origin is its lower-left corner
    #[arg(value_name = "NAME", required_unless_present = "file")]
    name: Option<String>,
    /// A TOML file of parts, instead of a base section
    #[arg(long, conflicts_with_all = ["name", "plate", "add", "flitch"])]
    file: Option<PathBuf>,
    /// A plate, centred and stacked outward, at top (the default), bottom, left or right; repeatable
    #[arg(long, value_name = "WIDTHxTHICKNESS[@SIDE]", allow_hyphen_values = true)]
    plate: Vec<Plate>,
    /// A catalogue section at top, bottom, left or right, or a channel at cap; repeatable
    #[arg(long, value_name = "NAME[@PLACE]")]
    add: Vec<String>,
    /// A plate between two of the base timber, or between each two of its plies
    #[arg(long, value_name = "DEPTHxTHICKNESS")]
    flitch: Option<Plate>,
    /// The plates' material [default: steel]
    #[arg(long, value_name = "NAME", value_parser = parsed::<Material>)]
    plate_material: Option<Material>,
    /// Take a catalogue part's A, centroid and I as published, or as computed from its outline
    #[arg(long, default_value = "published", value_name = "published|computed")]
    basis: Basis,
    #[command(flatten)]
    timber: Timber,
    /// Print the hand calculation
    #[arg(long)]
    steps: bool,
    /// Print the sketch even when the output is no terminal
    #[arg(long)]
    sketch: bool,
    /// Draw the section to scale
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write a printable HTML page with the drawing, steps, results and a stress diagram
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    #[command(flatten)]
    loads: LoadFlags,
}

#[derive(Args)]
#[command(next_help_heading = "Uses (mechanics, not a design-code check)")]
struct LoadFlags {
    /// Q and the width at this height, or at the neutral axis with na; repeatable
    #[arg(long, value_name = "Y|na", allow_hyphen_values = true)]
    cut: Vec<String>,
    /// A vertical shear, for shear flow and stress at each cut and joint: 50kip, 400kN
    #[arg(long, value_name = "V", allow_hyphen_values = true)]
    shear: Option<Amount>,
    /// A moment about x; positive compresses the top: 100kip-ft, 30kN-m
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    mx: Option<Amount>,
    /// A moment about y; positive compresses the right
    #[arg(long, value_name = "M", allow_hyphen_values = true)]
    my: Option<Amount>,
    /// A strut's length, for slenderness and the Euler load about the weakest axis: 20ft, 6m
    #[arg(long, value_name = "L")]
    length: Option<Amount>,
    /// The effective length factor [default: 1]
    #[arg(long, requires = "length")]
    k: Option<f64>,
    /// I about the horizontal line at this height; 0 is the base; repeatable
    #[arg(long, value_name = "Y", allow_hyphen_values = true)]
    about_y: Vec<Amount>,
    /// I about the vertical line at this x; repeatable
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    about_x: Vec<Amount>,
}

impl Composite {
    pub fn run(self, context: &Context, matches: &ArgMatches) -> Result<Answer> {
        let inputs: Vec<&Path> = self.file.as_deref().into_iter().collect();
        output_file::check(&[("--svg", self.svg.as_deref()), ("--report", self.report.as_deref())], &inputs, context)?;
        let composite = match &self.file {
            Some(path) => self.read(path, context)?,
            None => self.build(context, matches)?,
        };
        let analysis = with_progress("Computing", || composite.analyse(self.basis))?;
        let LoadFlags { cut, shear, mx, my, length, k, about_y, about_x } = self.loads;
        let level =
            |text: &String| (!text.eq_ignore_ascii_case("na")).then(|| text.parse()).transpose().context("--cut");
        let loads =
            Loads { cuts: cut.iter().map(level).collect::<Result<_>>()?, shear, mx, my, length, k, about_y, about_x };
        if let Some(bare) = length.filter(|length| length.unit().is_none()) {
            let unit = analysis.units().dimensions;
            context
                .say("note", format!("--length {bare} is taken in {unit}; write it like 20ft or 6m for another unit"));
        }
        let mut report = CompositeReport::new(&analysis, &loads)?;
        report.shows_steps = self.steps;
        report.shows_sketch = self.sketch || (context.format() == Format::Table && std::io::stdout().is_terminal());

        // Parts that are all drawn need no database.
        let mut caveats = match composite.sections().next() {
            Some(_) => context.store()?.composite_caveats(&analysis),
            None => analysis.caveats().to_vec(),
        };
        if report.has_loads() {
            caveats.extend(analysis.load_caveats());
        }
        let caveats = context.caveats(caveats);
        if let Some(path) = &self.svg {
            output_file::write(path, report.drawing(&caveats).as_bytes())?;
        }
        if let Some(path) = &self.report {
            output_file::write(path, report.page(&caveats)?.as_bytes())?;
        }
        context.print_with(&report, &caveats).map(|()| Answer::Yes)
    }

    fn section(&self, name: &str, context: &Context) -> Result<Section> {
        Ok(self.timber.apply(vec![context.find(name)?.only(name)?], context)?.remove(0))
    }

    fn read(&self, path: &Path, context: &Context) -> Result<sectio::Composite> {
        let InputFile { bytes, name: file, .. } = InputFile::read(path)?;
        let (text, _, is_damaged) = encoding_rs::UTF_8.decode(&bytes);
        let text = if is_damaged { encoding_rs::WINDOWS_1252.decode(&bytes).0 } else { text };
        let lookup = |name: &str| self.section(name, context).map_err(|error| explained(&error));
        let composite = sectio::Composite::from_toml(&text, &file, context.units(), lookup)?;
        let units = context.units().map_or(composite.units(), Into::into);
        Ok(composite.in_units(units))
    }

    fn build(&self, context: &Context, matches: &ArgMatches) -> Result<sectio::Composite> {
        let base = self.section(self.name.as_deref().unwrap_or_default(), context)?;
        let in_material = |plate: Plate| self.plate_material.map_or(plate, |material| plate.with_material(material));
        let mut composite = match self.flitch {
            Some(plate) => sectio::Composite::flitch(&base, in_material(plate), context.units())?,
            None => sectio::Composite::new(&base)?.in_units(context.units().map_or(base.units(), Into::into)),
        };
        for addition in self.additions(matches) {
            composite = match addition {
                Addition::Plate(plate) => composite.with_plate(in_material(plate))?,
                Addition::Section(text) => {
                    let (name, position) = text.rsplit_once('@').unwrap_or((text, "top"));
                    with_section(composite, &self.section(name, context)?, position.parse()?, context)?
                }
            };
        }
        Ok(composite)
    }

    /// The plates and sections in the order that they were typed, which is the order that they stack in.
    fn additions(&self, matches: &ArgMatches) -> impl Iterator<Item = Addition<'_>> {
        let places = |flag| matches.indices_of(flag).into_iter().flatten();
        let plates = places("plate").zip(self.plate.iter().map(|&plate| Addition::Plate(plate)));
        let sections = places("add").zip(self.add.iter().map(|text| Addition::Section(text)));
        plates.chain(sections).collect::<BTreeMap<usize, Addition>>().into_values()
    }
}

enum Addition<'a> {
    Plate(Plate),
    /// `NAME[@PLACE]`.
    Section(&'a str),
}

/// Adds a section. A cap that is too small is refused with the lightest of its catalogue that would fit.
fn with_section(
    base: sectio::Composite,
    section: &Section,
    at: Position,
    context: &Context,
) -> Result<sectio::Composite> {
    let error = match base.clone().with_section(section, at) {
        Err(error @ CompositeError::CapTooSmall { .. }) => error,
        outcome => return Ok(outcome?),
    };
    let candidates = context.store()?.sections(&Scope::default().with_catalogue(section.catalogue()))?;
    let mut caps = base.caps_that_fit(&candidates);
    caps.sort_by_key(|cap| cap.family() != section.family());
    match caps.first() {
        Some(cap) => bail!("{error}; the lightest {} that fits is {}", cap.family().unwrap_or("channel"), cap.name()),
        None => bail!("{error}; no channel of {} fits, so try a plate", section.catalogue()),
    }
}
