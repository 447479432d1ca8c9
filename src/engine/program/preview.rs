//! Where a run stands in a program, and what may happen next, as the agent sees it.

use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::program::interpreter::{Continuation, Interpreter, Move, follow_move};
use crate::engine::situation::{Belief, OwnedSituation, ValueCode};
use crate::number::Number;
use crate::syntax::{Arithmetic, Result, Span};
use crate::theory::Program;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The tree grows a level while it has no more leaves than this, and no more levels.
const MOST_LEAVES: usize = 9;
const MOST_LEVELS: usize = 3;

/// One way for a program to have gone on.
pub struct PreviewNode {
    /// The place of the one that it follows. Only the first has none.
    pub parent: Option<(usize, OiClass)>,
    /// Its weight, as a share of its parent's.
    pub chance: Number,
    pub belief: Rc<Belief>,
    pub may_end: bool,
    pub may_go_on: bool,
}

pub struct ProgramPreview {
    /// The actions in the program's text that may be done next.
    pub places: Vec<Span>,
    /// The present first, and each before those that follow it. None has weight 0.
    pub prongs: Vec<PreviewNode>,
}

/// The executions that have given the agent the same observations.
struct ObservationGroup {
    belief: Rc<Belief>,
    threads: BTreeMap<(Vec<ValueCode>, BTreeSet<Continuation>), (OwnedSituation, Number)>,
}

impl ObservationGroup {
    fn add(&mut self, situation: OwnedSituation, rests: BTreeSet<Continuation>, weight: &Number) {
        let key = (situation.row.clone(), rests);
        self.threads.entry(key).or_insert((situation, Number::ZERO)).1 += weight;
    }

    fn weight(&self) -> Number {
        self.threads.values().map(|(_, weight)| weight).sum()
    }
}

/// What one more action does to a front.
#[derive(Default)]
struct NextObservations {
    may_end: bool,
    fronts: BTreeMap<OiClass, ObservationGroup>,
}

/// The program began at `start`. None if it cannot have given what was `observed` since.
pub fn outlook<'t>(
    updater: &BeliefUpdater<'t>,
    program: &'t Program,
    start: &Rc<Belief>,
    observed: &[&OiClass],
) -> Result<Option<ProgramPreview>> {
    let mut interpreter = Interpreter::new(updater, program);
    let whole = interpreter.begin(&[])?;
    let mut front = ObservationGroup { belief: start.clone(), threads: BTreeMap::new() };
    for state in updater.eval.each_state(&start.worlds, Some(start)) {
        let state = state?;
        updater.eval.meter.spend(100 + state.row().len())?;
        front.add(state.at().owned(), whole.clone(), &state.weight());
    }
    for class in observed {
        let Some(next) = onward(&mut interpreter, &front, Some(class))?.fronts.remove(class) else {
            return Ok(None);
        };
        front = next;
    }
    interpreter.places = Some(vec![]);
    let (mut places, mut prongs, mut level) = (None, Vec::new(), vec![(None, Number::ONE, front)]);
    for depth in 0..=MOST_LEVELS {
        let (mut next, mut ended) = (Vec::new(), 0);
        for (parent, chance, front) in level {
            let (NextObservations { may_end, mut fronts }, total) =
                (onward(&mut interpreter, &front, None)?, front.weight());
            fronts.retain(|_, front| front.weight().is_positive());
            let (own, may_go_on) = (prongs.len(), !fronts.is_empty());
            next.extend(
                fronts
                    .into_iter()
                    .map(|(class, front)| (Some((own, class)), &front.weight() / &total, front)),
            );
            prongs.push(PreviewNode { parent, chance, belief: front.belief, may_end, may_go_on });
            ended += usize::from(!may_go_on);
        }
        places = places.or(interpreter.places.take());
        if depth > 0 && next.len() + ended > MOST_LEAVES {
            break;
        }
        // Only the first level can be too wide. Its likeliest are kept.
        let mut chances: Vec<Number> = next.iter().map(|(_, chance, _)| chance.clone()).collect();
        chances.sort();
        let least = chances.iter().rev().nth(MOST_LEAVES - 1);
        next.retain(|(_, chance, _)| least.is_none_or(|least| chance >= least));
        next.truncate(MOST_LEAVES);
        level = next;
    }
    Ok(Some(ProgramPreview { places: places.unwrap_or_default(), prongs }))
}

/// With a `wanted` observation, the others are left out.
fn onward(
    interpreter: &mut Interpreter,
    front: &ObservationGroup,
    wanted: Option<&OiClass>,
) -> Result<NextObservations> {
    let (updater, span, mut all) =
        (interpreter.updater, interpreter.program.span, NextObservations::default());
    let times =
        |one: &Number, other: &Number| updater.eval.compute(Arithmetic::Multiply, one, other, span);
    let mut waiting: Vec<_> = (front.threads.iter())
        .map(|((_, rests), (situation, weight))| (situation.clone(), rests.clone(), weight.clone()))
        .collect();
    while let Some((from, rests, weight)) = waiting.pop() {
        let moves = interpreter.moves(&rests, &from.at())?;
        all.may_end |= moves.may_end;
        for (chosen, rests) in moves.next {
            updater.eval.meter.spend(100 + 2 * from.row.len())?;
            let Move::Act(done, _) = &chosen else {
                // The agent observes nothing of a toss, so the search goes on to the next action.
                let next = follow_move(updater.eval, &chosen, &from.at(), span)?;
                waiting.push((next.situation, rests, times(&weight, &next.chance?)?));
                continue;
            };
            let class = updater.class(done, &from.at(), &front.belief)?;
            if wanted.is_some_and(|wanted| *wanted != class) {
                continue;
            }
            if !all.fronts.contains_key(&class) {
                let belief = updater.update(&front.belief, &class)?;
                all.fronts
                    .insert(class.clone(), ObservationGroup { belief, threads: BTreeMap::new() });
            }
            let next = follow_move(updater.eval, &chosen, &from.at(), span)?;
            let weight = times(&weight, &next.likelihood)?;
            let weight = times(&weight, &next.chance?)?;
            all.fronts.entry(class).and_modify(|front| {
                front.add(
                    OwnedSituation { belief: Some(front.belief.clone()), ..next.situation },
                    rests,
                    &weight,
                );
            });
        }
    }
    Ok(all)
}
