//! What is left to do of a program.

use super::scope::{Hole, Scope};
use crate::engine::meter::{MAX_CALLS, Meter, limit};
use crate::syntax::Result;
use crate::theory::{Part, Program, Value};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::hash::{Hash, Hasher};

/// What remains of an execution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Rest {
    Done,
    /// The task with this number in the agenda.
    Task(usize),
}

/// A program to run, and then `rest`.
#[derive(Clone)]
pub struct Task<'t> {
    pub program: &'t Program,
    pub scope: Scope,
    /// The parts of a sequence or the rounds of a `for` that are done; or the rounds of a `repeat`
    /// or a `plan` that are left, plus 1.
    pub progress: usize,
    pub rest: Rest,
}

impl Task<'_> {
    fn key(&self) -> (usize, &Scope, usize, Rest) {
        (Part::Program(self.program).address(), &self.scope, self.progress, self.rest)
    }
}

impl PartialEq for Task<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Task<'_> {}

impl Hash for Task<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// A task and all that comes after it.
#[derive(Clone, Copy, Default)]
struct Chain {
    length: usize,
    newest: Hole,
}

/// The tasks of one run of one program, numbered so that equal ones can be told at once.
#[derive(Default)]
pub struct Agenda<'t> {
    tasks: IndexMap<Task<'t>, Chain, FxBuildHasher>,
}

impl<'t> Agenda<'t> {
    pub fn add(&mut self, task: Task<'t>) -> Result<Rest> {
        let chain =
            Chain { length: 1 + self.chain(task.rest).length, newest: self.newest_in(&task) };
        if chain.length > MAX_CALLS {
            let (span, remedy) = (task.program.span, "Give the procedure a case that ends.");
            return Err(limit(span, "This recursion is", MAX_CALLS, "unfinished calls", remedy));
        }
        Ok(Rest::Task(self.tasks.insert_full(task, chain).0))
    }

    fn chain(&self, rest: Rest) -> Chain {
        match rest {
            Rest::Done => Chain::default(),
            Rest::Task(number) => self.tasks[number],
        }
    }

    /// The highest hole in a task, or in any that comes after it.
    pub fn newest_in(&self, task: &Task) -> Hole {
        task.scope.newest().max(self.chain(task.rest).newest)
    }

    /// What is left to do once the hole has this value.
    pub fn fill(
        &mut self,
        mut rest: Rest,
        hole: Hole,
        value: &Value,
        meter: &Meter,
    ) -> Result<Rest> {
        let mut changed = Vec::new();
        while let Some(task) = self.get(rest).filter(|_| self.chain(rest).newest >= hole) {
            changed.push(Task { scope: task.scope.filled(hole, value), ..*task });
            rest = task.rest;
        }
        meter.spend(10 + 20 * changed.len())?;
        changed.into_iter().try_rfold(rest, |rest, task| self.add(Task { rest, ..task }))
    }

    /// The task to do next, unless nothing is left.
    pub fn get(&self, rest: Rest) -> Option<&Task<'t>> {
        match rest {
            Rest::Done => None,
            Rest::Task(number) => self.tasks.get_index(number).map(|(task, _)| task),
        }
    }
}
