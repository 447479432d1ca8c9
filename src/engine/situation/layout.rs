//! Says which column of a row holds each present or past value.

use super::codes::{FORGOTTEN, ValueCode};
use super::memory::RememberedValues;
use super::slots::Slots;
use std::rc::Rc;

/// The columns of a row after `time` actions: each slot's present value, then the remembered ones.
#[derive(Debug, Default, PartialEq)]
pub struct RowLayout {
    pub time: usize,
    /// The number of slots, which is also the first column of the past.
    pub slots: usize,
    /// The moment and the slot of each remembered column, sorted.
    pub past: Vec<(usize, usize)>,
    /// The fluents and moments to remember, from which `past` is derived for any time.
    pub recalled: Rc<RememberedValues>,
}

impl RowLayout {
    pub fn new(recalled: &Rc<RememberedValues>, slots: &Slots, time: usize) -> RowLayout {
        let mut past = Vec::new();
        for &(fluent, when) in recalled.iter() {
            let moments = when.moments(time);
            past.extend(
                moments.flat_map(|moment| slots.of(fluent).map(move |slot| (moment, slot))),
            );
        }

        past.sort_unstable();
        past.dedup();
        RowLayout { time, slots: slots.len(), past, recalled: recalled.clone() }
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
    pub fn columns_in<'a>(&'a self, other: &'a RowLayout) -> impl Iterator<Item = Option<usize>> {
        let present = (0..self.slots).map(|slot| (self.time, slot));
        present.chain(self.past.iter().copied()).map(|(time, slot)| {
            if time == other.time {
                return Some(slot);
            }
            other.past.binary_search(&(time, slot)).ok().map(|place| other.slots + place)
        })
    }

    /// Converts `row` from the layout `from` to this layout. Values that `from` lacks become
    /// [`FORGOTTEN`].
    pub fn recall(&self, row: &[ValueCode], from: &RowLayout) -> Vec<ValueCode> {
        self.columns_in(from).map(|column| column.map_or(FORGOTTEN, |column| row[column])).collect()
    }
}
