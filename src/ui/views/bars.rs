//! The control at the top right of the Bars view, which chooses a stage of the step's update.

use crate::state::{PageSettingChange, PageState};
use crate::ui::chart::prefers_reduced_motion;
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::Button;
use yew::prelude::*;

/// A button for each stage, and one to replay them. It is empty if the step has no stages.
///
/// The pressed button is the stage that the picture ends on. While the stages play, the style sheet
/// marks the one that the canvas names in its `data-playing` attribute, so nothing is rendered
/// again.
pub fn update_stage_picker(state: &PageState) -> Html {
    let update = state.view_model.bar_annotations.update.as_ref();
    let Some(update) = update.filter(|_| state.view.prediction.is_none()) else {
        return Html::default();
    };
    let chosen = state.selections.update_stage.unwrap_or(update.final_stage);

    html! {
        <div class="segmented update-stages" role="group" aria-label="Stage of the update">
            for stage in update.stages() {
                <Button
                    text={format!("{} {}", stage.number(), stage.name())}
                    hint={update.note(stage.number()).sentences()}
                    action={PageSettingChange::UpdateStage(stage.number())}
                    is_pressed={stage.number() == chosen}
                />
            }
            <ReplayButton />
        </div>
    }
}

/// Plays the stages again. For a student who wants no motion, it goes back to the first.
#[component]
fn ReplayButton() -> Html {
    let onclick = use_dispatch().with(|_: MouseEvent| {
        if prefers_reduced_motion() {
            PageSettingChange::UpdateStage(1)
        } else {
            PageSettingChange::ReplayUpdate
        }
    });

    html! { <button type="button" class="replay" aria-label="Replay" title="Replay" {onclick}>{ "↻" }</button> }
}
