//! Reduces the actions by which an instructor puts an assignment together.

use super::reaction::{NOTHING, ReducerResult, ask, require_running, tell};
use crate::course::Lesson;
use crate::files::{Assignment, Part, Work};
use crate::session::{Request, SessionQueryKind};
use crate::state::action::{AssignmentAction, DialogKind};
use crate::state::effect::HostNotification;
use crate::state::named_file::NamedFile;
use crate::state::page::{PageState, RequestPurpose};
use crate::state::settings::SavedAssignment;

pub fn reduce(state: &mut PageState, action: AssignmentAction) -> ReducerResult {
    let draft = &mut state.settings.assignment_draft;
    match action {
        AssignmentAction::Title(title) => draft.title = title,
        AssignmentAction::AddLesson(name) => add_part(state, Lesson::find(&name)?.source)?,
        AssignmentAction::AddOpenScenario => add_part(state, &open_scenario(state)?)?,
        AssignmentAction::RemovePart(index) if index < draft.parts.len() => {
            _ = draft.parts.remove(index)
        }
        AssignmentAction::SwapParts(index) if index + 1 < draft.parts.len() => {
            draft.parts.swap(index, index + 1)
        }
        AssignmentAction::RemovePart(_) | AssignmentAction::SwapParts(_) => {}
        AssignmentAction::Points { part, question, points } => {
            if let Some(question) =
                draft.parts.get_mut(part).and_then(|part| part.questions.get_mut(question))
            {
                question.points = points;
            }
        }
        AssignmentAction::HasMarks(has_marks) => draft.has_marks = has_marks,
        AssignmentAction::Tries(tries) => draft.tries = tries,
        AssignmentAction::Reopen(title) => {
            if let Some(saved) =
                state.settings.saved_assignments.iter().find(|saved| saved.title == title)
            {
                *draft = Assignment::read(&saved.text)?;
            }
        }
        AssignmentAction::StartAnother => {
            *draft = Assignment::default();
            state.dialog = Some(DialogKind::SetHomework);
        }
        AssignmentAction::Finish => {
            draft.title = draft.title.trim().into();
            draft.check()?;
            // The dialog would cover the progress, and Cancel.
            state.dialog = None;
            let query = SessionQueryKind::CheckAssignment(draft.clone());
            return ask(Request::default(), query, RequestPurpose::CheckAssignment);
        }
    }
    NOTHING
}

/// Goes on to giving the assignment out, or else says why it does not run.
pub fn checked(state: &mut PageState, result: Result<(), String>) -> ReducerResult {
    state.dialog =
        Some(if result.is_ok() { DialogKind::GiveHomework } else { DialogKind::SetHomework });
    result?;

    let draft = &state.settings.assignment_draft;
    let earlier = state.settings.saved_assignments.iter().find(|saved| saved.title == draft.title);
    if earlier
        .and_then(|saved| Assignment::read(&saved.text).ok())
        .is_some_and(|earlier| earlier.key() != draft.key())
    {
        state.notice = Some("You have set this title before, with other parts. A student who has begun that one starts afresh under the new link.".into());
    }
    tell(HostNotification::KeepAssignment(SavedAssignment {
        title: draft.title.clone(),
        text: draft.to_file(),
    }))
}

/// Takes up an assignment's file, and adds each scenario's file as a part.
pub fn open_files(state: &mut PageState, files: &[NamedFile]) -> ReducerResult {
    state.dialog = Some(DialogKind::SetHomework);
    for file in files {
        match file.assignment() {
            Some(assignment) => state.settings.assignment_draft = assignment?,
            None if file.is_sheet() => {
                return Err(format!("{} is not a scenario. Choose a .bhl file.", file.name));
            }
            None => add_part(state, &file.scenario_text()?).map_err(|why| file.refusal(&why))?,
        }
    }
    tell(HostNotification::Sharing)
}

/// The open scenario's text. Steps taken on the page are added only if the text has none.
fn open_scenario(state: &PageState) -> Result<String, String> {
    require_running(state)?;
    let Work { source, branch, .. } = &state.work;
    Ok(match branch.as_ref().filter(|_| state.view_model.scripted == 0) {
        Some(branch) => format!("{source}\n{}\n", branch.steps.join("\n")),
        None => source.clone(),
    })
}

/// Adds a scenario at the end. If an earlier version is there, the new one takes its place and, with
/// as many questions, its points.
fn add_part(state: &mut PageState, source: &str) -> Result<(), String> {
    let mut part = Part::new(source).map_err(|error| error.sentences_with_line(source))?;
    let parts = &mut state.settings.assignment_draft.parts;
    let Some(earlier) = parts.iter_mut().find(|earlier| earlier.key == part.key) else {
        parts.push(part);
        return Ok(());
    };

    if earlier.questions.len() == part.questions.len() {
        for (question, old) in part.questions.iter_mut().zip(&earlier.questions) {
            question.points = old.points;
        }
    }
    state.notice = Some(format!("“{}” was there already, and now has this text.", part.name()));
    *earlier = part;
    Ok(())
}
