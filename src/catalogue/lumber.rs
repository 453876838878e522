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

/// The nominal size whose dressed sizes round to these millimetres, as Canadian names do: 2x10 for 38x235.
pub(crate) fn nominal_of_metric(millimetres: [f64; 2]) -> Option<[f64; 2]> {
    // Dressing takes from a quarter to three quarters of an inch, so the next whole inch is the nominal size.
    let nominal = millimetres.map(|size| (size / 25.4).ceil());
    // 2.5 in is 63.5 mm, which is called 64 however the product falls in binary.
    let rounded = dressed(nominal)?.map(|size| ((size * 2540.0).round() / 100.0).round());
    (rounded == millimetres).then_some(nominal)
}
