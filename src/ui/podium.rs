//! What the presenting mode adds to the page: its way out, and the black screen.

use super::dispatch::use_dispatch;
use super::widgets::Button;
use crate::state::{PageAction, Setting};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PodiumProps {
    pub is_blanked: bool,
}

#[component]
pub fn Podium(PodiumProps { is_blanked }: &PodiumProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="podium">
            <Button class="quiet" text="✕" label="Stop presenting" action={PageAction::Present(false)} />
            if *is_blanked {
                <div class="blackout" onclick={dispatch.on(Setting::Blanked(false))} />
            }
        </div>
    }
}
