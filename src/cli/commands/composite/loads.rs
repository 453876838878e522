//! The flags that load a composite section.

use anyhow::{Context as _, Result};
use clap::Args;
use sectio::{Amount, Analysis};

use crate::cli::context::Context;
use crate::cli::reports::composite::Loads;

#[derive(Args)]
#[command(next_help_heading = "Uses (mechanics, not a design-code check)")]
pub struct LoadFlags {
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

impl LoadFlags {
    pub fn loads(self, analysis: &Analysis, context: &Context) -> Result<Loads> {
        let LoadFlags { cut, shear, mx, my, length, k, about_y, about_x } = self;
        let level =
            |text: &String| (!text.eq_ignore_ascii_case("na")).then(|| text.parse()).transpose().context("--cut");
        if let Some(bare) = length.filter(|length| length.unit().is_none()) {
            let unit = analysis.units().dimensions;
            context
                .say("note", format!("--length {bare} is taken in {unit}; write it like 20ft or 6m for another unit"));
        }
        Ok(Loads { cuts: cut.iter().map(level).collect::<Result<_>>()?, shear, mx, my, length, k, about_y, about_x })
    }
}
