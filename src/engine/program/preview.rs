//! Previews a running program: where it stands, and the tree of what the agent may observe next.

use crate::engine::belief::{BeliefUpdater, OiClass};
use crate::engine::program::interpreter::{Continuation, Interpreter, ProgramMove, follow_move};
use crate::engine::situation::{Belief, OwnedSituation, ValueCode};
use crate::number::Number;
use crate::syntax::{ArithmeticOperator, Result, Span};
use crate::theory::Program;
use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

/// The tree grows by a level only while it would have no more leaves than this.
const MAX_LEAVES: usize = 9;
/// The most levels that the tree has below its root.
const MAX_LEVELS: usize = 3;

/// The edge that leads into a [`PreviewNode`].
pub struct PreviewEdge {
    /// The index of the parent node.
    pub from: usize,
    /// What the agent observes on the way from the parent.
    pub observed: OiClass,
}

/// One series of observations that the program may go on to give.
pub struct PreviewNode {
    /// The edge from the parent node. Only the root has none.
    pub parent: Option<PreviewEdge>,
    /// The node's weight, as a share of its parent's.
    pub chance: Number,
    pub belief: Rc<Belief>,
    pub may_end: bool,
    /// Whether the program may do a further action that has some weight.
    pub may_go_on: bool,
}

/// What a running program may do next, as the agent sees it.
pub struct ProgramPreview {
    /// The actions in the program's text that may be done next.
    pub places: Vec<Span>,
    /// The nodes of the tree. The root is the present and comes first, and each node comes before
    /// its children. Branches of weight 0 are left out.
    pub nodes: Vec<PreviewNode>,
}

/// What two executions of an [`ExecutionsWithSameObservations`] must agree on to be merged.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct PreviewExecutionMergeKey {
    row: Vec<ValueCode>,
    continuations: BTreeSet<Continuation>,
}

struct WeightedSituation {
    situation: OwnedSituation,
    weight: Number,
}

/// The executions that have given the agent the same observations, and so the same belief.
struct ExecutionsWithSameObservations {
    belief: Rc<Belief>,
    executions: BTreeMap<PreviewExecutionMergeKey, WeightedSituation>,
}

impl ExecutionsWithSameObservations {
    fn new(belief: Rc<Belief>) -> ExecutionsWithSameObservations {
        ExecutionsWithSameObservations { belief, executions: BTreeMap::new() }
    }

    fn add(
        &mut self,
        situation: OwnedSituation,
        continuations: BTreeSet<Continuation>,
        weight: &Number,
    ) {
        let key = PreviewExecutionMergeKey { row: situation.row.clone(), continuations };
        let empty = WeightedSituation { situation, weight: Number::ZERO };
        self.executions.entry(key).or_insert(empty).weight += weight;
    }

    fn weight(&self) -> Number {
        self.executions.values().map(|execution| &execution.weight).sum()
    }
}

/// The groups that one more action splits an [`ExecutionsWithSameObservations`] into.
#[derive(Default)]
struct ExecutionsByNextObservation {
    /// Whether some execution may end with no further action.
    may_end: bool,
    groups: BTreeMap<OiClass, ExecutionsWithSameObservations>,
}

/// A node of the tree whose children have not been found yet.
struct UnexpandedPreviewNode {
    parent: Option<PreviewEdge>,
    chance: Number,
    group: ExecutionsWithSameObservations,
}

/// Previews `program`, which began in the belief `start` and has since given the observations in
/// `observed`. Returns `None` if the program cannot have given them.
pub fn preview<'t>(
    updater: &BeliefUpdater<'t>,
    program: &'t Program,
    start: &Rc<Belief>,
    observed: &[&OiClass],
) -> Result<Option<ProgramPreview>> {
    let mut interpreter = Interpreter::new(updater, program);
    let whole_program = interpreter.begin(&[])?;

    let mut present = ExecutionsWithSameObservations::new(start.clone());
    for state in updater.eval.each_state(&start.worlds, Some(start)) {
        let state = state?;
        updater.eval.meter.spend(100 + state.row().len())?;
        present.add(state.at().owned(), whole_program.clone(), &state.weight());
    }

    for class in observed {
        let mut next = next_observations(&mut interpreter, &present, Some(class))?;
        let Some(group) = next.groups.remove(class) else { return Ok(None) };
        present = group;
    }

    grow_tree(&mut interpreter, present).map(Some)
}

/// Grows the tree of observations from `present`, one level at a time.
fn grow_tree(
    interpreter: &mut Interpreter,
    present: ExecutionsWithSameObservations,
) -> Result<ProgramPreview> {
    // The interpreter records the actions that it tries, until they are taken after the root.
    interpreter.tried_actions = Some(vec![]);
    let mut places = None;
    let mut nodes = Vec::new();
    let mut level =
        vec![UnexpandedPreviewNode { parent: None, chance: Number::ONE, group: present }];

    for depth in 0..=MAX_LEVELS {
        let mut next_level = Vec::new();
        let mut childless = 0;
        for UnexpandedPreviewNode { parent, chance, group } in level {
            let ExecutionsByNextObservation { may_end, mut groups } =
                next_observations(interpreter, &group, None)?;
            groups.retain(|_, child| child.weight().is_positive());
            let may_go_on = !groups.is_empty();

            let index = nodes.len();
            let total = group.weight();
            next_level.extend(groups.into_iter().map(|(class, child)| UnexpandedPreviewNode {
                parent: Some(PreviewEdge { from: index, observed: class }),
                chance: &child.weight() / &total,
                group: child,
            }));
            nodes.push(PreviewNode { parent, chance, belief: group.belief, may_end, may_go_on });
            childless += usize::from(!may_go_on);
        }
        places = places.or(interpreter.tried_actions.take());

        if depth > 0 && next_level.len() + childless > MAX_LEAVES {
            break;
        }
        // Only the level below the root can still be too wide.
        keep_likeliest(&mut next_level);
        level = next_level;
    }
    Ok(ProgramPreview { places: places.unwrap_or_default(), nodes })
}

/// Cuts `level` down to [`MAX_LEAVES`] of its likeliest nodes, and keeps those in order.
fn keep_likeliest(level: &mut Vec<UnexpandedPreviewNode>) {
    let mut chances: Vec<Number> = level.iter().map(|node| node.chance.clone()).collect();
    chances.sort();
    let least = chances.iter().rev().nth(MAX_LEAVES - 1);

    level.retain(|node| least.is_none_or(|least| node.chance >= *least));
    level.truncate(MAX_LEAVES);
}

/// Takes each execution of `group` through one more action, and groups the results by what the
/// agent observes. If an observation is `wanted`, the others are left out.
fn next_observations(
    interpreter: &mut Interpreter,
    group: &ExecutionsWithSameObservations,
    wanted: Option<&OiClass>,
) -> Result<ExecutionsByNextObservation> {
    let updater = interpreter.updater;
    let eval = updater.eval;
    let span = interpreter.program.span;
    let times =
        |one: &Number, other: &Number| eval.compute(ArithmeticOperator::Multiply, one, other, span);

    let mut found = ExecutionsByNextObservation::default();
    let mut waiting = Vec::new();
    for (key, WeightedSituation { situation, weight }) in &group.executions {
        waiting.push((situation.clone(), key.continuations.clone(), weight.clone()));
    }

    while let Some((from, continuations, weight)) = waiting.pop() {
        let moves = interpreter.moves(&continuations, &from.at())?;
        found.may_end |= moves.may_end;

        for (chosen, continuations) in moves.next {
            eval.meter.spend(100 + 2 * from.row.len())?;
            let ProgramMove::Act(done, _) = &chosen else {
                // The agent observes nothing of a toss, so the search goes on to the next action.
                let next = follow_move(eval, &chosen, &from.at(), span)?;
                waiting.push((next.situation, continuations, times(&weight, &next.chance?)?));
                continue;
            };

            let class = updater.class(done, &from.at(), &group.belief)?;
            if wanted.is_some_and(|wanted| *wanted != class) {
                continue;
            }
            let child = match found.groups.entry(class) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(new) => {
                    let belief = updater.update(&group.belief, new.key())?;
                    new.insert(ExecutionsWithSameObservations::new(belief))
                }
            };

            let next = follow_move(eval, &chosen, &from.at(), span)?;
            let weight = times(&weight, &next.likelihood)?;
            let weight = times(&weight, &next.chance?)?;
            let situation = OwnedSituation { belief: Some(child.belief.clone()), ..next.situation };
            child.add(situation, continuations, &weight);
        }
    }
    Ok(found)
}
