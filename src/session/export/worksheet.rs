//! A page to print: each step with empty axes to draw on, or as a key with them filled in.

use crate::course::{MarkedQuiz, QuizInputMode};
use crate::drawing::{Drawing, Rect, svg_file};
use crate::syntax::InlineMarkup;
use crate::views::bars::{draw_chart, table as chart_table};
use crate::views::map::{MapView, floor};
use crate::views::panels::{Block, NoiseChart, RichText, RichTextPart, blocks, direction};
use crate::views::shared::{BarAnnotations, BeliefChart, ChartColumn, DrawOptions};
use crate::views::{StageContent, ViewModel};
use html_escape::encode_double_quoted_attribute as escaped;
use itertools::Itertools;

const STYLE: &str = concat!(
    include_str!("../../../static/style/worksheet.css"),
    include_str!("../../../static/style/math.css")
);
/// The widths of a step, in CSS pixels. The whole is 180 mm, which fits both A4 and Letter.
const HALF_WIDTH: f64 = 330.0;
const WHOLE_WIDTH: f64 = 680.0;
/// The most columns in a chart of half width. A noise chart with more bars is left out.
const MOST_IN_HALF: usize = 14;
/// A wider map takes the whole width, so that Bel can be written in its squares.
const MOST_SQUARES_IN_HALF: usize = 6;
/// The key spells out Bel while K has no more cells than this.
const MOST_LISTED: usize = 40;

/// What a printed worksheet, or its key, is made from.
pub struct Worksheet {
    pub title: String,
    pub is_key: bool,
    pub seed: Option<u64>,
    pub parts: Vec<WorksheetPart>,
}

/// One scenario on a worksheet.
pub struct WorksheetPart {
    /// The theory as source text, unless it is to be left out.
    pub model: Option<String>,
    /// The view model of each step from 0 on. For a key, each quiz's answer has been shown.
    pub steps: Vec<ViewModel>,
}

impl Worksheet {
    pub fn html(&self) -> String {
        let title = escaped(if self.title.is_empty() { "Noisy Corridor" } else { &self.title });
        let kind = if self.is_key { "Key" } else { "Worksheet" };
        let seed = self.seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
        let name = if self.is_key { "" } else { r#"<p class="line">Name</p>"# };

        // The questions are numbered through all the parts, as in the gradebook.
        let mut parts = String::new();
        let mut first_question = 1;
        for (number, part) in (1..).zip(&self.parts) {
            if self.parts.len() > 1 {
                parts += &format!(
                    r#"<h2 class="part">Part {number}. {}</h2>"#,
                    escaped(&part.steps[0].title)
                );
            }
            parts += &self.part(part, first_question);
            first_question += part.steps[0].score.total;
        }

        indoc::formatdoc! {r#"
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <title>{title}: {kind}{seed}</title><link rel="icon" href="data:,"><style>{STYLE}</style></head>
            <body><header><div><h1>{title}</h1><p>{kind}{seed}</p></div>{name}</header>
            <main>{parts}</main></body></html>
        "#}
    }

    fn part(&self, part: &WorksheetPart, first_question: usize) -> String {
        let first = &part.steps[0];
        let notes: String = first.notes.iter().map(|note| prose(&note.text)).collect();
        let model: String =
            part.model.iter().map(|model| format!("<pre>{}</pre>", escaped(model))).collect();
        let noises: String = first
            .noises
            .iter()
            .filter(|chart| chart.bars.len() <= MOST_IN_HALF)
            .map(noise_html)
            .collect();
        let task = self.task(part);
        let steps: String = part.steps.iter().map(|step| self.step(step, first_question)).collect();
        indoc::formatdoc! {r#"
            {notes}{model}<div class="noises">{noises}</div><p class="task">{task}</p>
            <div class="steps">{steps}</div>"#}
    }

    /// The instructions to the student, as HTML.
    fn task(&self, part: &WorksheetPart) -> String {
        let first = &part.steps[0];
        let is_map = matches!(first.content, StageContent::Map(_));
        let task = match first {
            _ if self.is_key => "",
            _ if is_map => {
                "S0 is given. At each later step, write Bel in each square that is in K, and leave the others empty."
            }
            _ if first.is_gaussian() => {
                "S0 is given. At each later step, work out the mean and the variance, and sketch Bel."
            }
            _ if first.chart.is_drawn() => {
                "S0 is given. At each later step, tick the cells that are in K, and draw and label the bars of Bel."
            }
            _ => {
                "S0 is given. At each later step, tick the worlds that are in K, and give each one's Bel."
            }
        };
        let task = match first.chart.axis.as_ref().filter(|_| first.fluents.len() > 1 && !is_map) {
            Some(axis) => format!("{task} Each axis shows {}.", escaped(axis)),
            None => task.into(),
        };
        match part.steps.len() - 1 {
            last if last < first.last => {
                format!("{task} The sheet ends at S{last}, of {} steps.", first.last)
            }
            _ => task,
        }
    }

    fn step(&self, view_model: &ViewModel, first_question: usize) -> String {
        let chart = &view_model.chart;
        let is_blank = !self.is_key && view_model.step > 0;
        let is_wide = match &view_model.content {
            StageContent::Map(map) => map.width() > MOST_SQUARES_IN_HALF,
            _ => chart.axis.is_some() && chart.columns.len() > MOST_IN_HALF,
        };
        let width = if is_wide { WHOLE_WIDTH } else { HALF_WIDTH };
        let belief = match &view_model.content {
            StageContent::Map(map) => map_html(map, width, is_blank),
            _ if chart.is_drawn() => {
                chart_html(chart, &view_model.bar_annotations, width, is_blank)
            }
            _ => worlds_html(chart, is_blank),
        };

        let alert = view_model
            .alert
            .iter()
            .filter(|_| !is_blank)
            .map(|alert| format!("<p>{}</p>", escaped(alert)))
            .join("");
        let quizzes: String =
            view_model.quizzes.iter().map(|quiz| self.quiz(quiz, first_question)).collect();
        let class = if is_wide { "wide" } else { "half" };
        let heading = escaped(&view_model.heading);
        format!(
            r#"<section class="{class}"><h2>S{}: {heading}</h2>{belief}{alert}{quizzes}</section>"#,
            view_model.step
        )
    }

    fn quiz(&self, quiz: &MarkedQuiz<RichText>, first_question: usize) -> String {
        let answer = match &quiz.input {
            _ if self.is_key => format!(
                r#"<div class="answer">{}{}</div>"#,
                prose(&quiz.feedback),
                prose(&quiz.working)
            ),
            QuizInputMode::Choosing(choices) => choices
                .iter()
                .map(|choice| format!(r#"<p class="choice">{}</p>"#, escaped(&choice.text)))
                .collect(),
            QuizInputMode::Pointing(_) | QuizInputMode::PointingOnMap(_) => {
                r#"<p class="line">Name it</p>"#.into()
            }
            QuizInputMode::Typing(_) => r#"<p class="line">Answer</p>"#.into(),
        };
        format!(
            r#"<div class="quiz"><p dir="{}"><strong>Q{}.</strong> {}</p>{answer}</div>"#,
            direction(&quiz.prompt),
            first_question + quiz.number,
            inline(&quiz.prompt)
        )
    }
}

/// Draws a chart and lists its values, or draws only its axes if `is_blank`.
fn chart_html(
    chart: &BeliefChart,
    annotations: &BarAnnotations,
    width: f64,
    is_blank: bool,
) -> String {
    let annotations = BarAnnotations { likelihoods: None, update: None, ..annotations.clone() };
    // An axis that ended at the highest bar would give that away.
    let options = DrawOptions {
        is_blank,
        annotations: Some(&annotations),
        top: 1.15 * chart.top,
        ..DrawOptions::default()
    };

    // A bare corridor would only take room from the bars.
    let has_features = chart.walls
        || !annotations.landmarks.is_empty()
        || chart.columns.iter().any(|column| column.door || column.slippery);
    let chart = &BeliefChart { corridor: chart.corridor && has_features, ..chart.clone() };
    let height = if chart.corridor { 250.0 } else { 215.0 };
    let mut drawing = draw_chart(chart, (width, height), options);
    drawing.title = if is_blank { "Empty axes" } else { "Bel and K" }.into();

    let rows = chart_table(chart, false).rows;
    let values = rows
        .iter()
        .filter(|row| !row[2].is_empty())
        .map(|row| format!("{}:\u{a0}{}", row[0], row[2]));
    let values = Some(values)
        .filter(|_| !is_blank && rows.len() <= MOST_LISTED)
        .map(|mut all| format!("Bel of {}", all.join("; ")));
    format!(
        r#"{}<p class="values">{}</p>"#,
        svg_file(&drawing),
        escaped(&values.unwrap_or_default())
    )
}

/// The map, with only its walls and landmarks if the student is to fill it in.
fn map_html(map: &MapView, width: f64, is_blank: bool) -> String {
    const SQUARE: f64 = 44.0;
    const MARGINS: f64 = 40.0;

    let height = (SQUARE * map.labels[1].len() as f64).min(width) + MARGINS;
    let options = DrawOptions { is_blank, ..DrawOptions::default() };
    let mut drawing = Drawing::new((width, height));
    let room = Rect::new((0.0, 0.0), width, height);
    if is_blank {
        drawing.title = "An empty map".into();
        floor(&mut drawing, &map.blank(), room, options);
        return svg_file(&drawing);
    }

    drawing.title = format!("A map. {}", map.summary());
    floor(&mut drawing, map, room, options);
    let landmarks = map
        .landmarks
        .iter()
        .unique_by(|site| &site.sign)
        .map(|site| format!(" {}: {}.", site.sign, site.name));
    let key = format!(
        "{} Hatched: in K, with Bel 0. Crossed: just ruled out.{}",
        map.summary(),
        landmarks.collect::<String>()
    );
    format!(r#"{}<p class="values">{}</p>"#, svg_file(&drawing), escaped(&key))
}

/// A table of the worlds, whose columns for K and Bel are empty if `is_blank`.
fn worlds_html(chart: &BeliefChart, is_blank: bool) -> String {
    let row = |(_, world): (usize, &ChartColumn)| {
        let in_k = if world.standing.is_in_k() { "✓" } else { "✕" };
        let (in_k, bel) = if is_blank { ("", "") } else { (in_k, world.text.as_str()) };
        format!(
            "<tr><th>{}</th><td>{in_k}</td><td>{}</td></tr>",
            escaped(&world.name()),
            escaped(bel)
        )
    };
    let rows: String = chart.in_play().map(row).collect();

    let more =
        (chart.unshown > 0).then(|| format!("{} more states are not listed.", chart.unshown));
    let common = (!chart.common.is_empty() && !is_blank)
        .then(|| format!("In every world: {}.", chart.common.join(", ")));
    let remark = common.into_iter().chain(more).join(" ");
    format!(
        r#"<table><tr><th>World</th><th>In K?</th><th>Bel</th></tr>{rows}</table><p class="values">{}</p>"#,
        escaped(&remark)
    )
}

fn noise_html(NoiseChart { heading, bars, .. }: &NoiseChart) -> String {
    let cells: String = bars
        .iter()
        .map(|bar| format!("<span>{}<b>{}</b></span>", escaped(&bar.label), escaped(&bar.text)))
        .collect();
    format!(r#"<div><h2>{}</h2><p class="odds">{cells}</p></div>"#, escaped(heading))
}

/// Writes rich text as paragraphs and lists.
fn prose(text: &RichText) -> String {
    let block = |block| match block {
        Block::Paragraph(text) => format!(r#"<p dir="{}">{}</p>"#, direction(text), inline(text)),
        Block::List { start, items } => {
            let dir = direction(&items.concat());
            let items = items.iter().map(|item| format!("<li>{}</li>", inline(item))).join("");
            match start {
                Some(start) => format!(r#"<ol start="{start}" dir="{dir}">{items}</ol>"#),
                None => format!(r#"<ul dir="{dir}">{items}</ul>"#),
            }
        }
    };
    blocks(text).into_iter().map(block).collect()
}

/// Writes rich text as inline HTML.
fn inline(text: &[RichTextPart]) -> String {
    let part = |part: &RichTextPart| match part {
        RichTextPart::Words(words) | RichTextPart::Term(words, _) => escaped(words).into_owned(),
        RichTextPart::Styled(InlineMarkup::Strong, inner) => {
            format!("<strong>{}</strong>", inline(inner))
        }
        RichTextPart::Styled(InlineMarkup::Emphasis, inner) => {
            format!("<em>{}</em>", inline(inner))
        }
        RichTextPart::Styled(InlineMarkup::Code, inner) => {
            format!("<code>{}</code>", inline(inner))
        }
        RichTextPart::Styled(InlineMarkup::Link(address), inner) => {
            format!("{} ({})", inline(inner), escaped(address))
        }
        RichTextPart::Mathematics(mathml) => mathml.clone(),
        RichTextPart::Pointer(inner, _) => inline(inner),
        RichTextPart::Break(kind) => kind.separator(),
    };
    text.iter().map(part).collect()
}
