//! One slot for each fluent and each combination of its arguments.

use crate::theory::{Theory, Value, call};
use std::ops::Range;

#[derive(Default)]
pub struct Slots {
    fluents: Vec<FluentSlots>,
}

/// The slots of one fluent.
struct FluentSlots {
    slots: Range<usize>,
    /// The sorted values of each argument.
    domains: Vec<Vec<Value>>,
}

impl Slots {
    /// Adds the next fluent.
    pub fn add(&mut self, domains: Vec<Vec<Value>>) {
        let count = domains.iter().fold(1usize, |count, domain| count.saturating_mul(domain.len()));
        self.fluents
            .push(FluentSlots { slots: self.len()..self.len().saturating_add(count), domains });
    }

    pub fn len(&self) -> usize {
        self.fluents.last().map_or(0, |family| family.slots.end)
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    pub fn of(&self, fluent: usize) -> Range<usize> {
        self.fluents[fluent].slots.clone()
    }

    pub fn fluent(&self, slot: usize) -> usize {
        self.fluents.partition_point(|family| family.slots.end <= slot)
    }

    pub fn find(&self, fluent: usize, args: &[Value]) -> Option<usize> {
        let FluentSlots { slots, domains } = &self.fluents[fluent];
        let mut place = 0;
        for (domain, arg) in domains.iter().zip(args) {
            place = place * domain.len() + domain.binary_search(arg).ok()?;
        }
        Some(slots.start + place)
    }

    /// The arguments of the fluent that lies in a slot.
    pub fn args(&self, slot: usize) -> Vec<Value> {
        let FluentSlots { slots, domains } = &self.fluents[self.fluent(slot)];
        let (mut place, mut args) = (slot - slots.start, Vec::new());
        for domain in domains.iter().rev() {
            args.push(domain[place % domain.len()].clone());
            place /= domain.len();
        }
        args.reverse();
        args
    }

    /// As the language writes it: `broken(vase)`.
    pub fn name(&self, slot: usize, theory: &Theory) -> String {
        call(&theory.fluents[self.fluent(slot)].name, &theory.show_each(&self.args(slot)))
    }
}
