//! The filmstrip: a small summary of each step, which is kept even when its state is not.

use super::captions::StepCaption;
use super::chart::KStatus;
use super::gaussian_axes::{GaussianAxes, GaussianExtent, Interval};
use super::map_thumbnail::{MapRect, MapThumbnail};
use crate::engine::{Model, WeightedStates};
use crate::number::Number;
use crate::run::bins::{AxisFluent, Bins, ValueRange};
use crate::run::words::{clipped, one_line};
use crate::run::{ScenarioRun, dealt_by};
use crate::syntax::Result;
use borsh::{BorshDeserialize, BorshSerialize};
use std::ops::Range;

/// The filmstrip shows this many steps on either side of the one in view.
const STEPS_EACH_SIDE: usize = 9;
const MOST_COLUMNS: usize = 30;
const MOST_CARDS: usize = 16;
/// The thumbnail of a Gaussian has this many bars, from one end of the axis to the other.
const CURVE_BARS: u32 = 36;

/// One step, drawn small.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Thumbnail {
    pub step: usize,
    pub label: String,
    pub has_failed: bool,
    /// Each bar's left edge, right edge and height, all from 0 to 1, and whether it is in K.
    pub bars: Vec<(f64, f64, f64, KStatus)>,
}

/// One bar of a summary. Its edges are values on the axis, or for cards shares of the width.
struct ThumbnailBar {
    left: f64,
    right: f64,
    height: f64,
    standing: KStatus,
}

/// One step as the filmstrip shows it: a caption and a thumbnail of the belief.
struct FilmstripStepSummary {
    caption: StepCaption,
    bars: Vec<ThumbnailBar>,
    /// The same step as a small map, if the scenario is one.
    map: Option<MapThumbnail>,
    /// Where the belief about the Gaussian fluents lies, if there are any.
    gaussian: Option<GaussianExtent>,
    /// The extent of K along the axis, over this step and all before it.
    extent_so_far: Option<ValueRange>,
    /// The highest bar short of certainty, over this step and all before it.
    peak: f64,
    /// Whether one bar has had all of Bel, at this step or before it.
    has_been_certain: bool,
}

/// A summary of each step of a run, along one axis.
#[derive(Default)]
pub struct StepSummaryCache {
    summaries: Vec<FilmstripStepSummary>,
}

impl StepSummaryCache {
    /// Drops the summaries beyond the run's end, and adds those that are missing. The summaries
    /// that remain must be of this run's steps.
    pub fn catch_up(&mut self, run: &ScenarioRun, axis: AxisFluent) -> Result<()> {
        self.summaries.truncate(run.len());
        for step in self.summaries.len()..run.len() {
            self.summaries.push(self.summarise(run, axis, step)?);
        }
        Ok(())
    }

    pub fn caption(&self, step: usize) -> &StepCaption {
        &self.summaries[step].caption
    }

    /// How far K has reached along the axis, over the whole path.
    pub fn extent(&self) -> Option<&ValueRange> {
        self.summaries.last()?.extent_so_far.as_ref()
    }

    /// The highest bar short of certainty, over the whole path.
    pub fn peak(&self) -> f64 {
        self.summaries.last().map_or(0.0, |last| last.peak)
    }

    /// Whether one bar has all of Bel at some step of the path.
    pub fn is_ever_certain(&self) -> bool {
        self.summaries.last().is_some_and(|last| last.has_been_certain)
    }

    /// The axes on which to draw the Gaussian fluents at `step`, if there are any.
    pub fn gaussian_axes(&self, step: usize) -> Option<GaussianAxes> {
        let extents: Vec<GaussianExtent> =
            self.summaries.iter().map_while(|summary| summary.gaussian).collect();
        GaussianAxes::over(&extents, step)
    }

    fn summarise(
        &self,
        run: &ScenarioRun,
        axis: AxisFluent,
        step: usize,
    ) -> Result<FilmstripStepSummary> {
        let model = run.timeline.engine.model();
        let belief = run.timeline.snapshot(step)?.belief;
        let bins = Bins::fitting(model, &belief.worlds, axis, MOST_COLUMNS, MOST_CARDS);
        let bars = bars(model, &belief.worlds, &bins);
        let gaussian = belief.gaussian.as_deref().map(GaussianExtent::of);

        let cell_share =
            bins.as_columns().map_or(1.0, |columns| (&columns.cell / &columns.width).to_f64());
        let extent = axis.slot.and_then(|slot| ValueRange::of(model, &belief.worlds, slot));
        let extent_so_far =
            extent.map(|now| self.extent().map_or(now.clone(), |before| before.clone().and(&now)));
        let heaviest = cell_share * bars.iter().map(|bar| bar.height).fold(0.0, f64::max);
        let peak = if heaviest < 1.0 { self.peak().max(heaviest) } else { self.peak() };
        let has_been_certain = heaviest >= 1.0 || self.is_ever_certain();

        let caption = caption(run, axis, step);
        let map = MapThumbnail::new(&run.timeline.engine, &belief.worlds, step, &caption.label)?;
        Ok(FilmstripStepSummary {
            caption,
            bars,
            map,
            gaussian,
            extent_so_far,
            peak,
            has_been_certain,
        })
    }

    fn steps_around(&self, step: usize) -> Range<usize> {
        step.saturating_sub(STEPS_EACH_SIDE)..self.summaries.len().min(step + STEPS_EACH_SIDE + 1)
    }

    /// The steps around `step` as small maps, all with the same bounds. There are none unless the
    /// scenario is a map.
    pub fn map_thumbnails(&self, step: usize) -> Vec<MapThumbnail> {
        let thumbnails = || {
            self.summaries[self.steps_around(step)]
                .iter()
                .filter_map(|summary| summary.map.as_ref())
        };
        let Some(bounds) = thumbnails().map(|thumbnail| thumbnail.bounds).reduce(MapRect::and)
        else {
            return vec![];
        };
        thumbnails().map(|thumbnail| MapThumbnail { bounds, ..thumbnail.clone() }).collect()
    }

    /// The steps around `step` as small bar charts, all over the same stretch of the axis.
    pub fn thumbnails(&self, run: &ScenarioRun, step: usize) -> Vec<Thumbnail> {
        let (left, right) = self.extent().map_or((0.0, 1.0), |extent| {
            (extent.low.to_f64(), (&extent.high + &extent.spacing()).to_f64())
        });
        let to_share = |edge: f64| {
            let share = (edge - left) / (right - left);
            if share.is_finite() { share.clamp(0.0, 1.0) } else { 0.0 }
        };

        let is_gaussian = run.timeline.engine.model().slots.is_empty();
        let gaussian_axes = self.gaussian_axes(step).filter(|_| is_gaussian);

        let thumbnail = |step: usize| {
            let FilmstripStepSummary { caption, bars, gaussian, .. } = &self.summaries[step];
            let top = bars.iter().map(|bar| bar.height).fold(1e-300, f64::max);
            let scaled = |bar: &ThumbnailBar| ThumbnailBar {
                left: to_share(bar.left),
                right: to_share(bar.right),
                height: bar.height / top,
                standing: bar.standing,
            };
            let bars = match gaussian.zip(gaussian_axes) {
                Some((extent, axes)) => curve(extent, axes.whole.across),
                None => bars.iter().map(scaled).collect(),
            };
            Thumbnail {
                step,
                label: caption.label.clone(),
                has_failed: run.timeline.steps[step].failure.is_some(),
                bars: bars
                    .iter()
                    .map(|bar| (bar.left, bar.right, bar.height, bar.standing))
                    .collect(),
            }
        };
        self.steps_around(step).map(thumbnail).collect()
    }
}

/// Describes a step by what it did, or failing that by its source text.
fn caption(run: &ScenarioRun, axis: AxisFluent, step: usize) -> StepCaption {
    if step == 0 {
        return StepCaption { label: "start".into(), heading: "the start".into() };
    }

    let record = &run.timeline.steps[step];
    if let Some(seed) = run.own_text(step).and_then(dealt_by) {
        return StepCaption {
            label: clipped(&format!("game {seed}"), 30),
            heading: "nature has drawn the truth".into(),
        };
    }

    let called =
        record.program().and_then(|program| StepCaption::of_call(&run.script.theory, program));
    let observed = StepCaption::of(run.timeline.engine.model(), axis, &record.occurrences);
    let caption = match (called, observed) {
        // A button's words alone do not say what was observed.
        (Some(StepCaption { label, heading }), Some(seen)) if label == heading => {
            Some(StepCaption { label, ..seen })
        }
        (called, observed) => called.or(observed),
    };

    caption.unwrap_or_else(|| {
        let program = match run.own_text(step) {
            Some(text) => text.split_once("do ").map_or(text, |(_, program)| program),
            None => record.span().text(&run.script.source),
        };
        let program = program.split_once(" observing ").map_or(program, |(program, _)| program);
        let words = one_line(program).replace('_', " ");
        StepCaption { label: clipped(&words, 30), heading: clipped(&words, 70) }
    })
}

fn bars(model: &Model, worlds: &WeightedStates, bins: &Bins) -> Vec<ThumbnailBar> {
    let total = worlds.total().wide();
    let cards_across = bins.len().max(4) as f64;
    let bar = |(bin, weight): (usize, Option<Number>)| {
        let weight = weight?;
        let (left, width) = match bins {
            Bins::Columns(columns) => (columns.low(bin).to_f64(), columns.width.to_f64()),
            Bins::Cards(_) | Bins::Squares(_) => (bin as f64 / cards_across, 1.0 / cards_across),
        };
        let height = (weight.wide() / total).to_f64();
        let standing = KStatus::of(Some(&weight));
        Some(ThumbnailBar { left, right: left + width, height, standing })
    };
    bins.tally(model, worlds).into_iter().enumerate().filter_map(bar).collect()
}

/// The first Gaussian fluent as bars, whose edges are shares of the `axis`. The bars cover the
/// whole axis, since every value is in K, unless the fluent is known.
fn curve(extent: GaussianExtent, axis: Interval) -> Vec<ThumbnailBar> {
    let mean = extent.across.middle();
    let deviation = extent.deviation();
    let width = 1.0 / f64::from(CURVE_BARS);
    let bar = |left: f64, height: f64| ThumbnailBar {
        left,
        right: (left + width).min(1.0),
        height,
        standing: KStatus::Possible,
    };
    if deviation == 0.0 {
        return vec![bar(axis.share(mean) * (1.0 - width), 1.0)];
    }

    // A bar is as high as the curve gets within it, so that a narrow peak is not lost.
    let height = |left: f64| {
        let nearest = mean.max(axis.at(left)).min(axis.at(left + width));
        libm::exp(-0.5 * ((nearest - mean) / deviation).powi(2))
    };
    let edges = (0..CURVE_BARS).map(|place| f64::from(place) * width);
    edges.map(|left| bar(left, height(left))).collect()
}
