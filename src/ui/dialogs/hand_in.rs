//! Saving one's answers, to give to an instructor.

use crate::state::{DownloadKind, PageState, UnsubmittedInputId};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, TextField};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct HandInFormProps {
    name: AttrValue,
    answered: usize,
    total: usize,
}

impl HandInFormProps {
    pub fn new(state: &PageState) -> HandInFormProps {
        let total = state.view_model.score.total;
        HandInFormProps {
            name: state.drafts.text(UnsubmittedInputId::Name).to_owned().into(),
            answered: state
                .responses_as_typed()
                .iter()
                .take(total)
                .filter(|response| !response.is_empty())
                .count(),
            total,
        }
    }
}

#[component]
pub fn HandInForm(HandInFormProps { name, answered, total }: &HandInFormProps) -> Html {
    const HOW: &str = "This saves a small file with your name and answers. It sends nothing, so give the file to your instructor.";
    let dispatch = use_dispatch();

    html! {
        <div class="part">
            <p class={classes!((answered < total).then_some("alert"))}>{ format!("You have answered {answered} of {total}.") }</p>
            <p class="hint">{ HOW }</p>
            <div class="row">
                <label class="grow">
                    { "Your name" }
                    <TextField class="grow" value={name} on_input={dispatch.typing(UnsubmittedInputId::Name)} on_enter={dispatch.on(DownloadKind::HandIn)} />
                </label>
                <Button class="primary" text="Save my answers" action={DownloadKind::HandIn} />
            </div>
        </div>
    }
}
