//! The views that are pictures: all but the bars and the axioms.

use crate::ui::chart::ResponsiveSvg;
use crate::ui::views::program_listing;
use crate::views::shared::{DecidingDisplay, DrawOptions, Highlight};
use crate::views::{StageContent, ViewModel};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Clone, PartialEq, Properties)]
pub struct StagePictureProps {
    pub view_model: Rc<ViewModel>,
    pub highlight: Option<Highlight>,
    pub shows_actual: bool,
    pub takes_squares: bool,
    pub deciding: DecidingDisplay,
    pub is_presented: bool,
}

#[component]
pub fn StagePicture(props: &StagePictureProps) -> Html {
    let StagePictureProps {
        view_model,
        highlight,
        shows_actual,
        takes_squares,
        deciding,
        is_presented,
    } = props.clone();
    let shown_step = use_mut_ref(|| view_model.step);
    let arrival = Some(view_model.step).filter(|step| shown_step.replace(*step) + 1 == *step);
    let explained = view_model.explanation.as_ref().map(|explanation| explanation.subject);
    let draw = Callback::from(move |size| {
        let options = DrawOptions {
            shows_robot: shows_actual,
            takes_squares,
            deciding,
            highlight: highlight.as_ref(),
            annotations: Some(&view_model.bar_annotations),
            ..DrawOptions::default()
        };
        view_model.staged().picture(size, options)
    });
    let listed = match &props.view_model.content {
        StageContent::Program(program) if program.decision.is_none() => Some(program),
        _ => None,
    };

    html! {
        <div class={classes!("picture", listed.map(|_| "program"))}>
            if let Some(program) = listed {
                { program_listing(program) }
                <ResponsiveSvg {draw} must_fit={is_presented} likely={[(850.0, 370.0), (600.0, 200.0), (355.0, 200.0)]} />
            } else {
                <ResponsiveSvg {draw} {arrival} {explained} must_fit={is_presented} />
            }
        </div>
    }
}
