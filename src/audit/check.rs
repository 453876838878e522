//! Whether a row's figures can all be true at once.
//!
//! The properties are linear in the dimensions over a rounding interval, and nearly so in the square of a radius.
//! So the question is whether a small linear system has a solution within its bounds.

use arrayvec::ArrayVec;

use super::allowance::allowance;
use super::minimax::{self, Equation, MOST_VARIABLES, Vector};
use super::model::Model;
use super::row::{Cell, Level, Row};
use crate::property::{Key, KeySet, Values};
use crate::shapes::{Guess, Impossible, Unknown};

/// A published property, what the model gives for it, and how that changes with each input and then each unknown.
#[derive(Clone)]
pub(super) struct Observed {
    pub cell: Cell,
    pub predicted: f64,
    pub slopes: Vector,
    spread: [f64; 2],
}

/// A row made linear about its dimensions and a guess at its unknowns.
#[derive(Clone)]
pub(super) struct Linear<'a> {
    pub row: Row<'a>,
    pub model: Model<'a>,
    pub inputs: Vec<Cell>,
    pub observed: Vec<Observed>,
    pub guess: Guess,
    values: Values,
}

/// What to ask of a row.
#[derive(Clone, Copy)]
pub(super) struct Question {
    pub level: Level,
    /// Whether one set of true dimensions must explain every property; otherwise each may have its own.
    pub is_joint: bool,
    /// Properties to leave out.
    pub without: KeySet,
    /// An input whose printed value is not to be believed.
    pub freed: Option<Key>,
}

pub(super) struct Answer {
    pub holds: bool,
    /// The sum of squared residuals at the likeliest point, each in half-widths.
    pub squares: f64,
    /// From the linear point to the likeliest one: for each input, then each unknown.
    pub shift: Vector,
    /// The property that fits worst there.
    pub worst: Option<Key>,
}

impl<'a> Linear<'a> {
    pub fn new(row: Row<'a>) -> Result<Linear<'a>, Impossible> {
        let values = row.values();
        Linear::about(row, values)
    }

    /// About `values`, which may differ from the row's own in a freed input.
    pub fn about(row: Row<'a>, values: Values) -> Result<Linear<'a>, Impossible> {
        let model = Model::new(row.calibration, &values);
        let guess: Guess = model.unknowns.iter().map(Unknown::start).collect();
        let predicted = model.predict(&values, &guess, row.keys())?;
        let inputs: Vec<Cell> = row.cells.iter().filter(|cell| model.inputs.contains(cell.key())).cloned().collect();
        let observe = |cell: &Cell| {
            let spread = model.spread(cell.key(), &values, &predicted);
            let predicted = predicted.get(cell.key()).filter(|_| !model.inputs.contains(cell.key()))?.abs();
            Some(Observed { cell: cell.clone(), predicted, slopes: [0.0; MOST_VARIABLES], spread })
        };
        let observed = row.cells.iter().filter_map(observe).collect();
        let mut linear = Linear { row, model, inputs, observed, guess, values };
        for index in 0..if linear.observed.is_empty() { 0 } else { linear.inputs.len() } {
            let key = linear.inputs[index].key();
            let value = values.get(key).unwrap_or(0.0);
            let mut nudge = |step: f64| {
                let mut moved = values;
                moved.set(key, value + step);
                linear.differentiate(index, step, &moved, &linear.guess.clone())
            };
            let _ = value == 0.0 || nudge(1e-6 * value) || nudge(-1e-6 * value);
        }
        linear.differentiate_unknowns();
        Ok(linear)
    }

    /// Sets one column of slopes from a nearby point. False if there is no such section.
    fn differentiate(&mut self, column: usize, step: f64, values: &Values, guess: &[f64]) -> bool {
        let Ok(moved) = self.model.predict(values, guess, self.row.keys()) else { return false };
        for observed in &mut self.observed {
            observed.slopes[column] =
                moved.get(observed.cell.key()).map_or(0.0, |it| (it.abs() - observed.predicted) / step);
        }
        true
    }

    fn differentiate_unknowns(&mut self) {
        for (index, unknown) in self
            .model
            .unknowns
            .clone()
            .iter()
            .enumerate()
            .filter(|_| !self.observed.is_empty())
            .collect::<ArrayVec<_, 3>>()
        {
            let here = self.guess[index];
            let mut guess = self.guess.clone();
            guess[index] = unknown.near(here);
            let step = unknown.linear(guess[index]) - unknown.linear(here);
            self.differentiate(self.inputs.len() + index, step, &self.values.clone(), &guess);
        }
    }

    /// The question that decides `level` for this table.
    pub fn question(&self, level: Level) -> Question {
        Question {
            level,
            is_joint: level == Level::Rounding && self.row.calibration.is_joint,
            without: KeySet::default(),
            freed: None,
        }
    }

    pub fn half_width(&self, input: &Cell, level: Level) -> f64 {
        if input.key().is_dimension() {
            return input.dimension_half_width(self.row.calibration.exactness(level));
        }
        let [low, high] = input.interval(level, self.row.calibration);
        0.5 * (high - low)
    }

    /// What the model is allowed beside rounding, as a share.
    pub fn allowance(&self, key: Key, level: Level) -> f64 {
        allowance(key, self.model.case, level) + self.row.calibration.tolerance
    }

    /// Asks at the present linear point only.
    pub fn ask_here(&self, question: Question) -> Answer {
        let Question { level, is_joint, without, freed } = question;
        // Each variable is scaled to run from -1 to 1.
        let mut variables: ArrayVec<Variable, MOST_VARIABLES> = ArrayVec::new();
        let mut separate = [0.0; MOST_VARIABLES];
        for (column, input) in self.inputs.iter().enumerate() {
            let half = self.half_width(input, level);
            match Some(input.key()) == freed {
                true => variables.push(Variable { column, middle: 0.0, half: self.value(input.key()) }),
                false if is_joint && half > 0.0 => variables.push(Variable { column, middle: 0.0, half }),
                false => separate[column] = half,
            }
        }
        for (index, unknown) in self.model.unknowns.iter().enumerate() {
            let [low, high] =
                if level == Level::Rounding { unknown.usual } else { unknown.widest }.map(|it| unknown.linear(it));
            let middle = 0.5 * (low + high) - unknown.linear(self.guess[index]);
            variables.push(Variable { column: self.inputs.len() + index, middle, half: 0.5 * (high - low) });
        }
        let kept = || self.observed.iter().filter(|it| !without.contains(it.cell.key()));
        let mut equations = Vec::with_capacity(self.observed.len() + variables.len());
        for Observed { cell, predicted, slopes, spread } in kept() {
            let [low, high] = cell.interval(level, self.row.calibration);
            let [low, high] = [low / spread[1], high / spread[0]];
            let from_inputs: f64 = slopes.iter().zip(separate).map(|(slope, half)| slope.abs() * half).sum();
            // Publishers work some properties out from others that are already rounded.
            let rounded_twice = if is_joint { 0.5 * cell.step * cell.figure.unit.factor() } else { 0.0 };
            let half = 0.5 * (high - low)
                + rounded_twice
                + from_inputs
                + (self.allowance(cell.key(), level) + 1e-12) * predicted
                + 1e-30;
            let mut equation =
                Equation { offset: (predicted - 0.5 * (low + high)) / half, slopes: [0.0; MOST_VARIABLES] };
            for (index, variable) in variables.iter().enumerate() {
                equation.offset += slopes[variable.column] * variable.middle / half;
                equation.slopes[index] = slopes[variable.column] * variable.half / half;
            }
            equations.push(equation);
        }
        let bound = |index: usize| Equation { offset: 0.0, slopes: std::array::from_fn(|at| f64::from(at == index)) };
        equations.extend((0..variables.len()).map(bound));
        let solution = minimax::solve(&equations, variables.len());
        let mut shift = [0.0; MOST_VARIABLES];
        for (variable, x) in variables.iter().zip(solution.likeliest) {
            shift[variable.column] = variable.middle + variable.half * x;
        }
        let misses =
            kept().zip(&equations).map(|(it, equation)| (it.cell.key(), equation.at(&solution.likeliest).abs()));
        let worst = misses.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(key, _)| key);
        Answer { holds: solution.is_feasible, squares: solution.squares, shift, worst }
    }

    /// Asks, moving the linear point to the likeliest unknowns if the answer is no.
    pub fn ask(&mut self, question: Question) -> Answer {
        let mut answer = self.ask_here(question);
        for _ in 0..3 {
            if answer.holds || !self.move_unknowns(&answer.shift) {
                break;
            }
            answer = self.ask_here(question);
        }
        answer.holds = answer.holds && (!question.is_joint || self.ask(Question { is_joint: false, ..question }).holds);
        answer
    }

    /// False if there is nowhere to move.
    pub fn move_unknowns(&mut self, shift: &Vector) -> bool {
        let unknowns = || self.model.unknowns.iter().zip(&self.guess);
        let moved = unknowns()
            .zip(&shift[self.inputs.len()..])
            .map(|((unknown, &here), shift)| unknown.multiple_at(unknown.linear(here) + shift));
        let guess: Guess = moved.collect();
        let is_far =
            unknowns().zip(&guess).any(|((unknown, here), there)| (here - there).abs() > 0.02 * unknown.usual[1]);
        is_far && self.move_to(guess)
    }

    /// Makes the row linear about other unknowns. False if there is no such section.
    pub fn move_to(&mut self, guess: Guess) -> bool {
        let Ok(predicted) = self.model.predict(&self.values, &guess, self.row.keys()) else { return false };
        for observed in &mut self.observed {
            observed.predicted = predicted.get(observed.cell.key()).map_or(observed.predicted, f64::abs);
            observed.spread = self.model.spread(observed.cell.key(), &self.values, &predicted);
        }
        self.guess = guess;
        self.differentiate_unknowns();
        true
    }

    /// The properties that must go, worst first, before the rest agree with the dimensions one by one.
    pub fn outliers(&mut self, level: Level) -> KeySet {
        let mut question = Question { is_joint: false, ..self.question(level) };
        while let Answer { holds: false, worst: Some(key), .. } = self.ask(question) {
            question.without.insert(key);
        }
        question.without
    }

    /// The value at the linear point, in base units.
    pub fn value(&self, key: Key) -> f64 {
        self.values.get(key).unwrap_or(f64::NAN)
    }

    /// The property at the printed dimensions, with the unknowns shifted.
    pub fn nominal(&self, observed: &Observed, shift: &Vector) -> f64 {
        let from = self.inputs.len();
        let bounded = |(index, unknown): (usize, &Unknown)| {
            let here = unknown.linear(self.guess[index]);
            observed.slopes[from + index] * (unknown.linear(unknown.multiple_at(here + shift[from + index])) - here)
        };
        observed.predicted + self.model.unknowns.iter().enumerate().map(bounded).sum::<f64>()
    }

    /// The property with the dimensions shifted too: the likeliest true value.
    pub fn likeliest(&self, observed: &Observed, shift: &Vector) -> f64 {
        self.nominal(observed, shift) + (0..self.inputs.len()).map(|at| observed.slopes[at] * shift[at]).sum::<f64>()
    }

    /// The values that the dimensions allow a property, about `nominal`.
    pub fn range(&self, observed: &Observed, nominal: f64, level: Level) -> [f64; 2] {
        let from_inputs =
            self.inputs.iter().zip(observed.slopes).map(|(input, slope)| slope.abs() * self.half_width(input, level));
        let half = from_inputs.sum::<f64>() + self.allowance(observed.cell.key(), level) * nominal;
        [(nominal - half) * observed.spread[0], (nominal + half) * observed.spread[1]]
    }
}

struct Variable {
    column: usize,
    middle: f64,
    half: f64,
}
