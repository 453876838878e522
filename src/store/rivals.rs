//! What else the spelling of a name could mean, beside the section that it was taken as.

use super::find::{Found, Matching};
use super::order::is_same_section;
use super::read::Owner;
use super::{Failure, Store};
use crate::catalogue::{Designation, Family, Figure, Section, TimberSize};
use crate::property::Key;
use crate::shapes::Shape;
use crate::units::LengthUnit;
use crate::words::listed;

/// Two tables' figures for one nominal size differ by up to this share: 5/16 in is 7.94 mm, and is listed as 7.95.
const SAME_NOMINAL_SIZE: f64 = 0.01;
/// The first size in a metric name is its section's depth in mm, and that in a name in inches a 25th of it.
const LEAST_SHARE_OF_METRIC_DEPTH: f64 = 0.5;

impl Store {
    /// Notes what else the spelling of a name that was found could mean. A series that lacks only the mass of its one
    /// member becomes that section.
    pub(super) fn add_rivals(
        &self,
        name: &str,
        wanted: &Designation,
        found: &mut Found,
        within: Option<&str>,
    ) -> Result<(), Failure> {
        let [section] = &found.sections[..] else { return Ok(()) };
        let taken = format!("{name} is taken as {}", section.qualified_name());
        if found.is_series {
            found.is_series = !(section.group.is_bundled && section.lacks_only_its_mass_in(wanted));
            found.notes.extend((!found.is_series).then_some(taken));
            return Ok(());
        }
        let rival = match section.shape() {
            Some(Shape::Rectangle) => other_timber(name, section),
            Some(Shape::Tube | Shape::Box) if is_metric_name(wanted, section) => self
                .twin_of(section)?
                .filter(|_| within.is_none())
                .map(|twin| format!("; {} has the same sizes, and properties for another wall", twin.qualified_name())),
            Some(Shape::Tube) => self.square_of(wanted, within)?,
            _ if wanted.sizes.len() == 2 && section.may_lack_a_mass(wanted) => {
                self.in_other_standard(wanted, found, within)?
            }
            _ => None,
        };
        found.notes.extend(rival.map(|rival| taken + &rival));
        Ok(())
    }

    /// The hollow section of the same family and nominal sizes in another bundled catalogue, if its wall is another:
    /// one standard works with the full wall, and another with a design wall.
    pub(super) fn twin_of(&self, section: &Section) -> Result<Option<Section>, Failure> {
        let sizes = |it: &Section| {
            let wall = it.figure(Key::Tnom).or(it.figure(Key::T));
            [it.figure(Key::D), it.figure(Key::B), wall].map(|size| size.map(Figure::base))
        };
        let agree = |(own, other): (Option<f64>, Option<f64>)| match (own, other) {
            (Some(own), Some(other)) => (own / other - 1.0).abs() <= SAME_NOMINAL_SIZE,
            (own, other) => own.is_none() && other.is_none(),
        };
        let is_twin = |other: &Section| {
            other.shape() == section.shape()
                && sizes(section).into_iter().zip(sizes(other)).all(agree)
                && !is_same_section(section, other)
        };
        let is_searched = section.group.is_bundled && section.group.known_family().is_some_and(Family::is_in_inches);
        for group in if is_searched { self.group_entries()? } else { Vec::new() } {
            let is_other_table = group.catalogue != section.catalogue() && group.family == section.group.family;
            if group.owner == Owner::Program && is_other_table {
                let members = self.sections_between(group.section_ids, |id| id == group.id)?;
                if let Some(twin) = members.into_iter().find(is_twin) {
                    return Ok(Some(twin));
                }
            }
        }
        Ok(None)
    }

    /// Decimals, as in HSS6.000X0.250, are those of a diameter.
    fn square_of(&self, wanted: &Designation, within: Option<&str>) -> Result<Option<String>, Failure> {
        let is_whole = wanted.sizes.first().is_some_and(|size| size.last_written == 0);
        let keys = wanted.as_square().filter(|_| is_whole).map_or(Vec::new(), |square| square.keys());
        let square = self.hits(&keys, Matching::Whole, within)?.into_iter().next();
        Ok(square.map(|it| format!(", which is round; the square one is {}", it.section.qualified_name())))
    }

    /// Another standard's name may be this one and a mass, as PFC200x75x23 is. Where that standard's catalogue lacks
    /// the size, its section may still be the one that was meant.
    fn in_other_standard(
        &self,
        wanted: &Designation,
        found: &Found,
        within: Option<&str>,
    ) -> Result<Option<String>, Failure> {
        let section = &found.sections[0];
        let longer = self.hits(&wanted.keys(), Matching::Start, within)?.into_iter().map(|hit| hit.section);
        let rivals = longer.filter(|it| it.catalogue() != section.catalogue() && it.lacks_only_its_mass_in(wanted));
        let rivals: Vec<String> = rivals.map(|it| it.qualified_name()).collect();
        if !rivals.is_empty() {
            let is_said = |rival: &String| found.notes.iter().any(|note| note.contains(rival));
            return Ok((!rivals.iter().all(is_said)).then(|| format!("; it also fits {}", listed(&rivals, "and"))));
        }
        let is_open = within.is_none() && section.group.is_bundled && wanted.family_name() == section.group.family;
        let standards = wanted.family.into_iter().flat_map(Family::namesakes).filter_map(|family| family.standard);
        let other = standards.map(|it| it.name()).find(|&name| is_open && name != section.catalogue());
        let family = wanted.family_name();
        Ok(other.map(|other| format!("; a {family} of {other} is another section, and none of that size is bundled")))
    }
}

fn is_metric_name(wanted: &Designation, section: &Section) -> bool {
    let first_and_depth = wanted.sizes.first().zip(section.figure(Key::D));
    first_and_depth.is_some_and(|(first, depth)| first.value > LEAST_SHARE_OF_METRIC_DEPTH * depth.base())
}

fn other_timber(name: &str, section: &Section) -> Option<String> {
    let size = TimberSize::parse(name)?;
    if size.may_be_centimetres() && section.units().dimensions == LengthUnit::In {
        return Some(", which is in inches; add 'cm' for a size in centimetres".to_owned());
    }
    (size.has_unit() && !size.is_that_of(section))
        .then(|| ", whose name is a nominal size; add 'actual' for the full size".to_owned())
}
