//! Finds the outcomes and the expected reward of one choice, as the agent sees them beforehand.
//!
//! The choice is run from each state of K in turn. All those runs share one *observation tree*,
//! with a node for each series of observations. The nodes where executions end are the outcomes.

use super::soundness::{MergedStateWeights, blame_loops, check_totals};
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::eval::payoff;
use crate::engine::meter::{MAX_ACTIONS, too_many_actions};
use crate::engine::program::{
    BeliefMergeKey, BeliefMergeRule, Continuation, Interpreter, ProgramMove, follow_move,
};
use crate::engine::situation::{Belief, OwnedSituation, ValueCode};
use crate::number::{Number, SignedSum};
use crate::syntax::{ArithmeticOperator, Result, Span};
use crate::theory::{Program, Value};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The least and the greatest of some sums of rewards.
pub struct RewardRange {
    pub least: Number,
    pub most: Number,
}

/// The expected reward and the observation branches of one of a plan's choices, in one belief.
pub struct ChoiceOutcomes {
    /// The expected sum of the rewards of the choice's actions.
    pub reward: SignedSum,
    /// The least and the greatest sum of rewards with which the choice may end. Executions that
    /// were merged count with their mean.
    pub range: RewardRange,
    /// The outcomes, one for each series of observations.
    pub outcomes: Vec<ObservationBranch>,
    /// What the choice earns from each state of K that has some weight.
    pub by_state: Vec<StateEarnings>,
}

/// What the executions of a choice from one state earn.
pub struct StateEarnings {
    /// The state's index in K.
    pub state: usize,
    /// The sum of the executions' likelihoods, which may be 0.
    pub likelihood: Number,
    /// The sum of each one's likelihood times its rewards.
    pub earned: SignedSum,
}

/// One series of observations that a choice may end with.
pub struct ObservationBranch {
    pub observed: Vec<OiClass>,
    /// The probability of these observations, which may be 0.
    pub chance: Number,
    pub belief: Rc<Belief>,
    /// The key by which the planner merges `belief` with others.
    pub(super) key: Rc<BeliefMergeKey>,
}

/// An edge of the observation tree: the index of a node, and what the agent observes next.
#[derive(Clone, PartialEq, Eq, Hash)]
struct ObservationEdge {
    from: usize,
    class: OiClass,
}

/// A node of the observation tree: one series of observations, and the belief after it.
struct ObservationNode {
    /// The edge that leads here. Only the root has none.
    parent: Option<ObservationEdge>,
    belief: Rc<Belief>,
    /// The weight of the executions that reach this node, by their state before the observation.
    arrivals: MergedStateWeights,
    /// The weight of the executions that end at this node, by their last state.
    ends: MergedStateWeights,
}

impl ObservationNode {
    fn new(parent: Option<ObservationEdge>, belief: Rc<Belief>) -> ObservationNode {
        ObservationNode {
            parent,
            belief,
            arrivals: MergedStateWeights::default(),
            ends: MergedStateWeights::default(),
        }
    }
}

/// The executions from one state of K that have reached the same [`PlanExecutionMergeKey`] in the
/// same number of moves.
struct MergedExecutions {
    situation: OwnedSituation,
    /// The sum of their likelihoods.
    likelihood: Number,
    /// The sum of each one's likelihood times its rewards.
    earned: SignedSum,
}

/// What two executions must agree on to be merged. The order of the fields is the order in which
/// executions are followed.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PlanExecutionMergeKey {
    /// The index of their node in the observation tree.
    node: usize,
    row: Vec<ValueCode>,
    continuations: BTreeSet<Continuation>,
}

/// Follows the executions of one choice, and builds its observation tree.
struct ObservationTreeBuilder<'a, 't> {
    updater: &'a BeliefUpdater<'t>,
    interpreter: Interpreter<'a, 't>,
    rule: &'a BeliefMergeRule,
    span: Span,
    /// The observation tree, with the root first.
    nodes: Vec<ObservationNode>,
    /// The index of the node that each edge leads to.
    children: FxHashMap<ObservationEdge, usize>,
    /// The sum of weight times rewards, over the executions that have ended.
    earned: SignedSum,
    /// The same sum without the weight, over the executions from the state that is being followed.
    earned_from_state: SignedSum,
    /// The mean reward of each group of merged executions that has ended with some weight.
    rewards: BTreeSet<Number>,
}

/// Finds the outcomes of `choice` in `belief`.
///
/// Returns `None` if the choice is not open, because it may get stuck in some situation of K,
/// whatever that situation's weight. Also returns `None` if no execution has any weight.
pub fn choice_outcomes<'t>(
    updater: &BeliefUpdater<'t>,
    choice: &'t Program,
    variables: &[Value],
    belief: &Rc<Belief>,
    rule: &BeliefMergeRule,
) -> Result<Option<ChoiceOutcomes>> {
    let eval = updater.eval;
    let span = choice.span;
    let _descent = eval.meter.descend(30, span)?;
    let mut explorer = ObservationTreeBuilder::new(updater, choice, belief, rule);
    let whole_program = explorer.interpreter.begin(variables)?;

    let mut totals = Vec::new();
    let mut by_state = Vec::new();
    for state in eval.each_state(&belief.worlds, Some(belief)) {
        let state = state?;
        let followed =
            explorer.follow_executions(state.at().owned(), &state.weight(), &whole_program);
        let Some(total) = followed.map_err(|error| blame_loops(eval, choice, error))? else {
            return Ok(None);
        };
        let earned = std::mem::replace(&mut explorer.earned_from_state, SignedSum::ZERO);
        if state.weight().is_positive() {
            by_state.push(StateEarnings { state: state.index, likelihood: total.clone(), earned });
            totals.push(total);
        }
    }

    check_totals(eval, &totals, span);
    explorer.finish(by_state)
}

/// Returns the indices of the states of K from which `choice` may get stuck.
pub fn stuck_states<'t>(
    updater: &BeliefUpdater<'t>,
    choice: &'t Program,
    variables: &[Value],
    belief: &Rc<Belief>,
    rule: &BeliefMergeRule,
) -> Result<Vec<usize>> {
    let mut explorer = ObservationTreeBuilder::new(updater, choice, belief, rule);
    let whole_program = explorer.interpreter.begin(variables)?;

    let mut stuck = Vec::new();
    for state in updater.eval.each_state(&belief.worlds, Some(belief)) {
        let state = state?;
        let total =
            explorer.follow_executions(state.at().owned(), &state.weight(), &whole_program)?;
        stuck.extend(total.is_none().then_some(state.index));
    }
    Ok(stuck)
}

impl<'a, 't> ObservationTreeBuilder<'a, 't> {
    fn new(
        updater: &'a BeliefUpdater<'t>,
        choice: &'t Program,
        belief: &Rc<Belief>,
        rule: &'a BeliefMergeRule,
    ) -> Self {
        ObservationTreeBuilder {
            updater,
            interpreter: Interpreter::new(updater, choice),
            rule,
            span: choice.span,
            nodes: vec![ObservationNode::new(None, belief.clone())],
            children: FxHashMap::default(),
            earned: SignedSum::ZERO,
            earned_from_state: SignedSum::ZERO,
            rewards: BTreeSet::new(),
        }
    }

    fn times(&self, one: &Number, other: &Number) -> Result<Number> {
        self.updater.eval.compute(ArithmeticOperator::Multiply, one, other, self.span)
    }

    /// Follows every execution from `start`, a state of K with this `weight`. Returns their total
    /// likelihood, or `None` if one of them gets stuck.
    fn follow_executions(
        &mut self,
        start: OwnedSituation,
        weight: &Number,
        whole_program: &BTreeSet<Continuation>,
    ) -> Result<Option<Number>> {
        let first =
            MergedExecutions { situation: start, likelihood: Number::ONE, earned: SignedSum::ZERO };
        let key =
            PlanExecutionMergeKey { node: 0, row: vec![], continuations: whole_program.clone() };
        let mut frontier = BTreeMap::from([(key, first)]);
        let mut total = Number::ZERO;

        for _ in 0..=MAX_ACTIONS {
            for (PlanExecutionMergeKey { node, continuations, .. }, executions) in
                std::mem::take(&mut frontier)
            {
                let moves = self.interpreter.moves(&continuations, &executions.situation.at())?;
                if moves.may_end {
                    total += &executions.likelihood;
                    self.record_end(node, &executions, weight)?;
                } else if moves.next.is_empty() {
                    return Ok(None);
                }

                for (chosen, continuations) in moves.next {
                    let (node, next) = self.make_move(chosen, node, &executions, weight)?;
                    let key = PlanExecutionMergeKey {
                        node,
                        row: next.situation.row.clone(),
                        continuations,
                    };
                    frontier
                        .entry(key)
                        .and_modify(|same| {
                            same.likelihood += &next.likelihood;
                            same.earned.add_scaled(&next.earned, &Number::ONE);
                        })
                        .or_insert(next);
                }
            }
            if frontier.is_empty() {
                return Ok(Some(total));
            }
        }
        Err(too_many_actions(self.span))
    }

    /// Takes `executions`, which are at the node `from`, through the move `chosen`. Returns the
    /// node that they reach, and what they have become. `weight` is that of the state where they
    /// began.
    fn make_move(
        &mut self,
        chosen: ProgramMove,
        from: usize,
        executions: &MergedExecutions,
        weight: &Number,
    ) -> Result<(usize, MergedExecutions)> {
        let eval = self.updater.eval;
        let at = executions.situation.at();
        eval.meter.spend(60 + 2 * at.row.len())?;

        let node = match &chosen {
            ProgramMove::Act(done, _) => {
                let class = self.updater.class(done, &at, &self.nodes[from].belief)?;
                self.child(from, class)?
            }
            ProgramMove::Toss { .. } => from,
        };

        let next = follow_move(eval, &chosen, &at, self.span)?;
        let mut situation = next.situation;
        let (factor, reward) = match &chosen {
            ProgramMove::Act(done, _) => {
                situation.belief = Some(self.nodes[node].belief.clone());
                let rewards = &eval.theory().actions[done.action].rewards;
                let reward = payoff(eval, rewards, &at, &done.args)?;
                (self.times(&next.likelihood, &next.chance?)?, reward)
            }
            ProgramMove::Toss { .. } => (next.chance?, Number::ZERO),
        };

        let likelihood = self.times(&executions.likelihood, &factor)?;
        let mut earned = SignedSum::from(self.times(&likelihood, &reward)?);
        earned.add_scaled(&executions.earned, &factor);
        eval.meter.weigh_at(earned.raw(), self.span)?;

        if node != from {
            let arriving = self.times(weight, &likelihood)?;
            let state = self.rule.state_key(at.row, &executions.situation.layout);
            self.nodes[node].arrivals.add(state, &arriving);
        }
        Ok((node, MergedExecutions { situation, likelihood, earned }))
    }

    /// Returns the child of `node` for the observation `class`, adding the child if it is new.
    fn child(&mut self, node: usize, class: OiClass) -> Result<usize> {
        let edge = ObservationEdge { from: node, class };
        if let Some(known) = self.children.get(&edge) {
            return Ok(*known);
        }

        let belief = self.updater.update(&self.nodes[node].belief, &edge.class)?;
        self.updater.eval.meter.spend(belief.worlds.bytes() / 8)?;
        self.nodes.push(ObservationNode::new(Some(edge.clone()), belief));
        self.children.insert(edge, self.nodes.len() - 1);
        Ok(self.nodes.len() - 1)
    }

    /// Records that `executions`, which began in a state of this `weight`, end at `node`.
    fn record_end(
        &mut self,
        node: usize,
        executions: &MergedExecutions,
        weight: &Number,
    ) -> Result<()> {
        let end_weight = self.times(weight, &executions.likelihood)?;
        if end_weight.is_positive() {
            self.rewards.insert(&executions.earned.value() / &executions.likelihood);
        }
        self.earned_from_state.add_scaled(&executions.earned, &Number::ONE);
        self.earned.add_scaled(&executions.earned, weight);
        self.updater.eval.meter.weigh_at(self.earned.raw(), self.span)?;

        let state = self.rule.state_key(&executions.situation.row, &executions.situation.layout);
        self.nodes[node].ends.add(state, &end_weight);
        Ok(())
    }

    /// Checks the observation tree, and turns it into outcomes. Returns `None` if no execution that
    /// ended has any weight.
    fn finish(self, by_state: Vec<StateEarnings>) -> Result<Option<ChoiceOutcomes>> {
        let eval = self.updater.eval;
        let total: Number = self.nodes.iter().map(|node| node.ends.total()).sum();
        let Some((least, most)) = self.rewards.first().zip(self.rewards.last()) else {
            return Ok(None);
        };

        self.nodes.iter().try_for_each(|node| self.check(node))?;

        let mut outcomes = Vec::new();
        for node in self.nodes.iter().filter(|node| !node.ends.is_empty()) {
            let path = std::iter::successors(node.parent.as_ref(), |edge| {
                self.nodes[edge.from].parent.as_ref()
            });
            let mut observed: Vec<OiClass> = path.map(|edge| edge.class.clone()).collect();
            observed.reverse();
            eval.meter.spend(20 * observed.len())?;
            let chance =
                eval.compute(ArithmeticOperator::Divide, &node.ends.total(), &total, self.span)?;
            let key = Rc::new(self.rule.belief_key(eval, &node.belief)?);

            outcomes.push(ObservationBranch { observed, chance, belief: node.belief.clone(), key });
        }

        let reward = self.earned.divided_by(&total);
        let range = RewardRange { least: least.clone(), most: most.clone() };
        Ok(Some(ChoiceOutcomes { reward, range, outcomes, by_state }))
    }

    /// Checks a node against the agent's own reasoning. The executions that arrive must weigh the
    /// earlier states as the agent does given the observation, and those that end must weigh their
    /// last states as the node's belief does.
    fn check(
        &self,
        ObservationNode { parent, belief, arrivals, ends }: &ObservationNode,
    ) -> Result<()> {
        let eval = self.updater.eval;
        if let Some(ObservationEdge { from, class }) = parent
            && arrivals.total().is_positive()
        {
            let before = &self.nodes[*from].belief;
            let believed = MergedStateWeights::of(eval, self.rule, before, Some(class))?;
            arrivals.check_against(&believed, self.span)?;
        }
        if ends.total().is_positive() {
            let believed = MergedStateWeights::of(eval, self.rule, belief, None)?;
            ends.check_against(&believed, self.span)?;
        }
        Ok(())
    }
}
