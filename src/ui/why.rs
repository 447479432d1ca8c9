//! The arithmetic of a step, and the run as a figure.

use super::chart::svg;
use super::prose::glossed;
use super::widgets::{Button, TableView};
use crate::state::ViewAction;
use crate::views::bars::figure;
use crate::views::map::map_figure;
use crate::views::shared::{Ellipse, ExplanationTab, Table};
use crate::views::{Screen, Staging};
use std::rc::Rc;
use yew::prelude::*;

const TABS: [(ExplanationTab, &str); 2] =
    [(ExplanationTab::Numbers, "Numbers"), (ExplanationTab::Figure, "Figure")];

#[derive(PartialEq, Properties)]
pub struct WhyProps {
    pub screen: Rc<Screen>,
    pub staging: Rc<Staging>,
    pub tab: ExplanationTab,
}

#[component]
pub fn Why(WhyProps { screen, staging, tab: open }: &WhyProps) -> Html {
    let tables = staging.why_on_map.as_ref().unwrap_or(&screen.why);
    html! {
        <section class="card why">
            <div class="bar">
                <h2>{ "Why" }</h2>
                <div class="tabs">
                    for (tab, text) in TABS {
                        <Button class="tab" {text} action={ViewAction::Tab(tab)} is_pressed={tab == *open} />
                    }
                </div>
            </div>
            if *open == ExplanationTab::Figure && !staging.film_on_map.is_empty() {
                <div class="figure">{ svg(&map_figure(&staging.film_on_map, screen.step, 2)) }</div>
            } else if *open == ExplanationTab::Figure {
                <div class="figure">{ svg(&figure(&screen.figure, 2)) }</div>
            } else {
                <div>
                    for table in tables {
                        <TableView table={table.clone()} label="The arithmetic of this step" />
                    }
                    <div class="hint">{ glossed(terms(screen, tables)) }</div>
                </div>
            }
        </section>
    }
}

/// What the columns of its tables mean.
fn terms(screen: &Screen, tables: &[Table]) -> &'static str {
    let chart = &screen.chart;
    let has_column = |start: &str| {
        tables.iter().flat_map(|table| &table.head).any(|head| head.starts_with(start))
    };
    let is_flat = chart.bell.iter().any(|bell| bell.deviation == 0.0)
        || chart.ellipses.first().is_some_and(Ellipse::is_flat);
    if screen.is_gaussian() && is_flat {
        "K is the values that these covariances allow: what has no variance is known. Bel is the Gaussian over them."
    } else if screen.is_gaussian() {
        "K is every value of the Gaussian fluents. Bel is the Gaussian with these means and covariances."
    } else if has_column("Poss") {
        "Poss says if it could have happened there, and ℓ how likely it was. Bel is each weight divided by the total."
    } else if has_column("before") {
        "Each way in brings the belief that it started from, times its ℓ. Bel is each weight divided by the total."
    } else {
        "K holds all that the agent considers possible. Bel is each one's share of the weight."
    }
}
