//! A caveat reaches every command and format that uses the figure.

use serde_json::Value;

use crate::support::*;

const ZED: &str = "units = 'in'
[[part]]\nshape = 'rectangle'\nb = 0.5\nd = 10
[[part]]\nshape = 'rectangle'\nb = 3\nd = 0.5\ncorner = [0.5, 9.5]
[[part]]\nshape = 'rectangle'\nb = 3\nd = 0.5\ncorner = [-3, 0]\n";

fn slab(material: &str) -> String {
    format!(
        "units = 'in'\n[[part]]\nsection = 'W18x40'\n[[part]]\nshape = 'rectangle'\nb = 81\nd = 4\non = 'W18X40'\n{material}"
    )
}

fn kinds(result: &Value) -> Vec<&str> {
    result["caveats"].as_array().unwrap().iter().map(|caveat| caveat["kind"].as_str().unwrap()).collect()
}

#[test]
fn every_format_has_each_caveat() {
    let sandbox = Sandbox::new();
    sandbox.write("zed.toml", ZED).write("slab.toml", slab("material = 'C30'"));
    for (command, kind, words) in [
        ("reinforce 2x10 --like W8x10", "mixed-materials", "different materials"),
        ("lightest --like 2x10", "mixed-materials", "different materials"),
        ("lightest --family aisc:L --sx 1.67", "skew-axes", "not the principal axes"),
        ("lightest --like L4x4x1/2", "skew-axes", "not the principal axes"),
        ("reinforce C12x20.7 --on top --ix 160", "skew-axes", "not the principal axes"),
        ("list --family ISMC --where ry<1cm", "rejected", "the audit rejects"),
        ("list --family ISMC --where ry>2.3cm", "kept-out", "may qualify"),
        ("list --family ISMC --sort -ry --top 1", "kept-out", "may qualify"),
        ("lightest --family dimension --plies 2 --iy 20 --top 1", "plies-as-one", "one solid piece"),
        ("lightest --family timber --ei 600e6lb-in2", "graded-as-timber", "graded as timbers"),
        ("composite --file zed.toml --shear 10kip", "free-bending", "free to move sideways"),
        ("composite --file slab.toml", "not-concrete", "not as concrete"),
        ("composite MC12x14.3", "open-sizes", "fitted to the published figures"),
        ("composite W14x38 --plate PL200x10", "outsize-plate", "the unit you meant"),
    ] {
        assert!(kinds(&sandbox.json(0, command)).contains(&kind), "{command}");
        assert_mentions(&sandbox.run(&format!("{command} --format markdown")).out, &[words]);
        let (table, csv) = (sandbox.run(command), sandbox.run(&format!("{command} --format csv")));
        assert_mentions(&(table.out + &table.err), &[words]);
        assert_mentions(&(csv.out + &csv.err), &[kind, words]);
    }
}

#[test]
fn a_sound_result_has_none() {
    let sandbox = Sandbox::new();
    for command in [
        "show W14x38",
        "lightest --ix 800",
        "composite W14x38 --plate 9x1 --shear 9kip",
        "list --family ISMC --where ry>4cm",
    ] {
        let output = sandbox.command(&format!("{command} --format json")).output().unwrap();
        assert_eq!(kinds(&serde_json::from_slice(&output.stdout).unwrap()), [""; 0], "{command}");
    }
}

#[test]
fn pages_and_drawings_have_them_too() {
    let sandbox = Sandbox::new();
    sandbox.write("zed.toml", ZED).run("composite --file zed.toml --report zed.html");
    assert_mentions(&sandbox.read("zed.html"), &["free to move sideways"]);
    sandbox.write("slab.toml", slab("material = 'C30'")).run("composite --file slab.toml --svg slab.svg");
    assert_mentions(&sandbox.read("slab.svg"), &["softwood class"]);
}

#[test]
fn concrete_needs_its_modulus() {
    let sandbox = Sandbox::new();
    for grade in ["C25", "C30/37", "concrete"] {
        sandbox
            .write("t.toml", slab(&format!("material = '{grade}'")))
            .refuses("composite --file t.toml", &["is concrete"]);
    }
    let result =
        sandbox.write("t.toml", slab("material = 'concrete'\nE = '3625ksi'")).json(0, "composite --file t.toml");
    assert_has(&result, 1e-9, &[("A", 11.8 + 81.0 * 4.0 / 8.0)]);
}

#[test]
fn json_repeats_how_a_name_was_understood() {
    assert_mentions(Sandbox::new().json(0, "show Pipe20STD")["notes"][0].as_str().unwrap(), &["Pipe3/4STD"]);
}
