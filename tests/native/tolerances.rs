//! Approximate numbers that are tiny, huge, or should cancel.

use super::{assert_close, floats, holds, scenario, shown};

#[test]
fn a_plan_tells_tiny_worths_apart() {
    holds(&scenario("plans/tiny-worths"));
    for scale in ["1e-200", "1", "1e200"] {
        holds(&format!(
            "fluent k starts 0  action go(n) {{ effect k := n  reward sqrt(n) * {scale} }}
             do plan 1 {{ go(2), go(3), go(1) }}  expect k = 3"
        ));
    }
}

/// Both choices are worth 0, but the second only to within the rounding of its terms.
#[test]
fn worths_that_cancel_still_tie() {
    for sign in ["1", "-1"] {
        holds(&format!(
            "fluent k starts 0  fluent p starts in -5..5  prior normal(p, 1.3)
             action stay {{ effect k := 1 }}  action bet {{ effect k := 2  reward {sign} * p }}
             do plan 1 {{ stay, bet }}  expect k = 1"
        ));
    }
}

#[test]
fn terms_that_cancel_give_0_and_a_tiny_number_stays() {
    let theory =
        "fluent p starts in -5..5  fluent c starts 7/3  prior normal(p, 1.3)  action wait {}";
    for zero in [
        "mean(p)",
        "expected(wait, p)",
        "variance(c)",
        "bel(p > 0) - bel(p < 0)",
        "sum k in -9..9: k * normal(k, 1.7)",
        "sqrt(2)^2 - 2",
    ] {
        assert_eq!(shown(&format!("{theory}  show {zero}")), ["0.0"], "{zero}");
    }
    assert_close(&floats(&format!("{theory}  show 1e300 * mean(1e-300 * (p + 1))")), &[1.0]);
}

#[test]
fn argmax_takes_the_first_of_two_that_differ_by_rounding() {
    for list in ["[2, sqrt(2)^2]", "[sqrt(2)^2, 2]", "[3, sqrt(3)^2]", "[sqrt(3)^2, 3]"] {
        assert_eq!(
            floats(&format!("const L = {list}  show argmax k in 0..1: L[k]")),
            [0.0],
            "{list}"
        );
    }
}

/// The values are from the textbook's filter in Python's `fractions`. They are the same to 10 digits
/// for each of these priors.
#[test]
fn a_wide_prior_loses_no_digits() {
    holds(&scenario("gaussian/smoothing-a-wide-prior"));
    for wide in ["1e12", "1e13", "1e20", "1e40"] {
        let source = format!(
            "const W = exp(0) * {wide}  gaussian x, v mean [0, 0] covariance [[W, 0], [0, W]]
             action t {{ drift x := x + v, v := v covariance [[0, 0], [0, 1/1000]] }}
             action s(z) {{ observe z = x variance 0.01 }}
             do for i in 1..5 {{ t; s(i + (i*i mod 7)/10) }}
             show mean(v)  show variance(v)  show mean(at(2, v))  show variance(at(2, v))"
        );
        assert_close(
            &floats(&source),
            &[1.044073438394, 0.00284844229469, 1.044161855724, 0.00184844229469],
        );
    }
}

#[test]
fn rounding_does_not_put_floor_and_ceil_off_by_one() {
    holds(
        "expect floor(64^(1/3)) = 4 and ceil(sqrt(2)^2) = 2 and floor(sqrt(10^14 - 1)) = 10^7 - 1",
    );
}
