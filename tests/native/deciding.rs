//! Rewards, utilities and the best plan. `reference/plans.rs` holds it to brute force.

use super::{error, floats, holds, scenario, shown};
use noisy_corridor::{Kind, run};

fn tiger(script: &str) -> String {
    scenario("classics/tiger").split("expect").next().unwrap().to_owned() + script
}

/// By value iteration over how many more growls have come from the left than from the right.
fn tiger_worth(horizon: usize, discount: f64) -> f64 {
    let left = |lead: usize| 1.0 / (1.0 + (0.15f64 / 0.85).powi(lead as i32 - horizon as i32 - 1));
    let mut worths = vec![0.0; 2 * horizon + 3];
    for _ in 0..horizon {
        let later = worths.clone();
        for lead in 1..=2 * horizon + 1 {
            let growl = 0.15 + 0.7 * left(lead);
            let listen = growl * later[lead + 1] + (1.0 - growl) * later[lead - 1];
            let door = 10.0 - 110.0 * left(lead).min(1.0 - left(lead));
            worths[lead] = (discount * listen - 1.0).max(door + discount * later[horizon + 1]);
        }
    }
    worths[horizon + 1]
}

#[test]
fn long_and_discounted_plans_agree_with_value_iteration() {
    let source = tiger(
        "show decimal(worth(best(50)))
         show decimal(worth(plan 30 discount 0.95 { listen, enter(left), enter(right) }))",
    );
    let found = floats(&source);
    for (found, expected) in found.iter().zip([tiger_worth(50, 1.0), tiger_worth(30, 0.95)]) {
        assert!((found - expected).abs() < 1e-7, "{found} against {expected}");
    }
}

#[test]
fn a_plan_is_a_program_that_acts_on_what_it_hears() {
    // It opens a door just if its two growls agree.
    holds(&tiger(
        "expect worth(best(3), enter(left)) = -47 and worth(best(3), listen) = 2.72
         expect worth(best(3); listen) = 1.72 and duration(best(3)) = 3
         expect chance(best(3), bel(tiger = left) = 1/2) = 0.85^2 + 0.15^2
         do hear(left); hear(left)  do best(1)  expect bel(tiger = left) = 1/2
         seed 3  do best(3)  expect situations >= 4",
    ));
}

const FIELD: &str = "fluent p starts in 0..1  prior 1 - p
    action jump { poss p = 0  effect p := 9  reward 5 }  action rest { reward 1 }
    action look(z in {p}) { reward -1 }  utility p / 9\n";

#[test]
fn a_choice_must_be_known_to_be_possible_and_not_just_believed() {
    let plan = |horizon| format!("show worth(plan {horizon} {{ jump, rest, pi z: look(z) }})\n");
    assert_eq!(shown(&format!("{FIELD}{}{}{}", plan(0), plan(1), plan(2))), ["0", "1", "5"]);
    assert!(error(&format!("{FIELD}show worth(jump)")).cause.contains("does not know"));
}

#[test]
fn a_plan_ends_when_it_knows_its_goal_or_has_no_choice() {
    holds(&format!(
        "{FIELD}expect duration(plan 5 {{ jump }}) = 0  do look(0)
         expect worth(plan 5 until p = 9 {{ jump, rest }}) = 10 and worth(plan 5 {{ jump }}) = 6
         expect worth(plan 5 until p = 0 {{ jump, rest }}) = 0"
    ));
}

#[test]
fn of_equal_choices_the_first_is_taken() {
    holds(
        "fluent p starts 0  action go(x) { effect p := x  reward 1 }
         do plan 1 { go(2), go(1) }  expect p = 2",
    );
    holds(
        "fluent p starts 0  action go(x, r) { effect p := x  reward r }
         do plan 1 { go(1, 2), go(2, sqrt(2) * sqrt(2)) }  expect p = 1",
    );
}

#[test]
fn a_choice_cannot_look_at_what_is_hidden() {
    let found = error(
        "fluent tiger starts in bool  action open(door in bool) { reward if door = tiger then -100 else 10 }
         show worth(plan 1 { if tiger { open(false) } else { open(true) } })",
    );
    assert!(found.cause.contains("cannot be vouched for"), "{}", found.cause);
    // Nor if what it looked at is drawn afresh by the time that it ends.
    for choice in ["if tiger = left { enter(right) } else { enter(left) }", "listen; enter(tiger)"]
    {
        let found = error(&tiger(&format!("show worth(plan 2 {{ listen, ({choice}) }})")));
        assert!(found.cause.contains("cannot be vouched for"), "{choice}: {}", found.cause);
    }
}

#[test]
fn uneven_choices_warn_and_endless_ones_are_stopped() {
    let uneven =
        "fluent p starts in 0..1  action go { likelihood 1 + p  reward p }  show worth(go)";
    assert!(run(uneven).warnings.iter().any(|own| own.cause.contains("sum to 1 in one")));
    let endless = "fluent p starts 0  action go(x) { effect p := 9 * p + x  reward p }";
    let found = error(&format!("{endless} show worth(plan 40 {{ go(1), go(2), go(3) }})"));
    assert_eq!(found.kind, Kind::Limit);
    let retry = "fluent ok starts false  action try(s in bool) { likelihood 1/2  effect ok := s }";
    let found = error(&format!("{retry} show worth(while not ok {{ pi s: try(s) }})"));
    assert!(found.remedy.contains("a loop needs a bound"), "{}", found.remedy);
}

#[test]
fn each_mistake_is_named_at_its_place() {
    for (line, place, cause) in [
        ("show worth(plan 2 discount 2 { rest })", "2 { rest", "This discount is 2"),
        ("show worth(plan -1 { rest })", "-1", "Nothing can be repeated"),
        ("show worth(plan p { rest })", "p {", "A horizon cannot"),
        ("show worth(plan 2 { })", "}", "Expected"),
        ("show worth(plan 2 { fly })", "fly", "There is no action 'fly'"),
        ("show worth(rest, jump)", "rest", "Only a plan"),
        ("utility p > 0", "p > 0", "This is a true-or-false value"),
        ("utility prev(p)", "prev(p)", "A utility cannot"),
        ("action x { reward bel(p = 0) }", "bel(p = 0)", "A reward cannot"),
    ] {
        let source = format!("{FIELD}{line}");
        let found = error(&source);
        assert!(found.cause.starts_with(cause), "{line}: {}", found.cause);
        assert!(source[found.span.start as usize..].starts_with(place), "{line}");
    }
}

#[test]
fn the_words_of_plans_and_maps_can_still_be_names() {
    holds(
        "const discount = 2  const until = 3  fluent reward, utility, map starts 1
         def worth(x) = x + reward  def particles(a, b, c) = a + b + c
         action plan(x) { effect reward := x  effect utility := map + reward }
         do plan(discount)  expect worth(until) = 5 and utility = 2 and particles(1, 2, map) = 4",
    );
}

#[test]
fn what_an_author_is_unlikely_to_mean_draws_a_warning() {
    for (question, words) in [
        ("plan 1 { listen, (pi door in Side: enter(door)) }", "sum to 2"),
        ("listen; plan 2 discount 1/2 { listen }", "count in full"),
        ("plan 1 { plan 2 discount 1/2 { listen } }", "count in full"),
    ] {
        let warnings = run(&tiger(&format!("show worth({question})"))).warnings;
        assert!(matches!(&warnings[..], [only] if only.cause.contains(words)), "{warnings:?}");
    }
}
