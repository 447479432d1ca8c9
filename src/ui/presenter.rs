//! The overlay of the presenting mode: its exit button, and the blacked-out screen.

use super::dispatch::use_dispatch;
use super::widgets::Button;
use crate::state::{PageAction, PageSettingChange};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PresenterOverlayProps {
    pub is_blanked: bool,
}

#[component]
pub fn PresenterOverlay(PresenterOverlayProps { is_blanked }: &PresenterOverlayProps) -> Html {
    let dispatch = use_dispatch();

    html! {
        <div class="podium">
            <Button class="quiet" text="✕" label="Stop presenting" action={PageAction::Present(false)} />
            if *is_blanked {
                <div class="blackout" onclick={dispatch.on(PageSettingChange::Blanked(false))} />
            }
        </div>
    }
}
