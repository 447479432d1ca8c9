//! What the picture of a Gaussian belief has besides the chart's own curve or ellipse.

use super::chart::Bell;
use super::gaussian_axes::GaussianAxes;
use borsh::{BorshDeserialize, BorshSerialize};

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GaussianAnnotations {
    pub axes: GaussianAxes,
    /// A caption for each fluent that is drawn.
    pub captions: Vec<GaussianCaption>,
    /// The curve of the step before. An ellipse's is in the chart.
    pub curve_before: Option<Bell>,
    /// The step's readings that measure only the fluents that are drawn, as they are now.
    pub readings: Vec<ReadingBand>,
}

impl GaussianAnnotations {
    /// Annotations that only set the axes.
    pub fn bare(axes: GaussianAxes) -> GaussianAnnotations {
        GaussianAnnotations { axes, captions: vec![], curve_before: None, readings: vec![] }
    }
}

/// A Gaussian fluent in words.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct GaussianCaption {
    pub name: String,
    /// Its mean and its variance, such as "mean 2, variance 0.5".
    pub summary: String,
}

/// A reading, as the line `across` · x + `up` · y = `value`, blurred by the reading's noise.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ReadingBand {
    /// What was read, such as "x + v is read as 2".
    pub label: String,
    pub across: f64,
    pub up: f64,
    pub value: f64,
    /// The deviation of the noise, in the units of `value`.
    pub deviation: f64,
}
