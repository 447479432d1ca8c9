//! The component that shows the bars or the particles on a canvas.

use super::animator::CanvasAnimator;
use super::contents::ChartContents;
use super::svg::stretched_svg;
use crate::drawing::Point;
use crate::ui::dispatch::use_dispatch;
use yew::prelude::*;

/// A context that says that the page is being drawn at build time, where there is no canvas.
#[derive(Clone, PartialEq)]
pub struct PrerenderFlag;

/// The CSS class and size of each prerendered placeholder. The style sheet shows the one that is
/// nearest to the real size.
pub const PLACEHOLDER_SIZES: [(&str, Point); 3] =
    [("wide", (830.0, 554.0)), ("medium", (590.0, 500.0)), ("narrow", (357.0, 306.0))];

#[component]
pub fn Canvas(contents: &ChartContents) -> Html {
    let dispatch = use_dispatch();
    let is_prerendered = use_context::<PrerenderFlag>().is_some();
    let animator = use_memo((), |()| CanvasAnimator::default());
    use_effect_with((), {
        let animator = animator.clone();
        move |()| {
            let watch = animator.watch_size();
            move || drop(watch)
        }
    });
    use_effect({
        let animator = animator.clone();
        let contents = contents.clone();
        move || animator.show(contents)
    });
    let on_pointer =
        use_callback((animator.clone(), dispatch), |event: PointerEvent, (animator, dispatch)| {
            if let Some(action) = animator.point(&event) {
                dispatch.send(action);
            }
        });
    html! {
        <>
            <canvas
                ref={&animator.canvas}
                role="img"
                aria-label="Chart of Bel and K. Table and options has the same numbers."
                onpointerdown={&on_pointer}
                onpointermove={&on_pointer}
                onpointerup={&on_pointer}
                onpointercancel={&on_pointer}
            />
            if is_prerendered {
                for (class, size) in PLACEHOLDER_SIZES {
                    { stretched_svg(&contents.draw(size, contents.draw_options(), 0), classes!("stand-in", class)) }
                }
            }
        </>
    }
}
