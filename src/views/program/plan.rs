//! The Program view of a plan: what each choice is worth, and the tree of the best choices.

use super::decision::PlanDecision;
use super::model::{ProgramTreeNode, ProgramView, most_believed, shared_bins};
use super::worth::{WorthWriter, observations_in_words};
use crate::engine::{Belief, ChoiceValues};
use crate::run::StepToChoiceMatcher;
use crate::run::bins::Bins;
use crate::run::words::{self, amount};
use crate::syntax::Result;
use crate::views::inputs::ViewInputs;
use crate::views::scenery::Scenery;
use crate::views::shared::{RunContext, bars};
use itertools::Itertools;
use std::rc::Rc;

/// The tree stops growing before it has more leaves, or more levels, than this.
const MOST_LEAVES: usize = 7;
const MOST_LEVELS: usize = 3;

/// A belief that the plan may come to.
struct PlanNode {
    parent: Option<usize>,
    /// What is observed on the way from the parent, and the chance of that.
    observed: String,
    chance: String,
    belief: Rc<Belief>,
    values: ChoiceValues,
}

/// Builds the view for a run that has followed the plan since step `start`.
pub fn plan_preview(
    inputs: &ViewInputs,
    finder: &StepToChoiceMatcher,
    start: usize,
) -> Result<ProgramView> {
    let context = &inputs.context;
    let decimals = inputs.options.decimals;
    let history = finder.history(start, inputs.step)?;
    let left = finder.plan.horizon - history.made.len();
    let belief = inputs.now.belief.clone();
    let values = finder.values_at(inputs.step, history.made.len())?;

    let decision = PlanDecision {
        heading: heading(if values.best.is_some() { left } else { 0 }),
        scenery: Scenery::new(inputs)?,
        choices: WorthWriter { inputs, finder, left }.choices(&values)?,
    };
    let remark = history.strayed.map_or(String::new(), |step| {
        format!("Step {step} was not one of the plan's choices, so the plan starts afresh.")
    });

    let root =
        PlanNode { parent: None, observed: "now".into(), chance: String::new(), belief, values };
    let nodes = grow_tree(finder, root, left, decimals)?;
    let beliefs: Vec<_> = nodes.iter().map(|node| &*node.belief.worlds).collect();
    let bins = shared_bins(context, &beliefs);
    let branches =
        nodes.iter().map(|node| branch(context, finder, node, &bins, decimals)).collect();
    Ok(ProgramView { lines: vec![], decision: Some(decision), remark, branches })
}

/// Says how many decisions are `left`.
fn heading(left: usize) -> String {
    const NUMBERS: [&str; 8] = ["Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine"];
    match left {
        0 => "The plan has ended".into(),
        1 => "One decision left".into(),
        2..=9 => format!("{} decisions left", NUMBERS[left - 2]),
        _ => format!("{left} decisions left"),
    }
}

/// Grows the tree a level at a time from `root`, which has `left` decisions to go.
fn grow_tree(
    finder: &StepToChoiceMatcher,
    root: PlanNode,
    left: usize,
    decimals: bool,
) -> Result<Vec<PlanNode>> {
    let mut nodes = vec![root];
    let mut level = 0..1;
    let mut childless = 0;
    for depth in 1..=MOST_LEVELS.min(left) {
        let families: Vec<Vec<PlanNode>> = level
            .clone()
            .map(|parent| children(finder, &nodes, parent, left - depth, decimals))
            .collect::<Result<_>>()?;
        childless += families.iter().filter(|family| family.is_empty()).count();
        let leaves = childless + families.iter().map(Vec::len).sum::<usize>();
        if depth > 1 && leaves > MOST_LEAVES {
            break;
        }
        nodes.extend(families.into_iter().flatten());
        level = level.end..nodes.len();
    }
    Ok(nodes)
}

/// The likeliest few outcomes of the best choice at a node, in the order that the engine gives
/// them.
///
/// Below the root, a choice that only ends the plan has no children.
fn children(
    finder: &StepToChoiceMatcher,
    nodes: &[PlanNode],
    parent: usize,
    left: usize,
    decimals: bool,
) -> Result<Vec<PlanNode>> {
    let engine = &finder.run.timeline.engine;
    let PlanNode { belief, values, .. } = &nodes[parent];
    let Some(best) = values.best else { return Ok(vec![]) };
    let Some(outcomes) = engine.choice_outcomes(&finder.plan, best, belief)? else {
        return Ok(vec![]);
    };

    // Below the root, one more than fits is enough to show that the level is too large.
    let is_root = parent == 0;
    let likeliest = outcomes
        .outcomes
        .into_iter()
        .filter(|outcome| outcome.chance.is_positive())
        .enumerate()
        .sorted_by(|(_, one), (_, other)| other.chance.cmp(&one.chance))
        .take(MOST_LEAVES + usize::from(!is_root))
        .sorted_by_key(|(place, _)| *place);

    let mut children = Vec::new();
    for (_, outcome) in likeliest {
        children.push(PlanNode {
            parent: Some(parent),
            observed: observations_in_words(&engine.model().theory, &outcome.observed),
            chance: words::factor(&outcome.chance, decimals),
            values: engine.value_choices(&finder.plan, left, &outcome.belief)?,
            belief: outcome.belief,
        });
    }
    let only_ends = !is_root && children.iter().all(|child| child.values.best.is_none());
    Ok(if only_ends { vec![] } else { children })
}

fn branch(
    context: &RunContext,
    finder: &StepToChoiceMatcher,
    node: &PlanNode,
    bins: &Bins,
    decimals: bool,
) -> ProgramTreeNode {
    let chart = bars(context.model(), &node.belief, bins, decimals);
    let worth = amount(&node.values.worth);
    ProgramTreeNode {
        parent: node.parent,
        observed: node.observed.clone(),
        chance: node.chance.clone(),
        most_believed: most_believed(context, &chart),
        best_choice: match node.values.best {
            Some(best) => format!("{}: worth {worth}", finder.labels[best]),
            None if node.values.worth.is_zero() => "It ends".into(),
            None => format!("It ends, with utility {worth}"),
        },
        chart,
        may_end: node.values.best.is_none(),
        may_go_on: node.values.best.is_some(),
    }
}
