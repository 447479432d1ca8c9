//! One step of a run: `do δ`.

use super::straight::StraightLineProgram;
use super::undecided::undecided;
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::eval::Evaluator;
use crate::engine::program::execute::{Execution, ExecutionPurpose, ExecutionResults, Executor};
use crate::engine::program::impossible::explain;
use crate::engine::program::nature::simulate;
use crate::engine::program::snapshot::{ObservedAction, RunState, StepResult};
use crate::engine::situation::{Belief, StateMerger, WeightedStates};
use crate::syntax::{Kind, Result};
use crate::theory::Program;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// Comparing a path with this many others is enough to tell one K from many.
const MOST_COMPARED: usize = 64;

/// Runs `program`. If the agent could observe different things, `observing` says which it did.
pub fn step(
    updater: &BeliefUpdater,
    program: &Program,
    observing: Option<&str>,
    now: &RunState,
) -> Result<StepResult> {
    let eval = updater.eval;
    if let Some(dice) = &now.dice {
        if observing.is_some() {
            let cause = "After a seed, nature picks what the agent observes";
            let remedy = "Remove 'observing', or name the reading in the action itself.";
            return Err(Kind::Model.at(program.span, cause, remedy));
        }
        return simulate(updater, program, now, dice.clone());
    }
    if observing.is_none()
        && updater.has_fast_paths
        && now.strands.is_empty()
        && let Some(straight) = StraightLineProgram::of(eval, program)?
    {
        return straight.follow(updater, now);
    }
    let mut starts = Vec::new();
    for state in now.each_candidate(eval) {
        let state = state?;
        eval.meter.spend(20 + state.row().len())?;
        starts.push(Execution::new(state.at().owned(), state.weight()));
    }
    let executions =
        Executor { updater, aim: ExecutionPurpose::Step, rule: None, is_unsolved_loop: false }
            .execute(program, &[], starts)?;
    if executions.ends.is_empty() {
        return Err(explain(eval, executions.obstacle, now));
    }
    conclude(updater, &executions, observing, now)
}

/// The executions that end in one K.
struct ExecutionsWithSameK<'a> {
    /// What happened in the first of them.
    path: Vec<&'a ObservedAction>,
    /// The last place in the log of each.
    lasts: BTreeSet<Option<usize>>,
}

fn observed<'a>(path: &[&'a ObservedAction]) -> Vec<&'a OiClass> {
    path.iter().map(|occurrence| &occurrence.observed).collect()
}

/// Groups the executions by the K that they end in.
fn endings<'a>(
    updater: &BeliefUpdater,
    all: &'a ExecutionResults,
    now: &RunState,
) -> Result<Vec<ExecutionsWithSameK<'a>>> {
    let lasts: BTreeSet<_> = all.ends.iter().map(|end| end.last).collect();
    let mut paths: Vec<_> = lasts.into_iter().map(|last| (last, all.path_to(last))).collect();
    updater.eval.meter.spend(paths.iter().map(|(_, path)| 30 * path.len()).sum())?;
    paths.sort_by_cached_key(|(_, path)| observed(path));
    let mut endings: Vec<ExecutionsWithSameK> = Vec::new();
    'paths: for (last, path) in paths {
        for ending in endings.iter_mut().take(MOST_COMPARED) {
            if updater.same_histories(&now.belief, &observed(&ending.path), &observed(&path))? {
                ending.lasts.insert(last);
                continue 'paths;
            }
        }
        endings.push(ExecutionsWithSameK { path, lasts: [last].into() });
    }
    Ok(endings)
}

fn conclude(
    updater: &BeliefUpdater,
    executions: &ExecutionResults,
    observing: Option<&str>,
    now: &RunState,
) -> Result<StepResult> {
    let (eval, endings) = (updater.eval, endings(updater, executions, now)?);
    let name = |ending: &ExecutionsWithSameK| {
        ObservedAction::show_all(ending.path.iter().copied(), eval.theory())
    };
    let chosen = match observing {
        Some(wanted) => endings.iter().find(|ending| name(ending) == wanted),
        None => endings.first().filter(|_| endings.len() == 1),
    };
    let Some(ExecutionsWithSameK { path, lasts }) = chosen else {
        let paths: Vec<_> = endings.iter().map(|ending| &ending.path[..]).collect();
        let error = undecided(eval.theory(), &paths, eval.meter.statement());
        return Ok(StepResult::Undecided(
            paths.iter().map(|path| path.iter().copied().cloned().collect()).collect(),
            error,
        ));
    };
    let ends: Vec<&Execution> =
        executions.ends.iter().filter(|end| lasts.contains(&end.last)).collect();
    let (belief, candidates) = merged(eval, &ends, now)?;
    let mut strands: BTreeMap<Option<u64>, Vec<&Execution>> = BTreeMap::new();
    for end in ends.into_iter().filter(|_| eval.model.memory.earlier_beliefs) {
        let earlier = end.situation.belief.as_ref().and_then(|belief| belief.earlier.as_ref());
        strands.entry(earlier.map(|link| link.belief.id)).or_default().push(end);
    }
    let strands =
        strands.values().filter(|_| strands.len() > 1).map(|ends| merged(eval, ends, now));
    let next =
        RunState { strands: strands.collect::<Result<_>>()?, ..RunState::new(belief, candidates) };
    Ok(StepResult::Done(next, path.iter().copied().cloned().collect()))
}

/// The K that some executions end in, and where they end. There is at least one.
fn merged(
    eval: &Evaluator,
    ends: &[&Execution],
    before: &RunState,
) -> Result<(Rc<Belief>, Rc<WeightedStates>)> {
    let first = &ends[0].situation;
    let mut candidates = StateMerger::new(first.layout.clone(), eval.meter);
    for end in ends {
        candidates.add(&end.situation.row, end.weight.clone(), None)?;
    }
    Ok((first.belief.as_ref().unwrap_or(&before.belief).clone(), Rc::new(candidates.finish())))
}
