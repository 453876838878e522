use anyhow::Result;
use clap::Args;
use sectio::render::SelectionReport;
use sectio::{Key, Material, Section, lightest};

use super::context::Timber;
use super::demands::{DemandFlags, Demands};
use super::{Answer, Context};

/// Find the lightest sections that meet some requirements
#[derive(Args)]
#[command(after_help = "Examples:
  sectio lightest --ix 800 --sx 90 --max-depth 18in
  sectio lightest --family IPE,HEA --ix 8000cm4
  sectio lightest --like W14x38 --family IPE
  sectio lightest --family lumber --plies 3 --moment 5kip-ft --allowable 900psi")]
pub struct Lightest {
    /// Families, separated by commas: W, IPE, aisc:L, lumber [default: the AISC W shapes]
    #[arg(long, value_delimiter = ',')]
    family: Vec<String>,
    /// Also try timber of up to this many plies side by side
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=9))]
    plies: Option<u8>,
    #[command(flatten)]
    timber: Timber,
    #[command(flatten)]
    demands: DemandFlags,
}

impl Lightest {
    pub fn run(self, context: &Context) -> Result<Answer> {
        let mut scope = context.scope(&self.family);
        if self.family.is_empty() && context.catalogues().is_empty() {
            context.say("note", "searching the AISC W shapes; --family or --catalogue chooses others");
            scope = scope.with_family("aisc:W");
        }
        let mut sections = self.timber.apply(context.store()?.sections(&scope)?, context)?;
        if let Some(most) = self.plies {
            // Boards and timbers are not nailed up into beams, and some catalogues list their own plies.
            let singles = sections.iter().filter(|section| {
                !matches!(section.family(), Some("board" | "timber")) || section.catalogue() != "nds"
            });
            let listed: std::collections::HashSet<String> = sections.iter().map(Section::qualified_name).collect();
            let built = singles.flat_map(|section| (2..=most).filter_map(|count| section.plies(count)));
            let built: Vec<Section> = built.filter(|section| !listed.contains(&section.qualified_name())).collect();
            sections.extend(built);
        }
        let demands = self.demands.resolve(&sections, context)?;
        warn_of_mixed_materials(&sections, &demands, context);
        let selection = lightest(&sections, &demands.requirements, &demands.conditions);
        if selection.ranked_by != Key::Weight {
            context.say("note", "no section has a weight, so they are ranked by area; --material gives them one");
        }
        if selection.left_out > 0 {
            let message = format!(
                "{} of {} sections are left out, for want of a weight or of a required property",
                selection.left_out,
                sections.len()
            );
            context.say(
                "note",
                message
                    + if sections.iter().any(|it| it.material().and_then(Material::density).is_none()) {
                        "; --material may supply it"
                    } else {
                        ""
                    },
            );
        }
        let Demands { requirements, conditions, derivations, .. } = &demands;
        let top = self.demands.top.get();
        let report = SelectionReport {
            selection: &selection,
            requirements,
            conditions,
            derivations,
            top,
            units: context.units(),
        };
        context.print(&report)?;
        if !context.warn_of_errors(selection.passed_over.iter().take(top).copied(), &demands.keys())?.is_empty() {
            context.say("note", "with such a figure corrected, a lighter section than any shown would qualify");
        }
        if selection.candidates.is_empty() {
            context.say("note", report.shortfall());
            return Ok(Answer::No);
        }
        if let Some(reserve) = selection.candidates[0].governing.filter(|reserve| reserve.share > 50.0) {
            let (key, least) = (reserve.requirement.key(), reserve.requirement.least());
            context.say(
                "warning",
                format!("even the lightest has over 50 times the {key} asked for; is {least} in the unit you meant?"),
            );
        }
        context.warn_of_errors(selection.candidates.iter().take(top).map(|it| it.section), &demands.keys())?;
        Ok(Answer::Yes)
    }
}

fn warn_of_mixed_materials(sections: &[Section], demands: &Demands, context: &Context) {
    let class = |section: &Section| section.material().map(|it| if it.is_steel() { "steel" } else { it.name() });
    let mut classes = sections.iter().chain(&demands.model).filter_map(class);
    let mixed = classes.next().and_then(|first| Some((first, classes.find(|&other| other != first)?)));
    if let Some((first, other)) =
        mixed.filter(|_| demands.requirements.iter().any(|it| !matches!(it.key(), Key::EIx | Key::Rx | Key::Ry)))
    {
        context.say("warning", format!("these sections are of different materials ({first} and {other}), so the same I or S is not the same stiffness or strength; --ei compares stiffness"));
    }
}
