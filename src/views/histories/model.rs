//! The Histories view: K as situations, with time running down.

use super::tree::{HistoryEdge, HistoryNode, HistoryTree};
use crate::engine::{ActionPattern, Engine, Model, ObservedAction};
use crate::number::Number;
use crate::run::bins::{Bins, ColumnBins, MOST_CARDS, shown_share};
use crate::run::{Timeline, words};
use crate::syntax::{Result, WordingKind};
use crate::views::shared::{
    BeliefAfterAction, Chart, KStatus, RunContext, Table, ViewOptions, bars, moments, row, seen,
    voiced,
};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_ROWS: usize = 4;
/// Histories are followed one by one from this many actions back.
const MOST_ACTIONS: usize = 8;
const MOST_COLUMNS: usize = 25;
const FEW_COLUMNS: usize = 5;
const MOST_WORLDS: usize = 8;
const MOST_LANES: usize = 12;
const MOST_SEARCHED: usize = 1000;
const MOST_REMOVALS: usize = 3;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoriesView {
    /// The bars that the last row adds up to. Its columns are the lanes.
    pub chart: Chart,
    /// For each lane, a column of the main chart that it holds.
    pub columns: Vec<Option<usize>>,
    pub rows: Vec<HistoryRow>,
    pub agent: String,
    /// Why Poss removed what it did at the last action, and what is not drawn.
    pub remarks: Vec<String>,
}

/// K at one moment.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoryRow {
    /// The step that ends here, if one does.
    pub step: Option<usize>,
    /// "9 situations", if they are counted.
    pub size: String,
    /// The action that led here: as the world did it, if that is settled, and as the agent saw it.
    pub did: Option<String>,
    pub saw: String,
    pub stories: Vec<HistoryLabel>,
}

/// One history, or all those that end in one lane.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoryLabel {
    pub lane: usize,
    pub share: f64,
    pub text: String,
    /// How many histories it stands for. Empty for one, or if they are not counted.
    pub count: String,
    pub standing: KStatus,
    pub is_actual: bool,
    pub sources: Vec<HistoryLink>,
}

/// A line from a story of the row above.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoryLink {
    pub from: usize,
    /// Its ℓ, unless it stands for ways that differ.
    pub likelihood: Option<(f64, String)>,
    /// What the world did along it, if the scenario has words for that.
    pub words: Option<String>,
}

/// `main` has the bins of the main chart.
pub fn lineage(
    scene: &RunContext,
    timeline: &Timeline,
    step: usize,
    main: &Bins,
    view: &ViewOptions,
) -> Result<(HistoriesView, HistoryTree)> {
    let (model, moments) = (timeline.engine.model(), moments(timeline, step, MOST_ACTIONS)?);
    let (decimals, is_zoomed) = (view.decimals, view.zoom.is_some());
    let worlds: Vec<_> = moments.iter().rev().map(BeliefAfterAction::worlds).collect();
    let covering = |rows: usize, cards| {
        Bins::covering(model, &worlds[..worlds.len().min(rows)], scene.axis, MOST_COLUMNS, cards)
    };
    // Fewer moments are shown, if their worlds would be too many.
    let rows = (3..=MOST_ROWS)
        .rfind(|rows| scene.axis.slot.is_some() || covering(*rows, MOST_CARDS).len() <= MOST_WORLDS)
        .unwrap_or(2);
    let bins = match (main, covering(rows, MOST_LANES)) {
        (Bins::Columns(all), _) if all.len <= FEW_COLUMNS && !is_zoomed => main.clone(),
        // A cell or two alone would not look like a corridor.
        (_, Bins::Columns(own)) if own.len < FEW_COLUMNS => {
            Bins::Columns(ColumnBins { len: FEW_COLUMNS, ..own })
        }
        (_, own) => own,
    };
    let earlier = Bins::covering(model, &worlds, scene.axis, usize::from(u16::MAX), MOST_CARDS);
    let tree = HistoryTree::new(model, moments, &bins, &earlier, rows);
    let (now, mut columns) = (&tree.moments[tree.moments.len() - 1], vec![None; bins.len()]);
    for (moment, row) in tree.moments.iter().zip(&tree.rows) {
        for kin in row {
            columns[kin.bin] = main.of(model, moment.worlds(), kin.states[0]).or(columns[kin.bin]);
        }
    }
    let mut remarks = removals(&timeline.engine, &tree, &bins);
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
    let rows = (0..tree.rows.len()).map(|row| generation(model, &tree, row, decimals)).collect();
    let has_walls = model.theory.hints.walls && bins.len() == main.len() && !is_zoomed;
    let chart = Chart { walls: has_walls, ..bars(model, &now.belief, &bins, decimals) };
    Ok((
        HistoriesView { chart, columns, rows, agent: model.theory.words.agent().into(), remarks },
        tree,
    ))
}

fn generation(model: &Model, tree: &HistoryTree, number: usize, decimals: bool) -> HistoryRow {
    let (theory, moment, row) = (&model.theory, &tree.moments[number], &tree.rows[number]);
    let is_settled = row.iter().filter(|kin| kin.may_be_actual).count() == 1;
    let lead = |HistoryEdge { from, likelihood, action }: &HistoryEdge| HistoryLink {
        from: *from,
        likelihood: likelihood
            .as_ref()
            .map(|own| (own.to_f64().min(1.0), words::number(own, decimals))),
        words: action.as_ref().and_then(|done| {
            theory.spoken_action(&theory.actions[done.action].name, &done.args, WordingKind::Did)
        }),
    };
    let story = |(place, kin): (usize, &HistoryNode)| {
        let is_alone = row.iter().filter(|other| other.weight.is_positive()).count() == 1
            && kin.weight.is_positive();
        let share = if is_alone { Number::ONE } else { shown_share(moment.worlds(), &kin.weight) };
        HistoryLabel {
            lane: kin.bin,
            share: share.to_f64(),
            text: words::number(&share, decimals),
            count: kin
                .count
                .as_ref()
                .filter(|_| !kin.is_single)
                .map(|count| count.brief(5))
                .unwrap_or_default(),
            standing: if tree.is_struck(number, place) {
                KStatus::RuledOut
            } else {
                KStatus::of(Some(&kin.weight))
            },
            is_actual: is_settled && kin.may_be_actual,
            sources: kin.parents.iter().map(lead).collect(),
        }
    };
    let occurrence = number.checked_sub(1).and_then(|before| tree.moments[before].onward.as_ref());
    let did = |ObservedAction { done, .. }: &ObservedAction| match &done[..] {
        [only] if !only.is_open() => Some(what_it_did(model, only)),
        _ => None,
    };
    HistoryRow {
        step: moment.end_of.as_ref().map(|(step, _)| *step),
        size: match moment.worlds().histories() {
            Some(one) if one == Number::ONE => "1 situation".into(),
            Some(many) => format!("{} situations", many.brief(7)),
            None => String::new(),
        },
        did: occurrence.and_then(|(_, occurrence)| did(occurrence)),
        saw: occurrence.map(|(trace, _)| seen(theory, &trace.class)).unwrap_or_default(),
        stories: row.iter().enumerate().map(story).collect(),
    }
}

/// It is put in the same way as what the agent saw of it: in words, or as a term.
fn what_it_did(model: &Model, done: &ActionPattern) -> String {
    let (theory, name) = (&model.theory, &model.theory.actions[done.action].name);
    match theory.spoken_action(name, &done.args, WordingKind::Seen) {
        Some(seen) => theory.spoken_action(name, &done.args, WordingKind::Did).unwrap_or(seen),
        None => voiced(theory, done, WordingKind::Seen),
    }
}

fn removals(engine: &Engine, tree: &HistoryTree, bins: &Bins) -> Vec<String> {
    let Some(number) = tree.rows.len().checked_sub(2) else { return vec![] };
    let (model, row) = (engine.model(), &tree.rows[number]);
    let struck = (0..row.len())
        .filter(|place| tree.is_struck(number, *place))
        .map(|place| row[place].bin)
        .dedup();
    let labels: Vec<String> = struck.map(|bin| bins.label(model, bin)).collect();
    let more = if labels.len() > MOST_REMOVALS { "; and more" } else { "" };
    let listed = labels.iter().take(MOST_REMOVALS).join("; ");
    let place = bins
        .as_columns()
        .map(|columns| format!("{} ", model.theory.words.name(&model.slot_name(columns.slot))));
    let remark = format!(
        "✕ What was observed could not have happened here: {}{listed}{more}.",
        place.unwrap_or_default()
    );
    (!labels.is_empty()).then_some(remark).into_iter().collect()
}

impl HistoriesView {
    /// Each lane that a story has been in, latest last. A group has no one past.
    fn path(&self, row: usize, story: &HistoryLabel) -> String {
        let here = &self.chart.columns[story.lane].label;
        match &story.sources[..] {
            [] => here.clone(),
            [only] => {
                format!("{} → {here}", self.path(row - 1, &self.rows[row - 1].stories[only.from]))
            }
            _ => format!("… → {here}"),
        }
    }

    /// Whether it is settled which of the last row is the actual one.
    pub fn has_actual(&self) -> bool {
        self.rows.last().is_some_and(|row| row.stories.iter().any(|story| story.is_actual))
    }

    pub(super) fn as_tables(&self, shows_actual: bool) -> Vec<Table> {
        let last = self.rows.len() - 1;
        let stories = self
            .rows
            .iter()
            .enumerate()
            .rev()
            .flat_map(|(row, all)| all.stories.iter().map(move |story| (row, story)));
        let line = |(number, story): (usize, &HistoryLabel)| {
            let actual = if story.is_actual && shows_actual { ", actual" } else { "" };
            let count = if story.count.is_empty() && !self.rows[number].size.is_empty() {
                "1"
            } else {
                &story.count
            };
            let share = if number == last { &story.text } else { "–" };
            row([
                &self.path(number, story),
                count,
                &format!("{}{actual}", story.standing.words()),
                share,
            ])
        };
        let histories = Table {
            caption: "The histories".into(),
            head: row(["history", "situations", "K", "share of Bel"]),
            rows: stories
                .filter(|(row, story)| *row == last || story.standing == KStatus::RuledOut)
                .map(line)
                .collect(),
            total: vec![],
            remark: self.remarks.join(" "),
        };
        let action = |(number, each): (usize, &HistoryRow)| {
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
