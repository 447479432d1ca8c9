//! The views that are pictures: all but the bars and the axioms.

use crate::ui::chart::Fitted;
use crate::views::program::{PlanChoice, ProgramView};
use crate::views::shared::{DrawOptions, Highlight};
use crate::views::{StageContent, ViewModel};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct StagePictureProps {
    pub view_model: Rc<ViewModel>,
    pub light: Option<Highlight>,
    pub shows_actual: bool,
    pub takes_squares: bool,
    pub is_presented: bool,
}

#[component]
pub fn StagePicture(props: &StagePictureProps) -> Html {
    let StagePictureProps { view_model, light, shows_actual, takes_squares, is_presented } =
        props.clone();
    let draw = Callback::from(move |size| {
        let look = DrawOptions {
            shows_robot: shows_actual,
            takes_squares,
            light: light.as_ref(),
            marks: Some(&view_model.bar_annotations),
            ..DrawOptions::default()
        };
        view_model.staged().picture(size, look)
    });
    let plan = match &props.view_model.content {
        StageContent::Program(prospects) if prospects.lines.is_empty() => Some(prospects),
        _ => None,
    };
    html! {
        <div class={classes!("picture", plan.map(|_| "plan"))}>
            if let Some(plan) = plan {
                { bids(plan) }
                <Fitted {draw} must_fit={is_presented} likely={[(878.0, 372.0), (600.0, 340.0), (337.0, 260.0)]} />
            } else if let StageContent::Program(prospects) = &props.view_model.content {
                { listing(prospects) }
                <Fitted {draw} must_fit={is_presented} likely={[(548.0, 412.0), (600.0, 200.0), (337.0, 200.0)]} />
            } else {
                <Fitted {draw} must_fit={is_presented} />
            }
        </div>
    }
}

fn bids(ProgramView { bids, remark, .. }: &ProgramView) -> Html {
    html! {
        <div class="row bids">
            <span class="hint">{ remark }</span>
            for bid @ PlanChoice { label, is_best, .. } in bids {
                <span class={classes!("bid", is_best.then_some("best"))}>
                    { label }{ " " }<strong>{ bid.worth_in_words() }</strong>{ is_best.then_some(" ✓") }
                </span>
            }
        </div>
    }
}

fn listing(ProgramView { lines, remark, .. }: &ProgramView) -> Html {
    let piece = |(text, is_next): &(String, bool)| html! { if *is_next { <mark>{ text }</mark> } else { { text } } };
    html! {
        <div class="listing">
            for line in lines {
                <p><code>{ for line.iter().map(piece) }</code></p>
            }
            <p class="hint">{ remark }</p>
        </div>
    }
}
