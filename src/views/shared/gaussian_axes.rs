//! Chooses axes for a Gaussian belief that hold still along a whole path.

use super::belief_chart::spread;
use super::chart::BeliefChart;
use crate::engine::MultivariateNormal;
use borsh::{BorshDeserialize, BorshSerialize};

/// An extent reaches this many deviations from the mean, which is a little past the 95% ellipse.
const REACH: f64 = 2.8;
/// A belief that takes less than this share of each axis is magnified.
const LEAST_VISIBLE_SHARE: f64 = 0.1;
/// A magnified region is at most this share of the axes, and each belief in it takes at least this
/// share of the region.
const MAGNIFIED_SHARE: f64 = 1.0 / 6.0;

/// The values from `low` to `high`.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn around(middle: f64, width: f64) -> Interval {
        Interval { low: middle - width / 2.0, high: middle + width / 2.0 }
    }

    /// The values that are worth drawing of a Gaussian with this mean and deviation.
    fn of_gaussian((mean, deviation): (f64, f64)) -> Interval {
        Interval::around(mean, 2.0 * REACH * deviation)
    }

    pub fn width(self) -> f64 {
        self.high - self.low
    }

    pub fn middle(self) -> f64 {
        (self.low + self.high) / 2.0
    }

    /// How far along the interval `value` lies: 0 at `low`, and 1 at `high`.
    pub fn share(self, value: f64) -> f64 {
        if self.width() > 0.0 { (value - self.low) / self.width() } else { 0.5 }
    }

    /// The value that lies `share` of the way along the interval.
    pub fn at(self, share: f64) -> f64 {
        self.low + share * self.width()
    }

    fn and(self, other: Interval) -> Interval {
        Interval { low: self.low.min(other.low), high: self.high.max(other.high) }
    }
}

/// The region that holds nearly all of a Gaussian belief, or of several.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GaussianExtent {
    /// The values of the first Gaussian fluent.
    pub across: Interval,
    /// The values of the second, if there is one.
    pub up: Option<Interval>,
}

impl GaussianExtent {
    pub fn of(normal: &MultivariateNormal) -> GaussianExtent {
        let interval = |fluent| Interval::of_gaussian(spread(normal, fluent));
        GaussianExtent { across: interval(0), up: (normal.mean.len() > 1).then(|| interval(1)) }
    }

    /// The extent of a chart's ellipse or curve, if it has one.
    pub fn of_chart(chart: &BeliefChart) -> Option<GaussianExtent> {
        if let Some(ellipse) = chart.ellipses.first() {
            return Some(GaussianExtent {
                across: Interval::of_gaussian((ellipse.mean.0, ellipse.deviation.0)),
                up: Some(Interval::of_gaussian((ellipse.mean.1, ellipse.deviation.1))),
            });
        }
        let bell = chart.bell.as_ref()?;
        Some(GaussianExtent {
            across: Interval::of_gaussian((bell.mean, bell.deviation)),
            up: None,
        })
    }

    /// The first fluent's deviation. The extent must be that of one belief.
    pub fn deviation(self) -> f64 {
        self.across.width() / (2.0 * REACH)
    }

    fn and(self, other: GaussianExtent) -> GaussianExtent {
        let up = self.up.zip(other.up).map(|(own, other)| own.and(other));
        GaussianExtent { across: self.across.and(other.across), up }
    }

    /// The larger of the shares that this takes of the two axes of `whole`.
    fn share_of(self, whole: GaussianExtent) -> f64 {
        let axes = [(self.across, whole.across)].into_iter().chain(self.up.zip(whole.up));
        axes.filter(|(_, whole)| whole.width() > 0.0)
            .map(|(own, whole)| own.width() / whole.width())
            .fold(0.0, f64::max)
    }
}

/// What the axes of one step's Gaussian picture must show.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GaussianAxes {
    /// The region that holds the belief of every step.
    pub whole: GaussianExtent,
    /// The region to magnify, if this step's belief is too small to be seen in the whole.
    pub magnified: Option<GaussianExtent>,
    /// The first fluent's least deviation above 0 at any step, which gives the tallest curve.
    pub least_deviation: Option<f64>,
}

impl GaussianAxes {
    /// The axes for `step` of a path whose beliefs have these `extents`. There are none if there
    /// are no extents.
    pub fn over(extents: &[GaussianExtent], step: usize) -> Option<GaussianAxes> {
        let whole = extents.iter().copied().reduce(GaussianExtent::and)?;
        let deviations = extents.iter().map(|extent| extent.deviation());
        Some(GaussianAxes {
            whole,
            magnified: magnified(extents, whole, step),
            least_deviation: deviations.filter(|deviation| *deviation > 0.0).reduce(f64::min),
        })
    }
}

/// Finds the region to magnify at `step`. Steps in a row share a region for as long as it shows
/// each of them well, so that the inset holds still too.
fn magnified(
    extents: &[GaussianExtent],
    whole: GaussianExtent,
    step: usize,
) -> Option<GaussianExtent> {
    let mut region: Option<GaussianExtent> = None;
    let mut least_share = 0.0;
    for (index, &extent) in extents.iter().enumerate() {
        let share = extent.share_of(whole);
        let is_small = share > 0.0 && share < LEAST_VISIBLE_SHARE;
        let shows_each = |joined: &GaussianExtent| {
            let joined_share = joined.share_of(whole);
            joined_share <= MAGNIFIED_SHARE
                && share.min(least_share) >= MAGNIFIED_SHARE * joined_share
        };

        match region.filter(|_| is_small).map(|region| region.and(extent)).filter(shows_each) {
            Some(joined) => {
                region = Some(joined);
                least_share = share.min(least_share);
            }
            None if index > step => break,
            None => {
                region = is_small.then_some(extent);
                least_share = share;
            }
        }
    }
    region
}
