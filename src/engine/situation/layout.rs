//! What is remembered of each history, and where it lies in a row.

use super::codes::Code;
use super::slots::Slots;
use std::collections::BTreeSet;

/// The moment that part of an expression speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum When {
    /// So many actions ago, and every moment since.
    Ago(usize),
    At(usize),
    Always,
}

impl When {
    pub const NOW: When = When::Ago(0);
}

/// Everything that can be asked of a run, so that merging never changes an answer.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Memory {
    /// Fluents and the earlier moments at which they are read.
    pub values: BTreeSet<(usize, When)>,
    /// Whether an earlier K is asked about.
    pub beliefs: bool,
    /// Whether K is asked about inside a situation that the agent only imagines.
    pub nested: bool,
    /// Whether histories are counted.
    pub counts: bool,
}

impl Memory {
    /// Whether a run with this memory can answer all that `other` can.
    pub fn covers(&self, other: &Memory) -> bool {
        (self.beliefs || !other.beliefs)
            && (self.nested || !other.nested)
            && (self.counts || !other.counts)
            && self.values.is_superset(&other.values)
    }

    pub fn include(&mut self, other: Memory) {
        self.values.extend(other.values);
        self.beliefs |= other.beliefs;
        self.nested |= other.nested;
        self.counts |= other.counts;
    }

    /// The columns of a state after `time` actions.
    pub fn layout(&self, slots: &Slots, time: usize) -> Layout {
        let mut past = Vec::new();
        for &(fluent, when) in &self.values {
            let moments = match when {
                When::Ago(actions) => time.saturating_sub(actions)..time,
                When::At(moment) => moment..time.min(moment.saturating_add(1)),
                When::Always => 0..time,
            };
            past.extend(
                moments.flat_map(|moment| slots.of(fluent).map(move |slot| (moment, slot))),
            );
        }
        past.sort_unstable();
        past.dedup();
        Layout { time, slots: slots.len(), past }
    }
}

/// The columns of a state after `time` actions: each slot's value now, then remembered ones.
#[derive(Debug, Default, PartialEq)]
pub struct Layout {
    pub time: usize,
    pub slots: usize,
    /// Time and slot, in order.
    pub past: Vec<(usize, usize)>,
}

impl Layout {
    pub fn width(&self) -> usize {
        self.slots + self.past.len()
    }

    /// For each column, where `other` keeps the same value.
    pub fn columns_in<'a>(&'a self, other: &'a Layout) -> impl Iterator<Item = Option<usize>> {
        let present = (0..self.slots).map(|slot| (self.time, slot));
        present.chain(self.past.iter().copied()).map(|(time, slot)| {
            if time == other.time {
                return Some(slot);
            }
            other.past.binary_search(&(time, slot)).ok().map(|place| other.slots + place)
        })
    }

    /// `row`, laid out as `from`, seen from this other moment. Forgotten values are never read.
    pub fn recall(&self, row: &[Code], from: &Layout) -> Vec<Code> {
        self.columns_in(from).map(|column| column.map_or(0, |column| row[column])).collect()
    }
}
