//! `audit --section`: the arithmetic for one row.

use sectio::text::{listed, significant};
use sectio::{Check, Input, Working};
use serde_json::{Value, json};

use crate::cli::formats::document::{Document, Grid, cells};

fn range([low, high]: [f64; 2]) -> String {
    format!("{} to {}", significant(low, 5), significant(high, 5))
}

pub fn add(working: &Working, document: &mut Document) {
    document.heading(format!("{}:{}, line {}", working.catalogue, working.section, working.line));
    let mut inputs = Grid::titled("From|Printed>|Unit|Stands for");
    for Input { key, value, half_width, .. } in &working.inputs {
        let interval = if *half_width == 0.0 {
            "exactly that".to_owned()
        } else {
            range([value.value - half_width, value.value + half_width])
        };
        inputs.push(cells![key, value.value, value.unit, interval]);
    }
    document.table(inputs);
    let fitted: Vec<String> = working.fitted.iter().map(|(key, value)| format!("{key} = {value:.3}")).collect();
    document.text(
        (!fitted.is_empty()).then(|| format!("Fitted to this row, and not checked: {}.", listed(&fitted, "and"))),
    );

    let mut checks = Grid::titled("Key|Unit|Printed>|Stands for>|Computed>|Allowed>|Verdict");
    let mut terms = Vec::new();
    for check in &working.checks {
        let Check { key, published, stands_for, computed, allowed, from_inputs, allowance, severity, .. } = check;
        let meets = stands_for[0] <= allowed[1] && allowed[0] <= stands_for[1];
        let verdict = severity.map_or(if meets { "meets" } else { "near" }, |it| it.name());
        checks.push(cells![
            key,
            published.unit,
            significant(published.value, 8),
            range(*stands_for),
            significant(*computed, 5),
            range(*allowed),
            verdict
        ]);
        let shares = working
            .inputs
            .iter()
            .zip(from_inputs)
            .filter(|(_, share)| **share > 1e-6 * computed)
            .map(|(input, share)| format!("{} ({})", significant(*share, 2), input.key));
        let model = (*allowance > 0.0)
            .then(|| format!("{} ({} %)", significant(allowance * computed, 2), significant(100.0 * allowance, 3)));
        let shares: Vec<String> = shares.chain(model).collect();
        terms.extend((!shares.is_empty()).then(|| format!("{key}: ± {}", shares.join(" + "))));
    }
    document.table(checks);
    if !terms.is_empty() {
        document.heading("What each input's rounding, and the allowance, add to the computed value");
        document.text(terms);
    }
}

pub fn json(working: &Working) -> Value {
    let input = |it: &Input| json!({"key": it.key, "value": it.value.value, "unit": it.value.unit, "half_width": it.half_width});
    let check = |it: &Check| {
        json!({
            "key": it.key, "published": it.published.value, "unit": it.published.unit, "stands_for": it.stands_for,
            "computed": it.computed, "allowed": it.allowed, "severity": it.severity.map(|it| it.name()),
        })
    };
    let fitted: serde_json::Map<String, Value> =
        working.fitted.iter().map(|(key, value)| (key.to_string(), json!(value))).collect();
    json!({
        "section": working.section, "catalogue": working.catalogue, "line": working.line, "fitted": fitted,
        "inputs": working.inputs.iter().map(input).collect::<Vec<_>>(), "checks": working.checks.iter().map(check).collect::<Vec<_>>(),
    })
}
