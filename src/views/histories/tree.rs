//! Builds the histories of K as a tree. Each has its own node while they are few, and otherwise
//! they are grouped by the bin that they end in.

use crate::engine::{ActionPattern, Engine, Model, Transition, WeightedStates};
use crate::number::Number;
use crate::run::bins::Bins;
use crate::syntax::AxiomClause;
use crate::views::shared::{BeliefAtMoment, HistoryNodeId};
use std::collections::{BTreeMap, BTreeSet};

/// With more histories than this at one moment, they are grouped.
const MOST_APART: usize = 27;
/// With more histories than this in one bin, all those of the moment are grouped.
const MOST_IN_A_BIN: usize = 7;

/// One history up to a moment, or all those that end in one bin.
pub struct HistoryNode {
    pub bin: usize,
    /// The indices of the node's states in that moment's belief.
    pub states: Vec<usize>,
    /// The node's weight, in the unit of that moment's weights.
    pub weight: Number,
    /// How many histories the node stands for, or `None` if histories are not counted.
    pub count: Option<Number>,
    /// Whether the node is known to be exactly one history.
    pub is_single: bool,
    pub parents: Vec<HistoryEdge>,
    pub may_be_actual: bool,
}

/// The transitions into a node from one node of the moment before.
pub struct HistoryEdge {
    /// The index of the parent in its row.
    pub from: usize,
    /// The transitions' ℓ, or `None` if they differ in it.
    pub likelihood: Option<Number>,
    /// The transitions' action, or `None` if they differ in it.
    pub action: Option<ActionPattern>,
}

/// The histories of K over the last few moments.
pub struct HistoryTree {
    pub moments: Vec<BeliefAtMoment>,
    /// The nodes of each moment, in the order of the bins.
    pub rows: Vec<Vec<HistoryNode>>,
    /// The bins that the nodes lie in.
    pub lanes: Bins,
}

/// A tree of histories, and the engine that its states belong to.
pub struct HistoryTreeWithEngine<'r> {
    pub tree: HistoryTree,
    pub engine: &'r Engine,
}

/// Whether a row has few enough nodes for its histories to be shown one by one.
fn are_few(row: &[HistoryNode]) -> bool {
    row.len() <= MOST_APART
        && row.chunk_by(|a, b| a.bin == b.bin).all(|same| same.len() <= MOST_IN_A_BIN)
}

/// Makes nodes with no parents: one for each state if `are_apart`, and otherwise one for each bin.
fn nodes_of_states(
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

    let node = |((bin, _), states): ((usize, _), Vec<usize>)| {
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
    all.into_iter().map(node).collect()
}

impl HistoryTree {
    /// Builds the tree, and keeps its last `kept` moments, which are on `bins`. The moments before
    /// them are on the `earlier` bins, and serve only to tell histories apart.
    pub fn new(
        model: &Model,
        mut moments: Vec<BeliefAtMoment>,
        bins: &Bins,
        earlier: &Bins,
        kept: usize,
    ) -> HistoryTree {
        let dropped = moments.len().saturating_sub(kept);
        let bins_at = |place: usize| if place < dropped { earlier } else { bins };
        let start = moments[0].worlds();
        let apart =
            (start.len() <= MOST_APART).then(|| nodes_of_states(model, start, bins_at(0), true));
        let apart = apart.filter(|row| are_few(row) && row.iter().all(|node| node.is_single));
        let mut rows =
            vec![apart.unwrap_or_else(|| nodes_of_states(model, start, bins_at(0), false))];

        for (place, [before, after]) in moments.array_windows().enumerate() {
            let transitions =
                before.trace().and_then(|trace| trace.transitions.as_deref()).unwrap_or_default();
            rows.push(children(
                model,
                &rows[place],
                transitions,
                after.worlds(),
                bins_at(place + 1),
            ));
        }

        mark_actual(model, &moments, &mut rows);
        moments.drain(..dropped);
        rows.drain(..dropped);
        rows[0].iter_mut().for_each(|node| node.parents.clear());
        HistoryTree { moments, rows, lanes: bins.clone() }
    }

    pub fn node(&self, id: HistoryNodeId) -> &HistoryNode {
        &self.rows[id.row][id.index]
    }

    /// Follows a node back for as long as it is a single history. Returns the nodes on that path,
    /// earliest first. Each but the first has one edge, whose likelihood is known.
    pub fn path_to(&self, last: HistoryNodeId) -> Vec<HistoryNodeId> {
        let parent = |id: &HistoryNodeId| {
            let node = self.node(*id);
            let [edge] = &node.parents[..] else { return None };
            let parent = HistoryNodeId { row: id.row - 1, index: edge.from };
            (node.is_single && self.node(parent).is_single && edge.likelihood.is_some())
                .then_some(parent)
        };
        let mut path: Vec<HistoryNodeId> = std::iter::successors(Some(last), parent).collect();
        path.reverse();
        path
    }

    /// Whether a node was ruled out: the next action's transitions are known, and none starts from
    /// the node.
    pub fn is_struck(&self, row: usize, place: usize) -> bool {
        let states = &self.rows[row][place].states;
        let transitions = self.moments[row].trace().and_then(|trace| trace.transitions.as_ref());
        transitions.is_some_and(|transitions| {
            transitions.iter().all(|transition| !states.contains(&transition.from))
        })
    }

    /// The nodes that a clause of the axiom for K or p is about, in the last action. A clause about
    /// the action has the nodes at both ends of each edge, which lights the edge too.
    pub fn nodes_of_clause(&self, clause: AxiomClause) -> Vec<HistoryNodeId> {
        let Some(before) = self.rows.len().checked_sub(2) else { return vec![] };
        let nodes =
            |row: usize| (0..self.rows[row].len()).map(move |index| HistoryNodeId { row, index });
        let is_struck = |node: &HistoryNodeId| self.is_struck(node.row, node.index);
        let new = nodes(before + 1);
        let continued = nodes(before).filter(|node| !is_struck(node));

        match clause {
            AxiomClause::Extends | AxiomClause::IsInK => new.collect(),
            AxiomClause::WasInK => nodes(before).collect(),
            AxiomClause::OldWeight => continued.collect(),
            AxiomClause::Oi | AxiomClause::Likelihood => continued.chain(new).collect(),
            AxiomClause::Poss => nodes(before).filter(is_struck).collect(),
        }
    }

    /// Finds the histories whose last states, up to the row `last`, lie in `sets` in turn. Returns
    /// the nodes on them.
    pub fn through(&self, sets: &[BTreeSet<usize>], last: usize) -> Vec<HistoryNodeId> {
        let mut fitting: Vec<BTreeSet<usize>> = Vec::new();
        for (number, row) in self.rows[..=last].iter().enumerate() {
            let set = (sets.len() + number).checked_sub(last + 1).map(|place| &sets[place]);
            let fits = |node: &HistoryNode| {
                set.is_none_or(|set| node.states.iter().any(|state| set.contains(state)))
                    && fitting.last().is_none_or(|before| {
                        node.parents.iter().any(|parent| before.contains(&parent.from))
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
            .flat_map(|(row, places)| places.iter().map(move |&index| HistoryNodeId { row, index }))
            .collect()
    }
}

/// Builds the row after `parents`: one node for each history if they are few, and otherwise one for
/// each bin.
fn children(
    model: &Model,
    parents: &[HistoryNode],
    transitions: &[Transition],
    after: &WeightedStates,
    bins: &Bins,
) -> Vec<HistoryNode> {
    let from = |parent: &HistoryNode| -> Vec<&Transition> {
        transitions.iter().filter(|transition| parent.states.contains(&transition.from)).collect()
    };
    let edge = |from, transition: &Transition| HistoryEdge {
        from,
        likelihood: Some(transition.likelihood.clone()),
        action: Some(transition.action.clone()),
    };

    let has_parent = |transition: &Transition| {
        parents.iter().any(|parent| parent.states.contains(&transition.from))
    };
    if parents.iter().all(|parent| parent.is_single)
        && transitions.len() <= MOST_APART
        && transitions.iter().all(has_parent)
    {
        let child = |place: usize, transition: &Transition| {
            Some(HistoryNode {
                bin: bins.of(model, after, transition.to)?,
                states: vec![transition.to],
                weight: &(&parents[place].weight * &transition.likelihood) / &after.unit,
                count: Some(Number::ONE),
                is_single: true,
                parents: vec![edge(place, transition)],
                may_be_actual: false,
            })
        };
        let each = (0..parents.len()).flat_map(|place| {
            from(&parents[place]).into_iter().map(move |transition| (place, transition))
        });
        let mut row: Vec<HistoryNode> =
            each.filter_map(|(place, transition)| child(place, transition)).collect();
        row.sort_by_key(|node| node.bin);
        if are_few(&row) {
            return row;
        }
    }

    let mut row = nodes_of_states(model, after, bins, false);
    for (place, parent) in parents.iter().enumerate() {
        for transition in from(parent) {
            let bin = bins.of(model, after, transition.to);
            let Some(child) = row.iter_mut().find(|child| Some(child.bin) == bin) else { continue };
            match child.parents.iter_mut().find(|known| known.from == place) {
                Some(known) => {
                    known.likelihood.take_if(|likelihood| *likelihood != transition.likelihood);
                    known.action.take_if(|action| *action != transition.action);
                }
                None => child.parents.push(edge(place, transition)),
            }
        }
    }
    row
}

/// Marks the nodes that may be on the actual history. Such a history fits the candidates, and what
/// the world did, at every moment.
fn mark_actual(model: &Model, moments: &[BeliefAtMoment], rows: &mut [Vec<HistoryNode>]) {
    let present = |worlds: &WeightedStates, index| -> Vec<_> {
        (0..model.slots.len()).map(|slot| model.value(worlds, index, slot)).collect()
    };
    for (number, moment) in moments.iter().enumerate() {
        let candidates = moment
            .end_of
            .as_ref()
            .map(|end| &end.candidates)
            .filter(|all| all.len() < moment.worlds().len());
        let candidates: Option<BTreeSet<_>> =
            candidates.map(|all| all.indices().map(|index| present(all, index)).collect());
        let (earlier, later) = rows.split_at_mut(number);
        let done = number.checked_sub(1).and_then(|before| moments[before].onward.as_ref());
        for node in &mut later[0] {
            let is_done = |action: &ActionPattern| {
                done.is_some_and(|onward| {
                    onward.occurrence.done.iter().any(|done| done.covers(action))
                })
            };
            let follows = |before: &Vec<HistoryNode>| {
                node.parents.iter().any(|parent| {
                    before[parent.from].may_be_actual && parent.action.as_ref().is_none_or(is_done)
                })
            };
            let fits = |all: &BTreeSet<_>| {
                node.states.iter().any(|index| all.contains(&present(moment.worlds(), *index)))
            };
            node.may_be_actual =
                earlier.last().is_none_or(follows) && candidates.as_ref().is_none_or(fits);
        }
    }

    for number in (1..rows.len()).rev() {
        let children = rows[number].iter().filter(|node| node.may_be_actual);
        let parents: BTreeSet<usize> =
            children.flat_map(|node| &node.parents).map(|parent| parent.from).collect();
        for (place, node) in rows[number - 1].iter_mut().enumerate() {
            node.may_be_actual &= parents.contains(&place);
        }
    }
}
