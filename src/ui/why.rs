//! The four explanations of a step: numbers, situations, axioms, and the run as a figure.

use super::chart::svg;
use super::dispatch::use_dispatch;
use super::widgets::{Button, Choice, Select, TableView};
use crate::picture::{diagram, figure};
use crate::screen::{Ellipse, Screen, Tab};
use crate::state::{PageState, Viewing};
use crate::theory::Axiom;
use std::rc::Rc;
use yew::prelude::*;

const TABS: [(Tab, &str); 4] = [
    (Tab::Numbers, "Numbers"),
    (Tab::Situations, "Situations"),
    (Tab::Axioms, "Axioms"),
    (Tab::Figure, "Figure"),
];

#[derive(Clone, PartialEq, Properties)]
pub struct WhyProps {
    screen: Rc<Screen>,
    tab: Tab,
    picked: Option<usize>,
    shows_actual: bool,
}

impl WhyProps {
    pub fn new(state: &PageState, screen: &Rc<Screen>) -> WhyProps {
        WhyProps {
            screen: screen.clone(),
            tab: state.view.tab,
            picked: state.view.picked,
            shows_actual: !state.settings.hides_robot,
        }
    }
}

#[component]
pub fn Why(props: &WhyProps) -> Html {
    let screen = &props.screen;
    let body = match props.tab {
        Tab::Numbers => arithmetic(screen),
        Tab::Situations => html! { <Histories ..props.clone() /> },
        Tab::Axioms => html! {
            <div class="axioms">{ for screen.axioms.chunk_by(|one, next| one.heading == next.heading).map(axioms) }</div>
        },
        Tab::Figure => html! { <div class="figure">{ svg(&figure(&screen.figure, 2)) }</div> },
    };
    html! {
        <section class="card why">
            <div class="bar">
                <h2>{ "Why" }</h2>
                <div class="tabs">
                    for (tab, text) in TABS {
                        <Button class="tab" {text} action={Viewing::Tab(tab)} is_pressed={tab == props.tab} />
                    }
                </div>
            </div>
            { body }
        </section>
    }
}

fn arithmetic(screen: &Screen) -> Html {
    let chart = &screen.chart;
    let is_flat = chart.bell.iter().any(|bell| bell.deviation == 0.0)
        || chart.ellipses.first().is_some_and(Ellipse::is_flat);
    let terms = if screen.fluents.is_empty() && is_flat {
        "K is the values that these covariances allow: what has no variance is known. Bel is the Gaussian over them."
    } else if screen.fluents.is_empty() {
        "K is every value of the Gaussian fluents. Bel is the Gaussian with these means and covariances."
    } else if screen.step == 0 {
        "K holds every situation that the agent considers possible. Bel is each one's share of the weight."
    } else {
        "Poss says if the action could happen there, and ℓ how likely it was. Bel is each weight \
         divided by the total."
    };
    html! {
        <div>
            for table in &screen.why {
                <TableView table={table.clone()} label="The arithmetic of this step" />
            }
            <p class="hint">{ terms }</p>
        </div>
    }
}

/// Those under one heading.
fn axioms(group: &[Axiom]) -> Html {
    html! {
        <div>
            <h3>{ &group[0].heading }</h3>
            <p class="hint">{ group[0].meaning() }</p>
            for axiom in group {
                <p class="formula" data-used={axiom.used.to_string()}>
                    { &axiom.formula }
                    if axiom.used {
                        <span class="used">{ "used now" }</span>
                    }
                </p>
            }
        </div>
    }
}

#[component]
fn Histories(WhyProps { screen, picked, shows_actual, .. }: &WhyProps) -> Html {
    const KEY: &str = "Each path from left to right is a history. A box gives Bel, and in brackets its \
        histories; a line gives ℓ. Hatched: Bel = 0. ✕: ruled out by Poss. ★: the actual one.";
    let on_change = use_dispatch().with(|column: String| Viewing::Light(column.parse().ok()));
    let Some(situations) = &screen.situations else { return html! {} };
    let in_k = screen.chart.in_play().filter(|(_, column)| column.standing.is_in_k());
    let mut choices = vec![Choice::new("", "nothing")];
    choices.extend(in_k.map(|(place, column)| Choice::new(place, &column.label)));
    let chosen = picked.map_or(String::new(), |column| column.to_string());
    html! {
        <div class="situations">
            <p>{ &situations.summary }</p>
            <label>{ "Light up what leads to" }<Select {choices} {chosen} {on_change} /></label>
            <div class="figure">{ svg(&diagram(situations, *shows_actual)) }</div>
            <p class="hint">{ KEY }</p>
            for removal in &situations.removals {
                <p class="hint">{ format!("✕ {removal}") }</p>
            }
            for table in &situations.tables {
                <TableView table={table.clone()} label={table.caption.clone()} />
            }
        </div>
    }
}
