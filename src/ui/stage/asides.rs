//! Small charts of what other steps would have given.

use crate::drawing::Point;
use crate::ui::chart::ResponsiveSvg;
use crate::views::bars::{AsideOptions, aside};
use crate::views::panels::SmallMultipleChart;
use yew::prelude::*;

/// The size of one chart on a wide, a medium and a narrow page.
const LIKELY_ALONE: [Point; 3] = [(830.0, 116.0), (590.0, 116.0), (359.0, 96.0)];
const LIKELY_IN_A_PAIR: [Point; 3] = [(409.0, 116.0), (289.0, 116.0), (174.0, 96.0)];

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
    let likely = if is_aligned { LIKELY_ALONE } else { LIKELY_IN_A_PAIR };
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
