//! Where each value of a history lies in a row.

use super::codes::{FORGOTTEN, ValueCode};
use super::memory::RememberedValues;
use super::slots::Slots;
use std::rc::Rc;

/// The columns of a state after `time` actions: each slot's value now, then remembered ones.
#[derive(Debug, Default, PartialEq)]
pub struct RowLayout {
    pub time: usize,
    pub slots: usize,
    /// Time and slot, in order.
    pub past: Vec<(usize, usize)>,
    /// What decides those, now and at other times.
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

    /// What it costs to make.
    pub fn work(&self) -> usize {
        30 * self.past.len() + self.recalled.len()
    }

    pub fn width(&self) -> usize {
        self.slots + self.past.len()
    }

    /// For each column, where `other` keeps the same value.
    pub fn columns_in<'a>(&'a self, other: &'a RowLayout) -> impl Iterator<Item = Option<usize>> {
        let present = (0..self.slots).map(|slot| (self.time, slot));
        present.chain(self.past.iter().copied()).map(|(time, slot)| {
            if time == other.time {
                return Some(slot);
            }
            other.past.binary_search(&(time, slot)).ok().map(|place| other.slots + place)
        })
    }

    /// `row`, laid out as `from`, seen from this other moment.
    pub fn recall(&self, row: &[ValueCode], from: &RowLayout) -> Vec<ValueCode> {
        self.columns_in(from).map(|column| column.map_or(FORGOTTEN, |column| row[column])).collect()
    }
}
