//! In a SCORM package: what the course system has stored, and the button that ends the attempt.

use super::widgets::Button;
use crate::number::fixed;
use crate::state::{LmsGradeRecord, LmsSaveStatus, PageAction};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LmsStatusBarProps {
    pub record: LmsGradeRecord,
}

#[component]
pub fn LmsStatusBar(LmsStatusBarProps { record }: &LmsStatusBarProps) -> Html {
    let score = fixed(record.saved_score, 0);
    let words = match record.status {
        LmsSaveStatus::Saved => format!("Your score of {score}% is saved in the course."),
        LmsSaveStatus::Unsaved => format!(
            "The course system did not save your work, and still has a score of {score}%. This page keeps \
             trying. Check that you are online and signed in, or press Hand in to keep your answers."
        ),
        LmsSaveStatus::Review => {
            "This is a review, so nothing that you do here changes your grade.".into()
        }
        LmsSaveStatus::Ended => format!(
            "This attempt has ended, with a saved score of {score}%. Further work is not saved. To go on, \
             open the activity again from your course."
        ),
    };

    html! {
        <div class="course-bar" data-failed={(record.status == LmsSaveStatus::Unsaved).to_string()}>
            <p role="status">{ words }</p>
            if matches!(record.status, LmsSaveStatus::Saved | LmsSaveStatus::Unsaved) {
                <Button text="Finish" action={PageAction::Finish} />
            }
        </div>
    }
}
