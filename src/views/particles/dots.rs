//! Works out where each dot of the stacks lies, at any point of the three stages.

use super::model::{ColumnTally, ParticlesView, STAGES, particles_per_dot};
use crate::drawing::{Point, Rect};
use crate::views::bars::{BarChartLayout, mix};

/// Dots stand at least this many pixels apart, so that they can be counted.
const LEAST_PITCH: f64 = 4.0;
const LARGEST_DOT: f64 = 34.0;
/// The share of its place in a stack that a dot is wide.
const DOT_SHARE: f64 = 0.86;

#[derive(Clone, Copy)]
pub struct Dot {
    pub middle: Point,
    pub diameter: f64,
    /// Whether its particles have no weight left.
    pub is_dead: bool,
}

impl Dot {
    fn towards(self, goal: Dot, time: f64) -> Dot {
        Dot {
            middle: (
                mix(self.middle.0, goal.middle.0, time),
                mix(self.middle.1, goal.middle.1, time),
            ),
            diameter: mix(self.diameter, goal.diameter, time),
            is_dead: if time < 0.5 { self.is_dead } else { goal.is_dead },
        }
    }
}

/// The stacks of dots on a chart. A stack is as high on the Bel axis as its share of the particles.
pub struct Stacks<'a> {
    particles: &'a ParticlesView,
    pub tallies: Vec<ColumnTally>,
    /// Where each column's stack would stand if it were of no height.
    feet: Vec<Rect>,
    /// How high a share of 1 would be, in pixels.
    full_height: f64,
    /// How many particles a dot stands for.
    pub per_dot: usize,
}

impl<'a> Stacks<'a> {
    /// Lays out the stacks on their `feet`, which must all be as wide as each other.
    pub fn new(
        particles: &'a ParticlesView,
        layout: &BarChartLayout,
        feet: Vec<Rect>,
    ) -> Stacks<'a> {
        let count = particles.settings.count;
        let full_height = (layout.y(0.0) - layout.y(layout.top)).max(1.0) / layout.top;
        let width = feet.first().map_or(LEAST_PITCH, |foot| foot.width.max(LEAST_PITCH));
        let room_for = full_height * width / LEAST_PITCH.powi(2);
        Stacks {
            particles,
            tallies: ColumnTally::all(&particles.groups, feet.len()),
            feet,
            full_height,
            per_dot: particles_per_dot(count, room_for as usize),
        }
    }

    /// The rectangle that is as high as a column's share after `stage`.
    pub fn area(&self, column: usize, stage: u8) -> Rect {
        let share = self.tallies[column].share(stage, self.particles.settings.count);
        let height = share * self.full_height;
        let foot = self.feet[column];
        Rect::new((foot.left, foot.top - height), foot.width, height)
    }

    /// Lists the dots as `stage` runs from 0 to [`STAGES`].
    pub fn dots(&self, stage: f64) -> Vec<Dot> {
        if stage < 1.0 {
            return self.moving(stage);
        }
        let of_column = |column: usize| match stage {
            ..=2.0 => self.weighing(column, stage - 1.0),
            _ => self.resampling(column, stage - 2.0),
        };
        (0..self.tallies.len()).flat_map(of_column).collect()
    }

    /// Lists a column's dots after `stage`, from the bottom up.
    pub fn at_rest(&self, column: usize, stage: u8) -> Vec<Dot> {
        let ColumnTally { moved, weight, copies } = self.tallies[column];
        let count = if stage == STAGES { copies } else { moved }.div_ceil(self.per_dot);
        let dot = |place: usize| match stage {
            2 if weight == 0.0 => Dot { is_dead: true, ..self.plain_dot(column, place) },
            2 => self.dot(column, place, weight * self.per_dot as f64 / moved as f64),
            _ => self.plain_dot(column, place),
        };
        (0..count).map(dot).collect()
    }

    /// The dot at a `place` in a column's stack, if each dot there has this `share` of the weight.
    /// The dots stand as many abreast as makes their places nearly square.
    fn dot(&self, column: usize, place: usize, share: f64) -> Dot {
        let foot = self.feet[column];
        let height = (share * self.full_height).max(0.05);
        let abreast = (foot.width / height).sqrt().round().max(1.0);
        let row_height = height * abreast;
        let pitch = (foot.width / abreast).min(row_height);

        let row = (place as f64 / abreast).floor();
        let from_middle = place as f64 % abreast - (abreast - 1.0) / 2.0;
        Dot {
            middle: (foot.middle().0 + from_middle * pitch, foot.top - (row + 0.5) * row_height),
            diameter: (DOT_SHARE * pitch).clamp(2.0, LARGEST_DOT),
            is_dead: false,
        }
    }

    /// A dot whose particles have the same weight as all the others.
    fn plain_dot(&self, column: usize, place: usize) -> Dot {
        self.dot(column, place, self.per_dot as f64 / self.particles.settings.count as f64)
    }

    /// The dots on their way from the columns that they were in to those that they move to.
    fn moving(&self, time: f64) -> Vec<Dot> {
        let mut dots_left = vec![0; self.tallies.len()];
        let mut particles_arrived = vec![0usize; self.tallies.len()];
        let mut dots = Vec::new();
        for group in &self.particles.groups {
            let first = particles_arrived[group.to].div_ceil(self.per_dot);
            particles_arrived[group.to] += group.count;
            for place in first..particles_arrived[group.to].div_ceil(self.per_dot) {
                let start = self.plain_dot(group.from, dots_left[group.from]);
                dots.push(start.towards(self.plain_dot(group.to, place), time));
                dots_left[group.from] += 1;
            }
        }
        dots
    }

    /// A column's dots as they grow or shrink to their mean weight.
    fn weighing(&self, column: usize, time: f64) -> Vec<Dot> {
        let pairs = self.at_rest(column, 1).into_iter().zip(self.at_rest(column, 2));
        pairs.map(|(moved, weighed)| moved.towards(weighed, time)).collect()
    }

    /// A column's old dots as they vanish, and the copies that come out of them. If every particle
    /// has died, the dead stay in view.
    fn resampling(&self, column: usize, time: f64) -> Vec<Dot> {
        let parents = self.at_rest(column, 2);
        if self.particles.is_dead {
            return parents;
        }

        let copies = self.at_rest(column, STAGES);
        let vanishing = parents.iter().map(|dot| dot.towards(Dot { diameter: 0.0, ..*dot }, time));
        let emerging = copies.iter().enumerate().map(|(place, copy)| {
            parents[place * parents.len() / copies.len()].towards(*copy, time)
        });
        vanishing.filter(|_| time < 1.0).chain(emerging).collect()
    }
}
