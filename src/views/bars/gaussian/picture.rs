//! Lays out and draws a chart that has no bars: a curve or an ellipse, on axes of its own.

use super::inset::Inset;
use super::labels;
use super::scene::{PossibleValues, Scene};
use super::shape::{GaussianShape, density};
use super::viewport::{Viewport, margin_for_ticks};
use crate::drawing::{Colour, Drawing, Font, Point, Rect};
use crate::views::shared::{
    BeliefChart, DrawOptions, GaussianAnnotations, GaussianAxes, GaussianCaption, GaussianExtent,
    Interval,
};

/// The width of the axis of a fluent that has the same known value at every step.
const KNOWN_WIDTH: f64 = 4.0;
/// Two axes get the same scale if neither has more than this many times the other's range.
const MOST_UNEVEN: f64 = 4.0;
/// The density axis makes room for another step's curve up to this multiple of the present one.
const TALLEST_OTHER_CURVE: f64 = 8.0;

pub fn draw_alone(drawing: &mut Drawing, chart: &BeliefChart, options: DrawOptions) {
    let own_axes = GaussianAxes::over(GaussianExtent::of_chart(chart).as_slice(), 0);
    let bare = own_axes.map(GaussianAnnotations::bare);
    let given = options.annotations.and_then(|annotations| annotations.gaussian.as_ref());
    let Some(annotations) = given.or(bare.as_ref()) else { return };
    let Some(scene) = Scene::new(chart, annotations, options) else { return };

    let size = type_size(drawing.size, options);
    let font = Font::plain(size);
    let has_floor = scene.now.is_curve() && !options.is_small;
    let floor_height = if has_floor { 2.0 * size } else { 0.0 };
    let main = main_viewport(drawing.size, &annotations.axes, &scene, floor_height, options);

    main.draw_ticks_across(drawing, main.area.bottom() + floor_height + size, font);
    if !scene.now.is_curve() || scene.now.peak().is_some() {
        main.draw_ticks_up(drawing, font);
    }
    if !options.is_small {
        draw_captions(drawing, &main, &annotations.captions, size, options.is_blank);
    }
    if options.is_blank {
        return;
    }

    scene.draw(drawing, &main);
    if options.is_small {
        return;
    }
    if has_floor {
        draw_floor(drawing, &main, &scene, floor_height, size);
    }

    let inset_font = Font::plain((size - 1.0).max(10.0));
    let inset = annotations.axes.magnified.and_then(|region| Inset::new(&main, region, inset_font));
    if let Some(inset) = &inset {
        inset.draw(drawing, &scene);
    }
    labels::draw(drawing, &scene, &main, inset.as_ref(), size);
}

/// The size of the labels in a picture of this size.
fn type_size((width, height): Point, options: DrawOptions) -> f64 {
    match width.min(2.0 * height) {
        _ if options.is_small => 9.0,
        ..480.0 => 11.0,
        ..800.0 => 13.0,
        _ => 15.0,
    }
}

/// Lays out the main plot, with margins for its ticks, its captions and the floor.
fn main_viewport(
    (width, height): Point,
    axes: &GaussianAxes,
    scene: &Scene,
    floor_height: f64,
    options: DrawOptions,
) -> Viewport {
    let size = type_size((width, height), options);
    let caption_height = if options.is_small { 0.0 } else { 1.6 * size };
    let top = caption_height + 0.5 * size;
    let plot_height = (height - top - floor_height - 1.8 * size - caption_height).max(1.0);

    let mut across = with_width(axes.whole.across);
    let mut up = axes.whole.up.map_or_else(|| densities(axes, scene), with_width);
    let left = if scene.now.is_curve() {
        4.0 * size
    } else {
        margin_for_ticks(up, plot_height, Font::plain(size)) + 0.5 * size
    };
    let area = Rect::new((left, top), (width - left - 8.0).max(1.0), plot_height);

    // On like scales, equal doubt about both fluents is a circle.
    let ratio = across.width() / up.width();
    if !scene.now.is_curve() && ratio.max(1.0 / ratio) <= MOST_UNEVEN {
        let unit = (across.width() / area.width).max(up.width() / area.height);
        across = Interval::around(across.middle(), unit * area.width);
        up = Interval::around(up.middle(), unit * area.height);
    }
    Viewport { area, across, up }
}

/// Widens an interval that is a single value.
fn with_width(values: Interval) -> Interval {
    if values.width() > 0.0 { values } else { Interval::around(values.middle(), KNOWN_WIDTH) }
}

/// The densities that a curve's upright axis shows. They hold still along the path, unless that
/// would flatten this step's curve.
fn densities(axes: &GaussianAxes, scene: &Scene) -> Interval {
    let before = scene.before.and_then(GaussianShape::peak);
    let tallest = axes.least_deviation.map(|deviation| density(0.0, deviation));
    let own = scene.now.peak().or(before).unwrap_or(1.0);
    let others = before.into_iter().chain(tallest);
    let peak = others.filter(|peak| *peak < TALLEST_OTHER_CURVE * own).fold(own, f64::max);
    Interval { low: 0.0, high: 1.15 * peak }
}

/// Names the two axes, each with its fluent's mean and variance unless the chart `is_blank`.
fn draw_captions(
    drawing: &mut Drawing,
    main: &Viewport,
    captions: &[GaussianCaption],
    size: f64,
    is_blank: bool,
) {
    let (width, height) = drawing.size;
    let name_font = Font::bold(size + 2.0).left();
    let summary_font = Font::plain(size).left();
    let summary_offset = |caption: &GaussianCaption| name_font.width(&caption.name) + 0.7 * size;
    let mut draw = |caption: &GaussianCaption, (x, y): Point| {
        drawing.text(Colour::Text, &caption.name, (x, y), name_font);
        if !is_blank {
            let left = x + summary_offset(caption);
            let room = width - left;
            drawing.text_within(Colour::Muted, &caption.summary, (left, y), summary_font, room);
        }
    };

    let bel = GaussianCaption { name: "Bel".into(), summary: "as a density".into() };
    draw(captions.get(1).unwrap_or(&bel), (2.0, 0.8 * size));
    if let Some(caption) = captions.first() {
        let summary_width = if is_blank { 0.0 } else { summary_font.width(&caption.summary) };
        let left = main.area.middle().0 - (summary_offset(caption) + summary_width) / 2.0;
        draw(caption, (left.max(2.0), height - 0.8 * size));
    }
}

/// Draws K as the floor under a curve. It ends in arrows if it goes on for ever.
fn draw_floor(drawing: &mut Drawing, main: &Viewport, scene: &Scene, height: f64, size: f64) {
    let GaussianShape::Curve { mean, .. } = scene.now else { return };
    let floor =
        Rect::new((main.area.left, main.area.bottom() + 3.0), main.area.width, height - 3.0);
    let (middle, y) = floor.middle();
    drawing.text(Colour::Know, "K", (2.0, y), Font::bold(size + 2.0).left());

    if scene.possible == PossibleValues::All {
        let tip = floor.height / 2.0;
        let outline = [
            (floor.left, y),
            (floor.left + tip, floor.top),
            (floor.right() - tip, floor.top),
            (floor.right(), y),
            (floor.right() - tip, floor.bottom()),
            (floor.left + tip, floor.bottom()),
        ];
        drawing.fill(Colour::Know, outline, 1.0);
        return drawing.text(
            Colour::Paper,
            "every value is possible",
            (middle, y),
            Font::bold(size),
        );
    }

    let x = main.x(mean);
    drawing.block(Colour::Faint, floor.rounded(5.0));
    drawing.block(Colour::Know, Rect::around((x, y), 8.0, floor.height).rounded(3.0));
    let font = if x < middle { Font::bold(size).left() } else { Font::bold(size).right() };
    drawing.text(Colour::Know, "only this value", (x + 10f64.copysign(middle - x - 1e-9), y), font);
}
