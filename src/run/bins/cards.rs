//! Cards: one bin for each combination of the fluents' present values.

use super::facts::{equation, fact, with_args};
use crate::engine::{Model, WeightedStates};
use crate::theory::{FactIcon, Value};
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};

/// The heaviest states are looked for among at least this many.
const SEARCHED_STATES: usize = 5000;
/// The most facts that are listed for one card.
const MAX_FACTS: usize = 24;

/// The cards in sorted order, each as the value of every slot.
#[derive(Clone)]
pub struct WorldCardBins(Vec<Vec<Value>>);

fn present_values(model: &Model, worlds: &WeightedStates, index: usize) -> Vec<Value> {
    (0..model.slots.len()).map(|slot| model.value(worlds, index, slot)).collect()
}

impl WorldCardBins {
    /// Makes at most `most` cards, for the heaviest states of each set in `all`. Earlier sets have
    /// priority.
    pub fn new<'a>(
        model: &Model,
        all: impl IntoIterator<Item = &'a WeightedStates>,
        most: usize,
    ) -> WorldCardBins {
        let mut cards = BTreeSet::new();
        for worlds in all {
            let with_weight = |index| (index, worlds.weight(index).wide());
            let mut states: Vec<_> =
                worlds.indices().take(SEARCHED_STATES.max(most)).map(with_weight).collect();
            states.sort_by(|(_, one), (_, other)| other.compare(*one));

            for (index, _) in states {
                if cards.len() == most {
                    break;
                }
                cards.insert(present_values(model, worlds, index));
            }
        }
        WorldCardBins(cards.into_iter().collect())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The card of state `index`, if it has one.
    pub fn find(&self, model: &Model, worlds: &WeightedStates, index: usize) -> Option<usize> {
        self.0.binary_search(&present_values(model, worlds, index)).ok()
    }

    /// Names a card by the facts that set it apart. A long list leaves out what is false.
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

    /// A card's icons: one for each object on which the cards differ, from the last matching line
    /// of the `words` block. An object is a fluent's arguments, or the fluent itself if it has
    /// none.
    pub fn icons(&self, model: &Model, card: usize) -> Vec<FactIcon> {
        let object = |slot: usize| {
            let args = model.slots.args(slot);
            (args.is_empty().then_some(slot), args)
        };
        let shown: BTreeSet<_> = self.differing(model).map(object).collect();
        let is_shown = |slot: &usize| shown.is_empty() || shown.contains(&object(*slot));

        let mut best = BTreeMap::new();
        for slot in (0..model.slots.len()).filter(is_shown) {
            let values = with_args(model, slot, &self.0[card][slot]);
            for (place, line) in model.theory.words.facts(model.slots.fluent(slot), &values) {
                if let Some(icon) = &line.icon
                    && best.get(&object(slot)).is_none_or(|(best_place, _)| *best_place < place)
                {
                    best.insert(object(slot), (place, icon.clone()));
                }
            }
        }
        best.into_values().map(|(_, icon)| icon).collect()
    }

    /// The facts that hold on card `to` and not on card `from`.
    pub fn changes(&self, model: &Model, from: usize, to: usize) -> Vec<String> {
        self.facts(
            model,
            to,
            self.differing(model).filter(|slot| self.0[from][*slot] != self.0[to][*slot]),
        )
    }

    /// A card's facts about the slots on which the cards differ.
    pub fn differences(&self, model: &Model, card: usize) -> Vec<String> {
        self.facts(model, card, self.differing(model))
    }

    /// Lists a card's values, shared ones included, as the language writes them.
    pub fn describe(&self, model: &Model, card: usize) -> String {
        let slots = 0..model.slots.len().min(MAX_FACTS);
        slots.map(|slot| equation(model, slot, &self.0[card][slot])).join(", ")
    }

    /// The facts that all the cards agree on.
    pub fn common(&self, model: &Model) -> Vec<String> {
        let slots =
            (0..model.slots.len()).filter(|slot| !self.0.is_empty() && self.agree_on(*slot));
        self.facts(model, 0, slots)
    }

    fn agree_on(&self, slot: usize) -> bool {
        self.0.array_windows().all(|[one, next]| one[slot] == next[slot])
    }

    /// The slots on which the cards differ.
    fn differing(&self, model: &Model) -> impl Iterator<Item = usize> {
        (0..model.slots.len()).filter(|slot| !self.agree_on(*slot)).take(MAX_FACTS)
    }

    /// Puts a card's values for `slots` into words, without those that the scenario leaves unsaid.
    fn facts(
        &self,
        model: &Model,
        card: usize,
        slots: impl IntoIterator<Item = usize>,
    ) -> Vec<String> {
        slots
            .into_iter()
            .take(MAX_FACTS)
            .map(|slot| fact(model, slot, &self.0[card][slot]))
            .filter(|fact| !fact.is_empty())
            .collect()
    }
}
