//! Types, fluents and the initial situations that they give.

use super::{error, holds, shown};

#[test]
fn declarations_may_be_shorter() {
    holds(
        "type Floor = 1..6  fluent a, b starts in 0..1  fluent lit(n in Floor) starts n = 3  fluent up(n in 1..2, bool) starts in 1..n
         expect situations = 16 and know(forall n in Floor: lit(n) = (n = 3)) and bel(a = b) = 1/2",
    );
    assert!(error("type Floor = 3").cause.contains("A type is a set"));
}

#[test]
fn a_known_start_is_found_in_any_order() {
    let theory = "fluent lit(1..200) starts in bool  def off(n) = not lit(n)\n";
    for sentences in [
        "initially forall n in 200..1 step -1: off(n)",
        "initially not exists n in 1..200: lit(n)",
        "initially forall n in 1..199: lit(n) = lit(200)  initially off(200)",
        "initially (sum n in 1..200: if lit(n) then 1 else 0) < 2  initially forall n in 1..200: lit(n) = (n = 7)",
    ] {
        assert_eq!(shown(&format!("{theory}{sentences}  show situations")), ["1"], "{sentences}");
    }
    holds(
        "fluent a, b starts in 0..2  initially a = b and a != 0 and 2 / b >= 1  expect situations = 2",
    );
}
