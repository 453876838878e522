//! Expected values are worked from the closed forms, for a W12x26: 26 lb/ft, Sx = 33.4 in3, Ix = 204 in4, E = 29,000 ksi.

use super::*;
use crate::property::Key;
use crate::units::{Amount, LengthUnit, Quantity};

fn quantity(text: &str) -> Quantity {
    text.parse::<Amount>().unwrap().quantity().unwrap()
}

fn loading(dead: &str, live: &str) -> Loading {
    Loading { dead: vec![quantity(dead)], live: vec![quantity(live)], ..Loading::default() }
}

fn response(support: Support, loading: Loading) -> Response {
    let limits = BeamLimits { deflection: Some(DeflectionLimit::SpanOver(240.0)), ..BeamLimits::default() };
    let property = |key| match key {
        Key::Weight => Some(quantity("26lb/ft").base()),
        Key::Sx => Some(quantity("33.4in3").base()),
        _ => Some(quantity("5916000kip-in2").base()),
    };
    Beam::new(quantity("10ft"), support, loading, limits).unwrap().response(property, LengthUnit::In).unwrap()
}

fn effects(response: &Response) -> [String; 5] {
    let Response { moment, shear, stress, deflection, live_deflection, .. } = *response;
    [Some(moment), Some(shear), stress, deflection, live_deflection].map(|it| it.unwrap().to_string())
}

#[test]
fn a_simple_span_carries_its_loads_and_itself() {
    let loading = Loading { point: Some(quantity("8kip")), ..loading("0.974kip/ft", "2klf") };
    let response = response(Support::Simple, loading);
    assert_eq!(effects(&response), ["57.5 kip-ft", "19 kip", "20.66 ksi", "0.1628 in", "0.1247 in"]);
    assert!((response.utilisations[0].share() - 0.3256).abs() < 1e-4);
}

#[test]
fn a_cantilever_has_its_point_load_at_the_tip() {
    let loading = Loading { point: Some(quantity("2kip")), omits_own_weight: true, ..loading("300plf", "0.2kip/ft") };
    let wanted = ["45 kip-ft", "7 kip", "16.17 ksi", "0.3773 in", "0.2677 in"];
    assert_eq!(effects(&response(Support::Cantilever, loading)), wanted);
}

#[test]
fn pressures_act_over_the_spacing_and_line_loads_do_not() {
    let loading = Loading { spacing: Some(quantity("96in")), ..loading("74lb/ft", "50psf") };
    assert_eq!(response(Support::Simple, loading).uniform_load.to_string(), "0.5 kip/ft");
}

#[test]
fn a_load_is_the_same_in_every_unit() {
    for load in ["14.5939kN/m", "14.5939N/mm", "1488.16kg/m", "83.3333lb/in", "1000plf"] {
        assert_eq!(response(Support::Simple, loading(load, "0kN/m")).dead_load.to_string(), "1 kip/ft", "{load}");
    }
}

#[test]
fn loads_that_make_no_sense_are_refused() {
    let refusal =
        |span, loading| Beam::new(quantity(span), Support::Simple, loading, BeamLimits::default()).unwrap_err();
    let spaced = Loading { spacing: Some(quantity("3m")), ..loading("2kN/m", "0kN/m") };
    let weightless = Loading { omits_own_weight: true, ..loading("0kN/m", "0kN/m") };
    assert!(matches!(refusal("6m", loading("2kPa", "0kN/m")), BeamError::NeedsSpacing { .. }));
    assert!(matches!(refusal("6m", spaced), BeamError::IdleSpacing { .. }));
    assert!(matches!(refusal("6m", loading("2kN", "0kN/m")), BeamError::NotAUniformLoad { .. }));
    assert!(matches!(refusal("6m", loading("2kN/m", "-1kN/m")), BeamError::NegativeLoad { .. }));
    assert!(matches!(refusal("6kN", loading("2kN/m", "0kN/m")), BeamError::Quantity { .. }));
    assert_eq!(refusal("6m", weightless), BeamError::NoLoad);
    let endless = Quantity::new(1e200, quantity("1m").unit);
    let beam = Beam::new(endless, Support::Simple, loading("2kN/m", "0kN/m"), BeamLimits::default());
    assert_eq!(beam, Err(BeamError::OutOfRange));
}

#[test]
fn a_deflection_limit_is_a_share_of_the_span_or_has_a_unit() {
    assert_eq!("span / 250".parse(), Ok(DeflectionLimit::SpanOver(250.0)));
    assert_eq!("3/4in".parse(), Ok(DeflectionLimit::Length(quantity("0.75in"))));
    for text in ["360", "1/360", "L/0", "L/-360", "L/", "20kN", "0mm"] {
        assert!(text.parse::<DeflectionLimit>().is_err(), "{text}");
    }
}
