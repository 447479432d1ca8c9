//! Small charts: the run as a figure, and what would have happened.

use crate::engine::{Belief, StepResult};
use crate::run::bins::{Bins, ValueRange};
use crate::run::caught;
use crate::run::words::{clipped, one_line};
use crate::syntax::Result;
use crate::theory::{Program, StatementKind};
use crate::views::shared::{
    BeliefChart, MOST_COLUMNS, RunContext, StepCaption, ViewOptions, bars, outline,
};
use borsh::{BorshDeserialize, BorshSerialize};
use std::rc::Rc;

/// The most steps in the figure, which ends at the step in view.
const MOST_PANELS: usize = 18;
const MOST_FIGURE_COLUMNS: usize = 40;

/// One of several small charts.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct SmallMultipleChart {
    pub title: String,
    pub chart: BeliefChart,
    /// A `whatif` that leads to this same belief: the step that it starts from, and its label.
    pub arrow: Option<(usize, String)>,
    pub step: usize,
}

/// Where a step that is not taken would lead.
struct HypotheticalStep {
    belief: Rc<Belief>,
    label: String,
}

/// Runs `program` from the state after step `from`, without adding a step to the run.
fn hypothetical_step(
    context: &RunContext,
    from: usize,
    program: &Program,
) -> Result<HypotheticalStep> {
    match context.engine().step(program, None, &context.timeline().snapshot(from)?)? {
        StepResult::Done(after, occurrences) => {
            let label = match StepCaption::of(context.model(), context.axis, &occurrences) {
                Some(caption) => caption.label,
                None => clipped(&one_line(program.span.text(&context.run.script.source)), 40),
            };
            Ok(HypotheticalStep { belief: after.belief, label })
        }
        StepResult::Undecided(_, error) => Err(error),
    }
}

/// Charts the belief that `program` would have given after step `from`, or says why it fails. The
/// panel takes the axis and the scale of the chart of `step`, whose bars are its outlines.
pub fn what_if_panel(
    context: &RunContext,
    from: usize,
    program: &Program,
    (step, top): (usize, f64),
    options: &ViewOptions,
) -> Result<SmallMultipleChart> {
    let panel = |title, chart| SmallMultipleChart { title, chart, arrow: None, step: from };
    let HypotheticalStep { belief, label } =
        match caught(hypothetical_step(context, from, program))? {
            Ok(hypothetical) => hypothetical,
            Err(error) => return Ok(panel(error.cause, BeliefChart::default())),
        };

    let model = context.model();
    let worlds = &*belief.worlds;
    let now = context.timeline().snapshot(step)?.belief;
    let bins =
        match context.axis.slot.and_then(|slot| Some((slot, ValueRange::of(model, worlds, slot)?)))
        {
            Some(_) if options.zoom.is_some() => context.chart_bins(step, options)?,
            Some((slot, reached)) => {
                let extent =
                    context.extent()?.map_or(reached.clone(), |extent| extent.and(&reached));
                Bins::columns(slot, &extent, MOST_COLUMNS)
            }
            None => Bins::cards(model, [worlds]),
        };

    let mut chart = bars(model, &belief, &bins, options.decimals);
    outline(&mut chart, model, &now, &bins);
    chart.top = chart.top.max(top);
    Ok(panel(format!("If S{from} had been followed by {label}"), chart))
}

/// One small chart for each of the latest steps up to `last`, all with the same bins.
pub fn figure(
    context: &RunContext,
    last: usize,
    options: &ViewOptions,
) -> Result<Vec<SmallMultipleChart>> {
    let steps = RunContext::steps_until(last, MOST_PANELS);
    let model = context.model();
    let bins = context.bins(options, MOST_FIGURE_COLUMNS, &steps)?;
    let panel = |step: usize| {
        let belief = context.timeline().snapshot(step)?.belief;
        let mut arrow = None;
        for statement in context.timeline().steps[step].statements.iter() {
            if let StatementKind::WhatIf { from: Some(from), program } = &statement.kind
                && *from < step
                && let Ok(other) = caught(hypothetical_step(context, *from, program))?
                && bins.beliefs(model, &other.belief.worlds) == bins.beliefs(model, &belief.worlds)
            {
                arrow = Some((*from, other.label));
            }
        }

        let title = format!("S{step}: {}", context.filmstrip.caption(step).label);
        Ok(SmallMultipleChart {
            title,
            chart: bars(model, &belief, &bins, options.decimals),
            arrow,
            step,
        })
    };
    steps.into_iter().map(panel).collect()
}
