//! Questions about Bel: conditions, distributions and nesting.

use super::{error, holds, scenario, shown};

#[test]
fn a_condition_narrows_what_is_weighed() {
    let die = "fluent die starts in 0..6  prior min(die, 1)\n";
    holds(&format!(
        "{die}expect mean(die | die > 3) = 5 and variance(die | die > 4) = 1/4 and mean(6 / (die - 1) | die in 2..3) = 9/2"
    ));
    assert!(error(&format!("{die}show bel(true | die = 0)")).cause.contains("has Bel 0"));
    assert!(error(&format!("{die}show know(die = 1 | die = 2)")).remedy.contains("'or'"));
    assert_eq!(
        shown(&format!("{die}show distribution(if die = 0 then -1 else die mod 2)")),
        ["-1: 0, 0: 1/2, 1: 1/2"]
    );
}

#[test]
fn the_most_likely_value_comes_with_its_bel_and_with_any_that_tie() {
    let sum = "fluent a, b starts in 1..6\n";
    assert_eq!(shown(&format!("{sum}show most_likely(a + b)")), ["7: 1/6"]);
    assert_eq!(shown(&format!("{sum}show most_likely(a mod 4)")), ["1: 1/3, 2: 1/3"]);
    assert!(error("fluent a starts 1  prior 0  show most_likely(a)").cause.contains("weight 0"));
}

#[test]
fn the_values_of_a_belief_are_a_nested_question() {
    let source = scenario("beliefs/values-of-a-belief");
    for source in [source.replace("values", "distribution"), source] {
        assert!(error(&source).cause.contains("not an equivalence"));
    }
    assert_eq!(shown("fluent f starts in bool  show values(bel(f))"), ["0.5"]);
}
