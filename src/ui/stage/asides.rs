//! What other steps would have given.

use crate::picture::aside;
use crate::screen::Panel;
use crate::ui::chart::svg;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct AsidesProps {
    pub panels: Vec<Panel>,
}

#[component]
pub fn Asides(AsidesProps { panels }: &AsidesProps) -> Html {
    html! {
        <div class="asides">
            for panel in panels {
                <div class="card">{ svg(&aside(panel)) }</div>
            }
        </div>
    }
}
