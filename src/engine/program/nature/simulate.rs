//! Simulation: nature draws the actual situation, and the outcome of each step, from a seed.

use crate::engine::activity::WorkKind;
use crate::engine::belief::BeliefUpdater;
use crate::engine::eval::Evaluator;
use crate::engine::meter::{MAX_ACTIONS, limit, too_many_actions};
use crate::engine::program::dice::SeededRng;
use crate::engine::program::impossible::explain;
use crate::engine::program::interpreter::{
    Interpreter, Move, advance, consults_belief, follow_move, may_loop,
};
use crate::engine::program::snapshot::{ObservedAction, RunState, StepResult};
use crate::engine::situation::{
    ActionPattern, MemoryNeeds, OwnedSituation, RowLayout, StateRef, WeightedStates,
};
use crate::number::Number;
use crate::syntax::Result;
use crate::theory::Program;
use std::cell::RefCell;
use std::rc::Rc;

/// Up to this many moves in all, a program's executions are listed and one is drawn.
const MOST_LISTED: usize = 4000;
/// How often a longer program is started over after a dead end.
const ATTEMPTS: usize = 1000;

/// Draws one candidate by weight. Candidates are lined up by what `essential` remembers first,
/// so that a new question about the past leaves the run as it was.
pub fn seed(
    eval: &Evaluator,
    seed: u64,
    now: &RunState,
    essential: &MemoryNeeds,
) -> Result<RunState> {
    let (model, layout) = (eval.model, &now.candidates.layout);
    let essential = RowLayout::new(&essential.actual, &model.slots, layout.time);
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
    let mut dice = SeededRng::new(seed);
    let actual = states[dice.draw(&weights)].at().owned();
    Ok(settled(actual, now, dice))
}

/// The run with `actual` as its one candidate.
fn settled(actual: OwnedSituation, before: &RunState, dice: SeededRng) -> RunState {
    RunState {
        belief: actual.belief.unwrap_or_else(|| before.belief.clone()),
        candidates: Rc::new(WeightedStates::table(actual.layout, actual.row, vec![Number::ONE])),
        strands: vec![],
        dice: Some(dice),
    }
}

/// Draws one execution by likelihood. A simulated run has just one candidate.
pub fn simulate(
    updater: &BeliefUpdater,
    program: &Program,
    now: &RunState,
    dice: SeededRng,
) -> Result<StepResult> {
    let eval = updater.eval;
    let mut actual = eval.model.member(&now.candidates, 0, Some(&now.belief)).at().owned();
    let nature = NatureSimulator { updater, program, now, dice: RefCell::new(dice) };
    let actions = if consults_belief(eval, program, None)? {
        nature.draw_move_by_move(&actual)?
    } else {
        let blind = OwnedSituation { belief: None, ..actual.clone() };
        nature.draw_from_all(&blind)?.map_or_else(|| nature.draw_move_by_move(&blind), Ok)?
    };
    let mut occurrences = Vec::new();
    for done in actions {
        let (next, observed) = advance(updater, &done, &actual)?;
        occurrences.extend(observed.map(|observed| ObservedAction { observed, done: vec![done] }));
        actual = next;
    }
    Ok(StepResult::Done(settled(actual, now, nature.dice.into_inner()), occurrences))
}

/// Chooses the actions of one step.
struct NatureSimulator<'a> {
    updater: &'a BeliefUpdater<'a>,
    program: &'a Program,
    now: &'a RunState,
    dice: RefCell<SeededRng>,
}

impl NatureSimulator<'_> {
    /// Draws among all executions, unless there are too many to list.
    fn draw_from_all(&self, start: &OwnedSituation) -> Result<Option<Vec<ActionPattern>>> {
        let (updater, eval) = (self.updater, self.updater.eval);
        let mut interpreter = Interpreter::new(updater, self.program);
        // Each action taken, with the place of the one before it.
        let mut taken: Vec<(Option<usize>, ActionPattern)> = Vec::new();
        let mut waiting = vec![(start.clone(), interpreter.begin(&[])?, Number::ONE, None)];
        let (mut weights, mut lasts) = (Vec::new(), Vec::new());
        while let Some((situation, rests, weight, last)) = waiting.pop() {
            let moves = interpreter.moves(&rests, &situation.at())?;
            if taken.len() > MOST_LISTED {
                return Ok(None);
            }
            for (chosen, rests) in moves.next {
                let Move::Act(done, _) = &chosen else { continue };
                let next = follow_move(eval, &chosen, &situation.at(), self.program.span)?;
                waiting.push((
                    next.situation,
                    rests,
                    &weight * &next.likelihood,
                    Some(taken.len()),
                ));
                taken.push((last, done.clone()));
            }
            if moves.may_end {
                weights.push(weight);
                lasts.push(last);
            }
        }
        if lasts.is_empty() {
            return Err(explain(eval, interpreter.obstacle, self.now));
        }
        let drawn = std::iter::successors(lasts[self.dice.borrow_mut().draw(&weights)], |place| {
            taken[*place].0
        });
        let mut actions: Vec<ActionPattern> = drawn.map(|place| taken[place].1.clone()).collect();
        actions.reverse();
        Ok(Some(actions))
    }

    /// Draws each action in turn by its ℓ, and starts over at a dead end.
    fn draw_move_by_move(&self, start: &OwnedSituation) -> Result<Vec<ActionPattern>> {
        let (updater, eval) = (self.updater, self.updater.eval);
        let mut interpreter = Interpreter::new(updater, self.program);
        interpreter.dice = Some(&self.dice);
        let whole = interpreter.begin(&[])?;
        let _doing = eval.meter.doing(if may_loop(eval, self.program)? {
            WorkKind::Looping
        } else {
            WorkKind::Executing
        });
        'attempts: for attempt in 0..ATTEMPTS {
            let (mut situation, mut rests) = (start.clone(), whole.clone());
            let (mut actions, mut had_choice) = (Vec::new(), false);
            for _ in 0..=MAX_ACTIONS {
                let moves = interpreter.moves(&rests, &situation.at())?;
                let likelihood = |chosen: &Move| -> Result<Number> {
                    let next = follow_move(eval, chosen, &situation.at(), self.program.span)?;
                    Ok(&next.likelihood * &next.chance?)
                };
                let mut weights: Vec<Number> =
                    moves.next.keys().map(likelihood).collect::<Result<_>>()?;
                weights.extend(moves.may_end.then_some(Number::ONE));
                had_choice |= moves.was_drawn;
                if weights.is_empty() && !had_choice {
                    return Err(explain(eval, interpreter.obstacle, self.now));
                }
                // If ways keep being given up, any way will do.
                let may_give_up = had_choice && attempt < ATTEMPTS / 2;
                if weights.is_empty() || (may_give_up && self.gives_up(weights.iter().sum())) {
                    continue 'attempts;
                }
                had_choice |= weights.len() > 1;
                let Some((chosen, later)) =
                    moves.next.into_iter().nth(self.dice.borrow_mut().draw(&weights))
                else {
                    return Ok(actions);
                };
                rests = later;
                if let Move::Act(done, _) = chosen {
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
            ATTEMPTS,
            "attempts",
            remedy,
        ))
    }

    /// Giving up a way with the likelihood that its moves lack keeps earlier choices in proportion.
    fn gives_up(&self, total: Number) -> bool {
        total < Number::ONE && self.dice.borrow_mut().draw(&[&Number::ONE - &total, total]) == 0
    }
}
