//! In a SCORM package: what the course system has stored, and the button that ends the attempt.

use super::widgets::Button;
use crate::number::fixed;
use crate::state::{CourseRecord, CourseStatus, PageAction};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct CourseBarProps {
    pub record: CourseRecord,
}

#[component]
pub fn CourseBar(CourseBarProps { record }: &CourseBarProps) -> Html {
    let score = fixed(record.saved_score, 0);
    let words = match record.status {
        CourseStatus::Saved => format!("Your score of {score}% is saved in the course."),
        CourseStatus::Unsaved => format!(
            "The course system did not save your work, and still has a score of {score}%. This page keeps \
             trying. Check that you are online and signed in, or press Hand in to keep your answers."
        ),
        CourseStatus::Review => {
            "This is a review, so nothing that you do here changes your grade.".into()
        }
        CourseStatus::Ended => format!(
            "This attempt has ended, with a saved score of {score}%. Further work is not saved. To go on, \
             open the activity again from your course."
        ),
    };

    html! {
        <div class="course-bar" data-failed={(record.status == CourseStatus::Unsaved).to_string()}>
            <p role="status">{ words }</p>
            if matches!(record.status, CourseStatus::Saved | CourseStatus::Unsaved) {
                <Button text="Finish" action={PageAction::Finish} />
            }
        </div>
    }
}
