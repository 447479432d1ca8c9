//! The histories of K as a tree: each on its own while they are few, and then grouped by where they end.

use crate::engine::{ActionPattern, Model, Transition, WeightedStates};
use crate::number::Number;
use crate::run::bins::Bins;
use crate::views::shared::BeliefAfterAction;
use std::collections::{BTreeMap, BTreeSet};

/// With more histories than this at one moment, or in one place, they are grouped.
const MOST_APART: usize = 27;
const MOST_IN_A_PLACE: usize = 7;

/// One history up to a moment, or all those that end in one bin.
pub struct HistoryNode {
    pub bin: usize,
    pub states: Vec<usize>,
    /// In the unit of that moment's weights.
    pub weight: Number,
    /// None if histories are not counted.
    pub count: Option<Number>,
    pub is_single: bool,
    pub parents: Vec<HistoryEdge>,
    pub may_be_actual: bool,
}

/// How one came from another of the moment before.
pub struct HistoryEdge {
    pub from: usize,
    /// Each is None where the ways that it stands for differ.
    pub likelihood: Option<Number>,
    pub action: Option<ActionPattern>,
}

pub struct HistoryTree {
    pub moments: Vec<BeliefAfterAction>,
    /// For each moment, in the order of the bins.
    pub rows: Vec<Vec<HistoryNode>>,
}

fn are_few(row: &[HistoryNode]) -> bool {
    row.len() <= MOST_APART
        && row.chunk_by(|a, b| a.bin == b.bin).all(|same| same.len() <= MOST_IN_A_PLACE)
}

/// Each state on its own if `are_apart`, or else those of each bin together.
fn gathered(
    model: &Model,
    worlds: &WeightedStates,
    bins: &Bins,
    are_apart: bool,
) -> Vec<HistoryNode> {
    let mut all: BTreeMap<(usize, Option<usize>), Vec<usize>> = BTreeMap::new();
    for index in worlds.indices() {
        if let Some(bin) = bins.of(model, worlds, index) {
            all.entry((bin, are_apart.then_some(index))).or_default().push(index);
        }
    }
    let kin = |((bin, _), states): ((usize, _), Vec<usize>)| {
        let count: Option<Number> = states.iter().map(|index| worlds.count(*index).cloned()).sum();
        let weight = states.iter().map(|index| worlds.weight(*index)).sum();
        HistoryNode {
            bin,
            weight,
            is_single: count == Some(Number::ONE),
            count,
            states,
            parents: vec![],
            may_be_actual: false,
        }
    };
    all.into_iter().map(kin).collect()
}

impl HistoryTree {
    /// Only the last `kept` moments stay. The earlier ones serve to tell their histories apart.
    pub fn new(
        model: &Model,
        mut moments: Vec<BeliefAfterAction>,
        bins: &Bins,
        earlier: &Bins,
        kept: usize,
    ) -> HistoryTree {
        let dropped = moments.len().saturating_sub(kept);
        let bins_at = |place: usize| if place < dropped { earlier } else { bins };
        let start = moments[0].worlds();
        let apart = (start.len() <= MOST_APART).then(|| gathered(model, start, bins_at(0), true));
        let apart = apart.filter(|row| are_few(row) && row.iter().all(|kin| kin.is_single));
        let mut rows = vec![apart.unwrap_or_else(|| gathered(model, start, bins_at(0), false))];
        for (place, [before, after]) in moments.array_windows().enumerate() {
            let ways =
                before.trace().and_then(|trace| trace.transitions.as_deref()).unwrap_or_default();
            rows.push(children(model, &rows[place], ways, after.worlds(), bins_at(place + 1)));
        }
        mark_actual(model, &moments, &mut rows);
        moments.drain(..dropped);
        rows.drain(..dropped);
        rows[0].iter_mut().for_each(|kin| kin.parents.clear());
        HistoryTree { moments, rows }
    }

    /// Whether nothing follows it, though there is a later moment.
    pub fn is_struck(&self, row: usize, place: usize) -> bool {
        let states = &self.rows[row][place].states;
        let ways = self.moments[row].trace().and_then(|trace| trace.transitions.as_ref());
        ways.is_some_and(|ways| ways.iter().all(|way| !states.contains(&way.from)))
    }

    /// The histories, by row and place, whose last states lie in these sets in turn.
    pub fn through(&self, sets: &[BTreeSet<usize>], last: usize) -> Vec<(usize, usize)> {
        let mut fitting: Vec<BTreeSet<usize>> = Vec::new();
        for (number, row) in self.rows[..=last].iter().enumerate() {
            let set = (sets.len() + number).checked_sub(last + 1).map(|place| &sets[place]);
            let fits = |kin: &HistoryNode| {
                set.is_none_or(|set| kin.states.iter().any(|state| set.contains(state)))
                    && fitting.last().is_none_or(|before| {
                        kin.parents.iter().any(|parent| before.contains(&parent.from))
                    })
            };
            fitting.push((0..row.len()).filter(|place| fits(&row[*place])).collect());
        }
        for number in (0..last).rev() {
            let parents =
                fitting[number + 1].iter().flat_map(|place| &self.rows[number + 1][*place].parents);
            fitting[number] = &fitting[number] & &parents.map(|parent| parent.from).collect();
        }
        fitting
            .iter()
            .enumerate()
            .flat_map(|(row, places)| places.iter().map(move |place| (row, *place)))
            .collect()
    }
}

fn children(
    model: &Model,
    parents: &[HistoryNode],
    ways: &[Transition],
    after: &WeightedStates,
    bins: &Bins,
) -> Vec<HistoryNode> {
    let from = |parent: &HistoryNode| -> Vec<&Transition> {
        ways.iter().filter(|way| parent.states.contains(&way.from)).collect()
    };
    let descent = |from, way: &Transition| HistoryEdge {
        from,
        likelihood: Some(way.likelihood.clone()),
        action: Some(way.action.clone()),
    };
    let has_parent =
        |way: &Transition| parents.iter().any(|parent| parent.states.contains(&way.from));
    if parents.iter().all(|parent| parent.is_single)
        && ways.len() <= MOST_APART
        && ways.iter().all(has_parent)
    {
        let child = |place: usize, way: &Transition| {
            Some(HistoryNode {
                bin: bins.of(model, after, way.to)?,
                states: vec![way.to],
                weight: &(&parents[place].weight * &way.likelihood) / &after.unit,
                count: Some(Number::ONE),
                is_single: true,
                parents: vec![descent(place, way)],
                may_be_actual: false,
            })
        };
        let each = (0..parents.len())
            .flat_map(|place| from(&parents[place]).into_iter().map(move |way| (place, way)));
        let mut row: Vec<HistoryNode> = each.filter_map(|(place, way)| child(place, way)).collect();
        row.sort_by_key(|kin| kin.bin);
        if are_few(&row) {
            return row;
        }
    }
    let mut row = gathered(model, after, bins, false);
    for (place, parent) in parents.iter().enumerate() {
        for way in from(parent) {
            let bin = bins.of(model, after, way.to);
            let Some(child) = row.iter_mut().find(|child| Some(child.bin) == bin) else { continue };
            match child.parents.iter_mut().find(|known| known.from == place) {
                Some(known) => {
                    known.likelihood.take_if(|likelihood| *likelihood != way.likelihood);
                    known.action.take_if(|action| *action != way.action);
                }
                None => child.parents.push(descent(place, way)),
            }
        }
    }
    row
}

/// One may be the actual history if it fits the candidates, and what the world did, at every moment.
fn mark_actual(model: &Model, moments: &[BeliefAfterAction], rows: &mut [Vec<HistoryNode>]) {
    let present = |worlds: &WeightedStates, index| -> Vec<_> {
        (0..model.slots.len()).map(|slot| model.value(worlds, index, slot)).collect()
    };
    for (number, moment) in moments.iter().enumerate() {
        let candidates =
            moment.end_of.as_ref().filter(|(_, all)| all.len() < moment.worlds().len());
        let candidates: Option<BTreeSet<_>> =
            candidates.map(|(_, all)| all.indices().map(|index| present(all, index)).collect());
        let (earlier, later) = rows.split_at_mut(number);
        let done = number.checked_sub(1).and_then(|before| moments[before].onward.as_ref());
        for kin in &mut later[0] {
            let is_done = |action: &ActionPattern| {
                done.is_some_and(|(_, occurrence)| {
                    occurrence.done.iter().any(|done| done.covers(action))
                })
            };
            let follows = |before: &Vec<HistoryNode>| {
                kin.parents.iter().any(|parent| {
                    before[parent.from].may_be_actual && parent.action.as_ref().is_none_or(is_done)
                })
            };
            let fits = |all: &BTreeSet<_>| {
                kin.states.iter().any(|index| all.contains(&present(moment.worlds(), *index)))
            };
            kin.may_be_actual =
                earlier.last().is_none_or(follows) && candidates.as_ref().is_none_or(fits);
        }
    }
    for number in (1..rows.len()).rev() {
        let children = rows[number].iter().filter(|kin| kin.may_be_actual);
        let parents: BTreeSet<usize> =
            children.flat_map(|kin| &kin.parents).map(|parent| parent.from).collect();
        for (place, kin) in rows[number - 1].iter_mut().enumerate() {
            kin.may_be_actual &= parents.contains(&place);
        }
    }
}
