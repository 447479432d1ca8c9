//! One part of a dialog.

use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct DialogSectionProps {
    pub heading: AttrValue,
    pub hint: AttrValue,
    pub children: Html,
}

#[component]
pub fn DialogSection(DialogSectionProps { heading, hint, children }: &DialogSectionProps) -> Html {
    html! {
        <div class="part" role="group" aria-label={heading}>
            <h3>{ heading }</h3>
            <p class="hint">{ hint }</p>
            <div class="row">{ children }</div>
        </div>
    }
}
