//! What a name that matches nothing may have meant.

use super::Designation;

const SUGGESTED: usize = 5;

/// The positions in `known` of the nearest sizes in the same family, then of the nearest spellings.
pub(crate) fn suggestions(wanted: &Designation, known: &[Designation]) -> Vec<usize> {
    let digits =
        |name: &Designation| name.sizes.iter().map(|size| size.value.to_string().replace('.', "")).collect::<Vec<_>>();
    let sorted = |name: &Designation| {
        let mut sizes: Vec<f64> = name.sizes.iter().map(|size| size.value).collect();
        sizes.sort_by(f64::total_cmp);
        sizes
    };
    let size_distance = |other: &Designation| {
        let is_kind = || wanted.family.is_some_and(|family| family.has_kind(other.family_name()));
        let same_family = other.stem() == wanted.stem() || (other.family.is_some_and(|it| it.is_a_kind()) && is_kind());
        let comparable = same_family && !wanted.sizes.is_empty() && other.sizes.len() >= wanted.sizes.len();
        let steps =
            wanted.sizes.iter().zip(&other.sizes).map(|(a, b)| ((a.value + 1e-3) / (b.value + 1e-3)).ln().abs());
        // The first size names the series, so it counts most.
        let distance: f64 = steps.enumerate().map(|(index, step)| if index == 0 { 3.0 * step } else { step }).sum();
        let unlike = [
            other.sizes.len() != wanted.sizes.len(),
            other.suffix != wanted.suffix,
            other.family_name() != wanted.family_name(),
            other.plies.is_some(),
        ];
        // The same digits with a point lost, or the same sizes in another order.
        let is_slip = same_family
            && (digits(other) == digits(wanted) || sorted(other) == sorted(wanted))
            && !wanted.sizes.is_empty();
        (comparable || is_slip).then(
            || if is_slip { 0.0 } else { distance } + 0.2 * unlike.iter().filter(|&&differs| differs).count() as f64,
        )
    };
    let key = wanted.key();
    let spelling_distance = |other: &Designation| {
        let other_key = other.key();
        let same_sizes =
            wanted.sizes.len() > 1 && other_key.strip_prefix(other.stem()) == key.strip_prefix(wanted.stem());
        if key.len().abs_diff(other_key.len()) > 6 {
            return None;
        }
        let likeness = strsim::normalized_damerau_levenshtein(&key, &other_key);
        (same_sizes || likeness >= 0.7).then_some(if same_sizes { -likeness } else { 1.0 - likeness })
    };
    let ranked = |distance: &dyn Fn(&Designation) -> Option<f64>| {
        let mut found: Vec<_> = known.iter().enumerate().filter_map(|(at, name)| Some((distance(name)?, at))).collect();
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        found.into_iter().map(|(_, at)| at)
    };
    let mut chosen: Vec<usize> = ranked(&size_distance).take(3).collect();
    let spellings: Vec<usize> = ranked(&spelling_distance).filter(|at| !chosen.contains(at)).take(SUGGESTED).collect();
    chosen.extend(spellings);
    chosen.truncate(SUGGESTED);
    chosen
}
