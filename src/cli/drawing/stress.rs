//! A plot of bending stress over the depth.

use sectio::geometry::Point;
use sectio::text::significant;
use sectio::{Fibre, Stresses};

use super::svg::{Anchor, CHAIN_LINE, Svg, THIN, shortened, text_width};

// The layout, in pixels.
const TOP: f64 = 50.0;
const HEIGHT: f64 = 260.0;
/// The length of the greatest stress.
const REACH: f64 = 60.0;
const PANEL_WIDTH: f64 = 300.0;
/// The least distance between the two labels of a panel.
const LINE: f64 = 16.0;
/// So many panels fit across a page.
const MOST_PANELS: usize = 3;
/// So many characters fit across a panel.
const LONGEST_NAME: usize = 36;

/// What all the panels are drawn to.
struct Scales {
    /// The least and the greatest distance from the neutral axis.
    low: f64,
    high: f64,
    greatest_stress: f64,
}

impl Scales {
    fn of(stresses: &[Stresses]) -> Scales {
        let fibres = || stresses.iter().flat_map(|it| [it.max, it.min]);
        Scales {
            low: fibres().map(|it| it.distance.value).fold(0.0, f64::min),
            high: fibres().map(|it| it.distance.value).fold(0.0, f64::max),
            greatest_stress: fibres().map(|it| it.stress.value.abs()).fold(f64::MIN_POSITIVE, f64::max),
        }
    }

    fn y(&self, distance: f64) -> f64 {
        TOP + HEIGHT * (self.high - distance) / (self.high - self.low)
    }
}

/// Stress against distance from the neutral axis, one panel for each material, all to the same scales.
pub fn stress_diagram(stresses: &[Stresses]) -> String {
    let shown = &stresses[..stresses.len().min(MOST_PANELS)];
    let (scales, mut svg) = (Scales::of(shown), Svg::default());
    for (number, material) in shown.iter().enumerate() {
        panel(&mut svg, material, &scales, PANEL_WIDTH * (number as f64 + 0.5));
    }
    let caption = "Tension right; the chain line is the neutral axis.";
    svg.text(Point::new(8.0, TOP + HEIGHT + 34.0), Anchor::Start, caption);
    let width = (PANEL_WIDTH * shown.len() as f64).max(text_width(caption));
    svg.finish("Bending stress", Point::new(width, TOP + HEIGHT + 50.0))
}

/// `zero` is the x of the line of no stress.
fn panel(svg: &mut Svg, stresses: &Stresses, scales: &Scales, zero: f64) {
    let point =
        |it: Fibre| Point::new(zero + REACH * it.stress.value / scales.greatest_stress, scales.y(it.distance.value));
    let (upper, lower) = (point(stresses.min), point(stresses.max));
    svg.text(Point::new(zero, 16.0), Anchor::Middle, &shortened(&stresses.material, LONGEST_NAME));
    svg.line(&[Point::new(zero, TOP - 12.0), Point::new(zero, TOP + HEIGHT + 12.0)], THIN);
    svg.polygon(&[Point::new(zero, upper.y), upper, lower, Point::new(zero, lower.y)], "fill=\"#ccc\" stroke=\"#000\"");
    // The two ends of a thin plate keep their labels a line apart.
    let apart = (0.5 * (LINE - (lower.y - upper.y))).max(0.0);
    for (at, stress, nudge) in [(upper, stresses.min.stress, -apart), (lower, stresses.max.stress, apart)] {
        let (side, anchor) = if stress.value < 0.0 { (-6.0, Anchor::End) } else { (6.0, Anchor::Start) };
        svg.text(at + Point::new(side, nudge), anchor, &format!("{} {}", significant(stress.value, 4), stress.unit));
    }
    let axis = [zero - 50.0, zero + 50.0].map(|x| Point::new(x, scales.y(0.0)));
    svg.line(&axis, &format!("{THIN} stroke-dasharray=\"{CHAIN_LINE}\""));
}
