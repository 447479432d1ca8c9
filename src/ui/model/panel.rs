//! The form, group by group.

use super::fields::FormFieldRenderer;
use super::noise::noise;
use super::prior::PriorBarEditor;
use super::sketch::MiniChartBar;
use crate::files::{Field, Form, Profile};
use crate::state::{EditAction, EditorState, PageAction, PageState, SidePanel};
use crate::ui::dispatch::use_dispatch;
use crate::ui::editor::EditorHeading;
use crate::ui::widgets::Button;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ModelPanelProps {
    form: Form,
    editing: EditorState,
    /// Whether the steps of the scenario that is open carry over.
    fits: bool,
}

impl ModelPanelProps {
    pub fn new(state: &PageState) -> ModelPanelProps {
        let fits = state.editing.carried.is_some() || state.fits_form();
        ModelPanelProps { form: state.form(), editing: state.editing.clone(), fits }
    }
}

#[component]
pub fn ModelPanel(ModelPanelProps { form, editing, fits }: &ModelPanelProps) -> Html {
    let fields = FormFieldRenderer { form, flaw: editing.flaw.as_ref(), dispatch: use_dispatch() };

    html! {
        <section class="card model">
            <EditorHeading side={SidePanel::Model} />
            if editing.wants_overwrite {
                { overwrite() }
            }
            { advice(editing, *fits) }
            { corridor(&fields) }
            { start(&fields) }
            { moves(&fields) }
            <fieldset>
                <legend>{ "Sensor" }</legend>
                <div class="fields">{ fields.line("Largest error, c", Field::SensorBound) }</div>
                { noise(&fields, Profile::Sensor) }
            </fieldset>
        </section>
    }
}

fn overwrite() -> Html {
    const WARNING: &str = "The scenario text has been edited, and the form would replace it. Save it first if you want to keep it.";

    html! {
        <div class="alert" role="alert">
            <p>{ WARNING }</p>
            <div class="row">
                <Button text="Replace the text" action={EditAction::Overwrite} />
                <Button text="Keep the text" action={PageAction::Dismiss} />
            </div>
        </div>
    }
}

/// What a change to the form will do.
fn advice(editing: &EditorState, fits: bool) -> Html {
    let (class, text) = if editing.flaw.is_some() {
        ("alert", "No change is applied until the marked field is mended.")
    } else if editing.carried.is_some() {
        ("hint", "Each change replays your steps.")
    } else if fits {
        (
            "hint",
            "A change here makes this a corridor of your own. Its notes, quizzes and steps stay.",
        )
    } else {
        (
            "alert",
            "This form does not describe the scenario that is open. A change here starts a new \
             corridor. To change this one, edit its text.",
        )
    };
    html! { <p {class}>{ text }</p> }
}

fn corridor(fields: &FormFieldRenderer) -> Html {
    html! {
        <fieldset>
            <legend>{ "Corridor" }</legend>
            <div class="fields">
                { fields.line("First cell", Field::First) }
                { fields.line("Last cell", Field::Last) }
                { fields.line("Cell size", Field::Cell) }
                { fields.choice("Ends", Field::Ends, &[("open", "open line"), ("walls", "walls"), ("ring", "ring")]) }
            </div>
            if fields.form.get(Field::Ends) == "walls" {
                <p class="hint">{ "A wall stops the robot once, after the noise is added." }</p>
            }
            <div class="fields">
                { fields.line("Doors at", Field::Doors) }
                if fields.is_filled(Field::Doors) {
                    { fields.line("Door sensor is right", Field::DoorAccuracy) }
                }
            </div>
        </fieldset>
    }
}

fn start(fields: &FormFieldRenderer) -> Html {
    let bars: Option<Vec<_>> = fields.form.prior_bars().map(|bars| {
        bars.into_iter()
            .map(|(cell, weight)| MiniChartBar {
                label: cell,
                height: weight.map(|weight| weight.to_f64()),
            })
            .collect()
    });

    html! {
        <fieldset>
            <legend>{ "At the start" }</legend>
            if let Some(bars) = bars {
                <PriorBarEditor {bars} />
            }
            <div class="fields">{ fields.line("Possible cells (K)", Field::Known) }</div>
            { fields.sheet("Their weights; none for equal", Field::Prior) }
        </fieldset>
    }
}

fn moves(fields: &FormFieldRenderer) -> Html {
    html! {
        <>
            <fieldset>
                <legend>{ "Moves" }</legend>
                <div class="fields">
                    { fields.line("Largest error, b", Field::MoveBound) }
                    { fields.line("Slippery stretches", Field::Slippery) }
                </div>
                { noise(fields, Profile::Move) }
                <p class="hint">{ "An error above 0 is an overshoot, whichever way the robot goes." }</p>
            </fieldset>
            if fields.is_filled(Field::Slippery) {
                <fieldset>
                    <legend>{ "Moves that start on a slippery cell" }</legend>
                    { noise(fields, Profile::Slip) }
                </fieldset>
            }
        </>
    }
}
