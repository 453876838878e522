//! Outlines against sectionproperties 3.10.2 (256 points to an arc; a 6 mm² mesh for J and Cw).

use super::*;
use crate::property::Key::*;
use crate::property::{Key, Values};
use crate::testing::assert_near;

fn properties(shape: Shape, sizes: &[(Key, f64)]) -> Result<Values, Impossible> {
    let profile = Profile::new(shape, &sizes.iter().copied().collect()).unwrap();
    profile.properties(&Values::default(), Key::ALL.iter().copied().collect(), TorsionFormula::Junctions)
}

/// `wanted` is A, Ix, Iy, Zx, Zy, Sx, Sy and I2.
#[track_caller]
fn check(shape: Shape, sizes: &[(Key, f64)], wanted: [f64; 8]) -> Values {
    let values = properties(shape, sizes).unwrap();
    for (key, wanted) in [A, Ix, Iy, Zx, Zy, Sx, Sy, I2].into_iter().zip(wanted) {
        assert_near(values.get(key).unwrap(), wanted, 2e-5);
    }
    values
}

#[test]
fn parallel_i() {
    let sizes = [(D, 300.0), (B, 150.0), (Tf, 10.7), (Tw, 7.1), (R, 15.0)];
    let values =
        check(Shape::I, &sizes, [5381.206, 8.356117e7, 6037785., 628356.5, 125218.9, 557074.5, 80503.8, 6037785.]);
    assert_near(values.get(J).unwrap(), 1.9783e5, 0.01);
    assert_near(values.get(Cw).unwrap(), 1.2425e11, 0.02);
}

#[test]
fn tapered_i_has_no_torsion_constant() {
    let sizes = [(D, 300.0), (B, 140.0), (Tf, 13.1), (Tw, 7.7), (R, 14.0), (R2, 7.0), (Slope, 8f64.to_radians().tan())];
    let values =
        check(Shape::I, &sizes, [5866.639, 8.986445e7, 4863589., 680893.6, 117591.1, 599096.4, 69479.84, 4863589.]);
    assert!(!values.has(J));
}

#[test]
fn tee() {
    let sizes = [(D, 200.0), (B, 150.0), (Tf, 12.0), (Tw, 8.0), (R, 10.0)];
    let values =
        check(Shape::Tee, &sizes, [3346.921, 1.270415e7, 3384840., 152165.1, 70775.56, 85287., 45131.2, 3384840.]);
    assert_near(values.get(J).unwrap(), 1.2879e5, 0.01);
    assert_near(values.get(Cw).unwrap(), 1.4195e8, 0.02);
}

#[test]
fn channels() {
    let sizes = [(D, 250.0), (B, 90.0), (Tf, 15.0), (Tw, 8.0), (R, 12.0)];
    let wanted = [4521.807, 4.513834e7, 3643317., 420683.1, 107384.2, 361106.7, 59311.01, 3643317.];
    let values = check(Shape::Channel, &sizes, wanted);
    assert_near(values.get(J).unwrap(), 2.3786e5, 0.01);
    assert_near(values.get(Cw).unwrap(), 3.5545e10, 0.02);
    let sizes = [(D, 200.0), (B, 75.0), (Tf, 11.4), (Tw, 6.2), (R, 11.0), (R2, 3.2), (Slope, 6f64.to_radians().tan())];
    check(Shape::Channel, &sizes, [2845.716, 1.829621e7, 1394230., 212668., 51106.41, 182962.1, 26185.45, 1394230.]);
}

#[test]
fn a_double_angle_is_two_angles() {
    let sizes = [(D, 150.0), (B, 90.0), (Leg, 90.0), (T, 12.0), (R, 10.0), (R2, 5.0), (Gap, 10.0)];
    let one =
        check(Shape::Angle, &sizes, [2746.73, 6287469., 1719186., 113549.1, 45731.62, 63505.36, 24998.16, 1040946.]);
    assert_near(one.get(J).unwrap(), 1.3535e5, 0.03);
    let two = properties(Shape::DoubleAngle, &sizes).unwrap();
    let arm = 5.0 + 90.0 - 1719186. / 24998.16;
    assert_near(two.get(Ix).unwrap(), 2.0 * 6287469., 2e-5);
    assert_near(two.get(Iy).unwrap(), 2.0 * (1719186. + 2746.73 * arm * arm), 2e-5);
    assert_eq!(two.get(B), Some(190.0));
}

#[test]
fn hollow_sections() {
    let sizes = [(D, 200.0), (B, 100.0), (T, 8.0), (R, 20.0), (R2, 12.0)];
    let values =
        check(Shape::Box, &sizes, [4324.243, 2.090836e7, 7053563., 267262., 164649.9, 209083.6, 141071.3, 7053563.]);
    assert_near(values.get(J).unwrap(), 1.8133e7, 0.01);
    let (i, z, s) = (1.297267e7, 205738.9, 154161.3);
    check(Shape::Tube, &[(D, 168.3), (T, 8.0)], [4028.772, i, i, z, z, s, s, i]);
}

#[test]
fn impossible_dimensions_are_named() {
    assert_eq!(properties(Shape::I, &[(D, 100.0), (B, 50.0), (Tw, 5.0), (Tf, 50.0)]).unwrap_err().keys, [Tf, D]);
    assert!(properties(Shape::Tube, &[(D, 100.0), (T, 50.0)]).is_err());
    assert!(properties(Shape::Channel, &[(D, 100.0), (B, 50.0), (Tw, 5.0), (Tf, 8.0), (R, 60.0)]).is_err());
}

/// EN 10210-2 and EN 10219-2 give 4480 and 4320 mm² for a 200 x 100 x 8.
#[test]
fn conventions_supply_corner_radii() {
    let sizes = [(D, 200.0), (B, 100.0), (T, 8.0)].into_iter().collect();
    for (convention, area) in [("hot-finished", 4480.0), ("cold-formed", 4320.0)] {
        let profile = Shape::Box.complete(&sizes, Convention::named(convention).unwrap(), &[]).unwrap().profile;
        assert_near(profile.outline().unwrap().moments().area, area, 1.2e-3);
    }
}
