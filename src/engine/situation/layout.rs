//! Says which column of a row holds each present or past value.

use super::codes::{FORGOTTEN, ValueCode};
use super::memory::PastFluentReads;
use super::slots::GroundFluentTable;
use std::rc::Rc;

/// One slot at one moment. The order is by time, and then by slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct SlotAtTime {
    pub time: usize,
    pub slot: usize,
}

/// The columns of a row after `time` actions: each slot's present value, then the remembered ones.
#[derive(Debug, Default, PartialEq)]
pub struct StateRowLayout {
    pub time: usize,
    /// The number of slots, which is also the first column of the past.
    pub slots: usize,
    /// The moment and the slot of each remembered column, sorted.
    pub past: Vec<SlotAtTime>,
    /// The fluents and moments to remember, from which `past` is derived for any time.
    pub recalled: Rc<PastFluentReads>,
}

impl StateRowLayout {
    pub fn new(
        recalled: &Rc<PastFluentReads>,
        slots: &GroundFluentTable,
        time: usize,
    ) -> StateRowLayout {
        let mut past = Vec::new();
        for &(fluent, when) in recalled.iter() {
            let moments = when.moments(time);
            past.extend(
                moments
                    .flat_map(|time| slots.of(fluent).map(move |slot| SlotAtTime { time, slot })),
            );
        }

        past.sort_unstable();
        past.dedup();
        StateRowLayout { time, slots: slots.len(), past, recalled: recalled.clone() }
    }

    /// Returns what making this layout costs on the work meter.
    pub fn work(&self) -> usize {
        30 * self.past.len() + self.recalled.len()
    }

    pub fn width(&self) -> usize {
        self.slots + self.past.len()
    }

    /// Gives, for each column of this layout, the column of `other` that holds the same value, if
    /// any.
    pub fn columns_in<'a>(
        &'a self,
        other: &'a StateRowLayout,
    ) -> impl Iterator<Item = Option<usize>> {
        let present = (0..self.slots).map(|slot| SlotAtTime { time: self.time, slot });
        present.chain(self.past.iter().copied()).map(|column| {
            if column.time == other.time {
                return Some(column.slot);
            }
            other.past.binary_search(&column).ok().map(|place| other.slots + place)
        })
    }

    /// Converts `row` from the layout `from` to this layout. Values that `from` lacks become
    /// [`FORGOTTEN`].
    pub fn recall(&self, row: &[ValueCode], from: &StateRowLayout) -> Vec<ValueCode> {
        self.columns_in(from).map(|column| column.map_or(FORGOTTEN, |column| row[column])).collect()
    }
}
