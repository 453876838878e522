//! The requirements that `lightest` and `reinforce` share.

use anyhow::{Context as _, Result, bail};
use clap::{ArgGroup, Args};
use sectio::{
    Amount, Beam, BeamLimits, Caveat, Condition, Key, Kind, LengthUnit, Quantity, Requirement, Section, bare_unit,
};

use super::span::SpanFlags;
use super::where_flag::{self, Where};
use crate::cli::context::Context;

/// MPa. No structural steel is allowed a higher stress, so such a figure is probably in the wrong unit.
const HIGHEST_ALLOWABLE: f64 = 1000.0;

#[derive(Args)]
#[command(next_help_heading = "Requirements (a bare number is in the catalogue's own unit)")]
#[command(group = ArgGroup::new("bending"))]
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
    /// Least radius of gyration, about any axis (an angle's rz in AISC's tables)
    #[arg(long, value_name = "R")]
    rv: Option<Amount>,
    /// Only there to say what to use, since rz means another axis in each standard
    #[arg(long, hide = true, value_parser = refuse_rz)]
    rz: Option<Amount>,
    /// Area
    #[arg(long, value_name = "A")]
    area: Option<Amount>,
    /// Bending stiffness, strong axis, which compares steel with timber: 5e6kip-in2, 900kN-m2
    #[arg(long, value_name = "EI")]
    ei: Option<Amount>,
    /// A bending moment; with --allowable it requires Sx = M / stress: 100kip-ft, 150kN-m
    #[arg(long, value_name = "M", requires = "allowable", group = "bending", allow_hyphen_values = true)]
    moment: Option<Amount>,
    /// The allowable bending stress, for --moment or --span: 30ksi, 165MPa
    #[arg(long, value_name = "STRESS", requires = "bending")]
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
    /// Any other condition, such as 'tw>=0.3in' or 'name!=W4*'; repeatable
    #[arg(long = "where", value_name = "CONDITION", value_parser = Where::parse)]
    pub conditions: Vec<Where>,
    /// How many to print
    #[arg(long, value_name = "N", default_value = "5", help_heading = None::<&str>)]
    pub top: std::num::NonZeroUsize,
    #[command(flatten)]
    span: SpanFlags,
}

fn refuse_rz(_: &str) -> Result<Amount, &'static str> {
    Err("use --rv for an angle's least radius of gyration, --ry for the weak axis or --rx for the strong")
}

#[derive(Default)]
pub struct Demands {
    pub requirements: Vec<Requirement>,
    pub conditions: Vec<Condition>,
    pub beam: Option<Beam>,
    /// How some requirements were arrived at.
    pub derivations: Vec<String>,
    /// Those of the section named by `--like`.
    pub caveats: Vec<Caveat>,
}

impl DemandFlags {
    /// Settles every unit against the sections that are to be searched.
    pub fn resolve(&self, sections: &[Section], context: &Context) -> Result<Demands> {
        let mut demands = Demands { requirements: self.stated_requirements(sections, context)?, ..Demands::default() };
        if let Some(bare) = self.allowable.filter(|stress| stress.unit().is_none() && self.moment.is_none()) {
            bail!("--allowable {bare} needs a unit beside --span, as the loads do: {bare}MPa, {bare}ksi or {bare}psi");
        }
        let allowable = self.allowable.map(|stress| allowable(stress, sections, context)).transpose()?;
        if let Some((moment, stress)) = self.moment.zip(allowable) {
            demands.require_moment(moment, stress, sections, context)?;
        }
        demands.beam = self.span.beam(allowable)?;
        if let Some(name) = &self.like {
            demands.require_like(name, sections, context)?;
        }
        demands.conditions = self.conditions(sections, context)?;
        demands.derivations.extend(where_flag::filters(&self.conditions).map(ToString::to_string));
        match &demands.beam {
            Some(beam) if beam.limits() == BeamLimits::default() && demands.requirements.is_empty() => {
                bail!("the beam has no limit to meet; give --allowable, --deflection or --live-deflection")
            }
            None if demands.requirements.is_empty() && demands.conditions.is_empty() && self.conditions.is_empty() => {
                bail!("there is nothing to meet; give a requirement such as --ix 800in4, --like W14x38 or --span 32ft")
            }
            _ => Ok(demands),
        }
    }

    fn stated_requirements(&self, sections: &[Section], context: &Context) -> Result<Vec<Requirement>> {
        let flags = [
            (Key::Ix, self.ix),
            (Key::Iy, self.iy),
            (Key::Sx, self.sx),
            (Key::Sy, self.sy),
            (Key::Zx, self.zx),
            (Key::Zy, self.zy),
            (Key::Rx, self.rx),
            (Key::Ry, self.ry),
            (Key::Rv, self.rv),
            (Key::A, self.area),
            (Key::EIx, self.ei),
        ];
        let mut requirements = Vec::new();
        for (key, amount) in flags {
            let Some(amount) = amount else { continue };
            let least = amount.resolve(bare_unit(key, amount, sections, context.units())?).context(key)?;
            requirements.push(Requirement::at_least(key, least)?);
        }
        Ok(requirements)
    }

    fn conditions(&self, sections: &[Section], context: &Context) -> Result<Vec<Condition>> {
        let mut conditions = Vec::new();
        for (key, limit) in [(Key::D, self.max_depth), (Key::B, self.max_width)] {
            let Some(limit) = limit else { continue };
            let limit = limit.resolve_positive(bare_unit(key, limit, sections, context.units())?).context(key)?;
            conditions.push(if key == Key::B {
                Condition::no_wider_than(limit)
            } else {
                Condition::at_most(key, limit)
            });
        }
        for condition in where_flag::conditions(&self.conditions) {
            conditions.push(condition.resolve(sections, context.units())?);
        }
        Ok(conditions)
    }
}

impl Demands {
    /// Requires Sx = M / stress.
    fn require_moment(
        &mut self,
        moment: Amount,
        stress: Quantity,
        sections: &[Section],
        context: &Context,
    ) -> Result<()> {
        let moment = load(moment, Kind::Moment, "--moment", sections, context)?;
        let megapascals = stress.to("MPa".parse()?)?.value;
        let least = Quantity::new(moment.to("N-mm".parse()?)?.value / megapascals, Key::Sx.unit(LengthUnit::Mm));
        let of_sections = sections.first().map(|section| section.units().properties);
        let length = context.units().or(of_sections).unwrap_or(LengthUnit::Mm);
        self.requirements.push(Requirement::at_least(Key::Sx, least.in_units(length))?);
        self.derivations.push(format!("from M / stress = {moment:.6} / {stress:.6}"));
        Ok(())
    }

    /// Requires the Ix and Sx of the section `name`.
    fn require_like(&mut self, name: &str, sections: &[Section], context: &Context) -> Result<()> {
        const MATCHED: [Key; 2] = [Key::Ix, Key::Sx];
        // The section to be replaced is seldom in the catalogue that is searched for its substitute.
        let model = context.find_in(name, None)?.only(name)?;
        let units = context.units().map(Into::into).or(sections.first().map(Section::units)).unwrap_or(model.units());
        for key in MATCHED {
            let property = model.get_in(key, units).with_context(|| format!("{name} has no {key} to match"))?;
            self.requirements.push(Requirement::at_least(key, property.value)?.taken_from(&model));
        }
        self.caveats = context.store()?.caveats([&model], &MATCHED);
        self.derivations.push(format!("like {}", model.qualified_name()));
        Ok(())
    }
}

fn allowable(stress: Amount, sections: &[Section], context: &Context) -> Result<Quantity> {
    let stress = load(stress, Kind::Stress, "--allowable", sections, context)?;
    if stress.to("MPa".parse()?)?.value > HIGHEST_ALLOWABLE {
        let doubt = "is beyond any structural steel; is that the unit you meant?";
        context.say("warning", format!("an allowable stress of {stress} {doubt}"));
    }
    Ok(stress)
}

/// A moment or a stress. Without a unit it takes that of the sections' system of units, which they must all share.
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
