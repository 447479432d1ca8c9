//! Loops that may go round for ever, against closed forms and against iteration.

use super::{assert_close, error, floats, holds, shown};
use noisy_corridor::{Kind, run};
use proptest::collection::vec;
use proptest::prelude::*;

const RETRY: &str = "fluent open starts false  fluent tries starts 0
    action push(works in bool) { effect open := works  effect tries := tries + 1  likelihood if works then 0.8 else 0.2 }
    proc retry = while not open { pi w: push(w) }
    proc again = (pi w: push(w)); if not open { again }\n";

/// The formulas are Feller's, in chapter XIV of his first volume.
#[test]
fn gamblers_ruin_is_exact() {
    let game = |win: &str| {
        format!(
        "const p = {win}  const r = (1 - p) / p  fluent cash starts 30
         action bet(gain in {{-1, 1}}) {{ effect cash := cash + gain  likelihood if gain = 1 then p else 1 - p }}
         proc play = while cash in 1..99 {{ pi gain: bet(gain) }}\n"
    )
    };
    assert_eq!(
        shown(&format!(
            "{}show chance(play, cash = 100)  show duration(play)  show expected(play, cash)",
            game("1/2")
        )),
        ["3/10", "2100", "30"]
    );
    holds(&format!(
        "{}expect chance(play, cash = 100) = (1 - r^30) / (1 - r^100) and after(play, cash in {{0, 100}})",
        game("18/37")
    ));
}

/// Listening stops at a lead of two readings, which is gambler's ruin from 2 of 4.
#[test]
fn beliefs_that_are_equal_once_normalised_are_one() {
    let tiger = |right: &str| {
        format!(
        "fluent left starts in bool  action hear(z in bool) {{ likelihood if z = left then {right} else 1 - {right} }}
         proc listen = while bel(left) in [0.05, 0.95] {{ pi z: hear(z) }}
         show duration(listen)  show chance(listen, left = (bel(left) > 1/2))"
    )
    };
    assert_eq!(shown(&tiger("0.85")), ["400/149", "289/298"]);
    assert_close(&floats(&tiger("sqrt(0.7225)")), &[400.0 / 149.0, 289.0 / 298.0]);
}

#[test]
fn what_a_loop_never_reads_does_not_keep_it_from_being_solved() {
    holds(&format!(
        "{RETRY}expect duration(retry) = 5/4 and duration(again) = 5/4 and after(again, open)
         do push(false)  expect bel(at(0, open)) = 0 and situations = 1 and duration(retry) = 5/4
         expect chance(retry, not prev(open) and not at(0, open)) = 1"
    ));
}

#[test]
fn a_loop_with_endless_states_is_bounded_or_refused() {
    let report = run(&format!("{RETRY}show chance(retry, tries mod 2 = 1)"));
    assert!(
        !report.results[0].exact
            && (report.results[0].value.parse::<f64>().unwrap() - 5.0 / 6.0).abs() < 1e-11
    );
    let refusal = error(&format!("{RETRY}show expected(retry, 5^tries)"));
    assert!(refusal.kind == Kind::Limit && refusal.remedy.contains("as 'tries' grows"));
    holds(&format!("{RETRY}expect not after(retry, tries < 3)"));
}

#[test]
fn what_is_left_out_is_small_beside_the_answer() {
    let source = format!(
        "action rare {{ likelihood 10^-20 }} {RETRY}show 10^20 * chance(rare; retry, tries mod 2 = 1)"
    );
    assert_close(&floats(&source), &[5.0 / 6.0]);
}

/// A walk that drifts towards 0 gets there.
#[test]
fn a_walk_with_no_far_end_is_approximated() {
    let source = "fluent cash starts 2  action bet(gain in {-1, 1}) { effect cash := cash + gain  likelihood 0.5 - gain / 10 }
        show chance(while cash > 0 { pi gain: bet(gain) }, true)";
    assert_close(&floats(source), &[1.0]);
}

#[test]
fn an_infinite_sum_is_an_error() {
    let source = "fluent open starts false  action push(works in bool) { effect open := works }  proc retry = while not open { pi w: push(w) }\n";
    assert!(error(&format!("{source}show chance(retry, open)")).cause.contains("is infinite"));
    holds(&format!(
        "{source}expect chance(retry, not open) = 0 and chance(while not open {{ push(false) }}, true) = 0"
    ));
}

proptest! {
    #![proptest_config(super::seeded(40))]

    /// States 0 and 1 end the loop. Others may be traps, and may lose likelihood.
    #[test]
    fn a_random_chain_agrees_with_iteration(moves in vec(vec(prop_oneof![Just(0u8), 0..4u8], 6), 6)) {
        let mut running = [1.0 / 6.0; 6];
        let mut expected = [0.0; 3];
        for length in 0..2000 {
            expected[0] += running[0];
            expected[1] += 7.0 * running[1];
            expected[2] += f64::from(length) * (running[0] + running[1]);
            running = std::array::from_fn(|to| (2..6).map(|from| running[from] * f64::from(moves[from][to]) / 18.0).sum());
        }
        let source = format!(
            "const Moves = {moves:?}  fluent state starts in 0..5
             action go(to in 0..5) {{ effect state := to  likelihood Moves[state][to] / 18 }}
             proc walk = while state > 1 {{ pi to: go(to) }}
             show chance(walk, state = 0)  show expected(walk, 7 * state)  show duration(walk)"
        );
        assert_close(&floats(&source), &expected);
    }
}

#[test]
fn a_pi_variable_may_count_a_loop_before_a_parameter_gives_its_values() {
    super::holds(&super::scenario("programs/pi-counts-a-repeat"));
    let theory =
        "fluent x starts 0  fluent cap starts 3  action m { poss x < 1e9  effect x := x + 1 }
        action a(y in 0..cap) { likelihood 1/4 }  action b(n, y in n-1..n+2) { likelihood 1/4 }
        action c(y in 0..x) {}  proc through(y) = b(1, y)\n";
    for body in [
        "repeat y { m }; a(y)",
        "while x < y { m }; a(y)",
        "for k in 1..y { m }; a(y)",
        "test y >= 0; repeat y { m }; through(y)",
    ] {
        super::holds(&format!("{theory}expect expected(pi y: ({body}), x) = 3/2"));
    }
    let endless =
        super::error(&format!("{theory}show expected(pi y: (repeat y {{ m }}; c(y)), x)"));
    assert!(
        endless.cause.contains("different after each round")
            || endless.kind == noisy_corridor::Kind::Limit
    );
}
