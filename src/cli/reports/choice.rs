//! What `lightest --svg` plots: each section's weight against the property that governs the winner.

use sectio::{Candidate, Key, Quantity, Requirement, Section};

use super::beam;
use super::selection::{SelectionReport, demands};
use crate::cli::drawing::choice::{Choice, Dot};

impl SelectionReport<'_> {
    pub fn choice(&self) -> Choice {
        let selection = self.selection;
        let leader = selection.candidates.first().or(selection.closest.first());
        let requirement = leader.and_then(|it| it.governing).map(|it| it.requirement);
        let key = match requirement {
            Some(it) if it.criterion().is_some() => self.tabled_as(it.key()),
            Some(it) => it.key(),
            None => Key::Ix,
        };
        let leaders = if self.shown().is_empty() { &selection.closest } else { self.shown() };
        let list = self.list(leaders, &[key]);
        let dot = |candidate: &Candidate| {
            let value = |key| Some(candidate.section.value_in(key, list.system)?.value).filter(|value| *value > 0.0);
            let property = value(key)?;
            Some(Dot {
                name: candidate.section.name().to_owned(),
                property,
                weight: value(selection.ranked_by)?,
                needed: requirement.and_then(|it| Some(property * self.share_needed(it, candidate.section)?)),
                qualifies: candidate.governing.is_none_or(|it| it.share >= 0.0),
                rank: leaders.iter().position(|it| std::ptr::eq(it.section, candidate.section)),
            })
        };
        let axis = |key: Key, words: String| format!("{key} [{}], {words}", key.unit(list.system));
        let asked = demands(self.requirements, self.conditions, |key| list.explained(key));
        let asked = self.beam.into_iter().flat_map(beam::described).chain(asked).chain(self.derivations.to_vec());
        Choice {
            title: if self.shown().is_empty() { "No section qualifies with" } else { "Lightest sections with" },
            asked: asked.map(|line| line.trim().to_owned()).collect(),
            property_axis: axis(key, list.explained(key)),
            weight_axis: format!("{} [{}]", selection.ranked_by, selection.ranked_by.unit(list.system)),
            requirement: requirement.map(|it| match it.criterion() {
                Some(criterion) => format!("{key} needed for the {criterion}"),
                None => format!("{key} >= {:.6}", it.least()),
            }),
            dots: selection.considered.iter().filter_map(dot).collect(),
        }
    }

    /// What the requirement asks of a section, over what it has. A beam asks more of a heavier section.
    fn share_needed(&self, requirement: Requirement, section: &Section) -> Option<f64> {
        match requirement.criterion() {
            Some(criterion) => {
                Some(section.response(self.beam?)?.utilisations.iter().find(|it| it.criterion == criterion)?.share())
            }
            None => {
                let Quantity { value, unit, .. } = section.value_in(requirement.key(), section.units())?;
                Some(requirement.least().to(unit).ok()?.value / value)
            }
        }
    }
}
