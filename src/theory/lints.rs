//! Warnings about modelling mistakes that can be seen without running the scenario.

use super::action::Action;
use super::by_value::ByNameParameters;
use super::child_node::AstNodeRef;
use super::declarations::Theory;
use super::script::{CheckedScriptStatement, StatementKind};
use super::teaching::CheckedProseFragment;
use super::tree::{ExprKind, Program, ProgramKind, SetExprKind};
use crate::syntax::{Diagnostic, Kind, MAX_NESTING, typeset};

const MOST_WARNINGS: usize = 20;
/// The most nodes after a plan that are searched for a reward or another plan.
const MOST_SEARCHED: usize = 2000;

/// Returns the warnings for a scenario, up to a limit.
pub fn lints(theory: &Theory, script: &[CheckedScriptStatement]) -> Vec<Diagnostic> {
    let roots =
        theory.parts().into_iter().chain(script.iter().flat_map(CheckedScriptStatement::parts));
    let by_name = ByNameParameters::of(theory);
    let in_nodes = roots.flat_map(AstNodeRef::descendants).filter_map(|node| {
        question_about_a_variable(node)
            .or_else(|| by_name.warning(node))
            .or_else(|| named_interval(node))
            .or_else(|| pi_with_unshared_set(node))
            .or_else(|| plan_that_ignores_what_follows(theory, node))
    });
    let actions = theory.actions.iter().filter_map(visible_outcome);
    let formulas = script.iter().filter_map(refused_formula);
    actions.chain(in_nodes).chain(formulas).take(MOST_WARNINGS).map(|warning| *warning).collect()
}

/// Warns of TeX in a note or a quiz that the page would show as plain text.
fn refused_formula(statement: &CheckedScriptStatement) -> Option<Box<Diagnostic>> {
    let texts = match &statement.kind {
        StatementKind::Note { body, .. } => vec![&body[..]],
        StatementKind::Quiz(exercise) => exercise.texts(),
        _ => return None,
    };
    let (tex, why) = texts.into_iter().find_map(first_refused_formula)?;

    let start: String = tex.chars().take(60).collect();
    let cause = format!("The formula ${start}$ cannot be typeset, so it is shown as plain text");
    let remedy = format!("{why} Correct the formula, or write \\$ for a dollar sign.");
    Some(Kind::Warning.at(statement.span, &cause, &remedy))
}

/// Finds the first formula in `text` that cannot be typeset. Returns its TeX, with a number in each
/// hole, and the reason.
fn first_refused_formula(text: &[CheckedProseFragment]) -> Option<(String, String)> {
    text.iter().find_map(|phrase| match phrase {
        CheckedProseFragment::Styled(_, inner) | CheckedProseFragment::Pointer(inner, _) => {
            first_refused_formula(inner)
        }
        CheckedProseFragment::Mathematics(layout, pieces) => {
            let pieces = pieces.iter().map(|piece| match piece {
                CheckedProseFragment::Words(words) => words.as_str(),
                _ => "{0}",
            });
            let tex: String = pieces.collect();
            typeset(&tex, *layout).err().map(|why| (tex, why))
        }
        CheckedProseFragment::Words(_)
        | CheckedProseFragment::Hole(_)
        | CheckedProseFragment::Break(_) => None,
    })
}

/// Warns of a named list of two after `in`, where it stands for an interval.
fn named_interval(node: AstNodeRef) -> Option<Box<Diagnostic>> {
    let ExprKind::In { set, .. } = node.as_expr()? else { return None };
    let (_, body) = AstNodeRef::Set(set).callee()?;
    let is_interval = |node: AstNodeRef| match node {
        AstNodeRef::Set(set) => matches!(*set.kind, SetExprKind::Interval { .. }),
        _ => false,
    };
    let is_in_case = || {
        matches!(body, AstNodeRef::Set(set) if matches!(*set.kind, SetExprKind::Cases(_)))
            && body.children().into_iter().any(is_interval)
    };
    (is_interval(body) || is_in_case()).then(|| {
        let cause = "This list has two members, so after 'in' it stands for the whole \
                     interval between them";
        let remedy = "For just the two, use a set {a, b}. For the interval, write [a, b] here.";
        Kind::Warning.at(set.span, cause, remedy)
    })
}

/// Warns of `pi x, y in SET`, which looks like `exists x, y in SET` but leaves x without a set.
fn pi_with_unshared_set(node: AstNodeRef) -> Option<Box<Diagnostic>> {
    let ProgramKind::Pi(outer) = node.as_program()? else { return None };
    let ProgramKind::Pi(inner) = &*outer.body.kind else { return None };
    let first = &outer.parameter;
    let last = &inner.parameter;
    (node.span() == outer.body.span && first.set.is_none() && last.set.is_some()).then(|| {
        let x = &first.name;
        let y = &last.name;
        let cause =
            format!("Only '{y}' ranges over this set. '{x}' takes its values from a parameter");
        let remedy =
            format!("For both, write 'pi {x} in …, {y} in …'. For one, 'pi {y} in …, {x}'.");
        Kind::Warning.at(first.span, &cause, &remedy)
    })
}

/// Whether a program is a plan, or is a call or a sequence that ends in one.
fn ends_in_a_plan<'a>(theory: &'a Theory, program: &'a Program) -> bool {
    let last_part = |program: &&'a Program| match &*program.kind {
        ProgramKind::Call { procedure, .. } => Some(&theory.procedures[*procedure].body),
        ProgramKind::Sequence(parts) => parts.last(),
        _ => None,
    };
    let mut chain = std::iter::successors(Some(program), last_part).take(MAX_NESTING);
    chain.any(|program| matches!(*program.kind, ProgramKind::Plan(_)))
}

/// Warns of `plan 1 { … }; δ`, where δ earns rewards or is another plan. The plan chooses as if δ
/// were not there.
fn plan_that_ignores_what_follows(theory: &Theory, node: AstNodeRef) -> Option<Box<Diagnostic>> {
    let ProgramKind::Sequence(parts) = node.as_program()? else { return None };
    let place = parts.iter().position(|node| ends_in_a_plan(theory, node))?;
    let affects_worth = |kind: &ProgramKind| match kind {
        ProgramKind::Act { action, .. } => !theory.actions[*action].rewards.is_empty(),
        _ => matches!(kind, ProgramKind::Plan(_)),
    };

    let later = theory.reachable(parts[place + 1..].iter().map(AstNodeRef::Program));
    later.take(MOST_SEARCHED).filter_map(AstNodeRef::as_program).any(affects_worth).then(|| {
        let cause = "This plan chooses as if nothing came after it, so it ignores what the rest of \
                     the program can gain";
        let remedy = "Put the rest inside each choice, as in 'plan 1 { (a; rest), (b; rest) }'. To \
                      plan afresh on purpose, give each plan a 'do' of its own.";
        Kind::Warning.at(parts[place].span, cause, remedy)
    })
}

/// Warns of a parameter that looks like noise, in an action with no `oi` clause to hide it.
fn visible_outcome(action: &Action) -> Option<Box<Diagnostic>> {
    if !action.oi.is_empty() {
        return None;
    }

    let likelihood = AstNodeRef::Expr(action.likelihood.as_ref()?);
    let (_, outcome) = action.parameters.iter().enumerate().find(|&(place, parameter)| {
        let depends_on_earlier = (parameter.set.as_ref())
            .is_some_and(|set| AstNodeRef::Set(set).mentions(|variable| variable < place));
        depends_on_earlier
            && likelihood.uses(place)
            && action.effects.iter().any(|effect| AstNodeRef::Expr(&effect.value).uses(place))
    })?;

    let cause = format!(
        "'{}' has no 'oi' clause, so the agent sees the noisy outcome '{}' exactly",
        action.name, outcome.name
    );
    let remedy = "To hide it, add an 'oi' clause with '_' in its place.";
    Some(Kind::Warning.at(outcome.span, &cause, remedy))
}

/// Warns of a question such as `bel(x)` about a bare variable, whose value is the same all over K.
fn question_about_a_variable(node: AstNodeRef) -> Option<Box<Diagnostic>> {
    let AstNodeRef::Expr(expr) = node else { return None };
    let ExprKind::Epistemic(epistemic) = &*expr.kind else { return None };
    let [only] = epistemic.question.children()[..] else { return None };
    matches!(only.as_expr()?, ExprKind::Variable(_)).then(|| {
        Kind::Warning.at(
            expr.span,
            "This asks about a value that is already fixed, so the answer is always certain",
            "An argument is evaluated before it is passed. Write the fluent itself inside the \
             question.",
        )
    })
}
