//! Opens a student's homework, and records what they do in it.

use super::reaction::{NOTHING, ReducerResult, open, show_changed};
use crate::files::{Homework, HomeworkStorage, StudentProgress, trimmed};
use crate::state::action::{HomeworkAction, SidePanel};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::PageState;

pub fn reduce(state: &mut PageState, action: HomeworkAction) -> ReducerResult {
    match action {
        HomeworkAction::SignIn => sign_in(state),
        HomeworkAction::SignOut => switch_student(state, StudentProgress::default()),
        HomeworkAction::OpenPart(index) => open_part(state, index),
        HomeworkAction::Stored(storage) => take_in_storage(state, storage),
    }
}

/// Opens homework where its student left it. `given_id` is the `seed` option, if there is one.
pub fn start(
    state: &mut PageState,
    mut homework: Homework,
    given_id: Option<&str>,
) -> ReducerResult {
    let given_id = given_id.map(str::trim).filter(|id| !id.is_empty());
    let storage = &state.settings.homework_storage;
    if homework.progress != StudentProgress::default() {
        if let Some(stored) = storage.find(&homework, Some(&homework.progress.id)) {
            homework.progress.catch_up(stored);
        }
    } else if let Some(stored) = storage.find(&homework, given_id) {
        homework.progress = stored.clone();
    } else if let Some(id) = given_id.filter(|_| !homework.assignment.has_marks) {
        homework.progress.id = id.into();
    }

    state.settings.is_presenting = false;
    state.side = SidePanel::Lesson;
    let index = homework.open_index();
    state.settings.homework = Some(homework);
    open_part(state, index)
}

fn open_part(state: &mut PageState, index: usize) -> ReducerResult {
    state.dialog = None;
    let work = state
        .homework()
        .and_then(|homework| Some(homework.work(homework.assignment.parts.get(index)?)));
    work.map_or(NOTHING, |work| open(state, work))
}

fn sign_in(state: &mut PageState) -> ReducerResult {
    let Some(homework) = state.homework().filter(|homework| homework.needs_student()) else {
        return NOTHING;
    };
    let name = trimmed("name", state.drafts.text(UnsubmittedInputId::Name))?;
    let id = trimmed("id", state.student_id())?;
    if name.is_empty() || id.is_empty() {
        return Err("Give both your name and your student id.".into());
    }

    // A student who comes back keeps the id as they first typed it, since it drew their numbers.
    let stored = state.settings.homework_storage.find(homework, Some(&id)).cloned();
    if stored
        .as_ref()
        .is_some_and(|stored| stored.has_answered() && !stored.has_similar_name(&name))
    {
        return Err(
            "In this browser, that id belongs to another name. Check your id and your name.".into(),
        );
    }
    let progress = stored.unwrap_or(StudentProgress { id, ..StudentProgress::default() });
    switch_student(state, StudentProgress { name, ..progress })
}

fn switch_student(state: &mut PageState, progress: StudentProgress) -> ReducerResult {
    let Some(homework) = &mut state.settings.homework else { return NOTHING };
    homework.progress = progress;
    let index = homework.open_index();

    // The last student's work must not be taken for the new one's, even if the part fails to open.
    state.is_loaded = false;
    state.work = Default::default();
    open_part(state, index)
}

/// Catches up with the tries that the same student has made in another tab.
fn take_in_storage(state: &mut PageState, storage: HomeworkStorage) -> ReducerResult {
    state.settings.homework_storage = storage;
    let settings = &mut state.settings;
    let Some(homework) = settings.homework.as_mut().filter(|homework| !homework.needs_student())
    else {
        return NOTHING;
    };

    let before = homework.attempts(homework.open_part());
    if let Some(stored) = settings.homework_storage.find(homework, Some(&homework.progress.id)) {
        homework.progress.catch_up(stored);
    }
    if homework.attempts(homework.open_part()) == before || state.editing.untuned.is_some() {
        return NOTHING;
    }

    let responses = homework.work(homework.open_part()).responses;
    state.drafts.forget(|field| matches!(field, UnsubmittedInputId::Quiz(_)));
    show_changed(state, |work, _| work.responses = responses)
}

/// Takes the work that has just been shown into the student's progress.
pub fn record(state: &mut PageState) {
    let PageState { settings, view_model, work, .. } = state;
    let Some(homework) = &mut settings.homework else { return };
    let input_of = |number| {
        view_model.quizzes.iter().find(|quiz| quiz.number == number).map(|quiz| &quiz.input)
    };
    homework.record(work, &view_model.quiz_statuses, input_of);
    settings.homework_storage.keep(homework);
}
