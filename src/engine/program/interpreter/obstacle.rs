//! Records where the executions that got furthest were stopped, to explain an impossible step.

use crate::engine::situation::{ActionPattern, OwnedSituation, Situation};
use crate::syntax::{Diagnostic, Span};

/// The most situations that are kept for one obstacle, to find out what was possible in them.
pub const MAX_BLOCKED_SITUATIONS: usize = 20_000;

/// Why an execution could not go on.
pub enum BlockReason {
    /// This action was not possible.
    Action(ActionPattern),
    /// The model rules out a Gaussian reading, for the reason in this error.
    Reading(Box<Diagnostic>),
    /// A test failed, or there was nothing to choose from.
    Test,
    /// A loop or a procedure would never end.
    Loop,
}

/// An obstacle: the place in a program where executions were stopped, and why.
pub struct BlockedExecution {
    pub reason: BlockReason,
    pub span: Span,
    /// The number of actions that had been done when the executions were stopped.
    time: usize,
    /// The situations in which they were stopped.
    pub situations: Vec<OwnedSituation>,
    /// False if there were too many such situations to keep them all.
    pub is_complete: bool,
}

impl BlockedExecution {
    pub fn new(reason: BlockReason, span: Span, at: &Situation) -> BlockedExecution {
        BlockedExecution {
            reason,
            span,
            time: at.layout.time,
            situations: vec![at.owned()],
            is_complete: true,
        }
    }

    /// Records an obstacle in `known`, unless the one there is more telling.
    ///
    /// An obstacle that comes after more actions is more telling. After equally many, any other
    /// reason is more telling than an endless loop, and otherwise the first one stays.
    pub fn record(
        known: &mut Option<BlockedExecution>,
        reason: BlockReason,
        span: Span,
        at: &Situation,
    ) {
        let rank = |time: usize, reason: &BlockReason| (time, !matches!(reason, BlockReason::Loop));
        match known {
            Some(old) if old.span == span && old.time == at.layout.time => old.add(&reason, at),
            Some(old) if rank(old.time, &old.reason) >= rank(at.layout.time, &reason) => {}
            _ => *known = Some(BlockedExecution::new(reason, span, at)),
        }
    }

    /// Records that this same obstacle was met again, in the situation `at`.
    fn add(&mut self, reason: &BlockReason, at: &Situation) {
        if let (BlockReason::Action(old), BlockReason::Action(tried)) = (&mut self.reason, reason) {
            old.widen(tried);
        }

        self.is_complete &= self.situations.len() < MAX_BLOCKED_SITUATIONS;
        if self.is_complete && self.situations.last().is_none_or(|last| last.row != at.row) {
            self.situations.push(at.owned());
        }
    }
}
