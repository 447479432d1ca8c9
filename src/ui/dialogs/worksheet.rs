//! The section that prints or saves a worksheet and its key.

use super::part::DialogSection;
use crate::state::{
    AssignmentDownload, DownloadKind, PageSettingChange, PageState, UnsubmittedInputId,
};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, Switch, TextField};
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct WorksheetSectionProps {
    seed: AttrValue,
    has_model: bool,
    /// Whether it covers the assignment that is being set, and not the open scenario.
    is_of_assignment: bool,
}

impl WorksheetSectionProps {
    pub fn of_scenario(state: &PageState) -> WorksheetSectionProps {
        WorksheetSectionProps {
            seed: state.worksheet_seed().into(),
            has_model: !state.settings.worksheet_omits_model,
            is_of_assignment: false,
        }
    }

    pub fn of_assignment(state: &PageState) -> WorksheetSectionProps {
        WorksheetSectionProps {
            is_of_assignment: true,
            ..WorksheetSectionProps::of_scenario(state)
        }
    }
}

#[component]
pub fn WorksheetSection(
    WorksheetSectionProps { seed, has_model, is_of_assignment }: &WorksheetSectionProps,
) -> Html {
    let dispatch = use_dispatch();
    let sheet = |is_key, is_printed| {
        if *is_of_assignment {
            DownloadKind::Assignment(AssignmentDownload::Worksheet { is_key, is_printed })
        } else {
            DownloadKind::Worksheet { is_key, is_printed }
        }
    };
    html! {
        <DialogSection heading="A worksheet" hint="Each step with empty axes to draw on, and the quizzes. A seed draws the random numbers.">
            <label>{ "Seed" }<TextField class="seed" value={seed} placeholder="none" on_input={dispatch.typing(UnsubmittedInputId::WorksheetSeed)} /></label>
            <Switch text="Include the model's source" is_on={*has_model} action={PageSettingChange::WorksheetHasModel(!has_model)} />
            <div class="row">
                <Button text="Print it" action={sheet(false, true)} />
                <Button text="Print its key" action={sheet(true, true)} />
                <Button text="Save it" action={sheet(false, false)} />
                <Button text="Save its key" action={sheet(true, false)} />
            </div>
        </DialogSection>
    }
}
