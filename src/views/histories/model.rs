//! Turns a tree of histories into the rows, remarks and tables of the Histories view.

use super::tree::{HistoryEdge, HistoryNode, HistoryTree};
use crate::engine::{ActionPattern, Engine, Model, ObservedAction};
use crate::number::Number;
use crate::run::bins::{AxisFluent, Bins, ColumnBins, MOST_CARDS, shown_share};
use crate::run::{Timeline, words};
use crate::syntax::{ActionPhraseKind, Result, StageView};
use crate::views::shared::{
    ActiveViewDirectives, BeliefAtMoment, BeliefChart, HistoryNodeId, KStatus, RunContext,
    ShareFormat, Table, ViewOptions, action_in_words, comparable_bars, moments,
    observation_in_plain_words, observation_in_words, row, without_underscores,
};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_ROWS: usize = 4;
/// Histories are followed one by one from this many actions back.
const MOST_ACTIONS: usize = 8;
const MOST_COLUMNS: usize = 25;
/// A main chart with no more columns than this lends them all as lanes, unless it is zoomed. Any
/// other axis is padded to this many lanes.
const FEW_COLUMNS: usize = 5;
const MOST_WORLDS: usize = 8;
const MOST_LANES: usize = 12;
/// Only this many states are checked for lying outside every lane.
const MOST_SEARCHED: usize = 1000;
/// The remark on what was ruled out names at most this many lanes.
const MOST_REMOVALS: usize = 3;

/// The last few moments of K as rows of histories, over the bars of Bel.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoriesView {
    /// The bars that the last row adds up to. Its columns are the lanes.
    pub chart: BeliefChart,
    /// For each lane, a column of the main chart that it holds.
    pub columns: Vec<Option<usize>>,
    pub rows: Vec<HistoriesAtMoment>,
    pub agent: String,
    /// Sentences on what the last action ruled out, and on what is not drawn.
    pub remarks: Vec<String>,
}

/// K at one moment.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoriesAtMoment {
    /// The step that ends here, if one does.
    pub step: Option<usize>,
    /// The size of K, as in "9 situations". It is empty if situations are not counted.
    pub size: String,
    /// The action that led here as the world did it, if that is settled.
    pub did: Option<String>,
    /// The action that led here as the agent saw it.
    pub saw: String,
    /// Whether `saw` is a term, such as `advance(1, ?)`, rather than a phrase.
    pub is_term: bool,
    /// The row's nodes, in the order of their lanes.
    pub nodes: Vec<DisplayedHistoryNode>,
}

/// A node as it is shown: one history, or all those that end in one lane.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct DisplayedHistoryNode {
    pub lane: usize,
    /// The node's share of Bel, which `text` writes out.
    pub share: f64,
    pub text: String,
    /// How many histories the node stands for. It is empty for one, or if they are not counted.
    pub count: String,
    pub standing: KStatus,
    pub is_actual: bool,
    pub sources: Vec<DisplayedHistoryEdge>,
}

/// An edge as it is shown: a line from a node of the row above.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct DisplayedHistoryEdge {
    /// The index of the parent in the row above.
    pub from: usize,
    /// The edge's ℓ, unless the edge stands for transitions whose ℓ differ.
    pub likelihood: Option<DisplayedLikelihood>,
    /// What the world did along the edge, if the scenario has words for that.
    pub words: Option<String>,
}

/// A likelihood as a number, capped at 1, and written out.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct DisplayedLikelihood {
    pub value: f64,
    pub text: String,
}

/// Builds the view of `step`, and the tree that it shows. `main_bins` are those of the main chart.
pub fn histories_view(
    context: &RunContext,
    timeline: &Timeline,
    step: usize,
    main_bins: &Bins,
    options: &ViewOptions,
) -> Result<(HistoriesView, HistoryTree)> {
    let model = timeline.engine.model();
    let moments = moments(timeline, step, MOST_ACTIONS)?;
    let decimals = options.decimals;
    let is_zoomed = options.zoom.is_some();
    let worlds: Vec<_> = moments.iter().rev().map(BeliefAtMoment::worlds).collect();
    let covering = |rows: usize, cards| {
        Bins::covering(model, &worlds[..worlds.len().min(rows)], context.axis, MOST_COLUMNS, cards)
    };

    // Fewer moments are shown, if their worlds would be too many.
    let rows = (3..=MOST_ROWS)
        .rfind(|rows| {
            context.axis.slot.is_some() || covering(*rows, MOST_CARDS).len() <= MOST_WORLDS
        })
        .unwrap_or(2);
    let bins = match (main_bins, covering(rows, MOST_LANES)) {
        (Bins::Columns(all), _) if all.len <= FEW_COLUMNS && !is_zoomed => main_bins.clone(),
        // A cell or two alone would not look like a corridor.
        (_, Bins::Columns(fitted)) if fitted.len < FEW_COLUMNS => {
            Bins::Columns(ColumnBins { len: FEW_COLUMNS, ..fitted })
        }
        (_, fitted) => fitted,
    };

    let earlier = Bins::covering(model, &worlds, context.axis, usize::from(u16::MAX), MOST_CARDS);
    let tree = HistoryTree::new(model, moments, &bins, &earlier, rows);
    let now = &tree.moments[tree.moments.len() - 1];
    let mut columns = vec![None; bins.len()];
    for (moment, row) in tree.moments.iter().zip(&tree.rows) {
        for node in row {
            columns[node.bin] =
                main_bins.of(model, moment.worlds(), node.states[0]).or(columns[node.bin]);
        }
    }

    let mut remarks = ruled_out_remarks(&timeline.engine, &tree, &bins);
    if now
        .worlds()
        .indices()
        .take(MOST_SEARCHED)
        .any(|index| bins.of(model, now.worlds(), index).is_none())
    {
        remarks.push("K has more worlds than these, which are the heaviest.".into());
    }

    if tree.rows.len() == 1 && now.time() > 0 {
        remarks.push("K is too large for the ways into it to be drawn.".into());
    } else if tree.moments[0].time() > 0 {
        remarks.push("Earlier actions lie above the picture.".into());
    }

    // A lesson that opens on Histories is about actions themselves, so it keeps their terms.
    let opening = ActiveViewDirectives::at(&context.run.script, 0, 0).view;
    let style =
        RowStyle { axis: context.axis, decimals, has_terms: opening == Some(StageView::Histories) };
    let rows = (0..tree.rows.len()).map(|row| history_row(model, &tree, row, style)).collect();
    let has_walls = model.theory.hints.walls && bins.len() == main_bins.len() && !is_zoomed;
    let mut chart = comparable_bars(model, &now.belief, &bins, decimals);
    chart.walls = has_walls;
    for lane in ruled_out_lanes(&tree) {
        let standing = &mut chart.columns[lane].standing;
        if !standing.is_in_k() {
            *standing = KStatus::RuledOut;
        }
    }
    Ok((
        HistoriesView { chart, columns, rows, agent: model.theory.words.agent().into(), remarks },
        tree,
    ))
}

/// How a row's actions and numbers are written.
#[derive(Clone, Copy)]
struct RowStyle {
    axis: AxisFluent,
    decimals: bool,
    /// Whether an action for which the scenario has no words is written as a term.
    has_terms: bool,
}

/// Turns one row of the tree into a row of the view.
fn history_row(
    model: &Model,
    tree: &HistoryTree,
    number: usize,
    RowStyle { axis, decimals, has_terms }: RowStyle,
) -> HistoriesAtMoment {
    let theory = &model.theory;
    let moment = &tree.moments[number];
    let row = &tree.rows[number];
    let is_settled = row.iter().filter(|node| node.may_be_actual).count() == 1;
    let link = |HistoryEdge { from, likelihood, action }: &HistoryEdge| DisplayedHistoryEdge {
        from: *from,
        likelihood: likelihood.as_ref().map(|exact| DisplayedLikelihood {
            value: exact.to_f64().min(1.0),
            text: words::number(exact, decimals),
        }),
        words: action.as_ref().and_then(|done| phrase(model, done, ActionPhraseKind::Did)),
    };

    let believed = row.iter().filter(|node| node.weight.is_positive()).count();
    let share_of = |node: &HistoryNode| match believed {
        1 if node.weight.is_positive() => Number::ONE,
        _ => shown_share(moment.worlds(), &node.weight),
    };
    let shares: Vec<Number> = row.iter().map(share_of).collect();
    let format = ShareFormat::common_to(&shares, decimals);

    let label = |(place, node): (usize, &HistoryNode)| {
        let share = &shares[place];
        DisplayedHistoryNode {
            lane: node.bin,
            share: share.to_f64(),
            text: format.exact_text(share),
            count: node
                .count
                .as_ref()
                .filter(|_| !node.is_single)
                .map(|count| count.brief(5))
                .unwrap_or_default(),
            standing: if tree.is_struck(number, place) {
                KStatus::RuledOut
            } else {
                KStatus::of(Some(&node.weight))
            },
            is_actual: is_settled && node.may_be_actual,
            sources: node.parents.iter().map(link).collect(),
        }
    };

    let action = number.checked_sub(1).and_then(|before| tree.moments[before].onward.as_ref());
    let occurrence = action.map(|action| &action.occurrence);
    let is_term = has_terms
        && occurrence.is_some_and(|occurrence| {
            let has_words = |seen| phrase(model, seen, ActionPhraseKind::Seen).is_some();
            !occurrence.observed.0.iter().any(has_words)
        });
    let did = |occurrence: &ObservedAction| match &occurrence.done[..] {
        [only] if only.is_open() => None,
        [only] if is_term => Some(action_in_words(theory, only, ActionPhraseKind::Seen)),
        [only] => phrase(model, only, ActionPhraseKind::Did),
        _ => None,
    };
    let saw = |occurrence: &ObservedAction| {
        if is_term {
            observation_in_words(theory, &occurrence.observed)
        } else {
            observation_in_plain_words(model, axis, occurrence)
        }
    };

    HistoriesAtMoment {
        step: moment.end_of.as_ref().map(|end| end.step),
        size: match moment.worlds().histories() {
            Some(one) if one == Number::ONE => "1 situation".into(),
            Some(many) => format!("{} situations", many.brief(7)),
            None => String::new(),
        },
        did: occurrence.and_then(did),
        saw: occurrence.map(saw).unwrap_or_default(),
        is_term,
        nodes: row.iter().enumerate().map(label).collect(),
    }
}

/// The scenario's own words for an action, if it has any.
fn phrase(model: &Model, action: &ActionPattern, kind: ActionPhraseKind) -> Option<String> {
    model.theory.spoken_action(&model.theory.actions[action.action].name, &action.args, kind)
}

/// The lanes in which the last action ruled out a node.
fn ruled_out_lanes(tree: &HistoryTree) -> Vec<usize> {
    let Some(number) = tree.rows.len().checked_sub(2) else { return vec![] };
    let row = &tree.rows[number];
    let struck = (0..row.len()).filter(|place| tree.is_struck(number, *place));
    struck.map(|place| row[place].bin).dedup().collect()
}

/// Writes the remark that names the lanes in which the last action ruled out a node, if there are
/// any.
fn ruled_out_remarks(engine: &Engine, tree: &HistoryTree, bins: &Bins) -> Vec<String> {
    let model = engine.model();
    let labels: Vec<String> =
        ruled_out_lanes(tree).into_iter().map(|bin| bins.label(model, bin)).collect();
    let more = if labels.len() > MOST_REMOVALS { "; and more" } else { "" };
    let listed = labels.iter().take(MOST_REMOVALS).join("; ");

    let place = bins
        .as_columns()
        .map(|columns| format!("{} ", model.theory.words.name(&model.slot_name(columns.slot))));
    let remark = format!(
        "✕ What was observed could not have happened here: {}{listed}{more}.",
        place.unwrap_or_default()
    );
    (!labels.is_empty()).then(|| without_underscores(&remark)).into_iter().collect()
}

impl HistoriesView {
    /// Yields every node, row by row. A node's place in this order is its number as a mark.
    pub fn node_ids(&self) -> impl Iterator<Item = HistoryNodeId> {
        let rows = self.rows.iter().enumerate();
        rows.flat_map(|(row, all)| {
            (0..all.nodes.len()).map(move |index| HistoryNodeId { row, index })
        })
    }

    /// Writes the lanes that a history has been in, latest last. Before a node with several parents
    /// stands "…".
    pub fn path(&self, row: usize, node: &DisplayedHistoryNode) -> String {
        let here = &self.chart.columns[node.lane].label;
        match &node.sources[..] {
            [] => here.clone(),
            [only] => {
                format!("{} → {here}", self.path(row - 1, &self.rows[row - 1].nodes[only.from]))
            }
            _ => format!("… → {here}"),
        }
    }

    /// Whether it is settled which node of the last row is the actual one.
    pub fn has_actual(&self) -> bool {
        self.rows.last().is_some_and(|row| row.nodes.iter().any(|node| node.is_actual))
    }

    pub(super) fn as_tables(&self, shows_actual: bool) -> Vec<Table> {
        let last = self.rows.len() - 1;
        let nodes = self
            .rows
            .iter()
            .enumerate()
            .rev()
            .flat_map(|(row, all)| all.nodes.iter().map(move |node| (row, node)));
        let line = |(number, node): (usize, &DisplayedHistoryNode)| {
            let actual = if node.is_actual && shows_actual { ", actual" } else { "" };
            let count = if node.count.is_empty() && !self.rows[number].size.is_empty() {
                "1"
            } else {
                &node.count
            };
            let share = if number == last { &node.text } else { "–" };
            row([
                &self.path(number, node),
                count,
                &format!("{}{actual}", node.standing.words()),
                share,
            ])
        };

        let histories = Table {
            caption: "The histories".into(),
            head: row(["history", "situations", "K", "share of Bel"]),
            rows: nodes
                .filter(|(row, node)| *row == last || node.standing == KStatus::RuledOut)
                .map(line)
                .collect(),
            total: vec![],
            remark: self.remarks.join(" "),
        };

        let action = |(number, each): (usize, &HistoriesAtMoment)| {
            row([
                &number.to_string(),
                each.did.as_deref().filter(|_| shows_actual).unwrap_or("–"),
                &each.saw,
            ])
        };

        let actions = Table {
            caption: "The last actions".into(),
            head: row(["action", "the world did", &format!("the {} saw", self.agent)]),
            rows: self.rows.iter().enumerate().skip(1).map(action).collect(),
            ..Table::default()
        };
        [histories, actions].into_iter().filter(|table| !table.rows.is_empty()).collect()
    }
}
