//! Draws particles as dots on a map, at any point of their three stages.

use super::key::Key;
use super::model::{ParticlesView, particles_per_dot};
use crate::drawing::{Colour, Drawing, Point, Rect};
use crate::views::bars::mix;
use crate::views::map::{MapView, map_with_layout};
use crate::views::shared::DrawOptions;
use std::collections::BTreeMap;

const KEY_HEIGHT: f64 = 22.0;

/// Draws the particles over the map. As `stage` runs from 0 to 3, the dots move, then grow or
/// shrink by their weight, and are then resampled.
pub fn particles_on_map(
    map: &MapView,
    view: &ParticlesView,
    stage: f64,
    size: Point,
    options: DrawOptions,
) -> Drawing {
    let (mut drawing, layout) = map_with_layout(map, (size.0, size.1 - KEY_HEIGHT), options);
    let count = view.settings.count;
    let per_dot = particles_per_dot(count, count);
    let is_resampled = stage > 2.5;

    let mut dots_in_square: BTreeMap<usize, usize> = BTreeMap::new();
    for group in &view.groups {
        let from = layout.area(group.from);
        let to = layout.area(group.to);
        let even_share = group.count as f64 / count as f64;
        let weighed = (group.weight / even_share).sqrt().min(2.5);
        let scale =
            if is_resampled { 1.0 } else { mix(1.0, weighed, (stage - 1.0).clamp(0.0, 1.0)) };
        let diameter = scale * (to.width / 7.0).clamp(3.5, 7.0);

        let particles = if is_resampled { group.copies } else { group.count };
        let placed = dots_in_square.entry(group.to).or_default();
        for _ in (0..particles.div_ceil(per_dot)).filter(|_| diameter > 0.0) {
            let [start, end] = [from, to].map(|square| scattered(square, *placed));
            let middle = (mix(start.0, end.0, stage.min(1.0)), mix(start.1, end.1, stage.min(1.0)));
            let dot = |width: f64| Rect::around(middle, width, width).rounded(width);
            drawing.block(Colour::Paper, dot(diameter + 2.0));
            drawing.block(Colour::Guess, dot(diameter));
            *placed += 1;
        }
    }

    let size = (drawing.size.0, KEY_HEIGHT + drawing.size.1);
    let mut with_key = Drawing { title: drawing.title.clone(), ..Drawing::new(size) };
    let key = Key { count, per_dot, outlines: None, has_dead: false };
    key.draw(&mut with_key, Rect::new((2.0, 0.0), size.0, KEY_HEIGHT));
    with_key.place(drawing, (0.0, KEY_HEIGHT));
    with_key
}

/// Returns the position of a square's nth dot. Dots spread evenly over the square's upper part,
/// above where Bel is written.
fn scattered(square: Rect, dot: usize) -> Point {
    // The steps of the R2 sequence, which never leaves large gaps.
    let [across, down] =
        [0.754_877_666, 0.569_840_291].map(|step| (0.5 + step * dot as f64).fract());
    (
        square.left + square.width * mix(0.12, 0.88, across),
        square.top + square.height * mix(0.12, 0.62, down),
    )
}
