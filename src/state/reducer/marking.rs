//! Marking what a class has handed in, against the scenario that is open.

use super::reaction::{NOTHING, ReducerResult, ask, require_running};
use crate::files::{Gradebook, UploadedHandIn};
use crate::session::{Request, SessionQueryKind};
use crate::state::action::DialogKind;
use crate::state::page::{PageState, RequestPurpose};
use std::rc::Rc;

/// Asks the session to mark `files`. If the gradebook is open, they are added to its files.
pub fn mark(state: &mut PageState, files: Vec<UploadedHandIn>) -> ReducerResult {
    // A dialog would cover the progress, and Cancel.
    if state.dialog.take() != Some(DialogKind::Gradebook) {
        state.submissions.clear();
    }
    require_running(state)?;
    state.submissions.extend(files);
    let request = Request { work: state.untuned_work(), ..Request::default() };
    ask(request, SessionQueryKind::Gradebook(state.submissions.clone()), RequestPurpose::Mark)
}

pub fn marked(state: &mut PageState, gradebook: Gradebook) -> ReducerResult {
    state.gradebook = Some(Rc::new(gradebook));
    state.dialog = Some(DialogKind::Gradebook);
    NOTHING
}
