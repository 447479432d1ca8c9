//! What the page adds to a view's data when it asks for a picture.

use super::deciding::DecidingDisplay;
use super::gaussian_annotations::GaussianAnnotations;
use super::update_stages::{ShareLabel, UpdateStages};
use crate::course::ColumnGuess;
use crate::syntax::{AxiomClause, StageView};
use crate::theory::AxiomId;
use borsh::{BorshDeserialize, BorshSerialize};

/// How a chart is shown at one moment.
#[derive(Clone, Copy, Default)]
pub struct DrawOptions<'a> {
    /// Whether the chart is small, and so has no corridor and few words.
    pub is_small: bool,
    /// Whether a small chart takes the margins of the main chart above it.
    pub is_aligned: bool,
    pub annotations: Option<&'a BarAnnotations>,
    pub highlight: Option<&'a Highlight>,
    pub shows_robot: bool,
    /// How much of the animation is left, from 1 to 0.
    pub animation_remaining: f64,
    /// How many of the update's stages are still to come. It has a fraction while one is playing.
    pub stages_remaining: f64,
    pub guesses: Option<&'a [ColumnGuess]>,
    /// Whether a prediction is still being drawn, so that the present bars are only outlines.
    pub is_guessing: bool,
    /// Whether to draw only the axes and the corridor, for a student to draw on.
    pub is_blank: bool,
    /// Whether a quiz is waiting for a click on a square of the map.
    pub takes_squares: bool,
    pub deciding: DecidingDisplay,
    /// The first and last column that are marked.
    pub marked: Option<(usize, usize)>,
    /// The highest Bel to make room for, if it is more than the chart's own.
    pub top: f64,
}

/// What one pointer in a note or a quiz highlights, in whichever view is open.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Highlight {
    /// The highlighted columns of the main chart.
    pub columns: Vec<usize>,
    /// The highlighted squares of the map, while the map is on the stage.
    pub squares: Vec<usize>,
    /// The highlighted nodes of the Histories view.
    pub nodes: Vec<HistoryNodeId>,
    pub moment: Option<usize>,
    /// The highlighted bar of the Over time view.
    pub mark: Option<usize>,
    pub axiom: Option<AxiomId>,
    pub clause: Option<AxiomClause>,
    /// The views that can show the highlight, the best first.
    pub views: Vec<StageView>,
}

/// A thing in the picture whose number a student can ask about.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum ExplanationSubject {
    /// A bar or a card of the main chart.
    Column(usize),
    Square(usize),
    /// A node of Histories or a bar of Over time, as the view on the stage numbers them.
    Mark(usize),
}

/// Names a node of the Histories view by its row and its index in that row.
#[derive(Clone, Copy, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct HistoryNodeId {
    pub row: usize,
    pub index: usize,
}

/// A named column of the bar chart.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BarLandmark {
    pub name: String,
    pub column: usize,
}

/// What the bar chart has besides its columns.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BarAnnotations {
    /// What the axis is called.
    pub axis: String,
    /// Each column's ℓ, which is empty after a move. None if no reading has a likelihood.
    pub likelihoods: Option<Vec<String>>,
    pub landmarks: Vec<BarLandmark>,
    /// The first column that has no floor.
    pub cliff: Option<usize>,
    pub gaussian: Option<GaussianAnnotations>,
    /// Each column's Bel, written so that the columns can be compared.
    pub labels: Vec<ShareLabel>,
    /// The Bel at the top of an axis that holds still through the run, if one suits this step.
    pub steady_top: Option<f64>,
    /// Whether to mark the mean and the standard deviation.
    pub shows_spread: bool,
    /// How many primitive actions the step did.
    pub actions: usize,
    /// The step's update, if it is shown in stages.
    pub update: Option<UpdateStages>,
}
