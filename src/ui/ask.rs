//! The Ask card, whose questions stay and are answered again at each step.

use super::dispatch::use_dispatch;
use super::widgets::{Button, TextField};
use crate::state::{AskCardAction, UnsubmittedInputId};
use crate::views::ViewModel;
use crate::views::panels::{AskQuestionLabel, Asked};
use std::rc::Rc;
use web_sys::{Element, ScrollIntoViewOptions, ScrollLogicalPosition};
use yew::prelude::*;

/// A question and its answer, for a list item.
pub fn answer(asked: &Asked, AskQuestionLabel { label, reading }: &AskQuestionLabel) -> Html {
    html! {
        <>
            if let Some(label) = label {
                <span title={asked.question.clone()}>{ label }</span>
            } else {
                <code>{ &asked.question }</code>
            }
            if let Some(reading) = reading {
                <span class="hint">{ "read as " }<code>{ reading }</code></span>
            }
            <span class="answer" data-failed={asked.failed.to_string()}>
                <span aria-hidden="true">{ asked.truth.map(|truth| if truth { "✓ " } else { "✕ " }) }</span>
                { &asked.answer }
            </span>
        </>
    }
}

#[derive(PartialEq, Properties)]
pub struct AskCardProps {
    pub typed: AttrValue,
    pub has_bars: bool,
    pub view_model: Rc<ViewModel>,
    pub shows_suggestions: bool,
    /// How many questions the student has put. The reply to each is brought into view.
    pub questions_put: usize,
}

#[component]
pub fn AskCard(
    AskCardProps { typed, has_bars, view_model, shows_suggestions, questions_put }: &AskCardProps,
) -> Html {
    let dispatch = use_dispatch();
    let asked = &view_model.asked;
    let field = use_node_ref();
    use_effect_with((*questions_put, asked.len(), field.clone()), |(questions_put, _, field)| {
        if let Some(field) = field.cast::<Element>().filter(|_| *questions_put > 0) {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            field.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
    let latest = asked.last().filter(|_| *questions_put > 0);
    let needs_help =
        asked.iter().any(|asked| asked.failed || asked.answer.starts_with("undetermined"));
    html! {
        <section class="card ask">
            <h2>{ "Ask" }</h2>
            if !asked.is_empty() {
                <ul class="answers">
                    for (place, (asked, caption)) in asked.iter().zip(&view_model.question_labels).enumerate() {
                        <li>
                            { answer(asked, caption) }
                            <Button
                                class="quiet"
                                text="×"
                                label={format!("Remove {}", caption.label.as_ref().unwrap_or(&asked.question))}
                                action={AskCardAction::Forget(place)}
                            />
                        </li>
                    }
                </ul>
            }
            <p class="unseen" role="status">{ latest.map(|asked| format!("{}: {}", asked.question, asked.answer)) }</p>
            <div ref={field} class="row question">
                <TextField
                    class="grow"
                    label="Question"
                    placeholder="Type a question, or “help”"
                    value={typed}
                    on_input={dispatch.typing(UnsubmittedInputId::Question)}
                    on_enter={dispatch.on(AskCardAction::Typed)}
                />
                <Button text="Ask" action={AskCardAction::Typed} />
            </div>
            if *shows_suggestions || needs_help || asked.is_empty() {
                <div class="row suggestions">
                    <span class="hint">{ if *has_bars { "Drag across the bars, or click one:" } else { "Click one:" } }</span>
                    for (place, suggestion) in view_model.suggestions.iter().enumerate() {
                        <Button text={suggestion.label.clone()} action={AskCardAction::Suggested(place)} />
                    }
                </div>
            }
        </section>
    }
}
