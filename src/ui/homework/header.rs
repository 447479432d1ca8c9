//! The header in homework: the open part, whose work it is, the total, and Hand in.

use super::wording::points_so_far;
use crate::files::Homework;
use crate::state::{DialogKind, HomeworkAction, PageAction, PageMode, PageState};
use crate::ui::header::{TitleButton, lab_switch, logo};
use crate::ui::widgets::Button;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HomeworkHeaderProps {
    homework: Homework,
    /// `None` while the Lab is locked.
    mode: Option<PageMode>,
    can_hand_in: bool,
    /// A course system says who the student is.
    can_sign_out: bool,
}

impl HomeworkHeaderProps {
    pub fn new(state: &PageState, homework: &Homework) -> HomeworkHeaderProps {
        HomeworkHeaderProps {
            homework: homework.clone(),
            mode: (!state.is_locked()).then(|| state.mode()),
            can_hand_in: state.can_hand_in(),
            can_sign_out: state.settings.course.is_none(),
        }
    }
}

#[component]
pub fn HomeworkHeader(
    HomeworkHeaderProps { homework, mode, can_hand_in, can_sign_out }: &HomeworkHeaderProps,
) -> Html {
    let assignment = &homework.assignment;
    let dots: Vec<bool> = assignment.parts.iter().map(|part| homework.is_done(part)).collect();
    html! {
        <nav class="header homework" aria-label="Noisy Corridor">
            { logo() }
            if !homework.needs_student() {
                <TitleButton title={homework.open_part().name().to_owned()} {dots} />
                <div class="row">
                    if assignment.has_marks {
                        <bdi class="student">{ &homework.progress.name }</bdi>
                        if *can_sign_out {
                            <Button class="link" text="Not you?" action={HomeworkAction::SignOut} />
                        }
                        <span class="total">{ points_so_far(homework.total()) }</span>
                    }
                    if let Some(mode) = mode {
                        { lab_switch(*mode) }
                    }
                    if *can_hand_in {
                        <Button text="Hand in" action={PageAction::ShowDialog(Some(DialogKind::HandIn))} />
                    }
                </div>
            }
        </nav>
    }
}
