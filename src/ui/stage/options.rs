//! What Table and options opens: a range of columns, many readings, the seed, the theme and keys.

use crate::files::ParsedPastedNumbers;
use crate::state::{
    AskCardAction, ColumnRange, FilePurpose, KeyboardShortcut, PageSettingChange, PageState,
    TakeStepAction, Theme, UnsubmittedInputId, ViewAction,
};
use crate::ui::dispatch::{Dispatch, use_dispatch};
use crate::ui::widgets::{Button, FilePicker, Select, SelectOption, Switch, TextArea, TextField};
use crate::views::ViewModel;
use crate::views::shared::ChartColumn;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct ChartOptionsProps {
    view_model: Rc<ViewModel>,
    range: ColumnRange,
    /// The list that has been typed, if there is a sensor to give it to.
    readings: Option<String>,
    nature: String,
    theme: Theme,
    takes_keys: bool,
}

impl ChartOptionsProps {
    pub fn new(state: &PageState) -> ChartOptionsProps {
        let view_model = &state.view_model;
        ChartOptionsProps {
            view_model: view_model.clone(),
            range: state.range(),
            readings: state
                .first_sensor()
                .map(|_| state.drafts.text(UnsubmittedInputId::Readings).into()),
            nature: state.nature_seed(),
            theme: state.settings.theme,
            takes_keys: !state.settings.ignores_keys,
        }
    }
}

#[component]
pub fn ChartOptions(props: &ChartOptionsProps) -> Html {
    const SETTLED: &str = "Nature is simulated from here on, so the actual situation is settled. Reset to choose another seed.";
    let dispatch = use_dispatch();
    let themes = Theme::ALL.map(|theme| SelectOption::plain(theme.name())).to_vec();
    let on_theme = dispatch.with(|name: String| PageSettingChange::Theme(Theme::named(&name)));

    html! {
        <div class="options">
            if props.view_model.chart.axis.is_some() {
                { range(&props.view_model.chart.columns, props.range, &dispatch) }
            }
            <div class="options">
                if let Some(typed) = &props.readings {
                    { readings(typed, &dispatch) }
                }
                if props.view_model.is_simulated {
                    <p class="hint">{ SETTLED }</p>
                } else {
                    <label>
                        { "Nature's seed" }
                        <TextField value={props.nature.clone()} on_input={dispatch.typing(UnsubmittedInputId::Nature)} />
                    </label>
                }
            </div>
            <div class="row">
                <label>{ "Theme" }<Select choices={themes} chosen={props.theme.name()} on_change={on_theme} /></label>
                <Switch
                    text={format!("Keys: {}", KeyboardShortcut::HELP)}
                    is_on={props.takes_keys}
                    action={PageSettingChange::TakesKeys(!props.takes_keys)}
                />
            </div>
        </div>
    }
}

fn range(
    columns: &[ChartColumn],
    ColumnRange { first, last }: ColumnRange,
    dispatch: &Dispatch,
) -> Html {
    let ends = columns.iter().map(|column| &column.ends).enumerate();
    let (lows, highs): (Vec<_>, Vec<_>) = ends
        .map(|(place, (low, high))| (SelectOption::new(place, low), SelectOption::new(place, high)))
        .unzip();
    html! {
        <div class="row">
            <label>
                { "From" }
                <Select choices={lows} chosen={first.to_string()} on_change={dispatch.with_number(PageSettingChange::FirstColumn)} />
            </label>
            <label>
                { "to" }
                <Select choices={highs} chosen={last.to_string()} on_change={dispatch.with_number(PageSettingChange::LastColumn)} />
            </label>
            <Button text="Ask for Bel" action={AskCardAction::Range(first, last)} />
            <Button text="Zoom in" action={ViewAction::Zoom(Some((first, last)))} />
        </div>
    }
}

fn readings(typed: &str, dispatch: &Dispatch) -> Html {
    html! {
        <div class="row">
            <label>
                { "Many readings" }
                <TextArea
                    rows={1}
                    placeholder="11 11 9, or a pasted column"
                    file_use={FilePurpose::Readings}
                    value={typed.to_owned()}
                    on_input={dispatch.typing(UnsubmittedInputId::Readings)}
                />
            </label>
            <Button text="Read them all" action={TakeStepAction::Readings} />
            <FilePicker text="Open CSV" file_use={FilePurpose::Readings} />
            <p class="hint">{ ParsedPastedNumbers::readings(typed).ok().map(|readings| readings.words("reading")) }</p>
        </div>
    }
}
