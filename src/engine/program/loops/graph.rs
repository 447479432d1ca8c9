//! Builds the graph of all the nodes that a program with a loop can reach.

use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::program::execute::{ExecutionPurpose, WeightedExecution};
use crate::engine::program::interpreter::{
    Continuation, Interpreter, ProgramMove, WeightedSuccessorSituation, follow_move,
};
use crate::engine::program::merging::{BeliefInterner, BeliefMergeRule, StateMergeKey};
use crate::engine::situation::{ActionPattern, Belief, OwnedSituation};
use crate::engine::work_kind::WorkKind;
use crate::number::Number;
use crate::syntax::{Kind, Result};
use crate::theory::{Program, Value};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The search is given up after this many nodes, plus ten for each start.
const MAX_NODES: usize = 20_000;
/// The search is also given up after this many units of work.
const MAX_SEARCH_WORK: u64 = 20_000_000;

/// One move from a node.
pub struct ConfigurationEdge {
    /// The index of the node that the move leads to.
    pub to: usize,
    /// The weight of the move. It has meaning only if the graph's purpose is to sum weights.
    pub likelihood: Number,
    /// False for a toss, which `duration` does not count.
    pub is_action: bool,
}

/// A situation with what is left to do there. The situation is the first one met of all those that
/// the merge rule makes alike.
pub struct ConfigurationNode {
    pub situation: OwnedSituation,
    continuations: BTreeSet<Continuation>,
    pub may_end: bool,
    pub edges: Vec<ConfigurationEdge>,
}

/// The node where some executions start, and their weight.
pub struct WeightedStartNode {
    pub node: usize,
    pub weight: Number,
}

/// The nodes that a program can reach, in the order in which they were found.
#[derive(Default)]
pub struct ConfigurationGraph {
    pub nodes: Vec<ConfigurationNode>,
    pub starts: Vec<WeightedStartNode>,
    /// False if the program kept reaching new nodes, and the search was given up.
    pub is_complete: bool,
}

impl ConfigurationGraph {
    /// Explores `program` from each of `starts`.
    ///
    /// Meeting a limit gives an incomplete graph and no error, unless the search had hardly got
    /// beyond its starts.
    pub fn of(
        updater: &BeliefUpdater,
        program: &Program,
        variables: &[Value],
        starts: &[WeightedExecution],
        purpose: ExecutionPurpose,
        rule: &BeliefMergeRule,
    ) -> Result<ConfigurationGraph> {
        let _descent = updater.eval.meter.descend(20, program.span)?;
        let _doing = updater.eval.meter.doing(WorkKind::Looping);
        let mut explorer = ConfigurationGraphBuilder {
            updater,
            rule,
            graph: ConfigurationGraph::default(),
            node_indices: FxHashMap::default(),
            beliefs: BeliefInterner::default(),
            updates: FxHashMap::default(),
        };
        match explorer.explore(program, variables, starts, purpose) {
            Err(error)
                if error.kind == Kind::Limit && explorer.graph.nodes.len() > starts.len() + 1 =>
            {
                Ok(explorer.graph)
            }
            is_complete => Ok(ConfigurationGraph { is_complete: is_complete?, ..explorer.graph }),
        }
    }

    /// Returns the one of `slots` that takes the most values in the graph, if those are more than
    /// the square root of the number of nodes. Such a slot is likely to be why the graph has no
    /// end.
    pub fn growing_slot(&self, slots: &[usize]) -> Option<usize> {
        let count_values =
            |slot: usize| self.nodes.iter().map(|node| node.situation.row[slot]).unique().count();
        let (most, slot) = slots.iter().map(|slot| (count_values(*slot), *slot)).max()?;
        (most * most > self.nodes.len()).then_some(slot)
    }
}

/// What two situations of a loop must agree on to be one node.
#[derive(PartialEq, Eq, Hash)]
struct ConfigurationKey {
    state: StateMergeKey,
    /// The id of the belief after merging, if K is kept.
    belief: Option<u64>,
    continuations: BTreeSet<Continuation>,
}

/// The breadth-first search that builds a [`ConfigurationGraph`].
struct ConfigurationGraphBuilder<'a> {
    updater: &'a BeliefUpdater<'a>,
    rule: &'a BeliefMergeRule,
    graph: ConfigurationGraph,
    node_indices: FxHashMap<ConfigurationKey, usize>,
    beliefs: BeliefInterner,
    /// The merged result of each update, by the id of the old belief and the observation.
    updates: FxHashMap<(u64, OiClass), Rc<Belief>>,
}

impl ConfigurationGraphBuilder<'_> {
    /// Adds nodes and edges to the graph. Returns whether the graph is complete.
    fn explore(
        &mut self,
        program: &Program,
        variables: &[Value],
        starts: &[WeightedExecution],
        purpose: ExecutionPurpose,
    ) -> Result<bool> {
        let meter = self.updater.eval.meter;
        let mut interpreter = Interpreter::new(self.updater, program);
        let whole_program = interpreter.begin(variables)?;
        let deadline = meter.spent() + MAX_SEARCH_WORK;

        for WeightedExecution { situation, weight, .. } in starts {
            let node = self.node_index(situation.clone(), whole_program.clone())?;
            self.graph.starts.push(WeightedStartNode { node, weight: weight.clone() });
        }

        for index in 0..MAX_NODES + 10 * starts.len() {
            let Some(ConfigurationNode { situation, continuations, .. }) =
                self.graph.nodes.get(index)
            else {
                return Ok(true);
            };
            let moves = interpreter.moves(continuations, &situation.at())?;
            let from = situation.clone();
            self.graph.nodes[index].may_end = moves.may_end;

            for (chosen, continuations) in moves.next {
                let WeightedSuccessorSituation { situation: mut next, mut likelihood, chance } =
                    follow_move(self.updater.eval, &chosen, &from.at(), program.span)?;
                if purpose.sums_weights() {
                    likelihood = &likelihood * &chance?;
                    if likelihood.is_zero() {
                        continue;
                    }
                }
                if let ProgramMove::Act(done, _) = &chosen {
                    next.belief = self.update(done, &from)?;
                }

                let to = self.node_index(next, continuations)?;
                let is_action = matches!(chosen, ProgramMove::Act(..));
                self.graph.nodes[index].edges.push(ConfigurationEdge { to, likelihood, is_action });
            }

            if meter.spent() > deadline {
                break;
            }
        }
        Ok(false)
    }

    /// Returns the index of the node for this situation and these continuations, adding the node if
    /// it is new.
    fn node_index(
        &mut self,
        situation: OwnedSituation,
        continuations: BTreeSet<Continuation>,
    ) -> Result<usize> {
        self.updater.eval.meter.spend(60 + 2 * situation.row.len())?;
        let belief = situation.belief.as_ref().map(|belief| belief.id);
        let state = self.rule.state_key(&situation.row, &situation.layout);
        let key = ConfigurationKey { state, belief, continuations: continuations.clone() };

        let nodes = &mut self.graph.nodes;
        Ok(*self.node_indices.entry(key).or_insert_with(|| {
            nodes.push(ConfigurationNode {
                situation,
                continuations,
                may_end: false,
                edges: vec![],
            });
            nodes.len() - 1
        }))
    }

    /// Returns the merged belief after the action `done`, or `None` if K is not kept.
    fn update(
        &mut self,
        done: &ActionPattern,
        from: &OwnedSituation,
    ) -> Result<Option<Rc<Belief>>> {
        let updater = self.updater;
        let Some(belief) = &from.belief else { return Ok(None) };
        let key = (belief.id, updater.class(done, &from.at(), belief)?);
        if let Some(known) = self.updates.get(&key) {
            return Ok(Some(known.clone()));
        }

        let after = updater.update(belief, &key.1)?;
        let merged = self.beliefs.merge(updater.eval, self.rule, after)?;
        self.updates.insert(key, merged.clone());
        Ok(Some(merged))
    }
}
