//! The corridor's picture: its labels, its floor and the stages of an update.

use super::*;
use crate::drawing::{Colour, Drawing, Point, Shape};
use crate::views::bars::draw_chart;
use crate::views::shared::{DrawOptions, ShareLabel, UpdateKind, UpdateStages};
use itertools::Itertools;

const LAPTOP: Point = (850.0, 530.0);
const SIZES: [Point; 5] = [LAPTOP, (850.0, 330.0), (600.0, 290.0), (355.0, 240.0), (101.0, 101.0)];

fn update(page: &Tester) -> Option<&UpdateStages> {
    page.view_model().bar_annotations.update.as_ref()
}

fn first_lines(labels: &[ShareLabel]) -> String {
    labels.iter().map(|label| &label.first).filter(|text| !text.is_empty()).join(" ")
}

fn headings(page: &Tester) -> Vec<&str> {
    update(page).unwrap().notes.iter().map(|note| note.heading.as_str()).collect()
}

fn picture(page: &Tester, size: Point, stages_remaining: f64) -> Drawing {
    let view_model = page.view_model();
    let options = DrawOptions {
        annotations: Some(&view_model.bar_annotations),
        shows_robot: true,
        stages_remaining,
        ..DrawOptions::default()
    };
    draw_chart(&view_model.chart, size, options)
}

fn has_text(drawing: &Drawing, wanted: &str) -> bool {
    drawing.shapes.iter().any(|it| matches!(&it.shape, Shape::Text { text, .. } if text == wanted))
}

#[test]
fn bars_share_a_denominator_while_it_is_short() {
    let page = Tester::at(7);
    let labels = &page.view_model().bar_annotations.labels;
    assert_eq!(first_lines(labels), "0 4/208 24/208 57/208 68/208 42/208 12/208 1/208");
    assert_eq!(labels.iter().find(|label| label.first == "68/208").unwrap().second, "33%");
}

#[test]
fn past_three_digits_the_percentage_comes_first() {
    let page = Tester::source("fluent x starts in 1..2\nprior if x = 1 then 1 else 1000", 0);
    let labels = &page.view_model().bar_annotations.labels;
    assert_eq!(first_lines(labels), "0.1% 99.9%");
    assert!(labels.iter().any(|label| label.second == "1000/1001"));
}

#[test]
fn decimals_stay_decimals() {
    let mut page = Tester::at(0);
    page.send(ViewAction::Decimals(true).into());
    let labels = &page.view_model().bar_annotations.labels;
    assert_eq!(first_lines(labels), "0.125 0.125 0.5 0.125 0.125");
}

#[test]
fn a_reading_rules_out_multiplies_and_rescales() {
    let page = Tester::at(1);
    assert_eq!(headings(&page), ["Ruled out: cell 8", "Together: 7/32", "Divide each by 7/32"]);
    let UpdateKind::Reading(reading) = &update(&page).unwrap().kind else { panic!() };
    assert_eq!(first_lines(&reading.weights), "0 4/32 2/32 1/32");
    assert_eq!(update(&page).unwrap().table.rows[2], ["10", "4/8", "1/4", "4/32", "4/7"]);

    let multiplying = picture(&page, LAPTOP, 1.0);
    for text in ["× 1/2", "2/32", "Together: 7/32", "a reading of 11 fits 9 to 13", "✕ 8"] {
        assert!(has_text(&multiplying, text), "{text}");
    }
}

#[test]
fn a_noisy_move_cuts_slides_and_adds_up() {
    let page = Tester::at(6);
    let stages = update(&page).unwrap();
    let UpdateKind::Move(noisy) = &stages.kind else { panic!() };
    assert_eq!(first_lines(&stages.before), "0 16/52 32/52 4/52");
    let numerators = noisy.pieces.iter().filter_map(|piece| piece.numerator).join(" ");
    assert_eq!(numerators, "4 8 4 8 16 8 1 2 1");
    assert_eq!(first_lines(&noisy.after), "0 4/52 16/52 21/52 10/52 1/52");
    assert_eq!(noisy.rule, ["1/4 stays", "1/2 goes +1", "1/4 goes +2"]);
    assert_eq!(headings(&page)[2], "In cell 12: 4 + 16 + 1 = 21 parts in 52");
}

#[test]
fn an_exact_move_cuts_nothing() {
    let expected = ["Nothing is cut", "Every bar slides by −2", "Each keeps its height"];
    assert_eq!(headings(&Tester::at(3)), expected);
}

#[test]
fn a_move_round_a_ring_goes_the_short_way() {
    let page = Tester::lesson("hallway", 2);
    assert_eq!(headings(&page)[0], "1/10 stays, 4/5 goes +1, 1/10 goes +2");
}

#[test]
fn a_step_that_three_stages_would_not_explain_has_none() {
    let corridor = "fluent x starts in 1..3\naction right { poss x < 3  effect x := x + 1 }\n\
        action sense(z in 0..9) { likelihood if x = z then 1 else 0 }\naction wait {}\n";
    for step in ["right", "sense(9)", "sense(1); sense(1)", "wait"] {
        assert_eq!(update(&Tester::source(&format!("{corridor}do {step}"), 1)), None, "{step}");
    }
    let wide = "fluent x starts in 1..10000\naction look(z in {x}) {}\ndo look(5)";
    assert_eq!(update(&Tester::source(wide, 1)), None);
}

#[test]
fn a_script_holds_one_step_on_a_stage() {
    let source = "fluent x starts in 1..2\naction go { effect x := x + 1 }\n\
        do go\nstage bars at cut\ndo go\ndo go\nstage bars at add up";
    let held = |step| update(&Tester::source(source, step)).unwrap().final_stage;
    assert_eq!([1, 2, 3].map(held), [1, 3, 3]);
}

#[test]
fn the_students_choice_of_stage_lasts_until_the_step_changes() {
    let mut page = Tester::at(1);
    page.send(PageSettingChange::UpdateStage(1).into());
    assert_eq!(page.state.selections.update_stage, Some(1));
    assert_eq!(page.send(NEXT).state.selections.update_stage, None);
}

#[test]
fn the_axis_holds_still_through_a_lesson() {
    let top = |step| Tester::lesson("distance", step).view_model().bar_annotations.steady_top;
    assert!(top(0).is_some() && (0..=3).map(top).all_equal());
}

#[test]
fn the_spread_is_marked_if_the_scenario_asks() {
    let page = Tester::source("fluent x starts in {1, 5}\nview { cells 0..6  spread }", 0);
    assert!(has_text(&picture(&page, LAPTOP, 0.0), "mean 3, standard deviation 2"));
}

#[test]
fn a_sliver_has_the_colour_of_the_part_that_it_stands_for() {
    let source = "fluent x starts in 1..2\nfluent wet starts in bool\ninitially wet or x = 2\n\
        prior if x = 1 then 1 else 1000000\nview { split wet }";
    let drawing = picture(&Tester::source(source, 0), LAPTOP, 0.0);
    let fills = |colour| {
        let is_fill = |shape: &Shape| matches!(shape, Shape::Fill { .. });
        drawing.shapes.iter().filter(|it| it.colour == colour && is_fill(&it.shape)).count()
    };
    // Each colour has its sample in the key and its part of cell 2. Only wet is in cell 1.
    assert_eq!([0, 1].map(|part| fills(Colour::of_part(part))), [2, 3]);
}

#[test]
fn every_frame_can_be_drawn_at_every_size() {
    let steps = [("corridor", 1), ("corridor", 7), ("slippery", 2), ("safe", 1), ("cliff", 3)];
    for (lesson, step) in steps {
        let page = Tester::lesson(lesson, step);
        for (size, tenths) in SIZES.into_iter().cartesian_product(0..=30) {
            let drawing = picture(&page, size, f64::from(tenths) / 10.0);
            let shapes = format!("{:?}", drawing.shapes);
            assert!(!shapes.contains("NaN") && !shapes.contains("inf"), "{lesson} {step} {size:?}");
        }
    }
}

#[test]
fn a_note_writes_bel_as_the_bars_do() {
    let source = r#"fluent x starts in 1..3  prior x
        note "" "{bel(x = 3)}, {bel(x = 3 | x > 1)}, {1/2}, {decimal(bel(x = 3))}, {bel(x > 0)}""#;
    let mut page = Tester::source(source, 0);
    let note = |page: &Tester| super::exercises::plain(&page.view_model().notes[0].text);
    assert_eq!(note(&page), "3/6, 3/5, 1/2, 0.5, 1");

    page.view(StageView::Axioms);
    assert_eq!(note(&page), "1/2, 3/5, 1/2, 0.5, 1");
}

#[test]
fn a_reading_in_a_game_has_its_stages_too() {
    // 1/4 × (1/8 + 3/4 + 1/8) is 8/32.
    assert_eq!(headings(&Tester::lesson("drive", 2))[1], "Together: 8/32");
}
