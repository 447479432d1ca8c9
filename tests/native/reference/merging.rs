//! Merging never changes an answer, with every kind of question nested in every other.

use super::program::{Program, programs};
use super::theory::{Theory, theories};
use noisy_corridor::{Kind, run};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use std::collections::BTreeSet;

/// Each kind of question, as a number that depends on another number, `E`. `δ` is a program.
const KINDS: [&str; 15] = [
    "if know(E < 2) then 1 else 2",
    "if possible(E = 1) then 1 else 0",
    "2 * bel(E < 1)",
    "mean(E)",
    "mean(E | x != 1)",
    "variance(E)",
    "prev(E)",
    "at(0, E)",
    "at(1, E)",
    "if after(δ; reset, E < 2) then 1 else 0",
    "chance(δ; reset, E >= 1)",
    "expected(δ; reset, E)",
    "duration(δ; reset; if E >= 1 { reset })",
    "worth(plan 2 { (look; reset), (test know(E >= 1); win), reset })",
    "likeliest(E)[1]",
];

/// What the innermost question asks about: the kinds that can hold no other. The last needs the
/// Gaussian fluent.
const LEAVES: [&str; 7] = [
    "x",
    "likeliest(x)[0]",
    "2 * particles(x = 1, 7, 3)",
    "situations / 2",
    "10 * evidence",
    "mean(at(0, x))",
    "mean(at(0, g)) + 1",
];

/// `reset` makes beliefs with different pasts equal.
const DISCRETE: &str = "action reset { effect x := 0  effect f := false }
    action see(z in {x}) {}  proc look = pi z: see(z)  action win { reward 1 }\n";
const GAUSSIAN: &str = "gaussian g mean 0 variance 1
    action reset { effect x := 0  effect f := false  drift g := 0 variance 1 }
    action see(z in {x}) { observe z = g variance 1 }  proc look = see(x)  action win { reward 1 }\n";

/// Each of these makes the run remember more.
const EXTRA_SHOWS: [&str; 5] = [
    "show at(0, possible(true))",
    "show know(exists t in 0..1: at(t, x) = 2 and at(t, f) and possible(true))",
    "show situations",
    "show if bel(true) = 1 then evidence else 0",
    "show prev(x) + at(0, n)",
];

/// Worth 0, but no two beliefs can merge inside a question that has it.
const READS_EVERYTHING: &str = "0 * at(0, situations)";

/// The first answer, or the kind of error that came instead.
fn answer(source: &str) -> Result<String, Kind> {
    let report = run(source);
    match report.results.into_iter().next() {
        Some(first) => Ok(first.value),
        None => Err(report.error.expect("it has a show").kind),
    }
}

/// A theory that has taken one step, if that step has only one way to go.
fn after_a_step(theory: &Theory, step: &Program, has_gaussian: bool) -> Option<String> {
    let more = if has_gaussian { GAUSSIAN } else { DISCRETE };
    let source = format!("{}{more}do {}\n", theory.text(), step.text());
    let report = run(&format!("{source}expect prev(true) and bel(true) = 1"));
    (report.status() == 0).then_some(source)
}

fn all_pairs() -> impl Iterator<Item = (&'static str, &'static str)> {
    KINDS.into_iter().flat_map(|outer| KINDS.map(|inner| (outer, inner)))
}

fn nested(outer: &str, inner: &str, leaf: &str, program: &str) -> String {
    let inner = inner.replace('E', &format!("({leaf})"));
    outer.replace('E', &format!("({inner})")).replace('δ', program)
}

#[test]
fn remembering_more_never_changes_an_answer() {
    const THEORIES: usize = 8;

    let mut runner = TestRunner::new(crate::seeded(1));
    let cases = (theories(), programs(), programs(), any::<u16>());
    let mut answered = BTreeSet::new();
    let mut theories_tried = 0;
    while theories_tried < THEORIES {
        let (theory, step, asked, shift) = cases.new_tree(&mut runner).unwrap().current();
        let has_gaussian = theories_tried % 4 == 3;
        let Some(source) = after_a_step(&theory, &step, has_gaussian) else { continue };
        let leaves = &LEAVES[..LEAVES.len() - usize::from(!has_gaussian)];
        let program = if theories_tried % 2 == 0 { asked.text() } else { "look".into() };
        theories_tried += 1;

        for (number, (outer, inner)) in (usize::from(shift)..).zip(all_pairs()) {
            let leaf = leaves[(number + number / KINDS.len()) % leaves.len()];
            let plain = format!("{source}show {}\n", nested(outer, inner, leaf, &program));
            let expected = answer(&plain);

            let with_extra = format!("{plain}{}", EXTRA_SHOWS[number % EXTRA_SHOWS.len()]);
            assert_eq!(answer(&with_extra), expected, "{with_extra}");

            // This one may be refused where Oi is no equivalence, since it nests a question.
            let leaf = format!("{leaf} + {READS_EVERYTHING}");
            let unmerged = format!("{source}show {}", nested(outer, inner, &leaf, &program));
            if let Ok(found) = answer(&unmerged) {
                assert_eq!(Ok(found), expected, "{unmerged}");
                answered.insert((outer, inner));
            }
        }
    }

    // Only these pairs have no answer: in S0, they ask for a moment that is not there.
    let reads_s0 = ["at(0, E)", "likeliest(E)[1]"];
    let needs_an_action = ["prev(E)", "at(1, E)", "likeliest(E)[1]"];
    for (outer, inner) in all_pairs() {
        let has_no_answer = reads_s0.contains(&outer) && needs_an_action.contains(&inner);
        assert_eq!(answered.contains(&(outer, inner)), !has_no_answer, "{inner} inside {outer}");
    }
}
