//! The layout: the header, the side column and the stage.

use super::course_bar::LmsStatusBar;
use super::dialogs::{ModalDialog, ModalDialogProps};
use super::dispatch::Dispatch;
use super::header::{Header, HeaderProps};
use super::homework::{HomeworkHeader, HomeworkHeaderProps, SignInCard, SignInCardProps};
use super::keys::on_key;
use super::messages::{StatusMessages, StatusMessagesProps};
use super::presenter::PresenterOverlay;
use super::side::side;
use super::stage::stage;
use crate::state::{HideablePane, PageState};
use crate::views::announcement;
use yew::prelude::*;

pub fn page(state: &PageState, dispatch: &Dispatch) -> Html {
    let settings = &state.settings;

    html! {
        <div
            class="app"
            tabindex="-1"
            lang="en"
            data-dark={settings.is_dark().to_string()}
            data-mode={state.mode().name()}
            data-compact={settings.is_compact.to_string()}
            data-presenting={settings.is_presenting.to_string()}
            onkeydown={on_key(dispatch, state)}
        >
            if state.shows(HideablePane::Header) {
                if let Some(homework) = state.homework() {
                    <HomeworkHeader ..HomeworkHeaderProps::new(state, homework) />
                } else {
                    <Header ..HeaderProps::new(state) />
                }
            }
            if let Some(record) = settings.course {
                <LmsStatusBar {record} />
            }
            <StatusMessages ..StatusMessagesProps::new(state) />
            if let Some(homework) = state.homework().filter(|homework| homework.needs_student()) {
                <SignInCard ..SignInCardProps::new(state, homework) />
            } else {
                <div class="columns" data-editing={state.is_editing().to_string()}>
                    { side(state) }
                    if state.is_loaded {
                        { stage(state) }
                    }
                </div>
            }
            <p class="unseen" role="status" data-part="announcement">
                { state.loaded().filter(|_| !state.needs_sign_in()).map(|view_model| announcement(view_model)) }
            </p>
            if settings.is_presenting {
                <PresenterOverlay is_blanked={settings.is_blanked} responses={state.work.responses.clone()} />
            }
            <ModalDialog ..ModalDialogProps::new(state) />
        </div>
    }
}
