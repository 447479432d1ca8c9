//! K as what it is, a set of histories: the last few actions as a branching diagram.

use super::why::row;
use super::{Standing, Table, words};
use crate::engine::{Belief, Deed, Engine, Trace};
use crate::number::Number;
use crate::run::View;
use crate::run::bins::{Bins, shown_share};
use crate::run::session::Run;
use crate::run::timeline::caught;
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::rc::Rc;

const ACTIONS: usize = 3;
/// With more rows than this, neighbours are grouped.
const ROWS: usize = 12;
const HISTORIES: usize = 10;

/// The histories that are in one row after one action.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Node {
    pub layer: usize,
    pub row: usize,
    pub standing: Standing,
    pub weight: String,
    pub histories: String,
    /// The next action was not possible in any of them.
    pub is_removed: bool,
    pub is_actual: bool,
    pub is_lit: bool,
}

/// From a row of one layer to a row of the next.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Edge {
    pub layer: usize,
    pub from: usize,
    pub to: usize,
    /// Empty if the branches that it stands for differ.
    pub likelihood: String,
    pub is_lit: bool,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Situations {
    pub summary: String,
    pub rows: Vec<String>,
    /// What the agent observed on the way to each layer after the first.
    pub observed: Vec<String>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Why Poss removed what it did.
    pub removals: Vec<String>,
    /// Some of the histories one by one, and then world against agent.
    pub tables: Vec<Table>,
}

/// The diagram's layers, and the row of each state in each.
struct Layers<'a> {
    beliefs: Vec<Rc<Belief>>,
    traces: &'a [Trace],
    bins: Bins,
    used: Vec<usize>,
    group: usize,
}

impl Layers<'_> {
    fn row(&self, engine: &Engine, layer: usize, index: usize) -> Option<usize> {
        Some(
            self.used
                .binary_search(&self.bins.of(engine, &self.beliefs[layer].worlds, index)?)
                .ok()?
                / self.group,
        )
    }
}

impl Run {
    pub(super) fn situations(
        &mut self,
        step: usize,
        chart: &Bins,
        view: &View,
    ) -> Result<Situations> {
        let can_count = self.main.state(step)?.belief.worlds.len() <= 20_000
            && step <= 2000
            && caught(self.timeline_for(&[], true, step))?.is_ok();
        let record = self.record(step)?;
        let timeline = self.timeline_for(&[], can_count, step)?;
        let state = timeline.state(step)?;
        // Each trace comes with the candidates after it, if it ends a step.
        let (mut traces, mut candidates, mut first) = (Vec::new(), vec![None], step);
        while first > 0 && traces.len() < ACTIONS && step - first < 20 {
            let found = timeline.traces(first, ACTIONS - traces.len())?;
            if found.iter().any(|trace| trace.transitions.is_none()) {
                break;
            }
            candidates[0] = Some(timeline.state(first)?.candidates);
            for trace in found.into_iter().rev() {
                traces.insert(0, trace);
                candidates.insert(0, None);
            }
            first -= 1;
        }
        let start = timeline.state(first)?;
        let engine = &mut timeline.engine;
        let beliefs: Vec<Rc<Belief>> =
            traces.iter().map(|trace| trace.before.clone()).chain([state.belief.clone()]).collect();
        if start.belief.worlds.layout.time == beliefs[0].worlds.layout.time {
            candidates[0] = Some(start.candidates);
        }
        let bins = match chart {
            Bins::Cards(_) => Bins::cards(
                engine,
                &beliefs.iter().rev().map(|belief| &*belief.worlds).collect::<Vec<_>>(),
                None,
            ),
            axis => axis.clone(),
        };
        let tallies: Vec<_> =
            beliefs.iter().map(|belief| bins.tally(engine, &belief.worlds)).collect();
        let used: Vec<usize> = (0..bins.len())
            .filter(|bin| tallies.iter().any(|tally| tally[*bin].is_some()))
            .collect();
        let layers = Layers {
            group: used.len().div_ceil(ROWS).max(1),
            beliefs,
            traces: &traces,
            bins,
            used,
        };

        let worlds = &state.belief.worlds;
        let picked = |index: &usize| {
            view.picked.is_some() && chart.of(engine, worlds, *index) == view.picked
        };
        let lit: Vec<usize> = worlds.indices().take(100_000).filter(picked).collect();
        let mut situations =
            Situations { summary: summary(&state.belief), ..Situations::default() };
        situations.rows = layers
            .used
            .chunks(layers.group)
            .map(|bins| row_label(engine, &layers.bins, bins))
            .collect();
        situations.observed = traces.iter().map(|trace| trace.class.show(&engine.theory)).collect();
        situations
            .tables
            .extend((!traces.is_empty()).then(|| histories(engine, &layers, &lit, view)));
        situations.tables.push(record);
        draw(engine, &layers, lit, view.decimals, &mut situations);
        for node in &mut situations.nodes {
            let Some(actual) = &candidates[node.layer] else { continue };
            let row = |index| {
                Some(
                    layers.used.binary_search(&layers.bins.of(engine, actual, index)?).ok()?
                        / layers.group,
                )
            };
            node.is_actual = actual.indices().all(|index| row(index) == Some(node.row));
        }
        Ok(situations)
    }

    /// The paper's environment state and local state, side by side.
    fn record(&mut self, step: usize) -> Result<Table> {
        let mut table = Table {
            caption: "What happened, and what the agent saw of it".into(),
            head: row(&["step", "the world did", "the agent observed"]),
            ..Table::default()
        };
        let start = self.main.state(0)?.candidates;
        let (engine, theory) = (&self.main.engine, &self.theory);
        let facts = |index| {
            (0..engine.slots.len().min(6))
                .map(|slot| {
                    crate::run::bins::fact(engine, slot, &engine.value(&start, index, slot))
                })
                .collect::<Vec<_>>()
        };
        let began = start
            .indices()
            .next()
            .filter(|_| start.len() == 1)
            .map_or(format!("one of {} starts", start.len()), |index| facts(index).join(", "));
        table.rows.extend((step < 8).then(|| row(&["S0", &began, "nothing yet"])));
        for step in (step + 1).saturating_sub(8).max(1)..=step {
            let deeds = &self.main.frames[step].deeds;
            let shown = &deeds[..deeds.len().min(3)];
            let more = if deeds.len() > shown.len() { "; …" } else { "" };
            let done = |deed: &Deed| crate::engine::Class(deed.done.clone()).show(theory);
            table.rows.push(vec![
                format!("S{step}"),
                shown.iter().map(done).collect::<Vec<_>>().join("; ") + more,
                Deed::show_all(shown, theory) + more,
            ]);
        }
        table.remark = "The middle column is the environment's state; the last is the agent's local state, and K is every history that would give the same last column. \
                        A _ is a value that is hidden, or that nature has not yet picked."
            .into();
        Ok(table)
    }
}

fn summary(belief: &Belief) -> String {
    let states = belief.worlds.len();
    match belief.worlds.histories() {
        _ if belief.gaussian.is_some() && belief.worlds.layout.slots == 0 => {
            "K holds a history for every point of the line, so it cannot be listed.".into()
        }
        Some(Number::Small(1, 1)) => "K holds 1 history.".into(),
        Some(histories) => format!("K holds {} histories.", histories.brief(15)),
        None => {
            format!("K holds {states} distinct states, too many to count and draw their histories.")
        }
    }
}

fn row_label(engine: &Engine, bins: &Bins, group: &[usize]) -> String {
    match (group, bins.ends(group[0]), bins.ends(group[group.len() - 1])) {
        ([one], ..) => bins.label(engine, *one),
        (_, Some((low, _)), Some((_, high))) => format!("{} to {}", low.plain(), high.plain()),
        _ => format!("{} and {} more", bins.label(engine, group[0]), group.len() - 1),
    }
}

/// Adds nodes and edges, going back in time from the `lit` states.
fn draw(
    engine: &mut Engine,
    layers: &Layers,
    mut lit: Vec<usize>,
    decimals: bool,
    situations: &mut Situations,
) {
    for (layer, belief) in layers.beliefs.iter().enumerate().rev() {
        let (worlds, trace) = (&belief.worlds, layers.traces.get(layer));
        let mut survives = vec![trace.is_none(); situations.rows.len()];
        if let Some(trace) = trace {
            let (mut sources, first) = (Vec::new(), situations.edges.len());
            for transition in trace.transitions.iter().flatten() {
                let is_lit = lit.binary_search(&transition.to).is_ok();
                sources.extend(is_lit.then_some(transition.from));
                let (Some(from), Some(to)) = (
                    layers.row(engine, layer, transition.from),
                    layers.row(engine, layer + 1, transition.to),
                ) else {
                    continue;
                };
                survives[from] = true;
                let likelihood = words::number(&transition.likelihood, decimals);
                match situations.edges[first..]
                    .iter_mut()
                    .find(|edge| (edge.from, edge.to) == (from, to))
                {
                    Some(edge) if edge.likelihood == likelihood => edge.is_lit |= is_lit,
                    Some(edge) => {
                        (edge.likelihood, edge.is_lit) = (String::new(), edge.is_lit | is_lit)
                    }
                    None => situations.edges.push(Edge { layer, from, to, likelihood, is_lit }),
                }
            }
            lit = sources.iter().cloned().sorted().dedup().collect_vec();
        }
        // For each row: its weight, its histories, whether it is lit, and one of its states.
        let mut rows: Vec<Option<(Number, Number, bool, usize)>> =
            vec![None; situations.rows.len()];
        for index in worlds.indices() {
            let Some(row) = layers.row(engine, layer, index) else { continue };
            let (weight, count, is_lit, _) =
                rows[row].get_or_insert((Number::ZERO, Number::ZERO, false, index));
            (*weight, *count) = (
                &*weight + &worlds.weight(index),
                &*count + worlds.count(index).unwrap_or(&Number::ZERO),
            );
            *is_lit |= lit.binary_search(&index).is_ok();
        }
        for (row, (weight, count, is_lit, index)) in
            rows.into_iter().enumerate().filter_map(|(row, sums)| Some((row, sums?)))
        {
            if let Some(trace) = trace.filter(|_| !survives[row] && situations.removals.len() < 6) {
                let reason = engine.why_removed(belief, &trace.class, index);
                situations.removals.push(format!(
                    "{} was ruled out by {}: {reason}.",
                    situations.rows[row], situations.observed[layer]
                ));
            }
            let histories = if count.is_zero() { String::new() } else { count.brief(5) };
            let (standing, weight) = (
                Standing::of(Some(&weight)),
                words::number(&shown_share(worlds, &weight), decimals),
            );
            situations.nodes.push(Node {
                layer,
                row,
                standing,
                weight,
                histories,
                is_removed: !survives[row],
                is_actual: false,
                is_lit,
            });
        }
    }
}

/// The heaviest ways through the diagram, to the `lit` states or else to any.
fn histories(engine: &Engine, layers: &Layers, lit: &[usize], view: &View) -> Table {
    let last = layers.traces.len();
    let ends: Vec<usize> =
        if lit.is_empty() { layers.beliefs[last].worlds.indices().collect() } else { lit.to_vec() };
    // Each way: its states from last to first, and its likelihoods likewise.
    let mut ways: Vec<(Vec<usize>, Vec<&Number>)> =
        ends.into_iter().map(|end| (vec![end], vec![])).collect();
    let mut is_whole = true;
    for (layer, trace) in layers.traces.iter().enumerate().rev() {
        let worlds = &layers.beliefs[layer + 1].worlds;
        ways = heaviest(ways, worlds, &mut is_whole, 30);
        let earlier = |(states, likelihoods): &(Vec<usize>, Vec<_>)| {
            let into = trace
                .transitions
                .iter()
                .flatten()
                .filter(|transition| Some(&transition.to) == states.last());
            into.map(|transition| {
                (
                    [&states[..], &[transition.from]].concat(),
                    [&likelihoods[..], &[&transition.likelihood]].concat(),
                )
            })
            .collect::<Vec<_>>()
        };
        ways = ways.iter().flat_map(earlier).collect();
    }
    let start = &layers.beliefs[0].worlds;
    let shown = |number: &Number| words::number(number, view.decimals);
    let line = |(states, likelihoods): (Vec<usize>, Vec<&Number>)| {
        let place = |(layer, index): (usize, &usize)| {
            layers
                .bins
                .of(engine, &layers.beliefs[layer].worlds, *index)
                .map_or("…".into(), |bin| layers.bins.label(engine, bin))
        };
        let first = shown_share(start, &start.weight(states[last]));
        let factors: Vec<String> =
            [&first].into_iter().chain(likelihoods.iter().rev().copied()).map(shown).collect();
        let weight =
            likelihoods.iter().fold(first.clone(), |weight, likelihood| &weight * likelihood);
        vec![
            states.iter().rev().enumerate().map(place).collect::<Vec<_>>().join(" → "),
            factors.join(" × "),
            shown(&weight),
        ]
    };
    let rows = heaviest(ways, start, &mut is_whole, HISTORIES).into_iter().map(line).collect();
    let caption = format!(
        "{} through the diagram{}",
        if is_whole { "Every way" } else { "Some heavy ways" },
        if lit.is_empty() { "" } else { " to the picked bar" }
    );
    Table {
        caption, head: row(&["history", "Bel × each ℓ", "weight"]), rows, ..Table::default()
    }
}

type Way<'a> = (Vec<usize>, Vec<&'a Number>);

/// The `most` heaviest ways, each of which starts in `worlds`.
fn heaviest<'a>(
    ways: Vec<Way<'a>>,
    worlds: &crate::engine::Worlds,
    is_whole: &mut bool,
    most: usize,
) -> Vec<Way<'a>> {
    let weigh = |(states, likelihoods): &Way| {
        likelihoods
            .iter()
            .fold(worlds.weight(states[states.len() - 1]).wide(), |weight, likelihood| {
                weight * likelihood.wide()
            })
    };
    let weights: Vec<_> = ways.iter().map(weigh).collect();
    *is_whole &= ways.len() <= most;
    (0..ways.len())
        .sorted_by(|&a, &b| weights[b].compare(weights[a]))
        .collect_vec()
        .into_iter()
        .take(most)
        .map(|place| ways[place].clone())
        .collect()
}
