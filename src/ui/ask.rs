//! The Ask card, which offers questions as the student types, and answers them.

use super::dispatch::use_dispatch;
use super::prose::glossed;
use super::widgets::{Button, TextField};
use crate::course::ask::{Fit, Offers};
use crate::state::{AskCardAction, AskReply, PageState, UnsubmittedInputId, is_formula};
use crate::views::ViewModel;
use crate::views::panels::{AskQuestionLabel, Asked};
use std::rc::Rc;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement, ScrollIntoViewOptions, ScrollLogicalPosition};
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
    typed: AttrValue,
    view_model: Rc<ViewModel>,
    offers: Offers,
    reply: Option<AskReply>,
    is_unmatched: bool,
    /// Whether only the script's own questions are answered.
    is_locked: bool,
    /// How many questions the student has put. The reply to each is brought into view.
    questions_put: usize,
}

impl AskCardProps {
    pub fn new(state: &PageState) -> AskCardProps {
        AskCardProps {
            typed: state.drafts.text(UnsubmittedInputId::Question).to_owned().into(),
            view_model: state.view_model.clone(),
            offers: state.offers(),
            reply: state.ask_reply(),
            is_locked: state.is_locked(),
            is_unmatched: state.has_unmatched_question(),
            questions_put: state.selections.questions_put,
        }
    }

    /// The line over the offers.
    fn guidance(&self) -> &'static str {
        match (self.typed.trim(), self.offers.fit) {
            ("", _) => "Type a question in your own words, or pick one:",
            (_, Fit::Same) => "Pick the question that you mean:",
            (typed, _) if is_formula(typed) => "Press Enter to work out your formula, or pick one:",
            (_, Fit::Near) => "Ask cannot answer exactly that. These are the nearest:",
            (_, Fit::None) => "Ask has no answer to that. It can answer questions like these:",
        }
    }

    /// What a screen reader says after a question has been put.
    fn status(&self) -> Option<String> {
        if self.is_unmatched {
            return Some(self.guidance().into());
        }
        if let Some(AskReply { question, answer }) = &self.reply {
            return Some(format!("{question} {answer}"));
        }
        let asked = self.view_model.asked.last().filter(|_| self.questions_put > 0)?;
        let label = self.view_model.question_labels.last()?.label.as_ref();
        Some(format!("{} Answer: {}", label.unwrap_or(&asked.question), asked.answer))
    }
}

#[component]
pub fn AskCard(props: &AskCardProps) -> Html {
    let AskCardProps { typed, view_model, offers, reply, questions_put, .. } = props;
    let dispatch = use_dispatch();
    let asked = &view_model.asked;
    let form = use_node_ref();
    // The offers come and go as the student types, and the answer stands just above the field.
    let contents = (*questions_put, asked.len(), reply.is_some(), typed.clone());
    use_effect_with((contents, form.clone()), |((questions_put, _, _, typed), form)| {
        if let Some(form) =
            form.cast::<Element>().filter(|_| *questions_put > 0 || !typed.is_empty())
        {
            let options = ScrollIntoViewOptions::new();
            options.set_block(ScrollLogicalPosition::Nearest);
            form.scroll_into_view_with_scroll_into_view_options(&options);
        }
    });
    let to_field = |action: AskCardAction| {
        let form = form.clone();
        dispatch.with(move |_: MouseEvent| {
            let field =
                form.cast::<Element>().and_then(|form| form.query_selector("input").ok()?);
            if let Some(field) = field.and_then(|field| field.dyn_into::<HtmlElement>().ok()) {
                _ = field.focus();
            }
            action
        })
    };

    html! {
        <section class="card ask">
            <h2>{ "Ask" }</h2>
            if !asked.is_empty() {
                <ul class="answers">
                    for (place, (asked, caption)) in asked.iter().zip(&view_model.question_labels).enumerate() {
                        <li>
                            { answer(asked, caption) }
                            if !props.is_locked {
                                <Button
                                    class="quiet"
                                    text="×"
                                    label={format!("Remove {}", caption.label.as_ref().unwrap_or(&asked.question))}
                                    action={AskCardAction::Forget(place)}
                                />
                            }
                        </li>
                    }
                </ul>
            }
            if let Some(AskReply { question, answer }) = reply {
                <div class="reply"><strong>{ question }</strong>{ glossed(answer) }</div>
            }
            <p class="unseen" role="status">{ props.status() }</p>
            if !props.is_locked {
                <div ref={form.clone()} class="question">
                    <div class="row">
                        <TextField
                            class="grow"
                            label="Question"
                            placeholder="Your question"
                            value={typed}
                            on_input={dispatch.typing(UnsubmittedInputId::Question)}
                            on_enter={dispatch.on(AskCardAction::Typed)}
                        />
                        <Button text="Ask" action={AskCardAction::Typed} />
                    </div>
                    <p class="hint">{ props.guidance() }</p>
                    <ul class="offers" aria-label="Offers">
                        for (place, offer) in offers.questions.iter().enumerate() {
                            <li>
                                <button type="button" onclick={dispatch.on(AskCardAction::Pick(place))}>{ &offer.label }</button>
                                <button
                                    type="button"
                                    class="plain"
                                    aria-label={format!("Change: {}", offer.label)}
                                    onclick={to_field(AskCardAction::Adjust(place))}
                                >
                                    { "Change" }
                                </button>
                            </li>
                        }
                    </ul>
                </div>
            }
        </section>
    }
}
