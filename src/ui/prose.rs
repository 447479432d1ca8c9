//! Renders a lesson's rich text. A term opens its definition, and a pointer highlights what it
//! names.

use super::dispatch::{Dispatch, use_dispatch};
use super::mathml::mathml;
use crate::state::{DialogKind, PageAction, PageSettingChange, ViewAction};
use crate::syntax::InlineMarkup;
use crate::views::panels::{Block, RichText, RichTextPart, blocks, direction, with_terms};
use std::collections::BTreeSet;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct RichTextParagraphsProps {
    pub text: RichText,
    /// The index of the active highlight.
    #[prop_or_default]
    pub lit: Option<usize>,
}

#[component]
pub fn RichTextParagraphs(RichTextParagraphsProps { text, lit }: &RichTextParagraphsProps) -> Html {
    let dispatch = use_dispatch();
    let parts = |text: &[RichTextPart]| -> Html {
        text.iter().map(|part| render_part(part, *lit, &dispatch)).collect()
    };
    let block = |block| match block {
        Block::Paragraph(text) => html! { <p dir={direction(text)}>{ parts(text) }</p> },
        Block::List { start, items } => html! {
            <@{if start.is_some() { "ol" } else { "ul" }} start={start.map(|start| start.to_string())} dir={direction(&items.concat())}>
                for item in items.iter() {
                    <li>{ parts(item) }</li>
                }
            </@>
        },
    };

    html! { <div class="prose">{ for blocks(text).into_iter().map(block) }</div> }
}

/// Renders plain text, with the first use of each glossary term marked.
pub fn glossed(words: &str) -> Html {
    let mut met = BTreeSet::new();
    html! { <RichTextParagraphs text={with_terms(words, |term| met.insert(term))} /> }
}

fn render_part(part: &RichTextPart, lit: Option<usize>, dispatch: &Dispatch) -> Html {
    let all = |text: &RichText| {
        text.iter().map(|each| render_part(each, lit, dispatch)).collect::<Html>()
    };
    match part {
        RichTextPart::Words(words) => html! { { words } },
        RichTextPart::Styled(InlineMarkup::Strong, text) => {
            html! { <strong>{ all(text) }</strong> }
        }
        RichTextPart::Styled(InlineMarkup::Emphasis, text) => html! { <em>{ all(text) }</em> },
        RichTextPart::Styled(InlineMarkup::Code, text) => html! { <code>{ all(text) }</code> },
        RichTextPart::Styled(InlineMarkup::Link(address), text) => {
            html! { <a href={address.clone()} target="_blank" rel="noopener noreferrer">{ all(text) }</a> }
        }
        RichTextPart::Mathematics(source) => mathml(source),
        RichTextPart::Break(kind) => html! { { kind.separator() } },
        RichTextPart::Term(words, term) => {
            let open = dispatch.on(PageAction::ShowDialog(Some(DialogKind::Glossary(Some(*term)))));
            phrase(words.into(), classes!("term"), open, None)
        }
        RichTextPart::Pointer(text, highlight) => phrase(
            all(text),
            classes!("pointer", (lit == Some(*highlight)).then_some("lit")),
            dispatch.on(ViewAction::Pointer(*highlight)),
            Some(dispatch.on(PageSettingChange::Lit(*highlight))),
        ),
    }
}

/// Renders a clickable phrase. It is a `span`, because a `button` could not break across lines.
fn phrase(words: Html, class: Classes, press: Callback<()>, on_near: Option<Callback<()>>) -> Html {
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
