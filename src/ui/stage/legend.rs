//! The key to the chart's marks.

use crate::screen::Screen;
use crate::state::{PageState, Setting};
use crate::ui::widgets::Switch;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LegendProps {
    /// The parts of a split bar.
    parts: Vec<String>,
    /// The class and text of each other mark.
    marks: Vec<(&'static str, &'static str)>,
    /// The text of the switch for the actual situation, if the chart can show that.
    switch: Option<&'static str>,
    shows_actual: bool,
}

impl LegendProps {
    pub fn new(state: &PageState, screen: &Screen) -> LegendProps {
        let (chart, is_guessing) = (&screen.chart, state.is_guessing());
        let (has_bars, has_guess) = (chart.axis.is_some(), state.view.prediction.is_some());
        let has_likelihoods = chart.columns.iter().any(|column| column.likelihood.is_some());
        let marks = [
            ("now", "now", chart.is_drawn() && chart.split.is_none() && !is_guessing),
            ("before", "before", is_guessing || (chart.is_drawn() && screen.step > 0)),
            ("likelihood", "likelihood ℓ", has_bars && has_likelihoods && !has_guess),
            ("curve", "closed form", has_bars && chart.bell.is_some()),
            ("guess", "your guess", has_bars && has_guess),
        ];
        LegendProps {
            parts: chart.split.iter().flat_map(|(_, parts)| parts).cloned().collect(),
            marks: marks
                .into_iter()
                .filter_map(|(class, text, is_shown)| is_shown.then_some((class, text)))
                .collect(),
            switch: if chart.corridor {
                Some("show the true robot")
            } else {
                (chart.is_settled && !chart.is_drawn()).then_some("show the actual world")
            },
            shows_actual: !state.settings.hides_robot,
        }
    }
}

#[component]
pub fn Legend(LegendProps { parts, marks, switch, shows_actual }: &LegendProps) -> Html {
    html! {
        <div class="legend">
            for (place, part) in parts.iter().enumerate() {
                <span class="key now" data-part={place.to_string()}>{ part }</span>
            }
            for &(class, text) in marks {
                <span class={classes!("key", class)}>{ text }</span>
            }
            if let Some(text) = *switch {
                <Switch {text} is_on={*shows_actual} action={Setting::ShowsRobot(!shows_actual)} />
            }
        </div>
    }
}
