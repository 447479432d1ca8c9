//! The heaviest ways through the diagram, one by one.

use super::layers::DiagramLayers;
use crate::engine::{Transition, WeightedStates};
use crate::number::{Number, WideFloat};
use crate::run::bins::shown_share;
use crate::run::words;
use crate::views::shared::{Table, row};
use itertools::Itertools;
use std::collections::BTreeSet;

const MOST_LISTED: usize = 10;
/// This many ways are followed back through each layer.
const MOST_FOLLOWED: usize = 30;

/// The last part of a history.
#[derive(Clone)]
struct HistoryEnd<'a> {
    /// The state that it starts from.
    start: usize,
    /// Earliest first.
    transitions: Vec<&'a Transition>,
}

impl<'a> HistoryEnd<'a> {
    fn after(&self, earlier: &'a Transition) -> HistoryEnd<'a> {
        HistoryEnd {
            start: earlier.from,
            transitions: [&[earlier], &self.transitions[..]].concat(),
        }
    }

    fn likelihoods(&self) -> impl DoubleEndedIterator<Item = &'a Number> {
        self.transitions.iter().map(|transition| &transition.likelihood)
    }

    fn weight(&self, worlds: &WeightedStates) -> WideFloat {
        self.likelihoods()
            .rev()
            .fold(worlds.weight(self.start).wide(), |weight, each| weight * each.wide())
    }
}

/// Keeps the `most` heaviest ways, which start in `worlds`. Returns whether that is all of them.
fn keep_heaviest(ways: &mut Vec<HistoryEnd>, worlds: &WeightedStates, most: usize) -> bool {
    ways.sort_by(|a, b| b.weight(worlds).compare(a.weight(worlds)));
    let is_whole = ways.len() <= most;
    ways.truncate(most);
    is_whole
}

/// The ways to the `lit` states, or else to any. There are none before the first action.
pub fn histories(layers: &DiagramLayers, lit: &BTreeSet<usize>, decimals: bool) -> Option<Table> {
    let start = &layers.traces().next()?.before.worlds;
    let ends = layers.now().worlds.indices().filter(|index| lit.is_empty() || lit.contains(index));
    let mut ways: Vec<HistoryEnd> =
        ends.map(|start| HistoryEnd { start, transitions: vec![] }).collect();
    let mut is_whole = true;
    for trace in layers.traces().rev() {
        is_whole &= keep_heaviest(&mut ways, &trace.after.worlds, MOST_FOLLOWED);
        let into =
            |state: usize| trace.transitions.iter().flatten().filter(move |each| each.to == state);
        ways =
            ways.iter().flat_map(|way| into(way.start).map(|earlier| way.after(earlier))).collect();
    }
    is_whole &= keep_heaviest(&mut ways, start, MOST_LISTED);

    let shown = |number: &Number| words::number(number, decimals);
    let line = |way: &HistoryEnd| {
        let states = [way.start].into_iter().chain(way.transitions.iter().map(|each| each.to));
        let mut places = layers.all.iter().zip(states).map(|(layer, index)| {
            let bin = layers.bins.of(layers.model, &layer.belief.worlds, index);
            bin.map_or("…".into(), |bin| layers.bins.label(layers.model, bin))
        });
        let bel = shown_share(start, &start.weight(way.start));
        let factors: Vec<String> = [&bel].into_iter().chain(way.likelihoods()).map(shown).collect();
        let weight = way.likelihoods().rev().fold(bel.clone(), |weight, each| &weight * each);
        vec![places.join(" → "), factors.join(" × "), shown(&weight)]
    };
    let which = if is_whole { "Every way" } else { "Some heavy ways" };
    let whither = if lit.is_empty() { "" } else { " to the picked bar" };
    Some(Table {
        caption: format!("{which} through the diagram{whither}"),
        head: row(["history", "Bel × each ℓ", "weight"]),
        rows: ways.iter().map(line).collect(),
        ..Table::default()
    })
}
