//! Fields for one line of text, and for many.

use crate::state::FilePurpose;
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct TextFieldProps {
    pub value: AttrValue,
    pub on_input: Callback<String>,
    #[prop_or_default]
    pub on_enter: Callback<()>,
    #[prop_or_default]
    pub class: Classes,
    /// The accessible name. Leave it out inside a `label` element.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub name: Option<AttrValue>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub is_invalid: bool,
    #[prop_or_default]
    pub is_read_only: bool,
}

#[component]
pub fn TextField(props: &TextFieldProps) -> Html {
    let oninput = props
        .on_input
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let onkeydown = props.on_enter.filter_reform(|event: KeyboardEvent| {
        // Otherwise the same key would press whatever takes the focus, such as a dialog's Close.
        (event.key() == "Enter").then(|| event.prevent_default())
    });

    html! {
        <input
            type="text"
            class={props.class.clone()}
            name={&props.name}
            aria-label={&props.label}
            aria-invalid={props.is_invalid.to_string()}
            placeholder={&props.placeholder}
            readonly={props.is_read_only}
            autocomplete="off"
            autocapitalize="off"
            autocorrect="off"
            spellcheck="false"
            value={&props.value}
            {oninput}
            onkeydown={move |event| _ = onkeydown.emit(event)}
        />
    }
}

#[derive(PartialEq, Properties)]
pub struct TextAreaProps {
    pub value: AttrValue,
    pub on_input: Callback<String>,
    #[prop_or_default]
    pub node: NodeRef,
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub name: Option<AttrValue>,
    #[prop_or_default]
    pub placeholder: Option<AttrValue>,
    #[prop_or_default]
    pub rows: Option<usize>,
    /// What a file that is dropped on it is for.
    #[prop_or(FilePurpose::Any)]
    pub file_use: FilePurpose,
    #[prop_or_default]
    pub is_invalid: bool,
}

#[component]
pub fn TextArea(props: &TextAreaProps) -> Html {
    let oninput = props
        .on_input
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlTextAreaElement>().value());
    html! {
        <textarea
            ref={&props.node}
            name={&props.name}
            aria-label={&props.label}
            aria-invalid={props.is_invalid.to_string()}
            placeholder={&props.placeholder}
            rows={props.rows.map(|rows| rows.to_string())}
            data-into={props.file_use.key()}
            autocapitalize="off"
            autocorrect="off"
            spellcheck="false"
            value={&props.value}
            {oninput}
        />
    }
}
