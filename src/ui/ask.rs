//! Questions that stay, and are answered anew at each step.

use super::dispatch::use_dispatch;
use super::widgets::{Button, TextField};
use crate::screen::Asked;
use crate::state::{Entry, Inquiry};
use yew::prelude::*;

/// A question and its answer, for a list item.
pub fn answer(asked: &Asked) -> Html {
    html! {
        <>
            <code>{ &asked.question }</code>
            <span class="answer" data-failed={asked.failed.to_string()}>
                <span aria-hidden="true">{ asked.truth.map(|truth| if truth { "✓ " } else { "✕ " }) }</span>
                { &asked.answer }
            </span>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct AskProps {
    pub asked: Vec<Asked>,
    pub typed: AttrValue,
    pub has_bars: bool,
}

#[component]
pub fn Ask(AskProps { asked, typed, has_bars }: &AskProps) -> Html {
    let dispatch = use_dispatch();
    let placeholder = if *has_bars {
        "Type a question, or drag across the bars"
    } else {
        "Type a question: know(…), bel(…)"
    };
    html! {
        <section class="card ask">
            <h2>{ "Ask" }</h2>
            if !asked.is_empty() {
                <ul class="answers">
                    for (place, asked) in asked.iter().enumerate() {
                        <li>
                            { answer(asked) }
                            <Button
                                class="quiet"
                                text="×"
                                label={format!("Remove {}", asked.question)}
                                action={Inquiry::Forget(place)}
                            />
                        </li>
                    }
                </ul>
            }
            <div class="row">
                <TextField
                    class="grow"
                    label="Question"
                    {placeholder}
                    value={typed}
                    on_input={dispatch.typing(Entry::Question)}
                    on_enter={dispatch.on(Inquiry::Typed)}
                />
                <Button text="Ask" action={Inquiry::Typed} />
            </div>
        </section>
    }
}
