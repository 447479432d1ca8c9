//! Draws the actual situation, and then one execution of each step, from a seed.

use crate::engine::belief::BeliefUpdater;
use crate::engine::eval::Evaluator;
use crate::engine::meter::{MAX_ACTIONS, limit, too_many_actions};
use crate::engine::program::impossible::explain_no_execution;
use crate::engine::program::interpreter::{
    Interpreter, ProgramMove, advance, consults_belief, follow_move, may_loop,
};
use crate::engine::program::rng::SeededRng;
use crate::engine::program::run_state::{ObservedAction, RunState, StepResult};
use crate::engine::situation::{
    ActionPattern, HistoryNeeds, OwnedSituation, StateRef, StateRowLayout, WeightedStates,
};
use crate::engine::work_kind::WorkKind;
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::Program;
use std::cell::RefCell;
use std::rc::Rc;

/// A program's executions are listed only if they have at most this many actions in all.
const MAX_LISTED_ACTIONS: usize = 4000;
/// The most attempts at drawing an execution move by move.
const MAX_ATTEMPTS: usize = 1000;

/// Starts to simulate nature, by drawing one candidate by weight to be the actual situation.
///
/// The candidates are sorted first by the values that `essential` remembers. A new question about
/// the past makes the run remember more, and this order keeps that from changing the draw.
pub fn start_simulation(
    eval: &Evaluator,
    seed: u64,
    now: &RunState,
    essential: &HistoryNeeds,
) -> Result<RunState> {
    let model = eval.model;
    let layout = &now.candidates.layout;
    let essential = StateRowLayout::new(&essential.actual, &model.slots, layout.time);
    let columns: Vec<usize> =
        essential.columns_in(layout).flatten().chain(0..layout.width()).collect();

    eval.meter.spend(10 * now.candidates.len())?;
    let mut states: Vec<StateRef> = now.each_candidate(eval).collect::<Result<_>>()?;
    states.sort_by(|a, b| {
        let value = |state: &StateRef, column: usize| model.codes.decode(state.row()[column]);
        let differing = columns.iter().find(|column| a.row()[**column] != b.row()[**column]);
        differing.map_or(std::cmp::Ordering::Equal, |at| value(a, *at).cmp(&value(b, *at)))
    });

    let weights: Vec<Number> = states.iter().map(StateRef::weight).collect();
    let mut rng = SeededRng::new(seed);
    let actual = states[rng.draw(&weights)].at().owned();
    Ok(with_one_candidate(actual, now, rng))
}

/// Returns the state of a simulated run whose one candidate is `actual`.
fn with_one_candidate(actual: OwnedSituation, before: &RunState, rng: SeededRng) -> RunState {
    RunState {
        belief: actual.belief.unwrap_or_else(|| before.belief.clone()),
        candidates: Rc::new(WeightedStates::table(actual.layout, actual.row, vec![Number::ONE])),
        candidate_groups: vec![],
        rng: Some(rng),
    }
}

/// Takes one step of a simulated run, by drawing an execution of `program` by its likelihood.
pub fn simulate(
    updater: &BeliefUpdater,
    program: &Program,
    now: &RunState,
    rng: SeededRng,
) -> Result<StepResult> {
    let eval = updater.eval;
    let mut actual = eval.model.member(&now.candidates, 0, Some(&now.belief)).at().owned();
    let nature = ActionSampler { updater, program, now, rng: RefCell::new(rng) };

    let actions = if consults_belief(eval, program, None)? {
        nature.draw_move_by_move(&actual)?
    } else {
        let without_k = OwnedSituation { belief: None, ..actual.clone() };
        match nature.draw_from_all(&without_k)? {
            Some(actions) => actions,
            None => nature.draw_move_by_move(&without_k)?,
        }
    };

    let mut observations = Vec::new();
    for done in actions {
        let (next, observed) = advance(updater, &done, &actual)?;
        observations.extend(observed.map(|observed| ObservedAction { observed, done: vec![done] }));
        actual = next;
    }
    Ok(StepResult::Done(with_one_candidate(actual, now, nature.rng.into_inner()), observations))
}

/// One action in the tree of a program's executions.
struct ActionTreeNode {
    /// The index of the action before this one.
    previous: Option<usize>,
    action: ActionPattern,
}

/// Draws the actions of one step.
struct ActionSampler<'a> {
    updater: &'a BeliefUpdater<'a>,
    program: &'a Program,
    now: &'a RunState,
    rng: RefCell<SeededRng>,
}

impl ActionSampler<'_> {
    /// Lists all executions from `start`, and draws one by its likelihood. Returns `None` if there
    /// are too many to list.
    ///
    /// The program must not consult K, and so has no tosses and no Gaussian readings.
    fn draw_from_all(&self, start: &OwnedSituation) -> Result<Option<Vec<ActionPattern>>> {
        let updater = self.updater;
        let eval = updater.eval;
        let mut interpreter = Interpreter::new(updater, self.program);
        let mut taken: Vec<ActionTreeNode> = Vec::new();
        let mut waiting = vec![(start.clone(), interpreter.begin(&[])?, Number::ONE, None)];
        // The likelihood and the last action of each execution that ends.
        let mut weights = Vec::new();
        let mut last_actions = Vec::new();

        while let Some((situation, continuations, weight, last)) = waiting.pop() {
            let moves = interpreter.moves(&continuations, &situation.at())?;
            if taken.len() > MAX_LISTED_ACTIONS {
                return Ok(None);
            }
            for (chosen, continuations) in moves.next {
                let ProgramMove::Act(done, _) = &chosen else { continue };
                let next = follow_move(eval, &chosen, &situation.at(), self.program.span)?;
                waiting.push((
                    next.situation,
                    continuations,
                    &weight * &next.likelihood,
                    Some(taken.len()),
                ));
                taken.push(ActionTreeNode { previous: last, action: done.clone() });
            }
            if moves.may_end {
                weights.push(weight);
                last_actions.push(last);
            }
        }

        if last_actions.is_empty() {
            return Err(explain_no_execution(eval, interpreter.obstacle, self.now));
        }

        let drawn = self.rng.borrow_mut().draw(&weights);
        let path = std::iter::successors(last_actions[drawn], |index| taken[*index].previous);
        let mut actions: Vec<ActionPattern> =
            path.map(|index| taken[index].action.clone()).collect();
        actions.reverse();
        Ok(Some(actions))
    }

    /// Draws an execution from `start` one move at a time, each by its weight, and starts over at a
    /// dead end.
    fn draw_move_by_move(&self, start: &OwnedSituation) -> Result<Vec<ActionPattern>> {
        let updater = self.updater;
        let eval = updater.eval;
        let mut interpreter = Interpreter::new(updater, self.program);
        interpreter.rng = Some(&self.rng);
        let whole_program = interpreter.begin(&[])?;
        let _doing = eval.meter.doing(if may_loop(eval, self.program)? {
            WorkKind::Looping
        } else {
            WorkKind::Executing
        });

        'attempts: for attempt in 0..MAX_ATTEMPTS {
            let mut situation = start.clone();
            let mut continuations = whole_program.clone();
            let mut actions = Vec::new();
            let mut had_choice = false;

            for _ in 0..=MAX_ACTIONS {
                let moves = interpreter.moves(&continuations, &situation.at())?;
                let likelihood = |chosen: &ProgramMove| -> Result<Number> {
                    let next = follow_move(eval, chosen, &situation.at(), self.program.span)?;
                    Ok(&next.likelihood * &next.chance?)
                };
                let mut weights: Vec<Number> =
                    moves.next.keys().map(likelihood).collect::<Result<_>>()?;
                // To end here is one more option, after all the moves.
                weights.extend(moves.may_end.then_some(Number::ONE));

                had_choice |= moves.was_drawn;
                if weights.is_empty() && !had_choice {
                    return Err(explain_no_execution(eval, interpreter.obstacle, self.now));
                }
                // Once half the attempts have failed, any execution that ends will do.
                let may_reject = had_choice && attempt < MAX_ATTEMPTS / 2;
                if weights.is_empty() || (may_reject && self.rejects_attempt(weights.iter().sum()))
                {
                    continue 'attempts;
                }

                had_choice |= weights.len() > 1;
                let drawn = self.rng.borrow_mut().draw(&weights);
                let Some((chosen, later)) = moves.next.into_iter().nth(drawn) else {
                    return Ok(actions);
                };
                continuations = later;
                if let ProgramMove::Act(done, _) = chosen {
                    situation = advance(updater, &done, &situation)?.0;
                    actions.push(done);
                }
            }
            return Err(too_many_actions(self.program.span));
        }

        let remedy = "Weaken the program's tests, or split it into shorter steps.";
        Err(limit(
            self.program.span,
            "Nature met only dead ends, and is",
            MAX_ATTEMPTS,
            "attempts",
            remedy,
        ))
    }

    /// Draws whether to abandon an attempt whose next moves have weights that sum to `total`.
    ///
    /// The chance of that is 1 − `total`. This is rejection sampling: it keeps the earlier choices
    /// in proportion to the likelihood of what follows them.
    fn rejects_attempt(&self, total: Number) -> bool {
        total < Number::ONE && self.rng.borrow_mut().draw(&[&Number::ONE - &total, total]) == 0
    }
}
