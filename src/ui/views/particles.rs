//! The controls under the Particles view: its summary, the particle count and the filter's stages.

use crate::state::{PageSettingChange, ViewAction};
use crate::ui::dispatch::use_dispatch;
use crate::ui::widgets::Button;
use crate::views::particles::{ParticleSettings, ParticlesView, STAGES};
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// The particle count at each notch of the slider.
const COUNTS: [usize; 12] = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const STAGE_WORDS: [(&str, &str); STAGES as usize] = [
    ("Move", "Each particle takes one outcome of the action, drawn by its likelihood."),
    ("Weigh", "Each grows or shrinks by how likely it makes what was observed."),
    ("Resample", "As many are drawn again by weight: heavy ones multiply, and light ones die."),
];

#[derive(PartialEq, Properties)]
pub struct ParticleFilterControlsProps {
    pub cloud: Box<ParticlesView>,
    /// Where the student has stopped the filter, if they have.
    pub stage: Option<u8>,
}

#[component]
pub fn ParticleFilterControls(
    ParticleFilterControlsProps { cloud, stage }: &ParticleFilterControlsProps,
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
        .map_or(cloud.summary.as_str(), |stage| STAGE_WORDS[usize::from(stage) - 1].1);
    html! {
        <div class="sampling">
            <p data-dead={cloud.is_dead.to_string()}>{ words }</p>
            <div class="row">
                <label class="slider">
                    { "Particles" }
                    <input type="range" min="0" max={(COUNTS.len() - 1).to_string()} value={notch.to_string()} aria-valuetext={count.to_string()} {oninput} />
                    <strong>{ count }</strong>
                </label>
                <Button text="Draw again" hint={format!("The seed is {seed}")} action={ViewAction::Particles(ParticleSettings { seed: seed + 1, ..settings })} />
                for (number, (name, hint)) in (1..).zip(STAGE_WORDS).filter(|_| cloud.has_stages) {
                    <Button text={format!("{number}. {name}")} {hint} action={PageSettingChange::ParticleStage(number)} is_pressed={number == stage.unwrap_or(STAGES)} />
                }
            </div>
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
