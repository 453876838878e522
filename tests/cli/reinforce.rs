use crate::support::*;

/// With two plates w x t: Sx = (385 + 2 w t (7.05 + t/2)² + w t³ / 6) / (7.05 + t). 7.5 x 1/4 gives 79.2, and 8 x 1/4 80.95.
#[test]
fn finds_the_lightest_pair() {
    let sandbox = Sandbox::new();
    assert_has(&sandbox.json(0, "reinforce W14x38 --sx 80")["options"][0], 1e-4, &[("A", 15.2), ("Sx", 80.95)]);
    assert_eq!(
        sandbox.json(0, "reinforce W14x38 --sx 80 --max-width 6in")["options"][0]["plates"],
        "2 plates 5.5 x 0.375 in"
    );
    assert_eq!(sandbox.json(0, "reinforce W14x38 --sx 50")["options"][0]["plates"], "none needed");
}

#[test]
fn says_why_nothing_fits() {
    let sandbox = Sandbox::new();
    assert_mentions(
        &sandbox.exits(1, "reinforce W14x38 --sx 80 --on top").err,
        &["barely raises the smaller S", "--on both"],
    );
    assert_mentions(&sandbox.exits(1, "reinforce W14x38 --ix 900 --max-depth 14.7").err, &["closest"]);
    sandbox.refuses("reinforce Pipe4STD --sx 9", &["no flange"]);
}
