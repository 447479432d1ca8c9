//! Finds what a run must remember of each history, so that merging histories never changes an
//! answer.
//!
//! This only finds what is read. The engine's `program` module decides when whole beliefs may
//! merge.

use super::smoothing::can_be_smoothed;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{HistoryNeeds, ReadableMoments};
use crate::theory::{
    AstNodeRef, EpistemicExpr, EpistemicExprKind, Expr, ExprKind, Program, ProgramKind,
};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Past this many `prev`s inside one another, the whole history is kept.
const FURTHEST_AGO: usize = 1000;

/// The circumstances in which a part of the theory is read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct HistoryNeedsContext {
    when: ReadableMoments,
    /// Whether the part is read in a situation that the agent only imagines.
    is_imagined: bool,
    /// Whether the part is read in a future of an earlier situation, whose moments are not the
    /// run's.
    has_branched: bool,
    /// Whether the part is read in a program or an action, or after one.
    is_ahead: bool,
}

const ACTUAL: HistoryNeedsContext = HistoryNeedsContext {
    when: ReadableMoments::NOW,
    is_imagined: false,
    has_branched: false,
    is_ahead: false,
};
const IMAGINED: HistoryNeedsContext = HistoryNeedsContext { is_imagined: true, ..ACTUAL };

/// Returns what a run must remember for `roots`, and for the theory's actions and `actual`
/// sentences.
pub fn memory_for<'a>(
    eval: &Evaluator<'a>,
    roots: impl IntoIterator<Item = AstNodeRef<'a>>,
) -> HistoryNeeds {
    let theory = eval.theory();
    let mut analysis =
        HistoryNeedsAnalysis { eval, memory: HistoryNeeds::default(), waiting: Vec::new() };
    analysis.enqueue(roots, ACTUAL);
    analysis.enqueue(theory.actual.iter().map(AstNodeRef::Expr), ACTUAL);
    for action in &theory.actions {
        analysis.enqueue(action.clauses(), IMAGINED);
        analysis.enqueue(action.oi_clauses(), HistoryNeedsContext { is_ahead: true, ..ACTUAL });
    }
    analysis.finish()
}

/// Returns what must be remembered for `roots`, when they are read in or after a program that the
/// agent imagines running.
pub fn memory_inside_program<'a>(eval: &Evaluator<'a>, roots: Vec<AstNodeRef<'a>>) -> HistoryNeeds {
    let mut analysis =
        HistoryNeedsAnalysis { eval, memory: HistoryNeeds::default(), waiting: Vec::new() };
    analysis.enqueue(roots, HistoryNeedsContext { is_ahead: true, ..IMAGINED });
    analysis.finish()
}

/// Walks every reachable expression, set and program to find what a run must remember.
struct HistoryNeedsAnalysis<'e, 'a> {
    eval: &'e Evaluator<'a>,
    memory: HistoryNeeds,
    waiting: Vec<PendingSubexpression<'a>>,
}

/// An expression, set or program that has yet to be analysed, with its context.
struct PendingSubexpression<'a> {
    part: AstNodeRef<'a>,
    context: HistoryNeedsContext,
}

impl<'a> HistoryNeedsAnalysis<'_, 'a> {
    fn enqueue(
        &mut self,
        parts: impl IntoIterator<Item = AstNodeRef<'a>>,
        context: HistoryNeedsContext,
    ) {
        self.waiting.extend(parts.into_iter().map(|part| PendingSubexpression { part, context }));
    }

    /// Analyses the waiting parts, and all the parts that they lead to.
    fn finish(mut self) -> HistoryNeeds {
        let mut seen = FxHashSet::default();
        while let Some(PendingSubexpression { part, context }) = self.waiting.pop() {
            if part.reads().nothing() || !seen.insert((part.address(), context)) {
                continue;
            }
            self.enqueue(part.callee().map(|(_, body)| body), context);
            match part {
                AstNodeRef::Expr(expr) => self.expr(expr, context),
                AstNodeRef::Set(_) => self.enqueue(part.children(), context),
                AstNodeRef::Program(program) => {
                    self.program(program, HistoryNeedsContext { is_ahead: true, ..context })
                }
            }
        }
        self.memory
    }

    /// Notes that K is asked about, and returns the context in which the inside of the question is
    /// read.
    fn consult_k(&mut self, context: HistoryNeedsContext) -> HistoryNeedsContext {
        self.memory.earlier_beliefs |= context.when != ReadableMoments::NOW;
        self.memory.nested |= context.is_imagined;
        HistoryNeedsContext { is_ahead: context.is_ahead, ..IMAGINED }
    }

    /// Notes what an expression itself needs, and queues its children in their contexts.
    fn expr(&mut self, expr: &'a Expr, context: HistoryNeedsContext) {
        let at = |when| HistoryNeedsContext { when, ..context };
        let inner = match (&*expr.kind, context.when) {
            (ExprKind::Fluent(term), when) if when != ReadableMoments::NOW => {
                Rc::make_mut(&mut self.memory.actual).insert((term.fluent, when));
                if context.is_imagined || context.is_ahead {
                    Rc::make_mut(&mut self.memory.imagined).insert((term.fluent, when));
                }
                context
            }
            (ExprKind::Prev(_), ReadableMoments::Ago(actions @ ..FURTHEST_AGO)) => {
                at(ReadableMoments::Ago(actions + 1))
            }
            (ExprKind::Prev(_), ReadableMoments::At(moment)) => {
                at(ReadableMoments::At(moment.saturating_sub(1)))
            }
            (ExprKind::Prev(_), _) => at(ReadableMoments::Always),
            (ExprKind::At { time, then }, _) => {
                self.enqueue([AstNodeRef::Expr(time)], context);
                let moment = self.moment(time).filter(|_| !context.has_branched);
                self.enqueue(
                    [AstNodeRef::Expr(then)],
                    at(moment.map_or(ReadableMoments::Always, ReadableMoments::At)),
                );
                return;
            }
            (ExprKind::After { .. }, when) => {
                self.memory.earlier_beliefs |= when != ReadableMoments::NOW;
                let start = if matches!(when, ReadableMoments::At(_)) {
                    at(ReadableMoments::Always)
                } else {
                    context
                };
                HistoryNeedsContext {
                    has_branched: when != ReadableMoments::NOW,
                    is_ahead: true,
                    ..start
                }
            }
            (ExprKind::Epistemic(modal), _) => {
                let inside = self.consult_k(context);
                if self.modal(modal, context) {
                    return;
                }
                inside
            }
            _ => context,
        };
        self.enqueue(AstNodeRef::Expr(expr).children(), inner);
    }

    /// Notes what a question about K needs. Returns true if the question reconstructs the past from
    /// earlier beliefs, so that states need not remember what its parts read.
    fn modal(&mut self, modal: &'a EpistemicExpr, context: HistoryNeedsContext) -> bool {
        self.memory.counts |= matches!(modal.question, EpistemicExprKind::Situations);
        self.memory.evidence |= matches!(modal.question, EpistemicExprKind::Evidence);
        let is_gaussian = modal.closed_form.is_some() && can_be_smoothed(modal);
        if is_gaussian
            || matches!(
                modal.question,
                EpistemicExprKind::Likeliest(_) | EpistemicExprKind::Particles { .. }
            )
        {
            self.memory.earlier_beliefs = true;
            return is_gaussian;
        }
        // The last few moments are cheaper to carry along.
        let names_a_moment = |part: AstNodeRef| matches!(part.as_expr(), Some(ExprKind::At { .. }));
        let is_smoothed = !context.is_imagined
            && !context.is_ahead
            && can_be_smoothed(modal)
            && self.eval.theory().reachable(modal.children()).any(names_a_moment);
        self.memory.earlier_beliefs |= is_smoothed;
        is_smoothed
    }

    /// Returns the moment that `time` names, if it always names the same one.
    fn moment(&self, time: &Expr) -> Option<usize> {
        let value = time.is_constant().then(|| self.eval.fixed(time, &[]))?.ok()?;
        usize::try_from(value.as_number()?.to_integer()?).ok()
    }

    /// Notes what a program itself needs, and queues its parts and the clauses that it uses.
    fn program(&mut self, program: &'a Program, context: HistoryNeedsContext) {
        let theory = self.eval.theory();
        match &*program.kind {
            ProgramKind::Act { action, .. } => {
                let action = &theory.actions[*action];
                self.enqueue(action.clauses().chain(action.oi_clauses()), context);
            }
            ProgramKind::Call { procedure, .. } => {
                self.enqueue(theory.procedures[*procedure].parts(), context);
            }
            ProgramKind::Plan(plan) => {
                let inside = self.consult_k(context);
                self.enqueue(plan.terms(), inside);
            }
            ProgramKind::Gamble { claim, then, otherwise } => {
                let inside = self.consult_k(context);
                self.enqueue([AstNodeRef::Expr(claim)], inside);
                return self.enqueue([then, otherwise].map(AstNodeRef::Program), context);
            }
            _ => {}
        }
        self.enqueue(AstNodeRef::Program(program).children(), context);
    }
}
