//! The Worlds view: the worlds before and after a step, joined by what happened.

use crate::engine::{Model, UpdateTrace};
use crate::number::Number;
use crate::run::bins::{Bins, CardBins};
use crate::run::words;
use crate::syntax::{Result, WordingKind};
use crate::theory::FactIcon;
use crate::views::shared::{Chart, Column, KStatus, RunContext, Table, bars, row};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeMap;

/// With more worlds than this before or after, they are shown as a plain grid.
const MOST_WORLDS: usize = 8;
const MOST_ACTIONS: usize = 4;
const MOST_EMBLEMS: usize = 3;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorldsView {
    /// Empty at the start.
    pub before: Vec<WorldCard>,
    pub now: Vec<WorldCard>,
    pub joins: Vec<WorldLink>,
    pub common: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorldCard {
    /// Its place in the main chart.
    pub column: usize,
    /// Each with whether the step made it so.
    pub facts: Vec<(String, bool)>,
    pub emblems: Vec<FactIcon>,
    pub bel: f64,
    pub text: String,
    pub standing: KStatus,
    pub is_actual: bool,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorldLink {
    pub from: usize,
    pub to: usize,
    /// What the world did, if the scenario has words for that.
    pub words: Option<String>,
    pub likelihood: f64,
    pub text: String,
}

/// `chart` is the main one, on these bins. None if it is not of cards, or has too many.
pub fn passing(
    scene: &RunContext,
    step: usize,
    bins: &Bins,
    chart: &Chart,
    decimals: bool,
) -> Result<Option<WorldsView>> {
    let (model, timeline) = (scene.model(), scene.timeline());
    let Bins::Cards(cards) = bins else { return Ok(None) };
    let actions = timeline.steps[step].occurrences.len();
    let traces =
        if actions <= MOST_ACTIONS { timeline.traces(step, MOST_ACTIONS)? } else { vec![] };
    let ways = ways(model, bins, &traces);
    let picture = |(column, own): (usize, &Column)| WorldCard {
        column,
        facts: if cards.len() == 1 { chart.common.iter() } else { own.facts.iter() }
            .map(|fact| (fact.clone(), false))
            .collect(),
        emblems: cards.emblems(model, column).into_iter().take(MOST_EMBLEMS).collect(),
        bel: own.bel,
        text: own.text.clone(),
        standing: own.standing,
        is_actual: own.candidate && chart.is_settled,
    };
    let in_k = |chart: &Chart| -> Vec<WorldCard> {
        chart.in_play().filter(|(_, own)| own.standing.is_in_k()).map(picture).collect()
    };
    let earlier = traces
        .first()
        .filter(|_| !ways.is_empty())
        .map(|first| bars(model, &first.before, bins, decimals));
    let (mut before, mut now) = (earlier.as_ref().map(in_k).unwrap_or_default(), in_k(chart));
    if chart.unshown > 0 || before.len().max(now.len()) > MOST_WORLDS {
        return Ok(None);
    }
    let place =
        |worlds: &[WorldCard], column| worlds.iter().position(|world| world.column == column);
    let join = |((from, to), (likelihood, words)): (&(usize, usize), &(Number, Option<String>))| {
        let (text, likelihood) =
            (words::number(likelihood, decimals), likelihood.to_f64().min(1.0));
        Some(WorldLink {
            from: place(&before, *from)?,
            to: place(&now, *to)?,
            words: words.clone(),
            likelihood,
            text,
        })
    };
    let joins: Vec<WorldLink> = ways.iter().filter_map(join).collect();
    for world in
        before.iter_mut().filter(|world| ways.keys().all(|(from, _)| *from != world.column))
    {
        world.standing = KStatus::RuledOut;
    }
    now.iter_mut().for_each(|world| mark_changes(model, cards, world, ways.keys()));
    let common = if cards.len() == 1 { vec![] } else { chart.common.clone() };
    Ok(Some(WorldsView { before, now, joins, common }))
}

/// Marks the facts that differ from those of every world that it came from.
fn mark_changes<'a>(
    model: &Model,
    cards: &CardBins,
    world: &mut WorldCard,
    ways: impl Iterator<Item = &'a (usize, usize)>,
) {
    let changes: Vec<_> = ways
        .filter(|(_, to)| *to == world.column)
        .map(|(from, to)| cards.changes(model, *from, *to))
        .collect();
    for (fact, is_new) in &mut world.facts {
        *is_new = !changes.is_empty() && changes.iter().all(|changed| changed.contains(fact));
    }
}

/// From one card to another: the likelihood of the whole step, and the words for it. A card with
/// several states has the mean of theirs, by weight.
fn ways(
    model: &Model,
    bins: &Bins,
    traces: &[UpdateTrace],
) -> BTreeMap<(usize, usize), (Number, Option<String>)> {
    let mut all = BTreeMap::new();
    let (Some(first), Some(last)) = (traces.first(), traces.last()) else { return all };
    let (before, theory) = (&first.before.worlds, &model.theory);
    let Some(listed) =
        traces.iter().map(|trace| trace.transitions.as_ref()).collect::<Option<Vec<_>>>()
    else {
        return all;
    };
    let by_card = before
        .indices()
        .filter_map(|index| Some((bins.of(model, before, index)?, index)))
        .into_group_map();
    for (card, states) in by_card {
        let total: Number = states.iter().map(|index| before.weight(*index)).sum();
        let share = |index: usize| match states.len() {
            count if count == 1 || total.is_zero() => &Number::ONE / &Number::from(count),
            _ => &before.weight(index) / &total,
        };
        let mut reached: BTreeMap<usize, Number> =
            states.iter().map(|index| (*index, share(*index))).collect();
        for transitions in &listed {
            let from = std::mem::take(&mut reached);
            for (way, weight) in
                transitions.iter().filter_map(|way| Some((way, from.get(&way.from)?)))
            {
                *reached.entry(way.to).or_insert(Number::ZERO) += &(weight * &way.likelihood);
            }
        }
        for (state, likelihood) in reached {
            let Some(to) = bins.of(model, &last.after.worlds, state) else { continue };
            let direct = listed[0]
                .iter()
                .filter(|way| traces.len() == 1 && way.to == state && states.contains(&way.from));
            let mut words = direct.map(|way| {
                theory.spoken_action(
                    &theory.actions[way.action.action].name,
                    &way.action.args,
                    WordingKind::Did,
                )
            });
            all.entry((card, to))
                .or_insert((Number::ZERO, words.all_equal_value().ok().flatten()))
                .0 += &likelihood;
        }
    }
    all
}

impl WorldCard {
    pub fn name(&self) -> String {
        self.facts.iter().map(|(fact, _)| fact).join(", ")
    }
}

impl WorldsView {
    pub fn table(&self) -> Table {
        let line = |join: &WorldLink| {
            let (from, to) = (&self.before[join.from], &self.now[join.to]);
            row([
                &from.name(),
                from.text.as_str(),
                join.words.as_deref().unwrap_or("–"),
                &join.text,
                &to.name(),
                &to.text,
            ])
        };
        let struck = self.before.iter().filter(|world| world.standing == KStatus::RuledOut);
        let struck = struck
            .map(|world| row([&world.name(), world.text.as_str(), "–", "–", "ruled out", "–"]));
        let unjoined = self.now.iter().filter(|_| self.before.is_empty());
        let unjoined = unjoined.map(|world| row(["–", "–", "–", "–", &world.name(), &world.text]));
        Table {
            caption: "The worlds before and after".into(),
            head: row(["before", "Bel before", "what happened", "ℓ", "now", "Bel now"]),
            rows: self.joins.iter().map(line).chain(struck).chain(unjoined).collect(),
            ..Table::default()
        }
    }
}
