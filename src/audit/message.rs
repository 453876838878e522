//! Findings in words.

use super::check::Linear;
use super::claim::Breach;
use super::column::ColumnFault;
use super::diagnosis::Suspect;
use super::model::Model;
use super::moved::Shift;
use super::row::{Cell, Row};
use super::slip::Slip;
use super::{Calibration, Correction, Finding, FindingKind, Severity};
use crate::catalogue::{Figure, Section};
use crate::property::{Key, KeySet};
use crate::shapes::Impossible;
use crate::units::{Quantity, Unit, significant, without_noise};
use crate::words::listed;

fn shown(figure: &Figure) -> String {
    if figure.unit == Unit::NONE { figure.text.to_string() } else { format!("{} {}", figure.text, figure.unit) }
}

/// Sets the figure and what it should be, and says if the difference is on the unsafe side.
fn compared(mut finding: Finding, figure: &Figure, expected: f64) -> Finding {
    let expected = without_noise(figure.written_for(expected));
    finding.published = Some(Quantity::new(figure.printed.value, figure.unit));
    finding.expected = Some(Quantity::new(expected, figure.unit));
    finding.is_unsafe = finding.severity == Severity::Error && figure.key.flatters(figure.printed.value > expected);
    if finding.is_unsafe {
        finding.message.push_str(" The published figure is on the unsafe side.");
    }
    finding
}

/// `None` for a figure that shares its cell with another, or that comes from the name.
fn correction(section: &Section, key: Key, to: &str) -> Option<Correction> {
    let (column, from) = (section.group.column_of(key)?, section.figure(key)?.text.to_string());
    let is_whole_cell = section.group.columns[column].meanings.len() == 1 && key != Key::Gap;
    is_whole_cell.then(|| Correction {
        section: section.name().to_owned(),
        line: section.line,
        key,
        column: column + 1,
        from,
        to: to.to_owned(),
    })
}

/// A range to as many figures as it takes to leave the printed value outside, where that can be done.
fn range_text(figure: &Figure, range: [f64; 2]) -> String {
    let [low, high] = range.map(|base| figure.written_for(base));
    let texts = |figures| [low, high].map(|value| significant(value, figures));
    let is_outside = |[low, high]: &[String; 2]| {
        low.parse().is_ok_and(|it: f64| it > figure.printed.value)
            || high.parse().is_ok_and(|it: f64| it < figure.printed.value)
    };
    let least = figure.printed.figures().clamp(3, 7) as usize + usize::from(high - low < 1e-4 * high);
    let [low, high] = (least..least + 3).map(texts).find(is_outside).unwrap_or(texts(least + 1));
    if low == high { low } else { format!("{low} to {high}") }
}

/// Says so if a figure is the right one in another unit, or that of the other modulus or axis.
fn mistaken_for(section: &Section, cell: &Cell, expected: f64) -> Option<String> {
    let (key, figure) = (cell.key(), &cell.figure);
    let is_near = |a: f64, b: f64| (a / b - 1.0).abs() < 0.004;
    let others = key.other_modulus().into_iter().chain(key.other_axis());
    let mut others =
        others.filter(|&other| section.computed().values.get(other).is_some_and(|it| is_near(figure.base(), it)));
    // Tenfold and hundredfold are more often a misplaced point.
    let is_far = |unit: &Unit| {
        (unit.factor() / figure.unit.factor()).log10().abs() > 3.5
            || unit.is_us_customary() != figure.unit.is_us_customary()
    };
    let unit =
        Unit::all(key.kind()).filter(is_far).find(|unit| is_near(figure.printed.value * unit.factor(), expected));
    others
        .next()
        .map(|other| format!(" That is its {other} ({}).", other.words().to_lowercase()))
        .or(unit.map(|unit| format!(" It would be right in {unit}.")))
}

/// `suspects` has the likeliest first; `disturbed` are the properties that are out of range.
pub(super) fn cell(
    section: &Section,
    severity: Severity,
    suspects: &[Suspect],
    disturbed: KeySet,
    breaches: &[Breach],
) -> Finding {
    let Suspect { cell, expected, range, original, slip, is_clear, cost, .. } = &suspects[0];
    let (key, figure) = (cell.source, &cell.figure);
    let others: Vec<Key> = disturbed.without(cell.key()).iter().collect();
    let has_outline = matches!(section.computed().profile, Some(Ok(_)));
    let source = if has_outline { "the dimensions" } else { "the other figures" };
    let breach = breaches.iter().find(|breach| breach.key == cell.key());
    // Where the table's own symbol is another, the key alone could be taken for the other axis or modulus.
    let needs_words = key.other_axis().is_some() && key.symbol_in(section.group.notation) != key.symbol();
    let words = if needs_words { format!(" ({})", key.words().to_lowercase()) } else { String::new() };
    let mut message = format!("{key}{words} is {}; ", shown(figure));
    message += &match (range, breach) {
        (Some(_), Some(breach)) => format!(
            "the name says {}, and {source} give {}.",
            significant(breach.claimed, 6),
            significant(figure.written_for(*expected), 4)
        ),
        (Some(range), None) if disturbed.contains(cell.key()) => {
            format!("{source} give {}.", range_text(figure, *range))
        }
        (Some(_), None) => {
            format!("{source} allow that, but not together with the rest of the row, which gives {original}.")
        }
        (None, _) => {
            let named = if breach.is_some() { ", as the name says," } else { "" };
            let what =
                if others.is_empty() || others.len() > 6 { "the row".to_owned() } else { listed(&others, "and") };
            format!("{original}{named} would reconcile {what}.")
        }
    };
    // Any small difference is one wrong digit.
    let is_slight = (figure.base() / expected - 1.0).abs() < 0.01 && *slip == Some(Slip::WrongDigit);
    let is_within = |[low, high]: [f64; 2]| {
        original.parse().is_ok_and(|it: f64| {
            figure.base_of(it + cell.step) >= 0.997 * low
                && figure.base_of(it - cell.step) <= 1.003 * high
                && (figure.base_of(it) / expected - 1.0).abs() < 0.01
        })
    };
    let is_telling = range.is_none_or(|range| is_within(range) && (*is_clear || range[1] < 1.04 * range[0]));
    let mistaken = mistaken_for(section, cell, *expected).filter(|_| range.is_some() && severity == Severity::Error);
    message += mistaken.as_deref().unwrap_or("");
    let is_telling = is_telling && mistaken.is_none();
    if let Some(slip) = slip.filter(|_| !is_slight && is_telling && severity == Severity::Error) {
        message += &format!(" {}: {original}?", slip.words());
    }
    let rivals: Vec<&Suspect> = suspects[1..].iter().take(2).filter(|other| other.cost < cost + 1.5).collect();
    let alternatives: Vec<String> = rivals.iter().map(|it| format!("{} = {}", it.cell.source, it.original)).collect();
    if !rivals.is_empty() {
        message += &format!(" {} would do nearly as well.", listed(&alternatives, "or"));
    }
    let tied = rivals.iter().filter(|other| other.cost < cost + 1e-3).map(|other| other.cell.source);
    let kind = if cell.key().is_dimension() { FindingKind::Dimension } else { FindingKind::Value };
    let mut finding = Finding::new(section, severity, kind, std::iter::once(key).chain(tied).collect(), message);
    if *is_clear && is_telling && rivals.is_empty() && severity == Severity::Error {
        finding.corrections.extend(correction(section, key, original));
    }
    compared(finding, figure, *expected)
}

pub(super) fn swap(row: &Row, keys: [Key; 2]) -> Finding {
    let cells: Vec<&Cell> = keys.iter().filter_map(|&key| row.cell(key)).collect();
    let described: Vec<String> = cells.iter().map(|cell| format!("{} ({})", cell.source, cell.figure.text)).collect();
    let message =
        format!("{} have changed places; swapped back, the row agrees with itself.", listed(&described, "and"));
    let mut finding = Finding::new(
        row.section,
        Severity::Error,
        FindingKind::Swap,
        cells.iter().map(|cell| cell.source).collect(),
        message,
    );
    finding.corrections = exchanged(row.section, &finding.fields);
    finding
}

/// The corrections that swap two cells back.
fn exchanged(section: &Section, keys: &[Key]) -> Vec<Correction> {
    let pairs = keys.iter().zip(keys.iter().rev());
    pairs
        .map(|(&key, &other)| correction(section, key, &section.figure(other)?.text))
        .collect::<Option<_>>()
        .unwrap_or_default()
}

pub(super) fn shift(section: &Section, shift: &Shift) -> Finding {
    let column = &section.group.columns[shift.column];
    let (cause, side) = if shift.is_leftward { ("is missing", "left") } else { ("too many stands", "right") };
    let message =
        format!("A cell {cause} at '{}', so the rest of the row is one column too far {side}.", column.header);
    Finding::new(
        section,
        Severity::Error,
        FindingKind::Shift,
        column.meanings.iter().map(|it| it.key).collect(),
        message,
    )
}

pub(super) fn neighbours_properties(section: &Section, other: &Section, failing: KeySet) -> Finding {
    let message =
        format!("The properties are those of {} on line {}, not of this row's dimensions.", other.name, other.line);
    Finding::new(section, Severity::Error, FindingKind::Row, failing.iter().collect(), message)
}

pub(super) fn impossible(row: &Row, impossible: Impossible) -> Finding {
    let cells: Vec<&Cell> = impossible.keys.iter().filter_map(|&key| row.cell(key)).collect();
    let sizes: Vec<String> = cells.iter().map(|cell| format!("{} = {}", cell.source, shown(&cell.figure))).collect();
    let message = format!("No section has {}: {impossible}.", listed(&sizes, "and"));
    Finding::new(
        row.section,
        Severity::Error,
        FindingKind::Impossible,
        cells.iter().map(|cell| cell.source).collect(),
        message,
    )
}

pub(super) fn row(linear: &Linear, severity: Severity, failing: KeySet) -> Finding {
    let observed: Vec<_> = linear.observed.iter().filter(|it| failing.contains(it.cell.key())).collect();
    let excess = |it: &super::check::Observed| it.cell.figure.base().abs() / it.predicted - 1.0;
    let described: Vec<String> =
        observed.iter().map(|it| format!("{} ({:+.1} %)", it.cell.source, 100.0 * excess(it))).collect();
    let mut message = match described.len() {
        0 => "Each figure is within rounding, but no one set of dimensions gives them all.".to_owned(),
        1 => format!("{} is out of line with the dimensions.", described[0]),
        _ => format!("{} are out of line with the dimensions, and no one cell explains it.", listed(&described, "and")),
    };
    let is_unsafe =
        severity == Severity::Error && observed.iter().any(|it| Key::flatters(it.cell.key(), excess(it) > 0.0));
    message += if is_unsafe { " Some are on the unsafe side." } else { "" };
    let fields = observed.iter().map(|it| it.cell.source).collect();
    Finding { is_unsafe, ..Finding::new(linear.row.section, severity, FindingKind::Row, fields, message) }
}

pub(super) fn name(row: &Row, breaches: &[Breach], has_evidence: bool, neighbour: Option<&Section>) -> Option<Finding> {
    let cells: Vec<(&Breach, &Cell)> =
        breaches.iter().filter_map(|breach| Some((breach, row.cell(breach.key)?))).collect();
    let said = cells.iter().map(|(breach, cell)| {
        format!("{} is {}, not {}", cell.source, shown(&cell.figure), significant(breach.claimed, 6))
    });
    let verdict = match neighbour {
        Some(other) => format!(" The figures fit the name on line {}, {}.", other.line, other.name),
        None if has_evidence => " The figures agree with each other, so the name may be the wrong one.".to_owned(),
        None => String::new(),
    };
    let message = format!("The row contradicts its name: {}.{verdict}", listed(&said.collect::<Vec<_>>(), "and"));
    let (severity, &(breach, cell)) = (breaches.iter().map(|breach| breach.severity).min()?, cells.first()?);
    let finding = Finding::new(
        row.section,
        severity,
        FindingKind::Name,
        cells.iter().map(|(_, cell)| cell.source).collect(),
        message,
    );
    Some(compared(finding, &cell.figure, cell.figure.base_of(breach.claimed)))
}

pub(super) fn series(section: &Section, series: f64) -> Finding {
    let depth = section.figure(Key::D).map(shown).unwrap_or_default();
    let message = format!("The row contradicts its name: no section of the {series} series is {depth} deep.");
    Finding::new(section, Severity::Warning, FindingKind::Name, vec![Key::D], message)
}

pub(super) fn duplicate(section: &Section, earlier: &Section) -> Finding {
    let how = if section.figures == earlier.figures { "the same" } else { "other" };
    let message = format!("The name is also on line {}, with {how} figures.", earlier.line);
    Finding::new(section, Severity::Warning, FindingKind::Duplicate, Vec::new(), message)
}

pub(super) fn plastic_below_elastic(section: &Section, elastic: &Cell, plastic: &Cell) -> Finding {
    let [s, z] = [elastic, plastic].map(|cell| format!("{} ({})", cell.source, shown(&cell.figure)));
    let message = format!("{z} is no more than {s}, but a plastic modulus always exceeds the elastic one.");
    Finding::new(section, Severity::Error, FindingKind::Value, vec![plastic.source, elastic.source], message)
}

/// The cause comes before the first full stop or colon, and an example after it.
pub(super) fn column(fault: &ColumnFault, rows: &[&Section], calibration: &Calibration) -> Option<Finding> {
    let (first, keys) = (*rows.first()?, fault.keys());
    let names = listed(&keys, "and");
    let figure = first.figure(keys[0]);
    let values = calibration.repaired(first).values();
    let predicted = Model::new(calibration, &values).predict(&values, &[], keys.iter().copied().collect()).ok();
    let expected = values.get(keys[0]).filter(|_| keys[0].is_dimension()).or_else(|| predicted?.get(keys[0]));
    let mut severity = Severity::Error;
    let cause = match fault {
        ColumnFault::Swapped(_) => format!("The columns {names} have changed places"),
        ColumnFault::WrongUnit { unit, .. } => {
            format!("The figures for {names} are in {unit}, not in {}", figure?.unit)
        }
        ColumnFault::Holds { key, actual } => {
            format!("The column {key} holds {actual} ({})", actual.words().to_lowercase())
        }
        ColumnFault::Unexplained { keys, ratio: Some(ratio) }
            if matches!(keys[..], [Key::J | Key::Cw]) && (0.7..1.3).contains(ratio) =>
        {
            severity = Severity::Warning;
            format!("The column {names} follows no formula known here, and is not checked")
        }
        ColumnFault::Unexplained { keys, .. } if keys[0].is_dimension() => {
            format!("The column {names} does not fit the properties, which agree without it")
        }
        ColumnFault::Unexplained { .. } if calibration.shape.is_none() => {
            format!("The other figures do not give the column {names}")
        }
        ColumnFault::Unexplained { keys, .. } if keys.len() > 1 => {
            format!("The dimensions do not give the columns {names}; is the shape right")
        }
        ColumnFault::Unexplained { .. } => format!("The dimensions do not give the column {names}"),
    };
    let example = figure.zip(expected).map(|(figure, expected)| {
        format!(
            ": {} has {} = {} where {} is expected",
            first.name,
            figure.key,
            shown(figure),
            significant(figure.written_for(expected), 4)
        )
    });
    let mut finding =
        Finding::new(first, severity, FindingKind::Column, keys, format!("{cause}{}.", example.unwrap_or_default()));
    if let ColumnFault::Swapped(keys) = fault {
        finding.corrections = rows.iter().flat_map(|row| exchanged(row, keys)).collect();
    }
    finding.sections = rows.iter().map(|row| row.name().to_owned()).collect();
    Some(match figure.zip(expected) {
        Some((figure, expected)) => compared(finding, figure, expected),
        None => finding,
    })
}

pub(super) fn common(alike: &[&Finding]) -> Finding {
    let first = alike[0];
    let how = if first.severity == Severity::Error { "wrong in most rows" } else { "often a little outside rounding" };
    let (columns, are) = if first.fields.len() > 1 { ("columns", "are") } else { ("column", "is") };
    let (keys, name) = (listed(&first.fields, "and"), &first.sections[0]);
    let message = format!("The {columns} {keys} {are} {how}: in {name}, {}", first.message);
    let sections = alike.iter().flat_map(|it| it.sections.clone()).collect();
    Finding { kind: FindingKind::Column, sections, message, corrections: Vec::new(), ..first.clone() }
}
