//! The card that asks a student for their name and id, and states the rules.

use super::wording::summary;
use crate::files::{Assignment, Homework};
use crate::state::{HomeworkAction, PageState, UnsubmittedInputId};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, TextField};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct SignInCardProps {
    assignment: Rc<Assignment>,
    name: AttrValue,
    id: AttrValue,
}

impl SignInCardProps {
    pub fn new(state: &PageState, homework: &Homework) -> SignInCardProps {
        SignInCardProps {
            assignment: homework.assignment.clone(),
            name: state.drafts.text(UnsubmittedInputId::Name).to_owned().into(),
            id: state.student_id().to_owned().into(),
        }
    }
}

#[component]
pub fn SignInCard(SignInCardProps { assignment, name, id }: &SignInCardProps) -> Html {
    let dispatch = use_dispatch();
    let tries = match assignment.tries {
        Some(1) => "You have 1 try at each question.".into(),
        Some(tries) => format!("You have up to {tries} tries at a question. Each question says how many."),
        None => "You can try a typed answer as often as you like. A question with options says how many tries it allows.".into(),
    };
    html! {
        <section class="card sign-in" aria-labelledby="assignment-title">
            <h2 id="assignment-title">{ &assignment.title }</h2>
            <p class="hint">{ summary(assignment) }</p>
            <label>
                { "Your name" }
                <TextField value={name} on_input={dispatch.typing(UnsubmittedInputId::Name)} on_enter={dispatch.on(HomeworkAction::SignIn)} />
            </label>
            <label>
                { "Your student id" }
                <TextField value={id} on_input={dispatch.typing(UnsubmittedInputId::StudentId)} on_enter={dispatch.on(HomeworkAction::SignIn)} />
            </label>
            <Button class="primary" text="Start" action={HomeworkAction::SignIn} />
            <ul>
                <li>{ "Type the id that your course knows you by. Any random numbers in your questions are drawn from it." }</li>
                <li>{ tries }</li>
                <li>{ "Nothing is sent anywhere. When you have finished, press Hand in, and give the file to your instructor." }</li>
            </ul>
        </section>
    }
}
