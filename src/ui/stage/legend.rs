//! The key to the marks of the view on the stage.

use crate::state::{PageSettingChange, PageState};
use crate::ui::widgets::Switch;
use crate::views::shared::{self, LegendEntry, LegendInputs};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct LegendProps {
    legend: shared::Legend,
    shows_actual: bool,
}

impl LegendProps {
    pub fn new(state: &PageState) -> LegendProps {
        let view_model = &state.view_model;
        let mut legend = view_model.staged().legend(&LegendInputs {
            chart: &view_model.chart,
            is_first_step: view_model.step == 0,
            has_prediction: state.view.prediction.is_some(),
            is_guessing: state.is_guessing(),
        });
        if view_model.is_secret() {
            legend.actual_switch = None;
        }
        LegendProps { legend, shows_actual: !state.settings.hides_robot }
    }
}

#[component]
pub fn Legend(LegendProps { legend, shows_actual }: &LegendProps) -> Html {
    html! {
        <div class="legend">
            for &LegendEntry { class, text } in &legend.keys {
                <span class={classes!("key", class)}>{ text }</span>
            }
            if let Some(text) = legend.actual_switch {
                <Switch {text} is_on={*shows_actual} action={PageSettingChange::ShowsRobot(!shows_actual)} />
            }
        </div>
    }
}
