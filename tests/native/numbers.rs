//! Powers, roots and logarithms, and which numbers are marked approximate.

use super::{assert_close, error, floats, scenario, shown};
use noisy_corridor::{Kind, run};
use std::f64::consts::{E, LN_2, LN_10, SQRT_2};

#[test]
fn a_whole_power_is_exact_and_binds_tightest() {
    let powers = "show -2^2  show 2^3^2  show 2 ^ -2  show (2/3)^3  show 2 * 3**2  show 0^0  show (-1)^1001  show 2^64";
    assert_eq!(
        shown(powers),
        ["-4", "512", "1/4", "8/27", "18", "1", "-1", "18446744073709551616"]
    );
    assert_eq!(
        shown("show floor(-7/2)  show ceil(-7/2)  show ceil(7/2)  show floor(1e30 + 1/2) = 1e30"),
        ["-4", "-3", "4", "true"]
    );
}

#[test]
fn roots_and_logarithms_are_approximate() {
    let source = "show sqrt(2)  show 2^0.5  show exp(1)  show log(2)  show log(1e-900)  show log(exp(-5000))  show floor(sqrt(50))  show log(1 + 1e-40) * 1e40";
    assert_close(&floats(source), &[SQRT_2, SQRT_2, E, LN_2, -900.0 * LN_10, -5000.0, 7.0, 1.0]);
    assert!(run(source).results.iter().all(|result| !result.exact));
    for outside in ["sqrt(-1)", "log(0)", "0^-1", "(-8)^(1/3)"] {
        assert_eq!(error(&format!("show {outside}")).kind, Kind::Model, "{outside}");
    }
}

#[test]
fn a_number_chosen_by_an_approximation_is_marked() {
    assert!(!run(&scenario("numbers/approximate-choice")).results[0].exact);
    let chosen = [
        "match 0 { normal(0, 1): 7, _: 8 }",
        "if 0 in {normal(0, 1)} then 7 else 8",
        "if 0 in [normal(0, 1), 1] then 7 else 8",
        "if 1 in 0..normal(0, 1) then 7 else 8",
        "sum k in 0..normal(0, 1): 8",
    ];
    for expr in chosen {
        assert_eq!(shown(&format!("show {expr}")), ["8.0"], "{expr}");
    }
}
