//! Saving one's answers, to give to an instructor.

use crate::state::{PageAction, PageState, UnsubmittedInputId};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, TextField};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct HandInFormProps {
    name: AttrValue,
    id: AttrValue,
    /// In homework, the student has given their name and id already.
    is_homework: bool,
    /// Whether some answer is typed in its field, but has not been checked.
    has_unchecked: bool,
    /// The response to each question.
    responses: Vec<String>,
}

impl HandInFormProps {
    pub fn new(state: &PageState) -> HandInFormProps {
        let hand_in = state.hand_in();
        HandInFormProps {
            name: hand_in.name.into(),
            id: hand_in.id.into(),
            has_unchecked: state.responses_as_typed() != state.untuned_work().responses,
            is_homework: hand_in.is_for_assignment,
            responses: hand_in.parts.into_iter().flat_map(|part| part.answers).collect(),
        }
    }
}

/// The time now in UTC, to the second.
fn now() -> String {
    let time = String::from(js_sys::Date::new_0().to_iso_string());
    format!("{}Z", time.split('.').next().unwrap_or_default())
}

#[component]
pub fn HandInForm(
    HandInFormProps { name, id, is_homework, has_unchecked, responses }: &HandInFormProps,
) -> Html {
    const HOW: &str = "This page sends nothing. Save your answers, and give the file to your instructor. \
        If you are asked for text, copy them instead. If you hand in again, the latest counts.";
    let dispatch = use_dispatch();
    let hand_in =
        |is_copied| dispatch.with(move |()| PageAction::HandIn { time: now(), is_copied });
    let answered = responses.iter().filter(|response| !response.is_empty()).count();
    let total = responses.len();

    html! {
        <div class="hand-in">
            <p class={classes!((answered < total).then_some("alert"))}>{ format!("You have answered {answered} of {total}.") }</p>
            if *has_unchecked {
                <p>{ "That includes what you have typed on this page but not yet checked." }</p>
            }
            <p class="hint">{ HOW }</p>
            if *is_homework {
                <p>{ "You are handing in as " }<bdi>{ name }</bdi>{ format!(", with the id {id}.") }</p>
            } else {
                <div class="row">
                    <label class="grow">
                        { "Your name" }
                        <TextField class="grow" value={name} on_input={dispatch.typing(UnsubmittedInputId::Name)} on_enter={hand_in(false)} />
                    </label>
                    <label>
                        { "Student id" }
                        <TextField placeholder="if you have one" value={id} on_input={dispatch.typing(UnsubmittedInputId::StudentId)} on_enter={hand_in(false)} />
                    </label>
                </div>
            }
            <div class="row">
                <button type="button" class="primary" onclick={hand_in(false).reform(|_| ())}>{ "Save my answers" }</button>
                <button type="button" onclick={hand_in(true).reform(|_| ())}>{ "Copy them as text" }</button>
                if !*is_homework {
                    <Button class="link" text="Not your answers? Clear them" action={PageAction::ClearAnswers} />
                }
            </div>
        </div>
    }
}
