//! The controls at the top right of the stage, which belong to the view that is on it.

use crate::state::PageState;
use yew::prelude::*;

pub fn view_tools(_state: &PageState) -> Html {
    html! {}
}
