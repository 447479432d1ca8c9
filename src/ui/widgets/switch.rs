//! A checkbox with its text.

use crate::state::PageAction;
use crate::ui::dispatch::use_dispatch;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SwitchProps {
    pub text: AttrValue,
    pub is_on: bool,
    /// What turns it the other way.
    pub action: PageAction,
    /// What a screen reader says in place of the text.
    #[prop_or_default]
    pub label: Option<AttrValue>,
}

#[component]
pub fn Switch(SwitchProps { text, is_on, action, label }: &SwitchProps) -> Html {
    let dispatch = use_dispatch();

    html! {
        <label class="switch">
            <input type="checkbox" aria-label={label} checked={*is_on} onchange={dispatch.on(action.clone())} />
            { text }
        </label>
    }
}
