//! The Map and Particles views.

use super::*;
use crate::views::map::MapView;
use crate::views::particles::{ParticleSettings, ParticlesView};
use crate::views::shared::DrawableView;
use crate::views::shared::KStatus;

impl Tester {
    fn map(&self) -> &MapView {
        let StageContent::Map(map) = &self.state.view_model.content else { panic!() };
        map
    }

    fn cloud(&self) -> &ParticlesView {
        let StageContent::Particles(cloud) = &self.state.view_model.content else { panic!() };
        cloud
    }
}

#[test]
fn a_map_has_the_three_states_of_k_and_its_walls() {
    let page = Tester::lesson("rooms", 1);
    let sign = |place: usize| match &page.map().squares[place] {
        square if square.is_wall => '#',
        square if square.standing == KStatus::Possible => 'o',
        square if square.standing == KStatus::Weightless => '/',
        square if square.standing == KStatus::RuledOut => 'x',
        _ => '?',
    };
    let rows: Vec<String> = (1..5).map(|y| (0..11).map(|x| sign(11 * y + x)).collect()).collect();
    assert_eq!(rows, ["#o//o#o//o#", "#ox/o#o/xo#", "##o#####o##", "#o/ooooo/o#"]);
    assert_eq!(page.map().robot.map(|robot| (robot.square, robot.is_settled)), Some((23, true)));
    assert_eq!(page.map().tables(true)[1].rows[2][1..4], ["wall", "4/62, actual", "ruled out"]);
}

#[test]
fn two_numbers_that_move_are_a_map_with_arrow_keys_unasked() {
    let mut page = Tester::source(
        "fluent x, y starts 0  action go(dx, dy) { effect x := x + dx  effect y := y + dy }",
        0,
    );
    for key in "↑↑→".chars() {
        page.send(PageAction::Key(KeyboardShortcut::Button(key)));
    }
    assert_eq!(page.map().place(page.map().heaviest[0]), "(1, 2)");
}

#[test]
fn the_particles_that_are_drawn_are_those_that_a_question_counts() {
    let mut page = Tester::lesson("particles", 3);
    let copies = |cloud: &ParticlesView, cell| -> usize {
        let crate::views::particles::ExactBeliefBackground::Bars { chart, .. } = &cloud.background
        else {
            panic!("no bars")
        };
        cloud
            .groups
            .iter()
            .filter(|own| chart.columns[own.to].label == cell)
            .map(|own| own.copies)
            .sum()
    };
    assert_eq!(copies(page.cloud(), "6"), 10);
    // All of them, against 5/12.
    assert!(page.cloud().summary.contains("0.583"), "{}", page.cloud().summary);
    let more = ParticleSettings { count: 5000, ..page.cloud().settings };
    page.send(ViewAction::Particles(more).into());
    assert!(copies(page.cloud(), "6").abs_diff(5000 * 5 / 12) < 200);
}

#[test]
fn the_view_says_when_every_particle_has_died() {
    let page = Tester::lesson("particles", 4);
    assert!(page.cloud().is_dead && page.cloud().summary.starts_with("Every particle died at S4"));
}
