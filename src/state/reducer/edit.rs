//! Changing the scenario: its text, the Model panel, a knob or the seed.

use super::reaction::{
    NOTHING, ReducerResult, ask, request, require_running, show, show_changed, text_request,
};
use super::{progress, rewrite, view};
use crate::files::{Work, carried_part, with_carried_part};
use crate::number::{Number, fixed};
use crate::session::SessionQueryKind;
use crate::state::action::EditAction;
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::{FormFlaw, PageState, RequestPurpose, ScenarioBeforeAdjustment};
use crate::syntax::line_ends;

pub fn reduce(state: &mut PageState, edit: EditAction) -> ReducerResult {
    match edit {
        EditAction::Source(text) => rewrite::rewrite(state, line_ends(&text)),
        EditAction::KeepSteps => rewrite::keep_steps(state),
        EditAction::Field(field, text) => {
            state.work.form.get_or_insert_default().set(field, &text);
            write_form(state, false)
        }
        EditAction::Prior { column, height } => draw_prior(state, column, height),
        EditAction::Overwrite => write_form(state, true),
        EditAction::Knob(knob, value) => turn_knob(state, knob, &value),
        EditAction::Noise { chart, bar, notch } => {
            let dragged = state
                .view_model
                .noises
                .get(chart)
                .and_then(|chart| chart.dragged(&state.work.source, bar, notch));
            dragged.map_or(NOTHING, |text| tune(state, text))
        }
        EditAction::Untune => {
            state.editing.untuned.clone().map_or(NOTHING, |untuned| tune(state, untuned.source))
        }
        EditAction::Seed(seed) => {
            state.drafts.forget(|field| {
                matches!(field, UnsubmittedInputId::Nature | UnsubmittedInputId::Quiz(_))
            });
            state.settings.seed_as_given = seed.trim().into();
            let seed = Work::seed_if_given(&seed);
            if let Some(ScenarioBeforeAdjustment { responses, .. }) = &mut state.editing.untuned {
                responses.clear();
            }
            show_changed(state, |work, _| {
                work.seed = seed;
                work.responses = vec![];
                progress::restore(state, work);
            })
        }
    }
}

pub fn try_text(state: &mut PageState, text: String) -> ReducerResult {
    show(text_request(state, text))
}

fn turn_knob(state: &mut PageState, knob: usize, value: &str) -> ReducerResult {
    let Some(knob) = state.view_model.constants.get(knob) else {
        return NOTHING;
    };
    let mut text = state.work.source.clone();
    text.replace_range(knob.span.range(), value);
    tune(state, text)
}

/// Runs `text`, which is the scenario with a knob or its noise changed. The quiz responses were to
/// questions about other numbers, so they are set aside until the original text returns.
fn tune(state: &mut PageState, text: String) -> ReducerResult {
    if state.editing.untuned.is_none() {
        require_running(state)?;
    }
    let responses = std::mem::take(&mut state.work.responses);
    state
        .editing
        .untuned
        .get_or_insert(ScenarioBeforeAdjustment { source: state.work.source.clone(), responses });
    if let Some(ScenarioBeforeAdjustment { responses, .. }) =
        state.editing.untuned.take_if(|untuned| untuned.source == text)
    {
        state.work.responses = responses;
    }
    state.drafts.forget(|field| matches!(field, UnsubmittedInputId::Quiz(_)));
    try_text(state, text)
}

fn draw_prior(state: &mut PageState, column: usize, height: Option<f64>) -> ReducerResult {
    let mut form = state.form();
    let Some(mut bars) = form.prior_bars().filter(|bars| column < bars.len()) else {
        return NOTHING;
    };
    bars[column].1 = height.and_then(|height| Number::from_decimal(&fixed(height, 2)));
    form.set_prior_bars(&bars);
    state.work.form = Some(form);
    write_form(state, false)
}

/// Replaces the scenario's model with the Model panel's. A scenario that has the form's actions
/// keeps its words, steps and quizzes, and the steps are replayed.
fn write_form(state: &mut PageState, may_overwrite: bool) -> ReducerResult {
    let written = state.form().source();
    let would_lose_edits =
        state.editing.carried.is_none() && (state.lesson().is_none() || state.work.draft.is_some());
    state.editing.flaw = written.clone().err().map(FormFlaw::from);
    state.editing.wants_overwrite = written.is_ok() && would_lose_edits && !may_overwrite;
    let Some(written) = written.ok().filter(|_| !state.editing.wants_overwrite) else {
        // The scenario stays, and what was typed is kept with it.
        return show_changed(state, |_, _| {});
    };

    let mut request = request(state);
    request.view = view::plain(&state.view);
    if let Some(carried) = &state.editing.carried {
        request.work.source = with_carried_part(&written, carried);
        state.work.draft = Some(request.work.source.clone());
        return show(request);
    }

    // This is a new document, so the old one stays among the earlier work.
    request.work = if state.fits_form() {
        let source = with_carried_part(&written, &carried_part(&state.work.source, &written));
        Work { source, draft: None, responses: vec![], ..request.work }
    } else {
        Work { form: request.work.form, seed: request.work.seed, ..Work::new(&written) }
    };
    ask(request, SessionQueryKind::Step, RequestPurpose::Open)
}
