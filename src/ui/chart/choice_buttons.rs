//! Clear buttons that lie over the rows of a plan's choices.

use super::svg::view_box;
use crate::drawing::{Drawing, DrawnButton};
use crate::number::fixed;
use crate::state::PageSettingChange;
use crate::ui::dispatch::Dispatch;
use yew::prelude::*;

/// Renders a button for each choice in the drawing. They are SVG, so that they scale as it does.
pub fn choice_buttons(drawing: &Drawing, dispatch: &Dispatch) -> Html {
    let button = |(choice, DrawnButton { area, label, is_pressed }): (usize, &DrawnButton)| {
        let [x, y, width, height] =
            [area.left, area.top, area.width, area.height].map(|length| fixed(length, 1));
        let press: Callback<()> = dispatch.on(PageSettingChange::ExplainChoice(choice));
        let onclick = press.reform(|_| ());
        let onkeydown = move |event: KeyboardEvent| {
            if matches!(event.key().as_str(), "Enter" | " ") {
                event.prevent_default();
                event.stop_propagation();
                press.emit(());
            }
        };
        html! {
            <rect {x} {y} {width} {height} rx="8" role="button" tabindex="0" aria-label={label.clone()} aria-pressed={is_pressed.to_string()} {onclick} {onkeydown} />
        }
    };

    html! {
        if !drawing.choices.is_empty() {
            <svg class="choice-buttons" role="group" aria-label="The choices" viewBox={view_box(drawing)} preserveAspectRatio="xMinYMin">
                { for drawing.choices.iter().enumerate().map(button) }
            </svg>
        }
    }
}
