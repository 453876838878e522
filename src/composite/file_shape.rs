//! One `[[part]]` of a composite file, as written, and the outline that it describes.

use std::fmt;

use serde::Deserialize;
use serde::de::{self, Deserializer, Visitor};
use toml::Spanned;

use super::part::size;
use super::{CompositeError, Part};
use crate::geometry::{Outline, Point, self_crossing};
use crate::property::{Key, Values};
use crate::shapes::{Profile, Shape};
use crate::units::{Amount, Kind, LengthUnit, Quantity, Unit};

/// A number, or text such as `"1/2 in"`.
#[derive(Clone, Copy)]
pub(super) struct Number(pub Amount);

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Number, D::Error> {
        deserializer.deserialize_any(NumberVisitor)
    }
}

struct NumberVisitor;

impl Visitor<'_> for NumberVisitor {
    type Value = Number;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a number, or text such as \"1/2 in\"")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Number, E> {
        self.visit_f64(value as f64)
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Number, E> {
        if value.abs() < 1e30 {
            Ok(Number(Amount::bare(value)))
        } else {
            Err(E::custom(format!("{value:e} is not a usable number")))
        }
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Number, E> {
        text.parse().map(Number).map_err(E::custom)
    }
}

impl Number {
    /// A coordinate in mm, which may be zero or negative.
    pub fn coordinate(self, length: LengthUnit, what: &str) -> Result<f64, CompositeError> {
        let value = self.0.resolve(length.unit(Kind::Length)).map_err(CompositeError::of(what))?;
        let refusal = || {
            CompositeError::Unsuitable(format!(
                "{what}: {value} is further from the origin than the limit of 100,000 km"
            ))
        };
        Some(value.base()).filter(|mm| mm.abs() <= 1e11).ok_or_else(refusal)
    }

    pub fn point([x, y]: [Number; 2], length: LengthUnit, what: &str) -> Result<Point, CompositeError> {
        Ok(Point::new(x.coordinate(length, what)?, y.coordinate(length, what)?))
    }
}

/// `[x, y]`. The toml crate would let an array of two ignore a third number.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "Vec<Number>")]
pub(super) struct Pair(pub [Number; 2]);

impl TryFrom<Vec<Number>> for Pair {
    type Error = &'static str;

    fn try_from(numbers: Vec<Number>) -> Result<Pair, &'static str> {
        numbers.try_into().map(Pair).map_err(|_| "a point is two numbers, [x, y]")
    }
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a distance along the side, or [x, y]")]
pub(super) enum Offset {
    Along(Number),
    Both(Pair),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PartEntry {
    pub name: Option<String>,
    pub section: Option<Spanned<String>>,
    pub shape: Option<Spanned<String>>,
    d: Option<Spanned<Number>>,
    b: Option<Spanned<Number>>,
    tw: Option<Spanned<Number>>,
    tf: Option<Spanned<Number>>,
    t: Option<Spanned<Number>>,
    r: Option<Spanned<Number>>,
    r2: Option<Spanned<Number>>,
    slope: Option<Spanned<Number>>,
    leg: Option<Spanned<Number>>,
    gap: Option<Spanned<Number>>,
    pub points: Option<Spanned<Vec<Pair>>>,
    pub mirror: Option<Spanned<String>>,
    pub rotate: Option<Spanned<Number>>,
    pub corner: Option<Spanned<Pair>>,
    pub centroid: Option<Spanned<Pair>>,
    pub on: Option<Spanned<String>>,
    pub side: Option<Spanned<String>>,
    pub align: Option<Spanned<String>>,
    pub offset: Option<Spanned<Offset>>,
    #[serde(default)]
    pub void: bool,
    pub material: Option<Spanned<String>>,
    #[serde(rename = "E")]
    pub modulus: Option<Spanned<Number>>,
}

/// What is wrong, and the byte of the file where; `None` for the part as a whole.
pub(super) struct Fault {
    pub at: Option<usize>,
    pub cause: String,
}

impl Fault {
    pub fn new(cause: impl ToString) -> Fault {
        Fault { at: None, cause: cause.to_string() }
    }

    pub fn at<T>(value: &Spanned<T>, cause: impl ToString) -> Fault {
        Fault { at: Some(value.span().start), cause: cause.to_string() }
    }
}

const SHAPES: &str = "rectangle, circle, ellipse, semicircle, quarter-circle, polygon, tube, box, i, tee, channel, angle or double-angle";

impl PartEntry {
    fn dimensions(&self) -> impl Iterator<Item = (Key, &Spanned<Number>)> {
        use Key::*;
        let entries =
            [&self.d, &self.b, &self.tw, &self.tf, &self.t, &self.r, &self.r2, &self.slope, &self.leg, &self.gap];
        [D, B, Tw, Tf, T, R, R2, Slope, Leg, Gap]
            .into_iter()
            .zip(entries)
            .filter_map(|(key, entry)| Some((key, entry.as_ref()?)))
    }

    /// The dimensions in base units, if they are just those that the shape takes.
    pub fn sizes(&self, what: &str, required: &[Key], optional: &[Key], length: LengthUnit) -> Result<Values, Fault> {
        let mut sizes = Values::default();
        for (key, entry) in self.dimensions() {
            let Number(amount) = *entry.get_ref();
            let value = match (
                key,
                amount.resolve(if amount.unit() == Some(Unit::DEGREE) && key == Key::Slope {
                    Unit::DEGREE
                } else {
                    key.unit(length)
                }),
            ) {
                _ if !required.contains(&key) && !optional.contains(&key) => {
                    return Err(Fault::at(entry, format!("{what} takes no {key}")));
                }
                (_, Ok(zero)) if zero.value == 0.0 && (optional.contains(&key) || key == Key::Gap) => Ok(0.0),
                (Key::Slope, Ok(slope)) => Some(crate::catalogue::Figure::to_base(key, slope.unit, slope.value))
                    .filter(|slope| (0.0..1.0).contains(slope))
                    .ok_or_else(|| {
                        CompositeError::Unsuitable(
                            "slope is rise over run, below 1; write it like 0.08, \"1/6\", \"8%\" or \"5deg\""
                                .to_owned(),
                        )
                    }),
                _ => size(amount, key.unit(length), key.symbol()),
            };
            sizes.set(key, value.map_err(|cause| Fault::at(entry, cause))?);
        }
        if let Some(points) = self.points.as_ref().filter(|_| what != "a polygon") {
            return Err(Fault::at(points, format!("{what} takes no points")));
        }
        match required.iter().find(|&&key| !sizes.has(key)) {
            Some(missing) => {
                Err(Fault::new(format!("{what} needs {}; {missing} is missing", crate::words::listed(required, "and"))))
            }
            None => Ok(sizes),
        }
    }

    /// The part that `shape` and the dimensions describe, upright. Only a polygon is anywhere but at the origin.
    pub fn drawn(&self, shape: &Spanned<String>, length: LengthUnit) -> Result<Part, Fault> {
        use Key::*;
        let word = shape.get_ref().trim().to_lowercase().replace([' ', '_'], "-");
        let what = format!("{} {word}", if word.starts_with(['a', 'e', 'i']) { "an" } else { "a" });
        let plain = |required: &[Key]| {
            self.sizes(&what, required, &[], length).map(|sizes| move |key| sizes.get(key).unwrap_or(0.0))
        };
        let outline = match word.as_str() {
            "polygon" => plain(&[]).and_then(|_| self.polygon(length))?,
            "circle" => Outline::sector(0.5 * plain(&[D])?(D), 4).at_origin(),
            "semicircle" => Outline::sector(plain(&[R])?(R), 2).at_origin(),
            "quarter-circle" => Outline::sector(plain(&[R])?(R), 1),
            "ellipse" => plain(&[B, D]).map(|size| Outline::ellipse(size(B), size(D)))?.at_origin(),
            _ => {
                let shape: Shape =
                    word.parse().map_err(|_| Fault::at(shape, format!("'{word}' is not a shape; use {SHAPES}")))?;
                let optional: Vec<Key> =
                    shape.optional().iter().copied().filter(|key| !matches!(key, K | Tnom)).collect();
                let mut sizes = self.sizes(&what, shape.required(), &optional, length)?;
                if shape == Shape::Box && !sizes.has(R2) {
                    sizes.set(R2, sizes.get(R).zip(sizes.get(T)).map(|(outer, wall)| (outer - wall).max(0.0)));
                }
                let outline = Profile::new(shape, &sizes).map(|profile| profile.outline());
                outline.ok_or_else(|| Fault::new("a dimension is missing"))?.map_err(Fault::new)?
            }
        };
        let size = |(key, entry): (Key, &Spanned<Number>)| {
            let amount = entry.get_ref().0;
            format!(
                "{key} = {}",
                amount.resolve(key.unit(length)).map_or(amount.to_string(), |it: Quantity| format!("{it:.6}"))
            )
        };
        let points = self.points.as_ref().map(|points| format!("{} points", points.get_ref().len()));
        let details: Vec<String> = self.dimensions().map(size).chain(points).collect();
        Ok(Part::new(word.clone(), format!("{word}, {}", details.join(", ")), outline))
    }

    fn polygon(&self, length: LengthUnit) -> Result<Outline, Fault> {
        let entry = self.points.as_ref().ok_or_else(|| Fault::new("a polygon needs points = [[x, y], ...]"))?;
        let points =
            entry.get_ref().iter().map(|pair| Number::point(pair.0, length, "points")).collect::<Result<Vec<_>, _>>();
        let mut points = points.map_err(|cause| Fault::at(entry, cause))?;
        points.dedup();
        if points.first() == points.last() {
            points.pop();
        }
        if points.len() < 3 {
            return Err(Fault::at(entry, "a polygon needs at least three different points"));
        }
        let outline = Outline::polygon(&points);
        let size = outline.bounds().size();
        let is_in_line = |point: &Point| {
            (*point - points[0]).cross(points[1] - points[0]).abs() <= 1e-12 * size * (points[1] - points[0]).length()
        };
        if size < 1e-3 || points.iter().all(is_in_line) {
            return Err(Fault::at(entry, "the polygon's points lie on one line, so it has no area"));
        }
        match self_crossing(&points) {
            Some([first, second]) => {
                let cause = format!(
                    "the polygon crosses itself: sides {} and {} meet; list its points in order round the outline",
                    first + 1,
                    second + 1
                );
                Err(Fault::at(entry, cause))
            }
            None => Ok(outline),
        }
    }
}
