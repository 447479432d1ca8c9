//! A button that sends one action.

use crate::state::PageAction;
use crate::ui::dispatch::use_dispatch;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ButtonProps {
    pub text: AttrValue,
    pub action: PageAction,
    #[prop_or_default]
    pub class: Classes,
    /// What a screen reader says in place of the text.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    /// Shown under the pointer.
    #[prop_or_default]
    pub hint: Option<AttrValue>,
    #[prop_or_default]
    pub is_pressed: Option<bool>,
    #[prop_or_default]
    pub is_expanded: Option<bool>,
    /// Marks the button with `aria-disabled` only, so that it keeps the focus.
    #[prop_or_default]
    pub is_disabled: bool,
}

#[component]
pub fn Button(props: &ButtonProps) -> Html {
    let dispatch = use_dispatch();

    html! {
        <button
            type="button"
            class={props.class.clone()}
            aria-label={&props.label}
            title={&props.hint}
            aria-pressed={props.is_pressed.map(|is| is.to_string())}
            aria-expanded={props.is_expanded.map(|is| is.to_string())}
            aria-disabled={props.is_disabled.to_string()}
            onclick={dispatch.on(props.action.clone())}
        >
            { &props.text }
        </button>
    }
}
