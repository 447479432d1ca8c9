//! Where the executions that got furthest were stopped.

use crate::engine::situation::{ActionPattern, OwnedSituation, Situation};
use crate::syntax::{Diagnostic, Span};

/// The most situations that are kept, to find out what was possible in them.
pub const SAMPLE: usize = 20_000;

/// Why an execution could not go on.
pub enum BlockReason {
    /// This action was not possible.
    Action(ActionPattern),
    /// A Gaussian reading was ruled out, as this says.
    Reading(Box<Diagnostic>),
    /// A test failed, or there was nothing to choose from.
    Test,
    /// A loop or a procedure would never end.
    Loop,
}

pub struct BlockedExecution {
    pub blocked: BlockReason,
    pub span: Span,
    /// How many actions had been done by then.
    time: usize,
    pub situations: Vec<OwnedSituation>,
    /// Whether those are all the situations where it was met.
    pub is_whole: bool,
}

impl BlockedExecution {
    pub fn new(blocked: BlockReason, span: Span, at: &Situation) -> BlockedExecution {
        BlockedExecution {
            blocked,
            span,
            time: at.layout.time,
            situations: vec![at.owned()],
            is_whole: true,
        }
    }

    /// Keeps the more telling obstacle: the later, or else the one that is no endless loop.
    pub fn note(
        known: &mut Option<BlockedExecution>,
        blocked: BlockReason,
        span: Span,
        at: &Situation,
    ) {
        let rank =
            |time: usize, blocked: &BlockReason| (time, !matches!(blocked, BlockReason::Loop));
        match known {
            Some(old) if old.span == span && old.time == at.layout.time => old.add(&blocked, at),
            Some(old) if rank(old.time, &old.blocked) >= rank(at.layout.time, &blocked) => {}
            _ => *known = Some(BlockedExecution::new(blocked, span, at)),
        }
    }

    /// Notes that it was met again.
    fn add(&mut self, blocked: &BlockReason, at: &Situation) {
        if let (BlockReason::Action(old), BlockReason::Action(tried)) = (&mut self.blocked, blocked)
        {
            old.widen(tried);
        }
        self.is_whole &= self.situations.len() < SAMPLE;
        if self.is_whole && self.situations.last().is_none_or(|last| last.row != at.row) {
            self.situations.push(at.owned());
        }
    }
}
