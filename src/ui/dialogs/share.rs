//! The ways to give the work to others.

use super::part::DialogPart;
use crate::files::Snippets;
use crate::state::{Download, PageAction, PageState, Setting};
use crate::ui::widgets::{Button, Switch};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct ShareProps {
    snippets: Snippets,
    is_compact: bool,
}

impl ShareProps {
    pub fn new(state: &PageState) -> ShareProps {
        let is_compact = state.selections.shares_compact;
        ShareProps {
            snippets: Snippets::new(&state.shared(), &state.settings.base, is_compact),
            is_compact,
        }
    }
}

#[component]
pub fn Share(ShareProps { snippets, is_compact }: &ShareProps) -> Html {
    const PRIVATE: &str = "This copy is not on a public site, so its address works only for you. To give \
        it to others, save the single file below.";
    html! {
        <div>
            if snippets.is_private {
                <p class="alert">{ PRIVATE }</p>
            }
            { copyable("Link", "It holds the scenario, the steps, the seed and the questions.", &snippets.link) }
            <Switch
                text="Embed in the compact layout, which fits a slide"
                is_on={*is_compact}
                action={Setting::SharesCompact(!is_compact)}
            />
            { copyable("Element", "For a page where you can add a script.", &snippets.element) }
            { copyable("Iframe", "For Canvas, Moodle and other course systems.", &snippets.iframe) }
            <DialogPart heading="Single file" hint="It works from disk or as an upload, with no network.">
                <Button text="Save as one HTML file" action={Download::Offline} />
            </DialogPart>
        </div>
    }
}

fn copyable(heading: &'static str, hint: &'static str, snippet: &str) -> Html {
    html! {
        <DialogPart {heading} {hint}>
            <textarea readonly=true rows="3" aria-label={heading} value={snippet.to_owned()} />
            <Button text="Copy" action={PageAction::Copy(snippet.into())} />
        </DialogPart>
    }
}
