//! Steps drawn small: the filmstrip, the figure, and what would have happened.

use super::{Chart, Standing, words};
use crate::engine::{Normal, State, Stepped};
use crate::number::Number;
use crate::run::bins::{Bins, Extent};
use crate::run::session::Run;
use crate::run::timeline::caught;
use crate::run::{View, controls};
use crate::syntax::{Command, Result};
use crate::theory::Expr;
use borsh::{BorshDeserialize, BorshSerialize};

/// The filmstrip shows this many steps on either side of the one in view.
const REACH: usize = 9;
/// The figure ends at the step in view, and has at most this many.
const PANELS: usize = 18;

/// What is kept of each step when its state is not.
pub(in crate::run) struct Summary {
    pub label: String,
    pub heading: String,
    /// The extent of K, and the highest bar short of certainty, over this step and all before it.
    pub so_far: Option<Extent>,
    pub peak: f64,
    bars: Vec<Bar>,
}

/// Left edge, right edge, height and standing.
type Bar = (f64, f64, f64, Standing);

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Thumb {
    pub step: usize,
    pub label: String,
    pub has_failed: bool,
    /// Edges and heights run from 0 to 1.
    pub bars: Vec<Bar>,
}

/// One of several small charts.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Panel {
    pub title: String,
    pub chart: Chart,
    /// Another way to this same belief: the step it starts from, and its label.
    pub arrow: Option<(usize, String)>,
    pub step: usize,
}

/// The first Gaussian fluent, as bars out to three deviations.
fn bell(normal: &Normal) -> Vec<Bar> {
    let (mean, width) =
        (super::chart::bounded(&normal.mean[0]), super::chart::deviation(normal, 0) / 2.0);
    (-6..=6)
        .map(f64::from)
        .map(|at| {
            (
                mean + (at - 0.5) * width,
                mean + (at + 0.5) * width,
                libm::exp(-at * at / 8.0),
                Standing::Possible,
            )
        })
        .collect()
}

fn clipped(text: &str, most: usize) -> String {
    if text.chars().count() <= most {
        text.into()
    } else {
        text.chars().take(most - 1).chain(['…']).collect()
    }
}

impl Run {
    pub(in crate::run) fn summarise(
        &self,
        step: usize,
        own: Option<&String>,
        state: &State,
    ) -> Summary {
        let (engine, worlds) = (&self.main.engine, &state.belief.worlds);
        let frame = &self.main.frames[step];
        let described = controls::describe(&self.theory, &frame.deeds, self.axis_fluent());
        let (label, heading) = described.unwrap_or_else(|| {
            let text = own.map_or(self.main.span(step).text(&self.source), |own| {
                own.split_once("do ").map_or(own, |parts| parts.1)
            });
            let text = if step == 0 {
                "start".into()
            } else {
                words::one_line(text.split(" observing ").next().unwrap_or(text))
                    .replace(['_'], " ")
            };
            (clipped(&text, 30), if step == 0 { "the start".into() } else { clipped(&text, 70) })
        });
        let extent = self.axis.and_then(|slot| Some((slot, Extent::of(engine, worlds, slot)?)));
        let bins = extent.as_ref().map_or_else(
            || Bins::cards(engine, &[worlds], Some(16)),
            |(slot, extent)| Bins::along(*slot, extent, 30),
        );
        let previous = self.path.last().map(|last| &last.1);
        let bell = state
            .belief
            .gaussian
            .as_ref()
            .filter(|_| engine.slots.len() == 0)
            .map(|normal| bell(normal));
        let ends = |bars: &Vec<Bar>| {
            [bars[0].0, bars[bars.len() - 1].1]
                .map(|end| Extent::point(&Number::Approximate(end.into())))
        };
        let extent = extent
            .map(|(_, extent)| extent)
            .or(bell.as_ref().map(ends).map(|[low, high]| low.and(&high)));
        let so_far = extent.map(|extent| {
            previous
                .and_then(|previous| previous.so_far.clone())
                .map_or(extent.clone(), |so_far| so_far.and(&extent))
        });
        let total = worlds.total().wide();
        let bar = |(bin, weight): (usize, Option<Number>)| {
            let (left, width) = match (&bins, bins.ends(bin)) {
                (Bins::Axis { width, .. }, Some((left, _))) => (left.to_f64(), width.to_f64()),
                _ => (bin as f64 / bins.len().max(4) as f64, 1.0 / bins.len().max(4) as f64),
            };
            Some((
                left,
                left + width,
                (weight.as_ref()?.wide() / total).to_f64(),
                Standing::of(weight.as_ref()),
            ))
        };
        let bars: Vec<_> = bell.unwrap_or_else(|| {
            bins.tally(engine, worlds).into_iter().enumerate().filter_map(bar).collect()
        });
        let heaviest = match &bins {
            Bins::Axis { cell, width, .. } => (cell / width).to_f64(),
            Bins::Cards(_) => 1.0,
        } * bars.iter().fold(0.0, |top, bar| bar.2.max(top));
        let peak = previous.map_or(0.0, |previous| previous.peak).max(heaviest % 1.0);
        Summary { label, heading, so_far, peak, bars }
    }

    pub(super) fn film(&self, step: usize) -> Vec<Thumb> {
        let extent = self.path[self.path.len() - 1].1.so_far.as_ref();
        let (left, right) = extent.map_or((0.0, 1.0), |extent| {
            (extent.low.to_f64(), (&extent.high + &extent.spacing()).to_f64())
        });
        let place = |edge: f64| {
            Some((edge - left) / (right - left))
                .filter(|place| place.is_finite())
                .map_or(0.0, |place| place.clamp(0.0, 1.0))
        };
        let thumb = |step: usize| {
            let summary = &self.path[step].1;
            let top = summary.bars.iter().fold(1e-300, |top, bar| bar.2.max(top));
            let bars = summary
                .bars
                .iter()
                .map(|bar| (place(bar.0), place(bar.1), bar.2 / top, bar.3))
                .collect();
            Thumb {
                step,
                label: summary.label.clone(),
                has_failed: self.main.frames[step].failure.is_some(),
                bars,
            }
        };
        (step.saturating_sub(REACH)..self.path.len().min(step + REACH + 1)).map(thumb).collect()
    }

    /// Where a program would lead from a step, and its label; or why it leads nowhere.
    fn imagine(
        &mut self,
        from: usize,
        program: &Expr,
    ) -> Result<std::result::Result<(State, String), String>> {
        let state = self.main.state(from)?;
        Ok(match caught(self.main.engine.step(program, None, &state))? {
            Ok(Stepped::Done(state, deeds)) => {
                let described = controls::describe(&self.theory, &deeds, self.axis_fluent());
                Ok((
                    state,
                    described.map_or_else(
                        || clipped(&words::one_line(program.span.text(&self.source)), 40),
                        |described| described.0,
                    ),
                ))
            }
            Ok(Stepped::Undecided(_, error)) | Err(error) => Err(error.cause),
        })
    }

    pub(super) fn aside(&mut self, from: usize, program: &Expr, view: &View) -> Result<Panel> {
        let (title, chart) = match self.imagine(from, program)? {
            Ok((state, label)) => {
                let (engine, worlds) = (&self.main.engine, &state.belief.worlds);
                let bins = match self
                    .axis
                    .zip(self.axis.and_then(|slot| Extent::of(engine, worlds, slot)))
                {
                    Some((slot, own)) => Bins::along(
                        slot,
                        &self.extent()?.map_or(own.clone(), |extent| extent.and(&own)),
                        40,
                    ),
                    None => Bins::cards(engine, &[worlds], None),
                };
                let mut chart = self.bars(&state.belief, &bins, view);
                let before = self.main.state(from)?;
                for (column, before) in chart
                    .columns
                    .iter_mut()
                    .zip(bins.beliefs(&self.main.engine, &before.belief.worlds))
                {
                    column.before = before.map_or(0.0, |before| before.to_f64());
                    chart.top = chart.top.max(column.before);
                }
                (format!("If S{from} had been followed by {label}"), chart)
            }
            Err(cause) => (cause, Chart::default()),
        };
        Ok(Panel { title, chart, arrow: None, step: from })
    }

    pub(super) fn figure(&mut self, step: usize, view: &View) -> Result<Vec<Panel>> {
        let steps: Vec<usize> = ((step + 1).saturating_sub(PANELS)..=step).collect();
        let bins = self.bins(view, 40, &steps)?;
        let mut panels = Vec::new();
        for step in steps {
            let state = self.main.state(step)?;
            let mut arrow = None;
            for (command, _) in self.main.frames[step].statements.clone().iter() {
                if let Command::WhatIf { from: Some(from), program } = command
                    && *from < step
                    && let Ok((other, label)) = self.imagine(*from, program)?
                    && bins.beliefs(&self.main.engine, &other.belief.worlds)
                        == bins.beliefs(&self.main.engine, &state.belief.worlds)
                {
                    arrow = Some((*from, label));
                }
            }
            panels.push(Panel {
                title: format!("S{step}: {}", self.path[step].1.label),
                chart: self.bars(&state.belief, &bins, view),
                arrow,
                step,
            });
        }
        Ok(panels)
    }
}
