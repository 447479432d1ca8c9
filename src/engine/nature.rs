//! Simulation: nature draws the actual situation and the outcome of each step from a seed.

use super::meter::{MAX_ACTIONS, MAX_STATES, limit};
use super::moves::{Agenda, Move, Rest, too_many_actions};
use super::{Deed, Engine, Memory, Pattern, Point, State, Stepped, worlds};
use crate::number::Number;
use crate::syntax::{Kind, Result, Span};
use crate::theory::Expr;
use itertools::Itertools;
use rand_core::{Rng, SeedableRng};
use rand_pcg::Pcg32;
use std::rc::Rc;

/// Up to this many moves in all, a program's executions are listed and one is drawn.
const LISTED: usize = 4000;
/// How often a longer program is started over after a dead end.
const ATTEMPTS: usize = 1000;

/// A seeded generator that gives the same draws on every platform.
#[derive(Clone, Debug)]
pub struct Dice(Pcg32);

impl Dice {
    fn new(seed: u64) -> Dice {
        Dice(Pcg32::seed_from_u64(seed))
    }

    /// The place of one weight, drawn in proportion. If all are 0, all are as likely.
    fn draw(&mut self, weights: &[Number]) -> usize {
        let share = Number::ratio((self.0.next_u64() >> 11) as i64, 1 << 53);
        let total = weights.iter().fold(Number::ZERO, |total, weight| &total + weight);
        if total.is_zero() {
            return (&share * &Number::from(weights.len())).floor().to_f64() as usize;
        }
        let (mark, mut passed) = (&share * &total, Number::ZERO);
        let reached = weights.iter().position(|weight| {
            passed = &passed + weight;
            passed > mark
        });
        reached.or_else(|| weights.iter().rposition(Number::is_positive)).unwrap_or(0)
    }
}

impl Engine {
    /// Gives each `random` constant a value: with no seed, the first.
    pub(super) fn draw_constants(&mut self, variant: Option<u64>) -> Result<()> {
        // Inverted, so that these draws are not the ones that nature makes from the same seed.
        let mut dice = variant.map(|seed| Dice::new(!seed));
        let theory = self.theory.clone();
        for (place, knob) in theory.knobs.iter().enumerate().filter(|(_, knob)| knob.random) {
            let mut is_early = false;
            theory.walk(vec![&knob.set], &mut |expr| {
                is_early |= theory.knobs[place..]
                    .iter()
                    .any(|later| later.random && expr.op == crate::theory::Op::Def(later.def))
            });
            if is_early {
                return Err(Kind::Model.at(
                    knob.set.span,
                    "This set uses a random constant that is drawn later",
                    "Declare that one first.",
                ));
            }
            let mut values = self.constant_set(&knob.set, MAX_STATES)?;
            if values.is_empty() {
                return Err(Kind::Model.at(
                    knob.set.span,
                    "There is nothing to draw from this set",
                    "Write a range from the smaller value to the larger.",
                ));
            }
            let place = dice.as_mut().map_or(0, |dice| dice.draw(&vec![Number::ONE; values.len()]));
            self.constants[knob.def] = Some(values.swap_remove(place));
        }
        Ok(())
    }

    /// Draws one candidate by weight. Candidates are lined up by what `essential` remembers first,
    /// so that a new question about the past leaves the run as it was.
    pub fn seed(
        &mut self,
        seed: u64,
        state: &State,
        essential: &Memory,
        span: Span,
    ) -> Result<State> {
        self.begin(span);
        let candidates = &state.candidates;
        let layout = &candidates.layout;
        let first = self.layout_for(essential, layout.time).columns_in(layout);
        let columns: Vec<usize> = first.into_iter().flatten().chain(0..layout.width()).collect();
        let (mut rows, mut weights) = (Vec::new(), Vec::new());
        self.each_world(candidates, None, 0, &mut |engine, at, index| {
            rows.extend_from_slice(at.row);
            weights.push(candidates.weight(index));
            engine.spend(10).map(|()| true)
        })?;
        let row = |place: usize| &rows[place * layout.width()..][..layout.width()];
        let lined_up = (0..weights.len())
            .sorted_by(|&a, &b| {
                let differs = columns.iter().find(|column| row(a)[**column] != row(b)[**column]);
                differs.map_or(std::cmp::Ordering::Equal, |column| {
                    self.codes.decode(row(a)[*column]).cmp(&self.codes.decode(row(b)[*column]))
                })
            })
            .collect_vec();
        let mut dice = Dice::new(seed);
        let drawn = lined_up
            [dice.draw(&lined_up.iter().map(|place| weights[*place].clone()).collect::<Vec<_>>())];
        let actual = Point {
            row: row(drawn).to_vec(),
            layout: layout.clone(),
            belief: Some(state.belief.clone()),
        };
        Ok(settled(actual, state, dice))
    }

    /// Draws one execution by likelihood.
    pub(super) fn simulate(&mut self, program: &Expr, state: &State) -> Result<Stepped> {
        let mut dice = state.dice.clone().unwrap_or_else(|| Dice::new(0));
        let mut starts = Vec::new();
        self.each_world(&state.candidates, Some(&state.belief), 0, &mut |_, at, _| {
            starts.push(at.to_point());
            Ok(false)
        })?;
        let (mut point, mut deeds) = (starts.remove(0), Vec::new());
        let is_blind = !self.consults_belief(std::slice::from_ref(program))?;
        let listed =
            if is_blind { self.draw_from_all(program, &point, state, &mut dice)? } else { None };
        let actions = match listed {
            Some(actions) => actions,
            None => self.draw_move_by_move(
                program,
                &Point { belief: point.belief.clone().filter(|_| !is_blind), ..point.clone() },
                state,
                &mut dice,
            )?,
        };
        for done in actions {
            let (next, observed) = self.advance(&done, &point)?;
            deeds.extend(observed.map(|observed| Deed { observed, done: vec![done] }));
            point = next;
        }
        Ok(Stepped::Done(settled(point, state, dice), deeds))
    }

    /// Draws among all executions, unless there are too many to list.
    fn draw_from_all(
        &mut self,
        program: &Expr,
        start: &Point,
        state: &State,
        dice: &mut Dice,
    ) -> Result<Option<Vec<Pattern>>> {
        let theory = self.theory.clone();
        let (mut agenda, rests) = Agenda::new(&theory, program, &[]);
        // Each action taken, with the number of the one before it.
        let mut taken: Vec<(usize, Pattern)> = Vec::new();
        let mut work: Vec<(Point, Vec<Rest>, Number, usize)> =
            vec![(Point { belief: None, ..start.clone() }, rests, Number::ONE, 0)];
        let (mut weights, mut lasts) = (Vec::new(), Vec::new());
        while let Some((point, rests, weight, last)) = work.pop() {
            let moves = self.moves(&mut agenda, &rests, &point.at())?;
            if taken.len() > LISTED {
                return Ok(None);
            }
            for (chosen, rests) in moves.next {
                let Move::Act(done) = chosen else { continue };
                let layout = self.layout(point.layout.time + 1);
                let (likelihood, row) = self.perform(&done, &point.at(), &layout)?;
                taken.push((last, done));
                work.push((
                    Point { row, layout, belief: None },
                    rests,
                    &weight * &likelihood,
                    taken.len(),
                ));
            }
            if moves.may_end {
                weights.push(weight);
                lasts.push(last);
            }
        }
        if lasts.is_empty() {
            return Err(self.explain(agenda.obstacle, state));
        }
        let drawn = std::iter::successors(lasts[dice.draw(&weights)].checked_sub(1), |place| {
            taken[*place].0.checked_sub(1)
        });
        let mut actions: Vec<Pattern> = drawn.map(|place| taken[place].1.clone()).collect();
        actions.reverse();
        Ok(Some(actions))
    }

    /// Draws each action in turn by its ℓ, and starts over at a dead end.
    fn draw_move_by_move(
        &mut self,
        program: &Expr,
        start: &Point,
        state: &State,
        dice: &mut Dice,
    ) -> Result<Vec<Pattern>> {
        let theory = self.theory.clone();
        let (mut agenda, whole) = Agenda::new(&theory, program, &[]);
        'attempts: for attempt in 0..ATTEMPTS {
            let (mut point, mut rests, mut actions, mut had_choice) =
                (start.clone(), whole.clone(), Vec::new(), false);
            for _ in 0..=MAX_ACTIONS {
                let mut moves = self.moves(&mut agenda, &rests, &point.at())?;
                let layout = self.layout(point.layout.time + 1);
                let mut weights = Vec::new();
                for (chosen, _) in &moves.next {
                    weights.push(match chosen {
                        Move::Act(done) => self.perform(done, &point.at(), &layout)?.0,
                        Move::Toss(_, chance) => chance.clone(),
                    });
                }
                weights.extend(moves.may_end.then_some(Number::ONE));
                if weights.is_empty() && !had_choice {
                    return Err(self.explain(agenda.obstacle, state));
                }
                // Giving up a way with the likelihood that its moves lack keeps earlier choices in proportion.
                // If that keeps happening, any way will do.
                let total = weights.iter().fold(Number::ZERO, |total, weight| &total + weight);
                let is_doubtful = had_choice && attempt < ATTEMPTS / 2 && total < Number::ONE;
                if weights.is_empty()
                    || (is_doubtful && dice.draw(&[&Number::ONE - &total, total]) == 0)
                {
                    continue 'attempts;
                }
                had_choice |= weights.len() > 1;
                let drawn = dice.draw(&weights);
                if drawn == moves.next.len() {
                    return Ok(actions);
                }
                let chosen;
                (chosen, rests) = moves.next.swap_remove(drawn);
                if let Move::Act(done) = chosen {
                    point = self.advance(&done, &point)?.0;
                    actions.push(done);
                }
            }
            return Err(too_many_actions(program.span));
        }
        Err(limit(
            program.span,
            "Nature met only dead ends, and is",
            ATTEMPTS,
            "attempts",
            "Weaken the program's tests, or split it into shorter steps.",
        ))
    }
}

fn settled(actual: Point, state: &State, dice: Dice) -> State {
    let candidates =
        Rc::new(worlds::table(actual.layout, actual.row, vec![Number::ONE], None, Number::ONE));
    State {
        belief: actual.belief.unwrap_or_else(|| state.belief.clone()),
        candidates,
        dice: Some(dice),
    }
}
