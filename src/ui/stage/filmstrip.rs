//! The steps around the one in view, and the branches that were left.

use crate::files::Branch;
use crate::state::{NavigateAction, PageState};
use crate::ui::chart::svg;
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::{Button, situation};
use crate::views::map::map_thumb;
use crate::views::shared::{KStatus, MapThumbnail, Thumbnail};
use web_sys::HtmlInputElement;
use yew::prelude::*;

pub fn filmstrip(state: &PageState) -> Html {
    let view_model = &state.view_model;
    let history = &state.history;

    html! {
        <div class="filmstrip" role="group" aria-label="Steps">
            <div class="frames">
                for thumb in &view_model.thumbnails {
                    <StepThumbnail
                        key={thumb.step}
                        thumb={thumb.clone()}
                        map={view_model.map_thumbnails.iter().find(|map| map.step == thumb.step).cloned()}
                        is_seen={thumb.step <= history.reached}
                        is_current={thumb.step == view_model.step}
                    />
                }
            </div>
            if view_model.last >= view_model.thumbnails.len() {
                <StepSlider step={view_model.step} last={view_model.last} />
            }
            if !history.branches.is_empty() {
                <div class="row hint">
                    { "Other branches:" }
                    for (place, branch) in history.branches.iter().enumerate() {
                        <Button class="link" text={describe(branch)} action={NavigateAction::Revisit(place)} />
                    }
                </div>
            }
        </div>
    }
}

fn describe(Branch { fork, steps }: &Branch) -> String {
    match steps.len() {
        1 => format!("1 step of your own from S{fork}"),
        many => format!("{many} steps of your own from S{fork}"),
    }
}

#[derive(PartialEq, Properties)]
struct StepThumbnailProps {
    thumb: Thumbnail,
    /// The thumbnail of the map, which replaces the bars if there is one.
    map: Option<MapThumbnail>,
    /// Whether the student has reached the step. If not, its thumbnail is hidden.
    is_seen: bool,
    is_current: bool,
}

#[component]
fn StepThumbnail(
    StepThumbnailProps { thumb, map, is_seen, is_current }: &StepThumbnailProps,
) -> Html {
    let dispatch = use_dispatch();

    html! {
        <button
            type="button"
            class="frame"
            title={thumb.label.clone()}
            data-seen={is_seen.to_string()}
            data-failed={thumb.has_failed.to_string()}
            aria-current={if *is_current { "step" } else { "false" }}
            onclick={dispatch.on(NavigateAction::To(thumb.step))}
        >
            <span class="thumb" aria-hidden="true">
                if !is_seen {
                    { "?" }
                } else if let Some(map) = map {
                    { svg(&map_thumb(map, (72.0, 40.0))) }
                } else {
                    { picture(thumb) }
                }
            </span>
            <span class="caption">
                <strong>{ situation(thumb.step) }</strong>
                { format!(" {}{}", if thumb.has_failed { "✕ impossible: " } else { "" }, thumb.label) }
            </span>
        </button>
    }
}

/// The bars, over a strip for K that is paler where Bel is 0.
fn picture(thumb: &Thumbnail) -> Html {
    let mut bars = String::new();
    let mut possible = String::new();
    let mut weightless = String::new();
    for &(left, right, bel, standing) in &thumb.bars {
        let x = (720.0 * left) as u32;
        let height = (340.0 * bel) as u32;
        // Wide bars stand apart, and narrow ones join up.
        let width = match (720.0 * (right - left)).max(10.0) as u32 {
            narrow @ ..=40 => narrow + 2,
            wide => wide - 15,
        };
        bars += &format!("M{x} 340v-{height}h{width}V340");
        let strip = if standing == KStatus::Possible { &mut possible } else { &mut weightless };
        *strip += &format!("M{x} 400v-40h{width}v40");
    }
    html! { <svg viewBox="0 0 720 400"><path d={bars} /><path d={possible} /><path d={weightless} /></svg> }
}

#[derive(PartialEq, Properties)]
struct StepSliderProps {
    step: usize,
    last: usize,
}

#[component]
fn StepSlider(&StepSliderProps { step, last }: &StepSliderProps) -> Html {
    let oninput = use_dispatch().with_number(NavigateAction::To);
    let oninput = oninput
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    html! {
        <label class="slider">
            { format!("Step {step} of {last}") }
            <input type="range" min="0" max={last.to_string()} value={step.to_string()} {oninput} />
        </label>
    }
}
