//! The two plots: a property's deviations down a table, and bending stress over the depth.

use super::svg::{Anchor, Svg, THIN, text_width};
use crate::audit::{Check, Severity};
use crate::composite::Stresses;
use crate::geometry::Point;
use crate::units::significant;

/// Sound rows beyond this many are thinned out; those with findings never are.
const MOST_POINTS: usize = 1200;

/// Each row's published figure against the computed one, in percent, over the band that rounding allows.
pub(super) fn deviations(title: &str, rows: &[(&str, &Check)]) -> String {
    let (left, right, top, bottom) = (52.0, 450.0, 32.0, 172.0);
    let off = |check: &Check, value: f64| 100.0 * (value / check.computed - 1.0);
    let band = |check: &Check| {
        let published = check.published.value.abs();
        [check.allowed[0] - (check.stands_for[1] - published), check.allowed[1] + (published - check.stands_for[0])]
            .map(|it| off(check, it))
    };
    let rows: Vec<&(&str, &Check)> = rows.iter().filter(|(_, check)| check.computed > 0.0).collect();
    let mut widths: Vec<f64> = rows.iter().map(|(_, check)| band(check)[1].max(-band(check)[0])).collect();
    widths.sort_by(f64::total_cmp);
    let wanted = 2.0 * widths.get(widths.len() * 9 / 10).copied().unwrap_or(1.0);
    let limit = [0.1, 0.2, 0.5, 1.0, 2.0, 5.0, 10.0, 20.0].into_iter().find(|&limit| limit >= wanted).unwrap_or(50.0);
    let y = |percent: f64| 0.5 * (top + bottom) - 0.5 * (bottom - top) * (percent / limit).clamp(-1.0, 1.0);
    let x = |row: f64| left + (right - left) * row / rows.len() as f64;
    let every = rows.len() / MOST_POINTS + 1;

    let mut svg = Svg::default();
    svg.text(Point::new(left, 14.0), Anchor::Start, title);
    let edge = |side: usize| {
        let steps = rows.iter().enumerate().step_by(every).map(move |(row, (_, check))| (row, y(band(check)[side])));
        steps
            .flat_map(|(row, y)| [row, (row + every).min(rows.len())].map(|row| Point::new(x(row as f64), y)))
            .collect::<Vec<_>>()
    };
    svg.polygon(&edge(0).into_iter().chain(edge(1).into_iter().rev()).collect::<Vec<_>>(), "fill=\"#d5dde5\"");
    for percent in [-limit, 0.0, limit] {
        svg.line(&[Point::new(left, y(percent)), Point::new(right, y(percent))], "stroke=\"#888\" stroke-width=\".6\"");
        svg.text(Point::new(left - 5.0, y(percent)), Anchor::End, &format!("{percent} %"));
    }
    for (row, (name, check)) in
        rows.iter().enumerate().filter(|(row, (_, check))| row % every == 0 || check.severity.is_some())
    {
        let deviation = off(check, check.published.value.abs());
        let at = Point::new(x(row as f64 + 0.5), y(deviation));
        let Some(severity) = check.severity else {
            svg.circle(at, if rows.len() > 150 { 1.0 } else { 2.0 }, "");
            continue;
        };
        svg.raw(format_args!("<g><title>{}: {deviation:+.1} %</title>", super::html::escaped(name)));
        match severity {
            Severity::Error => svg.polygon(
                &[(0.0, -5.0), (5.0, 0.0), (0.0, 5.0), (-5.0, 0.0)].map(|(x, y)| at + Point::new(x, y)),
                "fill=\"#b00\"",
            ),
            Severity::Warning => svg.circle(at, 3.5, "fill=\"#fff\" stroke=\"#a60\" stroke-width=\"1.5\""),
        }
        svg.raw(format_args!("</g>"));
    }
    for (row, at, anchor) in [(rows.first(), left, Anchor::Start), (rows.last(), right, Anchor::End)] {
        svg.text(
            Point::new(at, bottom + 16.0),
            anchor,
            &row.map_or("", |(name, _)| name).chars().take(24).collect::<String>(),
        );
    }
    svg.finish(title, Point::new(right + 14.0, bottom + 30.0))
}

/// Stress against distance from the neutral axis, one panel for each material, all to the same scales.
pub(super) fn stress_diagram(stresses: &[Stresses]) -> String {
    let (top, height, reach, panel) = (50.0, 260.0, 60.0, 300.0);
    let shown = &stresses[..stresses.len().min(3)];
    let fibres = || shown.iter().flat_map(|it| [it.max, it.min]);
    let (low, high) = fibres().fold((0f64, 0f64), |(low, high), it| (low.min(it.distance), high.max(it.distance)));
    let greatest = fibres().map(|it| it.stress.value.abs()).fold(f64::MIN_POSITIVE, f64::max);
    let y = |distance: f64| top + height * (high - distance) / (high - low);
    let mut svg = Svg::default();
    for (number, it) in shown.iter().enumerate() {
        let zero = panel * (number as f64 + 0.5);
        let [near, far] =
            [it.min, it.max].map(|fibre| Point::new(zero + reach * fibre.stress.value / greatest, y(fibre.distance)));
        svg.text(Point::new(zero, 16.0), Anchor::Middle, &it.material.chars().take(36).collect::<String>());
        svg.line(&[Point::new(zero, top - 12.0), Point::new(zero, top + height + 12.0)], THIN);
        svg.polygon(&[Point::new(zero, near.y), near, far, Point::new(zero, far.y)], "fill=\"#ccc\" stroke=\"#000\"");
        // The two ends of a thin plate keep their labels a line apart.
        let apart = (8.0 - 0.5 * (far.y - near.y)).max(0.0);
        for (at, fibre, nudge) in [(near, it.min, -apart), (far, it.max, apart)] {
            let (side, anchor) = if fibre.stress.value < 0.0 { (-6.0, Anchor::End) } else { (6.0, Anchor::Start) };
            svg.text(
                at + Point::new(side, nudge),
                anchor,
                &format!("{} {}", significant(fibre.stress.value, 4), fibre.stress.unit),
            );
        }
        svg.line(
            &[Point::new(zero - 50.0, y(0.0)), Point::new(zero + 50.0, y(0.0))],
            &format!("{THIN} stroke-dasharray=\"14 3 2 3\""),
        );
    }
    let caption = "Tension right; the chain line is the neutral axis.";
    svg.text(Point::new(8.0, top + height + 34.0), Anchor::Start, caption);
    svg.finish("Bending stress", Point::new((panel * shown.len() as f64).max(text_width(caption)), top + height + 50.0))
}
