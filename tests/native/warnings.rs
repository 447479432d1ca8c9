//! What follows from the text, but was surely not meant.

use super::scenario;
use noisy_corridor::run;

fn warnings(source: &str) -> Vec<String> {
    let report = run(source);
    assert_eq!(report.error, None, "{source}");
    report.warnings.into_iter().map(|warning| warning.cause).collect()
}

#[track_caller]
fn warns(source: &str, words: &str) {
    assert!(
        matches!(&warnings(source)[..], [only] if only.contains(words)),
        "{source}: {:?}",
        warnings(source)
    );
}

#[test]
fn the_sample_files_each_say_why() {
    warns(&scenario("warnings/monty-hall"), "sum to 1 where car = 2, but to 2 where car = 1");
    warns(&scenario("warnings/narrow-normal"), "cell of width 1");
    warns(&scenario("warnings/uneven-in-the-middle"), "sum to 1/5 where p = 45");
    assert_eq!(warnings(&scenario("warnings/claim-by-value")).len(), 2);
}

#[test]
fn every_state_and_every_action_is_checked() {
    let go = "action wait {}  action go(y in 0..1) { effect p := p + y  likelihood if p = 4321 then 1/10 else 1/2  oi go(_) }\n";
    for (fluents, script) in [
        ("fluent p starts in 0..99999", "do pi y: go(y)".into()),
        ("fluent p starts in 0..9999  fluent lit starts in bool", "do wait; pi y: go(y)".into()),
        ("fluent p starts in 4300..4301", "do repeat 30 { pi y: go(y) }".into()),
        ("fluent p starts in 4320..4321", "seed 1  do if true { wait; pi y: go(y) }".into()),
        ("fluent p starts in 4320..4321", "do wait\n".repeat(300) + "do pi y: go(y)"),
    ] {
        warns(&format!("{fluents}\n{go}{script}"), "where p = 4321");
    }
    warns(
        "fluent open starts in bool  action see(z) { likelihood if z then 0.6 else if open then 0.4 else 0.6 }  do see(true)",
        "6/5 where open = false",
    );
}

#[test]
fn a_sound_model_draws_none() {
    for source in [
        "fluent car starts in 1..3  action open(d in 2..3) { poss d != car  likelihood if car = 1 then 1/2 else 1 }  do open(3)",
        "fluent red(1..2) starts in bool  action check(k in 1..2, z in bool) { likelihood if z = red(k) then 0.9 else 0.1 }  do check(1, true)",
        "fluent red(1..2) starts in bool  action yes(k in 1..2) { poss red(k) }  action no(k in 1..2) { poss not red(k) }  do yes(1)",
        "fluent p starts in 0..9  action sense(z in 0..9) { likelihood normal(z - p, 1) }  do sense(4)",
        "fluent p starts in 0..9  action sense(z) { likelihood normal(z - p, 0.1) * normal(z - p / 2, 0.1, 1) }  do sense(4)",
        "fluent p starts in 0..3  def sure_of(t) = bel(p = t)  def near(t, d) = bel(abs(p - t) <= d)  show sure_of(p)  show near(mean(p), 1)",
    ] {
        assert_eq!(warnings(source), [""; 0], "{source}");
    }
}

#[test]
fn an_argument_by_value_is_found_however_it_is_used() {
    let theory =
        "fluent p starts in 0..3  fluent lit starts true  action hop { effect p := p + 1 }\n";
    for rest in [
        "def was(e) = prev(e)  do hop  show was(p)",
        "def both(claim) = bel(claim and lit)  show both(p = 1)",
        "def spread(e) = variance(2 * e)  def twice(e) = spread(e + 1)  show twice(p)",
        "proc until(goal) = while not goal { hop }  show after(until(p >= 0), true)",
    ] {
        warns(&format!("{theory}{rest}"), "worked out before it is passed");
    }
}

#[test]
fn a_tie_for_the_likeliest_history_is_said() {
    warns("fluent p starts in 0..1  show likeliest(p)", "Several histories");
}

#[test]
fn a_set_after_two_pi_variables_is_only_the_second_s() {
    let go = "fluent p starts 0  action go(x in 0..3, y in 0..3) { effect p := x + y }\n";
    warns(&format!("{go}show chance(pi x, y in 0..1: go(x, y), true)"), "Only 'y' ranges");
    for clear in ["pi y in 0..1, x", "pi x: pi y in 0..1", "pi x in 0..1, y in 0..1"] {
        assert!(warnings(&format!("{go}show chance({clear}: go(x, y), true)")).is_empty());
    }
}
