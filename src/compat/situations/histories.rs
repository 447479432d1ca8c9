//! Lists the heaviest histories through the diagram, as a table.

use super::layers::DiagramLayers;
use crate::engine::{Transition, WeightedStates};
use crate::number::{Number, WideFloat};
use crate::run::bins::shown_share;
use crate::run::words;
use crate::views::shared::{Table, row};
use itertools::Itertools;
use std::collections::BTreeSet;

const MOST_LISTED: usize = 10;
/// The most paths that are followed back through each layer.
const MOST_FOLLOWED: usize = 30;

/// The last part of a history: a path of transitions that ends at the step in view.
#[derive(Clone)]
struct HistorySuffix<'a> {
    /// The index of the state that the path starts from.
    start: usize,
    /// Earliest first.
    transitions: Vec<&'a Transition>,
}

impl<'a> HistorySuffix<'a> {
    fn preceded_by(&self, earlier: &'a Transition) -> HistorySuffix<'a> {
        HistorySuffix {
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

/// Keeps the `most` heaviest paths, which start in `worlds`. Returns whether none was dropped.
fn keep_heaviest(paths: &mut Vec<HistorySuffix>, worlds: &WeightedStates, most: usize) -> bool {
    paths.sort_by(|a, b| b.weight(worlds).compare(a.weight(worlds)));
    let is_complete = paths.len() <= most;
    paths.truncate(most);
    is_complete
}

/// A table of the heaviest paths to the `lit` states, or to any state if none is lit. There is no
/// table before the first action.
pub fn histories(layers: &DiagramLayers, lit: &BTreeSet<usize>, decimals: bool) -> Option<Table> {
    let start = &layers.traces().next()?.before.worlds;
    let ends = layers.now().worlds.indices().filter(|index| lit.is_empty() || lit.contains(index));
    let mut paths: Vec<HistorySuffix> =
        ends.map(|start| HistorySuffix { start, transitions: vec![] }).collect();

    let mut is_complete = true;
    for trace in layers.traces().rev() {
        is_complete &= keep_heaviest(&mut paths, &trace.after.worlds, MOST_FOLLOWED);
        let into =
            |state: usize| trace.transitions.iter().flatten().filter(move |each| each.to == state);
        paths = paths
            .iter()
            .flat_map(|path| into(path.start).map(|earlier| path.preceded_by(earlier)))
            .collect();
    }
    is_complete &= keep_heaviest(&mut paths, start, MOST_LISTED);

    let shown = |number: &Number| words::number(number, decimals);
    let line = |path: &HistorySuffix| {
        let states = [path.start].into_iter().chain(path.transitions.iter().map(|each| each.to));
        let mut places = layers.moments.iter().zip(states).map(|(layer, index)| {
            let bin = layers.bins.of(layers.model, &layer.belief.worlds, index);
            bin.map_or("…".into(), |bin| layers.bins.label(layers.model, bin))
        });
        let bel = shown_share(start, &start.weight(path.start));
        let factors: Vec<String> =
            [&bel].into_iter().chain(path.likelihoods()).map(shown).collect();
        let weight = path.likelihoods().rev().fold(bel.clone(), |weight, each| &weight * each);
        vec![places.join(" → "), factors.join(" × "), shown(&weight)]
    };

    let which = if is_complete { "Every way" } else { "Some heavy ways" };
    let destination = if lit.is_empty() { "" } else { " to the picked bar" };
    Some(Table {
        caption: format!("{which} through the diagram{destination}"),
        head: row(["history", "Bel × each ℓ", "weight"]),
        rows: paths.iter().map(line).collect(),
        ..Table::default()
    })
}
