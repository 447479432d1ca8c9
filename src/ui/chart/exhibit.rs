//! What the canvas is to show.

use crate::course::Guess;
use crate::picture::Look;
use crate::screen::{Light, Marks, Screen};
use crate::state::PageState;
use std::rc::Rc;
use yew::Properties;

/// With no more columns than this, the axis goes up to 1 for a guess, so as to give nothing away.
const FEW_COLUMNS: usize = 24;

#[derive(Clone, Default, PartialEq, Properties)]
pub struct Exhibit {
    pub screen: Rc<Screen>,
    pub is_dark: bool,
    shows_robot: bool,
    guesses: Option<Vec<Guess>>,
    is_guessing: bool,
    marks: Marks,
    light: Option<Light>,
}

impl Exhibit {
    pub fn new(state: &PageState, screen: &Rc<Screen>) -> Exhibit {
        Exhibit {
            screen: screen.clone(),
            is_dark: state.settings.is_dark(),
            shows_robot: !state.settings.hides_robot,
            guesses: state.view.prediction.as_ref().map(|prediction| prediction.guesses.clone()),
            is_guessing: state.is_guessing(),
            marks: state.staging.marks.clone(),
            light: state.light().cloned(),
        }
    }

    /// How it looks at rest.
    pub fn look(&self) -> Look<'_> {
        let is_full_height =
            self.guesses.is_some() && self.screen.chart.columns.len() <= FEW_COLUMNS;
        Look {
            shows_robot: self.shows_robot,
            guesses: self.guesses.as_deref(),
            is_guessing: self.is_guessing,
            marks: Some(&self.marks),
            light: self.light.as_ref(),
            top: if is_full_height { 1.0 } else { 0.0 },
            ..Look::default()
        }
    }
}
