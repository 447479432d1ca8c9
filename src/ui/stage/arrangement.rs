//! The stage from top to bottom.

use super::asides::Asides;
use super::filmstrip::filmstrip;
use super::legend::{Legend, LegendProps};
use super::numbers::Numbers;
use super::options::{ChartOptions, ChartOptionsProps};
use super::particles::ParticleTools;
use super::picture::StagePicture;
use super::tools::{Tools, ToolsProps};
use super::worlds::WorldCards;
use crate::state::{PageState, Pane, ViewAction};
use crate::ui::axioms::{Axioms, AxiomsProps};
use crate::ui::chart::{Canvas, ChartContents};
use crate::ui::controls::controls;
use crate::ui::game::{GameControls, GameControlsProps};
use crate::ui::widgets::{Button, situation};
use crate::views::{Screen, StageContent};
use std::rc::Rc;
use yew::prelude::*;

pub fn stage(state: &PageState, screen: &Rc<Screen>) -> Html {
    let shows = |pane| state.settings.shows(pane);
    html! {
        <div class="stage">
            if shows(Pane::Chart) {
                { chart_card(state, screen) }
                if !screen.asides.is_empty() && !state.is_guessing() && state.staging.view == state.staging.views[0] {
                    <Asides panels={screen.asides.clone()} />
                }
            }
            if let Some(game) = state.staging.game.as_ref().filter(|_| shows(Pane::Controls)) {
                <GameControls ..GameControlsProps::new(state, game) />
            } else if shows(Pane::Controls) {
                { controls(state, screen) }
            }
            if shows(Pane::Filmstrip) {
                { filmstrip(state, screen) }
            }
        </div>
    }
}

fn chart_card(state: &PageState, screen: &Rc<Screen>) -> Html {
    let (shows_actual, is_open) = (state.shows_actual(), state.selections.shows_options);
    let staging = &state.staging;
    html! {
        <section class="card chart">
            <div class="bar">
                <h2>
                    if let Some(next) = screen.next.as_ref().filter(|_| state.is_guessing()) {
                        { format!("Your guess: what will {next} give?") }
                    } else {
                        { situation(screen.step) }{ format!(": {}", screen.heading) }
                    }
                </h2>
                if state.view.prediction.is_none() {
                    <div class="tabs" role="group" aria-label="View">
                        for view in &staging.views {
                            <Button class="tab" text={view.name()} action={ViewAction::Stage(*view)} is_pressed={*view == staging.view} />
                        }
                    </div>
                }
            </div>
            if let Some(alert) = &screen.alert {
                <p class="alert">{ alert }</p>
            }
            { depiction(state, screen) }
            <div>
                <div class="bar">
                    <Tools ..ToolsProps::new(state, screen) />
                    <Legend ..LegendProps::new(state, screen) />
                </div>
                <Numbers screen={screen.clone()} staging={staging.clone()} {is_open} {shows_actual} />
                if is_open {
                    <ChartOptions ..ChartOptionsProps::new(state, screen) />
                }
            </div>
        </section>
    }
}

fn depiction(state: &PageState, screen: &Rc<Screen>) -> Html {
    let (shows_actual, light) = (state.shows_actual(), state.light().cloned());
    match &state.staging.depiction {
        StageContent::Chart if screen.chart.is_drawn() => html! {
            <div class="plot" data-guessing={state.is_guessing().to_string()}>
                <Canvas ..ChartContents::new(state, screen) />
            </div>
        },
        StageContent::Chart => {
            let lit = light.map(|light| light.columns).unwrap_or_default();
            html! { <WorldCards screen={screen.clone()} {lit} {shows_actual} /> }
        }
        StageContent::Particles(cloud) => html! {
            <div class="particles">
                <div class="plot"><Canvas ..ChartContents::new(state, screen) /></div>
                <ParticleTools cloud={cloud.clone()} stage={state.selections.sifting} />
            </div>
        },
        StageContent::Axioms => html! { <Axioms ..AxiomsProps::new(state) /> },
        StageContent::Unavailable(why) => {
            html! { <div class="plot"><p class="alert">{ why }</p></div> }
        }
        _ => {
            let takes_squares = state.quiz_awaiting_a_square().is_some();
            html! { <StagePicture staging={state.staging.clone()} {light} {shows_actual} {takes_squares} is_presented={state.settings.is_presenting} /> }
        }
    }
}
