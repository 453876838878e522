//! A composite section in block characters.

use crate::composite::Analysis;
use crate::geometry::Axis;

const ROWS: f64 = 12.0;
const COLUMNS: f64 = 36.0;
const SHADES: [char; 4] = ['█', '▒', '▓', '░'];
const MOST_PARTS: usize = 200;

/// The middle of each cell along one direction. Every stretch between two faces gets a cell, however thin it is.
fn cell_centres(analysis: &Analysis, axis: Axis, cells: f64) -> Vec<f64> {
    let bounds = analysis.bounds();
    let (low, high) = (axis.level(bounds.min), axis.level(bounds.max));
    let flats = analysis.composite.parts.iter().flat_map(|part| &part.outline.edges).filter(|edge| edge.arc.is_none());
    let along = flats.filter(|edge| axis.level(edge.from - edge.to).abs() <= 0.2 * (edge.from - edge.to).length());
    let of_parts =
        analysis.composite.parts.iter().flat_map(|part| [part.outline.bounds().min, part.outline.bounds().max]);
    let mut faces: Vec<f64> = along
        .map(|edge| (edge.from + edge.to) * 0.5)
        .chain(of_parts)
        .map(|point| axis.level(point).clamp(low, high))
        .collect();
    faces.sort_by(f64::total_cmp);
    faces.dedup_by(|a, b| (*a - *b).abs() < 1e-4 * (high - low));
    if faces.len() > 16 {
        faces = vec![low, high];
    }
    let stretch = |pair: &[f64]| {
        let (start, length) = (pair[0], pair[1] - pair[0]);
        let count = (cells * length / (high - low)).round().max(1.0);
        (0..count as usize).map(move |cell| start + length * (cell as f64 + 0.5) / count)
    };
    faces.windows(2).flat_map(stretch).collect()
}

/// Lines with the parts' names beside them; none for a section of very many parts.
pub(super) fn sketch(analysis: &Analysis) -> Vec<String> {
    let (parts, bounds) = (&analysis.composite.parts, analysis.bounds());
    if parts.len() > MOST_PARTS {
        return Vec::new();
    }
    // A character is about twice as tall as it is wide.
    let scale = (ROWS / bounds.height()).min(0.5 * COLUMNS / bounds.width());
    let (xs, mut ys) = (
        cell_centres(analysis, Axis::Y, 2.0 * scale * bounds.width()),
        cell_centres(analysis, Axis::X, scale * bounds.height()),
    );
    ys.reverse();
    let from_axis = |row: &usize| (ys[*row] - analysis.moments.centroid.y).abs();
    let neutral = (0..ys.len()).min_by(|a, b| from_axis(a).total_cmp(&from_axis(b)));
    let solids: Vec<usize> = (0..parts.len()).filter(|&at| !parts[at].is_void).collect();
    let shade = |order: usize| if order == 0 { SHADES[0] } else { SHADES[1 + (order - 1) % 3] };
    let mut is_named = vec![false; solids.len()];
    let mut line = |row: usize| {
        let (mut cells, mut names) = (vec![if Some(row) == neutral { '-' } else { ' ' }; xs.len()], Vec::new());
        for (order, &part) in solids.iter().enumerate() {
            let spans = analysis.regions[part].spans_at(ys[row]);
            for &[left, right] in &spans {
                let from_span = |column: &usize| (left - xs[*column]).max(xs[*column] - right).max(0.0);
                let nearest = (0..xs.len()).min_by(|a, b| from_span(a).total_cmp(&from_span(b)));
                (0..xs.len())
                    .filter(|column| from_span(column) == 0.0)
                    .chain(nearest)
                    .for_each(|column| cells[column] = shade(order));
            }
            if !spans.is_empty() && names.is_empty() && !std::mem::replace(&mut is_named[order], true) {
                names.push(format!("{} {}", shade(order), parts[part].name.chars().take(24).collect::<String>()));
            }
        }
        names.extend((Some(row) == neutral).then(|| "- centroid".to_owned()));
        format!("  {}   {}", cells.into_iter().collect::<String>(), names.join("  "))
    };
    (0..ys.len()).map(&mut line).collect()
}
