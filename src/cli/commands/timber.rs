//! The flags that choose a timber.

use anyhow::Result;
use clap::Args;
use sectio::{Material, Section};

use crate::cli::context::Context;
use crate::cli::remedies::parsed;

// The timber that weights and stiffnesses are for. A doc comment here would replace each command's description.
#[derive(Args)]
pub struct Timber {
    /// The timber or steel for weight and stiffness, such as 'SPF No.2' or C24; `sectio materials` lists them
    #[arg(long, value_name = "NAME", value_parser = parsed::<Material>)]
    material: Option<Material>,
    /// Moisture content in percent, for the weight of an NDS species [default: 15]
    #[arg(long, value_name = "PERCENT")]
    moisture: Option<f64>,
}

impl Timber {
    /// Whether a timber was chosen, and the sections are all of steel.
    pub fn is_unused_in(&self, sections: &[Section]) -> bool {
        self.material.is_some_and(|chosen| !chosen.is_steel())
            && sections.iter().all(|section| section.material().is_some_and(Material::is_steel))
    }

    /// A timber never replaces a steel, nor a steel a timber, so one flag serves a list of both.
    pub fn apply(&self, sections: Vec<Section>, context: &Context) -> Result<Vec<Section>> {
        if self.material.is_none() && self.moisture.is_none() {
            return Ok(sections);
        }
        let fits =
            |section: &Section, new: &Material| section.material().is_none_or(|own| own.is_steel() == new.is_steel());
        if let Some(unused) = self.material.filter(|new| !sections.iter().any(|section| fits(section, new))) {
            context.say(
                "warning",
                format!(
                    "--material {unused} changes nothing here: a timber never replaces a steel, nor a steel a timber"
                ),
            );
        }
        let in_material = |section: Section| {
            let chosen = self.material.filter(|new| fits(&section, new));
            if let Some((named, chosen)) = section.named_grade().zip(chosen).filter(|(a, b)| a.name() != b.name()) {
                context.say("warning", format!("{} stays {named}, as its name says, and not {chosen}", section.name()));
            }
            let Some(material) = section.named_grade().or(chosen).or(section.material()) else {
                return Ok(section);
            };
            Ok(section.with_material(self.moisture.map_or(Ok(material), |percent| material.with_moisture(percent))?))
        };
        sections.into_iter().map(in_material).collect()
    }
}
