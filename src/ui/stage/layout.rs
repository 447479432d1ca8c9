//! Lays out the stage, and chooses the component for the current view.

use super::asides::WhatIfCharts;
use super::callout::{ExplanationCallout, ExplanationCalloutProps};
use super::filmstrip::filmstrip;
use super::legend::{Legend, LegendProps};
use super::numbers::DataTables;
use super::options::{ChartOptions, ChartOptionsProps};
use super::picture::StagePicture;
use super::tools::{ChartToolbar, ChartToolbarProps};
use super::view_tools::view_tools;
use crate::state::{HideablePane, PageState, ViewAction};
use crate::ui::chart::{Canvas, ChartContents};
use crate::ui::controls::{lab_controls, lesson_buttons};
use crate::ui::header::lab_switch;
use crate::ui::messages::refusal_message;
use crate::ui::views::{
    AxiomList, AxiomListProps, ClauseStrip, ClauseStripProps, GameControls, GameControlsProps,
    ParticleFilterControls, WorldCards,
};
use crate::ui::widgets::{Button, Menu, situation};
use crate::views::{StageContent, ViewModel};
use yew::prelude::*;

pub fn stage(state: &PageState) -> Html {
    let has_chart = state.shows(HideablePane::Chart);
    html! {
        <section class="stage" aria-label="Stage">
            if has_chart || state.shows(HideablePane::Controls) {
                <div class="card chart">
                    if has_chart {
                        { heading_and_view(state) }
                    }
                    { controls_row(state) }
                    if has_chart {
                        { key_and_tables(state) }
                    }
                </div>
            }
            if state.shows(HideablePane::Filmstrip) {
                { filmstrip(state) }
            }
        </section>
    }
}

fn heading_and_view(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let has_asides = !view_model.asides.is_empty()
        && !state.is_guessing()
        && view_model.view == view_model.views[0];
    html! {
        <>
            if state.is_lab() && state.view.prediction.is_none() {
                <div class="tabs" role="group" aria-label="View">{ view_buttons(view_model, "tab") }</div>
            }
            <div class="bar">
                <h2>
                    if let Some(next) = view_model.next.as_ref().filter(|_| state.is_guessing()) {
                        { format!("Your guess: what will {next} give?") }
                    } else {
                        { situation(view_model.step) }
                        <span class="colon">{ ": " }</span>
                        <span class="happened">{ &view_model.heading }</span>
                    }
                </h2>
                { view_tools(state) }
            </div>
            if let Some(alert) = &view_model.alert {
                <p class="alert">{ alert }</p>
            }
            if matches!(view_model.content, StageContent::Histories(_)) {
                <ClauseStrip ..ClauseStripProps::new(state) />
            }
            <div class="view" tabindex="0" role="group" aria-label="Picture">{ view_body(state) }</div>
            <ExplanationCallout ..ExplanationCalloutProps::new(state) />
            if has_asides {
                <WhatIfCharts panels={view_model.asides.clone()} shows_spread={view_model.bar_annotations.shows_spread} decimals={state.view.decimals} />
            }
        </>
    }
}

/// Renders a button for each view that the step offers.
fn view_buttons(view_model: &ViewModel, class: &'static str) -> Html {
    html! {
        for view in &view_model.views {
            <Button {class} text={view.name()} action={ViewAction::Stage(*view)} is_pressed={*view == view_model.view} />
        }
    }
}

/// Renders the buttons under the picture, below the reason why the last press was refused.
fn controls_row(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let has_controls = state.shows(HideablePane::Controls);
    let has_view_menu = !state.is_lab()
        && !state.is_locked()
        && state.shows(HideablePane::Chart)
        && state.view.prediction.is_none();
    // With no header, this is the only way between Lesson and Lab.
    let has_lab_switch = has_controls && view_model.has_notes && !state.shows(HideablePane::Header);
    html! {
        <>
            <div class="refusal" role="alert">
                if let Some(refused) = state.refusal.as_ref().filter(|_| has_controls) {
                    { refusal_message(&refused.reason) }
                }
            </div>
            <div class="under">
                if let Some(game) = view_model.game.as_ref().filter(|_| has_controls) {
                    <GameControls ..GameControlsProps::new(state, game) />
                } else if has_controls && state.is_lab() {
                    { lab_controls(state) }
                } else if has_controls {
                    { lesson_buttons(state) }
                }
                <div class="row more">
                    if has_view_menu {
                        <Menu text="Other views">{ view_buttons(view_model, "") }</Menu>
                    }
                    if has_lab_switch {
                        { lab_switch(state.mode()) }
                    }
                </div>
            </div>
        </>
    }
}

/// Renders the Lab's tools and legend, and the tables that a screen reader always has.
fn key_and_tables(state: &PageState) -> Html {
    let is_open = state.is_lab() && state.selections.shows_options;
    html! {
        <div class="key-and-tables">
            if state.is_lab() {
                <div class="bar">
                    <ChartToolbar ..ChartToolbarProps::new(state) />
                    <Legend ..LegendProps::new(state) />
                </div>
            }
            <DataTables view_model={state.view_model.clone()} {is_open} shows_actual={state.shows_actual()} />
            if is_open {
                <ChartOptions ..ChartOptionsProps::new(state) />
            }
        </div>
    }
}

fn view_body(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let shows_actual = state.shows_actual();
    let highlight = state.highlight().cloned();
    match &view_model.content {
        StageContent::Chart if view_model.chart.is_drawn() => html! {
            <div class="plot" data-guessing={state.is_guessing().to_string()}>
                <Canvas ..ChartContents::new(state) />
            </div>
        },
        StageContent::Chart => {
            let lit = highlight.map(|highlight| highlight.columns).unwrap_or_default();
            html! { <WorldCards view_model={view_model.clone()} {lit} {shows_actual} /> }
        }
        StageContent::Particles(cloud) => html! {
            <div class="particles">
                <div class="plot"><Canvas ..ChartContents::new(state) /></div>
                <ParticleFilterControls cloud={cloud.clone()} stage={state.selections.particle_stage} is_lab={state.is_lab()} />
            </div>
        },
        StageContent::Axioms => html! { <AxiomList ..AxiomListProps::new(state) /> },
        StageContent::Unavailable(unavailable) => {
            html! { <div class="plot"><p class="alert">{ &unavailable.reason }</p></div> }
        }
        _ => {
            let takes_squares = state.quiz_awaiting_a_square().is_some();
            html! { <StagePicture view_model={view_model.clone()} {highlight} {shows_actual} {takes_squares} deciding={state.selections.deciding} is_presented={state.settings.is_presenting} /> }
        }
    }
}
