//! The ways to give the work to others.

use super::part::DialogSection;
use crate::files::EmbedSnippets;
use crate::state::{DownloadKind, FilePurpose, PageAction, PageSettingChange, PageState};
use crate::ui::widgets::{Button, FilePicker, Switch};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct ShareDialogProps {
    snippets: EmbedSnippets,
    is_compact: bool,
    is_private: bool,
    has_script: bool,
}

impl ShareDialogProps {
    pub fn new(state: &PageState) -> ShareDialogProps {
        let is_compact = state.selections.shares_compact;
        let addresses = &state.settings.addresses;
        ShareDialogProps {
            snippets: EmbedSnippets::new(&state.shareable_work(), addresses, is_compact),
            is_compact,
            is_private: addresses.are_private(),
            has_script: addresses.script.is_some(),
        }
    }
}

#[component]
pub fn ShareDialog(
    ShareDialogProps { snippets, is_compact, is_private, has_script }: &ShareDialogProps,
) -> Html {
    const PRIVATE: &str = "This copy is not on a public site, so its address works only for you. To give \
        it to others, save the single file below.";
    const NO_LINK: &str = "This copy has no page that others could open, so it has no link. To give it \
        to them, save the single file below.";
    const SCORM: &str = "Upload the zip to Moodle, Blackboard, Brightspace or Canvas. With no course system, \
        students press Hand in, and you mark their files here.";
    let element = if *has_script {
        "For a page where you can add a script."
    } else {
        "For a page that already loads Noisy Corridor."
    };

    html! {
        <div>
            if snippets.link.is_none() || *is_private {
                <p class="alert">{ if snippets.link.is_none() { NO_LINK } else { PRIVATE } }</p>
            }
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
            <DialogSection heading="For grades" hint={SCORM}>
                <Button text="Save as a SCORM zip" action={DownloadKind::Scorm} />
                <FilePicker text="Mark hand-ins" file_use={FilePurpose::HandIns} />
            </DialogSection>
        </div>
    }
}

fn copyable(heading: &'static str, hint: &'static str, snippet: &str) -> Html {
    html! {
        <DialogSection {heading} {hint}>
            <textarea readonly=true rows="2" aria-label={heading} value={snippet.to_owned()} />
            <Button text="Copy" action={PageAction::Copy(snippet.into())} />
        </DialogSection>
    }
}
