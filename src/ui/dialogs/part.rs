//! The sections that dialogs are made of.

use crate::files::AppUrls;
use crate::state::PageAction;
use crate::ui::widgets::Button;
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

/// Renders a section with a snippet of text, and a button that copies it.
pub fn copyable(heading: &'static str, hint: &'static str, snippet: &str) -> Html {
    html! {
        <DialogSection {heading} {hint}>
            <textarea readonly=true rows="2" aria-label={heading} value={snippet.to_owned()} />
            <Button text="Copy" action={PageAction::Copy(snippet.into())} />
        </DialogSection>
    }
}

/// Renders a warning if this copy of the app has no link that others could open.
pub fn address_warning(addresses: &AppUrls) -> Html {
    const PRIVATE: &str = "This copy is not on a public site, so its address works only for you. To give \
        it to others, save the single file below.";
    const NO_LINK: &str = "This copy has no page that others could open, so it has no link. To give it \
        to them, save the single file below.";
    html! {
        if addresses.page.is_none() {
            <p class="alert">{ NO_LINK }</p>
        } else if addresses.are_private() {
            <p class="alert">{ PRIVATE }</p>
        }
    }
}
