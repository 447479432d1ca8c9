//! The step in a sentence or two, for a screen reader.

use crate::views::shared::KStatus;
use crate::views::{Screen, StageContent, Staging};

pub fn announcement(screen: &Screen, staging: &Staging) -> String {
    let mut sentences = vec![format!("Step {}: {}.", screen.step, screen.heading)];
    if let StageContent::Map(map) = &staging.depiction {
        sentences.push(map.summary());
    } else if let Some(top) = screen.chart.likeliest() {
        let count = |standing| {
            screen.chart.columns.iter().filter(|column| column.standing == standing).count()
        };
        let (weightless, ruled_out) = (count(KStatus::Weightless), count(KStatus::RuledOut));
        let in_k = count(KStatus::Possible) + weightless;
        sentences.push(format!("Most believed: {}, at {}.", top.label, top.text));
        sentences.push(format!(
            "{in_k} in K, {weightless} of them with Bel 0; {ruled_out} just ruled out."
        ));
    }
    match &staging.depiction {
        StageContent::Particles(cloud) => sentences.push(cloud.summary.clone()),
        StageContent::Reckoning(reckoning) => sentences.push(reckoning.verdict.clone()),
        _ => sentences.extend(staging.game.as_ref().map(|game| game.status.clone())),
    }
    sentences.extend(screen.alert.clone());
    sentences.extend(screen.notes.iter().map(|(_, body)| body.clone()));
    sentences.join(" ")
}
