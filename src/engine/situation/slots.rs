//! Numbers the slots: one for each fluent and each combination of its arguments.

use crate::theory::{Theory, Value, call};
use std::ops::Range;

/// The slots of all fluents. Each fluent has a consecutive range, ordered by its arguments.
#[derive(Default)]
pub struct GroundFluentTable {
    fluents: Vec<FluentSlotRange>,
}

/// The slots of one fluent.
struct FluentSlotRange {
    slots: Range<usize>,
    /// The sorted values of each argument.
    domains: Vec<Vec<Value>>,
}

impl GroundFluentTable {
    /// Adds the slots of the next fluent, given the sorted values of each of its arguments.
    pub fn add(&mut self, domains: Vec<Vec<Value>>) {
        let count = domains.iter().fold(1usize, |count, domain| count.saturating_mul(domain.len()));
        let start = self.len();
        self.fluents.push(FluentSlotRange { slots: start..start.saturating_add(count), domains });
    }

    pub fn len(&self) -> usize {
        self.fluents.last().map_or(0, |family| family.slots.end)
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns the slots of a fluent.
    pub fn of(&self, fluent: usize) -> Range<usize> {
        self.fluents[fluent].slots.clone()
    }

    /// Returns the fluent that a slot belongs to.
    pub fn fluent(&self, slot: usize) -> usize {
        self.fluents.partition_point(|family| family.slots.end <= slot)
    }

    /// Returns the slot of a fluent with these arguments, or `None` if one is outside its domain.
    pub fn find(&self, fluent: usize, args: &[Value]) -> Option<usize> {
        let FluentSlotRange { slots, domains } = &self.fluents[fluent];
        let mut place = 0;
        for (domain, arg) in domains.iter().zip(args) {
            place = place * domain.len() + domain.binary_search(arg).ok()?;
        }
        Some(slots.start + place)
    }

    /// Returns the fluent arguments that a slot stands for.
    pub fn args(&self, slot: usize) -> Vec<Value> {
        let FluentSlotRange { slots, domains } = &self.fluents[self.fluent(slot)];
        let mut place = slot - slots.start;
        let mut args = Vec::new();
        for domain in domains.iter().rev() {
            args.push(domain[place % domain.len()].clone());
            place /= domain.len();
        }
        args.reverse();
        args
    }

    /// Formats a slot as the language writes it: `broken(vase)`.
    pub fn name(&self, slot: usize, theory: &Theory) -> String {
        call(&theory.fluents[self.fluent(slot)].name, &theory.show_each(&self.args(slot)))
    }
}
