//! What a name that matches nothing may have meant.
//!
//! The weights only order the suggestions, so they need not be exact.

use super::name::{Designation, NameKey};

const SUGGESTED: usize = 5;
/// Up to this many are the nearest sizes of the same family. The rest are the nearest spellings.
const SUGGESTED_BY_SIZE: usize = 3;
/// The first size names the series, so it counts this many times as much as the others.
const SERIES_WEIGHT: f64 = 3.0;
/// Another suffix, variant or number of sizes counts as much as a size that is out by about a fifth.
const PER_DIFFERENCE: f64 = 0.2;
/// Added to each size, so that one of zero has a logarithm.
const LEAST_SIZE: f64 = 1e-3;
/// Spellings are alike if this share of their characters need no change.
const LEAST_LIKENESS: f64 = 0.7;
/// Keys whose lengths differ by more than this are not compared, which bounds the time for a very long name.
const MOST_LENGTH_DIFFERENCE: usize = 6;

/// The positions in `known` of the nearest sizes in the same family, then of the nearest spellings.
pub(crate) fn suggestions(wanted: &Designation, known: &[Designation]) -> Vec<usize> {
    let by_size = nearest_first(known, |other| size_distance(wanted, other));
    let mut chosen: Vec<usize> = by_size.take(SUGGESTED_BY_SIZE).collect();
    let key = wanted.key();
    for at in nearest_first(known, |other| spelling_distance(wanted, &key, other)) {
        if chosen.len() < SUGGESTED && !chosen.contains(&at) {
            chosen.push(at);
        }
    }
    chosen
}

/// The positions of the names that have a distance.
fn nearest_first(known: &[Designation], distance: impl Fn(&Designation) -> Option<f64>) -> impl Iterator<Item = usize> {
    let mut found: Vec<_> = known.iter().enumerate().filter_map(|(at, name)| Some((at, distance(name)?))).collect();
    found.sort_by(|(_, one), (_, other)| one.total_cmp(other));
    found.into_iter().map(|(at, _)| at)
}

/// `None` for a name of another family, or of too few sizes.
fn size_distance(wanted: &Designation, other: &Designation) -> Option<f64> {
    let is_kind = || wanted.family.is_some_and(|family| family.has_kind(other.family_name()));
    let is_same_family = other.stem() == wanted.stem() || (other.family.is_some_and(|it| it.is_a_kind()) && is_kind());
    if !is_same_family || wanted.sizes.is_empty() || other.sizes.len() < wanted.sizes.len() {
        return None;
    }
    let pairs = wanted.sizes.iter().zip(&other.sizes);
    let steps = pairs.map(|(a, b)| ((a.value + LEAST_SIZE) / (b.value + LEAST_SIZE)).ln().abs());
    let weighted = steps.enumerate().map(|(index, step)| if index == 0 { SERIES_WEIGHT * step } else { step });
    let of_sizes: f64 = if is_slip(wanted, other) { 0.0 } else { weighted.sum() };
    let differences = [
        other.sizes.len() != wanted.sizes.len(),
        other.suffix != wanted.suffix,
        other.family_name() != wanted.family_name(),
        other.plies.is_some(),
    ];
    Some(of_sizes + PER_DIFFERENCE * differences.iter().filter(|&&differs| differs).count() as f64)
}

/// Whether the names have the same digits with a point lost, or the same sizes in another order.
fn is_slip(wanted: &Designation, other: &Designation) -> bool {
    let digits =
        |name: &Designation| name.sizes.iter().map(|size| size.value.to_string().replace('.', "")).collect::<Vec<_>>();
    let sorted = |name: &Designation| {
        let mut sizes: Vec<f64> = name.sizes.iter().map(|size| size.value).collect();
        sizes.sort_by(f64::total_cmp);
        sizes
    };
    digits(other) == digits(wanted) || sorted(other) == sorted(wanted)
}

/// `key` is that of `wanted`. The same sizes under other letters come before any other spelling.
fn spelling_distance(wanted: &Designation, key: &NameKey, other: &Designation) -> Option<f64> {
    let other_key = other.key();
    if key.len().abs_diff(other_key.len()) > MOST_LENGTH_DIFFERENCE {
        return None;
    }
    let likeness = strsim::normalized_damerau_levenshtein(key, &other_key);
    if wanted.sizes.len() > 1 && other_key.strip_prefix(other.stem()) == key.strip_prefix(wanted.stem()) {
        Some(-likeness)
    } else {
        (likeness >= LEAST_LIKENESS).then_some(1.0 - likeness)
    }
}
