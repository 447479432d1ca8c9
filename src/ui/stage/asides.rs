//! Small charts of what other steps would have given.

use crate::ui::chart::Fitted;
use crate::views::bars::aside;
use crate::views::panels::FigurePanel;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct AsidesProps {
    pub panels: Vec<FigurePanel>,
}

#[component]
pub fn Asides(AsidesProps { panels }: &AsidesProps) -> Html {
    let is_aligned = panels.len() == 1;
    let likely =
        [if is_aligned { 878.0 } else { 416.0 }, if is_aligned { 600.0 } else { 280.0 }, 337.0]
            .map(|width| (width, 116.0));
    let draw = |panel: FigurePanel| Callback::from(move |size| aside(&panel, size, is_aligned));

    html! {
        <div class="asides">
            for panel in panels {
                <div class="card"><Fitted draw={draw(panel.clone())} {likely} /></div>
            }
        </div>
    }
}
