//! Saves or copies a student's answers, to give to an instructor.

use super::file_names::file_name;
use super::reaction::{ReducerResult, tell};
use crate::files::HandIn;
use crate::state::effect::HostNotification;
use crate::state::page::PageState;

pub fn reduce(state: &mut PageState, time: String, is_copied: bool) -> ReducerResult {
    let hand_in = HandIn { saved: Some(time), ..state.hand_in() }.checked()?;
    let text = hand_in.to_text();
    if is_copied {
        return tell(HostNotification::Copy { text });
    }

    let name = file_name(&hand_in.title, &hand_in.name, "txt");
    state.notice = Some(format!("Your answers are in {name}. Give that file to your instructor."));
    tell(HostNotification::Download { name, text })
}
