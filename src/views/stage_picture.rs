//! Whichever view is on the stage, as a picture.

use super::stage::StageContent;
use super::staging::Staging;
use crate::drawing::{Colour, Drawing, Font, Point};
use crate::views::bars::{DrawOptions, any_chart, draw_cloud};
use crate::views::game::draw_review;
use crate::views::histories::draw_histories;
use crate::views::map::draw_map;
use crate::views::over_time::draw_over_time;
use crate::views::particles::STAGES;
use crate::views::program::draw_program;
use crate::views::shared::Chart;
use crate::views::worlds::draw_worlds;
use itertools::Itertools;

/// What the page shows as a picture. It is at least as large as `size`.
pub fn draw_view(depiction: &StageContent, size: Point, look: DrawOptions) -> Drawing {
    match depiction {
        StageContent::Worlds(passing) => draw_worlds(passing, size, look),
        StageContent::Histories(lineage) => draw_histories(lineage, size, look),
        StageContent::OverTime(retrospect) => draw_over_time(retrospect, size, look),
        StageContent::Program(prospects) => draw_program(prospects, size),
        StageContent::Map(floor) => draw_map(floor, size, look),
        StageContent::Particles(cloud) => draw_cloud(cloud, STAGES.into(), size, look),
        StageContent::Reckoning(game) => draw_review(game, size),
        StageContent::Chart | StageContent::Axioms | StageContent::Unavailable(_) => {
            Drawing::new(size)
        }
    }
}

/// For a file: the same, under whatever the page shows as text.
pub fn whole_view(
    staging: &Staging,
    chart: &Chart,
    size @ (width, _): Point,
    look: DrawOptions,
) -> Drawing {
    let (plain, bold) = (Font::plain(13.0).left(), Font::bold(13.0).left());
    let texts: Vec<(Colour, String, Font)> = match &staging.depiction {
        StageContent::Chart => return any_chart(chart, size, look),
        StageContent::Unavailable(why) => vec![(Colour::Text, why.clone(), plain)],
        StageContent::OverTime(_) => vec![(
            Colour::Muted,
            "Dashed: believed at the time. Solid: believed about it now.".into(),
            plain,
        )],
        StageContent::Axioms => {
            let each = staging.axioms.iter().filter(|axiom| axiom.is_featured).flat_map(|axiom| {
                let instances = axiom
                    .instances
                    .iter()
                    .map(|(words, formula)| (Colour::Reading, format!("{words} {formula}"), plain));
                let lines = [
                    (Colour::Text, &axiom.title, bold),
                    (Colour::Text, &axiom.formula, plain),
                    (Colour::Muted, &axiom.sentence, plain),
                ];
                lines
                    .map(|(ink, text, font)| (ink, text.clone(), font))
                    .into_iter()
                    .chain(instances)
            });
            each.collect()
        }
        StageContent::Program(prospects) if prospects.lines.is_empty() => {
            let bids = prospects
                .bids
                .iter()
                .map(|bid| format!("{}: {}", bid.label, bid.worth_in_words()))
                .join("; ");
            vec![(Colour::Text, format!("{} {bids}", prospects.remark), plain)]
        }
        StageContent::Program(prospects) => {
            let piece = |(text, is_next): &(String, bool)| {
                if *is_next { format!("▶ {text}") } else { text.clone() }
            };
            prospects
                .lines
                .iter()
                .map(|line| (Colour::Text, line.iter().map(piece).collect(), plain))
                .collect()
        }
        StageContent::Particles(cloud) => {
            let key = format!(
                "Purple: {} particles. Blue: the exact Bel. {}",
                cloud.sampling.count, cloud.summary
            );
            [key]
                .into_iter()
                .chain(cloud.ground.key().iter().cloned())
                .map(|text| (Colour::Text, text, plain))
                .collect()
        }
        StageContent::Worlds(_)
        | StageContent::Histories(_)
        | StageContent::Map(_)
        | StageContent::Reckoning(_) => vec![],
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
    let least = if matches!(staging.depiction, StageContent::Particles(_)) { 300.0 } else { 0.0 };
    let picture = draw_view(&staging.depiction, (width, (size.1 - top).max(least)), look);
    drawing.size.1 = top + picture.size.1;
    drawing.place(picture, (0.0, top));
    drawing
}
