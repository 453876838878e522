//! The audit's second witnesses: a row's name, and its namesakes.

use serde_json::json;

use crate::support::*;

const SIZES: &str = "name,h [mm],b [mm],tw [mm],tf [mm]\nIPE 200,200,100,5.6,8.5\nIPE 300,300,150,10.7,7.1\n";

#[test]
fn sizes_alone_are_compared_with_the_bundled_catalogues() {
    let sandbox = Sandbox::new();
    sandbox.import(SIZES, "");
    for target in ["t.csv", "t"] {
        let out = sandbox.exits(1, &format!("audit {target} --strict")).out;
        assert_mentions(&out, &["the other way round in en:IPE300", "2 of 2 rows compared with their namesakes in en"]);
    }
}

#[test]
fn against_compares_every_figure_with_one_catalogue() {
    let sandbox = Sandbox::new();
    sandbox.import(format!("{HEADER}{}", SOUND.replace("8356", "8358")), "");
    sandbox.write("mine.csv", format!("{HEADER}{SOUND}"));
    let report = sandbox.json(0, "audit mine.csv --against t");
    let [finding] = &report["findings"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!(json!([finding["kind"], finding["fields"], finding["expected"]]), json!(["reference", ["Ix"], 8358.0]));
    assert_mentions(&sandbox.run("audit mine.csv --against nds").out, &["0 of 5 rows compared"]);
    sandbox.refuses("audit mine.csv --against nothing", &["nothing"]);
    sandbox.refuses("audit t --against T", &["its own witness"]);
}

#[test]
fn a_name_that_lists_its_sizes_is_checked_whatever_its_letters() {
    let sandbox = Sandbox::new();
    let blamed = |status, table: &str| {
        let report = sandbox.write("t.csv", table).json(status, "audit t.csv");
        let findings = report["findings"].as_array().unwrap();
        json!([report["names_checked"], findings.iter().map(|it| [&it["line"], &it["fields"]]).collect::<Vec<_>>()])
    };
    let angles = "name,shape,d [mm],b [mm],t [mm]\nWKL 60x60x6,angle,60,60,6\nWKL 80x80x10,angle,80,80,8\n";
    assert_eq!(blamed(1, angles), json!([2, [[3, ["t"]]]]));
    let beam = "name,shape,d [mm],b [mm],tw [mm],tf [mm]\nBH 500x200x10x16,i,500,200,10,19\n";
    assert_eq!(blamed(0, beam), json!([1, [[2, ["tf"]]]]));
    // Japanese beams are named by their series.
    let nominal = "name,shape,d [mm],b [mm],tw [mm],tf [mm]\nBH 200x200x8x12,i,200,200,8,12\n\
                   BH 350x250x8x12,i,336,249,8,12\nBH 350x350x12x19,i,350,350,12,19\nBH 450x200x8x12,i,446,199,8,12\n\
                   BH 300x300x10x15,i,300,300,10,15\n";
    assert_eq!(blamed(0, nominal), json!([5, []]));
    let marks = "name,shape,d [mm],b [mm],t [mm]\nPos 1.1-60-5,angle,60,60,6\nPos 2-3-7,angle,80,80,8\n";
    assert_eq!(blamed(0, marks), json!([0, []]));
    assert!(!sandbox.run("audit t.csv").out.contains("in their names"));
}
