//! The step in a sentence or two, for a screen reader.

use crate::screen::{Screen, Standing};

pub fn announcement(screen: &Screen) -> String {
    let mut sentences = vec![format!("Step {}: {}.", screen.step, screen.heading)];
    if let Some(top) = screen.chart.likeliest() {
        let count = |standing| {
            screen.chart.columns.iter().filter(|column| column.standing == standing).count()
        };
        let (weightless, ruled_out) = (count(Standing::Weightless), count(Standing::RuledOut));
        let in_k = count(Standing::Possible) + weightless;
        sentences.push(format!("Most believed: {}, at {}.", top.label, top.text));
        sentences.push(format!(
            "{in_k} in K, {weightless} of them with Bel 0; {ruled_out} just ruled out."
        ));
    }
    sentences.extend(screen.alert.clone());
    sentences.extend(screen.notes.iter().map(|(_, body)| body.clone()));
    sentences.join(" ")
}
