//! Caveats that need the audit, and so the stored calibration of each row's table.

use std::borrow::Cow;
use std::collections::HashMap;

use super::{Store, StoreError};
use crate::audit::{self, Calibration, Finding};
use crate::catalogue::{Condition, Section, Selection, caveats_of};
use crate::caveat::{Cause, Caveat};
use crate::composite::{Analysis, Basis};
use crate::property::Key;
use crate::units::Quantity;

/// Finding the cell to blame takes about a millisecond. Past this many failing rows, the rest are only counted.
const MOST_EXPLAINED: usize = 100;

/// The published figures that a composite takes from a catalogue part.
const COMPOSITE_SOURCES: [Key; 8] = [Key::A, Key::Cx, Key::Cy, Key::CyTop, Key::Ix, Key::Iy, Key::I2, Key::Weight];

/// A section that was never stored is judged as a table of one row.
fn calibration_of<'a>(section: &Section, stored: &'a HashMap<i64, Calibration>) -> Cow<'a, Calibration> {
    let found = section.group.stored_as.and_then(|id| stored.get(&id));
    found.map_or_else(|| Cow::Owned(Calibration::of(&[section], 0.0)), Cow::Borrowed)
}

impl Store {
    /// The audit's errors in a stored section, found without reading the rest of its table.
    pub fn errors_in(&self, section: &Section) -> Result<Vec<Finding>, StoreError> {
        Ok(audit::errors_in(section.upright(), &calibration_of(section, &self.calibrations.borrow())))
    }

    /// What a reader of `keys` of these sections must know, with the figures that the audit rejects.
    pub fn caveats<'a>(&self, sections: impl IntoIterator<Item = &'a Section>, keys: &[Key]) -> Vec<Caveat> {
        let sections: Vec<&Section> = sections.into_iter().collect();
        [caveats_of(&sections, keys), self.rejected(&sections, keys)].concat()
    }

    /// A caveat for each of the `hidden` sections that a list leaves out only because of a figure that the audit
    /// rejects: the figure fails a condition, or sorts the section too low.
    pub fn list_caveats(&self, hidden: &[&Section], conditions: &[Condition], sorted_by: Option<Key>) -> Vec<Caveat> {
        if conditions.is_empty() && sorted_by.is_none() {
            return Vec::new();
        }
        let keys: Vec<Key> = conditions.iter().map(Condition::key).chain(sorted_by).collect();
        self.judged(hidden, &keys, |section, findings| {
            let failed = conditions.iter().filter(|condition| !condition.holds(section));
            let mut blamed: Vec<&Finding> = failed
                .map(|condition| findings.iter().find(|finding| may_reverse(finding, condition, section)))
                .collect::<Option<_>>()
                .unwrap_or_default();
            if conditions.iter().all(|condition| condition.holds(section)) {
                blamed.extend(findings.iter().filter(|it| sorted_by.is_some_and(|key| bears_on(it, key, section))));
            }
            blamed.into_iter().take(1).map(kept_out).collect()
        })
    }

    /// Everything that a reader of the first `shown` candidates must know.
    pub fn selection_caveats(&self, selection: &Selection, shown: usize) -> Vec<Caveat> {
        let keys = &selection.keys;
        let candidates = if selection.candidates.is_empty() { &selection.closest } else { &selection.candidates };
        let lighter = &selection.passed_over[..selection.passed_over.len().min(shown)];
        let passed_over = self.judged(lighter, keys, |section, findings| {
            findings.iter().filter(|finding| finding.touches(&section.sources_of(keys))).map(kept_out).collect()
        });
        let of_candidates = self.caveats(candidates.iter().take(shown).map(|it| it.section), keys);
        [selection.caveats.clone(), passed_over, of_candidates].concat()
    }

    /// The analysis's own caveats, and the figures of its catalogue parts that the audit rejects.
    pub fn composite_caveats(&self, analysis: &Analysis) -> Vec<Caveat> {
        let keys = if analysis.requested_basis == Basis::Published { &COMPOSITE_SOURCES[..] } else { &[] };
        [analysis.caveats().to_vec(), self.rejected(&analysis.composite.distinct_sections(), keys)].concat()
    }

    fn rejected(&self, sections: &[&Section], keys: &[Key]) -> Vec<Caveat> {
        self.judged(sections, keys, |section, findings| {
            let used = findings.iter().filter(|finding| finding.touches(&section.sources_of(keys)));
            used.map(|it| Cause::Rejected { keys: it.fields.clone(), finding: it.message.clone() }).collect()
        })
    }

    /// Audits each section, and asks `causes` what the errors of one that fails mean for a result that uses `keys`.
    fn judged(
        &self,
        sections: &[&Section],
        keys: &[Key],
        causes: impl Fn(&Section, &[Finding]) -> Vec<Cause>,
    ) -> Vec<Caveat> {
        let stored = &*self.calibrations.borrow();
        let failing = audit::with_errors(sections, keys, |section| calibration_of(section, stored));
        let mut caveats = Vec::new();
        for section in failing.iter().take(MOST_EXPLAINED) {
            let findings = audit::errors_in(section.upright(), &calibration_of(section, stored));
            caveats
                .extend(causes(section, &findings).into_iter().map(|it| Caveat::about(section.qualified_name(), it)));
        }
        if failing.len() > MOST_EXPLAINED {
            caveats.push(Caveat::general(Cause::MoreRejected { rows: failing.len() - MOST_EXPLAINED }));
        }
        caveats
    }
}

fn kept_out(finding: &Finding) -> Cause {
    Cause::KeptOut { keys: finding.fields.clone(), finding: finding.message.clone() }
}

/// Whether correcting what the finding blames would change the figure. A wrong dimension leaves published ones alone.
fn bears_on(finding: &Finding, key: Key, section: &Section) -> bool {
    match section.figure(key) {
        Some(_) => finding.fields.is_empty() || finding.fields.contains(&key),
        None => finding.touches(&section.sources_of(&[key])),
    }
}

/// Whether a condition that the section fails might hold once the finding is corrected.
fn may_reverse(finding: &Finding, condition: &Condition, section: &Section) -> bool {
    let expected = finding.expected.filter(|_| finding.fields == [condition.key()]).map(Quantity::base);
    bears_on(finding, condition.key(), section) && (expected.is_none() || condition.accepts(expected, section.units()))
}
