//! The row under the chart: other ways to look at it.

use crate::state::{PageSettingChange, PageState, ViewAction};
use crate::ui::dispatch::{Dispatch, use_dispatch};
use crate::ui::widgets::{Button, Select, SelectOption, Switch};
use crate::views::FluentSummary;
use crate::views::explanation::{NamedSubject, subjects};
use crate::views::shared::ExplanationSubject;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ChartToolbarProps {
    fluents: Vec<FluentSummary>,
    axis: Option<String>,
    split: Option<String>,
    shows_options: bool,
    shows_decimals: bool,
    is_zoomed: bool,
    /// What the Explain menu offers, and what is being explained.
    subjects: Vec<NamedSubject>,
    explained: Option<ExplanationSubject>,
}

impl ChartToolbarProps {
    pub fn new(state: &PageState) -> ChartToolbarProps {
        let view_model = &state.view_model;
        // Worlds that have plain words are not offered an axis by a fluent's bare name.
        let is_told = !view_model.chart.is_drawn()
            && state.view.axis.is_none()
            && !view_model.action_buttons.is_empty();
        ChartToolbarProps {
            fluents: if view_model.view == view_model.views[0] && !is_told {
                view_model.fluents.clone()
            } else {
                vec![]
            },
            subjects: if state.is_guessing() {
                vec![]
            } else {
                subjects(&view_model.content, &view_model.chart)
            },
            explained: view_model.explanation.as_ref().map(|explanation| explanation.subject),
            axis: view_model.chart.axis.clone(),
            split: view_model.chart.split.as_ref().map(|(fluent, _)| fluent.clone()),
            shows_options: state.selections.shows_options,
            shows_decimals: state.view.decimals,
            is_zoomed: state.view.zoom.is_some(),
        }
    }

    fn axes(&self) -> Option<Vec<SelectOption>> {
        let numeric = self.fluents.iter().filter(|fluent| fluent.is_numeric);
        let mut choices: Vec<SelectOption> =
            numeric.map(|fluent| SelectOption::plain(&fluent.name)).collect();
        choices.push(SelectOption::new("", "none: cards"));
        (self.fluents.len() > 1 && choices.len() > 1).then_some(choices)
    }

    fn splits(&self) -> Option<Vec<SelectOption>> {
        let axis = self.axis.as_ref()?;
        let mut choices = vec![SelectOption::new("", "nothing")];
        choices.extend(
            self.fluents
                .iter()
                .filter(|fluent| fluent.name != *axis)
                .map(|fluent| SelectOption::plain(&fluent.name)),
        );
        (self.fluents.len() > 1).then_some(choices)
    }
}

#[component]
pub fn ChartToolbar(props: &ChartToolbarProps) -> Html {
    let dispatch = use_dispatch();
    let axis = props.axis.clone().unwrap_or_default();
    let split = props.split.clone().unwrap_or_default();

    html! {
        <div class="row tools">
            <Button
                class="link"
                text="Table and options"
                is_expanded={props.shows_options}
                action={PageSettingChange::ShowsOptions(!props.shows_options)}
            />
            <Switch text="decimals" is_on={props.shows_decimals} action={ViewAction::Decimals(!props.shows_decimals)} />
            if let Some(choices) = props.axes() {
                <label>{ "Axis" }<Select {choices} chosen={axis} on_change={dispatch.with(ViewAction::Axis)} /></label>
            }
            if let Some(choices) = props.splits() {
                <label>{ "Split by" }<Select {choices} chosen={split} on_change={dispatch.with(ViewAction::Split)} /></label>
            }
            if !props.subjects.is_empty() {
                { explain_menu(props, &dispatch) }
            }
            if props.is_zoomed {
                <Button class="link" text="Zoom out" action={ViewAction::Zoom(None)} />
            }
        </div>
    }
}

/// Renders the menu that does from the keyboard what a click on the picture does.
fn explain_menu(props: &ChartToolbarProps, dispatch: &Dispatch) -> Html {
    let listed = props.subjects.iter().enumerate();
    let choices: Vec<SelectOption> = [SelectOption::new("", "nothing")]
        .into_iter()
        .chain(listed.map(|(place, named)| SelectOption::new(place, &named.name)))
        .collect();

    let subjects: Vec<ExplanationSubject> =
        props.subjects.iter().map(|named| named.subject).collect();
    let chosen = subjects.iter().position(|subject| Some(*subject) == props.explained);
    let chosen = chosen.map(|place| place.to_string()).unwrap_or_default();
    let on_change = dispatch.with(move |place: String| {
        ViewAction::Explain(
            place.parse().ok().and_then(|place: usize| subjects.get(place).copied()),
        )
    });
    html! { <label>{ "Explain" }<Select {choices} {chosen} {on_change} /></label> }
}
