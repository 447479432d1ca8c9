//! Warnings about modelling slips that show in the text alone.

use super::action::Action;
use super::declarations::Theory;
use super::part::Part;
use super::script::Statement;
use super::tree::ExprKind;
use crate::syntax::{Diagnostic, Kind};

const MOST_WARNINGS: usize = 20;

pub fn lints(theory: &Theory, script: &[Statement]) -> Vec<Diagnostic> {
    let roots = theory.parts().into_iter().chain(script.iter().flat_map(Statement::parts));
    let questions = roots.flat_map(Part::descendants).filter_map(question_about_a_variable);
    let actions = theory.actions.iter().filter_map(visible_outcome);
    actions.chain(questions).take(MOST_WARNINGS).map(|warning| *warning).collect()
}

/// A parameter that looks like noise, in an action that hides nothing.
fn visible_outcome(action: &Action) -> Option<Box<Diagnostic>> {
    let likelihood = Part::Expr(action.likelihood.as_ref().filter(|_| action.oi.is_empty())?);
    let (_, outcome) = action.parameters.iter().enumerate().find(|&(place, parameter)| {
        let follows_command = (parameter.set.as_ref())
            .is_some_and(|set| Part::Set(set).mentions(|variable| variable < place));
        follows_command
            && likelihood.uses(place)
            && action.effects.iter().any(|effect| Part::Expr(&effect.value).uses(place))
    })?;
    let cause = format!(
        "'{}' has no 'oi' clause, so the agent sees the noisy outcome '{}' exactly",
        action.name, outcome.name
    );
    let remedy = "To hide it, add an 'oi' clause with '_' in its place.";
    Some(Kind::Warning.at(outcome.span, &cause, remedy))
}

fn question_about_a_variable(part: Part) -> Option<Box<Diagnostic>> {
    let Part::Expr(expr) = part else { return None };
    let ExprKind::Modal(modal) = &*expr.kind else { return None };
    let [only] = modal.question.children()[..] else { return None };
    matches!(only.as_expr()?, ExprKind::Variable(_)).then(|| {
        Kind::Warning.at(
            expr.span,
            "This asks about a value that is already fixed, so the answer is always certain",
            "An argument is evaluated before it is passed. Write the fluent itself inside the \
             question.",
        )
    })
}
