//! The values of `--where`: conditions on figures, and filters on words.

use sectio::{Condition, Filter, Section};

use crate::cli::context::Context;
use crate::cli::remedies::parsed;

#[derive(Clone)]
pub enum Where {
    Figure(Condition),
    Words(Filter),
}

impl Where {
    pub fn parse(text: &str) -> Result<Where, String> {
        if Filter::is_meant_by(text) { parsed(text).map(Where::Words) } else { parsed(text).map(Where::Figure) }
    }
}

pub fn conditions(all: &[Where]) -> impl Iterator<Item = Condition> {
    all.iter().filter_map(|it| if let Where::Figure(condition) = it { Some(*condition) } else { None })
}

pub fn filters(all: &[Where]) -> impl Iterator<Item = &Filter> {
    all.iter().filter_map(|it| if let Where::Words(filter) = it { Some(filter) } else { None })
}

/// The sections that pass every filter. A misspelt word after `!=` would exclude nothing, so it gets a warning.
pub fn filtered(mut sections: Vec<Section>, all: &[Where], context: &Context) -> Vec<Section> {
    for filter in filters(all) {
        for word in filter.unmatched(&sections) {
            context.say("warning", format!("in '{filter}', '{word}' matches no section here; * stands for any text"));
        }
    }
    sections.retain(|section| filters(all).all(|filter| filter.holds(section)));
    sections
}
