//! A drawing as SVG in the page. The style sheet gives each `Colour` its value.

use crate::drawing::{
    Colour, ColouredShape, Drawing, Font, Motion, MovingShapes, Point, Shape, Trail, anchor,
    baseline, point_list,
};
use crate::number::fixed;
use yew::prelude::*;

pub fn view_box(Drawing { size: (width, height), .. }: &Drawing) -> String {
    format!("0 0 {} {}", fixed(*width, 0), fixed(*height, 0))
}

pub fn svg(drawing: &Drawing) -> Html {
    let width = fixed(drawing.size.0, 0);
    let height = fixed(drawing.size.1, 0);

    html! {
        <svg class="drawing" role="img" viewBox={view_box(drawing)} {width} {height}>
            <title>{ &drawing.title }</title>
            { for drawing.shapes.iter().map(element) }
        </svg>
    }
}

/// Renders a drawing that plays its motions. They play again whenever `step` changes.
pub fn moving_svg(drawing: &Drawing, step: usize) -> Html {
    let width = fixed(drawing.size.0, 0);
    let height = fixed(drawing.size.1, 0);

    let mut parts = Vec::new();
    let mut done = 0;
    for MovingShapes { shapes, motion } in &drawing.motions {
        parts.extend(drawing.shapes[done..shapes.start].iter().map(element));
        parts
            .push(in_motion(*motion, drawing.shapes[shapes.clone()].iter().map(element).collect()));
        done = shapes.end;
    }
    parts.extend(drawing.shapes[done..].iter().map(element));
    for Trail { shape, offset } in &drawing.trails {
        parts.push(sliding("motion-trail", *offset, element(shape)));
    }

    html! {
        <svg key={step} class="drawing" role="img" viewBox={view_box(drawing)} {width} {height}>
            <title>{ &drawing.title }</title>
            { for parts }
        </svg>
    }
}

fn in_motion(motion: Motion, shapes: Html) -> Html {
    match motion {
        Motion::Appear => html! { <g class="motion-appear">{ shapes }</g> },
        Motion::Grow => html! { <g class="motion-grow">{ shapes }</g> },
        Motion::Rise => html! { <g class="motion-rise">{ shapes }</g> },
        Motion::Shift(offset) => sliding("motion-shift", offset, shapes),
        Motion::Emerge(offset) => sliding("motion-emerge", offset, shapes),
    }
}

/// Wraps shapes in two translations that cancel. The style sheet animates the inner one from
/// nothing, so no inline style is needed, which a host's security policy may forbid.
fn sliding(class: &'static str, (x, y): Point, shapes: Html) -> Html {
    let translation = |x: f64, y: f64| format!("translate({} {})", fixed(x, 1), fixed(y, 1));
    html! {
        <g transform={translation(x, y)}>
            <g {class} transform={translation(-x, -y)}>{ shapes }</g>
        </g>
    }
}

/// Renders a drawing that stretches to fill any box. Its texts move with the stretch, but keep
/// their size.
pub fn stretched_svg(drawing: &Drawing, class: Classes) -> Html {
    let percent = |length: f64, whole: f64| format!("{}%", fixed(100.0 * length / whole, 2));
    let (width, height) = drawing.size;
    let mut shapes = Vec::new();
    let mut texts = Vec::new();
    for coloured_shape @ ColouredShape { colour, shape } in &drawing.shapes {
        match shape {
            Shape::Text { text, at: (x, y), font } => {
                texts.push(label(
                    text,
                    *colour,
                    *font,
                    percent(*x, width),
                    percent(baseline(*y, *font), height),
                ));
            }
            Shape::Fill { .. } | Shape::Stroke { .. } => shapes.push(element(coloured_shape)),
        }
    }

    html! {
        <svg class={classes!("drawing", class)} aria-hidden="true">
            <svg viewBox={view_box(drawing)} preserveAspectRatio="none">{ for shapes }</svg>
            { for texts }
        </svg>
    }
}

fn element(ColouredShape { colour, shape }: &ColouredShape) -> Html {
    match shape {
        Shape::Fill { points, opacity } => {
            let opacity = (*opacity < 1.0).then(|| fixed(*opacity, 2));
            html! { <polygon class={colour.class()} points={point_list(points)} {opacity} /> }
        }
        Shape::Stroke { points, width, is_dashed } => html! {
            <polyline
                class={colour.class()}
                points={point_list(points)}
                stroke-width={fixed(*width, 1)}
                stroke-dasharray={is_dashed.then_some("3 3")}
            />
        },
        Shape::Text { text, at: (x, y), font } => {
            label(text, *colour, *font, fixed(*x, 1), fixed(baseline(*y, *font), 1))
        }
    }
}

fn label(text: &str, colour: Colour, font: Font, x: String, y: String) -> Html {
    html! {
        <text
            class={colour.class()}
            {x}
            {y}
            font-size={fixed(font.size, 1)}
            font-weight={font.is_bold.then_some("bold")}
            text-anchor={anchor(font)}
        >
            { text }
        </text>
    }
}
