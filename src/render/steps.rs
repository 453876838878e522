//! `composite --steps`: the textbook table, its sums, and the formulas with their numbers.

use super::document::{Block, Column, cells};
use super::{Document, Grid};
use crate::composite::Analysis;
use crate::geometry::{Axis, Moments};
use crate::property::Key;
use crate::units::significant;

/// Enough for the printed columns to add up to the printed result.
const FIGURES: usize = 6;

struct Steps<'a>(&'a Analysis);

pub(super) fn add(analysis: &Analysis, document: &mut Document) {
    let steps = Steps(analysis);
    for axis in [Axis::X, Axis::Y] {
        steps.about(axis, document);
    }
    if analysis.moments.product() != 0.0 {
        steps.product(document);
    }
}

impl Steps<'_> {
    /// A value in base units, in the unit of `key`.
    fn number(&self, base: f64, key: Key) -> String {
        significant(self.0.quantity(base, key).value, FIGURES)
    }

    fn result(&self, key: Key) -> String {
        self.0.get(key).map_or(String::new(), |value| format!("{value:.FIGURES$}"))
    }

    fn column(&self, title: &str, key: Key) -> Column {
        Column::numbers([title.to_owned(), key.unit(self.0.units()).to_string()])
    }

    fn about(&self, axis: Axis, document: &mut Document) {
        use Key::*;
        let analysis = self.0;
        let (name, along, [centroid, moment, gyration], faces) = match axis {
            Axis::X => ("x", "y", [Cy, Ix, Rx], [SxTop, SxBottom]),
            Axis::Y => ("y", "x", [Cx, Iy, Ry], [SyRight, SyLeft]),
        };
        let own = |row: &Moments| if axis == Axis::X { row.ix } else { row.iy };
        let is_transformed = analysis.materials.is_transformed();
        let a = if is_transformed { "nA" } else { "A" };
        let titles = [
            (a.to_owned(), A),
            (along.to_owned(), Cy),
            (format!("{a}{along}"), Sx),
            (format!("own {}I", &a[..a.len() - 1]), Ix),
            ("d".to_owned(), Cy),
            (format!("{a}d²"), Ix),
        ];
        let mut grid = Grid::new(
            [Column::words("Part"), Column::numbers(["n"])]
                .into_iter()
                .chain(titles.iter().map(|(title, key)| self.column(title, *key))),
        );
        let mut sums = [0.0; 6];
        for (step, row) in analysis.steps().iter().zip(&analysis.rows) {
            let (level, arm) = (axis.level(row.centroid), axis.level(analysis.arm(row)));
            let values = [row.area, level, row.area * level, own(row), arm, row.area * arm * arm];
            sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += value);
            let ratio =
                step.modular_ratio.filter(|_| is_transformed).map_or(String::new(), |ratio| significant(ratio, 5));
            grid.push(
                cells![step.name, ratio]
                    .into_iter()
                    .chain(values.iter().zip(&titles).map(|(value, (_, key))| self.number(*value, *key))),
            );
        }
        let totals: Vec<String> = sums
            .iter()
            .zip(&titles)
            .map(|(sum, (_, key))| if *key == Cy { String::new() } else { self.number(*sum, *key) })
            .collect();
        grid.push(cells!["Sum", ""].into_iter().chain(totals.iter().cloned()));
        document.heading(format!("Steps, about {name}"));
        document.table(grid);

        let (i, bounds, level) =
            (self.number(own(&analysis.moments), Ix), analysis.bounds(), axis.level(analysis.moments.centroid));
        let mut lines = vec![
            format!("{centroid} = Σ{a}{along} / Σ{a} = {} / {} = {}", totals[2], totals[0], self.result(centroid)),
            format!("d  = {along} - {centroid}"),
            format!("{moment} = ΣI + Σ{a}d² = {} + {} = {}", totals[3], totals[5], self.result(moment)),
            format!("{gyration} = √({moment} / Σ{a}) = √({i} / {}) = {}", totals[0], self.result(gyration)),
        ];
        for (face, reach) in faces.into_iter().zip([axis.level(bounds.max) - level, level - axis.level(bounds.min)]) {
            lines.push(format!("{face} = {moment} / c = {i} / {} = {}", self.number(reach, Cy), self.result(face)));
        }
        document.blocks.push(Block::Fixed(lines));
    }

    fn product(&self, document: &mut Document) {
        use Key::*;
        let analysis = self.0;
        let titles = [("A", A), ("dx", Cx), ("dy", Cy), ("own Ixy", Ix), ("A dx dy", Ix)];
        let mut grid =
            Grid::new(std::iter::once(Column::words("Part")).chain(titles.map(|(title, key)| self.column(title, key))));
        let (mut own, mut transfer) = (0.0, 0.0);
        for (part, row) in analysis.composite.parts.iter().zip(&analysis.rows) {
            let arm = analysis.arm(row);
            let values = [row.area, arm.x, arm.y, row.product(), row.area * arm.x * arm.y];
            (own, transfer) = (own + values[3], transfer + values[4]);
            grid.push(
                std::iter::once(part.name.clone())
                    .chain(values.iter().zip(titles).map(|(value, (_, key))| self.number(*value, key))),
            );
        }
        let Moments { ix, iy, ixy, .. } = analysis.moments;
        let (mean, half) = (0.5 * (ix + iy), 0.5 * (ix - iy));
        let [own, transfer, mean, radius, half, opposite] =
            [own, transfer, mean, half.hypot(ixy), half, -ixy].map(|value| self.number(value, Ix));
        grid.push(cells!["Sum", "", "", "", own, transfer]);
        document.heading("Steps, principal axes");
        document.table(grid);
        document.blocks.push(Block::Fixed(vec![
            format!("Ixy = ΣIxy + ΣA dx dy = {own} + {transfer} = {}", self.result(Ixy)),
            format!("R = √(((Ix - Iy) / 2)² + Ixy²) = {radius}"),
            format!("I1 = (Ix + Iy) / 2 + R = {mean} + {radius} = {}", self.result(I1)),
            format!("I2 = (Ix + Iy) / 2 - R = {mean} - {radius} = {}", self.result(I2)),
            format!("theta = atan2(-Ixy, (Ix - Iy) / 2) / 2 = atan2({opposite}, {half}) / 2 = {}", self.result(Theta)),
        ]));
    }
}
