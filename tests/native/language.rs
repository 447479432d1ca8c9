//! One test for each rule of the language that the scenarios leave untried.

use super::{error, holds, meets_expectations, scenario, shown};
use noisy_corridor::{Kind, Options, run, run_with};

const ROBOT: &str = "fluent position starts in 0..2
    action advance(x, y in x-1..x+1) { effect position := position + y  likelihood if x = y then 1/2 else 1/4  oi advance(x, _) }
    action sense(x in position-1..position+1) { likelihood if x = position then 1/2 else 1/4 }
    action hop(x) { effect position := position + x }
    proc move(x) = pi y: advance(x, y)
    proc round(z) = hop(10); sense(z)
    proc countdown(n) = if n > 0 { hop(1); countdown(n - 1) }\n";

#[test]
fn operators_bind_as_documented() {
    holds(
        "expect false implies false implies false   expect not 1 = 2 and true   expect true or false and false
         expect 2 + 3 * 4 = 14   expect -7 mod 3 = 2   expect 10 - 3 - 2 = 5   expect 12 / 2 / 3 = 2
         expect 3 in 1..1 + 2   expect 0.5 in [0, 1] and not 0.5 in 0..1   expect 1.5 in 0..2 step 0.5
         expect (1 + if true then 1 else 2 + 5) = 2",
    );
    holds(
        "expect (sum v in {1, 1, 2}: v + 1) = 5  expect forall v in 3..1: false  expect (sum v in 3..1 step -1: v) = 6",
    );
}

#[test]
fn only_what_is_needed_is_evaluated() {
    holds(
        "expect true or 1/0 = 1  expect not (false and 1/0 = 1)  expect false implies 1/0 = 1  expect match 1 { 1: true, _: 1/0 = 1 }",
    );
}

#[test]
fn few_words_are_reserved() {
    holds(
        "const step = 2  const max = 3  const sum = 4  const note = 5
         fluent title starts 1  fluent open starts true  fluent seed starts 0  fluent mean starts 7
         def duration(error) = error + 1
         action test { effect seed := max(max, sum) }  action read(view) {}  action open { effect open := false }
         do test; read(note); open
         expect seed = 4 and duration(title) = step and not open and mean(mean) = 7",
    );
}

#[test]
fn a_value_named_like_a_keyword_leaves_the_keyword_usable() {
    holds(
        "const sum = 1  const test = 2  fluent while starts 3  do test while = 3  expect (sum x in sum..test: x) = while",
    );
}

#[test]
fn a_files_own_names_win() {
    holds(
        "type Place = {floor, log}  const product = 2  const max = 3  fluent ceil, evidence starts 1
         def exp(x) = x + 1  def expected(x) = x  def distribution(x) = x  def likeliest(x) = x
         action for(sqrt) { effect ceil := sqrt }
         do for(5)
         expect floor != log and floor(1.5) = evidence and exp(product) = max and expected(likeliest(ceil)) = 5 and max not in {product}
         expect distribution(true)",
    );
}

#[test]
fn definitions_may_come_in_any_order_and_serve_any_type() {
    holds(
        "def both = same(1, 1) and same(true, true)  def same(a, b) = a = b  def near(x) = x-1..x+1  expect both and 2 in near(3)",
    );
    assert_eq!(error("def a = b  def b = a").kind, Kind::Name);
}

#[test]
fn effects_read_the_old_situation_and_apply_at_once() {
    holds(
        "fluent a starts 1  fluent b starts 2  action swap { effect a := b  effect b := a  effect a := 2 }  do swap  expect a = 2 and b = 1",
    );
}

#[test]
fn two_ways_to_one_situation_are_one_execution() {
    holds(&format!(
        "{ROBOT}expect chance(move(1) | move(1), true) = 1   expect chance(pi k in 0..5: move(1), true) = 1
         expect chance(hop(1) | hop(1); hop(1), true) = 2   expect duration(countdown(3)) = 3"
    ));
}

#[test]
fn a_pi_variable_takes_its_values_where_the_action_is_reached() {
    holds(&format!(
        "{ROBOT}expect chance(pi z: round(z), true) = 1   expect chance(pi z: move(5); sense(z), true) = 1
         expect chance(pi y: test y > 1; advance(1, y), true) = 1/4   expect chance(pi y, x in 1..2: advance(x, y), true) = 2
         expect chance(pi z, y: advance(4, y); sense(z), true) = 1"
    ));
}

#[test]
fn a_pi_variable_follows_every_way_to_its_parameter() {
    let programs = [
        "pi z: (pi y: advance(1, y)); sense(z)",
        "pi z: (pi k in {4}: hop(k)); test after(pi y: advance(1, y), true); sense(z)",
        "pi y: if position > 0 { advance(-5, y) } else { advance(5, y) }",
        "pi y, x: through(x); through(y)",
        "pi y: if position > 0 { advance(6 / position, y) } else { hop(1) }",
        "pi z: if z > 100 { hop(1) }; sense(z)",
        "pi z: repeat 2 { if position > 5 { sense(z) } else { hop(10) } }",
        "pi y: (test position = 0; advance(-5, y)) | (test position > 0; through(y))",
        "pi y: gamble position = 0 { advance(1, y) } else { hop(1) }",
        "pi y in 0..2: gamble position = 0 { advance(1, y) } else { hop(1) }",
        "pi z: hop(20); if z > position { hop(0) }; round(z)",
    ];
    for program in programs {
        holds(&format!(
            "{ROBOT}proc through(y) = advance(3, y)  expect chance({program}, true) = 1"
        ));
    }
    holds(&format!("{ROBOT}expect chance(pi y: advance(-5, y) | advance(5, y), true) = 2"));
}

#[test]
fn a_pi_variable_keeps_the_value_that_it_was_first_given() {
    // Both moves have the one outcome: 1/16 + 1/4 + 1/16.
    holds(&format!(
        "{ROBOT}proc twice(y) = advance(1, y); advance(1, y)
        expect chance(pi y: twice(y), true) = 3/8
        expect after(pi y: twice(y); hop(-2 * y), position = at(0, position))"
    ));
}

#[test]
fn a_pi_variable_that_finds_no_set_is_never_guessed() {
    for program in [
        "pi y: if position > 9 { advance(1, y) }; hop(y)",
        "pi y: test y = 0; if position > 9 { advance(1, y) }",
        "pi y: hop(y + 1); advance(1, y)",
    ] {
        assert!(
            error(&format!("{ROBOT}show after({program}, true)"))
                .remedy
                .contains("a set of its own"),
            "{program}"
        );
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
fn a_for_goes_through_its_list_as_it_was_at_the_start() {
    let theory = "fluent p starts 0  action add(d) { effect p := 10 * p + d }  action any(d in 1..2) { effect p := p + d  likelihood 1/2 }\n";
    holds(&format!(
        "{theory}expect after(for d in [3, 1, 3] {{ add(d) }}, p = 313) and after(for d in {{2, 1}} {{ add(d) }}, p = 21)
         expect after(for d in [p + 1, p + 2] {{ add(d) }}, p = 12) and after(for d in [] {{ add(d) }}, p = 0)
         expect chance(pi y: for d in 1..y {{ test true }}; any(y), true) = 1
         do for row in [[1, 2], [3]] {{ for d in row {{ add(d) }} }}  expect p = 123"
    ));
}

#[test]
fn an_endless_loop_is_a_program_with_no_execution() {
    holds(&format!(
        "{ROBOT}expect after(while true {{ hop(1) }}, false)  do hop(1) | while true {{ hop(2) }}  expect know(position > 0)"
    ));
}

#[test]
fn a_test_of_belief_leaves_natures_odds_alone() {
    let source = |seed| {
        format!(
        "fluent p starts 0  action go(x in 0..1) {{ effect p := x  likelihood 1/2  oi go(_) }}  action see {{ likelihood if p = 0 then 1/9 else 1 }}
         seed {seed}  do (pi x: go(x)); see; test possible(true)  show p"
    )
    };
    // One in ten, within four standard deviations.
    assert!((16..=64).contains(&(0..400).filter(|seed| shown(&source(*seed)) == ["0"]).count()));
}

#[test]
fn nothing_is_silently_ignored() {
    assert_eq!(error("action a(x in 0..1, y in 0..1) { oi a(?z, ?z) }").kind, Kind::Name);
    assert!(
        error(&format!("{ROBOT}seed 1 do pi x: sense(x) observing \"sense(1)\""))
            .cause
            .starts_with("After a seed")
    );
}

#[test]
fn a_gamble_takes_its_branch_with_probability_bel() {
    holds(&format!(
        "{ROBOT}expect chance(gamble position = 0 {{ hop(100) }}, position >= 100) = 1/3  expect chance(gamble position = 0 {{ hop(1) }} else {{ hop(1) }}, true) = 1"
    ));
}

#[test]
fn an_open_observation_can_be_chosen() {
    assert_eq!(
        shown(&format!("{ROBOT}do pi x: sense(x) observing \"sense(3)\"  show position")),
        ["2"]
    );
    assert_eq!(
        error(&format!("{ROBOT}do hop(1) | hop(2)")).cause,
        "The agent could observe “hop(1)”, “hop(2)”"
    );
    assert_eq!(
        shown(&format!("{ROBOT}do move(1)  show position  show position >= 0")),
        ["undetermined", "true"]
    );
}

#[test]
fn there_is_no_situation_before_the_first_or_after_the_last() {
    for question in [
        "prev(position)",
        "at(1, position)",
        "at(0.5, position)",
        "after(hop(1), at(0, at(1, true)))",
    ] {
        assert!(
            error(&format!("{ROBOT}show {question}")).cause.starts_with("There is no situation"),
            "{question}"
        );
    }
}

#[test]
fn nature_draws_by_weight_and_by_likelihood() {
    let mut counts = [0; 4];
    for seed in 0..800 {
        let source = format!(
            "{ROBOT}prior position\nseed {seed} do move(0) show at(0, position) = 2 show position = at(0, position) show at(0, position) = 0"
        );
        shown(&source)
            .iter()
            .zip(&mut counts)
            .for_each(|(value, count)| *count += i32::from(value == "true"));
    }
    // 2/3, 1/2 and none of 800, each within four standard deviations.
    assert!(
        (counts[0] - 533).abs() < 54 && (counts[1] - 400).abs() < 57 && counts[2] == 0,
        "{counts:?}"
    );
}

#[test]
fn a_seeded_loop_runs_until_belief_is_reached() {
    holds(&format!(
        "{ROBOT}seed 3 do while forall t in 0..2: bel(position = t) < 0.99 {{ pi x: sense(x) }} expect exists t in 0..2: bel(position = t) >= 0.99"
    ));
}

#[test]
fn whatever_comes_from_normal_is_marked_approximate() {
    let report = run(
        "fluent p starts in 0..1  prior normal(p, 1)  show bel(true)  show bel(false)  show 0 * normal(0, 1)  show max(bel(p = 0), 2)  show if bel(p = 0) > 0.5 then 1 else 0  show situations",
    );
    assert_eq!(
        report.results.iter().map(|result| result.exact).collect::<Vec<_>>(),
        [false, false, false, false, false, true]
    );
}

#[test]
fn gaussian_questions_have_closed_forms() {
    // The 68% rule, and two correlated readings worked by hand: the precision is 1 + 2/3.
    holds(
        "gaussian x mean 0 variance 1
         action sense(a, b) { observe a = x, b = x covariance [[2, 1], [1, 2]] }
         expect abs(bel(x in [-1, 1]) - 0.682689492137) < 1e-11 and bel(x = 0) = 0 and possible(x = 0) and know(x - x = 0)
         expect variance(3 * x + 1) = 9
         do sense(1, 4)
         expect variance(x) = 3/5 and mean(x) = 1",
    );
}

#[test]
fn a_seed_draws_each_students_numbers() {
    let value = |seed| {
        run_with(
            "const r = random 10..99  const s = random {r + 1}  show s",
            Options { seed, ..Options::default() },
        )
        .results[0]
            .value
            .clone()
    };
    assert_eq!(value(None), "11");
    assert_eq!(value(Some(5)), value(Some(5)));
    assert!(
        (0..20).map(|seed| value(Some(seed))).collect::<std::collections::BTreeSet<_>>().len() > 12
    );
}

#[test]
fn the_usual_modelling_mistakes_get_warnings() {
    let warning = |source: &str| {
        run(source).warnings.first().map(|warning| warning.cause.clone()).unwrap_or_default()
    };
    let at_a_wall = "fluent p starts in 0..3  action go(y in 0..1) { poss p + y <= 3  effect p := p + y  likelihood 1/2  oi go(_) }  do pi y: go(y)";
    assert!(warning(at_a_wall).contains("sum to 1/2 where p = 3, but to 1"));
    assert!(
        warning("fluent p starts 0  action go(x, y in x..x+1) { effect p := p + y  likelihood y }")
            .contains("no 'oi' clause")
    );
    assert!(warning("def sure(claim) = bel(claim) > 0.9").contains("already fixed"));
}
