//! Collects errors and warnings for the editor, and the alert above the chart.

use crate::engine::{Answer, WeightedStates};
use crate::run::{ExecutedStep, ScenarioRun, TYPED_TEXT_OFFSET};
use crate::syntax::{Diagnostic, Kind};
use crate::theory::{StatementKind, Value};

const MOST_FROM_STEPS: usize = 20;
const MOST_PROBLEMS: usize = 40;

/// Why a step failed, or why there is no Bel after it.
pub fn alert(step: &ExecutedStep, worlds: &WeightedStates) -> Option<String> {
    if let Some(failure) = &step.failure {
        return Some(format!(
            "This step cannot be taken, so it changes nothing. {}",
            failure.sentences()
        ));
    }
    let no_bel = "There is no Bel. What was observed was possible, so K stands. But every situation left \
                  in K has weight 0, and weights that sum to 0 cannot be divided by their sum. Go back a \
                  step to get belief again.";
    (!worlds.has_bel()).then(|| no_bel.into())
}

/// The errors, failed expectations and warnings that lie in the scenario's text.
pub fn problems(run: &ScenarioRun) -> Vec<Diagnostic> {
    let is_in_text = |problem: &Diagnostic| problem.span.range().start < TYPED_TEXT_OFFSET;
    let from_steps = run.timeline.steps.iter().flat_map(step_problems).filter(is_in_text);
    let warnings = run.warnings.iter().filter(|warning| is_in_text(warning)).cloned();
    from_steps.take(MOST_FROM_STEPS).chain(warnings).take(MOST_PROBLEMS).collect()
}

fn step_problems(step: &ExecutedStep) -> impl Iterator<Item = Diagnostic> {
    let answers = step.answers.iter().filter_map(|(place, answer)| {
        match (&step.statements[*place].kind, answer) {
            (_, Err(error)) => Some(error.clone()),
            (_, Ok(Answer::Value(Value::Bool(true)))) => None,
            (StatementKind::Expect(claim), _) => Some(Kind::Warning.at(
                claim.span,
                "This expectation does not hold",
                "Correct it, or the theory. Put its parts in Ask to see their values.",
            )),
            _ => None,
        }
    });
    step.failure.clone().into_iter().chain(answers).map(|problem| *problem)
}
