//! The remedy that an error offers for a likely slip.

use super::{error, scenario};

#[test]
fn a_near_miss_is_told_the_form_that_works() {
    for (source, remedy) in [
        ("fluent a, b, c starts in bool  show bel(a | b, c)", "b and c"),
        ("type Sky = {sun, rain}  show [1, 2][sun]", "match"),
        (
            "gaussian x mean 0 variance 1  action wait {}  show chance(wait, x > 0)",
            "expected(δ, bel(",
        ),
    ] {
        assert!(error(source).remedy.contains(remedy), "{source}: {:?}", error(source));
    }
}

#[test]
fn a_forgotten_oi_is_offered_first() {
    assert!(
        error(&scenario("errors/forgotten-oi"))
            .remedy
            .starts_with("If it should not see that, add 'oi night(_)'")
    );
    let later = "fluent p starts 0  action wait {}  action go(x, y in 0..1) { effect p := x + y }  do wait; pi y: go(3, y)";
    assert!(error(later).remedy.contains("'oi go(x, _)'"));
}

#[test]
fn a_pair_is_not_taken_for_a_decimal() {
    for source in ["show 1 in {(2,2), (3,1)}", "fluent x starts 0  show (x, 1)"] {
        assert!(error(source).cause.contains("no pairs"), "{source}");
    }
    assert_eq!(error("show (1 - 0,5)").remedy, "For a decimal, use a point: 0.5");
}
