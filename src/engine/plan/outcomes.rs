//! What one choice would bring, as the agent sees it beforehand.

use super::soundness::{StateWeights, blame_loops, check_totals};
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::eval::payoff;
use crate::engine::meter::{MAX_ACTIONS, too_many_actions};
use crate::engine::program::{BeliefKey, Continuation, Interpreter, MergeRule, Move, follow_move};
use crate::engine::situation::{Belief, OwnedSituation, ValueCode};
use crate::number::{Number, SignedSum};
use crate::syntax::{Arithmetic, Result, Span};
use crate::theory::{Program, Value};
use rustc_hash::FxHashMap;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

pub struct ChoiceOutcomes {
    /// The expected sum of its actions' rewards.
    pub reward: SignedSum,
    /// The least and the most that it may be.
    pub range: (Number, Number),
    pub sequels: Vec<ChoiceOutcome>,
}

/// One series of observations that a choice may end with.
pub struct ChoiceOutcome {
    pub observed: Vec<OiClass>,
    /// It may be 0.
    pub chance: Number,
    pub belief: Rc<Belief>,
    pub(super) key: Rc<BeliefKey>,
}

/// What has been observed so far, in some executions.
struct ObservationNode {
    /// The place of the one before it, and what was observed since.
    parent: Option<(usize, OiClass)>,
    belief: Rc<Belief>,
    /// The weight of the executions that come here, by their state before the observation.
    arrivals: StateWeights,
    /// That of those that end here, by their last state.
    ends: StateWeights,
}

impl ObservationNode {
    fn new(parent: Option<(usize, OiClass)>, belief: Rc<Belief>) -> ObservationNode {
        ObservationNode {
            parent,
            belief,
            arrivals: StateWeights::default(),
            ends: StateWeights::default(),
        }
    }
}

/// The executions from one situation that have reached another.
struct MergedExecutions {
    situation: OwnedSituation,
    likelihood: Number,
    /// The sum of each one's likelihood times its rewards.
    earned: SignedSum,
}

/// By their sight, their row and what is left to do.
type ExecutionFrontier =
    BTreeMap<(usize, Vec<ValueCode>, BTreeSet<Continuation>), MergedExecutions>;

struct ChoiceExplorer<'a, 't> {
    updater: &'a BeliefUpdater<'t>,
    interpreter: Interpreter<'a, 't>,
    rule: &'a MergeRule,
    span: Span,
    sights: Vec<ObservationNode>,
    places: FxHashMap<(usize, OiClass), usize>,
    /// The sum of weight times rewards; and each mean reward with which an execution has ended.
    earned: SignedSum,
    rewards: BTreeSet<Number>,
}

/// None unless the agent knows that the choice is possible, in that no situation of K, whatever its
/// weight, lets it get stuck. None too if it would leave no weight.
pub fn foresee<'t>(
    updater: &BeliefUpdater<'t>,
    choice: &'t Program,
    variables: &[Value],
    belief: &Rc<Belief>,
    rule: &MergeRule,
) -> Result<Option<ChoiceOutcomes>> {
    let (eval, span) = (updater.eval, choice.span);
    let _descent = eval.meter.descend(30, span)?;
    let mut seer = ChoiceExplorer {
        updater,
        interpreter: Interpreter::new(updater, choice),
        rule,
        span,
        sights: vec![ObservationNode::new(None, belief.clone())],
        places: FxHashMap::default(),
        earned: SignedSum::ZERO,
        rewards: BTreeSet::new(),
    };
    let (whole, mut totals) = (seer.interpreter.begin(variables)?, Vec::new());
    for state in eval.each_state(&belief.worlds, Some(belief)) {
        let state = state?;
        let followed = seer.follow(state.at().owned(), &state.weight(), &whole);
        let Some(total) = followed.map_err(|error| blame_loops(eval, choice, error))? else {
            return Ok(None);
        };
        totals.extend(state.weight().is_positive().then_some(total));
    }
    check_totals(eval, &totals, span);
    seer.finish()
}

impl ChoiceExplorer<'_, '_> {
    fn times(&self, one: &Number, other: &Number) -> Result<Number> {
        self.updater.eval.compute(Arithmetic::Multiply, one, other, self.span)
    }

    /// The total likelihood of the executions from one situation, unless one gets stuck.
    fn follow(
        &mut self,
        start: OwnedSituation,
        weight: &Number,
        whole: &BTreeSet<Continuation>,
    ) -> Result<Option<Number>> {
        let first =
            MergedExecutions { situation: start, likelihood: Number::ONE, earned: SignedSum::ZERO };
        let (mut strands, mut total) =
            (ExecutionFrontier::from([((0, vec![], whole.clone()), first)]), Number::ZERO);
        for _ in 0..=MAX_ACTIONS {
            for ((sight, _, rests), strand) in std::mem::take(&mut strands) {
                let moves = self.interpreter.moves(&rests, &strand.situation.at())?;
                if moves.may_end {
                    total += &strand.likelihood;
                    self.end(sight, &strand, weight)?;
                } else if moves.next.is_empty() {
                    return Ok(None);
                }
                for (chosen, rests) in moves.next {
                    let (sight, next) = self.make(chosen, sight, &strand, weight)?;
                    let same = strands.entry((sight, next.situation.row.clone(), rests));
                    same.and_modify(|same| {
                        same.likelihood += &next.likelihood;
                        same.earned.add_scaled(&next.earned, &Number::ONE);
                    })
                    .or_insert(next);
                }
            }
            if strands.is_empty() {
                return Ok(Some(total));
            }
        }
        Err(too_many_actions(self.span))
    }

    fn make(
        &mut self,
        chosen: Move,
        from: usize,
        strand: &MergedExecutions,
        weight: &Number,
    ) -> Result<(usize, MergedExecutions)> {
        let (eval, at) = (self.updater.eval, strand.situation.at());
        eval.meter.spend(60 + 2 * at.row.len())?;

        let sight = match &chosen {
            Move::Act(done, _) => {
                let class = self.updater.class(done, &at, &self.sights[from].belief)?;
                self.after(from, class)?
            }
            Move::Toss { .. } => from,
        };

        let next = follow_move(eval, &chosen, &at, self.span)?;
        let mut situation = next.situation;
        let (factor, reward) = match &chosen {
            Move::Act(done, _) => {
                situation.belief = Some(self.sights[sight].belief.clone());
                let rewards = &eval.theory().actions[done.action].rewards;
                let reward = payoff(eval, rewards, &at, &done.args)?;
                (self.times(&next.likelihood, &next.chance?)?, reward)
            }
            Move::Toss { .. } => (next.chance?, Number::ZERO),
        };

        let likelihood = self.times(&strand.likelihood, &factor)?;
        let mut earned = SignedSum::from(self.times(&likelihood, &reward)?);
        earned.add_scaled(&strand.earned, &factor);
        eval.meter.weigh_at(earned.raw(), self.span)?;
        if sight != from {
            let arriving = self.times(weight, &likelihood)?;
            self.sights[sight]
                .arrivals
                .add(self.rule.state_key(at.row, &strand.situation.layout), &arriving);
        }
        Ok((sight, MergedExecutions { situation, likelihood, earned }))
    }

    /// The sight that one more observation gives.
    fn after(&mut self, sight: usize, class: OiClass) -> Result<usize> {
        let parent = (sight, class);
        if let Some(known) = self.places.get(&parent) {
            return Ok(*known);
        }
        let belief = self.updater.update(&self.sights[sight].belief, &parent.1)?;
        self.updater.eval.meter.spend(belief.worlds.bytes() / 8)?;
        self.sights.push(ObservationNode::new(Some(parent.clone()), belief));
        self.places.insert(parent, self.sights.len() - 1);
        Ok(self.sights.len() - 1)
    }

    fn end(&mut self, sight: usize, strand: &MergedExecutions, weight: &Number) -> Result<()> {
        let own = self.times(weight, &strand.likelihood)?;
        if own.is_positive() {
            self.rewards.insert(&strand.earned.value() / &strand.likelihood);
        }
        self.earned.add_scaled(&strand.earned, weight);
        self.updater.eval.meter.weigh_at(self.earned.raw(), self.span)?;
        let state = self.rule.state_key(&strand.situation.row, &strand.situation.layout);
        self.sights[sight].ends.add(state, &own);
        Ok(())
    }

    fn finish(self) -> Result<Option<ChoiceOutcomes>> {
        let eval = self.updater.eval;
        let total: Number = self.sights.iter().map(|sight| sight.ends.total()).sum();
        let Some((least, most)) = self.rewards.first().zip(self.rewards.last()) else {
            return Ok(None);
        };
        self.sights.iter().try_for_each(|sight| self.check(sight))?;
        let mut sequels = Vec::new();

        for sight in self.sights.iter().filter(|sight| !sight.ends.is_empty()) {
            let path = std::iter::successors(sight.parent.as_ref(), |(parent, _)| {
                self.sights[*parent].parent.as_ref()
            });
            let mut observed: Vec<OiClass> = path.map(|(_, class)| class.clone()).collect();
            observed.reverse();
            eval.meter.spend(20 * observed.len())?;
            let chance =
                eval.compute(Arithmetic::Divide, &sight.ends.total(), &total, self.span)?;
            let key = Rc::new(self.rule.belief_key(eval, &sight.belief)?);

            sequels.push(ChoiceOutcome { observed, chance, belief: sight.belief.clone(), key });
        }

        let reward = self.earned.divided_by(&total);
        Ok(Some(ChoiceOutcomes { reward, range: (least.clone(), most.clone()), sequels }))
    }

    /// Whether what was observed says just what the agent takes it to, of the state before it; and
    /// whether the executions that end here bear out the belief.
    fn check(
        &self,
        ObservationNode { parent, belief, arrivals, ends }: &ObservationNode,
    ) -> Result<()> {
        let eval = self.updater.eval;
        if let Some((parent, class)) = parent
            && arrivals.total().is_positive()
        {
            arrivals.check_against(
                &StateWeights::of(eval, self.rule, &self.sights[*parent].belief, Some(class))?,
                self.span,
            )?;
        }
        if ends.total().is_positive() {
            ends.check_against(&StateWeights::of(eval, self.rule, belief, None)?, self.span)?;
        }
        Ok(())
    }
}
