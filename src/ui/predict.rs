//! Predict first: the guess as form fields, and then the verdict.

use super::dispatch::use_dispatch;
use super::widgets::{Switch, TableView, TextField};
use crate::course::ColumnGuess;
use crate::state::PredictAction;
use crate::views::ViewModel;
use crate::views::shared::{ChartColumn, KStatus, Table};
use std::iter::repeat;
use std::rc::Rc;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct PredictionCardProps {
    pub view_model: Rc<ViewModel>,
    pub guesses: Vec<ColumnGuess>,
}

impl PredictionCardProps {
    /// Each column with its guess, which may be blank.
    fn columns(&self) -> impl Iterator<Item = (&ChartColumn, ColumnGuess)> {
        self.view_model
            .chart
            .columns
            .iter()
            .zip(self.guesses.iter().cloned().chain(repeat(ColumnGuess::default())))
    }
}

#[component]
pub fn GuessCard(props: &PredictionCardProps) -> Html {
    let dispatch = use_dispatch();
    let how = match props.view_model.chart.axis {
        Some(_) => {
            "Click the K row to mark what will be possible, and drag to draw the bars. Or tick and type here."
        }
        None => "Tick each world that will be in K, and type its Bel.",
    };

    html! {
        <section class="exercise prediction">
            <h2>{ "Predict first" }</h2>
            <p class="hint">{ how }</p>
            <div class="guesses">
                for (place, (ChartColumn { label, .. }, guess)) in props.columns().enumerate() {
                    <div class="guess">
                        <Switch
                            text={label.clone()}
                            label={format!("{label} is in K")}
                            is_on={guess.is_in_k}
                            action={PredictAction::InK(place)}
                        />
                        <TextField
                            class="short"
                            label={format!("Bel of {label}")}
                            placeholder="0"
                            is_invalid={guess.height().is_err()}
                            value={guess.bel.clone()}
                            on_input={dispatch.with(move |text| PredictAction::Type(place, text))}
                        />
                    </div>
                }
            </div>
        </section>
    }
}

/// Asks for the mean and the variance of each drawn fluent, in a scenario with only Gaussian
/// fluents.
#[component]
pub fn EstimateCard(PredictionCardProps { view_model, guesses }: &PredictionCardProps) -> Html {
    let dispatch = use_dispatch();
    let chart = &view_model.chart;
    let pair = chart.ellipses.iter().take(1).flat_map(|pair| [&pair.names.0, &pair.names.1]);
    let names = chart.bell.iter().map(|bell| &bell.name).chain(pair);
    let labels = names.flat_map(|name| [format!("mean of {name}"), format!("variance of {name}")]);

    html! {
        <section class="exercise prediction">
            <h2>{ "Predict first" }</h2>
            <p class="hint">{ "Type roughly what each will be after the step. Within a fifth of its spread is right." }</p>
            <div class="fields">
                for (place, label) in labels.enumerate() {
                    <label class="field">
                        { label }
                        <TextField
                            value={guesses.get(place).map(|guess| guess.bel.clone()).unwrap_or_default()}
                            on_input={dispatch.with(move |text| PredictAction::Type(place, text))}
                        />
                    </label>
                }
            </div>
        </section>
    }
}

#[component]
pub fn VerdictCard(props: &PredictionCardProps) -> Html {
    let lines = props.view_model.prediction_result.iter();
    let lines = lines.flat_map(|verdict| {
        verdict.feedback.iter().zip([verdict.has_k_right, verdict.has_bel_right])
    });
    let table = Table {
        head: [props.view_model.chart.axis.as_deref().unwrap_or("world"), "you said", "Bel"]
            .map(String::from)
            .into(),
        rows: props.columns().filter_map(|(column, guess)| compared(column, &guess)).collect(),
        ..Table::default()
    };

    html! {
        <section class="exercise prediction">
            <h2>{ "Your guess against the truth" }</h2>
            <div role="status">
                for (line, is_right) in lines {
                    <p class="feedback" data-right={is_right.to_string()}>{ line }</p>
                }
            </div>
            if !props.view_model.is_gaussian() {
                <TableView {table} label="Guess and truth" />
            }
        </section>
    }
}

/// The row of a column that is in K, or was said to be.
fn compared(column: &ChartColumn, guess: &ColumnGuess) -> Option<Vec<String>> {
    let said = match guess.bel.as_str() {
        "" if guess.is_in_k => "0",
        "" => KStatus::Outside.words(),
        bel => bel,
    };
    let truth = if column.standing.is_in_k() { &column.text } else { KStatus::Outside.words() };
    (guess.is_in_k || column.standing.is_in_k())
        .then(|| [&column.label, said, truth].map(String::from).into())
}
