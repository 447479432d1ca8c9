//! The second page of Set as homework: the ways to give the assignment to a class.

use super::part::{DialogSection, address_warning, copyable};
use super::worksheet::{WorksheetSection, WorksheetSectionProps};
use crate::files::{AppUrls, Assignment, EmbedSnippets};
use crate::state::{
    AssignmentAction, AssignmentDownload, DialogKind, DownloadKind, PageAction, PageState,
};
use crate::ui::homework::summary;
use crate::ui::widgets::Button;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct GiveHomeworkProps {
    assignment: Assignment,
    addresses: AppUrls,
    worksheet: WorksheetSectionProps,
}

impl GiveHomeworkProps {
    pub fn new(state: &PageState) -> GiveHomeworkProps {
        GiveHomeworkProps {
            assignment: state.settings.assignment_draft.clone(),
            addresses: state.settings.addresses.clone(),
            worksheet: WorksheetSectionProps::of_assignment(state),
        }
    }
}

#[component]
pub fn GiveHomework(
    GiveHomeworkProps { assignment, addresses, worksheet }: &GiveHomeworkProps,
) -> Html {
    const OWN_COPY: &str = "You need it to change the assignment, or to mark it on another computer. Students need only one of the things below.";
    const SCORM: &str = "Upload it to Moodle, Blackboard, Brightspace or Canvas. The scores go straight into the course's gradebook.";

    let snippets = EmbedSnippets::of_assignment(assignment, addresses);
    let save = DownloadKind::Assignment;
    html! {
        <div>
            <div class="bar">
                <p><strong>{ &assignment.title }</strong>{ format!(": {}.", summary(assignment)) }</p>
                <div class="row">
                    <Button class="link" text="Change it" action={PageAction::ShowDialog(Some(DialogKind::SetHomework))} />
                    <Button class="link" text="Start another" action={AssignmentAction::StartAnother} />
                </div>
            </div>
            <DialogSection heading="First, save your own copy" hint={OWN_COPY}>
                <Button class="primary" text="Save the assignment's file" action={save(AssignmentDownload::File)} />
            </DialogSection>
            { address_warning(addresses) }
            if let Some(link) = &snippets.link {
                { copyable("Link", "The whole class gets this one link.", link) }
                <a class="try-it" href={link.clone()} target="_blank" rel="noopener">{ "Try it as a student, in a new tab" }</a>
            }
            <DialogSection heading="Single file" hint="The same as the link, but it works from disk, with no network.">
                <Button text="Save as one HTML file" action={save(AssignmentDownload::Offline)} />
            </DialogSection>
            <DialogSection heading="SCORM package" hint={SCORM}>
                <Button text="Save as a SCORM zip" action={save(AssignmentDownload::Scorm)} />
            </DialogSection>
            <details>
                <summary>{ "On paper, or inside a course page" }</summary>
                <WorksheetSection ..worksheet.clone() />
                { copyable("Element", "For a page where you can add a script.", &snippets.element) }
                if let Some(iframe) = &snippets.iframe {
                    { copyable("Iframe", "For Canvas, Moodle and other course systems.", iframe) }
                }
            </details>
        </div>
    }
}
