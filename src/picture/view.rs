//! Whichever view is on the stage, as a picture.

use super::chart::draw_cloud;
use super::drawing::{Drawing, Font, Point};
use super::histories::histories;
use super::ink::Ink;
use super::map::map;
use super::over_time::over_time;
use super::particles::STAGES;
use super::plot::Look;
use super::program::tree;
use super::reckoning::reckoning;
use super::small::any_chart;
use super::worlds::worlds;
use crate::screen::{Chart, Depiction, Staging};
use itertools::Itertools;

/// What the page shows as a picture. It is at least as large as `size`.
pub fn draw_view(depiction: &Depiction, size: Point, look: Look) -> Drawing {
    match depiction {
        Depiction::Worlds(passing) => worlds(passing, size, look),
        Depiction::Histories(lineage) => histories(lineage, size, look),
        Depiction::OverTime(retrospect) => over_time(retrospect, size, look),
        Depiction::Program(prospects) => tree(prospects, size),
        Depiction::Map(floor) => map(floor, size, look),
        Depiction::Particles(cloud) => draw_cloud(cloud, STAGES.into(), size, look),
        Depiction::Reckoning(game) => reckoning(game, size),
        Depiction::Chart | Depiction::Axioms | Depiction::Unavailable(_) => Drawing::new(size),
    }
}

/// For a file: the same, under whatever the page shows as text.
pub fn whole_view(
    staging: &Staging,
    chart: &Chart,
    size @ (width, _): Point,
    look: Look,
) -> Drawing {
    let (plain, bold) = (Font::plain(13.0).left(), Font::bold(13.0).left());
    let texts: Vec<(Ink, String, Font)> = match &staging.depiction {
        Depiction::Chart => return any_chart(chart, size, look),
        Depiction::Unavailable(why) => vec![(Ink::Text, why.clone(), plain)],
        Depiction::OverTime(_) => vec![(
            Ink::Muted,
            "Dashed: believed at the time. Solid: believed about it now.".into(),
            plain,
        )],
        Depiction::Axioms => {
            let each = staging.axioms.iter().filter(|axiom| axiom.is_featured).flat_map(|axiom| {
                let instances = axiom
                    .instances
                    .iter()
                    .map(|(words, formula)| (Ink::Reading, format!("{words} {formula}"), plain));
                let lines = [
                    (Ink::Text, &axiom.title, bold),
                    (Ink::Text, &axiom.formula, plain),
                    (Ink::Muted, &axiom.sentence, plain),
                ];
                lines
                    .map(|(ink, text, font)| (ink, text.clone(), font))
                    .into_iter()
                    .chain(instances)
            });
            each.collect()
        }
        Depiction::Program(prospects) if prospects.lines.is_empty() => {
            let bids = prospects
                .bids
                .iter()
                .map(|bid| format!("{}: {}", bid.label, bid.worth_in_words()))
                .join("; ");
            vec![(Ink::Text, format!("{} {bids}", prospects.remark), plain)]
        }
        Depiction::Program(prospects) => {
            let piece = |(text, is_next): &(String, bool)| {
                if *is_next { format!("▶ {text}") } else { text.clone() }
            };
            prospects
                .lines
                .iter()
                .map(|line| (Ink::Text, line.iter().map(piece).collect(), plain))
                .collect()
        }
        Depiction::Particles(cloud) => {
            let key = format!(
                "Purple: {} particles. Blue: the exact Bel. {}",
                cloud.sampling.count, cloud.summary
            );
            [key]
                .into_iter()
                .chain(cloud.ground.key().iter().cloned())
                .map(|text| (Ink::Text, text, plain))
                .collect()
        }
        Depiction::Worlds(_)
        | Depiction::Histories(_)
        | Depiction::Map(_)
        | Depiction::Reckoning(_) => vec![],
    };
    let mut drawing = Drawing::new(size);
    let top = texts.iter().fold(0.0, |top, (ink, text, font)| {
        drawing.paragraph(
            *ink,
            text,
            (2.0, top + if font.is_bold { 12.0 } else { 3.0 }),
            *font,
            width - 4.0,
        )
    });
    let least = if matches!(staging.depiction, Depiction::Particles(_)) { 300.0 } else { 0.0 };
    let picture = draw_view(&staging.depiction, (width, (size.1 - top).max(least)), look);
    drawing.size.1 = top + picture.size.1;
    drawing.place(picture, (0.0, top));
    drawing
}
