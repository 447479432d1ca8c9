//! The stage from top to bottom.

use super::asides::Asides;
use super::filmstrip::filmstrip;
use super::legend::{Legend, LegendProps};
use super::numbers::Numbers;
use super::options::{ChartOptions, ChartOptionsProps};
use super::tools::{Tools, ToolsProps};
use super::worlds::WorldCards;
use crate::screen::Screen;
use crate::state::{PageState, Pane};
use crate::ui::chart::{Canvas, Exhibit};
use crate::ui::controls::controls;
use crate::ui::widgets::situation;
use std::rc::Rc;
use yew::prelude::*;

pub fn stage(state: &PageState, screen: &Rc<Screen>) -> Html {
    let shows = |pane| state.settings.shows(pane);
    html! {
        <div class="stage">
            if shows(Pane::Chart) {
                { chart_card(state, screen) }
                if !screen.asides.is_empty() && !state.is_guessing() {
                    <Asides panels={screen.asides.clone()} />
                }
            }
            if shows(Pane::Controls) {
                { controls(state, screen) }
            }
            if shows(Pane::Filmstrip) {
                { filmstrip(state, screen) }
            }
        </div>
    }
}

fn chart_card(state: &PageState, screen: &Rc<Screen>) -> Html {
    let (shows_actual, is_open) = (!state.settings.hides_robot, state.selections.shows_options);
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
                <Legend ..LegendProps::new(state, screen) />
            </div>
            if let Some(alert) = &screen.alert {
                <p class="alert">{ alert }</p>
            }
            if screen.chart.is_drawn() {
                <div class="plot" data-guessing={state.is_guessing().to_string()}>
                    <Canvas ..Exhibit::new(state, screen) />
                </div>
            } else {
                <WorldCards screen={screen.clone()} picked={state.view.picked} {shows_actual} />
            }
            <div>
                <Tools ..ToolsProps::new(state, screen) />
                <Numbers screen={screen.clone()} {is_open} {shows_actual} />
                if is_open {
                    <ChartOptions ..ChartOptionsProps::new(state, screen) />
                }
            </div>
        </section>
    }
}
