//! Notices, refusals and progress. They float, so that nothing moves under the pointer.

use super::widgets::Button;
use crate::number::fixed;
use crate::session::Refusal;
use crate::state::{HideablePane, PageAction, PageState, SidePanel, TakeStepAction};
use crate::syntax::line_and_column;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct StatusMessagesProps {
    progress: Option<f64>,
    notice: Option<String>,
    /// Why a step was refused, unless the controls are there to say so.
    refusal: Option<Refusal>,
    /// Why the text does not run, unless the editor is there to say so.
    broken: Option<String>,
    is_floating: bool,
}

impl StatusMessagesProps {
    pub fn new(state: &PageState) -> StatusMessagesProps {
        let is_in_editor = state.is_editing() && state.side == SidePanel::Code;
        let broken = state.editing.broken.as_ref().filter(|_| !is_in_editor).map(|error| {
            let (line, column) = line_and_column(state.text(), error.span);
            format!(
                "The scenario does not run. Line {line}, column {column}: {}",
                error.sentences()
            )
        });
        StatusMessagesProps {
            progress: state.queue.progress,
            notice: state.notice.clone().filter(|_| state.dialog.is_none()),
            refusal: state
                .refusal
                .as_ref()
                .filter(|_| !state.shows(HideablePane::Controls))
                .map(|refused| refused.reason.clone()),
            broken,
            is_floating: state.is_loaded && !state.needs_sign_in(),
        }
    }
}

#[component]
pub fn StatusMessages(
    StatusMessagesProps { progress, notice, refusal, broken, is_floating }: &StatusMessagesProps,
) -> Html {
    html! {
        <div class="messages" data-floating={is_floating.to_string()}>
            <div role="alert">
                if progress.is_some() {
                    <p class="unseen">{ "Working. You can cancel it." }</p>
                }
                if let Some(notice) = notice {
                    <div class="message"><p>{ notice }</p>{ dismiss_button() }</div>
                }
                if let Some(refusal) = refusal {
                    { refusal_message(refusal) }
                }
                if let Some(broken) = broken {
                    <div class="message"><p>{ broken }</p></div>
                }
            </div>
            // Outside the live region, or each new count would be read out.
            if let Some(work) = progress {
                <div class="message working">
                    <p>{ "Working…" }</p>
                    <progress aria-label="Working" />
                    <span class="hint">{ format!("{} million operations", fixed(work / 1e6, 1)) }</span>
                    <Button text="Cancel" action={PageAction::Cancel} />
                </div>
            }
        </div>
    }
}

/// Renders why a step was not taken, with a button for each outcome that the student may choose.
pub fn refusal_message(refusal: &Refusal) -> Html {
    html! {
        <div class="message">
            <div>
                <p>{ &refusal.message }</p>
                <div class="row choices">
                    if refusal.is_open {
                        <Button class="primary" text="Let nature pick" action={TakeStepAction::Refused} />
                    }
                    for (observation, step) in &refusal.choices {
                        <Button text={observation.clone()} action={TakeStepAction::Script(step.clone())} />
                    }
                </div>
            </div>
            { dismiss_button() }
        </div>
    }
}

fn dismiss_button() -> Html {
    html! { <Button class="quiet" text="✕" label="Dismiss" action={PageAction::Dismiss} /> }
}
