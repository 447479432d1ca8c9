//! The step in a sentence or two, for a screen reader.

use crate::views::ViewModel;
use crate::views::shared::{BeliefChart, KStatus};

/// What a screen reader says when the step changes: its heading, the belief, and its notes.
pub fn announcement(view_model: &ViewModel) -> String {
    let view = view_model.staged();
    let game_status = || view_model.game.as_ref().map(|game| game.status.clone());

    let mut sentences = vec![format!("Step {}: {}.", view_model.step, view_model.heading)];
    sentences.extend(view.spoken_belief().or_else(|| spoken_chart(&view_model.chart)));
    sentences.extend(view.spoken_remark().or_else(game_status));
    sentences.extend(view_model.alert.clone());
    sentences.extend(view_model.notes.iter().map(|note| note.plain_text.clone()));
    sentences.join(" ")
}

/// The chart's likeliest column, and how many of its columns are in K.
fn spoken_chart(chart: &BeliefChart) -> Option<String> {
    let likeliest = chart.likeliest()?;
    let count = |status| chart.columns.iter().filter(|column| column.standing == status).count();
    let weightless = count(KStatus::Weightless);
    let ruled_out = count(KStatus::RuledOut);
    let in_k = count(KStatus::Possible) + weightless;
    Some(format!(
        "Most believed: {}, at {}. {in_k} in K, {weightless} of them with Bel 0; {ruled_out} just ruled out.",
        likeliest.label, likeliest.text
    ))
}
