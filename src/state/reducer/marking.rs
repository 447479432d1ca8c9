//! Marks what a class has handed in, and fills the grades into a class list.

use super::reaction::{NOTHING, ReducerResult, ask, require_running};
use crate::files::{Assignment, ClassList, Gradebook, Homework, MarkingTarget, UploadedHandIn};
use crate::session::{Request, SessionQueryKind};
use crate::state::action::{DialogKind, MarkingAction};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::marking::MarkingState;
use crate::state::named_file::NamedFile;
use crate::state::page::{PageState, RequestPurpose};
use std::rc::Rc;

pub fn reduce(state: &mut PageState, action: MarkingAction) -> ReducerResult {
    match action {
        MarkingAction::UseLink => {
            let link = state.drafts.text(UnsubmittedInputId::AssignmentLink).trim();
            let homework = link
                .split_once('#')
                .map_or(Ok(None), |(_, fragment)| Homework::from_link(fragment))?;
            let homework = homework.ok_or(
                "That link holds no assignment. Paste the whole link that the class was given.",
            )?;
            state.marking.target =
                Some(MarkingTarget::Assignment(Rc::unwrap_or_clone(homework.assignment)).into());
            mark(state)
        }
        MarkingAction::StartAgain => {
            state.marking = MarkingState::default();
            NOTHING
        }
    }
}

pub fn set_target(state: &mut PageState, file: &NamedFile) -> ReducerResult {
    let target = match file.assignment() {
        Some(assignment) => MarkingTarget::Assignment(assignment?),
        None => MarkingTarget::Scenario(file.scenario_text()?),
    };
    state.marking.target = Some(target.into());
    mark(state)
}

pub fn set_class_list(state: &mut PageState, file: &NamedFile) -> ReducerResult {
    let list = ClassList::read(&file.bytes)
        .map_err(|why| format!("{} is not a class list. {why}", file.name))?;
    state.marking.class_list = Some(list.into());
    fill_class_list(&mut state.marking);
    NOTHING
}

/// Marks `files`, along with the earlier ones if the dialog is open. The assignment's own file and a
/// class list may be among them.
pub fn add_files(state: &mut PageState, files: &[NamedFile]) -> ReducerResult {
    if state.dialog.replace(DialogKind::Marking) != Some(DialogKind::Marking) {
        state.marking = MarkingState::default();
    }

    let marking = &mut state.marking;
    for file in files {
        // A file inside a folder may be a student's, and must not decide how the class is marked.
        let is_instructors = !file.name.contains('/');
        if is_instructors && let Some(assignment) = file.assignment() {
            marking.target = Some(MarkingTarget::Assignment(assignment?).into());
        } else if is_instructors
            && file.is_sheet()
            && let Ok(list) = ClassList::read(&file.bytes)
        {
            marking.class_list = Some(list.into());
        } else {
            Rc::make_mut(&mut marking.uploads)
                .extend(UploadedHandIn::read_all(&file.name, &file.bytes));
        }
    }
    mark(state)
}

/// What to mark against: what the instructor has named, or else the saved assignment that the
/// hand-ins are for, or else the open scenario.
fn target(state: &PageState) -> Result<MarkingTarget, String> {
    if let Some(target) = &state.marking.target {
        return Ok(MarkingTarget::clone(target));
    }
    let Some(title) = state.marking.assignment_title() else {
        require_running(state)?;
        return Ok(MarkingTarget::Scenario(state.untuned_work().source));
    };

    let saved = state.settings.saved_assignments.iter().find(|saved| saved.title == title);
    let saved = saved.ok_or_else(|| {
        format!(
            "These hand-ins are for “{title}”. Choose that assignment's file, or paste its link."
        )
    })?;
    Assignment::read(&saved.text).map(MarkingTarget::Assignment)
}

fn mark(state: &mut PageState) -> ReducerResult {
    state.marking.gradebook = None;
    state.marking.filled_list = None;
    if state.marking.uploads.is_empty() {
        return NOTHING;
    }

    let query = SessionQueryKind::Gradebook(target(state)?, state.marking.uploads.to_vec());
    // The dialog would cover the progress, and Cancel.
    state.dialog = None;
    ask(Request::default(), query, RequestPurpose::Mark)
}

/// Shows the gradebook, or why there is none.
pub fn marked(state: &mut PageState, gradebook: Result<Gradebook, String>) -> ReducerResult {
    state.dialog = Some(DialogKind::Marking);
    state.marking.gradebook = Some(gradebook?.into());
    fill_class_list(&mut state.marking);
    NOTHING
}

fn fill_class_list(marking: &mut MarkingState) {
    let both = marking.gradebook.as_ref().zip(marking.class_list.as_ref());
    marking.filled_list = both.map(|(gradebook, list)| gradebook.fill(list).into());
}
