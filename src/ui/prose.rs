//! A lesson's text. A term opens its definition, and a pointer lights up what it names.

use super::dispatch::{Dispatch, use_dispatch};
use crate::screen::{Snippet, Text, with_terms};
use crate::state::{Dialog, PageAction, Setting, Viewing};
use std::collections::BTreeSet;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ParagraphsProps {
    pub text: Text,
    /// The light that is on.
    #[prop_or_default]
    pub lit: Option<usize>,
}

#[component]
pub fn Paragraphs(ParagraphsProps { text, lit }: &ParagraphsProps) -> Html {
    let dispatch = use_dispatch();
    html! {
        <div class="prose">
            for paragraph in text.split(|snippet| *snippet == Snippet::Break).filter(|all| !all.is_empty()) {
                <p>{ for paragraph.iter().map(|each| snippet(each, *lit, &dispatch)) }</p>
            }
        </div>
    }
}

/// Plain words, with their terms marked.
pub fn glossed(words: &str) -> Html {
    html! { <Paragraphs text={with_terms(words, false, &mut BTreeSet::new())} /> }
}

/// These are no `button`s, which could not break across lines.
fn snippet(snippet: &Snippet, lit: Option<usize>, dispatch: &Dispatch) -> Html {
    let (words, class, action, on_near): (_, _, PageAction, _) = match snippet {
        Snippet::Words(words) => return html! { { words } },
        Snippet::Strong(words) => return html! { <strong>{ words }</strong> },
        Snippet::Break => return html! {},
        Snippet::Term(words, term, is_strong) => (
            words,
            classes!("term", is_strong.then_some("strong")),
            PageAction::ShowDialog(Some(Dialog::Glossary(Some(*term)))),
            None,
        ),
        Snippet::Pointer(words, light) => {
            let class = classes!("pointer", (lit == Some(*light)).then_some("lit"));
            (
                words,
                class,
                Viewing::Pointer(*light).into(),
                Some(dispatch.on::<()>(Setting::Lit(*light))),
            )
        }
    };
    let press = dispatch.on::<()>(action);
    let onkeydown = {
        let press = press.clone();
        move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                press.emit(());
            }
        }
    };
    html! {
        <span
            {class}
            role="button"
            tabindex="0"
            onclick={press.reform(|_| ())}
            {onkeydown}
            onmouseenter={on_near.as_ref().map(|near| near.reform(|_| ()))}
            onfocus={on_near.as_ref().map(|near| near.reform(|_| ()))}
        >
            { words }
        </span>
    }
}
