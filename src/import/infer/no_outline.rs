//! Column meanings for rows that lack a dimension, so that no outline can confirm them.

use super::meaning::{Doubt, Known, Settled};
use super::sample::{Assignment, STEEL_WEIGHT};
use crate::import::layout::heading::{Heading, Lettering};
use crate::property::Key;
use crate::shapes::{Convention, Shape};
use crate::units::{Kind, LengthUnit, Unit};

pub(crate) fn unit_doubt(heading: &Heading, key: Key) -> Doubt {
    let (header, example) = (&heading.text, key.unit(LengthUnit::Cm));
    if heading.multiplier.is_some() || heading.has_unread_unit {
        let what = format!("the unit of column '{header}' is not clear, and nothing else in the table shows it");
        return Doubt { what, flag: format!("--map '{header}={key} [{example}]', or whatever its unit is") };
    }
    let what = format!("column '{header}' states no unit, and nothing else in the table shows it");
    Doubt { what, flag: format!("--file-units in|mm|cm|m, or for this column --map '{header}={key} [{example}]'") }
}

pub(crate) fn settle(known: &Known, shape: Option<Shape>) -> Result<Settled, Doubt> {
    let sample = &known.sample;
    let lettering = lettering(known)?;
    let length = length(known, lettering);
    let mut assignments: Vec<Assignment> = Vec::new();
    let mut fields = sample.present.clone();
    fields.sort_by_key(|&field| sample.fields[field].heading.stated.is_none());
    for field in fields {
        let heading = &sample.fields[field].heading;
        let meanings = heading.meanings(lettering);
        let inherited = known.inherited(field).filter(|it| meanings.contains(&it.key));
        let is_free = |key: &Key| assignments.iter().all(|it| it.key != *key);
        let key = inherited.map(|it| it.key).filter(|key| !key.is_dimension()).or(meanings.first().copied());
        let Some(key) = key.map(|key| leg_by_name(known, shape, field, key)).filter(is_free) else { continue };
        let is_foreign = key.is_dimension() && shape.is_some_and(|it| !it.has(key));
        let is_vague = heading.is_vague() && !(key == Key::Weight && is_last_in_names(known, field));
        if heading.stated.is_none() && (is_vague || key.is_defined_variously() || is_foreign) {
            continue;
        }
        let stated =
            heading.unit_for(key).ok().flatten().map(|unit| {
                likely_multiple(heading.multiplier.map_or(unit, |power| unit.with_multiplier(power)), heading)
            });
        let unitless = matches!(key.kind(), Kind::Ratio | Kind::Angle).then_some(LengthUnit::Mm);
        let inherited_unit = inherited.filter(|it| it.key.kind() == key.kind()).map(|it| it.unit);
        let weighs = (key == Key::Weight).then(|| stated_length(known)).flatten();
        let unit = match (inherited_unit, stated) {
            (Some(unit), None) => Some(unit),
            (Some(unit), Some(stated)) if unit.symbol() == stated.symbol() => Some(unit),
            _ => stated.or(length
                .or(unitless)
                .or(weighs)
                .filter(|_| heading.multiplier.is_none() && !heading.has_unread_unit)
                .map(|it| it.unit(key.kind()))),
        };
        let unit = unit.ok_or_else(|| unit_doubt(heading, key))?;
        assignments.push(Assignment { field, key, unit, key_inferred: meanings.first() != Some(&key) });
    }
    let length = length.or(stated_length(known)).unwrap_or(LengthUnit::Mm);
    settle_moduli(known, &mut assignments, length, lettering)?;
    let convention = known.family.and_then(|family| family.conventions().next()).unwrap_or(Convention::AS_GIVEN);
    let has_sizes = assignments.iter().filter(|it| it.key.is_dimension()).count() > 2;
    let warning = "no shape explains these figures, so nothing is computed from the dimensions; --shape names one";
    let warnings = (shape.is_none() && has_sizes).then(|| warning.to_owned()).into_iter().collect();
    Ok(Settled { shape, convention, length, lettering, assignments, is_confirmed: false, warnings })
}

/// `I x10-6 (mm4)` and `I x10^6 (m4)` say what was done to the figures: no table counts in such units.
fn likely_multiple(unit: Unit, heading: &Heading) -> Unit {
    let power = unit.multiplier();
    match unit.length().filter(|_| !heading.is_fixed) {
        Some(LengthUnit::Mm | LengthUnit::Cm) => unit.with_multiplier(power.abs()),
        Some(LengthUnit::M) => unit.with_multiplier(-power.abs()),
        _ => unit,
    }
}

/// Whether most names end in the field's figure, as W14X38 does in its weight per length.
fn is_last_in_names(known: &Known, field: usize) -> bool {
    let rows = known.names.iter().zip(&known.sample.values[field]);
    let ends_in = rows.filter(|(name, value)| value.is_some() && name.sizes.last().map(|it| it.value) == **value);
    2 * ends_in.count() > known.names.len()
}

/// The first field that the header plainly gives as `key`.
fn field_of(known: &Known, key: Key, lettering: Lettering) -> Option<usize> {
    let heading = |field: usize| &known.sample.fields[field].heading;
    known
        .sample
        .present
        .iter()
        .copied()
        .find(|&it| !heading(it).is_vague() && heading(it).meanings(lettering).first() == Some(&key))
}

/// The larger of two axes is the strong one; a y or z that stands alone could be either.
fn lettering(known: &Known) -> Result<Lettering, Doubt> {
    let open = known.letterings();
    let is_open = |&field: &usize| {
        let [one, other] = [Lettering::Yz, Lettering::Zy].map(|it| known.sample.fields[field].heading.meanings(it));
        one != other
    };
    let in_doubt = known.sample.present.iter().copied().find(is_open);
    let Some(field) = in_doubt.filter(|_| open[0] != Lettering::Xy && !known.earlier.iter().any(|it| it.is_confirmed))
    else {
        return Ok(open[0]);
    };
    let y_over_z = [Key::Ix, Key::Sx, Key::Zx, Key::Rx]
        .into_iter()
        .find_map(|key| known.sample.ratio(field_of(known, key, Lettering::Yz)?, field_of(known, key, Lettering::Zy)?));
    y_over_z.map(|ratio| if ratio >= 1.0 { Lettering::Yz } else { Lettering::Zy }).ok_or_else(|| {
        let heading = &known.sample.fields[field].heading;
        let (header, strong) = (&heading.text, heading.meanings(Lettering::Yz).first().copied().unwrap_or(Key::Ix));
        let what =
            format!("'{header}' could be about the strong or the weak axis, and there are no dimensions to tell");
        Doubt {
            what,
            flag: format!("--map '{header}={strong}' or --map '{header}={}'", strong.other_axis().unwrap_or(strong)),
        }
    })
}

fn stated_length(known: &Known) -> Option<LengthUnit> {
    known.sample.present.iter().find_map(|&field| known.sample.fields[field].heading.unit?.length())
}

/// The unit of every column that states none. Metric tables mix mm and cm, so only inches can be inferred.
fn length(known: &Known, lettering: Lettering) -> Option<LengthUnit> {
    let steel = STEEL_WEIGHT * LengthUnit::In.unit(Kind::Area).factor() / LengthUnit::In.unit(Kind::Weight).factor();
    let columns = field_of(known, Key::Weight, lettering).zip(field_of(known, Key::A, lettering));
    let ratio = columns.and_then(|(weight, area)| known.sample.ratio(weight, area));
    let is_small = |name: &crate::catalogue::Designation| name.sizes.first().is_some_and(|size| size.value <= 44.0);
    let is_american = known.family.is_some_and(|family| family.is_in_inches()) && known.names.iter().all(is_small);
    let is_inches = match (stated_length(known), ratio) {
        (Some(stated), _) => stated == LengthUnit::In,
        (None, Some(ratio)) => (0.95..1.12).contains(&(ratio / steel)),
        (None, None) => is_american || known.earlier.iter().any(|group| group.length == LengthUnit::In),
    };
    known.file_units.or(is_inches.then_some(LengthUnit::In))
}

/// AISC's `d` is an angle's shorter leg, which is its width here.
fn leg_by_name(known: &Known, shape: Option<Shape>, field: usize, key: Key) -> Key {
    let is_leg = |leg: usize| {
        let rows = known.names.iter().zip(&known.sample.values[field]);
        rows.filter(|(name, value)| name.sizes.get(leg).map(|size| size.value) == **value).count()
    };
    let is_open = known.sample.fields[field].heading.stated.is_none();
    if is_open && shape == Some(Shape::Angle) && key == Key::D && is_leg(1) > is_leg(0) { Key::B } else { key }
}

/// S and Z change places between countries. The plastic modulus is the larger, and the elastic one is I over c.
fn settle_moduli(
    known: &Known,
    assignments: &mut [Assignment],
    length: LengthUnit,
    lettering: Lettering,
) -> Result<(), Doubt> {
    let sample = &known.sample;
    let is_open = |it: &Assignment| {
        let meanings = sample.fields[it.field].heading.meanings(lettering);
        it.key.other_modulus().is_some_and(|other| meanings.contains(&other)) && known.inherited(it.field).is_none()
    };
    let Some(open) = assignments.iter().copied().find(is_open) else { return Ok(()) };
    let find = |key: Key| assignments.iter().find(|it| it.key == key);
    let base_ratio =
        |a: &Assignment, b: &Assignment| Some(sample.ratio(a.field, b.field)? * a.unit.factor() / b.unit.factor());
    let by_size = || {
        [Key::Sx, Key::Sy].into_iter().find_map(|key| Some(base_ratio(find(key)?, find(key.other_modulus()?)?)? > 1.0))
    };
    let by_depth = || {
        let (modulus, moment, depth) = (find(Key::Sx).or(find(Key::Zx))?, find(Key::Ix)?, find(Key::D)?);
        let value = |it: &Assignment, row: usize| Some(sample.values[it.field][row]? * it.unit.factor());
        let shares = (0..known.names.len())
            .filter_map(|row| Some(value(modulus, row)? * value(depth, row)? / (2.0 * value(moment, row)?)));
        let share = crate::catalogue::median(shares).filter(|share| (0.97..1.7).contains(share))?;
        Some((share < 1.03) != (modulus.key == Key::Sx))
    };
    let is_american = length == LengthUnit::In || known.family.is_some_and(|family| family.is_in_inches());
    let by_custom = || is_american.then_some(false);
    let is_exchanged =
        by_custom().filter(|_| length == LengthUnit::In).or_else(by_size).or_else(by_depth).or_else(by_custom);
    let is_exchanged = is_exchanged.ok_or_else(|| {
        let (header, key) = (&sample.fields[open.field].heading.text, open.key);
        let what =
            format!("'{header}' could be the elastic or the plastic modulus, and there are no dimensions to tell");
        let other = key.other_modulus().unwrap_or(key);
        Doubt { what, flag: format!("--map '{header}={key}' or --map '{header}={other}' (S is elastic, Z plastic)") }
    })?;
    for assignment in assignments.iter_mut().filter(|it| is_open(it)) {
        let key = assignment.key.other_modulus().filter(|_| is_exchanged).unwrap_or(assignment.key);
        *assignment = Assignment { key, key_inferred: true, ..*assignment };
    }
    Ok(())
}
