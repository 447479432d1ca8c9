//! What Lesson, Lab and Present each show.

use super::*;
use crate::course::QuizStatus;

const REVEALING: &str = r#"fluent p starts in 0..1
    action wait {}
    noise "Waiting" e in 0..1: 1/2
    note "First" "Look."
    do wait
    reveal why
    note "Second" "See Why."
    do wait"#;

/// Whether the filmstrip, Why and Ask are shown.
fn extras(tester: &Tester) -> [bool; 3] {
    [HideablePane::Filmstrip, HideablePane::Why, HideablePane::Ask]
        .map(|pane| tester.state.shows(pane))
}

#[test]
fn a_scenario_with_notes_is_a_lesson_and_one_without_opens_in_the_lab() {
    assert_eq!(Tester::at(1).state.mode(), PageMode::Lesson);
    assert_eq!(extras(&Tester::at(1)), [false; 3]);
    assert_eq!(Tester::source(COIN, 0).state.mode(), PageMode::Lab);
    assert_eq!(extras(&Tester::source(COIN, 0)), [true; 3]);
}

#[test]
fn the_lab_opens_on_the_same_state_and_the_next_lesson_leaves_it() {
    let mut tester = Tester::at(1);
    tester.send(PageSettingChange::Mode(PageMode::Lab).into());
    assert_eq!(tester.bars(), S1);
    assert_eq!(extras(&tester), [true; 3]);

    tester.send(OpenAction::Picked(WorkOrigin::Lesson("history".into())).into());
    assert_eq!(tester.state.mode(), PageMode::Lesson);
}

#[test]
fn a_host_chooses_the_first_mode_and_the_student_may_change_it() {
    let mut tester = Tester::at(1);
    tester.send(PageSettingChange::HostMode(PageMode::named("Lab")).into());
    assert!(tester.state.is_lab());
    tester.send(PageSettingChange::Mode(PageMode::Lesson).into());
    assert!(!tester.state.is_lab());
}

#[test]
fn a_panel_that_the_host_names_is_shown_in_either_mode() {
    let mut tester = Tester::at(1);
    tester.send(PageSettingChange::Panes(HideablePane::listed("chart why")).into());
    assert!(tester.state.is_lab());
    assert_eq!(extras(&tester), [false, true, false]);
    tester.send(PageSettingChange::Mode(PageMode::Lesson).into());
    assert_eq!(extras(&tester), [false, true, false]);
}

#[test]
fn a_lesson_shows_why_once_it_is_revealed_and_the_noise_only_at_its_own_step() {
    let steps = [0, 1, 2].map(|step| Tester::source(REVEALING, step));
    assert_eq!(steps.each_ref().map(|at| at.state.shows(HideablePane::Why)), [false, true, true]);
    assert_eq!(steps.each_ref().map(|at| at.view_model().is_about_noise), [true, false, false]);
}

#[test]
fn a_drag_across_the_bars_brings_ask_into_a_lesson() {
    let mut tester = Tester::at(1);
    tester.send(AskCardAction::Range(4, 5).into());
    assert_eq!(extras(&tester), [false, false, true]);
}

#[test]
fn a_presenter_can_show_why_and_reveal_an_answer() {
    let mut tester = Tester::at(1);
    tester.send(PageSettingChange::Mode(PageMode::Lab).into()).send(PageAction::Present(true));
    assert_eq!(extras(&tester), [false; 3]);

    let key = |name| PageAction::Key(KeyboardShortcut::of_clicker(name).unwrap());
    assert_eq!(extras(tester.send(key("w"))), [false, true, false]);
    assert_eq!(tester.send(key("a")).view_model().quizzes[0].grade, QuizStatus::Shown);
}
