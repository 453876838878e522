//! Colours for a stress. They grow steadily lighter, so that they keep their order when printed in grey.

use sectio::geometry::Point;

use super::svg::{Anchor, LINE, Svg, THIN};

/// Evenly spaced, from the low end.
const COLOURS: [&str; 5] = ["#12306b", "#4a78b5", "#b4b4b4", "#f2c969", "#fff6c4"];
/// The legend's bar, in pixels.
const BAR: Point = Point::new(200.0, 9.0);

pub struct ColourScale {
    pub low: f64,
    pub high: f64,
}

impl ColourScale {
    /// Defines the fill `url(#id)` of a value that grows evenly from the low end at one pixel to the high end at another.
    pub fn define_ramp(&self, svg: &mut Svg, id: &str, [low, high]: [Point; 2]) {
        let stop = |(at, colour)| {
            format!("<stop offset=\"{}\" stop-color=\"{colour}\"/>", at as f64 / (COLOURS.len() - 1) as f64)
        };
        svg.raw(format_args!(
            "<linearGradient id=\"{id}\" gradientUnits=\"userSpaceOnUse\" x1=\"{:.2}\" y1=\"{:.2}\" x2=\"{:.2}\" \
             y2=\"{:.2}\">{}</linearGradient>",
            low.x,
            low.y,
            high.x,
            high.y,
            COLOURS.iter().enumerate().map(stop).collect::<String>()
        ));
    }

    /// A bar with the middle of its top at `at`, and the `label` of the values at its ends and middle.
    pub fn legend(&self, svg: &mut Svg, id: &str, at: Point, label: impl Fn(f64) -> String) {
        let [left, right] = [-0.5, 0.5].map(|share| at + Point::new(share * BAR.x, 0.0));
        let down = Point::new(0.0, BAR.y);
        self.define_ramp(svg, id, [left, right]);
        svg.polygon(
            &[left, right, right + down, left + down],
            &format!("fill=\"url(#{id})\" stroke=\"#000\" stroke-width=\".5\""),
        );
        svg.text(left + Point::new(-6.0, 0.5 * BAR.y), Anchor::End, &label(self.low));
        svg.text(right + Point::new(6.0, 0.5 * BAR.y), Anchor::Start, &label(self.high));
        svg.line(&[at, at + down * 1.3], THIN);
        svg.text(at + down + Point::new(0.0, 0.6 * LINE), Anchor::Middle, &label(0.5 * (self.low + self.high)));
    }
}
