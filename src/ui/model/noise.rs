//! The fields of one kind of noise, with a preview.

use super::fields::FormFieldRenderer;
use super::sketch::{MiniBarChart, MiniChartBar, highest};
use crate::files::{Field, Profile};
use yew::prelude::*;

const SHAPES: [(&str, &str); 3] =
    [("table", "table"), ("uniform", "uniform"), ("gaussian", "Gaussian")];

pub fn noise(fields: &FormFieldRenderer, profile: Profile) -> Html {
    let preview = fields.form.preview(profile);
    let preview: Option<Vec<_>> = preview.map(|bars| {
        bars.into_iter()
            .map(|(error, weight)| MiniChartBar { label: error, height: Some(weight) })
            .collect()
    });
    let details = match fields.form.get(Field::Shape(profile)) {
        "uniform" => html! {},
        "gaussian" => html! {
            <div class="fields">
                { fields.line("σ", Field::Sigma(profile)) }
                { fields.line("Bias", Field::Bias(profile)) }
            </div>
        },
        _ => fields.sheet("Weight of each error, with 0 in the middle", Field::Table(profile)),
    };

    html! {
        <div>
            <div class="fields">
                { fields.choice("Noise", Field::Shape(profile), &SHAPES) }
                if let Some(bars) = preview {
                    <div class="preview"><MiniBarChart top={highest(&bars)} {bars} /></div>
                }
            </div>
            { details }
        </div>
    }
}
