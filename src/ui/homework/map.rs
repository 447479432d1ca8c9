//! The map of an assignment: its parts, and how far the student has got with each.

use super::wording::{counted, points_so_far, summary};
use crate::files::{Homework, Part};
use crate::state::{DialogKind, HomeworkAction, PageAction};
use crate::ui::dispatch::Dispatch;
use crate::ui::widgets::Button;
use yew::prelude::*;

pub fn homework_map(homework: &Homework, dispatch: &Dispatch) -> Html {
    let assignment = &homework.assignment;
    html! {
        <div class="homework-map">
            if assignment.has_marks {
                <p>{ format!("You have {}. You can take the parts in any order.", points_so_far(homework.total())) }</p>
            } else {
                <p>{ format!("{}. Nothing here is marked.", summary(assignment)) }</p>
            }
            <ol>
                for (index, part) in assignment.parts.iter().enumerate() {
                    <li>
                        <button
                            type="button"
                            data-done={homework.is_done(part).to_string()}
                            aria-current={(index == homework.open_index()).to_string()}
                            onclick={dispatch.on(HomeworkAction::OpenPart(index))}
                        >
                            <strong>{ format!("{}. {}", index + 1, part.name()) }</strong>
                            <span class="status">{ status(homework, part) }</span>
                        </button>
                    </li>
                }
            </ol>
            <Button class="link" text="Glossary" action={PageAction::ShowDialog(Some(DialogKind::Glossary(None)))} />
        </div>
    }
}

fn status(homework: &Homework, part: &Part) -> String {
    let tally = homework.tally([part]);
    let result = if homework.assignment.has_marks {
        points_so_far(tally)
    } else {
        format!("{} of {} right", tally.right, tally.questions)
    };
    match (tally.questions, homework.is_done(part)) {
        (0, true) => "✓ Read".into(),
        (0, false) => "To read".into(),
        (_, true) => format!("✓ {result}"),
        (all, false) => format!("{} to go · {result}", counted(all - tally.finished, "question")),
    }
}
