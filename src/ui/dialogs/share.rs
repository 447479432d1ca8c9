//! The ways to give the work to others.

use super::part::{DialogSection, address_warning, copyable};
use crate::files::{AppUrls, EmbedSnippets};
use crate::state::{DownloadKind, PageSettingChange, PageState};
use crate::ui::widgets::{Button, Switch};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct ShareDialogProps {
    snippets: EmbedSnippets,
    is_compact: bool,
    addresses: AppUrls,
}

impl ShareDialogProps {
    pub fn new(state: &PageState) -> ShareDialogProps {
        let is_compact = state.selections.shares_compact;
        let addresses = &state.settings.addresses;
        ShareDialogProps {
            snippets: EmbedSnippets::new(&state.shareable_work(), addresses, is_compact),
            is_compact,
            addresses: addresses.clone(),
        }
    }
}

#[component]
pub fn ShareDialog(
    ShareDialogProps { snippets, is_compact, addresses }: &ShareDialogProps,
) -> Html {
    let element = if addresses.script.is_some() {
        "For a page where you can add a script."
    } else {
        "For a page that already loads Noisy Corridor."
    };

    html! {
        <div>
            { address_warning(addresses) }
            if let Some(link) = &snippets.link {
                { copyable("Link", "It holds the scenario, the steps, the seed and the questions.", link) }
            }
            <Switch
                text="Embed in the compact layout, which fits a slide"
                is_on={*is_compact}
                action={PageSettingChange::SharesCompact(!is_compact)}
            />
            { copyable("Element", element, &snippets.element) }
            if let Some(iframe) = &snippets.iframe {
                { copyable("Iframe", "For Canvas, Moodle and other course systems.", iframe) }
            }
            <DialogSection heading="Single file" hint="It works from disk or as an upload, with no network.">
                <Button text="Save as one HTML file" action={DownloadKind::Offline} />
            </DialogSection>
        </div>
    }
}
