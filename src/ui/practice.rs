//! The button that opens a practice set with new numbers.

use super::dispatch::use_dispatch;
use crate::state::OpenAction;
use yew::prelude::*;

/// A seed is shown in the address, so it is kept short.
const SEEDS: f64 = 1e6;

#[derive(PartialEq, Properties)]
pub struct PracticeButtonProps {
    /// The practice set's name.
    pub name: &'static str,
    pub text: AttrValue,
    #[prop_or_default]
    pub class: Classes,
}

#[component]
pub fn PracticeButton(PracticeButtonProps { name, text, class }: &PracticeButtonProps) -> Html {
    let name = *name;
    let onclick = use_dispatch().with(move |_: MouseEvent| OpenAction::Practice {
        name,
        seed: (js_sys::Math::random() * SEEDS) as u64,
    });
    html! { <button type="button" class={class.clone()} data-lesson={name} {onclick}>{ text }</button> }
}
