//! Predict first: the guess as form fields, and then the verdict.

use super::action::{Input, Switch};
use super::markup::{Tag, Ui, tag, text};
use crate::{Column, Screen};

pub fn view(ui: &Ui, screen: &Screen) -> Tag {
    let guesses =
        ui.state.view.prediction.as_ref().map_or(&[][..], |prediction| &prediction.guesses);
    let guess = |place: usize| guesses.get(place).cloned().unwrap_or_default();
    let card = tag("section.card exercise");
    if let Some(verdict) = &screen.verdict {
        let mut lines = verdict
            .feedback
            .iter()
            .zip([verdict.has_k_right, verdict.has_bel_right])
            .map(|(line, is_right)| text("p.feedback", line).state("data-right", is_right));
        let compared = |(place, column): (usize, &Column)| {
            let guess = guess(place);
            let guessed = if !guess.is_in_k && guess.bel.is_empty() {
                "not in K"
            } else if guess.bel.is_empty() {
                "0"
            } else {
                &guess.bel
            };
            (guess.is_in_k || column.standing.is_in_k()).then(|| {
                vec![
                    column.label.clone(),
                    guessed.into(),
                    if column.standing.is_in_k() { column.text.clone() } else { "not in K".into() },
                ]
            })
        };
        let head = [screen.chart.axis.as_deref().unwrap_or("world"), "you said", "Bel"]
            .map(String::from)
            .to_vec();
        let table = crate::Table {
            head,
            rows: screen.chart.columns.iter().enumerate().filter_map(compared).collect(),
            ..Default::default()
        };
        return card
            .child(text("h2", "Your guess against the truth"))
            .child(tag("div").attr("role", "status").all(&mut lines))
            .child(super::markup::table(&table, "Guess and truth"));
    }
    let fields = |(place, column): (usize, &Column)| {
        let guess = guess(place);
        tag("div.guess")
            .child(
                tag("label.switch")
                    .child(
                        ui.checkbox(Switch::InK(place), guess.is_in_k)
                            .label(&format!("{} is in K", column.label)),
                    )
                    .text(&column.label),
            )
            .child(
                ui.field("input.short", Input::Guess(place), &guess.bel)
                    .label(&format!("Bel of {}", column.label))
                    .attr("placeholder", "0")
                    .state("aria-invalid", guess.height().is_err()),
            )
    };
    let how = match screen.chart.axis {
        Some(_) => {
            "Click the K row to mark what will be possible, and drag to draw the bars. Or tick and type here."
        }
        None => "Tick each world that will be in K, and type its Bel.",
    };
    card.child(text("h2", "Predict first"))
        .child(text("p.hint", how))
        .child(tag("div.guesses").all(&mut screen.chart.columns.iter().enumerate().map(fields)))
}
