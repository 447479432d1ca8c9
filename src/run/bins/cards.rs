//! One card for each way that the world could be now.

use super::facts::{equation, fact, with_args};
use crate::engine::{Model, WeightedStates};
use crate::theory::{FactIcon, Value};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// The heaviest states are looked for among at least this many.
const SEARCHED: usize = 5000;
const MOST_FACTS: usize = 24;

/// The present values of all fluents, in order.
#[derive(Clone)]
pub struct CardBins(Vec<Vec<Value>>);

fn present(model: &Model, worlds: &WeightedStates, index: usize) -> Vec<Value> {
    (0..model.slots.len()).map(|slot| model.value(worlds, index, slot)).collect()
}

impl CardBins {
    /// At most `most` cards, for the heaviest states of each of `all`. The earlier sets go first.
    pub fn new<'a>(
        model: &Model,
        all: impl IntoIterator<Item = &'a WeightedStates>,
        most: usize,
    ) -> CardBins {
        let mut cards = BTreeSet::new();
        for worlds in all {
            let weighed = |index| (index, worlds.weight(index).wide());
            let mut states: Vec<_> =
                worlds.indices().take(SEARCHED.max(most)).map(weighed).collect();
            states.sort_by(|(_, one), (_, other)| other.compare(*one));
            for (index, _) in states {
                if cards.len() == most {
                    break;
                }
                cards.insert(present(model, worlds, index));
            }
        }
        CardBins(cards.into_iter().collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The card that a state is on.
    pub fn find(&self, model: &Model, worlds: &WeightedStates, index: usize) -> Option<usize> {
        self.0.binary_search(&present(model, worlds, index)).ok()
    }

    /// What sets a card apart. A long list leaves out what is false.
    pub fn label(&self, model: &Model, card: usize) -> String {
        let mut slots: Vec<usize> = self.differing(model).collect();
        let is_false = |slot: &usize| self.0[card][*slot] == Value::Bool(false);
        if slots.len() > 2 && !slots.iter().all(is_false) {
            slots.retain(|slot| !is_false(slot));
        }
        match self.facts(model, card, slots).join(", ") {
            nothing if nothing.is_empty() && self.len() > 1 => "none of these".into(),
            nothing if nothing.is_empty() => "the one world".into(),
            facts => facts,
        }
    }

    /// One picture for each thing on which the cards differ: that of the last line which fits. A
    /// thing is a fluent's arguments, or else the fluent itself.
    pub fn emblems(&self, model: &Model, card: usize) -> Vec<FactIcon> {
        let thing = |slot: usize| {
            let args = model.slots.args(slot);
            (args.is_empty().then_some(slot), args)
        };
        let shown: BTreeSet<_> = self.differing(model).map(thing).collect();
        let mut best = BTreeMap::new();
        for slot in
            (0..model.slots.len()).filter(|slot| shown.is_empty() || shown.contains(&thing(*slot)))
        {
            let values = with_args(model, slot, &self.0[card][slot]);
            for (place, line) in model.theory.words.facts(model.slots.fluent(slot), &values) {
                if let Some(emblem) = &line.emblem
                    && best.get(&thing(slot)).is_none_or(|(known, _)| *known < place)
                {
                    best.insert(thing(slot), (place, emblem.clone()));
                }
            }
        }
        best.into_values().map(|(_, emblem)| emblem).collect()
    }

    /// What is so on one card, and is not on another.
    pub fn changes(&self, model: &Model, from: usize, to: usize) -> Vec<String> {
        self.facts(
            model,
            to,
            self.differing(model).filter(|slot| self.0[from][*slot] != self.0[to][*slot]),
        )
    }

    /// A card's values for the fluents on which the cards differ.
    pub fn differences(&self, model: &Model, card: usize) -> Vec<String> {
        self.facts(model, card, self.differing(model))
    }

    /// A card with all of its fluents, as the language writes them.
    pub fn describe(&self, model: &Model, card: usize) -> String {
        let slots = 0..model.slots.len().min(MOST_FACTS);
        slots.map(|slot| equation(model, slot, &self.0[card][slot])).join(", ")
    }

    /// What all the cards agree on.
    pub fn common(&self, model: &Model) -> Vec<String> {
        let slots =
            (0..model.slots.len()).filter(|slot| !self.0.is_empty() && self.agree_on(*slot));
        self.facts(model, 0, slots)
    }

    fn agree_on(&self, slot: usize) -> bool {
        self.0.array_windows().all(|[one, next]| one[slot] == next[slot])
    }

    fn differing(&self, model: &Model) -> impl Iterator<Item = usize> {
        (0..model.slots.len()).filter(|slot| !self.agree_on(*slot)).take(MOST_FACTS)
    }

    fn facts(
        &self,
        model: &Model,
        card: usize,
        slots: impl IntoIterator<Item = usize>,
    ) -> Vec<String> {
        slots
            .into_iter()
            .take(MOST_FACTS)
            .map(|slot| fact(model, slot, &self.0[card][slot]))
            .filter(|fact| !fact.is_empty())
            .collect()
    }
}
