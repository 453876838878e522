//! How a table was rounded.
//!
//! Each [`Exactness`] is tried, and the closest is taken that explains the table about as well as reading it as
//! printed. A few more failing rows, the slack, are let pass, so that a table with typing slips is still read rightly.
//!
//! Every constant was set by trial on the bundled tables, whole and in short runs of rows.

use std::ops::Range;

use super::column_fault::{ColumnFault, repaired};
use crate::audit::model::Exactness::{self, AsPrinted, Converted, Exact, RoundSizes, ThreeFigures};
use crate::audit::model::{Limit, LinearisedRow, Prediction, TableReading};
use crate::audit::share::Share;
use crate::catalogue::{Section, Standard};
use crate::property::{Key, KeySet};
use crate::shapes::Wall;

/// A table with fewer checkable rows than this shows too little to choose a reading from its figures alone.
const ENOUGH_ROWS: usize = 4;
/// From this many rows on, one failing row may be put down to a slip.
const ROWS_FOR_ONE_SLIP: usize = 3;

/// The slack of the reading that decides warnings, as a share of the rows. That which decides errors has none.
const LIKELY_SLACK: Share = Share::new(1, 30);
/// The two slacks where dimensions are defined, since it takes good evidence to read those as rounded.
const LIKELY_SLACK_IF_DEFINED: Share = Share::new(1, 12);
const CERTAIN_SLACK_IF_DEFINED: Share = Share::new(1, 20);
/// Added for the readings short of `Exact`, which assume less and so need less evidence.
const SMALL_STEP_SLACK: Share = Share::new(1, 12);
/// A reading is ruled out if this share of the rows fail in several properties under it.
const TOO_MANY_BROKEN: Share = Share::new(1, 2);
/// `RoundSizes` needs this share of the depths to be round.
const ROUND_DEPTHS: Share = Share::new(6, 10);

/// `Converted` must mend more than one row beyond this share of all rows.
const MENDED_OF_ALL: Share = Share::new(1, 6);
/// It must also mend more than this share of the failing rows.
const MENDED_OF_FAILING: Share = Share::new(1, 2);

/// Properties are tested jointly unless more than this share of the rows fail only that test.
const MOST_JOINT_FAILURES: Share = Share::new(1, 5);

/// A figure that falls short by this much, in its last place, was cut off where rounding would have raised it.
const CUT_OFF: Range<f64> = 0.501..1.0;
/// One that is over by as much speaks against truncation.
const RAISED: Range<f64> = -1.0..-0.501;
/// A truncated column has this share of its figures cut off, and at least this many.
const CUT_OFF_SHARE: Share = Share::new(1, 10);
const LEAST_CUT_OFF: usize = 3;
/// It has no more raised figures than this share of those cut off.
const MOST_RAISED: Share = Share::new(1, 5);

/// `reading` with its rounding filled in. `sections` are some of one group's rows, and not none.
pub(super) fn settle(reading: &TableReading, faults: &[ColumnFault], sections: &[&Section]) -> TableReading {
    let evidence = Evidence::gather(reading, faults, sections);
    let (likely, certain) = (evidence.likely(), evidence.certain());
    TableReading {
        likely_exactness: likely,
        certain_exactness: certain.max(likely),
        is_joint: evidence.is_joint(likely),
        truncated: if likely == Exact { evidence.truncated_columns() } else { Vec::new() },
        ..reading.clone()
    }
}

struct Evidence<'a> {
    reading: &'a TableReading,
    /// The rows that have something to check.
    rows: Vec<LinearisedRow<'a>>,
    /// For each exactness in order, the outliers of each of `rows`.
    outliers: [Vec<KeySet>; 5],
    /// That of the rows' family, if it is known.
    standard: Option<Standard>,
    is_metric: bool,
}

impl<'a> Evidence<'a> {
    fn gather(reading: &'a TableReading, faults: &[ColumnFault], sections: &[&'a Section]) -> Evidence<'a> {
        let rows: Vec<LinearisedRow> = sections
            .iter()
            .filter_map(|section| LinearisedRow::new(repaired(section, reading, faults)).ok())
            .filter(|row| !row.predictions.is_empty())
            .collect();
        let outliers = [Exact, RoundSizes, ThreeFigures, AsPrinted, Converted].map(|likely_exactness| {
            let trial = TableReading { likely_exactness, ..reading.clone() };
            rows.iter().map(|row| row.rounded_as(&trial).outliers(Limit::Warning)).collect()
        });
        let standard = sections[0].group.known_family().and_then(|family| family.standard);
        Evidence { reading, rows, outliers, standard, is_metric: !Key::D.unit(sections[0].units()).is_us_customary() }
    }

    /// How many rows fail in any property.
    fn failing_rows(&self, exactness: Exactness) -> usize {
        self.outliers[exactness as usize].iter().filter(|keys| !keys.is_empty()).count()
    }

    /// How many rows fail in several properties.
    fn broken_rows(&self, exactness: Exactness) -> usize {
        self.outliers[exactness as usize].iter().filter(|keys| keys.len() > 1).count()
    }

    fn is_short(&self) -> bool {
        self.rows.len() < ENOUGH_ROWS
    }

    /// Whether the table is short, and `exactness` breaks as many of its rows as reading it as printed does.
    fn is_too_short_to_refute(&self, exactness: Exactness) -> bool {
        self.is_short() && self.broken_rows(exactness) == self.broken_rows(AsPrinted)
    }

    fn shape_defines_sizes(&self) -> bool {
        self.reading.shape.is_some_and(|shape| shape.form().has_defined_sizes)
    }

    fn has_defined_dimensions(&self) -> bool {
        self.shape_defines_sizes() || self.standard.is_some_and(Standard::defines_sizes)
    }

    /// In a metric table, one row that does not fit is likelier a slip than a sign that 5 mm means 4.5 to 5.5.
    fn forgives_one_row(&self) -> bool {
        self.rows.len() >= ROWS_FOR_ONE_SLIP && (self.is_metric || self.shape_defines_sizes())
    }

    fn likely(&self) -> Exactness {
        let slack = if self.has_defined_dimensions() { LIKELY_SLACK_IF_DEFINED } else { LIKELY_SLACK };
        let closest = self.closest(slack.of(self.rows.len()));
        // A few rows cannot show that 0.5 stands for 0.500, but the publisher's habit can.
        let has_three_figures =
            self.standard.is_some_and(Standard::prints_three_figures) && self.is_too_short_to_refute(ThreeFigures);
        if closest == AsPrinted && has_three_figures { ThreeFigures } else { closest }
    }

    fn certain(&self) -> Exactness {
        self.closest(if self.has_defined_dimensions() { CERTAIN_SLACK_IF_DEFINED.of(self.rows.len()) } else { 0 })
    }

    /// The closest reading that the rows bear out, with `slack` more of them failing than as printed.
    fn closest(&self, slack: usize) -> Exactness {
        if self.is_converted() {
            return Converted;
        }
        let is_defined = self.has_defined_dimensions();
        match [Exact, RoundSizes, ThreeFigures].into_iter().find(|&exactness| self.bears_out(exactness, slack)) {
            Some(Exact) if is_defined => Exact,
            _ if is_defined && self.is_too_short_to_refute(RoundSizes) => RoundSizes,
            Some(exactness) if !self.is_short() || is_defined || self.forgives_one_row() => exactness,
            _ => AsPrinted,
        }
    }

    fn is_converted(&self) -> bool {
        let failing = self.failing_rows(AsPrinted);
        let mended = failing.saturating_sub(self.failing_rows(Converted));
        let mends_many =
            mended > MENDED_OF_ALL.of(self.rows.len()) + 1 && MENDED_OF_FAILING.is_exceeded(mended, failing);
        // A metric table of sections that are rolled in inches has been converted.
        mends_many || (self.standard.is_some_and(Standard::is_in_inches) && self.is_metric)
    }

    fn bears_out(&self, exactness: Exactness, slack: usize) -> bool {
        let count = self.rows.len();
        let slack = if exactness == Exact { slack } else { slack + SMALL_STEP_SLACK.of(count) };
        let slack = slack.max(usize::from(self.forgives_one_row()));
        count > 0
            && self.is_possible(exactness)
            && !TOO_MANY_BROKEN.is_reached(self.broken_rows(exactness), count)
            && self.broken_rows(exactness) <= self.broken_rows(AsPrinted) + slack
            && self.failing_rows(exactness) <= self.failing_rows(AsPrinted) + slack
    }

    /// Whether the dimensions themselves allow the reading.
    fn is_possible(&self, exactness: Exactness) -> bool {
        let has_round_depth = |it: &&LinearisedRow| it.row.cell(Key::D).is_some_and(|cell| cell.is_round());
        match exactness {
            // A design wall is a share of the nominal one, rounded.
            Exact => self.reading.convention.wall() != Wall::Design,
            RoundSizes => ROUND_DEPTHS.is_reached(self.rows.iter().filter(has_round_depth).count(), self.rows.len()),
            _ => true,
        }
    }

    /// Whether most rows that pass property by property also pass with one set of true dimensions.
    fn is_joint(&self, likely_exactness: Exactness) -> bool {
        let joint = TableReading { likely_exactness, is_joint: true, ..self.reading.clone() };
        let rows = self.rows.iter().zip(&self.outliers[likely_exactness as usize]);
        let passing = rows.filter(|(_, outliers)| outliers.is_empty()).map(|(row, _)| row);
        let failures = passing.filter(|row| !row.rounded_as(&joint).is_within(Limit::Warning)).count();
        !MOST_JOINT_FAILURES.is_exceeded(failures, self.rows.len())
    }

    fn truncated_columns(&self) -> Vec<Key> {
        Key::ALL.iter().copied().filter(|&key| self.is_truncated(key)).collect()
    }

    fn is_truncated(&self, key: Key) -> bool {
        let shortfall = |Prediction { cell, value, .. }: &Prediction| {
            (cell.figure.written_for(*value) - cell.figure.printed.value) / cell.step
        };
        let shortfalls: Vec<f64> = self.rows.iter().filter_map(|row| row.prediction(key)).map(shortfall).collect();
        let count_in = |range: Range<f64>| shortfalls.iter().filter(|it| range.contains(it)).count();
        let cut_off = count_in(CUT_OFF);
        cut_off >= CUT_OFF_SHARE.of(shortfalls.len()).max(LEAST_CUT_OFF)
            && !MOST_RAISED.is_exceeded(count_in(RAISED), cut_off)
    }
}
