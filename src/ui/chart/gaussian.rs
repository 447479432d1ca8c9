//! Belief in closed form: the curve for one fluent, and the ellipse for two.

use super::bars::Frame;
use super::shapes::{Align, Drawing, Ink, Point, ticks};
use crate::{Bell, Chart, Ellipse, Standing};
use std::f64::consts::TAU;

/// The ellipse that holds 95% of a Gaussian lies this many deviations out: √(−2 ln 0.05).
const RADIUS: f64 = 2.4477;

fn density(bell: &Bell, value: f64) -> f64 {
    libm::exp(-0.5 * ((value - bell.mean) / bell.deviation).powi(2)) / (bell.deviation * TAU.sqrt())
}

/// The density times a column's width, so that it can be compared with the bars.
pub fn over_bars(drawing: &mut Drawing, chart: &Chart, frame: &Frame) {
    let Some(bell) = &chart.bell else { return };
    let point = |place: u32| {
        let column = f64::from(place) / 300.0 * chart.columns.len() as f64;
        (frame.x(column), frame.y(density(bell, chart.left + column * chart.width) * chart.width))
    };
    drawing.line(Ink::Guess, &(0..=300).map(point).collect::<Vec<_>>(), 2.0);
}

fn outline(ellipse: &Ellipse) -> Vec<Point> {
    let point = |place: u32| {
        let turn = f64::from(place) / 96.0 * TAU;
        let (along, across) = (RADIUS * js_sys::Math::cos(turn), RADIUS * js_sys::Math::sin(turn));
        let other =
            ellipse.correlation * along + (1.0 - ellipse.correlation.powi(2)).sqrt() * across;
        (ellipse.mean.0 + ellipse.deviation.0 * along, ellipse.mean.1 + ellipse.deviation.1 * other)
    };
    (0..=96).map(point).collect()
}

/// A chart with no bars. Its axes follow the belief, which can shrink a thousandfold in a step.
pub fn alone(drawing: &mut Drawing, chart: &Chart, (width, height): Point, is_small: bool) {
    let (names, centre, reach, shape): ((&str, &str), _, _, Vec<Point>) =
        match (chart.ellipses.first(), &chart.bell) {
            (Some(ellipse), _) => {
                let (x, y) = ellipse.deviation;
                // A strip is only seen to be thin against an axis of like length.
                (
                    (&ellipse.names.0, &ellipse.names.1),
                    ellipse.mean,
                    (4.0 * x.max(y / 3.0), 4.0 * y.max(x / 3.0)),
                    outline(ellipse),
                )
            }
            (None, Some(bell)) => {
                let (reach, peak) = (4.0 * bell.deviation, density(bell, bell.mean));
                let values =
                    (0..=120).map(|place| bell.mean + reach * (f64::from(place) / 60.0 - 1.0));
                (
                    (&bell.name, "density of Bel"),
                    (bell.mean, 0.55 * peak),
                    (reach, 0.55 * peak),
                    values.map(|value| (value, density(bell, value))).collect(),
                )
            }
            (None, None) => return,
        };
    let [left, top, right, bottom] = if is_small {
        [30.0, 8.0, width - 8.0, height - 16.0]
    } else {
        [56.0, 28.0, width - 24.0, height - 64.0]
    };
    let along = |value: f64, centre: f64, reach: f64| {
        ((value - centre) / reach / 2.0 + 0.5).clamp(0.0, 1.0)
    };
    let place = |(x, y): &Point| {
        (
            left + along(*x, centre.0, reach.0) * (right - left),
            bottom - along(*y, centre.1, reach.1) * (bottom - top),
        )
    };
    let size = if is_small { 9.0 } else { 12.0 };
    for (value, label) in ticks(centre.0 - reach.0, centre.0 + reach.0, (right - left) / 60.0) {
        let x = place(&(value, 0.0)).0;
        drawing.line(Ink::Line, &[(x, top), (x, bottom)], 1.0);
        drawing.words(Ink::Muted, &label, (x, bottom + size), size, Align::Centre);
    }
    for (value, label) in ticks(centre.1 - reach.1, centre.1 + reach.1, (bottom - top) / 36.0) {
        let y = place(&(0.0, value)).1;
        drawing.line(Ink::Line, &[(left, y), (right, y)], 1.0);
        drawing.words(Ink::Muted, &label, (left - 5.0, y), size, Align::Right);
    }
    if let Some(before) = chart.ellipses.get(1) {
        let is_inside =
            |(x, y): &Point| (x - centre.0).abs() < reach.0 && (y - centre.1).abs() < reach.1;
        let coarse = outline(before);
        let fine: Vec<Point> = coarse
            .windows(2)
            .flat_map(|pair| {
                (0..40).map(|part| f64::from(part) / 40.0).map(|share| {
                    (
                        pair[0].0 + share * (pair[1].0 - pair[0].0),
                        pair[0].1 + share * (pair[1].1 - pair[0].1),
                    )
                })
            })
            .collect();
        fine.split(|point| !is_inside(point)).filter(|run| run.len() > 1).for_each(|run| {
            drawing.dashes(
                Ink::Muted,
                &run.iter().step_by(1 + run.len() / 200).map(place).collect::<Vec<_>>(),
            )
        });
    }
    let points: Vec<Point> = shape.iter().map(place).collect();
    drawing.fill(Ink::Bel(0), &points, 0.25);
    drawing.line(Ink::Bel(0), &points, 2.0);
    if !is_small {
        drawing.words(Ink::Bel(0), names.1, (2.0, 9.0), -14.0, Align::Left);
        drawing.words(Ink::Bel(0), names.0, (width - 2.0, bottom + 26.0), -14.0, Align::Right);
        drawing.words(Ink::Know, "K", (2.0, height - 15.0), -14.0, Align::Left);
        drawing.standing(Standing::Possible, [left, height - 24.0, right - left, 19.0]);
        drawing.words(
            Ink::Paper,
            "every value is possible",
            ((left + right) / 2.0, height - 14.0),
            12.0,
            Align::Centre,
        );
    }
}
