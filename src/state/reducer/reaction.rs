//! The result of reducing one action, and helpers that build requests for the session.

use crate::files::Work;
use crate::session::{Request, SessionQueryKind};
use crate::state::effect::HostNotification;
use crate::state::page::{PageState, RequestPurpose};
use crate::views::shared::ViewOptions;

pub enum ReducerEffect {
    Nothing,
    Ask(Box<Request>, SessionQueryKind, RequestPurpose),
    Tell(HostNotification),
}

/// The result of reducing one action. An error is a message for the student.
pub type ReducerResult = Result<ReducerEffect, String>;

pub const NOTHING: ReducerResult = Ok(ReducerEffect::Nothing);

/// Returns a request for the current work and view options.
pub fn request(state: &PageState) -> Request {
    Request { work: state.work.clone(), view: state.view.clone(), ..Request::default() }
}

pub fn ask(request: Request, kind: SessionQueryKind, purpose: RequestPurpose) -> ReducerResult {
    Ok(ReducerEffect::Ask(Box::new(request), kind, purpose))
}

pub fn show(request: Request) -> ReducerResult {
    ask(request, SessionQueryKind::Step, RequestPurpose::Show)
}

/// Shows `work` as a new document.
pub fn open(state: &PageState, work: Work) -> ReducerResult {
    let view = ViewOptions { decimals: state.view.decimals, ..ViewOptions::default() };
    ask(Request { work, view, ..Request::default() }, SessionQueryKind::Step, RequestPurpose::Open)
}

pub fn tell(notification: HostNotification) -> ReducerResult {
    Ok(ReducerEffect::Tell(notification))
}

/// Shows the work after one change to it or to the view, unless no text has run yet.
pub fn show_changed(
    state: &PageState,
    change: impl FnOnce(&mut Work, &mut ViewOptions),
) -> ReducerResult {
    let mut request = request(state);
    change(&mut request.work, &mut request.view);
    if state.is_loaded { show(request) } else { NOTHING }
}

/// Returns a request to run `text`, and keeps `text` as the draft until it has run.
pub fn text_request(state: &mut PageState, text: String) -> Request {
    state.work.draft = Some(text.clone());
    let mut request = request(state);
    request.work.source = text;
    request.view.prediction = None;
    request
}

/// Refuses while the text in the editor is not the one that runs.
pub fn require_running(state: &PageState) -> Result<(), String> {
    match state.work.draft {
        Some(_) => Err("The edited text does not run yet. Mend it first.".into()),
        None => Ok(()),
    }
}
