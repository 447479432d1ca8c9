//! A picture that is drawn anew for the size of its box, so that its text is never scaled.

use super::canvas::{PLACEHOLDER_SIZES, PrerenderFlag};
use super::choice_buttons::choice_buttons;
use super::size_observer::SizeObserver;
use super::svg::{moving_svg, svg, view_box};
use crate::drawing::{ClickTarget, Drawing, Point};
use crate::number::fixed;
use crate::state::ViewAction;
use crate::ui::dispatch::use_dispatch;
use crate::views::shared::ExplanationSubject;
use web_sys::Element;
use yew::prelude::*;

/// A box that is narrower is hidden, or of no use.
const NARROWEST: f64 = 120.0;

#[derive(PartialEq, Properties)]
pub struct ResponsiveSvgProps {
    /// Draws the picture, given the box's width and the least height. The picture may be taller.
    pub draw: Callback<Point, Drawing>,
    /// The sizes to draw it at before it can be measured, from the widest page to the narrowest.
    #[prop_or(PLACEHOLDER_SIZES.map(|(_, size)| size))]
    pub likely: [Point; 3],
    /// Whether a picture that would be taller than its box is to be reduced instead.
    #[prop_or_default]
    pub must_fit: bool,
    /// The step that the page has just gone on to, if the picture is to play its motions.
    #[prop_or_default]
    pub arrival: Option<usize>,
    /// What is being explained. Its click area is marked, so that the callout can keep clear of it.
    #[prop_or_default]
    pub explained: Option<ExplanationSubject>,
}

#[component]
pub fn ResponsiveSvg(props: &ResponsiveSvgProps) -> Html {
    let ResponsiveSvgProps { draw, likely, must_fit, arrival, explained } = props;
    let dispatch = use_dispatch();
    let gauge = use_node_ref();
    let size = use_state_eq(|| None);
    let is_prerendered = use_context::<PrerenderFlag>().is_some();
    use_effect_with((), {
        let gauge = gauge.clone();
        let set_size = size.setter();
        move |()| {
            let watch = gauge.cast::<Element>().and_then(|element| {
                let measured = element.clone();
                let measure = move || {
                    set_size.set(Some((
                        f64::from(measured.client_width()),
                        f64::from(measured.client_height()),
                    )))
                };
                measure();
                SizeObserver::new(&element, measure)
            });
            move || drop(watch)
        }
    });

    let drawing = size
        .filter(|(width, _)| *width >= NARROWEST)
        .map(|size| if *must_fit { reduced(draw, size) } else { draw.emit(size) });

    let spot = |target: &ClickTarget, subject: fn(usize) -> ExplanationSubject| {
        let area = target.area;
        let [left, top, width, height] =
            [area.left, area.top, area.width, area.height].map(|length| fixed(length, 1));
        let subject = subject(target.index);
        let class = (Some(subject) == *explained).then_some("explained");
        html! { <rect {class} x={left} y={top} {width} {height} onclick={dispatch.on(click_on(subject))} /> }
    };
    let spots = |drawing: &Drawing| -> Html {
        let columns = drawing.spots.iter().map(|target| spot(target, ExplanationSubject::Column));
        let squares = drawing.squares.iter().map(|target| spot(target, ExplanationSubject::Square));
        let marks = drawing.marks.iter().map(|target| spot(target, ExplanationSubject::Mark));
        columns.chain(squares).chain(marks).collect()
    };

    html! {
        <div class="fitted">
            <div class="gauge" ref={gauge} />
            if let Some(drawing) = &drawing {
                { arrival.map_or_else(|| svg(drawing), |step| moving_svg(drawing, step)) }
                <svg class="spots" aria-hidden="true" viewBox={view_box(drawing)} preserveAspectRatio="xMinYMin">{ spots(drawing) }</svg>
                { choice_buttons(drawing, &dispatch) }
            }
            if is_prerendered {
                for ((class, _), size) in PLACEHOLDER_SIZES.into_iter().zip(*likely) {
                    <div class={classes!("stand-in", class)}>{ svg(&draw.emit(size)) }</div>
                }
            }
        </div>
    }
}

fn click_on(subject: ExplanationSubject) -> ViewAction {
    match subject {
        ExplanationSubject::Column(column) => ViewAction::Pick(column),
        ExplanationSubject::Square(square) => ViewAction::Square(square),
        ExplanationSubject::Mark(mark) => ViewAction::Mark(mark),
    }
}

/// Draws the picture for larger and larger boxes until it fits one. The style sheet scales it down.
fn reduced(draw: &Callback<Point, Drawing>, (width, height): Point) -> Drawing {
    let drawn = |zoom: f64| draw.emit((zoom * width, zoom * height));
    let fits = |drawing: &Drawing| drawing.size.1 * width <= (height + 1.0) * drawing.size.0;
    [1.0, 1.15, 1.35].into_iter().map(drawn).find(fits).unwrap_or_else(|| drawn(1.6))
}
