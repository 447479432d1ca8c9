//! The controls at the top right of the stage, which belong to the view that is on it.

use crate::state::PageState;
use crate::ui::views::{deciding_tabs, particle_stages, update_stage_picker};
use crate::views::StageContent;
use yew::prelude::*;

pub fn view_tools(state: &PageState) -> Html {
    match &state.view_model.content {
        StageContent::Chart => update_stage_picker(state),
        StageContent::Particles(particles) => {
            particle_stages(particles, state.selections.particle_stage)
        }
        StageContent::Program(program) if program.decision.is_some() => {
            deciding_tabs(state, ["This choice", "The whole plan"])
        }
        StageContent::GameReview(_) => deciding_tabs(state, ["What happened", "Your decisions"]),
        _ => html! {},
    }
}
