//! `audit --report`: the findings, and a plot of each property against its allowed band.

use std::collections::BTreeMap;

use sectio::{Check, Key};

use super::audit::{AuditReport, finding_block};
use crate::cli::drawing::deviations::deviations;
use crate::cli::formats::document::Document;
use crate::cli::formats::html;

impl AuditReport<'_> {
    /// The audit must have kept its workings.
    pub fn page(&self, subject: &str) -> String {
        let mut document = Document::default();
        document.text(self.summary().into_iter().rev());
        if !self.audit.findings.is_empty() {
            document.heading("Findings");
            document.blocks.extend(self.audit.findings.iter().map(finding_block));
        }
        let mut columns = BTreeMap::<Key, Vec<(&str, &Check)>>::new();
        for working in &self.audit.workings {
            working
                .checks
                .iter()
                .for_each(|check| columns.entry(check.key).or_default().push((&working.section, check)));
        }
        let plots: Vec<String> =
            columns.iter().map(|(key, rows)| deviations(&format!("{} ({key})", key.words()), rows)).collect();
        let caption = "Each published figure against the one computed from its row, family by family. The band is what rounding and the \
                       model's allowance explain. Diamonds are errors and rings are warnings; one on the frame lies beyond it.";
        let figures = (!plots.is_empty()).then(|| html::figures("Deviations", caption, &plots));
        html::page(&format!("Audit of {subject}"), &[html::body(&document), figures.unwrap_or_default()])
    }
}
