//! Looking at the same work in another way.

use super::reaction::{Reduced, changed};
use crate::screen::{Tab, View};
use crate::state::action::Viewing;
use crate::state::page::PageState;

/// The view with only what does not depend on the scenario's fluents.
pub fn plain(view: &View) -> View {
    View { tab: view.tab, decimals: view.decimals, ..View::default() }
}

pub fn reduce(state: &mut PageState, viewing: Viewing) -> Reduced {
    if let Viewing::Zoom(_) = viewing {
        (state.selections.first_column, state.selections.last_column) = (0, None);
    }
    changed(state, |_, view| match viewing {
        Viewing::Tab(tab) => (view.tab, view.picked) = (tab, None),
        Viewing::Axis(name) => *view = View { axis: Some(name), ..plain(view) },
        Viewing::Split(name) => view.split = Some(name),
        Viewing::Decimals(decimals) => view.decimals = decimals,
        Viewing::Zoom(columns) => {
            view.zoom = columns.and_then(|(first, last)| state.ends(first, last));
            (view.picked, view.prediction) = (None, None);
        }
        Viewing::Pick(column) => {
            view.picked = (view.picked != Some(column)).then_some(column);
            view.tab = Tab::Situations;
        }
        Viewing::Light(column) => view.picked = column,
    })
}
