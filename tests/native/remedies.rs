//! The remedy that an error offers for a likely slip.

use super::error;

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
