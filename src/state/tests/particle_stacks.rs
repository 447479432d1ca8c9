//! The picture of particles as stacks of dots.

use super::*;
use crate::drawing::{Colour, Drawing, Point, Shape};
use crate::views::particles::ParticleSettings;
use crate::views::shared::DrawOptions;

fn picture(page: &Tester) -> Drawing {
    page.view_model().staged().picture((850.0, 500.0), DrawOptions::default())
}

/// The solid purple shapes, but for the sample in the key.
fn dots(drawing: &Drawing) -> usize {
    let purple = drawing.shapes.iter().filter(|coloured| coloured.colour == Colour::Guess);
    purple.filter(|coloured| matches!(coloured.shape, Shape::Fill { opacity: 1.0, .. })).count() - 1
}

fn place_of(drawing: &Drawing, colour: Colour, words: &str) -> Option<Point> {
    drawing.shapes.iter().find_map(|coloured| match &coloured.shape {
        Shape::Text { text, at, .. } if coloured.colour == colour && text == words => Some(*at),
        _ => None,
    })
}

#[test]
fn each_particle_is_a_dot_until_the_key_says_otherwise() {
    let mut page = Tester::lesson("particles", 0);
    assert_eq!(dots(&picture(&page)), 200);

    let more = ParticleSettings { count: 5000, seed: 1, scripted_at: Some(0) };
    let drawing = picture(page.send(ViewAction::Particles(more).into()));
    assert!(place_of(&drawing, Colour::Guess, "5000 particles, 10 to a dot").is_some());
    // Each of the ten cells may have one dot that is not full.
    assert!((500..510).contains(&dots(&drawing)));
}

#[test]
fn the_exact_bel_and_the_particles_share_each_have_their_own_label() {
    let drawing = picture(&Tester::lesson("particles", 3));
    let exact = place_of(&drawing, Colour::Bel, "5/12").unwrap();
    let share = place_of(&drawing, Colour::Guess, "100%").unwrap();
    assert!(share.1 + 50.0 < exact.1, "a share of 1 is far above 5/12");
}
