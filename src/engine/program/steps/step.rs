//! Takes one step of a run, `do δ`, and works out the new K and the new candidates.

use super::straight_line::StraightLineProgram;
use super::undecided::undecided;
use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::eval::Evaluator;
use crate::engine::program::execute::{
    ExecutionPurpose, ExecutionResults, ProgramExecutor, WeightedExecution,
};
use crate::engine::program::impossible::explain_no_execution;
use crate::engine::program::nature::simulate;
use crate::engine::program::run_state::{
    ActualStateCandidates, ObservedAction, RunState, StepResult,
};
use crate::engine::situation::WeightedStatesBuilder;
use crate::syntax::{Kind, Result};
use crate::theory::Program;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// A series of observations is compared with at most this many groups. That is enough to tell one K
/// from many.
const MAX_COMPARED: usize = 64;

/// Runs `program` from every candidate of `now`. If the agent could observe different things,
/// `observing` says which it did.
pub fn step(
    updater: &BeliefUpdater,
    program: &Program,
    observing: Option<&str>,
    now: &RunState,
) -> Result<StepResult> {
    let eval = updater.eval;
    if let Some(rng) = &now.rng {
        if observing.is_some() {
            let cause = "After a seed, nature picks what the agent observes";
            let remedy = "Remove 'observing', or name the reading in the action itself.";
            return Err(Kind::Model.at(program.span, cause, remedy));
        }
        return simulate(updater, program, now, rng.clone());
    }

    if observing.is_none()
        && updater.has_fast_paths
        && now.candidate_groups.is_empty()
        && let Some(straight) = StraightLineProgram::of(eval, program)?
    {
        return straight.follow(updater, now);
    }

    let mut starts = Vec::new();
    for state in now.each_candidate(eval) {
        let state = state?;
        eval.meter.spend(20 + state.row().len())?;
        starts.push(WeightedExecution::new(state.at().owned(), state.weight()));
    }

    let executor = ProgramExecutor {
        updater,
        purpose: ExecutionPurpose::Step,
        rule: None,
        is_unsolved_loop: false,
    };
    let executions = executor.execute(program, &[], starts)?;
    if executions.ends.is_empty() {
        return Err(explain_no_execution(eval, executions.obstacle, now));
    }
    conclude(updater, &executions, observing, now)
}

/// The executions that end in one K.
struct ExecutionsWithSameK<'a> {
    /// The observations of the first of these executions.
    path: Vec<&'a ObservedAction>,
    /// The index in the log of each execution's last observation.
    last_observations: BTreeSet<Option<usize>>,
}

fn classes_of<'a>(path: &[&'a ObservedAction]) -> Vec<&'a OiClass> {
    path.iter().map(|observation| &observation.observed).collect()
}

/// Groups the executions by the K that they end in.
fn group_by_k<'a>(
    updater: &BeliefUpdater,
    results: &'a ExecutionResults,
    now: &RunState,
) -> Result<Vec<ExecutionsWithSameK<'a>>> {
    let last_observations: BTreeSet<_> =
        results.ends.iter().map(|end| end.last_observation).collect();
    let mut paths: Vec<_> =
        last_observations.into_iter().map(|last| (last, results.path_to(last))).collect();
    updater.eval.meter.spend(paths.iter().map(|(_, path)| 30 * path.len()).sum())?;
    paths.sort_by_cached_key(|(_, path)| classes_of(path));

    let mut endings: Vec<ExecutionsWithSameK> = Vec::new();
    'paths: for (last, path) in paths {
        for ending in endings.iter_mut().take(MAX_COMPARED) {
            if updater.same_histories(&now.belief, &classes_of(&ending.path), &classes_of(&path))? {
                ending.last_observations.insert(last);
                continue 'paths;
            }
        }
        endings.push(ExecutionsWithSameK { path, last_observations: [last].into() });
    }
    Ok(endings)
}

/// Picks the K that the step ends in, and builds the next state of the run. The step is undecided
/// if `observing` names none of the Ks, or if it is not given and there are several.
fn conclude(
    updater: &BeliefUpdater,
    executions: &ExecutionResults,
    observing: Option<&str>,
    now: &RunState,
) -> Result<StepResult> {
    let eval = updater.eval;
    let endings = group_by_k(updater, executions, now)?;
    let name = |ending: &ExecutionsWithSameK| {
        ObservedAction::show_all(ending.path.iter().copied(), eval.theory())
    };
    let chosen = match observing {
        Some(wanted) => endings.iter().find(|ending| name(ending) == wanted),
        None => endings.first().filter(|_| endings.len() == 1),
    };
    let Some(ExecutionsWithSameK { path, last_observations }) = chosen else {
        let paths: Vec<_> = endings.iter().map(|ending| &ending.path[..]).collect();
        let error = undecided(eval.theory(), &paths, eval.meter.statement());
        let choices = paths.iter().map(|path| path.iter().copied().cloned().collect()).collect();
        return Ok(StepResult::Undecided(choices, error));
    };

    let ends: Vec<&WeightedExecution> = executions
        .ends
        .iter()
        .filter(|end| last_observations.contains(&end.last_observation))
        .collect();
    let ActualStateCandidates { belief, candidates } = merge_ends(eval, &ends, now)?;
    let candidate_groups = group_by_earlier_k(eval, ends, now)?;

    let next = RunState { candidate_groups, ..RunState::new(belief, candidates) };
    Ok(StepResult::Done(next, path.iter().copied().cloned().collect()))
}

/// Groups the ends of some executions by the K that they had one action earlier. Returns no groups
/// if there would be just one, or if no question can read an earlier belief.
fn group_by_earlier_k(
    eval: &Evaluator,
    ends: Vec<&WeightedExecution>,
    before: &RunState,
) -> Result<Vec<ActualStateCandidates>> {
    if !eval.model.memory.earlier_beliefs {
        return Ok(vec![]);
    }

    let mut groups: BTreeMap<Option<u64>, Vec<&WeightedExecution>> = BTreeMap::new();
    for end in ends {
        let earlier = end.situation.belief.as_ref().and_then(|belief| belief.earlier.as_ref());
        groups.entry(earlier.map(|link| link.belief.id)).or_default().push(end);
    }
    if groups.len() <= 1 {
        return Ok(vec![]);
    }
    groups.values().map(|ends| merge_ends(eval, ends, before)).collect()
}

/// Turns the situations where some executions end into candidates, with the K of the first.
/// `ends` must not be empty.
fn merge_ends(
    eval: &Evaluator,
    ends: &[&WeightedExecution],
    before: &RunState,
) -> Result<ActualStateCandidates> {
    let first = &ends[0].situation;
    let mut candidates = WeightedStatesBuilder::new(first.layout.clone(), eval.meter);
    for end in ends {
        candidates.add(&end.situation.row, end.weight.clone(), None)?;
    }

    let belief = first.belief.as_ref().unwrap_or(&before.belief).clone();
    Ok(ActualStateCandidates { belief, candidates: Rc::new(candidates.finish()) })
}
