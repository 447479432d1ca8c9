//! What a run must remember of each history, so that merging histories never changes an answer.
//!
//! This only finds what is read. When whole beliefs may merge is decided in `program/merging.rs`.

use super::smoothing::can_be_smoothed;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{MemoryNeeds, PastMoments};
use crate::theory::{
    ChildNode, EpistemicExpr, EpistemicKind, Expr, ExprKind, Program, ProgramKind,
};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Past this many `prev`s inside one another, the whole history is kept.
const FURTHEST_AGO: usize = 1000;

/// How a part comes to be read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ReadContext {
    when: PastMoments,
    /// In a situation that the agent only imagines.
    is_imagined: bool,
    /// In a future of an earlier situation, whose moments are not the run's own.
    has_branched: bool,
    /// In a program or an action, or after one.
    is_ahead: bool,
}

const ACTUAL: ReadContext = ReadContext {
    when: PastMoments::NOW,
    is_imagined: false,
    has_branched: false,
    is_ahead: false,
};
const IMAGINED: ReadContext = ReadContext { is_imagined: true, ..ACTUAL };

/// What the theory's actions and these parts need.
pub fn memory_for<'a>(
    eval: &Evaluator<'a>,
    roots: impl IntoIterator<Item = ChildNode<'a>>,
) -> MemoryNeeds {
    let theory = eval.theory();
    let mut survey = MemoryAnalysis { eval, memory: MemoryNeeds::default(), waiting: Vec::new() };
    survey.read(roots, ACTUAL);
    survey.read(theory.actual.iter().map(ChildNode::Expr), ACTUAL);
    for action in &theory.actions {
        survey.read(action.clauses(), IMAGINED);
        survey.read(action.oi_clauses(), ReadContext { is_ahead: true, ..ACTUAL });
    }
    survey.finish()
}

/// What these parts need, when they are read in or after a program that the agent imagines running.
pub fn memory_inside_program<'a>(eval: &Evaluator<'a>, roots: Vec<ChildNode<'a>>) -> MemoryNeeds {
    let mut survey = MemoryAnalysis { eval, memory: MemoryNeeds::default(), waiting: Vec::new() };
    survey.read(roots, ReadContext { is_ahead: true, ..IMAGINED });
    survey.finish()
}

struct MemoryAnalysis<'e, 'a> {
    eval: &'e Evaluator<'a>,
    memory: MemoryNeeds,
    waiting: Vec<(ChildNode<'a>, ReadContext)>,
}

impl<'a> MemoryAnalysis<'_, 'a> {
    fn read(&mut self, parts: impl IntoIterator<Item = ChildNode<'a>>, vantage: ReadContext) {
        self.waiting.extend(parts.into_iter().map(|part| (part, vantage)));
    }

    /// Reads all that is waiting, and all that it leads to.
    fn finish(mut self) -> MemoryNeeds {
        let mut seen = FxHashSet::default();
        while let Some((part, vantage)) = self.waiting.pop() {
            if part.reads().nothing() || !seen.insert((part.address(), vantage)) {
                continue;
            }
            self.read(part.callee().map(|(_, body)| body), vantage);
            match part {
                ChildNode::Expr(expr) => self.expr(expr, vantage),
                ChildNode::Set(_) => self.read(part.children(), vantage),
                ChildNode::Program(program) => {
                    self.program(program, ReadContext { is_ahead: true, ..vantage })
                }
            }
        }
        self.memory
    }

    /// Notes that K is asked about, and returns how what is asked of it is read.
    fn consult_k(&mut self, vantage: ReadContext) -> ReadContext {
        self.memory.earlier_beliefs |= vantage.when != PastMoments::NOW;
        self.memory.nested |= vantage.is_imagined;
        ReadContext { is_ahead: vantage.is_ahead, ..IMAGINED }
    }

    fn expr(&mut self, expr: &'a Expr, vantage: ReadContext) {
        let at = |when| ReadContext { when, ..vantage };
        let inner = match (&*expr.kind, vantage.when) {
            (ExprKind::Fluent(term), when) if when != PastMoments::NOW => {
                Rc::make_mut(&mut self.memory.actual).insert((term.fluent, when));
                if vantage.is_imagined || vantage.is_ahead {
                    Rc::make_mut(&mut self.memory.imagined).insert((term.fluent, when));
                }
                vantage
            }
            (ExprKind::Prev(_), PastMoments::Ago(actions @ ..FURTHEST_AGO)) => {
                at(PastMoments::Ago(actions + 1))
            }
            (ExprKind::Prev(_), PastMoments::At(moment)) => {
                at(PastMoments::At(moment.saturating_sub(1)))
            }
            (ExprKind::Prev(_), _) => at(PastMoments::Always),
            (ExprKind::At { time, then }, _) => {
                self.read([ChildNode::Expr(time)], vantage);
                let moment = self.moment(time).filter(|_| !vantage.has_branched);
                self.read(
                    [ChildNode::Expr(then)],
                    at(moment.map_or(PastMoments::Always, PastMoments::At)),
                );
                return;
            }
            (ExprKind::After { .. }, when) => {
                self.memory.earlier_beliefs |= when != PastMoments::NOW;
                let start = if matches!(when, PastMoments::At(_)) {
                    at(PastMoments::Always)
                } else {
                    vantage
                };
                ReadContext { has_branched: when != PastMoments::NOW, is_ahead: true, ..start }
            }
            (ExprKind::Modal(modal), _) => {
                let inside = self.consult_k(vantage);
                if self.modal(modal, vantage) {
                    return;
                }
                inside
            }
            _ => vantage,
        };
        self.read(ChildNode::Expr(expr).children(), inner);
    }

    /// Notes what a question about K needs. Returns whether it will find its own way into the past.
    fn modal(&mut self, modal: &'a EpistemicExpr, vantage: ReadContext) -> bool {
        self.memory.counts |= matches!(modal.question, EpistemicKind::Situations);
        self.memory.evidence |= matches!(modal.question, EpistemicKind::Evidence);
        let is_gaussian = modal.closed_form.is_some() && can_be_smoothed(modal);
        if is_gaussian
            || matches!(
                modal.question,
                EpistemicKind::Likeliest(_) | EpistemicKind::Particles { .. }
            )
        {
            self.memory.earlier_beliefs = true;
            return is_gaussian;
        }
        // The last few moments are cheaper to carry along.
        let names_a_moment = |part: ChildNode| matches!(part.as_expr(), Some(ExprKind::At { .. }));
        let is_smoothed = !vantage.is_imagined
            && !vantage.is_ahead
            && can_be_smoothed(modal)
            && self.eval.theory().reachable(modal.children()).any(names_a_moment);
        self.memory.earlier_beliefs |= is_smoothed;
        is_smoothed
    }

    /// The moment that `time` names, if it always names the same one.
    fn moment(&self, time: &Expr) -> Option<usize> {
        let value = time.is_constant().then(|| self.eval.fixed(time, &[]))?.ok()?;
        usize::try_from(value.as_number()?.to_integer()?).ok()
    }

    fn program(&mut self, program: &'a Program, vantage: ReadContext) {
        let theory = self.eval.theory();
        match &*program.kind {
            ProgramKind::Act { action, .. } => {
                let action = &theory.actions[*action];
                self.read(action.clauses().chain(action.oi_clauses()), vantage);
            }
            ProgramKind::Call { procedure, .. } => {
                self.read(theory.procedures[*procedure].parts(), vantage);
            }
            ProgramKind::Plan(plan) => {
                let inside = self.consult_k(vantage);
                self.read(plan.terms(), inside);
            }
            ProgramKind::Gamble { claim, then, otherwise } => {
                let inside = self.consult_k(vantage);
                self.read([ChildNode::Expr(claim)], inside);
                return self.read([then, otherwise].map(ChildNode::Program), vantage);
            }
            _ => {}
        }
        self.read(ChildNode::Program(program).children(), vantage);
    }
}
