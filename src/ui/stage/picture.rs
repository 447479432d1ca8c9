//! The views that are pictures: all but the bars and the axioms.

use crate::ui::chart::ResponsiveSvg;
use crate::ui::views::{plan_choices, program_listing};
use crate::views::shared::{DrawOptions, Highlight};
use crate::views::{StageContent, ViewModel};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct StagePictureProps {
    pub view_model: Rc<ViewModel>,
    pub highlight: Option<Highlight>,
    pub shows_actual: bool,
    pub takes_squares: bool,
    pub is_presented: bool,
}

#[component]
pub fn StagePicture(props: &StagePictureProps) -> Html {
    let StagePictureProps { view_model, highlight, shows_actual, takes_squares, is_presented } =
        props.clone();
    let draw = Callback::from(move |size| {
        let options = DrawOptions {
            shows_robot: shows_actual,
            takes_squares,
            highlight: highlight.as_ref(),
            annotations: Some(&view_model.bar_annotations),
            ..DrawOptions::default()
        };
        view_model.staged().picture(size, options)
    });
    let plan = match &props.view_model.content {
        StageContent::Program(program) if program.lines.is_empty() => Some(program),
        _ => None,
    };

    html! {
        <div class={classes!("picture", plan.map(|_| "plan"))}>
            if let Some(plan) = plan {
                { plan_choices(plan) }
                <ResponsiveSvg {draw} must_fit={is_presented} likely={[(878.0, 372.0), (600.0, 340.0), (337.0, 260.0)]} />
            } else if let StageContent::Program(program) = &props.view_model.content {
                { program_listing(program) }
                <ResponsiveSvg {draw} must_fit={is_presented} likely={[(548.0, 412.0), (600.0, 200.0), (337.0, 200.0)]} />
            } else {
                <ResponsiveSvg {draw} must_fit={is_presented} />
            }
        </div>
    }
}
