//! Forms of file, names and units.

use std::f64::consts::PI;

use super::*;
use crate::units::{LengthUnit, Unit};

#[test]
fn any_line_ending_and_padding_is_read() {
    let text = String::from_utf8(drawing(&plate())).unwrap();
    for ending in ["\r\n", "\r", "  \n  "] {
        let padded = format!("\u{feff}\n999\na comment\n{text}\n\u{1a}").replace('\n', ending);
        reads(padded.as_bytes()).has_area(6000.0);
    }
}

#[test]
fn binary_files_have_codes_of_one_or_two_bytes() {
    let text = |text: &str| [text.as_bytes(), &[0]].concat();
    let real = |value: f64| value.to_le_bytes().to_vec();
    let groups: [(u16, Vec<u8>); 16] = [
        (0, text("SECTION")),
        (2, text("HEADER")),
        (9, text("$INSUNITS")),
        (70, vec![4, 0]),
        (0, text("ENDSEC")),
        (0, text("SECTION")),
        (2, text("ENTITIES")),
        (0, text("CIRCLE")),
        (10, real(3.0)),
        (1004, vec![2, 0, 0]),
        (20, real(4.0)),
        (1071, vec![1, 0, 0, 0]),
        (40, real(30.0)),
        (230, real(-1.0)),
        (0, text("ENDSEC")),
        (0, text("EOF")),
    ];
    for is_wide in [true, false] {
        let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        for (code, value) in &groups {
            bytes.extend((!is_wide).then_some(u8::try_from(*code).unwrap_or(u8::MAX)));
            bytes.extend(code.to_le_bytes().into_iter().filter(|_| is_wide || *code > 254).chain(value.clone()));
        }
        reads(&bytes).has_area(900.0 * PI).has_centroid(-3.0, 4.0);
        refuses(&bytes[..bytes.len() - 20], &["damaged at byte", "cut short"]);
    }
}

#[test]
fn what_is_no_whole_dxf_file_is_refused() {
    refuses(b"AC1032\0\0\0\0\0", &["DWG", "save it as DXF"]);
    refuses(b"", &["no DXF"]);
    refuses(b"%PDF-1.7", &["no DXF"]);
    refuses(&file(&format!("0 SECTION 2 ENTITIES {}", plate())), &["line 2", "has no end"]);
    refuses(&drawing("0 CIRCLE 10 1 20 2,5 40 3"), &["line 20", "'2,5' is not a usable number"]);
    refuses(&drawing("0 CIRCLE ten 1"), &["line 17", "'ten' is no group code"]);
    refuses(&[b"AutoCAD Binary DXF\r\n\x1a\0", &b"\x01\0".repeat(8_000_001)[..]].concat(), &["8000000 values"]);
    refuses(&vec![b' '; 50_000_001], &["limit of 50000000 bytes"]);
}

#[test]
fn layers_are_named_in_any_code_page() {
    for (page, written) in [
        ("ANSI_1251", &b"\xd1\xf2\xe0\xeb\xfc"[..]),
        ("ANSI_1252", "Сталь".as_bytes()),
        ("ANSI_1252", br"\U+0421\U+0442\U+0430\U+043B\U+044C"),
    ] {
        let header = section("HEADER", &format!("9 $DWGCODEPAGE 3 {page}"));
        let bytes = with(&header, &circle("@", [0.0, 0.0], 30.0));
        let bytes = bytes.split(|&byte| byte == b'@').collect::<Vec<_>>().join(written);
        assert_eq!(on_layers(&bytes, &["сталь"]).pieces[0].layer, "Сталь");
    }
}

fn square(code: u8, side: f64) -> Vec<u8> {
    let header = section("HEADER", &format!("9 $INSUNITS 70 {code}"));
    file(&(header + &section("ENTITIES", &rectangle("0", [0.0, 0.0], [side, side]))))
}

#[test]
fn the_stated_unit_is_used_and_named() {
    for (code, side, words, units) in [
        (1, 12.0, "12 x 12 in", LengthUnit::In),
        (2, 1.0, "1 x 1 ft", LengthUnit::In),
        (5, 30.48, "30.48 cm", LengthUnit::Cm),
        (6, 0.3048, "0.3048 m", LengthUnit::M),
        (13, 304_800.0, "304800 µm", LengthUnit::Mm),
    ] {
        assert_eq!(reads(&square(code, side)).has_area(304.8 * 304.8).notes(words).has_no_warning().units, units);
    }
}

#[test]
fn a_unit_that_is_missing_or_unlikely_must_be_given() {
    refuses(&square(0, 200.0), &["states no units", "200 wide"]);
    refuses(&square(3, 200.0), &["states no units"]);
    refuses(&square(6, 200.0), &["metres", "unlikely 200 m"]);
    refuses(&square(1, 200.0), &["inches", "unlikely 5.08 m"]);
    refuses(&square(4, 0.2), &["millimetres", "unlikely 0.2 mm"]);
    reads(&square(4, 12.0)).warns("12 mm across; check that unit");
    reads(&square(1, 100.0)).warns("2.54 m across");

    let given = |code, unit| read(&square(code, 200.0), &DrawingOptions { unit: Some(unit), layers: Vec::new() });
    given(0, Unit::named("mm")).unwrap().has_area(40000.0).has_no_warning();
    given(6, Unit::named("mm")).unwrap().has_area(40000.0).warns("in metres, but it is read in mm");
    assert!(given(4, Unit::named("kN")).is_err());
}
