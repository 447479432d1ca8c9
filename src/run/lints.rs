//! Warnings about modelling slips that show in the text alone.

use super::timeline::{Statements, expressions};
use crate::syntax::{Diagnostic, Kind};
use crate::theory::{Op, Theory};

pub(super) fn lints(theory: &Theory, script: &[Statements]) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    let mut warn =
        |span, cause: &str, remedy: &str| warnings.push(*Kind::Warning.at(span, cause, remedy));
    for action in &theory.actions {
        let in_effect = |place: usize| {
            action.effects.iter().any(|effect| effect.value.mentions(&|variable| variable == place))
        };
        let is_outcome = |place: &usize| {
            let follows_command = action.parameters[*place]
                .set
                .as_ref()
                .is_some_and(|set| set.mentions(&|variable| variable < *place));
            follows_command
                && in_effect(*place)
                && action
                    .likelihood
                    .as_ref()
                    .is_some_and(|likelihood| likelihood.mentions(&|variable| variable == *place))
        };
        if let Some(place) =
            (0..action.parameters.len()).find(is_outcome).filter(|_| action.oi.is_empty())
        {
            let cause = format!(
                "'{}' has no 'oi' clause, so the agent sees the noisy outcome '{}' exactly",
                action.name, action.parameters[place].name
            );
            warn(
                action.parameters[place].span,
                &cause,
                "To hide it, add an 'oi' clause with '_' in its place.",
            );
        }
    }
    for root in theory.expressions().into_iter().chain(expressions(script)) {
        root.any(&mut |expr| {
            if matches!((&expr.op, &expr.args[..]), (Op::Epistemic(..), [only]) if matches!(only.op, Op::Local(_))) {
                let cause = "This asks about a value that is already fixed, so the answer is always certain";
                warn(expr.span, cause, "An argument is evaluated before it is passed. Write the fluent itself inside the question.");
            }
            false
        });
    }
    warnings.truncate(20);
    warnings
}
