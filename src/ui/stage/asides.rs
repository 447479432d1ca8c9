//! Small charts of what other steps would have given.

use crate::ui::chart::ResponsiveSvg;
use crate::views::bars::{AsideOptions, aside};
use crate::views::panels::SmallMultipleChart;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct WhatIfChartsProps {
    pub panels: Vec<SmallMultipleChart>,
    pub shows_spread: bool,
    pub decimals: bool,
}

#[component]
pub fn WhatIfCharts(
    WhatIfChartsProps { panels, shows_spread, decimals }: &WhatIfChartsProps,
) -> Html {
    let is_aligned = panels.len() == 1;
    let likely =
        [if is_aligned { 830.0 } else { 409.0 }, if is_aligned { 590.0 } else { 289.0 }, 357.0]
            .map(|width| (width, 116.0));
    let options = AsideOptions { is_aligned, shows_spread: *shows_spread, decimals: *decimals };
    let draw = |panel: SmallMultipleChart| Callback::from(move |size| aside(&panel, size, options));

    html! {
        <div class="asides">
            for panel in panels {
                <div><ResponsiveSvg draw={draw(panel.clone())} {likely} /></div>
            }
        </div>
    }
}
