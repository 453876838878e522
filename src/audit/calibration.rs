//! What a table as a whole shows: how it was rounded, which formulas it used, and which columns are at fault.

use serde::{Deserialize, Serialize};

use super::check::{Linear, Question};
use super::claim::Claim;
use super::column::{self, ColumnFault};
use super::row::{Exactness, Level, Row};
use crate::catalogue::{Precisions, Section, Standard, median, sample};
use crate::property::{Key, KeySet};
use crate::shapes::{Convention, Shape, TorsionFormula, Wall};

const SAMPLED_ROWS: usize = 40;

/// The store keeps this as a cache, so that one row can be judged without reading its whole table.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Calibration {
    pub(super) shape: Option<Shape>,
    pub convention: Convention,
    pub(super) torsion: TorsionFormula,
    /// kg/m3.
    pub(super) density: Option<f64>,
    /// Whether a table of no known shape has its centroids at mid-depth.
    pub(super) is_symmetric: bool,
    pub(super) precisions: Precisions,
    /// Columns that were cut off, not rounded.
    pub(super) truncated: Vec<Key>,
    likely_exactness: Exactness,
    certain_exactness: Exactness,
    /// Whether its properties all came from the same unrounded dimensions.
    pub(super) is_joint: bool,
    pub(super) faults: Vec<ColumnFault>,
    pub(super) claims: Vec<Claim>,
    #[serde(skip)]
    pub(super) tolerance: f64,
}

impl Calibration {
    /// `rows` are those of one group.
    pub fn of(rows: &[&Section], tolerance: f64) -> Calibration {
        let Some(group) = rows.first().map(|row| &row.group) else { return Calibration::default() };
        let some: Vec<&Section> = sample(rows, SAMPLED_ROWS).copied().collect();
        let typical = |value: &dyn Fn(&Section) -> Option<f64>| median(some.iter().filter_map(|row| value(row)));
        let published = |row: &Section, key| row.figure(key).map(|figure| figure.base());
        let own_density =
            || typical(&|row| Some(1e6 * published(row, Key::Weight)? / row.base(Key::A)?)).filter(|_| some.len() >= 5);
        let modulus_share =
            typical(&|row| Some(0.5 * published(row, Key::Sx)? * published(row, Key::D)? / published(row, Key::Ix)?));
        // Tables that give a weight as a force take g as 9.81 or as 10; the allowance spans both from between them.
        let is_force = |row: &&Section| row.figure(Key::Weight).is_some_and(|it| it.unit.symbol().contains("N/"));
        let gravity = if some.iter().any(is_force) { 1.01 } else { 1.0 };
        let mut calibration = Calibration {
            shape: group.shape,
            convention: group.convention,
            torsion: group.convention.torsion(),
            // Timber tables choose their own density; all that can be checked is that they keep to it.
            density: group
                .material
                .filter(|it| it.is_steel())
                .and_then(|it| it.density())
                .map(|it| gravity * it.base())
                .or_else(own_density),
            is_symmetric: modulus_share.is_some_and(|share| (share - 1.0).abs() < 0.02),
            precisions: Precisions::of(rows),
            tolerance,
            ..Calibration::default()
        };
        if some.iter().any(|row| row.figure(Key::J).is_some()) {
            let misfits = TorsionFormula::ALL
                .map(|torsion| (Calibration { torsion, ..calibration.clone() }.torsion_misfit(&some), torsion));
            calibration.torsion =
                misfits.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(calibration.torsion, |best| best.1);
        }
        let mut survey = calibration.survey(&some);
        if 3 * survey.broken_rows() > some.len() && calibration.convention == Convention::AS_GIVEN && some.len() >= 5 {
            let other = Calibration { convention: Convention::of_overstated_fillets(), ..calibration.clone() };
            let trial = other.survey(&some);
            if 2 * trial.failures() <= survey.failures() {
                (calibration, survey) = (other, trial);
            }
        }
        if survey.has_failing_column() {
            calibration.faults = column::faults(&some, &calibration);
        }
        calibration.settle_rounding(&some);
        calibration.claims = Claim::all(&sample(rows, 200).map(|row| calibration.repaired(row)).collect::<Vec<_>>());
        calibration
    }

    pub(super) fn exactness(&self, level: Level) -> Exactness {
        if level == Level::Rounding { self.likely_exactness } else { self.certain_exactness }
    }

    /// The row with every fault of its columns put right.
    pub(super) fn repaired<'a>(&'a self, section: &'a Section) -> Row<'a> {
        self.faults.iter().fold(Row::new(section, self), |row, fault| fault.repair(&row))
    }

    /// How far the table's J is from this calibration's formula; a row that is far off counts no more than 3 %.
    fn torsion_misfit(&self, rows: &[&Section]) -> f64 {
        let without = KeySet::default().with(Key::J);
        let misfit = |section: &&Section| {
            let mut linear = Linear::new(Row::new(section, self)).ok()?;
            let question = Question { without, ..linear.question(Level::Rounding) };
            linear.move_unknowns(&linear.ask_here(question).shift);
            let observed = linear.observed.iter().find(|it| it.cell.key() == Key::J)?;
            Some((observed.cell.figure.base() / observed.predicted).ln().abs().min(0.03))
        };
        sample(rows, 16).filter_map(misfit).sum()
    }

    fn survey(&self, rows: &[&Section]) -> Survey {
        Survey::of(rows.iter().map(|row| self.repaired(row)), Level::Rounding)
    }

    /// Chooses the closest reading of the dimensions that explains the table as well as any. Rows with one
    /// outlier do not count against a reading, so that a table full of typing slips is still read rightly.
    fn settle_rounding(&mut self, rows: &[&Section]) {
        use Exactness::*;
        let readings = [Exact, RoundSizes, ThreeFigures, AsPrinted, Converted]
            .map(|it| Calibration { likely_exactness: it, ..self.clone() });
        let linear: Vec<Linear> = rows
            .iter()
            .filter_map(|row| Linear::new(self.repaired(row)).ok())
            .filter(|it| !it.observed.is_empty())
            .collect();
        let outliers_under = |calibration: &Calibration| -> Vec<KeySet> {
            let rebased = |linear: &Linear| {
                let mut linear = linear.clone();
                linear.row.calibration = calibration;
                linear.outliers(Level::Rounding)
            };
            linear.iter().map(rebased).collect()
        };
        let surveys = readings.each_ref().map(outliers_under);
        let rows_with = |reading: Exactness, least: usize| {
            surveys[reading as usize].iter().filter(|keys| keys.len() >= least).count()
        };
        let count = linear.len();
        let standard = rows[0].group.known_family().and_then(|family| family.standard);
        // American sections are rolled in inches, so a metric table of them has been converted.
        let is_translated =
            standard.is_some_and(Standard::is_in_inches) && !Key::D.unit(rows[0].units()).is_us_customary();
        let saved = rows_with(AsPrinted, 1).saturating_sub(rows_with(Converted, 1));
        let is_converted = is_translated || (saved > count / 6 + 1 && 2 * saved > rows_with(AsPrinted, 1));
        let round_sizes = linear.iter().filter(|it| it.row.cell(Key::D).is_some_and(|cell| cell.is_round())).count();
        // In a short metric table, one row that does not fit is likelier a slip than a sign that 5 mm means 4.5 to 5.5.
        let is_metric = !Key::D.unit(rows[0].units()).is_us_customary();
        let least_slack = usize::from(count >= 3 && (is_metric || self.shape == Some(Shape::Rectangle)));
        let explains = |reading: Exactness, slack: usize| {
            let is_possible = match reading {
                // A design wall is 0.93 of the nominal one, rounded.
                Exact => self.convention.wall() != Wall::Design,
                RoundSizes => 10 * round_sizes >= 6 * count,
                _ => true,
            };
            // Reading round sizes as exact is a small step, and needs less evidence than reading everything so.
            let slack = least_slack.max(if reading == Exact { slack } else { slack + count / 12 });
            let as_well = |least, slack| rows_with(reading, least) <= rows_with(AsPrinted, least) + slack;
            is_possible && count > 0 && 2 * rows_with(reading, 2) < count && as_well(2, slack) && as_well(1, slack)
        };
        // Dressed lumber and metric standards define their dimensions; it takes good evidence to read them otherwise.
        let is_defined = self.shape == Some(Shape::Rectangle) || standard.is_some_and(Standard::defines_sizes);
        let closest =
            |slack| match [Exact, RoundSizes, ThreeFigures].into_iter().find(|&reading| explains(reading, slack)) {
                _ if is_converted => Converted,
                Some(Exact) if is_defined => Exact,
                _ if is_defined && count < 4 && rows_with(RoundSizes, 2) == rows_with(AsPrinted, 2) => RoundSizes,
                Some(reading) if count >= 4 || is_defined || least_slack > 0 => reading,
                _ => AsPrinted,
            };
        let (likely, certain) =
            (closest(count / if is_defined { 12 } else { 30 }), closest(if is_defined { count / 20 } else { 0 }));
        // A few rows cannot show that 0.5 stands for 0.500, but AISC prints three figures.
        let is_short_american =
            count < 4 && standard.is_some_and(Standard::prints_three_figures) && likely == AsPrinted;
        let keeps_three = is_short_american && rows_with(ThreeFigures, 2) == rows_with(AsPrinted, 2);
        let likely = if keeps_three { ThreeFigures } else { likely };
        let chosen = Calibration { is_joint: true, ..readings[likely as usize].clone() };
        let only_jointly = linear.iter().zip(&surveys[likely as usize]).filter(|(linear, outliers)| {
            let mut linear = (*linear).clone();
            linear.row.calibration = &chosen;
            outliers.is_empty() && !linear.ask(linear.question(Level::Rounding)).holds
        });
        let is_joint = 5 * only_jointly.count() <= count;
        let truncated = Key::ALL.iter().copied().filter(|&key| likely == Exact && is_truncated(key, &linear)).collect();
        (self.likely_exactness, self.certain_exactness, self.is_joint, self.truncated) =
            (likely, certain.max(likely), is_joint, truncated);
    }
}

/// Whether several of a column's figures fall short by between half and one in their last place, and none is over.
fn is_truncated(key: Key, rows: &[Linear]) -> bool {
    let observed = rows.iter().filter_map(|row| row.observed.iter().find(|it| it.cell.key() == key));
    let shortfalls: Vec<f64> = observed
        .map(|it| (it.cell.figure.written_for(it.predicted) - it.cell.figure.printed.value) / it.cell.step)
        .collect();
    let within = |range: std::ops::Range<f64>| shortfalls.iter().filter(|it| range.contains(it)).count();
    within(0.501..1.0) >= (shortfalls.len() / 10).max(3) && 5 * within(-1.0..-0.501) <= within(0.501..1.0)
}

/// Which properties of some rows disagree with their dimensions.
pub(super) struct Survey {
    /// For each row: the properties that could be checked, and those among them that fail.
    rows: Vec<[KeySet; 2]>,
}

impl Survey {
    pub fn of<'a>(rows: impl Iterator<Item = Row<'a>>, level: Level) -> Survey {
        let judge = |row: Row| {
            let properties = row.keys().iter().filter(|key| !key.is_dimension()).collect();
            match Linear::new(row) {
                Ok(mut linear) => [linear.observed.iter().map(|it| it.cell.key()).collect(), linear.outliers(level)],
                Err(_) => [properties; 2],
            }
        };
        Survey { rows: rows.map(judge).collect() }
    }

    pub fn failures(&self) -> usize {
        self.rows.iter().map(|[_, failing]| failing.len()).sum()
    }

    pub fn passes(&self) -> usize {
        self.rows.iter().map(|[checked, _]| checked.len()).sum::<usize>() - self.failures()
    }

    fn failing(&self, key: Key) -> usize {
        self.rows.iter().filter(|[_, failing]| failing.contains(key)).count()
    }

    pub fn often_fails(&self, key: Key) -> bool {
        3 * self.failing(key) > self.rows.len()
    }

    fn broken_rows(&self) -> usize {
        self.rows.iter().filter(|[_, failing]| failing.len() > 1).count()
    }

    /// The columns in which most rows fail.
    pub fn failing_columns(&self) -> KeySet {
        let checked = |key: Key| self.rows.iter().filter(|[checked, _]| checked.contains(key)).count();
        Key::ALL
            .iter()
            .copied()
            .filter(|&key| self.failing(key) >= 3 && 10 * self.failing(key) >= 7 * checked(key))
            .collect()
    }

    fn has_failing_column(&self) -> bool {
        !self.failing_columns().is_empty()
    }
}
