//! The overlay of the presenting mode: its exit button, and the blacked-out screen.

use super::dispatch::use_dispatch;
use super::widgets::Button;
use crate::state::{PageAction, PageSettingChange};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PresenterOverlayProps {
    pub is_blanked: bool,
    /// The answers to the quizzes so far.
    pub responses: Vec<String>,
}

#[component]
pub fn PresenterOverlay(
    PresenterOverlayProps { is_blanked, responses }: &PresenterOverlayProps,
) -> Html {
    let dispatch = use_dispatch();
    let overlay = use_node_ref();
    // After an answer, the quiz's field or button would keep the clicker's keys for itself.
    use_effect_with((overlay.clone(), responses.clone()), |(overlay, _)| {
        focus_app(overlay);
    });

    html! {
        <div ref={overlay} class="podium">
            <Button class="quiet" text="✕" label="Stop presenting" action={PageAction::Present(false)} />
            if *is_blanked {
                <div class="blackout" onclick={dispatch.on(PageSettingChange::Blanked(false))} />
            }
        </div>
    }
}

fn focus_app(inside: &NodeRef) -> Option<()> {
    let app = inside.cast::<Element>()?.closest(".app").ok()??;
    app.dyn_into::<HtmlElement>().ok()?.focus().ok()
}
