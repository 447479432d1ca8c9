//! The callout that explains what the student has clicked. It lies over the stage, beside its
//! subject.

use crate::drawing::Rect;
use crate::number::fixed;
use crate::state::{PageState, ViewAction};
use crate::syntax::StageView;
use crate::ui::chart::SizeObserver;
use crate::ui::dispatch::use_dispatch;
use crate::views::explanation::Explanation;
use crate::views::shared::ExplanationSubject;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

const NARROWEST: f64 = 215.0;
const WIDEST: f64 = 340.0;
/// The width of a callout that lies above or below its subject.
const BANNER: f64 = 560.0;
const GAP: f64 = 10.0;
/// The width of the margin to the left of the bars, at most.
const BARS_MARGIN: f64 = 110.0;

#[derive(Clone, PartialEq, Properties)]
pub struct ExplanationCalloutProps {
    explanation: Option<Explanation>,
    /// The number of columns in the main chart.
    columns: usize,
    offers_histories: bool,
    /// Whether to keep to the bottom of the picture, so as not to hide where histories start.
    keeps_low: bool,
}

impl ExplanationCalloutProps {
    pub fn new(state: &PageState) -> ExplanationCalloutProps {
        let view_model = &state.view_model;
        let columns = &view_model.chart.columns;
        let is_in_k = match view_model.explanation.as_ref().map(|explanation| explanation.subject) {
            Some(ExplanationSubject::Column(column)) => columns[column].standing.is_in_k(),
            _ => false,
        };
        let is_in_histories = view_model.view == StageView::Histories;
        ExplanationCalloutProps {
            explanation: view_model.explanation.clone(),
            columns: columns.len(),
            offers_histories: is_in_k
                && !is_in_histories
                && view_model.views.contains(&StageView::Histories)
                && state.view.prediction.is_none(),
            keeps_low: is_in_histories,
        }
    }
}

/// The callout is always in the page, though empty, so that a screen reader hears it fill.
#[component]
pub fn ExplanationCallout(props: &ExplanationCalloutProps) -> Html {
    let dispatch = use_dispatch();
    let node = use_node_ref();
    use_effect_with(props.clone(), {
        let node = node.clone();
        move |props: &ExplanationCalloutProps| {
            let callout = node.cast::<HtmlElement>().filter(|_| props.explanation.is_some());
            let watch = callout.and_then(|callout| {
                let card = callout.parent_element()?;
                let props = props.clone();
                let follow = move || {
                    place(&callout, &props);
                };
                follow();
                SizeObserver::new(&card, follow)
            });
            move || drop(watch)
        }
    });

    // The buttons are about to go, so the picture takes the focus.
    let send = |action: ViewAction| {
        let node = node.clone();
        let dispatch = dispatch.clone();
        Callback::from(move |_: MouseEvent| {
            if let Some(picture) = node.cast::<Element>().as_ref().and_then(picture_beside) {
                picture.focus().ok();
            }
            dispatch.send(action.clone());
        })
    };

    html! {
        <div class="callout" ref={&node} data-open={props.explanation.is_some().to_string()}>
            <div role="status">
                if let Some(explanation) = &props.explanation {
                    <p>{ &explanation.text }</p>
                    if let Some(sum) = &explanation.sum {
                        <p class="sum">{ sum }</p>
                    }
                }
            </div>
            if props.explanation.is_some() {
                <div class="row">
                    if props.offers_histories {
                        <button type="button" class="link" onclick={send(ViewAction::ShowHistories)}>{ "Show its histories" }</button>
                    }
                    <button type="button" class="close" onclick={send(ViewAction::Explain(None))}>{ "Close" }</button>
                </div>
            }
        </div>
    }
}

fn picture_beside(callout: &Element) -> Option<HtmlElement> {
    callout.parent_element()?.query_selector(".view").ok()??.dyn_into().ok()
}

/// Measures an element in the coordinates of `card`, which a presentation may have enlarged.
fn area_within(card: &HtmlElement, element: &Element) -> Rect {
    let outer = card.get_bounding_client_rect();
    let inner = element.get_bounding_client_rect();
    let scale = (outer.width() / f64::from(card.offset_width().max(1))).max(f64::EPSILON);
    let left = (inner.left() - outer.left()) / scale;
    let top = (inner.top() - outer.top()) / scale + f64::from(card.scroll_top());
    Rect::new((left, top), inner.width() / scale, inner.height() / scale)
}

/// Moves the callout clear of its subject. On a narrow page, the style sheet puts it under the
/// stage instead.
fn place(callout: &HtmlElement, props: &ExplanationCalloutProps) -> Option<()> {
    let card: HtmlElement = callout.parent_element()?.dyn_into().ok()?;
    let picture = picture_beside(callout)?;
    let frame = area_within(&card, &picture);
    let subject =
        match (picture.query_selector(".explained").ok()?, props.explanation.as_ref()?.subject) {
            (Some(element), _) => area_within(&card, &element),
            (None, ExplanationSubject::Column(column)) => {
                strip_of_bar(frame, column, props.columns)
            }
            (None, _) => Rect::new((frame.left, frame.top), 0.0, 0.0),
        };

    let set = |name: &str, length: f64| {
        callout.style().set_property(name, &format!("{}px", fixed(length, 0))).ok()
    };
    let on_left = subject.left - frame.left - GAP;
    let on_right = frame.right() - subject.right() - GAP;
    let is_beside = on_left.max(on_right) >= NARROWEST;
    let width = if is_beside { on_left.max(on_right).min(WIDEST) } else { frame.width.min(BANNER) };
    set("--width", width)?;

    let height = f64::from(callout.offset_height());
    let (left, top) = if is_beside {
        let left = if on_left > on_right { frame.left } else { frame.right() - width };
        (left, if props.keeps_low { (frame.bottom() - height).max(0.0) } else { frame.top })
    } else {
        let above = subject.top - GAP - height;
        (frame.middle().0 - width / 2.0, if above >= 0.0 { above } else { subject.bottom() + GAP })
    };
    set("--left", left)?;
    set("--top", top)
}

/// The strip of `frame` that holds a bar on the canvas, however wide the chart's margin is.
fn strip_of_bar(frame: Rect, column: usize, columns: usize) -> Rect {
    let share = |edge: usize| edge as f64 / columns as f64;
    let left = share(column) * frame.width;
    let right = BARS_MARGIN + share(column + 1) * (frame.width - BARS_MARGIN);
    Rect::new((frame.left + left, frame.top), right - left, frame.height)
}
