//! Shows K as one card for each world, when there is no axis to draw bars along.

use crate::number::fixed;
use crate::state::ViewAction;
use crate::ui::dispatch::use_dispatch;
use crate::views::ViewModel;
use crate::views::shared::{ChartColumn, ExplanationSubject, without_underscores};
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct WorldCardsProps {
    pub view_model: Rc<ViewModel>,
    pub lit: Vec<usize>,
    pub shows_actual: bool,
}

#[component]
pub fn WorldCards(WorldCardsProps { view_model, lit, shows_actual }: &WorldCardsProps) -> Html {
    const MEANING: &str =
        "Each card is a way the world could be now. Together they are K, and each bar is its Bel.";
    let chart = &view_model.chart;
    let explained = view_model.explanation.as_ref().map(|explanation| explanation.subject);

    html! {
        <div class="worlds">
            <p class="hint">{ MEANING }</p>
            <div class="cards">
                for (place, column) in chart.in_play() {
                    <WorldCard
                        {place}
                        column={column.clone()}
                        is_lit={lit.contains(&place)}
                        is_explained={explained == Some(ExplanationSubject::Column(place))}
                        is_actual={*shows_actual && chart.is_settled && column.candidate}
                    />
                }
            </div>
            if !chart.common.is_empty() {
                <p class="hint">{ format!("On every card: {}.", without_underscores(&chart.common.join(", "))) }</p>
            }
            if chart.unshown > 0 {
                <p class="hint">{ format!("{} more states are in K. Use Ask to question them all.", chart.unshown) }</p>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct WorldCardProps {
    place: usize,
    column: ChartColumn,
    is_lit: bool,
    is_explained: bool,
    is_actual: bool,
}

#[component]
fn WorldCard(props: &WorldCardProps) -> Html {
    let WorldCardProps { place, column, is_lit, is_explained, is_actual } = props;
    let dispatch = use_dispatch();
    let facts =
        if column.facts.is_empty() { std::slice::from_ref(&column.label) } else { &column.facts };
    let percent = |share: f64| format!("{}%", fixed(100.0 * share, 1));

    html! {
        <button
            type="button"
            class={classes!("world", is_explained.then_some("explained"))}
            data-standing={column.standing.words()}
            data-lit={is_lit.to_string()}
            onclick={dispatch.on(ViewAction::Pick(*place))}
        >
            <span class="facts">
                for fact in facts {
                    <span class={classes!("fact", fact.starts_with("not ").then_some("false"))}>{ without_underscores(fact) }</span>
                }
            </span>
            <span class="weight">
                <svg aria-hidden="true">
                    <rect class="now" height="100%" width={percent(column.bel)} />
                    <rect class="before" height="100%" width={percent(column.before)} />
                </svg>
                <strong>{ &column.text }</strong>
            </span>
            <span class="standing">{ column.standing.words() }{ is_actual.then_some(" · actual") }</span>
        </button>
    }
}
