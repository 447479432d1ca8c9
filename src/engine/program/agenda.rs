//! What is left to do of a program.

use crate::engine::meter::{MAX_CALLS, limit};
use crate::syntax::Result;
use crate::theory::{Part, Program, Value};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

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
    pub variables: Rc<[Value]>,
    /// The parts of a sequence that are done, or the rounds of a `repeat` that are left plus 1.
    pub progress: usize,
    pub rest: Rest,
}

impl Task<'_> {
    fn key(&self) -> (usize, &[Value], usize, Rest) {
        (Part::Program(self.program).address(), &self.variables, self.progress, self.rest)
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

/// The tasks of one run of one program, numbered so that equal ones can be told at once.
#[derive(Default)]
pub struct Agenda<'t> {
    /// Each with the length of the chain that it heads.
    tasks: IndexMap<Task<'t>, usize, FxBuildHasher>,
}

impl<'t> Agenda<'t> {
    pub fn add(&mut self, task: Task<'t>) -> Result<Rest> {
        let length = match task.rest {
            Rest::Done => 1,
            Rest::Task(number) => 1 + self.tasks[number],
        };
        if length > MAX_CALLS {
            let (span, remedy) = (task.program.span, "Give the procedure a case that ends.");
            return Err(limit(span, "This recursion is", MAX_CALLS, "unfinished calls", remedy));
        }
        Ok(Rest::Task(self.tasks.insert_full(task, length).0))
    }

    /// The task to do next, unless nothing is left.
    pub fn get(&self, rest: Rest) -> Option<&Task<'t>> {
        match rest {
            Rest::Done => None,
            Rest::Task(number) => self.tasks.get_index(number).map(|(task, _)| task),
        }
    }
}
