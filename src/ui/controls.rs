//! The controls for taking a step. A lesson has a few plain buttons. The Lab has Advance with its
//! distance, the sensors with their readings, each other action, and Undo.

use super::dispatch::use_dispatch;
use super::widgets::{Button, Select, SelectOption, TextField};
use crate::state::{
    Direction, NavigateAction, PageSettingChange, PageState, TakeStepAction, UnsubmittedInputId,
};
use crate::views::panels::ActionButton;
use crate::views::shared::{ActionRole, Control};
use itertools::Itertools;
use yew::prelude::*;

/// With this many buttons in the scenario's own words, a lesson shows no others.
const ENOUGH_WORDED: usize = 3;
/// A lesson with more buttons than this shows only the first for each action, and leaves the rest
/// to the Lab.
const MOST_LESSON_BUTTONS: usize = 6;

/// Whether the scenario's words give buttons that take the place of a control.
fn has_worded_buttons(state: &PageState, place: usize) -> bool {
    let view_model = &state.view_model;
    view_model.action_buttons.iter().any(|button| button.name == view_model.controls[place].name)
}

/// The buttons that the scenario's words give.
fn worded_buttons(state: &PageState) -> impl Iterator<Item = &ActionButton> {
    state.view_model.action_buttons.iter().filter(|button| !button.text.is_empty())
}

fn worded_button(ActionButton { text, step, .. }: &ActionButton) -> Html {
    html! { <Button text={text.clone()} action={TakeStepAction::Script(step.clone())} /> }
}

/// Renders a few buttons that need nothing typed.
pub fn lesson_buttons(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let mut worded: Vec<&ActionButton> = worded_buttons(state).collect();
    let needs_more = worded.len() < ENOUGH_WORDED;
    if worded.len() > MOST_LESSON_BUTTONS {
        worded = worded.into_iter().unique_by(|button| &button.name).collect();
    }

    let mut buttons: Vec<Html> = worded.into_iter().map(worded_button).collect();
    for (place, control) in view_model.controls.iter().enumerate() {
        let needs_no_typing = control.visible().all(|argument| argument.natural)
            && (control.role == ActionRole::Sense || control.visible().next().is_none());
        if needs_more && needs_no_typing && !has_worded_buttons(state, place) {
            let text = view_model.label_of(control);
            buttons.push(
                html! { <Button class="act" {text} action={TakeStepAction::ByNature(place)} /> },
            );
        }
    }
    buttons.truncate(MOST_LESSON_BUTTONS);
    let can_advance =
        needs_more && state.chosen_move().is_some_and(|place| !has_worded_buttons(state, place));

    html! {
        <div class="controls" role="group" aria-label="Act">
            if can_advance {
                <Button text="← Advance" label="Advance left" action={TakeStepAction::Advance(Direction::Left)} />
            }
            { for buttons }
            if can_advance {
                <Button text="Advance →" label="Advance right" action={TakeStepAction::Advance(Direction::Right)} />
            }
        </div>
    }
}

pub fn lab_controls(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let is_move = |place: &usize| state.moves().any(|other| other == *place);
    let has_words = |place: &usize| has_worded_buttons(state, *place);
    let can_undo = view_model.step > 0 || state.history.before_reset.is_some();
    let can_redo = view_model.step < state.history.reached.min(view_model.last);

    html! {
        <div class="controls" role="group" aria-label="Act">
            { for worded_buttons(state).map(worded_button) }
            if let Some(chosen) = state.chosen_move().filter(|place| !has_words(place)) {
                <MoveControls amount={state.amount().to_owned()} kinds={kinds_of_move(state)} {chosen} />
            }
            for place in (0..view_model.controls.len()).filter(|place| !is_move(place) && !has_words(place)) {
                <ActionControl ..ActionControlProps::new(state, place) />
            }
            <div class="row history">
                <Button text="Undo" action={NavigateAction::Undo} is_disabled={!can_undo} />
                <Button text="Redo" action={NavigateAction::Forward} is_disabled={!can_redo} />
                <Button text="Reset" action={NavigateAction::Reset} />
            </div>
        </div>
    }
}

/// Returns the options for the kind of move. The only move of its kind is called "noisy" or
/// "exact".
fn kinds_of_move(state: &PageState) -> Vec<SelectOption> {
    let controls = state.controls();
    let choice = |place: usize| {
        let Control { name, role, .. } = &controls[place];
        let text = match role {
            _ if controls.iter().filter(|other| other.role == *role).count() > 1 => name,
            ActionRole::NoisyMove => "noisy",
            _ => "exact",
        };
        SelectOption::new(place, text)
    };
    state.moves().map(choice).collect()
}

#[derive(PartialEq, Properties)]
struct MoveControlsProps {
    amount: AttrValue,
    kinds: Vec<SelectOption>,
    chosen: usize,
}

#[component]
fn MoveControls(MoveControlsProps { amount, kinds, chosen }: &MoveControlsProps) -> Html {
    let dispatch = use_dispatch();

    html! {
        <div class="row">
            <strong>{ "Advance" }</strong>
            <Button text="←" label="Advance left" action={TakeStepAction::Advance(Direction::Left)} />
            <TextField
                class="short"
                label="Distance to advance"
                value={amount}
                on_input={dispatch.typing(UnsubmittedInputId::Amount)}
                on_enter={dispatch.on(TakeStepAction::Advance(Direction::Right))}
            />
            <Button text="→" label="Advance right" action={TakeStepAction::Advance(Direction::Right)} />
            if kinds.len() > 1 {
                <Select
                    label="Kind of move"
                    choices={kinds.clone()}
                    chosen={chosen.to_string()}
                    on_change={dispatch.with_number(PageSettingChange::Move)}
                />
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct ActionControlProps {
    place: usize,
    control: Control,
    name: AttrValue,
    /// What stands in the field of each visible argument.
    values: Vec<String>,
}

impl ActionControlProps {
    fn new(state: &PageState, place: usize) -> ActionControlProps {
        let view_model = &state.view_model;
        let control = view_model.controls[place].clone();
        let values = (0..control.visible().count())
            .map(|argument| state.argument(place, argument))
            .collect();
        ActionControlProps { place, name: view_model.label_of(&control).into(), control, values }
    }
}

#[component]
fn ActionControl(ActionControlProps { place, control, name, values }: &ActionControlProps) -> Html {
    let dispatch = use_dispatch();
    let is_sensor = control.role == ActionRole::Sense;
    let run = TakeStepAction::Control(*place);
    let fields = control.visible().zip(values).enumerate().map(|(number, (argument, value))| {
        let label = format!("{} for {name}", if is_sensor { "Reading" } else { &argument.name });
        let on_input = dispatch.typing(UnsubmittedInputId::Argument(*place, number));
        let choices: Vec<SelectOption> = argument.choices.iter().map(SelectOption::plain).collect();
        html! {
            if choices.is_empty() {
                <TextField class="short" {label} value={value.clone()} {on_input} on_enter={dispatch.on(run.clone())} />
            } else {
                <Select {label} {choices} chosen={value.clone()} on_change={on_input} />
            }
        }
    });
    let can_be_picked = control.visible().all(|argument| argument.natural);

    html! {
        <div class="row" role="group" aria-label={name}>
            if is_sensor {
                <strong class="act">{ name }</strong>
                if can_be_picked {
                    <Button text="let nature pick" action={TakeStepAction::ByNature(*place)} />
                }
                <Button text={if can_be_picked { "or read" } else { "read" }} action={run.clone()} />
            } else {
                <Button class="act" text={name} action={run.clone()} />
            }
            { for fields }
        </div>
    }
}
