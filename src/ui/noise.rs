//! The Noise card: each error's likelihood as a bar to drag, and sliders for the related knobs.

use super::dispatch::{Dispatch, use_dispatch};
use super::widgets::Button;
use crate::number::fixed;
use crate::state::{EditAction, PageSettingChange, PageState};
use crate::views::ViewModel;
use crate::views::panels::{AdjustableConstant, NOTCHES, NoiseChart};
use std::rc::Rc;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// More bars than this have no numbers, and labels only at the ends and in the middle.
const MOST_LABELLED: usize = 7;

#[derive(PartialEq, Properties)]
pub struct NoiseCardProps {
    view_model: Rc<ViewModel>,
    chart: usize,
    /// Whether the noise can be changed here. In a lesson the chart is only there to be read.
    is_adjustable: bool,
}

impl NoiseCardProps {
    /// The view model must have at least one noise chart.
    pub fn new(state: &PageState) -> NoiseCardProps {
        let view_model = &state.view_model;
        NoiseCardProps {
            view_model: view_model.clone(),
            chart: if state.is_lab() { state.front_noise_chart() } else { view_model.latest_noise },
            is_adjustable: state.is_lab(),
        }
    }
}

fn slider_value(event: InputEvent) -> String {
    event.target_unchecked_into::<HtmlInputElement>().value()
}

#[component]
pub fn NoiseCard(NoiseCardProps { view_model, chart, is_adjustable }: &NoiseCardProps) -> Html {
    let dispatch = use_dispatch();
    let noise = &view_model.noises[*chart];
    if !is_adjustable {
        return html! {
            <section class="card noise">
                <h2>{ &noise.heading }</h2>
                { bars(noise, None) }
            </section>
        };
    }

    let on_drag = dispatch.with({
        let chart = *chart;
        move |NoiseBarDrag { bar, notch }| EditAction::Noise { chart, bar, notch }
    });
    let others = view_model.noises.iter().enumerate().filter(|(other, _)| other != chart);

    html! {
        <section class="card noise">
            <div class="bar">
                <h2>{ &noise.heading }</h2>
                <span class="hint">{ noise.bars.iter().any(|bar| bar.written.is_some()).then_some("drag the bars") }</span>
            </div>
            { bars(noise, Some(&on_drag)) }
            for place in &noise.constants {
                { slider(&view_model.constants[*place], &view_model.constant_labels[*place], *place, &dispatch) }
            }
            for (other, NoiseChart { heading, .. }) in others {
                <div><Button class="link hint" text={heading.clone()} action={PageSettingChange::Noise(other)} /></div>
            }
        </section>
    }
}

/// A bar of the chart, and the notch that it has been dragged to.
struct NoiseBarDrag {
    bar: usize,
    notch: u8,
}

/// Renders the bars. Those that the scenario has as numbers can be dragged, given `on_drag`.
fn bars(noise: &NoiseChart, on_drag: Option<&Callback<NoiseBarDrag>>) -> Html {
    let count = noise.bars.len();
    let total = noise.total().max(f64::MIN_POSITIVE);
    // Bars that are dragged need room to grow, and so do a few that a knob changes.
    let top = if count <= MOST_LABELLED && on_drag.is_some() {
        total
    } else {
        noise.bars.iter().map(|bar| bar.height).fold(f64::MIN_POSITIVE, f64::max)
    };
    let oninput = |on_drag: &Callback<NoiseBarDrag>, bar| {
        let on_drag = on_drag.clone();
        move |event| {
            if let Ok(notch) = slider_value(event).parse() {
                on_drag.emit(NoiseBarDrag { bar, notch });
            }
        }
    };
    html! {
        <div class="odds" data-many={(count > MOST_LABELLED).to_string()} role="group" aria-label={noise.heading.clone()}>
            for (place, bar) in noise.bars.iter().enumerate() {
                <div class="odd">
                    <div class="track">
                        <svg aria-hidden="true">
                            <rect y={percent(1.0 - bar.height / top)} width="100%" height={percent(bar.height / top)} />
                            if count <= MOST_LABELLED {
                                <text x="50%" y={percent(1.0 - bar.height / top)} dy="-5">{ &bar.text }</text>
                            }
                        </svg>
                        if let Some(on_drag) = on_drag.filter(|_| bar.written.is_some()) {
                            <input
                                type="range"
                                min="0"
                                max={NOTCHES.to_string()}
                                value={fixed(f64::from(NOTCHES) * bar.height / total, 0)}
                                aria-label={bar.label.clone()}
                                aria-valuetext={bar.text.clone()}
                                oninput={oninput(on_drag, place)}
                            />
                        } else if count <= MOST_LABELLED {
                            <span class="unseen">{ &bar.text }</span>
                        }
                    </div>
                    if count <= MOST_LABELLED || [0, count / 2, count - 1].contains(&place) {
                        <span class="hint">{ &bar.label }</span>
                    }
                </div>
            }
        </div>
    }
}

fn percent(share: f64) -> String {
    format!("{}%", fixed(100.0 * share, 1))
}

fn slider(
    AdjustableConstant { value, choices, .. }: &AdjustableConstant,
    name: &str,
    place: usize,
    dispatch: &Dispatch,
) -> Html {
    let at = choices.iter().position(|choice| choice == value).unwrap_or(0);
    let last = choices.len().saturating_sub(1);
    let choices = choices.clone();
    let current = value.clone();
    let oninput = dispatch
        .with_number(move |at| EditAction::Knob(place, choices.get(at).unwrap_or(&current).clone()))
        .reform(slider_value);
    html! {
        <label class="slider">
            <span>{ name }</span>
            <input type="range" min="0" max={last.to_string()} value={at.to_string()} aria-valuetext={value.clone()} {oninput} />
            <strong aria-hidden="true">{ value }</strong>
        </label>
    }
}
