//! What the page adds to a view's data when it asks for a picture.

use crate::course::Guess;
use crate::syntax::StageView;
use crate::theory::AxiomId;
use borsh::{BorshDeserialize, BorshSerialize};

/// How a chart is shown at one moment.
#[derive(Clone, Copy, Default)]
pub struct DrawOptions<'a> {
    /// A small chart has no corridor and few words.
    pub is_small: bool,
    /// A small chart under the main one has the same margins.
    pub is_aligned: bool,
    pub marks: Option<&'a BarAnnotations>,
    pub light: Option<&'a Highlight>,
    pub shows_robot: bool,
    /// How much of the animation is left, from 1 to 0.
    pub to_go: f64,
    pub guesses: Option<&'a [Guess]>,
    /// The guess is still being drawn, so the present bars are only outlines.
    pub is_guessing: bool,
    /// Only the axes and the corridor, for a student to draw on.
    pub is_blank: bool,
    /// A quiz is waiting for a click on a square of the map.
    pub takes_squares: bool,
    /// The first and last column that are marked.
    pub marked: Option<(usize, usize)>,
    /// The highest Bel to make room for, if it is more than the chart's own.
    pub top: f64,
}

/// What one phrase lights up, in whichever view is open.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Highlight {
    /// Of the main chart.
    pub columns: Vec<usize>,
    /// Of the map, while that is on the stage.
    pub squares: Vec<usize>,
    /// In Histories, each by its row and its place there.
    pub stories: Vec<(usize, usize)>,
    pub moment: Option<usize>,
    pub axiom: Option<AxiomId>,
    /// The views that can show it, the best first.
    pub views: Vec<StageView>,
}

/// What the bar chart has besides its columns.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BarAnnotations {
    /// What the axis is called.
    pub axis: String,
    /// Each column's ℓ, which is empty after a move. None if no reading has a likelihood.
    pub likelihoods: Option<Vec<String>>,
    /// Each with its column.
    pub landmarks: Vec<(String, usize)>,
    /// The first column that has no floor.
    pub cliff: Option<usize>,
}
