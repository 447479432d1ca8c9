//! The chart's component.

use super::easel::CanvasAnimator;
use super::exhibit::ChartContents;
use super::svg::stretched_svg;
use crate::drawing::Point;
use crate::ui::dispatch::use_dispatch;
use yew::prelude::*;

/// A context that says that the page is being drawn at build time, where there is no canvas.
#[derive(Clone, PartialEq)]
pub struct Prerendered;

/// The style sheet shows the one of these that is nearest to the real size.
pub const STAND_INS: [(&str, Point); 3] =
    [("wide", (878.0, 412.0)), ("medium", (600.0, 380.0)), ("narrow", (337.0, 300.0))];

#[component]
pub fn Canvas(exhibit: &ChartContents) -> Html {
    let dispatch = use_dispatch();
    let is_prerendered = use_context::<Prerendered>().is_some();
    let easel = use_memo((), |()| CanvasAnimator::default());
    use_effect_with((), {
        let easel = easel.clone();
        move |()| {
            let watch = easel.watch_size();
            move || drop(watch)
        }
    });
    use_effect({
        let (easel, exhibit) = (easel.clone(), exhibit.clone());
        move || easel.show(exhibit)
    });
    let on_pointer =
        use_callback((easel.clone(), dispatch), |event: PointerEvent, (easel, dispatch)| {
            if let Some(action) = easel.point(&event) {
                dispatch.send(action);
            }
        });
    html! {
        <>
            <canvas
                ref={&easel.canvas}
                role="img"
                aria-label="Chart of Bel and K. Table and options has the same numbers."
                onpointerdown={&on_pointer}
                onpointermove={&on_pointer}
                onpointerup={&on_pointer}
                onpointercancel={&on_pointer}
            />
            if is_prerendered {
                for (class, size) in STAND_INS {
                    { stretched_svg(&exhibit.draw(size, exhibit.look(), 0), classes!("stand-in", class)) }
                }
            }
        </>
    }
}
