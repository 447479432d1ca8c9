//! Sorts the states of K into the columns of a chart, or onto cards.

use crate::engine::{Engine, States, Weights, Worlds};
use crate::number::{Number, Wide};
use crate::theory::Value;
use itertools::Itertools;

/// The most cards that are shown, and the most states that are looked through to choose them.
const CARDS: usize = 64;
const SEARCHED: usize = 5000;

/// The least and greatest value of a fluent, and the spacing of all its values (0 if there is one).
#[derive(Clone, Debug)]
pub(super) struct Extent {
    pub low: Number,
    pub high: Number,
    pub cell: Number,
}

/// The nearest millionth, for placing an approximate value on an axis.
fn placed(number: &Number) -> Number {
    if number.is_exact() {
        number.clone()
    } else {
        Number::ratio((number.to_f64().clamp(-1e12, 1e12) * 1e6) as i64, 1_000_000)
    }
}

impl Extent {
    pub fn point(value: &Number) -> Extent {
        Extent { low: placed(value), high: placed(value), cell: Number::ZERO }
    }

    pub fn of(engine: &Engine, worlds: &Worlds, slot: usize) -> Option<Extent> {
        if let States::Line(lattice) = &worlds.states {
            let (low, high) = (
                lattice.value(worlds.members.first()?.start),
                lattice.value(worlds.members.last()?.end - 1),
            );
            return Some(Extent { low, high, cell: lattice.cell.clone() });
        }
        let mut values =
            worlds.indices().map(|index| Extent::point(engine.value(worlds, index, slot).number()));
        let first = values.next()?;
        Some(values.fold(first, |extent, next| extent.and(&next)))
    }

    pub fn and(self, other: &Extent) -> Extent {
        // Values with no common spacing worth the name are simply binned.
        let cell = if self.cell.bits() > 200 {
            self.cell
        } else {
            self.cell.common_unit(&other.cell).common_unit(&(&other.low - &self.low))
        };
        Extent {
            low: self.low.min(other.low.clone()),
            high: self.high.max(other.high.clone()),
            cell,
        }
    }

    pub fn spacing(&self) -> Number {
        if self.cell.is_zero() { Number::ONE } else { self.cell.clone() }
    }
}

#[derive(Clone)]
pub(super) enum Bins {
    /// `len` columns from `first`, each `width` wide and so of one or more cells.
    Axis { slot: usize, first: Number, cell: Number, width: Number, len: usize },
    /// The present values of all fluents, in order.
    Cards(Vec<Vec<Value>>),
}

fn present(engine: &Engine, worlds: &Worlds, index: usize) -> Vec<Value> {
    (0..engine.slots.len()).map(|slot| engine.value(worlds, index, slot)).collect()
}

impl Bins {
    pub fn along(slot: usize, extent: &Extent, most: usize) -> Bins {
        let cell = extent.spacing();
        let gaps = (&(&extent.high - &extent.low) / &cell).floor();
        let each = &(&gaps / &Number::from(most)).floor() + &Number::ONE;
        let len = (&gaps / &each).floor().to_f64() as usize + 1;
        Bins::Axis { slot, first: extent.low.clone(), width: &each * &cell, cell, len }
    }

    /// Cards for the heaviest states of each of `all`, earlier ones first if there is no room.
    pub fn cards(engine: &Engine, all: &[&Worlds], most: Option<usize>) -> Bins {
        let (mut cards, searched) = (Vec::new(), most.map_or(SEARCHED, |most| most.max(SEARCHED)));
        for worlds in all {
            let indices: Vec<usize> = worlds.indices().take(searched).collect();
            let weights: Vec<Wide> =
                indices.iter().map(|index| worlds.weight(*index).wide()).collect();
            for place in
                (0..indices.len()).sorted_by(|&a, &b| weights[b].compare(weights[a])).collect_vec()
            {
                if cards.len() >= most.unwrap_or(CARDS) {
                    break;
                }
                let card = present(engine, worlds, indices[place]);
                cards.extend((most.is_some() || !cards.contains(&card)).then_some(card));
            }
        }
        Bins::Cards(cards.iter().cloned().sorted().dedup().collect_vec())
    }

    pub fn len(&self) -> usize {
        match self {
            Bins::Axis { len, .. } => *len,
            Bins::Cards(cards) => cards.len(),
        }
    }

    pub fn is_coarse(&self) -> bool {
        matches!(self, Bins::Axis { cell, width, .. } if cell != width)
    }

    /// The column that a value falls in.
    pub fn column(&self, value: &Number) -> Option<usize> {
        let Bins::Axis { first, width, len, .. } = self else { return None };
        usize::try_from((&(&placed(value) - first) / width).floor().to_integer()?)
            .ok()
            .filter(|column| column < len)
    }

    pub fn of(&self, engine: &Engine, worlds: &Worlds, index: usize) -> Option<usize> {
        match self {
            Bins::Axis { slot, .. } => self.column(engine.value(worlds, index, *slot).number()),
            Bins::Cards(cards) => cards.binary_search(&present(engine, worlds, index)).ok(),
        }
    }

    /// The first and last cell of a column.
    pub fn ends(&self, bin: usize) -> Option<(Number, Number)> {
        let Bins::Axis { first, cell, width, .. } = self else { return None };
        let low = first + &(width * &Number::from(bin));
        Some((low.clone(), &(&low + width) - cell))
    }

    /// `10`, `10 to 19`, or what sets a card apart. A long list leaves out what is false.
    pub fn label(&self, engine: &Engine, bin: usize) -> String {
        match (self, self.ends(bin)) {
            (Bins::Cards(_), _) => {
                let mut facts = self.differences(engine, bin);
                let is_long = facts.len() > 2 && !facts.iter().all(|fact| fact.starts_with("not "));
                facts.retain(|fact| !(is_long && fact.starts_with("not ")));
                if facts.is_empty() { "the one world".into() } else { facts.join(", ") }
            }
            (_, Some((low, high))) if low != high => format!("{} to {}", short(&low), short(&high)),
            (_, ends) => ends.map_or(String::new(), |ends| short(&ends.0)),
        }
    }

    /// A card's values for the fluents on which the cards differ.
    pub fn differences(&self, engine: &Engine, bin: usize) -> Vec<String> {
        let Bins::Cards(cards) = self else { return vec![] };
        self.facts(engine, bin, &|slot| cards.iter().any(|card| card[slot] != cards[0][slot]))
    }

    /// The label, but with all of a card's fluents.
    pub fn describe(&self, engine: &Engine, bin: usize) -> String {
        if let Bins::Cards(_) = self {
            self.facts(engine, bin, &|_| true).join(", ")
        } else {
            self.label(engine, bin)
        }
    }

    /// What all the cards agree on.
    pub fn common(&self, engine: &Engine) -> Vec<String> {
        match self {
            Bins::Cards(cards) if !cards.is_empty() => {
                self.facts(engine, 0, &|slot| cards.iter().all(|card| card[slot] == cards[0][slot]))
            }
            _ => vec![],
        }
    }

    fn facts(&self, engine: &Engine, bin: usize, wanted: &dyn Fn(usize) -> bool) -> Vec<String> {
        let Bins::Cards(cards) = self else { return vec![] };
        (0..engine.slots.len())
            .filter(|slot| wanted(*slot))
            .take(24)
            .map(|slot| fact(engine, slot, &cards[bin][slot]))
            .collect()
    }

    /// The weight in each bin, or `None` where K has no state.
    pub fn tally(&self, engine: &Engine, worlds: &Worlds) -> Vec<Option<Number>> {
        let mut tally: Vec<Option<Number>> = vec![None; self.len()];
        if let (States::Line(lattice), true) = (&worlds.states, self.is_coarse()) {
            // Many cells to a column: each column is one stretch of the line.
            let index = |bin| {
                self.ends(bin).map_or(0, |ends| {
                    (-&(&(&lattice.origin - &ends.0) / &lattice.cell).floor()).to_f64().max(0.0)
                        as usize
                })
            };
            for (bin, sum) in tally.iter_mut().enumerate() {
                let cells = index(bin)..index(bin + 1);
                let first = worlds.members.partition_point(|members| members.end <= cells.start);
                for members in
                    worlds.members[first..].iter().take_while(|members| members.start < cells.end)
                {
                    let cells = members.start.max(cells.start)..members.end.min(cells.end);
                    let weight = match &worlds.weights {
                        _ if cells.is_empty() => continue,
                        Weights::Exact(weights) => {
                            weights[cells].iter().fold(Number::ZERO, |sum, weight| &sum + weight)
                        }
                        Weights::Approximate(weights) => Number::Approximate(
                            weights[cells].iter().fold(Wide::ZERO, |sum, weight| sum + *weight),
                        ),
                    };
                    *sum = Some(&weight + sum.as_ref().unwrap_or(&Number::ZERO));
                }
            }
            return tally;
        }
        for index in worlds.indices() {
            if let Some(bin) = self.of(engine, worlds, index) {
                tally[bin] =
                    Some(&worlds.weight(index) + tally[bin].as_ref().unwrap_or(&Number::ZERO));
            }
        }
        tally
    }

    /// Bel of each bin, or `None` where K has no state. With no Bel at all, each is 0.
    pub fn beliefs(&self, engine: &Engine, worlds: &Worlds) -> Vec<Option<Number>> {
        self.tally(engine, worlds)
            .iter()
            .map(|weight| weight.as_ref().map(|weight| shown_share(worlds, weight)))
            .collect()
    }
}

/// A weight's share of the total. A fraction far too long to show is not worth reducing.
pub(super) fn shown_share(worlds: &Worlds, weight: &Number) -> Number {
    match worlds.total() {
        total if total.bits() > 1000 && weight.is_positive() && weight != total => {
            Number::Approximate(weight.wide() / total.wide())
        }
        _ => worlds.share(weight).unwrap_or(Number::ZERO),
    }
}

/// A place on the axis, rounded only if it is very long.
pub(super) fn short(place: &Number) -> String {
    if place.bits() > 100 { place.rounded() } else { place.plain() }
}

/// `lit`, `not lit` or `position = 3`.
pub(super) fn fact(engine: &Engine, slot: usize, value: &Value) -> String {
    let name = engine.slots.name(slot, &engine.theory);
    match value {
        Value::Bool(true) => name,
        Value::Bool(false) => format!("not {name}"),
        Value::Number(number) => format!("{name} = {}", short(number)),
        _ => format!("{name} = {}", engine.theory.show(value)),
    }
}
