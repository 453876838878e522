//! North American sawn lumber, whose names are nominal sizes.

/// The dressed thickness and width in inches of a nominal size (NDS Supplement, Table 1B): boards and dimension
/// lumber are dry, and timbers, 5 in and thicker, are green.
pub(crate) fn dressed(nominal: [f64; 2]) -> Option<[f64; 2]> {
    let is_timber = nominal[0].min(nominal[1]) >= 5.0;
    let dress = |size: f64| match size {
        _ if is_timber => size - 0.5,
        ..=1.5 => size - 0.25,
        ..=6.0 => size - 0.5,
        _ => size - 0.75,
    };
    nominal.iter().all(|size| (1.0..=24.0).contains(size) && size.fract() == 0.0).then(|| nominal.map(dress))
}
