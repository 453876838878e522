//! Finds the section of a name that matches none as it stands, and says what was taken for granted.

use std::collections::HashSet;

use super::find::{Found, Matching, choose};
use super::{Failure, Store, StoreError};
use crate::catalogue::{Designation, Material, Reading, Section, Standard, TimberSize, Written, liberties};
use crate::shapes::Shape;
use crate::words::listed;

/// What was found, and what it took for granted.
struct Taken {
    found: Found,
    assumptions: Vec<String>,
}

impl Taken {
    fn new(found: Found, assumption: Option<&str>) -> Taken {
        Taken { found, assumptions: assumption.into_iter().map(str::to_owned).collect() }
    }

    fn made(section: Section, assumptions: Vec<String>) -> Taken {
        Taken { found: Found { sections: vec![section], is_series: false, notes: Vec::new() }, assumptions }
    }

    /// `None` unless every section can be changed.
    fn changed(mut self, change: impl Fn(&Section) -> Option<Section>) -> Option<Taken> {
        self.found.sections = self.found.sections.iter().map(change).collect::<Option<_>>()?;
        Some(self)
    }
}

impl Store {
    /// `name` is as it was typed. Whatever is found has a note that says what it was taken as.
    pub(super) fn resolve_written(
        &self,
        name: &str,
        written: &Written,
        within: Option<&str>,
    ) -> Result<Option<Found>, Failure> {
        let taken = match written.timber_size() {
            Some(size) => self.timber(written, size, within)?.and_then(|taken| match written.count {
                Some(count) => taken.changed(|ply| ply.plies(count)),
                None => Some(taken),
            }),
            // `2x10 A992` is no joist.
            None => self.steel(name, written, within)?.filter(|taken| {
                let is_steel = |section: &Section| section.material().is_none_or(Material::is_steel);
                TimberSize::parse(&written.core()).is_none() || taken.found.sections.iter().all(is_steel)
            }),
        };
        // A double angle's stance is in its name.
        let lay_flat =
            |it: &Section| if it.shape() == Some(Shape::DoubleAngle) { Some(it.clone()) } else { it.on_its_side() };
        let taken = taken.and_then(|taken| if written.is_flat() { taken.changed(lay_flat) } else { Some(taken) });
        let Some(Taken { mut found, assumptions }) = taken else { return Ok(None) };
        let subject = match &found.sections[0] {
            _ if found.is_series => format!("the series {}", written.core()),
            section if section.is_tabulated() => section.qualified_name(),
            section => section.name().to_owned(),
        };
        let remarks: Vec<String> = written.remarks.iter().map(|remark| format!("'{remark}'")).collect();
        let left_aside = (!remarks.is_empty()).then(|| format!("left aside: {}", listed(&remarks, "and")));
        let stance = written.is_flat().then(|| "its long side is horizontal".to_owned());
        let parts =
            [format!("'{name}' is taken as {subject}")].into_iter().chain(assumptions).chain(stance).chain(left_aside);
        found.notes.insert(0, parts.collect::<Vec<_>>().join("; "));
        Ok(Some(found))
    }

    fn timber(&self, written: &Written, size: TimberSize, within: Option<&str>) -> Result<Option<Taken>, Failure> {
        let look_up = |name: &str| self.resolve(name, &Designation::parse(name), within);
        let timber = written.timber(size);
        if let Some(timber) = &timber
            && let Some(nominal) = &timber.nominal
            && let Some(row) = look_up(nominal)?.into_iter().flat_map(|it| it.sections).find_map(|it| timber.of_row(it))
        {
            return Ok(Some(Taken::made(row, timber.assumptions.clone())));
        }
        if !written.says_timber() {
            // Counts and remarks aside, the size means what it does alone.
            if let Some(mut found) = look_up(&written.core())? {
                self.add_rivals(&written.core(), &Designation::default(), &mut found, within)?;
                return Ok(Some(Taken::new(found, None)));
            }
            if let Some(found) = size.nominal_in_inches().map(|name| look_up(&name)).transpose()?.flatten() {
                return Ok(Some(Taken::new(found, Some("that is its dressed size in millimetres"))));
            }
        }
        Ok(timber.and_then(|timber| Some(Taken::made(timber.section()?, timber.assumptions))))
    }

    /// A grade of steel shows which standard's section is meant, so that standard's catalogues are tried first.
    fn steel(&self, name: &str, written: &Written, within: Option<&str>) -> Result<Option<Taken>, Failure> {
        let has_steel = |standard: &Standard| written.steel.is_some_and(|steel| steel.name() == standard.steel());
        let of_grade = Standard::all().filter(|it| within.is_none() && has_steel(it)).map(|it| Some(it.name()));
        let scopes: Vec<Option<&str>> = of_grade.chain([within]).collect();
        let groups = written.readings();
        // An exact name in any catalogue beats one that only describes a section.
        for look_up in [Store::named_by, Store::described_by] {
            for (readings, &scope) in groups.iter().flat_map(|group| scopes.iter().map(move |scope| (group, scope))) {
                let found = readings.iter().filter_map(|it| look_up(self, &written.core(), it, scope).transpose());
                if let Some(taken) = only_one(name, found.collect::<Result<_, _>>()?)? {
                    return Ok(Some(taken));
                }
            }
        }
        Ok(None)
    }

    fn named_by(&self, core: &str, reading: &Reading, within: Option<&str>) -> Result<Option<Taken>, Failure> {
        let is_whole = !reading.name.sizes.is_empty();
        let Some(mut found) = self.resolve(core, &reading.name, within)?.filter(|_| is_whole) else { return Ok(None) };
        self.add_rivals(core, &reading.name, &mut found, within)?;
        Ok(Some(Taken::new(found, reading.assumption)))
    }

    fn described_by(&self, core: &str, reading: &Reading, within: Option<&str>) -> Result<Option<Taken>, Failure> {
        let keys = reading.name.keys_to_search();
        let mut members = self.hits(&keys, Matching::Start, within)?;
        let ids: HashSet<i64> = members.iter().map(|hit| hit.id).collect();
        members.extend(self.hits(&keys, Matching::Whole, within)?.into_iter().filter(|hit| !ids.contains(&hit.id)));
        let fitting: Vec<_> =
            members.into_iter().filter_map(|hit| Some((liberties(&reading.name, &hit.section)?, hit))).collect();
        let Some(fewest) = fitting.iter().map(|(liberties, _)| *liberties).min() else { return Ok(None) };
        let best = fitting.into_iter().filter(|(liberties, _)| *liberties == fewest).map(|(_, hit)| hit);
        let mut taken = Taken::new(choose(core, best.collect())?, reading.assumption);
        taken.assumptions.insert(0, "no section has that very name, and this one fits".to_owned());
        Ok(Some(taken))
    }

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
        let taken = || format!("{name} is taken as {}", section.qualified_name());
        let note = match section.shape() {
            _ if found.is_series => {
                found.is_series = !(section.group.is_bundled && section.lacks_only_its_mass_in(wanted));
                (!found.is_series).then(taken)
            }
            // Decimals, as in HSS6.000X0.250, are those of a diameter.
            Some(Shape::Tube) if wanted.sizes.first().is_some_and(|size| size.last_written == 0) => {
                let keys = wanted.as_square().map_or(Vec::new(), |square| square.keys());
                let square = self.hits(&keys, Matching::Whole, within)?.into_iter().next();
                square
                    .map(|it| format!("{}, which is round; the square one is {}", taken(), it.section.qualified_name()))
            }
            Some(Shape::Rectangle) => {
                let is_nominal =
                    TimberSize::parse(name).is_some_and(|size| size.has_unit() && !size.is_that_of(section));
                is_nominal.then(|| format!("{}, whose name is a nominal size; add 'actual' for the full size", taken()))
            }
            // Another standard's name may be this one and a mass: PFC200x75x23.
            _ if wanted.sizes.len() == 2 && section.may_lack_a_mass(wanted) => {
                let longer = self.hits(&wanted.keys(), Matching::Start, within)?.into_iter().map(|hit| hit.section);
                let rivals =
                    longer.filter(|it| it.catalogue() != section.catalogue() && it.lacks_only_its_mass_in(wanted));
                let rivals: Vec<String> = rivals.map(|it| it.qualified_name()).collect();
                let is_said = |rival: &String| found.notes.iter().any(|note| note.contains(rival));
                (!rivals.iter().all(is_said)).then(|| format!("{}; it also fits {}", taken(), listed(&rivals, "and")))
            }
            _ => None,
        };
        found.notes.extend(note);
        Ok(())
    }
}

/// Of the equally likely readings of a name, those that found something must agree.
fn only_one(name: &str, mut taken: Vec<Taken>) -> Result<Option<Taken>, StoreError> {
    if taken.iter().any(|it| !it.found.is_series) {
        taken.retain(|it| !it.found.is_series);
    }
    let mut candidates: Vec<String> = taken.iter().map(|it| it.found.sections[0].qualified_name()).collect();
    candidates.dedup();
    if candidates.len() > 1 {
        Err(StoreError::Ambiguous { name: name.to_owned(), candidates })
    } else {
        Ok(taken.pop())
    }
}
