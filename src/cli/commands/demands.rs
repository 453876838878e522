//! The requirements that `lightest` and `reinforce` share.

use anyhow::{Context as _, Result, bail};
use clap::Args;
use sectio::{Amount, Caveat, Condition, Key, Kind, LengthUnit, Quantity, Requirement, Section, bare_unit};

use crate::cli::context::Context;
use crate::cli::remedies::parsed;

#[derive(Args)]
#[command(next_help_heading = "Requirements (a bare number is in the catalogue's own unit)")]
pub struct DemandFlags {
    /// Second moment, strong axis (Eurocode Iy)
    #[arg(long, value_name = "I")]
    ix: Option<Amount>,
    /// Second moment, weak axis (Eurocode Iz)
    #[arg(long, value_name = "I")]
    iy: Option<Amount>,
    /// Elastic modulus, strong axis (Eurocode Wel,y; Australian Zx)
    #[arg(long, value_name = "S")]
    sx: Option<Amount>,
    /// Elastic modulus, weak axis (Eurocode Wel,z; Australian Zy)
    #[arg(long, value_name = "S")]
    sy: Option<Amount>,
    /// Plastic modulus, strong axis (Eurocode Wpl,y; Australian Sx)
    #[arg(long, value_name = "Z")]
    zx: Option<Amount>,
    /// Plastic modulus, weak axis (Eurocode Wpl,z; Australian Sy)
    #[arg(long, value_name = "Z")]
    zy: Option<Amount>,
    /// Radius of gyration, strong axis (Eurocode iy)
    #[arg(long, value_name = "R")]
    rx: Option<Amount>,
    /// Radius of gyration, weak axis (Eurocode iz)
    #[arg(long, value_name = "R")]
    ry: Option<Amount>,
    /// Area
    #[arg(long, value_name = "A")]
    area: Option<Amount>,
    /// Bending stiffness, strong axis, which compares steel with timber: 5e6kip-in2, 900kN-m2
    #[arg(long, value_name = "EI")]
    ei: Option<Amount>,
    /// A bending moment; with --allowable it requires Sx = M / stress: 100kip-ft, 150kN-m
    #[arg(long, value_name = "M", requires = "allowable", allow_hyphen_values = true)]
    moment: Option<Amount>,
    /// The allowable bending stress: 30ksi, 165MPa
    #[arg(long, value_name = "STRESS", requires = "moment")]
    allowable: Option<Amount>,
    /// At least the Ix and Sx of this section
    #[arg(long, value_name = "NAME")]
    like: Option<String>,
    /// The greatest overall depth
    #[arg(long, value_name = "LENGTH")]
    max_depth: Option<Amount>,
    /// The greatest overall width; in `reinforce`, that of the plates
    #[arg(long, value_name = "LENGTH")]
    pub max_width: Option<Amount>,
    /// Any other condition, such as 'tw>=0.3in'; repeatable
    #[arg(long = "where", value_name = "CONDITION", value_parser = parsed::<Condition>)]
    conditions: Vec<Condition>,
    /// How many to print
    #[arg(long, value_name = "N", default_value = "5", help_heading = None::<&str>)]
    pub top: std::num::NonZeroUsize,
}

pub struct Demands {
    pub requirements: Vec<Requirement>,
    pub conditions: Vec<Condition>,
    /// How some requirements were arrived at.
    pub derivations: Vec<String>,
    /// Those of the section named by `--like`.
    pub caveats: Vec<Caveat>,
}

impl DemandFlags {
    /// Settles every unit against the sections that are to be searched.
    pub fn resolve(&self, sections: &[Section], context: &Context) -> Result<Demands> {
        use Key::*;
        let mut demands =
            Demands { requirements: Vec::new(), conditions: Vec::new(), derivations: Vec::new(), caveats: Vec::new() };
        let flags = [
            (Ix, self.ix),
            (Iy, self.iy),
            (Sx, self.sx),
            (Sy, self.sy),
            (Zx, self.zx),
            (Zy, self.zy),
            (Rx, self.rx),
            (Ry, self.ry),
            (A, self.area),
            (EIx, self.ei),
        ];
        for (key, amount) in flags.into_iter().filter_map(|(key, amount)| Some((key, amount?))) {
            let least = amount.resolve(bare_unit(key, amount, sections, context.units())?).context(key)?;
            demands.requirements.push(Requirement::at_least(key, least)?);
        }
        if let Some((moment, stress)) = self.moment.zip(self.allowable) {
            let (moment, stress) = (
                load(moment, Kind::Moment, "--moment", sections, context)?,
                load(stress, Kind::Stress, "--allowable", sections, context)?,
            );
            let cubic_millimetres = moment.to("N-mm".parse()?)?.value / stress.to("MPa".parse()?)?.value;
            if stress.to("MPa".parse()?)?.value > 1000.0 {
                context.say(
                    "warning",
                    format!(
                        "an allowable stress of {stress} is beyond any structural steel; is that the unit you meant?"
                    ),
                );
            }
            let length = context
                .units()
                .or(sections.first().map(|section| section.units().properties))
                .unwrap_or(LengthUnit::Mm);
            let least = Quantity::new(cubic_millimetres, Sx.unit(LengthUnit::Mm)).in_units(length);
            demands.requirements.push(Requirement::at_least(Sx, least)?);
            demands.derivations.push(format!("from M / stress = {moment:.6} / {stress:.6}"));
        }
        if let Some(name) = &self.like {
            // The section to be replaced is seldom in the catalogue that is searched for its substitute.
            let model = context.find_in(name, None)?.only(name)?;
            let units =
                context.units().map(Into::into).or(sections.first().map(Section::units)).unwrap_or(model.units());
            for key in [Ix, Sx] {
                let property = model.get_in(key, units).with_context(|| format!("{name} has no {key} to match"))?;
                demands.requirements.push(Requirement::at_least(key, property.value)?.taken_from(&model));
            }
            demands.caveats = context.store()?.caveats([&model], &[Ix, Sx]);
            demands.derivations.push(format!("like {}", model.qualified_name()));
        }
        let limits =
            [(D, self.max_depth), (B, self.max_width)].into_iter().filter_map(|(key, limit)| Some((key, limit?)));
        for (key, limit) in limits {
            let limit = limit.resolve_positive(bare_unit(key, limit, sections, context.units())?).context(key)?;
            demands.conditions.push(if key == B {
                Condition::no_wider_than(limit)
            } else {
                Condition::at_most(key, limit)
            });
        }
        for condition in &self.conditions {
            demands.conditions.push(condition.resolve(sections, context.units())?);
        }
        if demands.requirements.is_empty() && demands.conditions.is_empty() {
            bail!("there is nothing to meet; give a requirement such as --ix 800in4, --sx 90in3 or --like W14x38");
        }
        Ok(demands)
    }
}

/// A moment or a stress. Bare, it goes with inches or with metric lengths, whichever the sections share.
fn load(amount: Amount, kind: Kind, flag: &str, sections: &[Section], context: &Context) -> Result<Quantity> {
    let mut units = sections.iter().map(|section| context.units().unwrap_or(section.units().dimensions).unit(kind));
    let bare = units.next().unwrap_or(LengthUnit::Mm.unit(kind));
    if let Some(other) = units.find(|&unit| unit != bare).filter(|_| amount.unit().is_none()) {
        bail!(
            "{flag} {amount} needs a unit, because these tables go with both {bare} and {other}; write it like {amount}{other}"
        );
    }
    amount.resolve_positive(bare).context(flag.to_owned())
}
