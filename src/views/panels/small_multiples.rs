//! Small charts: the run as a figure, and what would have happened.

use crate::engine::{Belief, StepResult};
use crate::run::bins::{Bins, ValueRange};
use crate::run::caught;
use crate::run::words::{clipped, one_line};
use crate::syntax::Result;
use crate::theory::{Program, StatementKind};
use crate::views::shared::{Chart, RunContext, StepCaption, ViewOptions, bars, outline};
use borsh::{BorshDeserialize, BorshSerialize};
use std::rc::Rc;

/// The figure ends at the step in view, and has at most this many.
const MOST_PANELS: usize = 18;
const MOST_COLUMNS: usize = 40;

/// One of several small charts.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct FigurePanel {
    pub title: String,
    pub chart: Chart,
    /// Another way to this same belief: the step it starts from, and its label.
    pub arrow: Option<(usize, String)>,
    pub step: usize,
}

/// Where a step that is not taken would lead.
struct HypotheticalStep {
    belief: Rc<Belief>,
    label: String,
}

fn imagine(scene: &RunContext, from: usize, program: &Program) -> Result<HypotheticalStep> {
    match scene.engine().step(program, None, &scene.timeline().snapshot(from)?)? {
        StepResult::Done(then, occurrences) => {
            let label = match StepCaption::of(scene.model(), scene.axis, &occurrences) {
                Some(caption) => caption.label,
                None => clipped(&one_line(program.span.text(&scene.run.script.source)), 40),
            };
            Ok(HypotheticalStep { belief: then.belief, label })
        }
        StepResult::Undecided(_, error) => Err(error),
    }
}

/// What a program would have given after step `from`, or why it leads nowhere. It has the axis and
/// the scale of the chart of `step`, whose bars are its outlines.
pub fn aside(
    scene: &RunContext,
    from: usize,
    program: &Program,
    (step, top): (usize, f64),
    view: &ViewOptions,
) -> Result<FigurePanel> {
    let panel = |title, chart| FigurePanel { title, chart, arrow: None, step: from };
    let HypotheticalStep { belief, label } = match caught(imagine(scene, from, program))? {
        Ok(imagined) => imagined,
        Err(error) => return Ok(panel(error.cause, Chart::default())),
    };
    let (model, worlds, now) =
        (scene.model(), &*belief.worlds, scene.timeline().snapshot(step)?.belief);
    let bins =
        match scene.axis.slot.and_then(|slot| Some((slot, ValueRange::of(model, worlds, slot)?))) {
            Some(_) if view.zoom.is_some() => scene.chart_bins(step, view)?,
            Some((slot, own)) => {
                let extent = scene.extent()?.map_or(own.clone(), |extent| extent.and(&own));
                Bins::columns(slot, &extent, MOST_COLUMNS)
            }
            None => Bins::cards(model, [worlds]),
        };
    let mut chart = bars(model, &belief, &bins, view.decimals);
    outline(&mut chart, model, &now, &bins);
    chart.top = chart.top.max(top);
    Ok(panel(format!("If S{from} had been followed by {label}"), chart))
}

/// The steps up to one, as small multiples.
pub fn figure(scene: &RunContext, last: usize, view: &ViewOptions) -> Result<Vec<FigurePanel>> {
    let steps = RunContext::steps_until(last, MOST_PANELS);
    let (model, bins) = (scene.model(), scene.bins(view, MOST_COLUMNS, &steps)?);
    let panel = |step: usize| {
        let (belief, mut arrow) = (scene.timeline().snapshot(step)?.belief, None);
        for statement in scene.timeline().steps[step].statements.iter() {
            if let StatementKind::WhatIf { from: Some(from), program } = &statement.kind
                && *from < step
                && let Ok(other) = caught(imagine(scene, *from, program))?
                && bins.beliefs(model, &other.belief.worlds) == bins.beliefs(model, &belief.worlds)
            {
                arrow = Some((*from, other.label));
            }
        }
        let title = format!("S{step}: {}", scene.film.caption(step).label);
        Ok(FigurePanel { title, chart: bars(model, &belief, &bins, view.decimals), arrow, step })
    };
    steps.into_iter().map(panel).collect()
}
