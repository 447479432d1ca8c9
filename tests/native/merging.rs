//! Beliefs that are equal now, but came by different ways.

use super::{holds, meets_expectations, scenario, shown};

const LOOK_AND_RESET: &str = "fluent x starts in 0..1
    action look(z in {x}) {}  action reset { effect x := 0 }  proc both = (pi z: look(z)); reset\n";

#[test]
fn a_question_about_the_way_there_keeps_them_apart() {
    holds(&scenario("past/likeliest-inside-chance"));
    holds(&format!(
        "{LOOK_AND_RESET}expect expected(both, likeliest(x)[0]) = 1/2
         expect chance(both, at(1, know(x = 1))) = 1/2
         expect not after(both, likeliest(x)[0] = 5) and bel(after(both, likeliest(x)[0] = 1)) = 1/2"
    ));
}

/// A reading z of a N(0, 1) fluent, with noise 1, puts its mean at z / 2.
#[test]
fn so_does_a_smoothed_gaussian_estimate() {
    holds(
        "fluent x starts in {0, 4}  gaussian g mean 0 variance 1
         action read(z in {x}) { observe z = g variance 1 }
         action reset { effect x := 0  drift g := 0 variance 1 }
         expect expected(read(x); reset, mean(at(0, g))) = 1",
    );
}

/// Each round ends the loop with chance 1/2, and the last move is always from 0.
#[test]
fn another_show_does_not_stop_a_loop_from_being_solved() {
    let source = "fluent x starts 0  action flip(y in 0..1) { effect x := y  likelihood 1/2 }
        show expected(while not know(x = 1) { pi y: flip(y) }, prev(x) + 5)\n";
    for extra in
        ["", "show at(0, bel(true))", "show know(possible(forall t in 0..0: at(t, x) = 0))"]
    {
        assert_eq!(shown(&format!("{source}{extra}"))[0], "5", "{extra}");
    }
}

#[test]
fn merging_keeps_what_a_future_of_the_past_can_reach() {
    meets_expectations("past/past-inside-future");
    holds(
        "fluent x starts 5  fluent y starts 0  action wait {}  action copy { effect y := at(2, x) }
         do wait; wait; wait
         expect prev(prev(after(wait; copy, y = 5)))",
    );
}

#[test]
fn each_candidate_keeps_its_own_earlier_k() {
    meets_expectations("past/earlier-knowledge");
    let source = scenario("past/earlier-knowledge");
    holds(&format!("{source} do b(true)  expect at(1, know(g)) = (not f)"));
    for seed in 0..6 {
        holds(&format!("{source} seed {seed}  expect prev(know(g)) = (not f)"));
    }
}
