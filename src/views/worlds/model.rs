//! Builds the cards and links of the Worlds view, and its table.

use crate::engine::{Model, UpdateTrace};
use crate::number::Number;
use crate::run::bins::{Bins, WorldCardBins};
use crate::run::words;
use crate::syntax::{ActionPhraseKind, Result};
use crate::theory::FactIcon;
use crate::views::shared::{
    BeliefChart, ChartColumn, KStatus, RunContext, Table, comparable_bars, row, without_underscores,
};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeMap;

/// With more worlds than this before or after, they are shown as a plain grid.
const MOST_WORLDS: usize = 8;
/// A step with more actions than this gets no links.
const MOST_ACTIONS: usize = 4;
const MOST_ICONS: usize = 3;

/// The worlds of K before and after a step, and the links between them.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorldsView {
    /// The worlds before the step. It is empty if there are no links to show, as at the start.
    pub before: Vec<WorldCard>,
    pub now: Vec<WorldCard>,
    pub links: Vec<DisplayedWorldTransition>,
    /// The facts that hold in every world, which the cards leave out.
    pub common: Vec<String>,
}

/// One world, as its card shows it.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorldCard {
    /// The index of the world's column in the main chart.
    pub column: usize,
    pub facts: Vec<WorldFact>,
    pub icons: Vec<FactIcon>,
    pub bel: f64,
    /// The Bel, written out.
    pub text: String,
    pub standing: KStatus,
    pub is_actual: bool,
}

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct WorldFact {
    pub text: String,
    /// Whether the step made the fact true.
    pub is_new: bool,
}

/// The transitions from one card to another.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct DisplayedWorldTransition {
    /// An index into [`WorldsView::before`].
    pub from: usize,
    /// An index into [`WorldsView::now`].
    pub to: usize,
    /// What the world did, if the scenario has words for that.
    pub words: Option<String>,
    pub likelihood: f64,
    /// The likelihood, written out.
    pub text: String,
}

/// The exact likelihood of going from one card to another in a step, and the words for that.
struct ExactWorldTransition {
    likelihood: Number,
    words: Option<String>,
}

/// Builds the view from the main `chart` and its `bins`. Returns `None` if the bins are not cards,
/// or if there are too many worlds.
pub fn worlds_view(
    context: &RunContext,
    step: usize,
    bins: &Bins,
    chart: &BeliefChart,
    decimals: bool,
) -> Result<Option<WorldsView>> {
    let model = context.model();
    let timeline = context.timeline();
    let Bins::Cards(cards) = bins else { return Ok(None) };
    let actions = timeline.steps[step].occurrences.len();
    let traces =
        if actions <= MOST_ACTIONS { timeline.traces(step, MOST_ACTIONS)? } else { vec![] };
    let card_transitions = card_transitions(model, bins, &traces);
    let world_card = |(index, column): (usize, &ChartColumn)| WorldCard {
        column: index,
        facts: if cards.len() == 1 { chart.common.iter() } else { column.facts.iter() }
            .map(|fact| WorldFact { text: without_underscores(fact), is_new: false })
            .collect(),
        icons: cards.icons(model, index).into_iter().take(MOST_ICONS).collect(),
        bel: column.bel,
        text: column.text.clone(),
        standing: column.standing,
        is_actual: column.candidate && chart.is_settled,
    };

    let in_k = |chart: &BeliefChart| -> Vec<WorldCard> {
        chart.in_play().filter(|(_, column)| column.standing.is_in_k()).map(world_card).collect()
    };
    let earlier = traces
        .first()
        .filter(|_| !card_transitions.is_empty())
        .map(|first| comparable_bars(model, &first.before, bins, decimals));
    let mut before = earlier.as_ref().map(in_k).unwrap_or_default();
    let mut now = in_k(chart);
    let comparable = comparable_bars(model, &timeline.snapshot(step)?.belief, bins, decimals);
    for world in &mut now {
        world.text.clone_from(&comparable.columns[world.column].text);
    }
    if chart.unshown > 0 || before.len().max(now.len()) > MOST_WORLDS {
        return Ok(None);
    }

    let position_of =
        |worlds: &[WorldCard], column| worlds.iter().position(|world| world.column == column);
    let link = |((from, to), ExactWorldTransition { likelihood, words }): (
        &(usize, usize),
        &ExactWorldTransition,
    )| {
        let text = words::number(likelihood, decimals);
        let likelihood = likelihood.to_f64().min(1.0);
        Some(DisplayedWorldTransition {
            from: position_of(&before, *from)?,
            to: position_of(&now, *to)?,
            words: words.clone(),
            likelihood,
            text,
        })
    };

    let links: Vec<DisplayedWorldTransition> = card_transitions.iter().filter_map(link).collect();
    for world in before
        .iter_mut()
        .filter(|world| card_transitions.keys().all(|(from, _)| *from != world.column))
    {
        world.standing = KStatus::RuledOut;
    }

    now.iter_mut().for_each(|world| mark_changes(model, cards, world, card_transitions.keys()));
    let common = chart
        .common
        .iter()
        .filter(|_| cards.len() > 1)
        .map(|fact| without_underscores(fact))
        .collect();
    Ok(Some(WorldsView { before, now, links, common }))
}

/// Marks the facts of `world` that differ from those of every world that it came from.
fn mark_changes<'a>(
    model: &Model,
    cards: &WorldCardBins,
    world: &mut WorldCard,
    card_transitions: impl Iterator<Item = &'a (usize, usize)>,
) {
    let changes: Vec<_> = card_transitions
        .filter(|(_, to)| *to == world.column)
        .map(|(from, to)| cards.changes(model, *from, *to))
        .collect();
    for fact in &mut world.facts {
        fact.is_new = !changes.is_empty()
            && changes
                .iter()
                .all(|changed| changed.iter().any(|text| without_underscores(text) == fact.text));
    }
}

/// Sums up the step's transitions for each pair of cards, keyed by their columns before and after.
/// A card with several states has the mean of their likelihoods, by weight.
fn card_transitions(
    model: &Model,
    bins: &Bins,
    traces: &[UpdateTrace],
) -> BTreeMap<(usize, usize), ExactWorldTransition> {
    let mut all = BTreeMap::new();
    let (Some(first), Some(last)) = (traces.first(), traces.last()) else { return all };
    let before = &first.before.worlds;
    let theory = &model.theory;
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
            for (transition, weight) in transitions
                .iter()
                .filter_map(|transition| Some((transition, from.get(&transition.from)?)))
            {
                *reached.entry(transition.to).or_insert(Number::ZERO) +=
                    &(weight * &transition.likelihood);
            }
        }
        for (state, likelihood) in reached {
            let Some(to) = bins.of(model, &last.after.worlds, state) else { continue };
            let direct = listed[0].iter().filter(|transition| {
                traces.len() == 1 && transition.to == state && states.contains(&transition.from)
            });
            let mut words = direct.map(|transition| {
                theory.spoken_action(
                    &theory.actions[transition.action.action].name,
                    &transition.action.args,
                    ActionPhraseKind::Did,
                )
            });
            let words = words.all_equal_value().ok().flatten();
            let sum = all
                .entry((card, to))
                .or_insert(ExactWorldTransition { likelihood: Number::ZERO, words });
            sum.likelihood += &likelihood;
        }
    }
    all
}

impl WorldCard {
    /// Joins the world's facts into one line.
    pub fn name(&self) -> String {
        self.facts.iter().map(|fact| &fact.text).join(", ")
    }
}

impl WorldsView {
    pub fn table(&self) -> Table {
        let line = |link: &DisplayedWorldTransition| {
            let from = &self.before[link.from];
            let to = &self.now[link.to];
            row([
                &from.name(),
                from.text.as_str(),
                link.words.as_deref().unwrap_or("–"),
                &link.text,
                &to.name(),
                &to.text,
            ])
        };

        let ruled_out = self.before.iter().filter(|world| world.standing == KStatus::RuledOut);
        let ruled_out = ruled_out
            .map(|world| row([&world.name(), world.text.as_str(), "–", "–", "ruled out", "–"]));
        let unlinked = self.now.iter().filter(|_| self.before.is_empty());
        let unlinked = unlinked.map(|world| row(["–", "–", "–", "–", &world.name(), &world.text]));

        Table {
            caption: "The worlds before and after".into(),
            head: row(["before", "Bel before", "what happened", "ℓ", "now", "Bel now"]),
            rows: self.links.iter().map(line).chain(ruled_out).chain(unlinked).collect(),
            ..Table::default()
        }
    }
}
