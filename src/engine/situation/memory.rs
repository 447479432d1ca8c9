//! Describes what a run must remember, so that merging histories never changes an answer.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

/// The moments at which part of an expression may be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ReadableMoments {
    /// This many actions ago, and every moment since.
    Ago(usize),
    /// The moment after this many actions.
    At(usize),
    /// Every moment of the history.
    Always,
}

impl ReadableMoments {
    pub const NOW: ReadableMoments = ReadableMoments::Ago(0);

    /// Returns the covered moments that lie before `now`.
    pub fn moments(self, now: usize) -> Range<usize> {
        match self {
            ReadableMoments::Ago(actions) => now.saturating_sub(actions)..now,
            ReadableMoments::At(moment) => moment..now.min(moment.saturating_add(1)),
            ReadableMoments::Always => 0..now,
        }
    }
}

/// Fluents, and the earlier moments at which they are read.
pub type PastFluentReads = BTreeSet<(usize, ReadableMoments)>;

/// What a run must keep in order to answer its questions.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HistoryNeeds {
    /// The past values that each state of K keeps.
    pub imagined: Rc<PastFluentReads>,
    /// The past values that each candidate for the actual situation keeps. They include `imagined`.
    pub actual: Rc<PastFluentReads>,
    /// Whether each belief keeps the one before it. Questions about an earlier K need this, and so
    /// do questions that reconstruct the past on demand.
    pub earlier_beliefs: bool,
    /// Whether K is asked about inside a situation that the agent only imagines.
    pub nested: bool,
    /// Whether histories are counted.
    pub counts: bool,
    /// Whether the likelihood of the observations is tracked.
    pub evidence: bool,
}

impl HistoryNeeds {
    /// Whether a run with this memory can answer all that `other` can.
    pub fn covers(&self, other: &HistoryNeeds) -> bool {
        let mut both = self.clone();
        both.include(other);
        both == *self
    }

    /// Adds the needs of `other` to these.
    pub fn include(&mut self, other: &HistoryNeeds) {
        Rc::make_mut(&mut self.imagined).extend(other.imagined.iter());
        Rc::make_mut(&mut self.actual).extend(other.actual.iter());
        self.earlier_beliefs |= other.earlier_beliefs;
        self.nested |= other.nested;
        self.counts |= other.counts;
        self.evidence |= other.evidence;
    }
}
