//! Applies the session's responses to the state.

use super::reaction::{NOTHING, ReducerEffect, ReducerResult};
use super::{assignment, edit, homework, marking, progress, save};
use crate::course::{LmsScore, SHOWN};
use crate::files::Work;
use crate::session::{Request, SessionResponse, StepResponse};
use crate::state::action::SidePanel;
use crate::state::drafts::UnsubmittedInputId;
use crate::state::effect::{HostNotification, ShownStepReport};
use crate::state::page::{EditorState, FormFlaw, PageState, RefusedSteps, RequestPurpose};
use crate::syntax::Diagnostic;
use std::rc::Rc;

pub fn receive(
    state: &mut PageState,
    request: Request,
    purpose: RequestPurpose,
    response: Result<SessionResponse, Diagnostic>,
) -> ReducerResult {
    match (purpose, response) {
        (RequestPurpose::Open, Ok(SessionResponse::Step(reply))) => opened(state, request, *reply),
        (RequestPurpose::Show, Ok(SessionResponse::Step(reply))) => {
            show(state, request, *reply);
            NOTHING
        }
        (RequestPurpose::Finish, Ok(SessionResponse::Step(reply))) => {
            show(state, request, *reply);
            Ok(ReducerEffect::Tell(HostNotification::Finishing))
        }
        (RequestPurpose::Save(download), Ok(SessionResponse::File(text))) => {
            save::deliver(state, download, text)
        }
        (RequestPurpose::Mark, Ok(SessionResponse::Gradebook(gradebook))) => {
            marking::marked(state, Ok(gradebook))
        }
        (RequestPurpose::Mark, Err(error)) => marking::marked(state, Err(error.sentences())),
        (RequestPurpose::CheckAssignment, response) => {
            assignment::checked(state, response.map(|_| ()).map_err(|error| error.sentences()))
        }
        (RequestPurpose::Probe(number), Ok(SessionResponse::Answer(answer))) => {
            Ok(ReducerEffect::Tell(HostNotification::Settled { number, answer: Some(answer) }))
        }
        (RequestPurpose::Probe(number), Err(error)) => {
            Ok(ReducerEffect::Tell(HostNotification::Failed { number, message: error.sentences() }))
        }
        (RequestPurpose::Save(_), Err(error)) => Err(error.sentences()),
        (_, Err(error)) => failed(state, request, purpose, error),
        (_, Ok(_)) => unreachable!("a session gives what is wanted of it"),
    }
}

/// Summarises the step in view for the host.
pub fn shown(state: &PageState, is_new: bool) -> ShownStepReport {
    let view_model = &state.view_model;
    let refused = state.refusal.as_ref().map(|refused| refused.reason.message.clone());
    let mut score = LmsScore::new(
        (view_model.score.right, view_model.score.total),
        view_model.step,
        view_model.last,
    );
    if score.total == 0 && view_model.scripted > 0 {
        // Steps of the student's own are no way to the end of the script.
        score.score = view_model.step.min(state.work.fork()) as f64 / view_model.scripted as f64;
    }

    let given_up = state.work.responses.iter().filter(|response| *response == SHOWN).count();
    let report = ShownStepReport {
        is_new,
        is_finished: if score.total > 0 {
            score.right + given_up >= score.total
        } else {
            score.score == 1.0
        },
        title: view_model.title.clone(),
        heading: view_model.heading.clone(),
        score,
        error: state.editing.broken.as_ref().map(Diagnostic::sentences).or(refused),
        progress: progress::to_store(state),
        homework: None,
        is_assigned: state.settings.assigned_work.covers(&state.work),
    };

    // Homework is scored as a whole.
    let Some(homework) = state.homework() else { return report };
    let total = homework.total();
    ShownStepReport {
        score: LmsScore {
            score: homework.score(),
            right: total.right,
            total: total.questions,
            ..score
        },
        homework: Some(state.settings.homework_storage.entry(homework)),
        is_assigned: state.settings.assigned_work.covers_homework(homework),
        is_finished: homework.is_finished(),
        ..report
    }
}

/// Replaces the state with that of newly opened work, and keeps what outlasts a scenario.
fn opened(state: &mut PageState, request: Request, reply: StepResponse) -> ReducerResult {
    let PageState { settings, notice, side, queue, mut drafts, .. } = std::mem::take(state);
    drafts.forget(|field| {
        field != UnsubmittedInputId::Nature
            || reply.work.seed.is_some()
            || reply.view_model.game.as_ref().is_some_and(|game| game.dealt.is_some())
    });

    let written = reply.work.form.as_ref().map(|form| form.source());
    let carried = written.iter().flatten().find_map(|model| reply.work.source.strip_prefix(model));
    let editing = EditorState {
        carried: carried.map(String::from),
        flaw: written.and_then(Result::err).map(FormFlaw::from),
        ..EditorState::default()
    };

    let work = reply.work.clone();
    *state =
        PageState { work, settings, notice, side, queue, drafts, editing, ..PageState::default() };
    show(state, request, reply);

    // Saved work may hold an edit that does not run. Trying it again finds out why.
    let Some(draft) = state.work.draft.clone() else { return NOTHING };
    state.side = SidePanel::Code;
    edit::try_text(state, draft)
}

/// Takes over the work and the view model of a step that the session has computed.
fn show(state: &mut PageState, request: Request, reply: StepResponse) {
    let step = reply.work.step;
    let has_attempted = !request.attempt.is_empty();
    if step != state.work.step && !has_attempted {
        state.drafts.forget(|field| matches!(field, UnsubmittedInputId::Argument(..)));
    }
    if step != state.work.step || has_attempted {
        state.selections.deciding = Default::default();
        state.selections.lit = None;
        state.selections.noise = None;
        state.selections.update_stage = None;
        state.selections.particle_stage = None;
    }
    if reply.work.source != state.work.source
        && reply.work.branch.is_none()
        && let Some(branch) = state.work.branch.take().filter(|branch| !branch.steps.is_empty())
    {
        state.editing.displaced = Some(branch);
    }

    // Typing may have gone on while a worker was busy.
    let draft = state.work.draft.take().filter(|draft| *draft != reply.work.source);
    state.work = Work { draft, form: state.work.form.take(), ..reply.work };
    if state.work.draft.is_none() {
        state.editing.broken = None;
    }

    let is_refused = reply.refusal.is_some();
    state.refusal = reply.refusal.map(|reason| RefusedSteps { reason, steps: request.attempt });
    state.view = request.view;
    state.view.prediction.take_if(|guess| is_refused || !(step..=step + 1).contains(&guess.step));

    let history = &mut state.history;
    history.before_reset.take_if(|_| step > 0);
    history.leave(reply.left);
    history.reached = if has_attempted && !is_refused { step } else { history.reached.max(step) };

    state.view_model = Rc::new(reply.view_model);
    state.is_loaded = true;
    progress::record(state);
    homework::record(state);
}

/// Handles a request that failed: as a notice if its text has run before, or else as a broken edit.
fn failed(
    state: &mut PageState,
    request: Request,
    purpose: RequestPurpose,
    error: Diagnostic,
) -> ReducerResult {
    if state.is_loaded && request.work.source == state.work.source {
        return Err(error.sentences());
    }

    // The editor would show the answers.
    if state.homework().is_some() && purpose == RequestPurpose::Open {
        return Err(format!(
            "This part does not run: {}. Tell your instructor, and go on with another part.",
            error.cause
        ));
    }

    if purpose == RequestPurpose::Open {
        state.is_loaded = false;
        state.view_model = Rc::default();
        state.view = request.view;
        state.side = SidePanel::Code;
        state.editing.untuned = Default::default();
        // No text has run, so any text is new.
        let draft = request.work.draft.or(Some(request.work.source));
        state.work = Work { source: String::new(), draft, ..request.work };
    }
    state.editing.broken = Some(error);
    NOTHING
}
