//! What a program can do next.
//!
//! A program in progress is a *set* of things left to do. Two ways of writing the same series of
//! actions therefore make one execution, as they make one situation in the paper.

use super::agenda::{Agenda, Rest, Task};
use super::obstacle::{Blocked, Obstacle};
use crate::engine::belief::bel;
use crate::engine::eval::{Evaluator, Pattern, extended, is_possible};
use crate::engine::meter::{MAX_ACTIONS, too_many_actions};
use crate::engine::situation::Situation;
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};
use crate::theory::{Expr, Pi, Program, ProgramKind, Value};
use rustc_hash::FxHashSet;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Move {
    Act(Pattern),
    /// The agent's own coin in a `gamble`, and the chance that it falls this way.
    Toss(Rest, Number),
}

#[derive(Default)]
pub struct Moves {
    pub may_end: bool,
    /// Each move, with what may be left to do after it.
    pub next: BTreeMap<Move, BTreeSet<Rest>>,
}

/// Finds the values of a `pi` variable. That may itself take running a program.
pub type Domain<'a> = &'a dyn Fn(&Pi, &Situation, &[Value]) -> Result<Vec<Value>>;

/// Steps through one program.
pub struct Interpreter<'a, 't> {
    eval: &'a Evaluator<'t>,
    domain: Domain<'a>,
    agenda: Agenda<'t>,
    /// The most telling thing that has stopped an execution.
    pub obstacle: Option<Obstacle>,
}

/// The search for the next moves from one situation.
#[derive(Default)]
struct Search<'t> {
    waiting: Vec<Task<'t>>,
    /// Loops and calls already entered with no action since.
    entered: FxHashSet<Rest>,
    found: Moves,
}

impl<'t> Search<'t> {
    fn start(&mut self, program: &'t Program, variables: Rc<[Value]>, rest: Rest) {
        self.waiting.push(Task { program, variables, progress: 0, rest });
    }

    fn resume(&mut self, agenda: &Agenda<'t>, rest: Rest) {
        match agenda.get(rest) {
            Some(task) => self.waiting.push(task.clone()),
            None => self.found.may_end = true,
        }
    }

    fn offer(&mut self, next: Move, rest: Rest) {
        self.found.next.entry(next).or_default().insert(rest);
    }
}

/// How often a `repeat` goes round.
pub fn rounds(
    eval: &Evaluator,
    count: &Expr,
    at: &Situation,
    variables: &[Value],
) -> Result<usize> {
    let number = eval.number(count, at, variables)?;
    if !number.is_integer() || number.is_negative() {
        let cause = format!("Nothing can be repeated {} times", number.brief(20));
        return Err(Kind::Model.at(count.span, &cause, "Give a whole number, 0 or more."));
    }
    if number > Number::from(MAX_ACTIONS) {
        return Err(too_many_actions(count.span));
    }
    Ok(number.to_f64() as usize)
}

impl<'a, 't> Interpreter<'a, 't> {
    pub fn new(eval: &'a Evaluator<'t>, domain: Domain<'a>) -> Self {
        Interpreter { eval, domain, agenda: Agenda::default(), obstacle: None }
    }

    /// The whole program, as the one thing left to do.
    pub fn begin(&mut self, program: &'t Program, variables: &[Value]) -> Result<BTreeSet<Rest>> {
        let task = Task { program, variables: variables.into(), progress: 0, rest: Rest::Done };
        Ok([self.agenda.add(task)?].into())
    }

    pub fn moves(&mut self, rests: &BTreeSet<Rest>, at: &Situation) -> Result<Moves> {
        let mut search = Search::default();
        for rest in rests {
            search.resume(&self.agenda, *rest);
        }
        while let Some(task) = search.waiting.pop() {
            self.eval.meter.spend(25)?;
            self.unfold(&task, at, &mut search)?;
        }
        Ok(search.found)
    }

    fn block(&mut self, blocked: Blocked, span: Span, at: &Situation) {
        Obstacle::note(&mut self.obstacle, blocked, span, at);
    }

    /// The task's own number, if this is the first time round with no action in between.
    fn enter(
        &mut self,
        task: &Task<'t>,
        at: &Situation,
        search: &mut Search,
    ) -> Result<Option<Rest>> {
        let own = self.agenda.add(task.clone())?;
        if search.entered.insert(own) {
            return Ok(Some(own));
        }
        self.block(Blocked::Loop, task.program.span, at);
        Ok(None)
    }

    fn unfold(&mut self, task: &Task<'t>, at: &Situation, search: &mut Search<'t>) -> Result<()> {
        let (eval, Task { program, variables, rest, .. }) = (self.eval, task.clone());
        match &*program.kind {
            ProgramKind::Act { action, args } => {
                let done = Pattern::new(*action, &eval.values(args, at, &variables)?);
                if is_possible(eval, &done, at)? {
                    search.offer(Move::Act(done), rest);
                } else {
                    self.block(Blocked::Action(done), program.span, at);
                }
            }
            ProgramKind::Call { procedure, args } => {
                self.call(*procedure, args, task, at, search)?
            }
            ProgramKind::Pi(pi) => {
                let values = (self.domain)(pi, at, &variables)?;
                if values.is_empty() {
                    self.block(Blocked::Test, program.span, at);
                }
                eval.meter.spend(10 * values.len())?;
                for value in values {
                    search.start(
                        &pi.body,
                        extended(&variables, pi.variable, value)[..].into(),
                        rest,
                    );
                }
            }
            ProgramKind::Sequence(parts) => match &parts[task.progress..] {
                [] => search.resume(&self.agenda, rest),
                [last] => search.start(last, variables, rest),
                [next, ..] => {
                    let later = Task { progress: task.progress + 1, ..task.clone() };
                    search.start(next, variables, self.agenda.add(later)?);
                }
            },
            ProgramKind::Choice(parts) => {
                for part in parts {
                    search.start(part, variables.clone(), rest);
                }
            }
            ProgramKind::Test(claim) if eval.truth(claim, at, &variables)? => {
                search.resume(&self.agenda, rest);
            }
            ProgramKind::Test(_) => self.block(Blocked::Test, program.span, at),
            ProgramKind::If { condition, then, otherwise } => {
                let taken = if eval.truth(condition, at, &variables)? { then } else { otherwise };
                search.start(taken, variables, rest);
            }
            ProgramKind::Gamble { claim, then, otherwise } => {
                let heads =
                    bel(eval, claim, at.own_belief(program.span)?, program.span, &variables)?;
                for (program, chance) in [(otherwise, &Number::ONE - &heads), (then, heads)] {
                    let next = self.agenda.add(Task { program, progress: 0, ..task.clone() })?;
                    if chance.is_positive() {
                        search.offer(Move::Toss(next, chance), next);
                    }
                }
            }
            ProgramKind::While { condition, body } => {
                if !eval.truth(condition, at, &variables)? {
                    search.resume(&self.agenda, rest);
                } else if condition.is_constant() {
                    // It has no execution that ends, so there is no need to run it to the limit.
                    self.block(Blocked::Loop, program.span, at);
                } else if let Some(again) = self.enter(task, at, search)? {
                    search.start(body, variables, again);
                }
            }
            ProgramKind::Repeat { count, body } => {
                let left = match task.progress.checked_sub(1) {
                    Some(left) => left,
                    None => rounds(eval, count, at, &variables)?,
                };
                if left == 0 {
                    search.resume(&self.agenda, rest);
                    return Ok(());
                }
                let again = self.agenda.add(Task { progress: left, ..task.clone() })?;
                if search.entered.insert(again) {
                    search.start(body, variables, again);
                }
            }
        }
        Ok(())
    }

    fn call(
        &mut self,
        procedure: usize,
        args: &[Expr],
        task: &Task<'t>,
        at: &Situation,
        search: &mut Search<'t>,
    ) -> Result<()> {
        let called = &self.eval.theory().procedures[procedure];
        let args = self.eval.values(args, at, &task.variables)?;
        for (parameter, arg) in called.parameters.iter().zip(&args) {
            if let Some(set) = &parameter.set
                && !self.eval.contains(set, arg, at, &args)?
            {
                self.block(Blocked::Test, set.span, at);
                return Ok(());
            }
        }
        if self.enter(task, at, search)?.is_some() {
            search.start(&called.body, args[..].into(), task.rest);
        }
        Ok(())
    }
}
