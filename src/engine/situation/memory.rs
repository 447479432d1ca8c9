//! What a run remembers, so that merging never changes an answer.

use std::collections::BTreeSet;
use std::ops::Range;
use std::rc::Rc;

/// The moment that part of an expression speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum PastMoments {
    /// So many actions ago, and every moment since.
    Ago(usize),
    At(usize),
    Always,
}

impl PastMoments {
    pub const NOW: PastMoments = PastMoments::Ago(0);

    /// The moments before `now` that it covers.
    pub fn moments(self, now: usize) -> Range<usize> {
        match self {
            PastMoments::Ago(actions) => now.saturating_sub(actions)..now,
            PastMoments::At(moment) => moment..now.min(moment.saturating_add(1)),
            PastMoments::Always => 0..now,
        }
    }
}

/// Fluents, and the earlier moments at which they are read.
pub type RememberedValues = BTreeSet<(usize, PastMoments)>;

/// Everything that can be asked of a run.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct MemoryNeeds {
    /// What each state of K keeps of its past.
    pub imagined: Rc<RememberedValues>,
    /// What each candidate for the actual situation keeps: all that, and perhaps more.
    pub actual: Rc<RememberedValues>,
    /// Whether each K keeps the one before it: to answer a question about an earlier K, or to work
    /// out the past from when that is asked about.
    pub earlier_beliefs: bool,
    /// Whether K is asked about inside a situation that the agent only imagines.
    pub nested: bool,
    /// Whether histories are counted.
    pub counts: bool,
    pub evidence: bool,
}

impl MemoryNeeds {
    /// Whether a run with this memory can answer all that `other` can.
    pub fn covers(&self, other: &MemoryNeeds) -> bool {
        let mut both = self.clone();
        both.include(other);
        both == *self
    }

    pub fn include(&mut self, other: &MemoryNeeds) {
        Rc::make_mut(&mut self.imagined).extend(other.imagined.iter());
        Rc::make_mut(&mut self.actual).extend(other.actual.iter());
        self.earlier_beliefs |= other.earlier_beliefs;
        self.nested |= other.nested;
        self.counts |= other.counts;
        self.evidence |= other.evidence;
    }
}
