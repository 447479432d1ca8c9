//! The Program view of an ordinary program: its text, and the tree of what may be observed next.

use super::listing::listing;
use super::model::{ProgramTreeNode, ProgramView, most_believed, shared_bins};
use crate::engine::PreviewNode;
use crate::number::{Number, Tolerance};
use crate::run::words;
use crate::syntax::Result;
use crate::theory::Program;
use crate::views::shared::{RunContext, bars, observation_in_words};

/// Builds the view at `step`, for a run that has followed `program` since step `start`.
pub fn program_preview(
    context: &RunContext,
    program: &Program,
    start: usize,
    step: usize,
    decimals: bool,
) -> Result<ProgramView> {
    let timeline = context.timeline();
    let script = &context.run.script;
    let observed: Vec<_> = timeline.steps[start + 1..=step]
        .iter()
        .flat_map(|step| &step.occurrences)
        .map(|occurrence| &occurrence.observed)
        .collect();
    let belief = timeline.snapshot(start)?.belief;
    let Some(preview) = context.engine().preview(program, &belief, &observed)? else {
        let remark = format!(
            "The steps since step {start} are not ones that this program would take. Go back to follow it."
        );
        let lines = listing(script, program, &[]);
        return Ok(ProgramView { lines, decision: None, remark, branches: vec![] });
    };

    let present = &preview.nodes[0];
    let remark = match (present.may_go_on, present.may_end) {
        (true, _) => {
            "The marked action comes next. Each branch is something that may then be observed."
        }
        (false, true) => "The program has ended.",
        (false, false) => "The program cannot go on from here.",
    };
    Ok(ProgramView {
        lines: listing(script, program, &preview.places),
        decision: None,
        remark: remark.into(),
        branches: branches(context, &preview.nodes, decimals),
    })
}

fn branches(context: &RunContext, nodes: &[PreviewNode], decimals: bool) -> Vec<ProgramTreeNode> {
    let model = context.model();
    let beliefs: Vec<_> = nodes.iter().map(|node| &*node.belief.worlds).collect();
    let bins = shared_bins(context, &beliefs);
    let branch = |node: &PreviewNode| {
        let chart = bars(model, &node.belief, &bins, decimals);
        let observed = match &node.parent {
            Some(edge) => observation_in_words(&model.theory, &edge.observed),
            None => "now".into(),
        };
        let has_chance = node.parent.is_some() && is_left_to_nature(node, nodes);
        ProgramTreeNode {
            parent: parent_of(node),
            observed,
            chance: if has_chance { words::number(&node.chance, decimals) } else { String::new() },
            most_believed: most_believed(context, &chart),
            best_choice: String::new(),
            chart,
            may_end: node.may_end,
            may_go_on: node.may_go_on,
        }
    };
    nodes.iter().map(branch).collect()
}

fn parent_of(node: &PreviewNode) -> Option<usize> {
    node.parent.as_ref().map(|edge| edge.from)
}

/// Whether nature picks among a node and its siblings. If their chances sum to more than 1, they
/// are the agent's own choices.
fn is_left_to_nature(node: &PreviewNode, nodes: &[PreviewNode]) -> bool {
    let siblings = nodes.iter().filter(|other| parent_of(other) == parent_of(node));
    let total: Number = siblings.map(|sibling| &sibling.chance).sum();
    total <= Number::ONE || Tolerance::TwoMethods.are_equal(&total, &Number::ONE)
}
