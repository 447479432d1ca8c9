//! The cases in `scenarios/wrong` and `scenarios/runaway`, and others of their kinds.

use super::{error, holds, scenario, shown};
use noisy_corridor::{Kind, Options, run, run_with};

#[track_caller]
fn meets_expectations(name: &str) {
    for general_only in [false, true] {
        let report = run_with(&scenario(name), Options { general_only, ..Options::default() });
        assert!(report.status() == 0 && !report.results.is_empty(), "{name}: {report:?}");
    }
}

#[test]
fn a_pi_is_bound_where_each_execution_needs_it() {
    for name in ["programs/gamble-under-pi", "programs/pi-behind-a-test", "programs/pi-in-a-loop"] {
        meets_expectations(name);
    }
    assert_eq!(shown(&scenario("programs/pi-behind-a-test")).last().unwrap(), "undetermined");
    assert!(error(&scenario("programs/pi-with-no-values")).remedy.contains("a set of its own"));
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

#[test]
fn merging_keeps_what_a_future_of_the_past_can_reach() {
    meets_expectations("past/past-inside-future");
    holds(
        "fluent x starts 5  fluent y starts 0  action wait {}  action copy { effect y := at(2, x) }
         do wait; wait; wait
         expect prev(prev(after(wait; copy, y = 5)))",
    );
}

/// The masses within and beyond one deviation are from a table of the Normal.
#[test]
fn a_thin_interval_keeps_its_digits() {
    meets_expectations("gaussian/thin-interval");
    holds(
        "gaussian x mean 0 variance 1e-400
         expect abs(bel(x in [-1e-200, 1e-200]) - 0.682689492137) < 1e-9
         expect abs(bel(x in [1e-200, 1e30]) - 0.158655253931) < 1e-9",
    );
}

#[test]
fn all_drifts_read_the_old_situation() {
    meets_expectations("gaussian/two-drifts");
    const PAIR: &str = "gaussian x, v mean [1, 2] covariance [[3, 0], [0, 4]]";
    holds(&format!(
        "{PAIR} action swap {{ drift x := v  drift v := x variance 1 }}  do swap
         expect mean(x) = 2 and mean(v) = 1 and variance(x) = 4 and variance(v) = 4 and covariance(x, v) = 0"
    ));
    assert_eq!(
        error(&format!("{PAIR} action a {{ drift x := v  drift x := x }}")).kind,
        Kind::Type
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

#[test]
fn the_values_of_a_belief_are_a_nested_question() {
    let source = scenario("beliefs/values-of-a-belief");
    for source in [source.replace("values", "distribution"), source] {
        assert!(error(&source).cause.contains("not an equivalence"));
    }
    assert_eq!(shown("fluent f starts in bool  show values(bel(f))"), ["0.5"]);
}

#[test]
fn small_files_cannot_run_away() {
    for name in ["runaway/endless-gamble", "runaway/shared-binder-set"] {
        assert_eq!(error(&scenario(name)).kind, Kind::Limit, "{name}");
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
