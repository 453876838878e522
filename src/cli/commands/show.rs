use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::Args;
use sectio::{Basis, Composite, Key, StoreError};

use super::timber::Timber;
use crate::cli::context::{Answer, Context};
use crate::cli::drawing::section::section_drawing;
use crate::cli::output_file;
use crate::cli::remedies::explained;
use crate::cli::reports::list::SectionList;
use crate::cli::reports::show::SectionDetails;

#[derive(Args)]
#[command(after_help = "Examples:
  sectio show W14x38
  sectio show 'HE 300 A' IPE400 --units cm
  sectio show W14
  sectio show 2-2x10 --material 'SPF No.2'
  sectio show L4x3x1/2 --svg angle.svg")]
pub struct Show {
    /// Names in any spelling, or CATALOGUE:NAME. Several print side by side; a series such as W14 is listed
    #[arg(required = true, value_name = "NAME")]
    names: Vec<String>,
    /// Draw the section to scale
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,
    /// Write the section for CAD, as closed polylines
    #[arg(long, value_name = "FILE")]
    dxf: Option<PathBuf>,
    #[command(flatten)]
    timber: Timber,
}

impl Show {
    pub fn run(self, context: &Context) -> Result<Answer> {
        let (mut sections, mut has_series, mut unknown) = (Vec::new(), false, Vec::new());
        for name in &self.names {
            match context.find(name) {
                Ok(found) => {
                    if found.is_series {
                        context.say("note", format!("{name} names a series, not one section"));
                    }
                    has_series |= found.is_series;
                    sections.extend(found.sections);
                }
                Err(error) if matches!(error.downcast_ref(), Some(StoreError::NoSuchSection { .. })) => {
                    unknown.push(error)
                }
                Err(error) => return Err(error),
            }
        }
        if !unknown.is_empty() {
            unknown.iter().for_each(|error| context.say("error", explained(error)));
            // `sectio show HE 300 A` is three names to the shell.
            let joined = self.names.join(" ");
            if self.names.len() > 1 && context.store()?.section(&joined).is_ok() {
                context.say("note", format!("a name with spaces needs quotes: '{joined}'"));
            }
            return Ok(Answer::No);
        }
        let sections = self.timber.apply(sections, context)?;
        let keys = if has_series { &SectionList::USUAL_COLUMNS } else { Key::ALL };
        let (store, together) = (context.store()?, if has_series { sections.len().max(1) } else { 1 });
        let caveats = context.caveats(sections.chunks(together).flat_map(|sections| store.caveats(sections, keys)));
        output_file::check(&[("--svg", self.svg.as_deref()), ("--dxf", self.dxf.as_deref())], &[], context)?;
        if let Some(path) = &self.dxf {
            let [section] = &sections[..] else { bail!("--dxf draws one section, and there are {}", sections.len()) };
            let alone = Composite::new(section)?.in_units(context.units().map_or(section.units(), Into::into));
            output_file::write(path, alone.analyse(Basis::Computed)?.to_dxf()?.as_bytes())?;
        }
        if let Some(path) = &self.svg {
            let [section] = &sections[..] else { bail!("--svg draws one section, and there are {}", sections.len()) };
            output_file::write(path, section_drawing(section, context.units(), &caveats)?.as_bytes())?;
        }
        if has_series {
            let columns = SectionList::with_whole_width(keys, sections.iter());
            context.print_with(&SectionList::new(&sections, &columns, context.units()), &caveats)?;
        } else {
            context.print_with(&SectionDetails { sections: &sections, units: context.units() }, &caveats)?;
        }
        Ok(Answer::Yes)
    }
}
