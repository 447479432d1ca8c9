//! Advances a single execution by one action, and finds out whether a program needs K or may loop.

use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::eval::{Evaluator, perform};
use crate::engine::situation::{ActionPattern, OwnedSituation};
use crate::syntax::Result;
use crate::theory::{AstNodeRef, Expr, ExprKind, Program, ProgramKind};
use std::collections::BTreeSet;

/// Does the action `done`, which must be possible, without weighing it. Returns the next situation
/// and, if `from` has a K, updates that and returns what the agent observes.
pub fn advance(
    updater: &BeliefUpdater,
    done: &ActionPattern,
    from: &OwnedSituation,
) -> Result<(OwnedSituation, Option<OiClass>)> {
    let (_, next) = perform(updater.eval, done, &from.at())?;
    let Some(belief) = &from.belief else { return Ok((next, None)) };

    let class = updater.class(done, &from.at(), belief)?;
    let updated = updater.update(belief, &class)?;
    Ok((OwnedSituation { belief: Some(updated), ..next }, Some(class)))
}

/// Whether `program`, or the `claim` that is read after it, consults K, so that K must be updated
/// along each execution. A Gaussian reading consults K for its likelihood.
pub fn consults_belief(eval: &Evaluator, program: &Program, claim: Option<&Expr>) -> Result<bool> {
    let roots = claim.map(AstNodeRef::Expr).into_iter().chain([program.into()]);
    for part in eval.theory().reachable(roots) {
        eval.meter.spend(1)?;
        let consults = match part.as_program() {
            Some(ProgramKind::Act { action, .. }) => eval.theory().actions[*action].observes(),
            Some(ProgramKind::Gamble { .. } | ProgramKind::Plan(_)) => true,
            _ => matches!(part.as_expr(), Some(ExprKind::Epistemic(_))),
        };
        if consults {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether a program has a `while`, or a procedure that may call itself.
pub fn may_loop(eval: &Evaluator, program: &Program) -> Result<bool> {
    let theory = eval.theory();
    let callee = |part: AstNodeRef| match part.as_program() {
        Some(ProgramKind::Call { procedure, .. }) => Some(*procedure),
        _ => None,
    };

    let mut called = BTreeSet::new();
    for part in theory.reachable([program.into()]) {
        eval.meter.spend(1)?;
        if matches!(part.as_program(), Some(ProgramKind::While { .. })) {
            return Ok(true);
        }
        called.extend(callee(part));
    }

    for procedure in called {
        for part in theory.reachable([AstNodeRef::Program(&theory.procedures[procedure].body)]) {
            eval.meter.spend(1)?;
            if callee(part) == Some(procedure) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
