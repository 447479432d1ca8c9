//! Draws charts with titles: an aside, the run as small multiples, and one step for a slide.

use super::gaussian::shared_axes;
use super::layout::BarChartLayout;
use super::picture::draw_chart;
use super::spread::Spread;
use crate::drawing::{Colour, Drawing, Font, Point, Rect, width_of};
use crate::views::panels::SmallMultipleChart;
use crate::views::shared::{BarAnnotations, BeliefChart, DrawOptions, labels_from_texts};
use itertools::Itertools;

const PANEL_WIDTH: f64 = 184.0;
const PANEL_HEIGHT: f64 = 128.0;
const ASIDE_TITLE: Font = Font::bold(12.0).left();
const SMALL_TITLE: Font = Font::bold(11.0).left();

/// Draws a chart of either kind. A chart of cards becomes a row with a bar for each world.
pub fn any_chart(
    chart: &BeliefChart,
    size @ (width, height): Point,
    options: DrawOptions,
) -> Drawing {
    if chart.is_drawn() {
        return draw_chart(chart, size, options);
    }
    let mut drawing = Drawing::new(size);
    let pitch = (height / chart.in_play().count().max(1) as f64).min(if options.is_small {
        26.0
    } else {
        44.0
    });

    let size = (pitch * 0.42).min(14.0);
    let room = width - 8.0;
    for (top, (_, world)) in (0..).map(|row| f64::from(row) * pitch).zip(chart.in_play()) {
        let name = if options.is_small { world.label.clone() } else { world.name() };
        let value = if world.bel > 0.0 { &world.text } else { world.standing.words() };
        let y = top + pitch * 0.3;
        let beside = room - width_of(value, size) - 6.0;
        drawing.text_within(Colour::Text, &name, (4.0, y), Font::plain(size).left(), beside);
        drawing.text(Colour::Text, value, (width - 4.0, y), Font::bold(size).right());
        let bar = |bel: f64| Rect::new((4.0, top + pitch * 0.6), room * bel, pitch * 0.28);
        drawing.block(Colour::Faint, bar(1.0));
        drawing.block(Colour::Bel, bar(world.bel));
    }
    drawing
}

/// Writes a chart's text alternative: the title, and the first few bars that can be seen.
fn describe(title: &str, chart: &BeliefChart) -> String {
    let believed = chart.columns.iter().filter(|column| column.bel > 0.005).take(12);
    format!(
        "{title}. {}",
        believed.map(|column| format!("{}: {}", column.label, column.text)).join("; ")
    )
}

/// Starts a drawing with an opaque background.
fn on_paper(size @ (width, height): Point, title: String) -> Drawing {
    let mut drawing = Drawing { title, ..Drawing::new(size) };
    drawing.block(Colour::Paper, Rect::new((0.0, 0.0), width, height));
    drawing
}

/// What a small chart takes over from the main chart above it.
#[derive(Clone, Copy)]
pub struct AsideOptions {
    /// Whether it is as wide as the main chart, and so takes its margins.
    pub is_aligned: bool,
    pub shows_spread: bool,
    pub decimals: bool,
}

/// Draws a small chart under its title.
pub fn aside(
    SmallMultipleChart { title, chart, .. }: &SmallMultipleChart,
    (width, height): Point,
    AsideOptions { is_aligned, shows_spread, decimals }: AsideOptions,
) -> Drawing {
    let mut drawing = Drawing { title: describe(title, chart), ..Drawing::new((width, height)) };
    let cells =
        chart.cells_to_a_bar().map(|cells| format!(", {cells} cells to a bar")).unwrap_or_default();
    let spread = Spread::of(chart).filter(|_| shows_spread);
    let numbers =
        spread.map(|spread| format!(": {}", spread.words(chart.cell))).unwrap_or_default();
    let key = if chart.axis.is_some() { ". Dashes show the bars above." } else { "" };
    let top = drawing.paragraph(
        Colour::Text,
        &format!("{title}{cells}{numbers}{key}"),
        (2.0, 0.0),
        ASIDE_TITLE,
        width - 4.0,
    );

    let annotations =
        BarAnnotations { labels: labels_from_texts(chart, decimals), ..BarAnnotations::default() };
    let options = DrawOptions {
        is_small: true,
        is_aligned,
        annotations: Some(&annotations),
        ..DrawOptions::default()
    };
    drawing.size.1 = height.max(top + 80.0);
    let size = (width, drawing.size.1 - top);
    if let Some(spread) = spread {
        let mut behind = Drawing::new(size);
        spread.shade(&mut behind, &BarChartLayout::new(chart, size, options), 5.0);
        drawing.place(behind, (0.0, top));
    }
    drawing.place(any_chart(chart, size, options), (0.0, top));
    drawing
}

/// Draws the run as small multiples on one scale, `across` to a row.
pub fn figure(panels: &[SmallMultipleChart], across: usize) -> Drawing {
    let corner = |index: usize| {
        (PANEL_WIDTH * (index % across) as f64, PANEL_HEIGHT * (index / across) as f64)
    };
    let size = (PANEL_WIDTH * across as f64, PANEL_HEIGHT * panels.len().div_ceil(across) as f64);
    let mut drawing =
        on_paper(size, panels.iter().map(|panel| describe(&panel.title, &panel.chart)).join(". "));
    let top = panels.iter().map(|panel| panel.chart.top).fold(0.0, f64::max);
    let axes = shared_axes(panels.iter().map(|panel| &panel.chart));
    let options =
        DrawOptions { is_small: true, top, annotations: axes.as_ref(), ..DrawOptions::default() };

    for (index, panel) in panels.iter().enumerate() {
        let (x, y) = corner(index);
        let cells = panel.chart.cells_to_a_bar().map(|cells| format!("{cells} cells to a bar"));
        drawing.text(
            Colour::Muted,
            cells.unwrap_or_default(),
            (x + 6.0, y + 22.0),
            Font::plain(9.0).left(),
        );
        drawing.text_within(
            Colour::Text,
            &panel.title,
            (x + 6.0, y + 10.0),
            SMALL_TITLE,
            PANEL_WIDTH - 20.0,
        );
        drawing.place(
            any_chart(&panel.chart, (PANEL_WIDTH - 10.0, PANEL_HEIGHT - 26.0), options),
            (x, y + 18.0),
        );
        if let Some((step, label)) = &panel.arrow
            && let Some(from) = panels.iter().position(|panel| panel.step == *step)
        {
            arrow(&mut drawing, corner(from), (x, y), label);
        }
    }
    drawing
}

/// Draws an arrow along the gutters, from the side of one panel to the top of another. Each panel
/// is given by its top left corner.
fn arrow(drawing: &mut Drawing, (left, top): Point, (to_left, to_top): Point, label: &str) {
    let gutter = left + PANEL_WIDTH - 6.0;
    let start = top + 50.0;
    let x = to_left + PANEL_WIDTH - 24.0;
    let y = to_top - 2.0;
    let path = [
        (gutter - 16.0, start),
        (gutter, start),
        (gutter, y.max(start)),
        (x, y.max(start)),
        (x, y + 26.0),
    ];
    drawing.line(Colour::Reading, path, 1.5);
    drawing.fill(Colour::Reading, [(x - 4.0, y + 24.0), (x + 4.0, y + 24.0), (x, y + 32.0)], 1.0);
    drawing.text_within(
        Colour::Reading,
        label,
        (gutter - 2.0, start - 9.0),
        Font::plain(10.0).right(),
        60.0,
    );
}

/// The size of the picture on a slide, unless it needs to be taller.
pub const SLIDE: Point = (868.0, 414.0);

/// Puts a picture under a title. If the picture is of a `chart`, what its worlds share is added.
pub fn slide(title: &str, picture: Drawing, chart: Option<&BeliefChart>) -> Drawing {
    let described = chart.map_or(title.into(), |chart| describe(title, chart));
    let mut drawing = on_paper((900.0, picture.size.1 + 66.0), described);
    drawing.text_within(Colour::Text, title, (18.0, 24.0), Font::bold(16.0).left(), 800.0);
    drawing.place(picture, (16.0, 46.0));
    let Some(chart) = chart else { return drawing };
    if !chart.common.is_empty() {
        let common = format!("In every world: {}", chart.common.join(", "));
        drawing.text_within(Colour::Muted, &common, (20.0, 470.0), Font::plain(11.0).left(), 860.0);
    }

    drawing
}
