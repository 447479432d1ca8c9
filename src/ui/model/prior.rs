//! The prior as bars to drag. The strip under them takes a cell out of K, or puts it in.

use super::sketch::{BARS, MiniBarChart, MiniChartBar, highest};
use crate::state::EditAction;
use crate::ui::dispatch::use_dispatch;
use web_sys::Element;
use yew::prelude::*;

/// A drag this far under the bars, as a share of their height, still counts as one to 0.
const SLACK: f64 = 0.05;

#[derive(PartialEq, Properties)]
pub struct PriorBarEditorProps {
    pub bars: Vec<MiniChartBar>,
}

#[component]
pub fn PriorBarEditor(PriorBarEditorProps { bars }: &PriorBarEditorProps) -> Html {
    const HOW: &str =
        "Drag the bars, and click a number to take it out of K or put it in. Or type below.";
    let dispatch = use_dispatch();
    let top = highest(bars).max(1.0);
    let on_pointer =
        use_callback((bars.clone(), dispatch), move |event: PointerEvent, (bars, dispatch)| {
            if let Some(edit) = drawn(&event, bars, top) {
                dispatch.send(edit);
            }
        });
    html! {
        <div>
            <div class="prior" onpointerdown={&on_pointer} onpointermove={&on_pointer}>
                <MiniBarChart bars={bars.clone()} {top} />
            </div>
            <p class="hint">{ HOW }</p>
        </div>
    }
}

fn drawn(event: &PointerEvent, bars: &[MiniChartBar], top: f64) -> Option<EditAction> {
    if event.buttons() != 1 {
        return None;
    }
    let area = event.target_dyn_into::<Element>()?.get_bounding_client_rect();
    let column =
        ((f64::from(event.client_x()) - area.left()) / area.width() * bars.len() as f64) as usize;
    let share = 1.0 - (f64::from(event.client_y()) - area.top()) / area.height() / BARS;
    let height = match bars.get(column)?.height {
        _ if share >= -SLACK => Some(share.clamp(0.0, 1.0) * top),
        _ if event.type_() != "pointerdown" => return None,
        Some(_) => None,
        None => Some(0.0),
    };
    Some(EditAction::Prior { column, height })
}
