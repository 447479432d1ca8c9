//! The key to the chart's marks.

use crate::state::{PageState, Setting};
use crate::ui::widgets::Switch;
use crate::views::{Screen, StageContent};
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
        let (chart, is_guessing, depiction) =
            (&screen.chart, state.is_guessing(), &state.staging.depiction);
        let (is_chart, is_past) = (
            *depiction == StageContent::Chart && chart.is_drawn(),
            matches!(depiction, StageContent::OverTime(_)),
        );
        let has_particles = matches!(depiction, StageContent::Particles(_));
        let has_bars = is_chart && chart.axis.is_some();
        let has_likelihoods =
            state.staging.marks.likelihoods.as_ref().is_some_and(|all| !all.is_empty());
        let marks = [
            ("now", "now", is_chart && chart.split.is_none() && !is_guessing),
            ("before", "before", is_chart && (is_guessing || screen.step > 0)),
            ("likelihood", "likelihood ℓ", has_bars && has_likelihoods && !is_guessing),
            ("curve", "closed form", has_bars && chart.bell.is_some()),
            ("guess", "your guess", has_bars && state.view.prediction.is_some()),
            ("exact", "exact Bel", has_particles),
            ("particle", "particles", has_particles),
            ("before", "believed at the time", is_past),
            ("now", "believed about it now", is_past),
        ];
        LegendProps {
            parts: chart
                .split
                .iter()
                .filter(|_| is_chart)
                .flat_map(|(_, parts)| parts)
                .cloned()
                .collect(),
            marks: marks
                .into_iter()
                .filter_map(|(class, text, is_shown)| is_shown.then_some((class, text)))
                .collect(),
            switch: match depiction {
                _ if state.staging.is_secret() => None,
                StageContent::Map(map) if matches!(map.robot, Some((_, true))) => {
                    Some("show the true robot")
                }
                StageContent::Map(_) => Some("show its likeliest square"),
                StageContent::Chart if chart.corridor && chart.is_settled => {
                    Some("show the true robot")
                }
                StageContent::Chart if chart.corridor => Some("show its likeliest cell"),
                StageContent::Chart | StageContent::Worlds(_)
                    if chart.is_settled && !chart.is_drawn() =>
                {
                    Some("★ the actual world")
                }
                StageContent::Histories(lineage) if lineage.has_actual() => {
                    Some("outline what really happened")
                }
                _ => None,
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
