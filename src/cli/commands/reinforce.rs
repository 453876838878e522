use anyhow::{Context as _, Result, bail};
use clap::Args;
use sectio::{Amount, Basis, Composite, Flanges, Kind, PlateLimits, reinforce, reinforce_beam};

use super::demands::{DemandFlags, Demands};
use super::help_order::HelpOrder;
use super::timber::Timber;
use super::where_flag;
use crate::cli::context::{Answer, Context};
use crate::cli::reports::reinforce::ReinforceReport;
use crate::cli::reports::welds::Welds;

#[derive(Args)]
#[command(after_help = "Examples:
  sectio reinforce W14x38 --sx 70
  sectio reinforce W14x38 --sx 80 --shear 50kip --weldable
  sectio reinforce W14x38 --span 24ft --load 2kip/ft --allowable 24ksi --deflection L/360
  sectio reinforce IPE300 --ix 12000cm4 --on bottom --max-width 180mm")]
#[command(globals_last())]
pub struct Reinforce {
    /// The section to be plated
    #[arg(value_name = "NAME")]
    name: String,
    /// The flanges that get a plate
    #[arg(long, default_value = "both", value_name = "top|bottom|both")]
    on: Flanges,
    /// The least plate width [default: half the flange's]
    #[arg(long, value_name = "LENGTH")]
    min_width: Option<Amount>,
    /// Leave out plates with no shelf for a fillet weld, or over twice as thick as the flange
    #[arg(long)]
    weldable: bool,
    /// The vertical shear, for the flow in the welds; a --span gives its own: 50kip, 400kN
    #[arg(long, value_name = "V", conflicts_with = "span", allow_hyphen_values = true)]
    shear: Option<Amount>,
    /// Take the section's A, centroid and I as published, or as computed from its outline
    #[arg(long, default_value = "published", value_name = "published|computed")]
    basis: Basis,
    #[command(flatten)]
    timber: Timber,
    #[command(flatten)]
    demands: DemandFlags,
}

impl Reinforce {
    pub fn run(mut self, context: &Context) -> Result<Answer> {
        if let Some(filter) = where_flag::filters(&self.demands.conditions).next() {
            bail!("'{filter}' chooses among sections, and `reinforce` has only one; leave it out");
        }
        let sections = self.timber.apply(vec![context.find(&self.name)?.only(&self.name)?], context)?;
        let mut limits = PlateLimits::default();
        (limits.on, limits.basis, limits.narrowest, limits.widest) =
            (self.on, self.basis, self.min_width, self.demands.max_width.take());
        limits.only_weldable = self.weldable;
        let Demands { requirements, conditions, beam, derivations, caveats } =
            &self.demands.resolve(&sections, context)?;
        let base = Composite::new(&sections[0])?.in_units(context.units().map_or(sections[0].units(), Into::into));
        let force = base.units().dimensions.unit(Kind::Force);
        let shear = self.shear.map(|shear| shear.resolve(force)).transpose().context("--shear")?;
        let reinforcement = match beam {
            Some(beam) => reinforce_beam(&base, beam, requirements, conditions, limits)?,
            None => reinforce(&base, requirements, conditions, limits)?,
        };
        let report = ReinforceReport {
            reinforcement: &reinforcement,
            requirements,
            conditions,
            beam: beam.as_ref(),
            derivations,
            welds: Welds::of(&reinforcement.options, beam.as_ref(), shear)?,
            only_weldable: self.weldable,
            units: context.units(),
            top: self.demands.top.get(),
        };
        let store = context.store()?;
        let of_options = report.shown().chain(&reinforcement.closest).flat_map(|it| store.composite_caveats(it));
        let all = caveats.iter().chain(&reinforcement.caveats).cloned().chain(of_options);
        context.print_with(&report, &context.caveats(all))?;
        if reinforcement.options.is_empty() {
            context.say("note", report.shortfall());
            return Ok(Answer::No);
        }
        Ok(Answer::Yes)
    }
}
