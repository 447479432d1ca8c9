//! The controls of the Particles view: the stages of an update, and the summary and settings that
//! stand under the picture.

use crate::state::{PageSettingChange, ViewAction};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::Button;
use crate::views::particles::{ParticleSettings, ParticlesView, STAGES};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The particle count at each notch of the slider.
const COUNTS: [usize; 12] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

struct StageWords {
    name: &'static str,
    explanation: &'static str,
}

const STAGE_WORDS: [StageWords; STAGES as usize] = [
    StageWords {
        name: "Move",
        explanation: "Each particle takes one outcome of the action, drawn by its likelihood.",
    },
    StageWords {
        name: "Weigh",
        explanation: "Each particle grows or shrinks by how well it fits what was observed.",
    },
    StageWords {
        name: "Resample",
        explanation: "The particles are drawn again by weight: heavy ones multiply, and light ones die.",
    },
];

/// The buttons that stop the filter's update at one of its stages. `chosen` is where the student
/// has stopped it, if they have.
pub fn particle_stages(particles: &ParticlesView, chosen: Option<u8>) -> Html {
    html! {
        if particles.has_stages {
            <div class="segmented" role="group" aria-label="Stage of the update">
                for (number, StageWords { name, explanation }) in (1..).zip(STAGE_WORDS) {
                    <Button
                        text={format!("{number} {name}")}
                        hint={explanation}
                        action={PageSettingChange::ParticleStage(number)}
                        is_pressed={number == chosen.unwrap_or(STAGES)}
                    />
                }
            </div>
        }
    }
}

#[derive(PartialEq, Properties)]
pub struct ParticleFilterControlsProps {
    pub cloud: Box<ParticlesView>,
    /// Where the student has stopped the filter, if they have.
    pub stage: Option<u8>,
    /// Whether the student may set the number of particles and draw them again.
    pub is_lab: bool,
}

#[component]
pub fn ParticleFilterControls(
    ParticleFilterControlsProps { cloud, stage, is_lab }: &ParticleFilterControlsProps,
) -> Html {
    let dispatch = use_dispatch();
    let settings @ ParticleSettings { count, seed, .. } = cloud.settings;
    let oninput = dispatch
        .with_number(move |notch| {
            ViewAction::Particles(ParticleSettings {
                count: COUNTS[notch.min(COUNTS.len() - 1)],
                ..settings
            })
        })
        .reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value());
    let notch = COUNTS.iter().position(|offered| *offered >= count).unwrap_or(COUNTS.len() - 1);
    let words = stage
        .filter(|stage| *stage < STAGES)
        .map_or(cloud.summary.as_str(), |stage| STAGE_WORDS[usize::from(stage) - 1].explanation);
    html! {
        <div class="sampling">
            <p class="summary" data-dead={(cloud.is_dead && words == cloud.summary).to_string()}>{ words }</p>
            if *is_lab {
                <div class="row">
                    <label class="slider">
                        { "Particles" }
                        <input type="range" min="0" max={(COUNTS.len() - 1).to_string()} value={notch.to_string()} aria-valuetext={count.to_string()} {oninput} />
                        <strong>{ count }</strong>
                    </label>
                    <Button text="Draw again" hint={format!("The seed is {seed}")} action={ViewAction::Particles(ParticleSettings { seed: seed + 1, ..settings })} />
                </div>
            }
            if let Some(scripted) = cloud.scripted {
                <p class="hint">
                    { "The words were written for the particles as they were. " }
                    <Button class="link" text="Put them back" action={ViewAction::Particles(scripted)} />
                </p>
            }
            if !cloud.background.key().is_empty() {
                <p class="hint">{ cloud.background.key().join(" · ") }</p>
            }
        </div>
    }
}
