//! Sections to findings. docs/audit.md gives the method.
//!
//! | Stage | Takes | Gives |
//! |---|---|---|
//! | `table` | The rows of one group | A `Calibration`: how they are read, and the faults of their columns |
//! | `explain` | Calibrated groups | An `Outcome`: typed problems, each with its corrections |
//! | `reference` | Calibrated groups, and other catalogues | A `Testimony`: where rows differ from their namesakes |
//! | `report` | An `Outcome` and a `Testimony` | An [`Audit`]: findings in words |
//!
//! The first two ask `model` what a row predicts, and `suspects` which of its cells could be wrong.
//! What is true of a particular key, shape or family is not here, but in its own description.

mod explain;
mod model;
mod reference;
mod report;
mod severity;
mod share;
mod suspects;
mod table;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

use rayon::prelude::*;

pub(crate) use explain::CarriedCell;
pub use explain::{Check, Correction, Input, Working};
pub use reference::References;
pub use report::{Audit, BlamedCell, Compared, Finding, FindingKind, Recognised, Sensitivity};
pub use severity::Severity;
pub(crate) use table::Calibration;

use crate::catalogue::{Designation, Section, by_group, repeated_names};
use explain::{Effort, JudgedGroup, Plan, Repeats, Verdict};
use model::Limit;
use table::CalibratedGroup;

/// How to audit. The default audits every row, and allows nothing beyond rounding and the models' own allowances.
///
/// ```
/// use sectio::{AuditOptions, Key, Store, audit};
///
/// let mut options = AuditOptions::default();
/// options.section = Some("2x10".to_owned());
/// options.keep_workings = true;
/// let result = audit(&Store::in_memory()?.catalogue("nds")?.sections, &options);
///
/// let area = result.workings[0].checks.iter().find(|check| check.key == Key::A).unwrap();
/// assert!((area.computed - 1.5 * 9.25).abs() < 1e-9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct AuditOptions {
    /// An allowance on every property beyond rounding: 0.02 for 2 %.
    pub tolerance: f64,
    /// Audit only the rows of this name. The rest of the table still shows how it was rounded.
    pub section: Option<String>,
    /// Keep each row's arithmetic in [`Audit::workings`].
    pub keep_workings: bool,
    /// Explain no more rows than this, errors first, and only count the rest. A longer table keeps the workings of
    /// those rows and of an even sample of the others.
    pub most_findings: Option<usize>,
    /// The sections to compare the rows with, by name.
    pub references: References,
}

/// Recomputes the properties of one table's sections, and explains every figure that rounding does not.
///
/// ```
/// use sectio::{AuditOptions, FindingKind, ImportOptions, Key, Table, audit};
///
/// // 50 x 120³ / 12 is 720 cm4.
/// let csv = "name,shape,b [mm],d [mm],A [cm2],Ix [cm4],Sx [cm3]\n\
///            Joist,rectangle,50,120,60,270,120\n";
/// let table = Table::parse(csv.as_bytes(), "joists.csv", &ImportOptions::default())?;
/// let result = audit(&table.catalogue.sections, &AuditOptions::default());
///
/// let finding = &result.findings[0];
/// assert_eq!((finding.kind, &finding.fields[..]), (FindingKind::Value, &[Key::Ix][..]));
/// assert_eq!(finding.corrections[0].to, "720");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn audit(sections: &[Section], options: &AuditOptions) -> Audit {
    let wanted = options.section.as_deref().map(|name| Designation::parse(name).key());
    let is_wanted = |section: &Section| {
        wanted.as_ref().is_none_or(|key| section.name_keys().chain(section.alias_keys()).any(|it| it == *key))
    };
    let plan = Plan {
        is_wanted: &is_wanted,
        is_selective: wanted.is_some(),
        keeps_workings: options.keep_workings,
        most_explained: options.most_findings.filter(|_| wanted.is_none()),
    };
    let mut pairs = repeated_names(sections);
    let groups = calibrate(sections, !pairs.is_empty(), options.tolerance, is_wanted);
    pairs.retain(|[_, later]| is_wanted(later));
    let judged = explain::judge(&groups, plan);
    let mut audit = Audit::of(explain::gather(judged, Repeats { pairs }));
    audit.add_testimony(reference::consult(&groups, &options.references, is_wanted), options.most_findings);
    audit
}

/// Calibrates each edition of each group that has a wanted row.
fn calibrate(
    sections: &[Section],
    has_repeats: bool,
    tolerance: f64,
    is_wanted: impl Fn(&Section) -> bool + Sync,
) -> Vec<CalibratedGroup<'_>> {
    let calibrated = |positions: Vec<usize>| {
        let rows: Vec<&Section> = positions.iter().map(|&at| &sections[at]).collect();
        let is_needed = rows.iter().any(|row| is_wanted(row));
        is_needed.then(|| CalibratedGroup::editions(&rows, has_repeats, tolerance))
    };
    by_group(sections).into_par_iter().filter_map(calibrated).flatten_iter().collect()
}

/// The errors in one row, judged by a calibration of its table made earlier.
pub(crate) fn errors_in(section: &Section, calibration: &Calibration) -> Vec<Finding> {
    let effort = Effort { limit: Limit::Error, explains: true, keeps_working: false, measures: false };
    let calibration = calibration.of_row(section);
    let judged = JudgedGroup { calibration, verdicts: vec![Verdict::of(section, calibration, [None; 2], effort)] };
    let mut findings = Audit::of(explain::gather(vec![judged], Repeats::default())).findings;
    findings.retain(|finding| finding.severity == Severity::Error);
    findings
}

/// Whether [`errors_in`] may find anything. It is quick, since it explains nothing.
pub(crate) fn has_error(section: &Section, calibration: &Calibration) -> bool {
    let effort = Effort { limit: Limit::Error, explains: false, keeps_working: false, measures: false };
    Verdict::of(section, calibration, [None; 2], effort).may_have_error()
}
