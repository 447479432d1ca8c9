//! Stores what is left to do of a program, as numbered chains of frames.

use super::scope::{Scope, UnboundVariableId};
use crate::engine::meter::{MAX_CALLS, WorkMeter, limit};
use crate::syntax::Result;
use crate::theory::{AstNodeRef, Program, Value};
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use std::hash::{Hash, Hasher};

/// What is left to do of a program, along one way of running it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Continuation {
    Done,
    /// The frame with this index in the [`ContinuationInterner`], and all that follows it.
    Frame(usize),
}

/// A part of a program to run, with its variables, and the continuation `rest` that follows it.
#[derive(Clone)]
pub struct ContinuationFrame<'t> {
    pub program: &'t Program,
    pub scope: Scope,
    /// How far `program` has got, which is 0 at its start. For a sequence or a `for`, it is the
    /// number of parts or rounds that are done. For a `repeat` or a `plan` that has begun, it is
    /// the number of rounds that are left, plus 1.
    pub progress: usize,
    pub rest: Continuation,
}

impl ContinuationFrame<'_> {
    fn key(&self) -> (usize, &Scope, usize, Continuation) {
        (AstNodeRef::Program(self.program).address(), &self.scope, self.progress, self.rest)
    }
}

impl PartialEq for ContinuationFrame<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for ContinuationFrame<'_> {}

impl Hash for ContinuationFrame<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key().hash(state);
    }
}

/// A summary of a frame and of all the frames that follow it.
#[derive(Clone, Copy, Default)]
struct ContinuationSummary {
    /// The number of those frames.
    length: usize,
    /// The newest unbound variable in any of them.
    newest: UnboundVariableId,
}

/// Interns the frames of one interpreter, so that equal continuations have equal numbers.
#[derive(Default)]
pub struct ContinuationInterner<'t> {
    frames: IndexMap<ContinuationFrame<'t>, ContinuationSummary, FxBuildHasher>,
}

impl<'t> ContinuationInterner<'t> {
    /// Returns the continuation that starts with `frame`. It is an error if that is a chain of more
    /// than [`MAX_CALLS`] frames.
    pub fn add(&mut self, frame: ContinuationFrame<'t>) -> Result<Continuation> {
        let info = ContinuationSummary {
            length: 1 + self.info(frame.rest).length,
            newest: self.newest_unbound_in(&frame),
        };
        if info.length > MAX_CALLS {
            let span = frame.program.span;
            let remedy = "Give the procedure a case that ends.";
            return Err(limit(span, "This recursion is", MAX_CALLS, "unfinished calls", remedy));
        }

        let (index, _) = self.frames.insert_full(frame, info);
        Ok(Continuation::Frame(index))
    }

    fn info(&self, rest: Continuation) -> ContinuationSummary {
        match rest {
            Continuation::Done => ContinuationSummary::default(),
            Continuation::Frame(index) => self.frames[index],
        }
    }

    /// Returns the newest unbound variable in `frame` or in any frame that follows it.
    pub fn newest_unbound_in(&self, frame: &ContinuationFrame) -> UnboundVariableId {
        frame.scope.newest().max(self.info(frame.rest).newest)
    }

    /// Returns the continuation `rest` with `value` in place of the variable `unbound`.
    pub fn bind(
        &mut self,
        mut rest: Continuation,
        unbound: UnboundVariableId,
        value: &Value,
        meter: &WorkMeter,
    ) -> Result<Continuation> {
        let mut changed = Vec::new();
        while let Some(frame) = self.get(rest).filter(|_| self.info(rest).newest >= unbound) {
            changed.push(ContinuationFrame { scope: frame.scope.bound(unbound, value), ..*frame });
            rest = frame.rest;
        }
        meter.spend(10 + 20 * changed.len())?;

        // Link the changed frames up again, from the last to the first.
        changed
            .into_iter()
            .try_rfold(rest, |rest, frame| self.add(ContinuationFrame { rest, ..frame }))
    }

    /// Returns the first frame of `rest`, or `None` if nothing is left to do.
    pub fn get(&self, rest: Continuation) -> Option<&ContinuationFrame<'t>> {
        match rest {
            Continuation::Done => None,
            Continuation::Frame(index) => self.frames.get_index(index).map(|(frame, _)| frame),
        }
    }
}
