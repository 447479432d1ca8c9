//! Works out where each square's shading goes in an update, for the map's animation.

use crate::engine::{Model, UpdateTrace};
use crate::number::Number;
use crate::run::bins::{MapSquareBins, shown_share};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeMap;

/// A larger K is not animated.
const MOST_STATES: usize = 400;

/// A part of one square's earlier shading, and the square that it goes to.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct MapFlow {
    pub from: usize,
    pub to: usize,
    /// The part's Bel, as a share of the Bel of the heaviest square before the update.
    pub strength: f64,
}

/// Divides each state's earlier Bel among its transitions, in proportion to their likelihoods. The
/// Bel of a state that has no likely transition stays where it is.
pub fn flows(model: &Model, grid: &MapSquareBins, trace: &UpdateTrace) -> Vec<MapFlow> {
    let before = &trace.before.worlds;
    let Some(transitions) = trace.transitions.as_ref().filter(|_| before.len() <= MOST_STATES)
    else {
        return vec![];
    };
    let likely = transitions.iter().filter(|transition| transition.likelihood.is_positive());
    let onward = likely.into_group_map_by(|transition| transition.from);

    let mut by_square: BTreeMap<usize, BTreeMap<usize, f64>> = BTreeMap::new();
    for index in before.indices().filter(|index| before.weight(*index).is_positive()) {
        let Some(from) = grid.of(model, before, index) else { continue };
        let bel = shown_share(before, &before.weight(index)).to_f64();
        let parts = by_square.entry(from).or_default();
        let Some(ways) = onward.get(&index) else {
            *parts.entry(from).or_default() += bel;
            continue;
        };

        let total: Number = ways.iter().map(|way| &way.likelihood).sum();
        for way in ways {
            let to = grid.of(model, &trace.after.worlds, way.to).unwrap_or(from);
            *parts.entry(to).or_default() += bel * (&way.likelihood / &total).to_f64();
        }
    }

    let most = by_square
        .values()
        .map(|parts| parts.values().sum::<f64>())
        .fold(f64::MIN_POSITIVE, f64::max);
    let mut flows = Vec::new();
    for (from, parts) in by_square {
        flows.extend(parts.into_iter().map(|(to, bel)| MapFlow { from, to, strength: bel / most }));
    }
    flows
}
