//! One slot for each fluent and each combination of its arguments.

use crate::theory::{Theory, Value};
use std::ops::Range;

#[derive(Default)]
pub struct Slots {
    /// For each fluent, its slots and the sorted values of each argument.
    fluents: Vec<(Range<usize>, Vec<Vec<Value>>)>,
}

impl Slots {
    pub(super) fn add(&mut self, domains: Vec<Vec<Value>>) {
        let count = domains.iter().fold(1usize, |count, domain| count.saturating_mul(domain.len()));
        self.fluents.push((self.len()..self.len().saturating_add(count), domains));
    }

    pub fn len(&self) -> usize {
        self.fluents.last().map_or(0, |fluent| fluent.0.end)
    }

    #[inline(always)]
    pub fn of(&self, fluent: usize) -> Range<usize> {
        self.fluents[fluent].0.clone()
    }

    pub fn fluent(&self, slot: usize) -> usize {
        self.fluents.partition_point(|fluent| fluent.0.end <= slot)
    }

    pub(super) fn find(&self, fluent: usize, args: &[Value]) -> Option<usize> {
        let (slots, domains) = &self.fluents[fluent];
        let mut place = 0;
        for (domain, arg) in domains.iter().zip(args) {
            place = place * domain.len() + domain.binary_search(arg).ok()?;
        }
        Some(slots.start + place)
    }

    /// As the language writes it: `broken(vase)`.
    pub fn name(&self, slot: usize, theory: &Theory) -> String {
        let fluent = self.fluent(slot);
        let (slots, domains) = &self.fluents[fluent];
        let (mut place, mut args) = (slot - slots.start, Vec::new());
        for domain in domains.iter().rev() {
            args.insert(0, domain[place % domain.len()].clone());
            place /= domain.len();
        }
        theory.show_call(&theory.fluents[fluent].name, &args)
    }
}
