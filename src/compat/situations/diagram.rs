//! Builds the nodes and edges of the diagram.

use super::histories::histories;
use super::layers::DiagramLayers;
use super::record::record;
use crate::engine::{Belief, Engine, UpdateTrace};
use crate::number::Number;
use crate::run::bins::{Bins, shown_share};
use crate::run::{ReplayTimelineCache, words};
use crate::syntax::Result;
use crate::views::shared::{BeliefAtMoment, KStatus, RunContext, Table, ViewOptions};
use borsh::{BorshDeserialize, BorshSerialize};
use std::collections::{BTreeMap, BTreeSet};

/// The states of a picked bar are looked for among this many.
const MOST_SEARCHED: usize = 100_000;
const MOST_REMOVALS: usize = 6;

/// The histories that are in one row after one action.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct SituationNode {
    pub layer: usize,
    pub row: usize,
    pub standing: KStatus,
    pub weight: String,
    pub histories: String,
    /// Whether the next action was impossible in all of these histories.
    pub is_removed: bool,
    pub is_actual: bool,
    pub is_lit: bool,
}

/// The transitions from a row of one layer to a row of the next.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct SituationEdge {
    pub layer: usize,
    pub from: usize,
    pub to: usize,
    /// The transitions' likelihood. It is empty if they differ.
    pub likelihood: String,
    pub is_lit: bool,
}

/// The last few actions, as a branching diagram.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct SituationsDiagram {
    pub summary: String,
    pub rows: Vec<String>,
    /// What the agent observed on the way to each layer after the first.
    pub observed: Vec<String>,
    pub nodes: Vec<SituationNode>,
    pub edges: Vec<SituationEdge>,
    /// Why Poss removed what it did.
    pub removals: Vec<String>,
    /// A table of the heaviest histories, if any action was done, and then one of what happened
    /// beside what the agent observed.
    pub tables: Vec<Table>,
}

/// Builds the diagram that ends at `step`. `chart_bins` are the bins of the main chart, one of
/// which may be picked.
pub fn situations(
    context: &RunContext,
    replay: &mut ReplayTimelineCache,
    step: usize,
    chart_bins: &Bins,
    options: &ViewOptions,
) -> Result<SituationsDiagram> {
    let timeline = context.counted(replay, step)?;
    let layers = DiagramLayers::new(timeline, step, chart_bins)?;
    let model = layers.model;
    let worlds = &layers.now().worlds;
    let is_picked = |index: &usize| {
        options.picked.is_some() && chart_bins.of(model, worlds, *index) == options.picked
    };
    let mut lit: BTreeSet<usize> = worlds.indices().take(MOST_SEARCHED).filter(is_picked).collect();

    let histories_table = histories(&layers, &lit, options.decimals);
    let mut diagram = SituationsDiagramBuilder {
        engine: &timeline.engine,
        layers: &layers,
        decimals: options.decimals,
        drawn: SituationsDiagram {
            summary: summary(layers.now()),
            rows: layers.row_labels(),
            observed: layers.traces().map(|trace| trace.class.show(&model.theory)).collect(),
            tables: histories_table
                .into_iter()
                .chain([record(context.timeline(), step)?])
                .collect(),
            ..SituationsDiagram::default()
        },
    };

    // Back in time, so that whatever leads to a lit state is lit.
    for (number, layer) in layers.moments.iter().enumerate().rev() {
        if let Some(trace) = layer.trace() {
            lit = diagram.add_edges(number, trace, &lit);
        }
        diagram.add_nodes(number, layer, &lit);
    }
    Ok(diagram.drawn)
}

/// Says in a sentence how large K is.
fn summary(belief: &Belief) -> String {
    if let Some(normal) = belief.gaussian.as_ref().filter(|_| belief.worlds.layout.slots == 0) {
        return if normal.covariance.iter().flatten().all(Number::is_zero) {
            "The agent knows the value of each Gaussian fluent.".into()
        } else {
            "K holds a history for every point of the line, so it cannot be listed.".into()
        };
    }
    match belief.worlds.histories() {
        Some(one) if one == Number::ONE => "K holds 1 history.".into(),
        Some(histories) => format!("K holds {} histories.", histories.brief(15)),
        None => {
            let states = belief.worlds.len();
            format!("K holds {states} distinct states, too many to count and draw their histories.")
        }
    }
}

struct SituationsDiagramBuilder<'a> {
    engine: &'a Engine,
    layers: &'a DiagramLayers<'a>,
    decimals: bool,
    drawn: SituationsDiagram,
}

impl SituationsDiagramBuilder<'_> {
    /// Adds the edges that leave a layer, and returns its states that lead to the `lit` ones.
    fn add_edges(
        &mut self,
        layer: usize,
        trace: &UpdateTrace,
        lit: &BTreeSet<usize>,
    ) -> BTreeSet<usize> {
        let mut sources = BTreeSet::new();
        let edges = &mut self.drawn.edges;
        let first = edges.len();
        for transition in trace.transitions.iter().flatten() {
            let is_lit = lit.contains(&transition.to);
            if is_lit {
                sources.insert(transition.from);
            }
            let from = self.layers.row(&trace.before.worlds, transition.from);
            let to = self.layers.row(&trace.after.worlds, transition.to);
            let Some((from, to)) = from.zip(to) else { continue };
            let likelihood = words::number(&transition.likelihood, self.decimals);
            match edges[first..].iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
                Some(edge) => {
                    edge.is_lit |= is_lit;
                    if edge.likelihood != likelihood {
                        edge.likelihood.clear();
                    }
                }
                None => edges.push(SituationEdge { layer, from, to, likelihood, is_lit }),
            }
        }
        sources
    }

    /// Adds a layer's nodes. The edges that leave the layer must have been added already.
    fn add_nodes(&mut self, number: usize, layer: &BeliefAtMoment, lit: &BTreeSet<usize>) {
        let worlds = &layer.belief.worlds;
        let drawn = &mut self.drawn;
        let mut rows: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for index in worlds.indices() {
            if let Some(row) = self.layers.row(worlds, index) {
                rows.entry(row).or_default().push(index);
            }
        }

        for (row, states) in rows {
            let goes_on = drawn.edges.iter().any(|edge| (edge.layer, edge.from) == (number, row));
            let removal = layer.trace().filter(|_| !goes_on);
            if let Some(trace) = removal.filter(|_| drawn.removals.len() < MOST_REMOVALS) {
                let label = &drawn.rows[row];
                let observed = &drawn.observed[number];
                let reason = self.engine.why_removed(trace, states[0]);
                drawn.removals.push(format!("{label} was ruled out by {observed}: {reason}."));
            }

            let weight: Number = states.iter().map(|index| worlds.weight(*index)).sum();
            let count: Number = states.iter().filter_map(|index| worlds.count(*index)).sum();
            let is_actual = layer.end_of.as_ref().is_some_and(|end| {
                let actual = &end.candidates;
                actual.indices().all(|index| self.layers.row(actual, index) == Some(row))
            });
            drawn.nodes.push(SituationNode {
                layer: number,
                row,
                standing: KStatus::of(Some(&weight)),
                weight: words::number(&shown_share(worlds, &weight), self.decimals),
                histories: if count.is_zero() { String::new() } else { count.brief(5) },
                is_removed: removal.is_some(),
                is_actual,
                is_lit: states.iter().any(|index| lit.contains(index)),
            });
        }
    }
}
