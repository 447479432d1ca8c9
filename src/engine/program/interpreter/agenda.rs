//! What is left to do of a program.

use super::scope::{Scope, UnboundVariable};
use crate::engine::meter::{MAX_CALLS, WorkMeter, limit};
use crate::syntax::Result;
use crate::theory::{ChildNode, Program, Value};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::hash::{Hash, Hasher};

/// What remains of an execution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Continuation {
    Done,
    /// The task with this number in the agenda.
    Task(usize),
}

/// A program to run, and then `rest`.
#[derive(Clone)]
pub struct ProgramFrame<'t> {
    pub program: &'t Program,
    pub scope: Scope,
    /// The parts of a sequence or the rounds of a `for` that are done; or the rounds of a `repeat`
    /// or a `plan` that are left, plus 1.
    pub progress: usize,
    pub rest: Continuation,
}

impl ProgramFrame<'_> {
    fn key(&self) -> (usize, &Scope, usize, Continuation) {
        (ChildNode::Program(self.program).address(), &self.scope, self.progress, self.rest)
    }
}

impl PartialEq for ProgramFrame<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for ProgramFrame<'_> {}

impl Hash for ProgramFrame<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// A task and all that comes after it.
#[derive(Clone, Copy, Default)]
struct ContinuationInfo {
    length: usize,
    newest: UnboundVariable,
}

/// The tasks of one run of one program, numbered so that equal ones can be told at once.
#[derive(Default)]
pub struct ContinuationTable<'t> {
    tasks: IndexMap<ProgramFrame<'t>, ContinuationInfo, FxBuildHasher>,
}

impl<'t> ContinuationTable<'t> {
    pub fn add(&mut self, task: ProgramFrame<'t>) -> Result<Continuation> {
        let chain = ContinuationInfo {
            length: 1 + self.chain(task.rest).length,
            newest: self.newest_in(&task),
        };
        if chain.length > MAX_CALLS {
            let (span, remedy) = (task.program.span, "Give the procedure a case that ends.");
            return Err(limit(span, "This recursion is", MAX_CALLS, "unfinished calls", remedy));
        }
        Ok(Continuation::Task(self.tasks.insert_full(task, chain).0))
    }

    fn chain(&self, rest: Continuation) -> ContinuationInfo {
        match rest {
            Continuation::Done => ContinuationInfo::default(),
            Continuation::Task(number) => self.tasks[number],
        }
    }

    /// The highest hole in a task, or in any that comes after it.
    pub fn newest_in(&self, task: &ProgramFrame) -> UnboundVariable {
        task.scope.newest().max(self.chain(task.rest).newest)
    }

    /// What is left to do once the hole has this value.
    pub fn fill(
        &mut self,
        mut rest: Continuation,
        hole: UnboundVariable,
        value: &Value,
        meter: &WorkMeter,
    ) -> Result<Continuation> {
        let mut changed = Vec::new();
        while let Some(task) = self.get(rest).filter(|_| self.chain(rest).newest >= hole) {
            changed.push(ProgramFrame { scope: task.scope.filled(hole, value), ..*task });
            rest = task.rest;
        }
        meter.spend(10 + 20 * changed.len())?;
        changed.into_iter().try_rfold(rest, |rest, task| self.add(ProgramFrame { rest, ..task }))
    }

    /// The task to do next, unless nothing is left.
    pub fn get(&self, rest: Continuation) -> Option<&ProgramFrame<'t>> {
        match rest {
            Continuation::Done => None,
            Continuation::Task(number) => self.tasks.get_index(number).map(|(task, _)| task),
        }
    }
}
