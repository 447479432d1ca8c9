//! Lays out the stage, and chooses the component for the current view.

use super::asides::WhatIfCharts;
use super::filmstrip::filmstrip;
use super::legend::{Legend, LegendProps};
use super::numbers::DataTables;
use super::options::{ChartOptions, ChartOptionsProps};
use super::picture::StagePicture;
use super::tools::{ChartToolbar, ChartToolbarProps};
use crate::state::{HideablePane, PageState, ViewAction};
use crate::ui::chart::{Canvas, ChartContents};
use crate::ui::controls::controls;
use crate::ui::views::{
    AxiomList, AxiomListProps, GameControls, GameControlsProps, ParticleFilterControls, WorldCards,
};
use crate::ui::widgets::{Button, situation};
use crate::views::StageContent;
use yew::prelude::*;

pub fn stage(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let shows = |pane| state.settings.shows(pane);

    html! {
        <div class="stage">
            if shows(HideablePane::Chart) {
                { chart_card(state) }
                if !view_model.asides.is_empty() && !state.is_guessing() && view_model.view == view_model.views[0] {
                    <WhatIfCharts panels={view_model.asides.clone()} />
                }
            }
            if let Some(game) = view_model.game.as_ref().filter(|_| shows(HideablePane::Controls)) {
                <GameControls ..GameControlsProps::new(state, game) />
            } else if shows(HideablePane::Controls) {
                { controls(state) }
            }
            if shows(HideablePane::Filmstrip) {
                { filmstrip(state) }
            }
        </div>
    }
}

fn chart_card(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let shows_actual = state.shows_actual();
    let is_open = state.selections.shows_options;

    html! {
        <section class="card chart">
            <div class="bar">
                <h2>
                    if let Some(next) = view_model.next.as_ref().filter(|_| state.is_guessing()) {
                        { format!("Your guess: what will {next} give?") }
                    } else {
                        { situation(view_model.step) }{ format!(": {}", view_model.heading) }
                    }
                </h2>
                if state.view.prediction.is_none() {
                    <div class="tabs" role="group" aria-label="View">
                        for view in &view_model.views {
                            <Button class="tab" text={view.name()} action={ViewAction::Stage(*view)} is_pressed={*view == view_model.view} />
                        }
                    </div>
                }
            </div>
            if let Some(alert) = &view_model.alert {
                <p class="alert">{ alert }</p>
            }
            { view_body(state) }
            <div>
                <div class="bar">
                    <ChartToolbar ..ChartToolbarProps::new(state) />
                    <Legend ..LegendProps::new(state) />
                </div>
                <DataTables view_model={view_model.clone()} {is_open} {shows_actual} />
                if is_open {
                    <ChartOptions ..ChartOptionsProps::new(state) />
                }
            </div>
        </section>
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
                <ParticleFilterControls cloud={cloud.clone()} stage={state.selections.particle_stage} />
            </div>
        },
        StageContent::Axioms => html! { <AxiomList ..AxiomListProps::new(state) /> },
        StageContent::Unavailable(unavailable) => {
            html! { <div class="plot"><p class="alert">{ &unavailable.reason }</p></div> }
        }
        _ => {
            let takes_squares = state.quiz_awaiting_a_square().is_some();
            html! { <StagePicture view_model={view_model.clone()} {highlight} {shows_actual} {takes_squares} is_presented={state.settings.is_presenting} /> }
        }
    }
}
