//! The heading that the Model panel and the editor share.

use crate::state::{DownloadKind, FilePurpose, PageAction, SidePanel};
use crate::ui::widgets::{Button, FilePicker};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct EditorHeadingProps {
    pub side: SidePanel,
}

#[component]
pub fn EditorHeading(EditorHeadingProps { side }: &EditorHeadingProps) -> Html {
    html! {
        <div class="bar">
            <div class="row">
                <h2>{ "Model" }</h2>
                <div class="tabs">
                    for (tab, text) in [(SidePanel::Model, "Corridor form"), (SidePanel::Code, "Scenario text")] {
                        <Button class="tab" {text} action={PageAction::ShowSide(tab)} is_pressed={tab == *side} />
                    }
                </div>
            </div>
            <div class="row">
                <FilePicker text="Open" file_use={FilePurpose::Any} />
                <Button text="Save" action={DownloadKind::Scenario} />
                <Button text="Done" action={PageAction::ShowSide(SidePanel::Lesson)} />
            </div>
        </div>
    }
}
