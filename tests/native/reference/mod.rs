//! A naive reference that keeps whole histories and follows the two successor-state axioms to the
//! letter, against the engine on random theories.

mod merging;
mod plans;
mod program;
mod questions;
mod theory;

use noisy_corridor::{Kind, run};
use program::{Program, programs};
use proptest::collection::vec;
use proptest::prelude::*;
use questions::questions;
use std::collections::BTreeSet;
use theory::{Oi, Situation, Theory, theories};

fn k_of(theory: &Theory, s: &Situation) -> BTreeSet<Situation> {
    theory.k(s).iter().map(|(other, _)| other.clone()).collect()
}

fn check_answers(
    theory: &Theory,
    source: &str,
    candidates: &BTreeSet<Situation>,
    asked: &Program,
) -> Result<(), TestCaseError> {
    let is_equivalence = matches!(
        theory.oi,
        [Oi::Itself | Oi::HidesV, Oi::Itself | Oi::HidesV] | [Oi::HidesAction, Oi::HidesAction]
    );
    let answers: Vec<_> = candidates.iter().map(|s| questions(theory, s, asked)).collect();
    for (place, (question, first)) in
        answers[0].iter().enumerate().filter(|_| !theory.was_undefined.get())
    {
        let report = run(&format!("{source}show {question}"));
        let is_agreed = answers.iter().all(|answers| answers[place].1 == *first);
        let is_nested = question.starts_with("know(p")
            || (!question.contains("after(") || question.starts_with("possible("))
                && (question.contains("if know") || question.contains("gamble"));
        match (&report.error, first) {
            (Some(error), _) if error.cause.contains("not an equivalence") => {
                prop_assert!(!is_equivalence && is_nested, "{}show {}", source, question)
            }
            (Some(error), None) => prop_assert_eq!(error.kind, Kind::NoBelief),
            (_, first) => {
                let expected = if is_agreed { first.as_deref() } else { Some("undetermined") };
                let found = report.results.first().map(|result| result.value.as_str());
                prop_assert_eq!(found, expected, "{}show {}\n{:?}", source, question, report.error);
            }
        }
    }
    Ok(())
}

fn check_run(
    theory: &Theory,
    steps: &[Program],
    asked: &Program,
    is_settled: bool,
) -> Result<(), TestCaseError> {
    let mut source = theory.text();
    let mut candidates = k_of(theory, &Situation((0, 0), vec![]));
    if is_settled {
        let (x, f) = candidates.first().unwrap().0;
        source += &format!("actual x = {x} and bit = {f}\n");
        candidates.retain(|s| s.0 == (x, f));
    }
    for step in steps {
        let next: BTreeSet<Situation> =
            candidates.iter().flat_map(|s| step.results(theory, s).into_keys()).collect();
        if next.len() > 60 || next.iter().any(|s| s.1.len() > 3) || theory.was_undefined.get() {
            break;
        }
        let tried = format!("{source}do {}\n", step.text());
        let expected = match next.iter().map(|s| k_of(theory, s)).collect::<BTreeSet<_>>().len() {
            0 => Some(Kind::Impossible),
            1 => None,
            _ => Some(Kind::Undecided),
        };
        prop_assert_eq!(run(&tried).error.map(|error| error.kind), expected, "{}", tried);
        if expected.is_none() {
            (source, candidates) = (tried, next);
            if candidates.iter().all(|s| !s.1.is_empty()) {
                check_answers(theory, &source, &candidates, asked)?;
            }
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(super::seeded(400))]

    #[test]
    fn the_engine_agrees_with_the_axioms(theory in theories(), steps in vec(programs(), 1..4), asked in programs(), is_settled: bool) {
        check_run(&theory, &steps, &asked, is_settled)?;
    }
}
