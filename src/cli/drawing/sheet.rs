//! A section to scale, legible in black and white. Text stays outside the section, each kind in a band of its own.

use std::fmt::Write;

use sectio::geometry::{Bounds, Outline, Point};
use sectio::text::significant;
use sectio::{AnalysedMaterial, Analysis, Key};

use super::svg::{Anchor, CHAIN_LINE, Svg, THIN, shortened, text_width};

// The layout, in pixels. The bands are spaced for text of 12 pixels, and the sheet prints on half a page.
/// The longer side of the section.
const SIZE: f64 = 380.0;
/// The section's upper-left corner.
const LEFT: f64 = 110.0;
const TOP: f64 = 70.0;
/// To the left of the title and the legend.
const MARGIN: f64 = 16.0;
/// How far the axes reach past the section.
const REACH: f64 = 16.0;
/// From one line of text to the next.
const LINE: f64 = 18.0;
/// From the section to its inner and its outer dimension line, on the left and below.
const LEFT_BANDS: [f64; 2] = [46.0, 76.0];
const LOWER_BANDS: [f64; 2] = [48.0, 72.0];
/// From the section down to the legend.
const LEGEND_BAND: f64 = 92.0;
/// From the section's right edge to the three bends of a leader, and to its label.
const LEADER_BENDS: [f64; 3] = [12.0, 36.0, 76.0];
const LABEL_BAND: f64 = 80.0;
/// A leader that would run nearer than this to the x axis, and through its label, is moved out to `BESIDE_AXIS`.
const ON_AXIS: f64 = 12.0;
const BESIDE_AXIS: f64 = 14.0;
/// Edges whose ends are further apart than this belong to different loops.
const SAME_POINT: f64 = 1e-6;

/// The widths of bold text and of a sentence, as shares of what `text_width` allows for a label.
const BOLD_WIDTH: f64 = 1.1;
const PROSE_WIDTH: f64 = 0.85;
/// In characters.
const LONGEST_TITLE: usize = 90;
const LONGEST_LABEL: usize = 50;
const LEGEND_WIDTH: usize = 68;
/// More labels than this would run past the foot of the section.
pub const MOST_LABELS: usize = 20;
/// Voids are drawn to this share of the section's size beyond it.
const VOID_MARGIN: f64 = 0.15;
/// A centroid within this share of the width from the middle needs no dimension of its own.
const CENTRED: f64 = 1e-3;

/// Between plies. It is heavier than the y axis, which may lie on it.
const SEAM: &str = "stroke-width=\"1.4\" fill=\"none\"";

/// Each material's shade and hatching, on a tile of 8 by 8.
const HATCHES: [(&str, &str); 5] = [
    ("#bbb", "M0 8L8 0M-1 1L1 -1M7 9L9 7"),
    ("#f4f4f4", "M0 4H8"),
    ("#ddd", "M0 0L8 8M0 8L8 0"),
    ("#fff", "M3 4h2"),
    ("#888", "M4 0V8"),
];

/// A label, and the point of the section that it is about.
pub struct Callout {
    pub text: String,
    pub at: Point,
}

struct Sheet<'a> {
    analysis: &'a Analysis,
    materials: Vec<AnalysedMaterial<'a>>,
    svg: Svg,
    /// Of everything drawn, voids too.
    bounds: Bounds,
    /// Pixels to a millimetre.
    scale: f64,
}

/// The SVG of the section, with `notes` under it.
pub fn draw(analysis: &Analysis, title: &str, callouts: Vec<Callout>, notes: Vec<String>) -> String {
    let (solid, parts) = (analysis.bounds(), analysis.composite().parts());
    // A void may be far larger than what it cuts; only the part of it near the section is shown.
    let everything = parts.iter().fold(solid, |bounds, part| bounds.union(part.outline().bounds()));
    let near = solid.grown(VOID_MARGIN * solid.size());
    let clamp = |point: Point| Point::new(point.x.clamp(near.min.x, near.max.x), point.y.clamp(near.min.y, near.max.y));
    let bounds = Bounds::around([everything.min, everything.max].map(clamp));
    let scale = SIZE / bounds.size();
    let mut sheet = Sheet { analysis, materials: analysis.materials(), svg: Svg::default(), bounds, scale };
    let title = shortened(title, LONGEST_TITLE);
    sheet.svg.raw(format_args!("<g font-weight=\"bold\">"));
    sheet.svg.text(Point::new(MARGIN, 20.0), Anchor::Start, &title);
    sheet.svg.raw(format_args!("</g>"));
    sheet.parts();
    sheet.axes();
    sheet.dimensions(solid);
    let labels = sheet.callouts(callouts.into_iter().map(|it| Callout { at: clamp(it.at), ..it }).collect());
    let legend = sheet.legend((sheet.pixel(bounds.min).y + LEGEND_BAND).max(labels.y + 24.0), notes);
    let width = labels.x.max(legend.x).max(MARGIN + BOLD_WIDTH * text_width(&title));
    sheet.svg.finish(&title, Point::new(width + 12.0, legend.y))
}

/// Where a ray from `start` leaves a box that it starts in.
fn exit(frame: Bounds, start: Point, along: Point) -> Point {
    let room = |step: f64, low: f64, high: f64| {
        if step == 0.0 { f64::INFINITY } else { (if step > 0.0 { high } else { low }) / step }
    };
    let (low, high) = (frame.min - start, frame.max - start);
    start + along * room(along.x, low.x, high.x).min(room(along.y, low.y, high.y))
}

impl Sheet<'_> {
    fn pixel(&self, point: Point) -> Point {
        Point::new(LEFT + (point.x - self.bounds.min.x) * self.scale, TOP + (self.bounds.max.y - point.y) * self.scale)
    }

    /// The stiffest material is the darkest.
    fn hatch(&self, kind: usize) -> usize {
        let own = self.materials[kind].modular_ratio;
        let is_darker = |(at, other): &(usize, &AnalysedMaterial)| {
            other.modular_ratio > own || (other.modular_ratio == own && *at < kind)
        };
        self.materials.iter().enumerate().filter(is_darker).count() % HATCHES.len()
    }

    fn path(&self, outline: &Outline) -> String {
        let (mut path, mut pen) = (String::new(), None);
        for edge in outline.edges() {
            let (from, to) = (self.pixel(edge.from), self.pixel(edge.to));
            if pen.is_none_or(|pen: Point| (pen - from).length() > SAME_POINT) {
                let _ = write!(path, "{}M{:.2} {:.2}", if pen.is_some() { "Z" } else { "" }, from.x, from.y);
            }
            let _ = match edge.arc.map(|arc| (arc.radius * self.scale, u8::from(arc.sweep < 0.0))) {
                Some((radius, clockwise)) => {
                    write!(path, "A{radius:.2} {radius:.2} 0 0 {clockwise} {:.2} {:.2}", to.x, to.y)
                }
                None => write!(path, "L{:.2} {:.2}", to.x, to.y),
            };
            pen = Some(to);
        }
        path + "Z"
    }

    fn parts(&mut self) {
        let (analysis, corner) = (self.analysis, self.pixel(Point::new(self.bounds.max.x, self.bounds.min.y)));
        for (number, (shade, hatch)) in HATCHES.iter().enumerate().take(self.materials.len()) {
            self.svg.raw(format_args!(
                "<pattern id=\"hatch{number}\" width=\"8\" height=\"8\" patternUnits=\"userSpaceOnUse\"><rect width=\"8\" height=\"8\" \
                 fill=\"{shade}\"/><path d=\"{hatch}\" stroke=\"#555\" stroke-width=\".6\"/></pattern>"
            ));
        }
        let (width, height) = (corner.x - LEFT + 4.0, corner.y - TOP + 4.0);
        self.svg.raw(format_args!(
            "<clipPath id=\"near\"><rect x=\"{}\" y=\"{}\" width=\"{width:.1}\" height=\"{height:.1}\"/></clipPath>",
            LEFT - 2.0,
            TOP - 2.0
        ));
        self.svg.raw(format_args!("<g stroke=\"#000\" stroke-linejoin=\"round\" clip-path=\"url(#near)\">"));
        let mut parts = analysis.parts();
        parts.sort_by_key(|it| it.part.is_void());
        for it in parts {
            let fill = match it.material {
                Some(kind) => format!("url(#hatch{})", self.hatch(kind)),
                None => "#fff\" stroke-dasharray=\"4 3".to_owned(),
            };
            let path = self.path(it.part.outline());
            self.svg.raw(format_args!("<path d=\"{path}\" fill=\"{fill}\"/>"));
            for seam in it.part.seams() {
                self.svg.line(&seam.map(|end| self.pixel(end)), SEAM);
            }
        }
        self.svg.raw(format_args!("</g>"));
    }

    fn axes(&mut self) {
        let moments = self.analysis.moments();
        let centre = self.pixel(moments.centroid);
        let frame = Bounds::around([self.bounds.min, self.bounds.max].map(|corner| self.pixel(corner))).grown(REACH);
        let exit = |along: Point| exit(frame, centre, along);
        let theta = moments.principal_angle();
        let mut axes = vec![("x", 0.0, CHAIN_LINE), ("y", 90.0, CHAIN_LINE)];
        if moments.product() != 0.0 {
            // Labelled at the ends that lie away from the labels of x and y.
            axes.extend([
                ("1", theta + if theta > -45.0 { 180.0 } else { 0.0 }, "5 3"),
                ("2", theta + if theta > 45.0 { 90.0 } else { 270.0 }, "5 3"),
            ]);
        }
        for (label, degrees, dashes) in axes {
            let along = Point::direction(-degrees);
            self.svg.line(&[exit(along * -1.0), exit(along)], &format!("{THIN} stroke-dasharray=\"{dashes}\""));
            self.svg.text(exit(along) + along * 8.0, Anchor::Middle, label);
        }
        self.svg.circle(centre, 4.5, "fill=\"#fff\" stroke=\"#000\"");
        self.svg.raw(format_args!(
            "<path d=\"M{:.1} {:.1}h4.5a4.5 4.5 0 0 0 -4.5 -4.5v9a4.5 4.5 0 0 1 -4.5 -4.5z\"/>",
            centre.x, centre.y
        ));
    }

    /// The overall sizes, and nearer the section the centroid's distance from the bottom and from the left.
    fn dimensions(&mut self, solid: Bounds) {
        let (centroid, bottom) = (self.analysis.moments().centroid, self.pixel(self.bounds.min).y);
        let is_off_centre = (centroid.x - solid.centre().x).abs() > CENTRED * solid.width();
        let heights = [(centroid.y, LEFT - LEFT_BANDS[0]), (solid.max.y, LEFT - LEFT_BANDS[1])];
        let widths = [
            is_off_centre.then_some((centroid.x, bottom + LOWER_BANDS[0])),
            Some((solid.max.x, bottom + LOWER_BANDS[usize::from(is_off_centre)])),
        ];
        let start = self.pixel(solid.min);
        for (top, x) in heights {
            let end = self.pixel(Point::new(0.0, top)).y;
            self.dimension([Point::new(x, start.y), Point::new(x, end)], Point::new(1.0, 0.0), top - solid.min.y);
        }
        for (right, y) in widths.into_iter().flatten() {
            let end = self.pixel(Point::new(right, 0.0)).x;
            self.dimension([Point::new(start.x, y), Point::new(end, y)], Point::new(0.0, -1.0), right - solid.min.x);
        }
    }

    /// `inwards` points to the section.
    fn dimension(&mut self, ends: [Point; 2], inwards: Point, length: f64) {
        self.svg.line(&ends, THIN);
        for end in ends {
            self.svg.line(&[end - inwards * 2.0, end + inwards * 12.0], THIN);
            self.svg.line(
                &[end + Point::new(-3.0, 3.0), end + Point::new(3.0, -3.0)],
                "stroke=\"#000\" stroke-width=\"1.3\"",
            );
        }
        let (text, middle) = (self.analysis.quantity(length, Key::D).to_string(), (ends[0] + ends[1]) * 0.5);
        match inwards.x > 0.0 {
            true => self.svg.text(middle - inwards * 11.0, Anchor::Upright, &text),
            false if ends[1].x - ends[0].x > text_width(&text) + 6.0 => {
                self.svg.text(middle + inwards * 9.0, Anchor::Middle, &text)
            }
            false => self.svg.text(ends[1] + Point::new(8.0, 0.0), Anchor::Start, &text),
        }
    }

    /// Labels to the right, a line apart at least. Returns the corner that they reach to.
    fn callouts(&mut self, mut callouts: Vec<Callout>) -> Point {
        callouts.sort_by(|a, b| b.at.y.total_cmp(&a.at.y));
        let (edge, axis) = (self.pixel(self.bounds.max).x, self.pixel(self.analysis.moments().centroid).y);
        let mut reached = Point::new(edge + 100.0, TOP - 2.0 * LINE);
        for Callout { text, at } in callouts {
            let (from, text) = (self.pixel(at), shortened(&text, LONGEST_LABEL));
            let level =
                if (from.y - axis).abs() < ON_AXIS { axis + BESIDE_AXIS.copysign(from.y - axis) } else { from.y };
            let y = level.max(reached.y + LINE);
            let [first, second, end] = LEADER_BENDS.map(|band| edge + band);
            self.svg.line(&[from, Point::new(first, level), Point::new(second, level), Point::new(end, y)], THIN);
            self.svg.circle(from, 1.8, "");
            self.svg.text(Point::new(edge + LABEL_BAND, y), Anchor::Start, &text);
            reached = Point::new(reached.x.max(edge + LABEL_BAND + text_width(&text)), y);
        }
        reached
    }

    /// From `top` down. Returns the corner that it reaches to.
    fn legend(&mut self, top: f64, notes: Vec<String>) -> Point {
        let mut reached = Point::new(0.0, top);
        // Returns the height of the line that it writes.
        let mut write = |svg: &mut Svg, x: f64, text: &str| {
            svg.text(Point::new(x, reached.y), Anchor::Start, text);
            reached = Point::new(reached.x.max(x + PROSE_WIDTH * text_width(text)), reached.y + LINE);
            reached.y - LINE
        };
        let stated = self.materials.iter().enumerate().filter(|(_, material)| material.is_stated());
        for (kind, material) in stated.take(MOST_LABELS) {
            let y = write(&mut self.svg, MARGIN + 30.0, &shortened(material.label, LONGEST_LABEL));
            let fill = self.hatch(kind);
            self.svg.raw(format_args!(
                "<rect x=\"{MARGIN}\" y=\"{:.1}\" width=\"24\" height=\"12\" stroke=\"#000\" fill=\"url(#hatch{fill})\"/>",
                y - 6.0
            ));
        }
        for note in std::iter::once(self.axes_in_words()).chain(notes) {
            for line in textwrap::wrap(&note, LEGEND_WIDTH) {
                write(&mut self.svg, MARGIN, &line);
            }
        }
        reached
    }

    fn axes_in_words(&self) -> String {
        let moments = self.analysis.moments();
        if moments.product() == 0.0 {
            return "x and y are the neutral axes, through the centroid. They are also the principal axes.".to_owned();
        }
        let theta = significant(moments.principal_angle(), 4);
        format!("x and y pass through the centroid. 1 and 2 are the principal axes, at {theta} degrees to them.")
    }
}
