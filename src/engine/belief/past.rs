//! What a run must remember of each history, so that merging histories never changes an answer.
//!
//! This only finds what is read. When whole beliefs may merge is decided in `program/merging.rs`.

use super::smoothing::can_be_smoothed;
use crate::engine::eval::Evaluator;
use crate::engine::situation::{Memory, When};
use crate::theory::{Epistemic, Expr, ExprKind, Modal, Part, Program, ProgramKind};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Past this many `prev`s inside one another, the whole history is kept.
const FURTHEST_AGO: usize = 1000;

/// How a part comes to be read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Vantage {
    when: When,
    /// In a situation that the agent only imagines.
    is_imagined: bool,
    /// In a future of an earlier situation, whose moments are not the run's own.
    has_branched: bool,
    /// In a program or an action, or after one.
    is_ahead: bool,
}

const ACTUAL: Vantage =
    Vantage { when: When::NOW, is_imagined: false, has_branched: false, is_ahead: false };
const IMAGINED: Vantage = Vantage { is_imagined: true, ..ACTUAL };

/// What the theory's actions and these parts need.
pub fn memory_for<'a>(eval: &Evaluator<'a>, roots: impl IntoIterator<Item = Part<'a>>) -> Memory {
    let theory = eval.theory();
    let mut survey = Survey { eval, memory: Memory::default(), waiting: Vec::new() };
    survey.read(roots, ACTUAL);
    survey.read(theory.actual.iter().map(Part::Expr), ACTUAL);
    for action in &theory.actions {
        survey.read(action.clauses(), IMAGINED);
        survey.read(action.oi_clauses(), Vantage { is_ahead: true, ..ACTUAL });
    }
    survey.finish()
}

/// What these parts need, when they are read in or after a program that the agent imagines running.
pub fn memory_inside_program<'a>(eval: &Evaluator<'a>, roots: Vec<Part<'a>>) -> Memory {
    let mut survey = Survey { eval, memory: Memory::default(), waiting: Vec::new() };
    survey.read(roots, Vantage { is_ahead: true, ..IMAGINED });
    survey.finish()
}

struct Survey<'e, 'a> {
    eval: &'e Evaluator<'a>,
    memory: Memory,
    waiting: Vec<(Part<'a>, Vantage)>,
}

impl<'a> Survey<'_, 'a> {
    fn read(&mut self, parts: impl IntoIterator<Item = Part<'a>>, vantage: Vantage) {
        self.waiting.extend(parts.into_iter().map(|part| (part, vantage)));
    }

    /// Reads all that is waiting, and all that it leads to.
    fn finish(mut self) -> Memory {
        let mut seen = FxHashSet::default();
        while let Some((part, vantage)) = self.waiting.pop() {
            if part.reads().nothing() || !seen.insert((part.address(), vantage)) {
                continue;
            }
            self.read(part.callee().map(|(_, body)| body), vantage);
            match part {
                Part::Expr(expr) => self.expr(expr, vantage),
                Part::Set(_) => self.read(part.children(), vantage),
                Part::Program(program) => {
                    self.program(program, Vantage { is_ahead: true, ..vantage })
                }
            }
        }
        self.memory
    }

    /// Notes that K is asked about, and returns how what is asked of it is read.
    fn consult_k(&mut self, vantage: Vantage) -> Vantage {
        self.memory.earlier_beliefs |= vantage.when != When::NOW;
        self.memory.nested |= vantage.is_imagined;
        Vantage { is_ahead: vantage.is_ahead, ..IMAGINED }
    }

    fn expr(&mut self, expr: &'a Expr, vantage: Vantage) {
        let at = |when| Vantage { when, ..vantage };
        let inner = match (&*expr.kind, vantage.when) {
            (ExprKind::Fluent(term), when) if when != When::NOW => {
                Rc::make_mut(&mut self.memory.actual).insert((term.fluent, when));
                if vantage.is_imagined || vantage.is_ahead {
                    Rc::make_mut(&mut self.memory.imagined).insert((term.fluent, when));
                }
                vantage
            }
            (ExprKind::Prev(_), When::Ago(actions @ ..FURTHEST_AGO)) => at(When::Ago(actions + 1)),
            (ExprKind::Prev(_), When::At(moment)) => at(When::At(moment.saturating_sub(1))),
            (ExprKind::Prev(_), _) => at(When::Always),
            (ExprKind::At { time, then }, _) => {
                self.read([Part::Expr(time)], vantage);
                let moment = self.moment(time).filter(|_| !vantage.has_branched);
                self.read([Part::Expr(then)], at(moment.map_or(When::Always, When::At)));
                return;
            }
            (ExprKind::After { .. }, when) => {
                self.memory.earlier_beliefs |= when != When::NOW;
                let start = if matches!(when, When::At(_)) { at(When::Always) } else { vantage };
                Vantage { has_branched: when != When::NOW, is_ahead: true, ..start }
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
        self.read(Part::Expr(expr).children(), inner);
    }

    /// Notes what a question about K needs. Returns whether it will find its own way into the past.
    fn modal(&mut self, modal: &'a Modal, vantage: Vantage) -> bool {
        self.memory.counts |= matches!(modal.question, Epistemic::Situations);
        self.memory.evidence |= matches!(modal.question, Epistemic::Evidence);
        let is_gaussian = modal.closed_form.is_some() && can_be_smoothed(modal);
        if is_gaussian
            || matches!(modal.question, Epistemic::Likeliest(_) | Epistemic::Particles { .. })
        {
            self.memory.earlier_beliefs = true;
            return is_gaussian;
        }
        // The last few moments are cheaper to carry along.
        let names_a_moment = |part: Part| matches!(part.as_expr(), Some(ExprKind::At { .. }));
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

    fn program(&mut self, program: &'a Program, vantage: Vantage) {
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
                self.read([Part::Expr(claim)], inside);
                return self.read([then, otherwise].map(Part::Program), vantage);
            }
            _ => {}
        }
        self.read(Part::Program(program).children(), vantage);
    }
}
