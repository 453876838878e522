//! One entity to the lines and arcs that it draws.

use std::f64::consts::TAU;

use super::curve::Follower;
use super::error::{DrawingError, DrawingPlace};
use super::limit::Limit;
use super::note::Omission;
use super::placing::Placing;
use super::records::{LARGEST, Record};
use super::spline::Spline;
use super::stroke::Side;
use crate::geometry::{Bounds, Point, Transform};

/// Radians. A plane that is tilted by less is level: its plan is shorter by under a hundred-millionth.
const LEVEL: f64 = 1e-4;
/// Radians. Angles that are this close to a whole turn apart are one, written to few digits.
const WHOLE_TURN: f64 = 1e-5;

const CLOSED: i64 = 1;
const POLYLINE_3D: i64 = 8;
const POLYLINE_MESH: i64 = 16 | 64;
/// A vertex of the frame that a spline-fit polyline was made from. The other vertices are the curve.
const FRAME_VERTEX: i64 = 16;

const TILTED: &str = "does not lie in the xy plane; turn the section into that plane, or flatten it";
const UNKNOWN: &str = "cannot be read, and may be part of the section; explode it into lines and arcs, or delete it";
const FIT_POINTS_ONLY: &str = "has only fit points, through which programs draw different curves; save it from a CAD program, which adds its \
     control points";

/// What an entity gives.
pub(super) enum Content {
    Path(Path),
    Omitted(Omission),
}

#[derive(Default)]
pub(super) struct Path {
    pub sides: Vec<Side>,
    pub is_wide: bool,
    /// Whether the arcs only follow a curve of another kind.
    pub is_followed: bool,
}

impl Path {
    fn followed(sides: Vec<Side>) -> Path {
        Path { sides, is_wide: false, is_followed: true }
    }
}

/// A corner of a polyline, and the bulge of the side that leaves it.
#[derive(Clone, Copy)]
struct Corner {
    at: Point,
    bulge: f64,
}

pub(super) struct Entity<'a> {
    pub record: Record<'a>,
    /// The VERTEX or ATTRIB records that belong to it.
    pub followers: &'a [Record<'a>],
    pub layer: &'a str,
    /// That of the block that it is in.
    pub placing: Placing,
}

impl Entity<'_> {
    pub fn content(&self) -> Result<Content, DrawingError> {
        let path = match self.record.kind() {
            b"LINE" => self.line()?,
            b"ARC" | b"CIRCLE" => self.arc()?,
            b"LWPOLYLINE" => self.light_polyline()?,
            b"POLYLINE" => self.polyline()?,
            b"ELLIPSE" => self.ellipse()?,
            b"SPLINE" => self.spline()?,
            _ => return self.omission().map(Content::Omitted),
        };
        let is_usable = |side: &Side| [side.from, side.to].iter().all(|it| it.length() <= LARGEST);
        if !path.sides.iter().all(is_usable) {
            return Err(self.record.damaged("lies too far from the origin"));
        }
        Ok(Content::Path(path))
    }

    /// Only kinds that are known to be annotation are left out. Any other may be material.
    fn omission(&self) -> Result<Omission, DrawingError> {
        Ok(match self.record.kind() {
            b"TEXT" | b"MTEXT" | b"ATTDEF" | b"ATTRIB" | b"RTEXT" | b"ARCALIGNEDTEXT" | b"ACAD_TABLE" => Omission::Text,
            b"LEADER" | b"MLEADER" | b"MULTILEADER" | b"TOLERANCE" => Omission::Dimension,
            kind if kind.ends_with(b"DIMENSION") => Omission::Dimension,
            b"HATCH" => Omission::Hatch,
            b"SOLID" | b"TRACE" => {
                let third = self.record.point(12)?;
                let is_triangle = self.record.point(13).map_or(true, |fourth| fourth == third);
                if is_triangle { Omission::Mark } else { Omission::FilledShape }
            }
            b"POINT" | b"XLINE" | b"RAY" | b"IMAGE" | b"WIPEOUT" | b"VIEWPORT" | b"SHAPE" | b"LIGHT" => Omission::Mark,
            kind if kind.ends_with(b"UNDERLAY") || kind.starts_with(b"OLE") => Omission::Mark,
            _ => return Err(self.unreadable(UNKNOWN)),
        })
    }

    pub fn unreadable(&self, cause: &'static str) -> DrawingError {
        let vertex = self.followers.first().filter(|record| record.kind() == b"VERTEX").unwrap_or(&self.record);
        let at = vertex.point(10).or(vertex.point(11)).unwrap_or_default();
        let place = DrawingPlace { at: self.placing.apply(at), layer: self.layer.to_owned() };
        DrawingError::Unreadable { entity: self.record.kind_in_words(), place, cause }
    }

    /// Whether its normal points down, as that of a mirrored entity does.
    fn faces_down(&self) -> Result<bool, DrawingError> {
        let sideways = Point::new(self.record.number_or(210, 0.0)?, self.record.number_or(220, 0.0)?);
        let up = self.record.number_or(230, 1.0)?;
        if sideways.length() <= LEVEL * up.abs() { Ok(up < 0.0) } else { Err(self.unreadable(TILTED)) }
    }

    /// For the kinds whose points are in their own plane, in which x runs backwards if that faces down.
    pub fn own_placing(&self) -> Result<Placing, DrawingError> {
        Ok(if self.faces_down()? { Placing::from(Transform::SWAP_LEFT_RIGHT).then(self.placing) } else { self.placing })
    }

    /// For the kinds whose points are in space.
    fn check_level(&self, heights: &[f64], plan: Bounds) -> Result<(), DrawingError> {
        let is_level = heights.iter().all(|height| (height - heights[0]).abs() <= LEVEL * plan.size());
        if is_level { Ok(()) } else { Err(self.unreadable(TILTED)) }
    }

    fn line(&self) -> Result<Path, DrawingError> {
        let ends = [self.record.point(10)?, self.record.point(11)?];
        self.check_level(&[self.record.number_or(30, 0.0)?, self.record.number_or(31, 0.0)?], Bounds::around(ends))?;
        placed(&ends.map(|at| Corner { at, bulge: 0.0 }), false, self.placing)
    }

    fn arc(&self) -> Result<Path, DrawingError> {
        let (centre, radius) = (self.record.point(10)?, self.record.number(40)?);
        if radius < 0.0 {
            return Err(self.record.damaged("has a negative radius"));
        }
        let (start, end) = if self.record.kind() == b"ARC" {
            (self.record.number(50)?, self.record.number(51)?)
        } else {
            (0.0, 360.0)
        };
        if start == end {
            return Err(self.unreadable("has equal angles, so it may be a circle or nothing; redraw or delete it"));
        }
        let corner = |degrees: f64, bulge: f64| Corner { at: centre + Point::direction(degrees) * radius, bulge };
        let sweep = (end - start).rem_euclid(360.0);
        if sweep.min(360.0 - sweep).to_radians() < WHOLE_TURN && (end - start).abs() > 180.0 {
            return placed(&[corner(0.0, 1.0), corner(180.0, 1.0)], true, self.own_placing()?);
        }
        // An arc that is nearly whole would swing far if one of its ends were moved to close a gap.
        let count = (sweep / 180.0).ceil().max(1.0);
        let bulge = (0.25 * sweep / count).to_radians().tan();
        let starts = (0..count as u8).map(|step| corner(start + sweep * f64::from(step) / count, bulge));
        placed(&starts.chain([corner(end, 0.0)]).collect::<Vec<_>>(), false, self.own_placing()?)
    }

    fn light_polyline(&self) -> Result<Path, DrawingError> {
        let (mut corners, mut heights, mut is_wide) = (Vec::<Corner>::new(), 0, false);
        for group in self.record.groups() {
            match (group.code, corners.last_mut()) {
                (10, _) => corners.push(Corner { at: Point::new(group.number()?, f64::NAN), bulge: 0.0 }),
                (20, Some(corner)) => (corner.at.y, heights) = (group.number()?, heights + 1),
                (42, Some(corner)) => corner.bulge = group.number()?,
                (40 | 41 | 43, _) => is_wide |= group.number()? != 0.0,
                _ => {}
            }
        }
        let count = corners.len() as f64;
        if self.record.number_or(90, count)? != count
            || heights != corners.len()
            || corners.iter().any(|corner| corner.at.y.is_nan())
        {
            return Err(self.record.damaged("does not have the number of vertices that it states"));
        }
        Ok(Path { is_wide, ..placed(&corners, self.record.has_flag(CLOSED)?, self.own_placing()?)? })
    }

    fn polyline(&self) -> Result<Path, DrawingError> {
        if self.record.has_flag(POLYLINE_MESH)? {
            return Err(self.unreadable("is a mesh, which cannot be read; draw its outline, or delete it"));
        }
        let has_width = |record: Record| Ok(record.number_or(40, 0.0)? != 0.0 || record.number_or(41, 0.0)? != 0.0);
        let (mut corners, mut heights, mut is_wide) = (Vec::new(), Vec::new(), has_width(self.record)?);
        for &vertex in self.followers.iter().filter(|record| record.kind() == b"VERTEX") {
            if !vertex.has_flag(FRAME_VERTEX)? {
                corners.push(Corner { at: vertex.point(10)?, bulge: vertex.number_or(42, 0.0)? });
                heights.push(vertex.number_or(30, 0.0)?);
                is_wide |= has_width(vertex)?;
            }
        }
        if corners.is_empty() && self.followers.len() > 1 {
            return Err(self.unreadable(FIT_POINTS_ONLY));
        }
        let placing = if self.record.has_flag(POLYLINE_3D)? {
            self.check_level(&heights, Bounds::around(corners.iter().map(|corner| corner.at)))?;
            self.placing
        } else {
            self.own_placing()?
        };
        Ok(Path { is_wide, ..placed(&corners, self.record.has_flag(CLOSED)?, placing)? })
    }

    /// Its centre and its major axis are in space, and its normal gives only the direction of travel.
    fn ellipse(&self) -> Result<Path, DrawingError> {
        let (centre, major, ratio) = (self.record.point(10)?, self.record.point(11)?, self.record.number(40)?);
        let minor = major.perpendicular() * if self.faces_down()? { -ratio } else { ratio };
        let start = self.record.number_or(41, 0.0)?;
        let sweep = (self.record.number_or(42, TAU)? - start).rem_euclid(TAU);
        let is_whole = sweep.min(TAU - sweep) < WHOLE_TURN;
        let curve = |share: f64| {
            let (sin, cos) = (start + if is_whole { TAU * share.fract() } else { sweep * share }).sin_cos();
            self.placing.apply(centre + major * cos + minor * sin)
        };
        Follower::of_ellipse(&curve).map(Path::followed)
    }

    fn spline(&self) -> Result<Path, DrawingError> {
        if self.record.text(10).is_none() {
            return Err(self.unreadable(FIT_POINTS_ONLY));
        }
        let plan = self.record.numbers(10)?.into_iter().zip(self.record.numbers(20)?).map(|(x, y)| Point::new(x, y));
        self.check_level(&self.record.numbers(30)?, Bounds::around(plan))?;
        Spline::new(self.record, self.placing)?.sides().map(Path::followed)
    }
}

/// The sides between corners, in the drawing's coordinates. Unequal scales make ellipses of the arcs.
fn placed(corners: &[Corner], is_closed: bool, placing: Placing) -> Result<Path, DrawingError> {
    let mut path = Path::default();
    let nexts = corners.iter().skip(1).chain(corners.first().filter(|_| is_closed));
    for (corner, next) in corners.iter().zip(nexts) {
        let side = Side { from: corner.at, to: next.at, bulge: corner.bulge };
        if side.is_straight() || placing.keeps_circles() {
            let bulge = if placing.mirrors() { -side.bulge } else { side.bulge };
            path.sides.push(Side { from: placing.apply(side.from), to: placing.apply(side.to), bulge });
        } else {
            let curve = |share: f64| placing.apply(if share == 1.0 { side.to } else { side.at(share) });
            path.sides.extend(Follower::of_ellipse(&curve)?);
            path.is_followed = true;
        }
        Limit::Vertices.check(path.sides.len())?;
    }
    Ok(path)
}
