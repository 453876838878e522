//! A section to scale, legible in black and white. Text stays outside the section, each kind in a band of its own.

use std::fmt::Write;

use super::caveats::sentence;
use super::figures::units_of;
use super::svg::{Anchor, Svg, THIN, text_width};
use crate::catalogue::Section;
use crate::caveat::{Cause, Caveat};
use crate::composite::{Analysis, Basis, Composite, CompositeError};
use crate::geometry::{Bounds, Outline, Point, Region};
use crate::property::Key;
use crate::shapes::Shape;
use crate::units::LengthUnit;

/// The longer side of the section, in pixels.
const SIZE: f64 = 380.0;
const LEFT: f64 = 110.0;
const TOP: f64 = 70.0;
/// How far the axes reach past the section.
const REACH: f64 = 16.0;
const LINE: f64 = 18.0;
const MOST_LABELS: usize = 20;

/// Each material's shade and hatching, on a tile of 8 by 8.
const HATCHES: [(&str, &str); 5] = [
    ("#bbb", "M0 8L8 0M-1 1L1 -1M7 9L9 7"),
    ("#f4f4f4", "M0 4H8"),
    ("#ddd", "M0 0L8 8M0 8L8 0"),
    ("#fff", "M3 4h2"),
    ("#888", "M4 0V8"),
];

/// A label, and the point of the section that it is about.
struct Callout {
    text: String,
    at: Point,
}

struct Drawing<'a> {
    analysis: &'a Analysis,
    svg: Svg,
    /// Of everything drawn, voids too.
    bounds: Bounds,
    scale: f64,
}

/// A point inside the rightmost material at `share` of the region's height, or at the nearest height that has some.
fn inside(region: &Region, share: f64) -> Option<Point> {
    let bounds = region.bounds();
    [share, 0.51, 0.9, 0.1, 0.99, 0.01].into_iter().find_map(|share| {
        let y = bounds.min.y + share * bounds.height();
        region.spans_at(y).last().map(|[left, right]| Point::new(0.5 * (left + right), y))
    })
}

/// A catalogue section with its thicknesses and radii.
pub fn section_drawing(
    section: &Section,
    units: Option<LengthUnit>,
    caveats: &[Caveat],
) -> Result<String, CompositeError> {
    let units = units_of(section, units);
    let analysis = Composite::new(section)?.in_units(units).analyse(Basis::Published)?;
    let (region, size) = (&analysis.regions[0], |key| section.base(key).unwrap_or(0.0));
    let (depth, width) = (region.bounds().height(), region.bounds().width());
    let place = |key| match key {
        Key::Tf => Some(Point::new(0.85 * width, depth - 0.35 * size(Key::Tf))),
        Key::Tw => inside(region, 0.3),
        Key::T => inside(region, 0.72),
        Key::Gap => Some(Point::new(0.5 * width, 0.92 * depth)),
        _ => {
            let is_fillet = |edge: &&crate::geometry::Edge| {
                edge.arc.is_some_and(|arc| (arc.sweep < 0.0) != (section.shape() == Some(Shape::Box)))
            };
            let fillet = region
                .edges
                .iter()
                .filter(is_fillet)
                .max_by(|a, b| (a.from.x - a.from.y).total_cmp(&(b.from.x - b.from.y)))?;
            Some(fillet.at_height(0.5 * (fillet.from.y + fillet.to.y)))
        }
    };
    let callout = |key: Key| {
        Some(Callout { text: format!("{key} = {}", section.figure(key)?.in_unit(key.unit(units))), at: place(key)? })
    };
    let callouts = [Key::Tf, Key::Tw, Key::T, Key::Gap, Key::R].into_iter().filter_map(callout).collect();
    Ok(draw(&analysis, section.name(), callouts, notes(caveats, Some(&section.qualified_name())).collect()))
}

/// The caveats that bear on what a drawing shows.
fn notes(caveats: &[Caveat], subject: Option<&str>) -> impl Iterator<Item = String> {
    let is_drawn = |caveat: &&Caveat| match caveat.cause {
        Cause::OpenSizes(_) | Cause::PliesAsOne | Cause::FilletsTrimmed { .. } => true,
        Cause::FreeBending => false,
        _ => caveat.cause.is_warning(),
    };
    caveats.iter().filter(is_drawn).take(MOST_LABELS).map(move |caveat| sentence(caveat, subject))
}

/// A composite section with its parts labelled.
pub(super) fn composite_drawing(analysis: &Analysis, title: &str, caveats: &[Caveat]) -> String {
    let parts = &analysis.composite.parts;
    let callout = |(at, part): (usize, &crate::composite::Part)| {
        let size = part.description.strip_prefix("plate ").map_or(String::new(), |size| format!(", {size}"));
        let text = format!("{}{}", part.name, if part.is_void { " (void)" } else { &size });
        // Parts side by side get their leaders at different heights.
        let is_flat = part.outline.bounds().height() < 0.1 * analysis.bounds().size();
        let share = if is_flat { 0.5 } else { [0.72, 0.3, 0.86, 0.16][at % 4] };
        Some(Callout { text, at: inside(if part.is_void { &part.outline } else { &analysis.regions[at] }, share)? })
    };
    let more =
        (parts.len() > MOST_LABELS).then(|| format!("{} more parts are not labelled.", parts.len() - MOST_LABELS));
    draw(
        analysis,
        title,
        parts.iter().enumerate().take(MOST_LABELS).filter_map(callout).collect(),
        more.into_iter().chain(notes(caveats, None)).collect(),
    )
}

fn draw(analysis: &Analysis, title: &str, callouts: Vec<Callout>, notes: Vec<String>) -> String {
    let solid = analysis.bounds();
    // A void may be far larger than what it cuts; only the part of it near the section is shown.
    let everything = analysis.composite.parts.iter().fold(solid, |bounds, part| bounds.union(part.outline.bounds()));
    let near = solid.grown(0.15 * solid.size());
    let clamp = |point: Point| Point::new(point.x.clamp(near.min.x, near.max.x), point.y.clamp(near.min.y, near.max.y));
    let bounds = Bounds::around([everything.min, everything.max].map(clamp));
    let mut drawing = Drawing { analysis, svg: Svg::default(), bounds, scale: SIZE / bounds.size() };
    let title: String = title.chars().take(90).collect();
    drawing.svg.raw(format_args!("<g font-weight=\"bold\">"));
    drawing.svg.text(Point::new(16.0, 20.0), Anchor::Start, &title);
    drawing.svg.raw(format_args!("</g>"));
    drawing.parts();
    drawing.axes();
    drawing.dimensions(solid);
    let labels = drawing.callouts(callouts.into_iter().map(|it| Callout { at: clamp(it.at), ..it }).collect());
    let legend = drawing.legend((drawing.pixel(bounds.min).y + 92.0).max(labels.y + 24.0), notes);
    drawing.svg.finish(&title, Point::new(labels.x.max(legend.x).max(16.0 + 1.1 * text_width(&title)) + 12.0, legend.y))
}

impl Drawing<'_> {
    fn pixel(&self, point: Point) -> Point {
        Point::new(LEFT + (point.x - self.bounds.min.x) * self.scale, TOP + (self.bounds.max.y - point.y) * self.scale)
    }

    /// The stiffest material is the darkest.
    fn hatch(&self, kind: usize) -> usize {
        let ratios = &self.analysis.materials.ratios;
        (0..ratios.len())
            .filter(|&other| ratios[other] > ratios[kind] || (ratios[other] == ratios[kind] && other < kind))
            .count()
            % HATCHES.len()
    }

    fn path(&self, outline: &Outline) -> String {
        let (mut path, mut pen) = (String::new(), None);
        for edge in &outline.edges {
            let (from, to) = (self.pixel(edge.from), self.pixel(edge.to));
            if pen.is_none_or(|pen: Point| (pen - from).length() > 1e-6) {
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
        for (number, (shade, hatch)) in HATCHES.iter().enumerate().take(analysis.materials.kinds.len()) {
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
        let mut order: Vec<_> = analysis.composite.parts.iter().zip(&analysis.materials.of_part).collect();
        order.sort_by_key(|(part, _)| part.is_void);
        for (part, kind) in order {
            let fill = if part.is_void {
                "#fff\" stroke-dasharray=\"4 3".to_owned()
            } else {
                format!("url(#hatch{})", self.hatch(*kind))
            };
            let path = self.path(&part.outline);
            self.svg.raw(format_args!("<path d=\"{path}\" fill=\"{fill}\"/>"));
        }
        self.svg.raw(format_args!("</g>"));
    }

    fn axes(&mut self) {
        let moments = self.analysis.moments;
        let centre = self.pixel(moments.centroid);
        let frame = Bounds::around([self.bounds.min, self.bounds.max].map(|corner| self.pixel(corner))).grown(REACH);
        // Where a ray from the centroid leaves the frame.
        let exit = |along: Point| {
            let room = |step: f64, low: f64, high: f64| {
                if step == 0.0 { f64::INFINITY } else { (if step > 0.0 { high } else { low }) / step }
            };
            centre
                + along
                    * room(along.x, frame.min.x - centre.x, frame.max.x - centre.x).min(room(
                        along.y,
                        frame.min.y - centre.y,
                        frame.max.y - centre.y,
                    ))
        };
        let theta = moments.principal().angle;
        let mut axes = vec![("x", 0.0, "14 3 2 3"), ("y", 90.0, "14 3 2 3")];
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
        let (centroid, bottom) = (self.analysis.moments.centroid, self.pixel(self.bounds.min).y);
        let is_off_centre = (centroid.x - solid.centre().x).abs() > 1e-3 * solid.width();
        let heights = [(centroid.y, LEFT - 46.0), (solid.max.y, LEFT - 76.0)];
        let widths = [
            is_off_centre.then_some((centroid.x, bottom + 48.0)),
            Some((solid.max.x, bottom + if is_off_centre { 72.0 } else { 48.0 })),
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
        let (edge, axis) = (self.pixel(self.bounds.max).x, self.pixel(self.analysis.moments.centroid).y);
        let mut reached = Point::new(edge + 100.0, TOP - 2.0 * LINE);
        for Callout { text, at } in callouts {
            let (from, text) = (self.pixel(at), text.chars().take(50).collect::<String>());
            let level = if (from.y - axis).abs() < 12.0 { axis + 14f64.copysign(from.y - axis) } else { from.y };
            let y = level.max(reached.y + LINE);
            self.svg.line(
                &[from, Point::new(edge + 12.0, level), Point::new(edge + 36.0, level), Point::new(edge + 76.0, y)],
                THIN,
            );
            self.svg.circle(from, 1.8, "");
            self.svg.text(Point::new(edge + 80.0, y), Anchor::Start, &text);
            reached = Point::new(reached.x.max(edge + 80.0 + text_width(&text)), y);
        }
        reached
    }

    /// From `top` down. Returns the corner that it reaches to.
    fn legend(&mut self, top: f64, notes: Vec<String>) -> Point {
        let (analysis, mut reached) = (self.analysis, Point::new(0.0, top));
        let mut write = |svg: &mut Svg, x: f64, text: &str| {
            svg.text(Point::new(x, reached.y), Anchor::Start, text);
            reached = Point::new(reached.x.max(x + 0.85 * text_width(text)), reached.y + LINE);
            reached.y - LINE
        };
        for kind in (0..analysis.materials.kinds.len())
            .filter(|&kind| analysis.materials.kinds[kind].is_some())
            .take(MOST_LABELS)
        {
            let y = write(&mut self.svg, 46.0, &analysis.materials.name(kind).chars().take(50).collect::<String>());
            let fill = self.hatch(kind);
            self.svg.raw(format_args!(
                "<rect x=\"16\" y=\"{:.1}\" width=\"24\" height=\"12\" stroke=\"#000\" fill=\"url(#hatch{fill})\"/>",
                y - 6.0
            ));
        }
        let theta = crate::units::significant(analysis.moments.principal().angle, 4);
        let principal = if analysis.moments.product() == 0.0 {
            "They are also the principal axes.".to_owned()
        } else {
            format!("1 and 2 are the principal axes, at {theta} degrees to them.")
        };
        let axes = format!("x and y are the neutral axes, through the centroid. {principal}");
        let axes = if analysis.moments.product() == 0.0 {
            axes
        } else {
            axes.replace("are the neutral axes, through", "pass through")
        };
        for line in std::iter::once(axes)
            .chain(notes)
            .flat_map(|note| textwrap::wrap(&note, 68).into_iter().map(String::from).collect::<Vec<_>>())
        {
            write(&mut self.svg, 16.0, &line);
        }
        reached
    }
}
