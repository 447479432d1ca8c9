//! What a program can do next.
//!
//! A program in progress is a *set* of things left to do. Two ways of writing the same series of
//! actions therefore make one execution, as they make one situation in the paper.

use super::impossible::Obstacle;
use super::meter::{MAX_ACTIONS, MAX_CALLS, limit};
use super::{Engine, Pattern, Situation};
use crate::number::Number;
use crate::syntax::{Binder, Diagnostic, Kind, Operator as O, Result, Span};
use crate::theory::{Expr, Op, Theory, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The number of a [`Task`] that waits. [`DONE`] is nothing left to do.
pub(super) type Rest = usize;
const DONE: Rest = 0;

/// A program to run, and then `rest`.
#[derive(Clone)]
struct Task<'t> {
    program: &'t Expr,
    variables: Rc<[Value]>,
    /// The parts of a sequence that are done, or the rounds of a `repeat` that are left plus 1.
    progress: usize,
    rest: Rest,
}

/// A task with its program as an address.
type TaskKey = (usize, Rc<[Value]>, usize, Rest);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Move {
    Act(Pattern),
    /// The agent's own coin in a `gamble`, and the chance that it falls this way.
    Toss(Rest, Number),
}

pub(super) struct Moves {
    pub may_end: bool,
    pub next: Vec<(Move, Vec<Rest>)>,
}

/// The tasks of one run of one program.
pub(super) struct Agenda<'t> {
    theory: &'t Theory,
    /// Each with the number of tasks that wait behind it.
    tasks: Vec<(Task<'t>, usize)>,
    numbers: FxHashMap<TaskKey, Rest>,
    /// The latest thing that stopped an execution.
    pub obstacle: Option<Obstacle>,
}

pub(super) fn too_many_actions(span: Span) -> Box<Diagnostic> {
    limit(
        span,
        "This would run",
        MAX_ACTIONS,
        "actions in one step",
        "Check that every loop and procedure ends.",
    )
}

impl<'t> Agenda<'t> {
    /// The agenda, and the whole program as the one thing left to do.
    pub fn new(
        theory: &'t Theory,
        program: &'t Expr,
        variables: &[Value],
    ) -> (Agenda<'t>, Vec<Rest>) {
        let task = Task { program, variables: variables.into(), progress: 0, rest: DONE };
        (
            Agenda {
                theory,
                tasks: vec![(task, 1)],
                numbers: FxHashMap::default(),
                obstacle: None,
            },
            vec![1],
        )
    }

    fn number(&mut self, task: Task<'t>) -> Result<Rest> {
        let key = (
            std::ptr::from_ref(task.program) as usize,
            task.variables.clone(),
            task.progress,
            task.rest,
        );
        let number = *self.numbers.entry(key).or_insert(self.tasks.len() + 1);
        if number > self.tasks.len() {
            let waiting = 1 + task.rest.checked_sub(1).map_or(0, |rest| self.tasks[rest].1);
            if waiting > MAX_CALLS {
                return Err(limit(
                    task.program.span,
                    "This recursion is",
                    MAX_CALLS,
                    "unfinished calls",
                    "Give the procedure a case that ends.",
                ));
            }
            self.tasks.push((task, waiting));
        }
        Ok(number)
    }
}

/// The search for the next moves from one situation.
struct Search<'a, 't> {
    agenda: &'a mut Agenda<'t>,
    work: Vec<Task<'t>>,
    moves: Vec<(Move, Rest)>,
    may_end: bool,
    /// Loops and calls already entered with no action since.
    entered: rustc_hash::FxHashSet<Rest>,
}

impl<'t> Search<'_, 't> {
    fn resume(&mut self, rest: Rest) {
        match rest.checked_sub(1) {
            Some(task) => self.work.push(self.agenda.tasks[task].0.clone()),
            None => self.may_end = true,
        }
    }

    fn start(&mut self, program: &'t Expr, variables: Rc<[Value]>, rest: Rest) {
        self.work.push(Task { program, variables, progress: 0, rest });
    }

    /// Whether this is the first time round, with no action in between.
    fn enter(&mut self, task: &Task<'t>, at: &Situation) -> Result<Option<Rest>> {
        let own = self.agenda.number(task.clone())?;
        if self.entered.insert(own) {
            return Ok(Some(own));
        }
        Obstacle::note(&mut self.agenda.obstacle, None, task.program, at);
        Ok(None)
    }
}

impl Engine {
    pub(super) fn moves(
        &mut self,
        agenda: &mut Agenda,
        rests: &[Rest],
        at: &Situation,
    ) -> Result<Moves> {
        let mut search = Search {
            agenda,
            work: Vec::new(),
            moves: Vec::new(),
            may_end: false,
            entered: Default::default(),
        };
        rests.iter().for_each(|rest| search.resume(*rest));
        while let Some(task) = search.work.pop() {
            self.spend(25)?;
            self.within(&task.variables, at, |engine, at| engine.unfold(&task, at, &mut search))?;
        }
        let moves = search.moves.iter().cloned().sorted().dedup().collect_vec();
        let next = moves
            .chunk_by(|a, b| a.0 == b.0)
            .map(|same| (same[0].0.clone(), same.iter().map(|one| one.1).collect()));
        Ok(Moves { may_end: search.may_end, next: next.collect() })
    }

    pub(super) fn eval_all(&mut self, exprs: &[Expr], at: &Situation) -> Result<Vec<Value>> {
        exprs.iter().map(|expr| self.eval(expr, at)).collect()
    }

    pub(super) fn rounds(&mut self, count: &Expr, at: &Situation) -> Result<usize> {
        let number = self.number(count, at)?;
        if !number.is_integer() || number.is_negative() {
            return Err(Kind::Model.at(
                count.span,
                &format!("Nothing can be repeated {} times", number.brief(20)),
                "Give a whole number, 0 or more.",
            ));
        }
        if number > Number::from(MAX_ACTIONS) {
            Err(too_many_actions(count.span))
        } else {
            Ok(number.to_f64() as usize)
        }
    }

    fn unfold<'t>(
        &mut self,
        task: &Task<'t>,
        at: &Situation,
        search: &mut Search<'_, 't>,
    ) -> Result<()> {
        let (program, variables, rest) = (task.program, &task.variables, task.rest);
        let args = &program.args;
        match program.op {
            Op::Act(action) => {
                let done = Pattern { action, args: self.eval_all(args, at)? };
                if self.is_possible(&done, at)? {
                    search.moves.push((Move::Act(done), rest));
                } else {
                    Obstacle::note(&mut search.agenda.obstacle, Some(done), program, at);
                }
            }
            Op::Proc(procedure) => {
                let called = &search.agenda.theory.procs[procedure];
                let values = self.eval_all(args, at)?;
                for (parameter, value) in called.parameters.iter().zip(&values) {
                    if let Some(set) = &parameter.set
                        && !self
                            .within(&values, at, |engine, at| engine.contains(set, value, at))?
                    {
                        Obstacle::note(&mut search.agenda.obstacle, None, set, at);
                        return Ok(());
                    }
                }
                if search.enter(task, at)?.is_some() {
                    search.start(&called.body, values.into(), rest);
                }
            }
            Op::Bind(Binder::Pi, variable, _) => {
                let values = self.domain(program, variables, at)?;
                if values.is_empty() {
                    Obstacle::note(&mut search.agenda.obstacle, None, program, at);
                }
                self.spend(10 * values.len())?;
                for value in values {
                    search.start(
                        &args[1],
                        variables[..variable].iter().cloned().chain([value]).collect(),
                        rest,
                    );
                }
            }
            Op::Operator(O::Sequence) => match &args[task.progress..] {
                [] => search.resume(rest),
                [last] => search.start(last, variables.clone(), rest),
                [next, ..] => {
                    let rest = search
                        .agenda
                        .number(Task { progress: task.progress + 1, ..task.clone() })?;
                    search.start(next, variables.clone(), rest);
                }
            },
            Op::Operator(O::Choice) => {
                args.iter().for_each(|part| search.start(part, variables.clone(), rest))
            }
            Op::Operator(O::Test) if self.truth(&args[0], at)? => search.resume(rest),
            Op::Operator(O::Branch) => {
                let taken = if self.truth(&args[0], at)? { 1 } else { 2 };
                search.start(&args[taken], variables.clone(), rest);
            }
            Op::Operator(O::Gamble) => {
                let heads = self.bel(&args[0], program.span, at)?;
                for (part, chance) in [(&args[2], &Number::ONE - &heads), (&args[1], heads)] {
                    let next = search.agenda.number(Task {
                        program: part,
                        progress: 0,
                        ..task.clone()
                    })?;
                    search
                        .moves
                        .extend(chance.is_positive().then_some((Move::Toss(next, chance), next)));
                }
            }
            Op::Operator(O::While) if !self.truth(&args[0], at)? => search.resume(rest),
            // It has no execution that ends, so there is no need to run it to the limit.
            Op::Operator(O::While) if args[0].is_constant() => {
                Obstacle::note(&mut search.agenda.obstacle, None, program, at)
            }
            Op::Operator(O::While) => {
                if let Some(again) = search.enter(task, at)? {
                    search.start(&args[1], variables.clone(), again);
                }
            }
            Op::Operator(O::Repeat) => {
                let left =
                    if task.progress == 0 { self.rounds(&args[0], at)? } else { task.progress - 1 };
                if left == 0 {
                    search.resume(rest);
                } else {
                    let again = search.agenda.number(Task { progress: left, ..task.clone() })?;
                    if search.entered.insert(again) {
                        search.start(&args[1], variables.clone(), again);
                    }
                }
            }
            _ => Obstacle::note(&mut search.agenda.obstacle, None, program, at),
        }
        Ok(())
    }
}
