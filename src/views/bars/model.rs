//! Builds the chart of a step: its bars, marked with what the step did and with the corridor.

use crate::engine::{Model, UpdateTrace, WeightedStates};
use crate::number::Number;
use crate::run::bins::{Bins, chosen_slot, fact, short, shown_share};
use crate::run::caught;
use crate::syntax::Result;
use crate::theory::{SetExpr, Value};
use crate::views::shared::{
    ActionRole, BeliefChart, ChartColumn, KStatus, Reading, RunContext, ViewOptions, bars, bounded,
    ellipse, outline, role, visible_places,
};
use std::collections::BTreeSet;

/// The search for a reading's bound goes this many cells from the reading.
const FURTHEST_BOUND: i64 = 60;
/// Past this many values of a splitting fluent, the rest share a part.
const MOST_PARTS: usize = 5;
/// The axis grows to fit an outline below this multiple of the highest bar.
const TALLEST_OUTLINE: f64 = 4.0;
/// The limit on the size of a set of doors or slippery cells.
const MOST_MARKED_CELLS: usize = 1_000_001;

/// Builds the main chart of `step` on `bins`. `trace` is that of the step's last action.
pub fn chart(
    context: &RunContext,
    step: usize,
    bins: &Bins,
    trace: Option<&UpdateTrace>,
    options: &ViewOptions,
) -> Result<BeliefChart> {
    let model = context.model();
    let now = context.timeline().snapshot(step)?;
    let worlds = &now.belief.worlds;
    let mut chart = bars(model, &now.belief, bins, options.decimals);
    if step > 0 {
        let before = context.timeline().snapshot(step - 1)?.belief;
        outline(&mut chart, model, &before, bins);
        // An outline that would flatten the bars is broken off instead.
        let outlines = chart.columns.iter().map(|column| column.before);
        chart.top =
            outlines.filter(|bel| *bel < TALLEST_OUTLINE * chart.top).fold(chart.top, f64::max);
        if !chart.ellipses.is_empty() {
            chart.ellipses.extend(ellipse(model, &before));
        }
    }

    // The axis holds still through a run, unless that would flatten this step's bars.
    let is_coarse = bins.as_columns().is_some_and(|columns| columns.is_coarse());
    if !is_coarse && context.filmstrip.peak() < 8.0 * chart.top {
        chart.top = chart.top.max(context.filmstrip.peak());
    }

    if let Some(trace) = trace {
        mark_update(&mut chart, context, bins, trace);
        chart.reading = reading(context, bins, trace)?;
    }

    mark_actual(&mut chart, context, bins, &now.candidates);
    mark_corridor(&mut chart, context, bins)?;
    let split =
        chosen_slot(context.engine(), options.split.as_deref(), model.theory.hints.split.as_ref())?;
    match (bins, split) {
        (Bins::Columns(columns), Some(slot)) if slot != columns.slot => {
            split_bars(&mut chart, model, worlds, bins, slot);
        }
        (Bins::Columns(_) | Bins::Squares(_), _) => {}
        (Bins::Cards(cards), _) => {
            chart.common = cards.common(model);
            chart.unshown =
                worlds.indices().filter(|index| bins.of(model, worlds, *index).is_none()).count();
        }
    }
    Ok(chart)
}

/// Marks what the last action did: the cells it ruled out, its likelihoods, and where belief
/// flowed.
fn mark_update(chart: &mut BeliefChart, context: &RunContext, bins: &Bins, trace: &UpdateTrace) {
    let model = context.model();
    let before = &trace.before.worlds;
    let total = trace.total.as_ref().map_or(0.0, Number::to_f64);
    chart.is_reading = !context.axis.is_move(model, &trace.class);
    // Without its transitions, a move may have left a cell rather than ruled it out.
    let can_tell = chart.is_reading || trace.transitions.is_some();
    let mut is_removed: Vec<bool> =
        bins.tally(model, before).iter().map(|weight| can_tell && weight.is_some()).collect();
    if chart.is_reading {
        for (column, likelihood) in chart.columns.iter_mut().zip(likelihoods(model, bins, trace)) {
            column.likelihood = likelihood.as_ref().map(bounded);
        }
    } else {
        for transition in trace.transitions.iter().flatten() {
            let Some(from) = bins.of(model, before, transition.from) else { continue };
            is_removed[from] = false;
            let bel = shown_share(before, &before.weight(transition.from));
            let share = (&bel * &transition.likelihood).to_f64();
            if let Some(to) = bins.of(model, &trace.after.worlds, transition.to)
                && share > 1e-4 * total
            {
                chart.flows.push((from, to, share / total));
            }
        }
    }

    for (column, is_removed) in chart.columns.iter_mut().zip(is_removed) {
        if is_removed && column.standing == KStatus::Outside {
            column.standing = KStatus::RuledOut;
        }
        column.weighed = column.bel * total.min(1.0);
    }
}

/// Returns each bin's likelihood ℓ of an action, or `None` for a bin that Poss leaves nothing of.
/// Where a bin's states differ, ℓ is their mean by weight. The action must leave each state in its
/// bin.
pub fn likelihoods(model: &Model, bins: &Bins, trace: &UpdateTrace) -> Vec<Option<Number>> {
    let before = &trace.before.worlds;
    let after = &trace.after.worlds;
    // For states with no weight: the sum of their ℓ, and which they are.
    let mut weightless = vec![(Number::ZERO, BTreeSet::new()); bins.len()];
    for transition in trace.transitions.iter().flatten() {
        if before.weight(transition.from).is_zero()
            && let Some(bin) = bins.of(model, before, transition.from)
        {
            let (sum, states) = &mut weightless[bin];
            *sum += &transition.likelihood;
            states.insert(transition.from);
        }
    }

    let old = bins.tally(model, before);
    let new = bins.tally(model, after);
    let likelihood = |bin: usize| {
        let old = old[bin].as_ref()?;
        let new = new[bin].as_ref()?;
        let (sum, states) = &weightless[bin];
        if old.is_zero() {
            return (!states.is_empty()).then(|| sum / &Number::from(states.len()));
        }
        let is_costly = old.bits() > 1000 && bins.len() > 30;
        let ratio =
            if is_costly { Number::Approximate(new.wide() / old.wide()) } else { new / old };
        Some(&ratio * &after.unit)
    };
    (0..bins.len()).map(likelihood).collect()
}

/// Finds where a numeric reading points, and how far from there Poss allows the fluent to be.
fn reading(context: &RunContext, bins: &Bins, trace: &UpdateTrace) -> Result<Option<Reading>> {
    let (Bins::Columns(columns), [done]) = (bins, &trace.class.0[..]) else { return Ok(None) };
    let theory = &context.model().theory;
    let is_sensor =
        role(theory, done.action, context.axis.fluent(context.model())) == ActionRole::Sense;
    let seen =
        visible_places(theory, done.action).next().and_then(|place| done.args[place].as_number());
    let Some(reading) = seen.filter(|reading| is_sensor && columns.containing(reading).is_some())
    else {
        return Ok(None);
    };

    let cell_distance = |cells: i64| &columns.cell * &Number::from(cells);
    let allows = |cells: i64| -> Result<bool> {
        let value = Value::Number(reading + &cell_distance(cells));
        Ok(caught(context.engine().would_allow(trace, columns.slot, &value))?.unwrap_or(false))
    };

    // A reading that rules out the cell of that number is not a reading of this axis.
    if !allows(0)? {
        return Ok(None);
    }

    let distance_allowed = |direction: i64| -> Result<Option<Number>> {
        for cells in 1..FURTHEST_BOUND {
            if !allows(cells * direction)? {
                return Ok(Some(cell_distance(cells - 1)));
            }
        }
        Ok(None)
    };

    let bound = distance_allowed(-1)?.zip(distance_allowed(1)?);
    let label = match &bound {
        Some((left, right)) if left == right && left.is_positive() => {
            format!("reads {} ± {}", short(reading), short(left))
        }
        _ => format!("reads {}", short(reading)),
    };

    let bound =
        bound.map(|(left, right)| (bounded(&(reading - &left)), bounded(&(reading + &right))));
    Ok(Some(Reading { label, at: bounded(reading), bound }))
}

/// Marks the columns in which the actual situation may be, and the likeliest of them.
fn mark_actual(
    chart: &mut BeliefChart,
    context: &RunContext,
    bins: &Bins,
    candidates: &WeightedStates,
) {
    let model = context.model();
    let weights = bins.tally(context.model(), candidates);
    for (column, weight) in chart.columns.iter_mut().zip(&weights) {
        column.candidate = weight.is_some();
    }
    let occupied = (0..weights.len()).rev().filter(|bin| weights[*bin].is_some());
    chart.robot = occupied.max_by_key(|bin| &weights[*bin]);
    let mut shown = context.axis.slot.map_or(0..model.slots.len(), |slot| slot..slot + 1);
    chart.is_settled = shown.all(|slot| {
        let mut values = candidates.indices().map(|index| model.value(candidates, index, slot));
        values.next().is_some_and(|first| values.all(|other| other == first))
    });
}

/// Marks the walls, doors and slippery cells, and decides whether a corridor is drawn.
fn mark_corridor(chart: &mut BeliefChart, context: &RunContext, bins: &Bins) -> Result<()> {
    let model = context.model();
    let hints = &context.model().theory.hints;
    chart.walls = hints.walls;
    chart.ring = hints.ring;
    let Bins::Columns(columns) = bins else { return Ok(()) };
    let moves = model.theory.actions.iter().any(|action| context.axis.is_changed_by(model, action));
    chart.corridor = moves || hints.walls || hints.ring || hints.cells.is_some();
    let mut mark = |cells: &Option<SetExpr>, mark: fn(&mut ChartColumn)| -> Result<()> {
        let Some(cells) = cells else { return Ok(()) };
        for cell in context.engine().constant_set(cells, MOST_MARKED_CELLS)?.iter() {
            if let Some(column) = cell.as_number().and_then(|cell| columns.containing(cell)) {
                mark(&mut chart.columns[column]);
            }
        }
        Ok(())
    };

    mark(&hints.doors, |column| column.door = true)?;
    mark(&hints.slippery, |column| column.slippery = true)
}

/// Splits each bar by the values of another fluent.
fn split_bars(
    chart: &mut BeliefChart,
    model: &Model,
    worlds: &WeightedStates,
    bins: &Bins,
    slot: usize,
) {
    let value = |index| model.value(worlds, index, slot);
    let values: BTreeSet<Value> = worlds.indices().map(value).collect();
    let named: Vec<&Value> = values.iter().take(MOST_PARTS).collect();
    let mut labels: Vec<String> = named.iter().map(|value| fact(model, slot, value)).collect();
    if values.len() > MOST_PARTS {
        labels.push("other values".into());
    }

    for column in &mut chart.columns {
        column.parts = vec![0.0; labels.len()];
    }
    for index in worlds.indices().filter(|_| chart.has_bel) {
        if let Some(bin) = bins.of(model, worlds, index) {
            let part = named.binary_search(&&value(index)).unwrap_or(labels.len() - 1);
            chart.columns[bin].parts[part] +=
                (worlds.weight(index).wide() / worlds.total().wide()).to_f64();
        }
    }
    chart.split = Some((model.slot_name(slot), labels));
}
