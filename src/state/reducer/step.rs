//! Reduces the actions by which the student takes a step outside the script.

use super::predict;
use super::reaction::{NOTHING, ReducerResult, request, show};
use crate::files::{ParsedPastedNumbers, Work};
use crate::number::Number;
use crate::run::deal;
use crate::session::Request;
use crate::state::action::{Direction, TakeStepAction};
use crate::state::drafts::UnsubmittedInputId;
use crate::state::page::PageState;
use crate::syntax::StageView;
use crate::views::ViewChosenAtStep;

pub fn reduce(state: &mut PageState, attempt: TakeStepAction) -> ReducerResult {
    let steps = match &attempt {
        TakeStepAction::Deal { is_next } => return start_game(state, *is_next),
        TakeStepAction::Script(step) => vec![step.clone()],
        _ if state.view_model.is_playing() => {
            return Err("In a game, nature gives the readings. Press one of its choices.".into());
        }
        TakeStepAction::Advance(direction) => advance(state, *direction)?,
        TakeStepAction::Control(control) => run(state, *control, false)?,
        TakeStepAction::ByNature(control) => run(state, *control, true)?,
        TakeStepAction::Refused => {
            state.refusal.iter().flat_map(|refused| &refused.steps).cloned().collect()
        }
        TakeStepAction::Readings => readings(state)?,
    };
    if steps.is_empty() || !state.is_loaded {
        return NOTHING;
    }

    let is_by_nature = matches!(attempt, TakeStepAction::ByNature(_) | TakeStepAction::Refused);
    let nature = is_by_nature.then(|| Work::seed_from(&state.nature_seed()));
    let hold = state.selections.is_predicting && state.view_model.game.is_none();

    let mut request = Request { attempt: steps, nature, hold, ..request(state) };
    request.view.prediction = hold.then(|| predict::blank(state));
    show(request)
}

fn start_game(state: &mut PageState, is_next: bool) -> ReducerResult {
    let Some(game) = &state.view_model.game else { return NOTHING };
    let start = game.start;
    let number = Work::seed_from(&state.game_number()) + u64::from(is_next);

    state.drafts.set(UnsubmittedInputId::Nature, number.to_string());
    state.view_selection.view = Some(ViewChosenAtStep { view: StageView::Game, step: start });
    let mut request = Request { attempt: vec![deal(number)], ..request(state) };
    request.work.step = start;
    request.view.prediction = None;
    show(request)
}

fn advance(state: &PageState, direction: Direction) -> Result<Vec<String>, String> {
    let Some(control) = state.chosen_move() else { return Ok(vec![]) };
    let amount = Number::from_field(state.amount())?;
    let by = if direction == Direction::Left { -&amount } else { amount };
    Ok(vec![state.controls()[control].step(&[Some(by.plain())])])
}

/// Returns the script for running a control with the arguments in its fields.
fn run(state: &PageState, place: usize, is_by_nature: bool) -> Result<Vec<String>, String> {
    let Some(control) = state.controls().get(place) else { return Ok(vec![]) };
    let mut values = Vec::new();
    for (number, argument) in control.visible().enumerate() {
        let typed = state.argument(place, number);
        values.push(if is_by_nature && argument.natural {
            None
        } else if argument.choices.is_empty() {
            Some(Number::from_field(&typed)?.plain())
        } else {
            Some(typed)
        });
    }
    Ok(vec![control.step(&values)])
}

fn readings(state: &PageState) -> Result<Vec<String>, String> {
    let sensor = state.first_sensor().ok_or("This scenario has no sensor to give readings to.")?;
    let readings = ParsedPastedNumbers::readings(state.drafts.text(UnsubmittedInputId::Readings))?
        .sheet
        .values;
    Ok(readings
        .iter()
        .map(|reading| state.controls()[sensor].step(&[Some(reading.plain())]))
        .collect())
}
