//! The Why card: the arithmetic of a step, or the run as a figure.

use super::chart::svg;
use super::prose::glossed;
use super::widgets::{Button, TableView};
use crate::state::ViewAction;
use crate::views::ViewModel;
use crate::views::bars::figure;
use crate::views::map::map_figure;
use crate::views::shared::{Ellipse, ExplanationTab, Table};
use std::rc::Rc;
use yew::prelude::*;

const TABS: [(ExplanationTab, &str); 2] =
    [(ExplanationTab::Numbers, "Numbers"), (ExplanationTab::Figure, "Figure")];

#[derive(PartialEq, Properties)]
pub struct WhyCardProps {
    pub view_model: Rc<ViewModel>,
    pub tab: ExplanationTab,
}

#[component]
pub fn WhyCard(WhyCardProps { view_model, tab: open }: &WhyCardProps) -> Html {
    let tables = &view_model.why;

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
            if *open == ExplanationTab::Figure && !view_model.map_thumbnails.is_empty() {
                <div class="figure">{ svg(&map_figure(&view_model.map_thumbnails, view_model.step, 2)) }</div>
            } else if *open == ExplanationTab::Figure {
                <div class="figure">{ svg(&figure(&view_model.figure, 2)) }</div>
            } else {
                <div>
                    for table in tables {
                        <TableView table={table.clone()} label="The arithmetic of this step" />
                    }
                    <div class="hint">{ glossed(terms(view_model, tables)) }</div>
                </div>
            }
        </section>
    }
}

/// Returns a sentence that explains the columns of `tables`.
fn terms(view_model: &ViewModel, tables: &[Table]) -> &'static str {
    let chart = &view_model.chart;
    let has_column = |start: &str| {
        tables.iter().flat_map(|table| &table.head).any(|head| head.starts_with(start))
    };
    let is_flat = chart.bell.iter().any(|bell| bell.deviation == 0.0)
        || chart.ellipses.first().is_some_and(Ellipse::is_flat);
    if view_model.is_gaussian() && is_flat {
        "K is the values that these covariances allow: what has no variance is known. Bel is the Gaussian over them."
    } else if view_model.is_gaussian() {
        "K is every value of the Gaussian fluents. Bel is the Gaussian with these means and covariances."
    } else if has_column("Poss") {
        "Poss says if it could have happened there, and ℓ how likely it was. Bel is each weight divided by the total."
    } else if has_column("before") {
        "Each way in brings the belief that it started from, times its ℓ. Bel is each weight divided by the total."
    } else {
        "K holds all that the agent considers possible. Bel is each one's share of the weight."
    }
}
