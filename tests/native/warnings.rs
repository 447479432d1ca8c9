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

#[test]
fn a_list_of_two_that_is_no_interval_is_said() {
    warns(&scenario("warnings/interval-through-def"), "a number between them is not in it");
    let sense = "fluent p starts in 0..999  const Zones = [[1, 3], [5, 6], [7, 8, 9]]
        action sense(k) { poss p in Zones[k] }  ";
    warns(&format!("{sense}do sense(0)"), "a number between them is not in it");
    assert_eq!(warnings(&format!("{sense}do sense(1)")), [""; 0]);
    assert_eq!(warnings("def has(l) = 2 in [l[0], l[1]]  show has([1, 3])"), [""; 0]);
}

#[test]
fn a_normal_on_a_fine_grid_needs_its_cell() {
    let sonar = scenario("warnings/normal-cell-on-fine-grid");
    warns(&sonar, "lie 0.01 apart");
    let mended = sonar.replace("h, 2)", "h, 2, 0.01)");
    assert!(warnings(&mended).is_empty() && (super::floats(&mended)[0] - 0.97586).abs() < 1e-5);

    for source in [
        "fluent h starts in {0, 0.5, 1}  prior normal(h, 2)",
        "fluent h starts 0  def noise(e) = normal(e, 1)
         action go(x, y in x-1..x+1 step 0.1) { effect h := h + y  likelihood noise(x - y)  oi go(x, _) }",
    ] {
        warns(source, "cell of width 1");
    }
    for source in [
        "fluent h starts in 0..5 step 0.5  action sonar(z in 0..9) { likelihood normal(z - h, 2) }",
        "fluent h starts in 0..5 step 0.5  action sonar(z) { likelihood normal(z - floor(h), 2) }",
        "fluent h starts in 0..5  prior normal(h - 2.5, 2)",
    ] {
        assert_eq!(warnings(source), [""; 0], "{source}");
    }
}

#[test]
fn a_plan_that_scales_its_readings_says_so() {
    let source = scenario("warnings/plan-scales-its-readings");
    warns(&source, "sum to ≈0.53");
    assert_eq!(warnings(&source.replace("0..3", "-40..40")), [""; 0]);
}

#[test]
fn a_plan_that_ignores_what_follows_says_so() {
    let source = scenario("warnings/two-plans-in-a-row");
    let whole = "plan 1 { survey, skip }; plan 1 { drill, skip }";
    for ignoring in [whole, "(skip; decide); drill"] {
        warns(&source.replace(whole, ignoring), "as if nothing came after it");
    }
    for sound in ["survey; decide", "decide; skip"] {
        assert_eq!(warnings(&source.replace(whole, sound)), [""; 0], "{sound}");
    }
}

#[test]
fn an_until_that_is_sure_but_never_known_is_said() {
    let source = scenario("warnings/until-with-zero-likelihood");
    warns(&source, "still not know it");
    assert_eq!(warnings(&source.replace("until p = 2", "until know(p = 2)")), [""; 0]);
    let with_poss =
        source.replace("likelihood if top = (p = 2) then 1 else 0", "poss top = (p = 2)");
    assert_eq!(warnings(&with_poss), [""; 0]);
}

#[test]
fn a_formula_that_the_page_cannot_typeset_is_said() {
    for statement in [r#"note "*$\foo {1}$*""#, r#"quiz "?" 1 { wrong 2 "$$\frac{1}$$" }"#] {
        warns(statement, "cannot be typeset");
    }
    assert_eq!(warnings(r#"note "$\textbf{p} = \cancel{2} {1/3}$, for $5""#), [""; 0]);
}
