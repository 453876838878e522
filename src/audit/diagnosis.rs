//! The one cell whose correction explains a row.

use super::check::{Linear, Question};
use super::claim::{Breach, Claim};
use super::model::Model;
use super::row::{Cell, Level, Row};
use super::slip::{self, Slip};
use crate::catalogue::Figure;
use crate::property::{Key, KeySet, Values};
use crate::units::Printed;

/// Costs are minus the logarithm of a likelihood. This one is for a wrong figure that no slip explains.
const NO_SLIP: f64 = 3.0;
/// A residual spread evenly over ±1 has a variance of a third.
const PER_SQUARE: f64 = 1.5;

/// A cell that may be the wrong one.
#[derive(Clone, Debug)]
pub(super) struct Suspect {
    pub cell: Cell,
    /// What the rest of the row makes it, in base units.
    pub expected: f64,
    /// For a property: what the dimensions allow.
    pub range: Option<[f64; 2]>,
    /// The likeliest original, and the slip if there is one.
    pub original: String,
    pub slip: Option<Slip>,
    /// Whether no other original comes close.
    pub is_clear: bool,
    /// Whether the original is what the row's name says.
    pub is_named: bool,
    pub cost: f64,
}

/// The cost of believing a row as it stands; `None` if it fails at `level`.
pub(super) fn cost_of(row: Row, level: Level) -> Option<f64> {
    let breaches = Claim::breaches(&row);
    let mut linear = Linear::new(row).ok()?;
    let close = linear.ask(linear.question(Level::Rounding));
    let holds = close.holds || (level == Level::Doubt && linear.ask(linear.question(Level::Doubt)).holds);
    holds.then(|| (PER_SQUARE * close.squares).min(30.0 + close.squares.ln()) + 8.0 * breaches.len() as f64)
}

/// The cells that would each, if corrected, let the row pass at `level`; the likeliest first.
pub(super) fn suspects(row: &Row, linear: Option<&Linear>, breaches: &[Breach], level: Level) -> Vec<Suspect> {
    let mut suspects = Vec::new();
    for observed in linear.iter().flat_map(|linear| &linear.observed) {
        suspects.extend(linear.and_then(|linear| property(linear, observed.cell.key(), breaches, level)));
    }
    let inputs = Model::new(row.calibration, &row.values()).inputs;
    suspects.extend(
        row.cells
            .iter()
            .filter(|cell| inputs.contains(cell.key()))
            .filter_map(|cell| input(row, cell, breaches, level)),
    );
    // Any dimension can be made to fit a single property.
    if linear.is_some_and(|linear| linear.observed.len() == 1) {
        for suspect in suspects.iter_mut().filter(|it| it.cell.key().is_dimension() && !it.is_named) {
            (suspect.cost, suspect.is_clear) = (suspect.cost + NO_SLIP, false);
        }
    }
    suspects.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    suspects
}

fn property(linear: &Linear, key: Key, breaches: &[Breach], level: Level) -> Option<Suspect> {
    let without = KeySet::default().with(key);
    let mut linear = linear.clone();
    linear.ask(Question { without, ..linear.question(level) }).holds.then_some(())?;
    judge_property(linear, key, without, breaches, level)
}

/// The property `key` as the rest of the row gives it, leaving out all of `without`.
pub(super) fn judge_property(
    mut linear: Linear,
    key: Key,
    without: KeySet,
    breaches: &[Breach],
    level: Level,
) -> Option<Suspect> {
    let question = Question { without, is_joint: true, ..linear.question(Level::Rounding) };
    let mut answer = linear.ask_here(question);
    if linear.move_unknowns(&answer.shift) {
        answer = linear.ask_here(question);
    }
    let observed = linear.observed.iter().find(|it| it.cell.key() == key)?;
    let expected = linear.nominal(observed, &answer.shift);
    let likeliest = if answer.holds { linear.likeliest(observed, &answer.shift) } else { expected };
    let range = Some(linear.range(observed, expected, Level::Rounding));
    let row = linear.row.without(without.without(key));
    Some(Suspect { expected, range, ..best_original(&row, &observed.cell, likeliest, breaches, level)? })
}

fn input(row: &Row, cell: &Cell, breaches: &[Breach], level: Level) -> Option<Suspect> {
    let key = cell.key();
    let claimed = breaches.iter().find(|breach| breach.key == key).map(|breach| cell.figure.base_of(breach.claimed));
    let mut values = row.values();
    values.set(key, roughly_reconciling(row, &values, key).or(claimed)?);
    for _ in 0..2 {
        let mut linear = Linear::about(row.clone(), values).ok()?;
        let column = linear.inputs.iter().position(|it| it.key() == key)?;
        let freed = |level| Question { freed: Some(key), ..linear.question(level) };
        let (needed, closest) = (freed(level), Question { is_joint: true, ..freed(Level::Rounding) });
        linear.ask(needed).holds.then_some(())?;
        let shift = linear.ask(closest).shift[column];
        values.set(key, (linear.value(key) + shift).max(0.5 * linear.value(key)));
        if shift.abs() < 0.01 * linear.value(key) {
            break;
        }
    }
    best_original(row, cell, values.get(key)?, breaches, level)
}

/// The value of an input that brings the properties nearest, however far it is from the printed one.
fn roughly_reconciling(row: &Row, values: &Values, key: Key) -> Option<f64> {
    let model = Model::new(row.calibration, values);
    let guess: Vec<f64> = model.unknowns.iter().map(crate::shapes::Unknown::start).collect();
    let misses = |value: f64| -> Option<Vec<f64>> {
        let mut moved = *values;
        moved.set(key, value);
        let predicted = model.predict(&moved, &guess, row.keys()).ok()?;
        let properties = row.cells.iter().filter(|cell| !model.inputs.contains(cell.key()));
        // The loosely modelled properties must not lead.
        let weight = |key| if matches!(key, Key::J | Key::Cw | Key::Weight) { 0.3 } else { 1.0 };
        let miss = |cell: &Cell| {
            predicted.get(cell.key()).map_or(0.0, |it| weight(cell.key()) * (cell.figure.base() / it).abs().ln())
        };
        Some(properties.map(miss).map(|miss| if miss.is_finite() { miss } else { 0.0 }).collect())
    };
    let squares = |misses: &[f64]| misses.iter().map(|miss| miss * miss).sum::<f64>();
    let printed = values.get(key).filter(|&value| value > 0.0)?;
    let factors = [1.0, 0.5, 2.0, 0.2, 5.0, 0.1, 10.0, 0.01, 100.0, 0.001, 1000.0];
    let mut starts = factors.iter().filter_map(|factor| Some((printed * factor, misses(printed * factor)?)));
    let first = starts.next()?;
    let is_near = squares(&first.1) < 1e-3 && key != Key::K;
    let better =
        |best: (f64, Vec<f64>), other: (f64, Vec<f64>)| if squares(&other.1) < squares(&best.1) { other } else { best };
    let (mut value, mut here) = if is_near { first } else { starts.fold(first, better) };
    // Gauss-Newton on the logarithms, in which a property is nearly linear.
    for round in 0..8 {
        let nearby = misses(value * 0.9999)?;
        let slopes: Vec<f64> = nearby.iter().zip(&here).map(|(there, here)| (there - here) / 1e-4).collect();
        let step = slopes.iter().zip(&here).map(|(slope, miss)| slope * miss).sum::<f64>() / squares(&slopes);
        if !step.is_finite() {
            return (round > 0).then_some(value);
        }
        let tries = [1.0, 0.5, 0.2].map(|share| value * (share * step.clamp(-1.0, 1.0)).exp());
        match tries.into_iter().find_map(|next| Some((next, misses(next).filter(|it| squares(it) <= squares(&here))?)))
        {
            Some(next) if step.abs() > 1e-4 => (value, here) = next,
            _ => break,
        }
    }
    Some(value)
}

/// The likeliest original of `cell` near `estimate`, among those that let the row pass at `level`.
fn best_original(row: &Row, cell: &Cell, estimate: f64, breaches: &[Breach], level: Level) -> Option<Suspect> {
    let (key, figure) = (cell.key(), &cell.figure);
    let written = figure.written_for(estimate);
    let like = Printed::parse(&crate::units::significant(written, figure.printed.figures().max(3) as usize))?;
    let step = row.calibration.precisions.column_step(cell.source, &like);
    let distance = |text: &str| text.parse::<f64>().map_or(f64::INFINITY, |value| (value - written).abs());
    let mut slips = slip::originals(&figure.text);
    slips.retain(|(text, _)| distance(text) < 0.3 * written.abs());
    // An original has no more digits than its column.
    slips.retain(|(text, _)| {
        Printed::parse(text)
            .is_some_and(|it| crate::units::power_of_ten(it.last_nonzero.into()) > 0.99 * step.min(cell.step))
    });
    slips.sort_by(|a, b| distance(&a.0).total_cmp(&distance(&b.0)).then(a.1.cost().total_cmp(&b.1.cost())));
    slips.dedup_by_key(|(text, _)| distance(text));
    let claimed =
        breaches.iter().find(|breach| breach.key == key).map(|breach| crate::units::significant(breach.claimed, 6));
    let slip_to = |text: &String| slips.iter().find(|(other, _)| distance(other) == distance(text)).map(|it| it.1);
    let plain = claimed.iter().cloned().chain([slip::rounded(written, step)]).map(|text| (slip_to(&text), text));
    let likely = slips.iter().enumerate().filter(|(rank, (_, slip))| *rank < 3 || slip.cost() < 0.0);
    let mut offers: Vec<(Option<Slip>, String)> = Vec::new();
    for (slip, text) in plain.chain(likely.map(|(_, (text, slip))| (Some(*slip), text.clone()))) {
        let value = text.parse::<f64>().ok();
        if value != Some(figure.printed.value) && offers.iter().all(|(_, other)| other.parse().ok() != value) {
            offers.push((slip, text));
        }
    }
    let costed = offers.into_iter().filter_map(|(slip, text)| {
        Some((cost_of(row.with_text(key, &text)?, level)? + slip.map_or(NO_SLIP, Slip::cost), slip, text))
    });
    let mut costed: Vec<(f64, Option<Slip>, String)> = costed.collect();
    costed.sort_by(|a, b| a.0.total_cmp(&b.0));
    let (cost, slip, original) = costed.first().cloned()?;
    // Without a slip to go by, the figure is clear only if its neighbours do not fit.
    let fits = |offset: f64| {
        row.with_text(key, &slip::rounded(written + offset, step)).and_then(|it| cost_of(it, Level::Rounding)).is_some()
    };
    let is_alone = costed.get(1).is_none_or(|next| {
        next.0 > cost + if slip.is_some_and(|it| it.cost() < 0.0) && next.1 != slip { 0.5 } else { 1.5 }
    });
    let is_named = claimed.is_some_and(|text| distance(&text) == distance(&original));
    // A figure that its own name confirms was not mistyped, whatever else is wrong with it.
    let is_confirmed = Claim::breaches(&row.with_text(key, &original)?).len() > breaches.len();
    let slip = slip.filter(|_| !is_confirmed);
    let is_clear =
        is_alone && !is_confirmed && (slip.is_some() || is_named || (fits(0.0) && !fits(step) && !fits(-step)));
    let expected = if is_named { Figure::to_base(key, figure.unit, original.parse().ok()?) } else { estimate };
    Some(Suspect { cell: cell.clone(), expected, range: None, original, slip, is_clear, is_named, cost })
}
