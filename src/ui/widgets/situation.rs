//! The name of a situation.

use yew::prelude::*;

/// `S₃`, in markup that reads well aloud.
pub fn situation(step: usize) -> Html {
    html! { <>{ "S" }<sub>{ step }</sub></> }
}
