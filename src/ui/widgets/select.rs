//! A drop-down list.

use web_sys::HtmlSelectElement;
use yew::prelude::*;

#[derive(Clone, PartialEq)]
pub struct SelectOption {
    value: String,
    text: String,
}

impl SelectOption {
    pub fn new(value: impl ToString, text: impl Into<String>) -> SelectOption {
        SelectOption { value: value.to_string(), text: text.into() }
    }

    /// Returns an option whose text is its value.
    pub fn plain(value: impl AsRef<str>) -> SelectOption {
        SelectOption::new(value.as_ref(), value.as_ref())
    }
}

#[derive(PartialEq, Properties)]
pub struct SelectProps {
    pub choices: Vec<SelectOption>,
    pub chosen: AttrValue,
    pub on_change: Callback<String>,
    #[prop_or_default]
    pub class: Classes,
    /// The accessible name. Leave it out inside a `label` element.
    #[prop_or_default]
    pub label: Option<AttrValue>,
    #[prop_or_default]
    pub name: Option<AttrValue>,
}

#[component]
pub fn Select(props: &SelectProps) -> Html {
    let node = use_node_ref();
    // Once the user has chosen, a browser no longer follows the `selected` attribute.
    use_effect({
        let node = node.clone();
        let chosen = props.chosen.clone();
        let is_listed = props.choices.iter().any(|choice| chosen == choice.value);
        move || {
            if let Some(select) = node.cast::<HtmlSelectElement>()
                && is_listed
                && chosen != select.value()
            {
                select.set_value(&chosen);
            }
        }
    });
    let onchange = props
        .on_change
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().value());
    html! {
        <select ref={node} class={props.class.clone()} name={&props.name} aria-label={&props.label} {onchange}>
            for SelectOption { value, text } in &props.choices {
                <option value={value.clone()} selected={props.chosen == *value}>{ text }</option>
            }
        </select>
    }
}
