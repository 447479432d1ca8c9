//! On a map, everything goes by squares.

use super::*;
use crate::course::QuizStatus;

/// Three squares, of which the look rules out the one at the lower left.
const CORNER: &str = r#####"map x, y { "####" "#.D#" "#.##" "####"  wall "#"  door "D" }
    initially not wall(x, y)
    action look { poss y = 1  likelihood if door(x, y) then 3/4 else 1/4 }
    action right { effect x := if wall(x + 1, y) then x else x + 1 }
    quiz "Where is it dark?" point x = 1 and y = 2 { wrong door(x, y) "That is the door." }
    do look  do right"#####;

/// The map is four squares wide.
fn square(x: usize, y: usize) -> usize {
    4 * y + x
}

#[test]
fn a_quiz_is_answered_by_a_click_on_a_square() {
    let mut page = Tester::source(CORNER, 0);
    let mut click =
        |x, y| page.send(ViewAction::Square(square(x, y)).into()).state.view_model.quizzes[0].grade;
    assert_eq!(
        [click(1, 1), click(2, 1), click(1, 2)],
        [QuizStatus::Wrong, QuizStatus::Recognised, QuizStatus::Right]
    );
    assert_eq!(
        (&page.state.work.responses[0][..], page.state.quiz_awaiting_a_square()),
        ("(1, 2)", None)
    );
}

#[test]
fn a_bar_is_no_answer_but_a_stored_column_keeps_its_mark() {
    let mut page = Tester::source(CORNER, 0);
    page.view(StageView::Bars);
    for column in 0..page.view_model().chart.columns.len() {
        assert_eq!(page.send(ViewAction::Pick(column).into()).score(), (0, 1));
    }
    assert_eq!(page.send(PageAction::Answer(0, "1".into())).score(), (1, 1));
}

fn why_rows(page: &Tester) -> Vec<String> {
    let tables = &page.view_model().why;
    tables[0].rows.iter().map(|row| row.join(" | ").replace('\u{a0}', " ")).collect()
}

#[test]
fn why_has_a_row_for_each_square() {
    let mut page = Tester::source(CORNER, 1);
    assert_eq!(
        why_rows(&page),
        [
            "(1, 1) | yes | 1/3 | 1/4 | 1/12 | 1/4",
            "(2, 1) | yes | 1/3 | 3/4 | 1/4 | 3/4",
            "(1, 2) | no | 1/3 | – | – | not in K"
        ]
    );
    assert_eq!(why_rows(page.send(NEXT)), ["(2, 1) | 1/4 × 1 + 3/4 × 1 | 1 | 1"]);

    page.view(StageView::Bars);
    assert_eq!(page.view_model().why[0].head[0], "cell");
    assert!(page.view_model().map_thumbnails.is_empty());
}

#[test]
fn a_move_down_the_map_is_a_move() {
    let source = CORNER
        .replace("do look  do right", "do down")
        .replace("quiz", "action down { effect y := 2 }  quiz");
    assert_eq!(why_rows(&Tester::source(&source, 1))[0], "(1, 2) | 1/3 × 1 + 1/3 × 1 | 2/3 | 2/3");
}

#[test]
fn the_filmstrip_and_the_particles_are_on_the_map() {
    let mut page = Tester::source(CORNER, 1);
    let believed =
        page.state.view_model.map_thumbnails[1].squares.iter().filter(|square| square.bel > 0.0);
    let believed: Vec<_> =
        believed.map(|square| (square.bounds.x, square.bounds.y, square.bel)).collect();
    assert_eq!(believed, [(1.0, 1.0, 0.25), (2.0, 1.0, 0.75)]);

    let StageContent::Particles(cloud) = page.send(NEXT).view(StageView::Particles) else {
        panic!("no particles")
    };
    assert!(cloud.groups.iter().all(|packet| packet.to == square(2, 1)));
    assert_eq!(cloud.table().rows, [["(2, 1)", "possible", "1", "50", "1", "50", "1"]]);
}

#[test]
fn a_worksheet_has_an_empty_map_for_each_step() {
    let mut page = Tester::source(CORNER, 0);
    let mut sheet = |is_key| match page
        .send(DownloadKind::Worksheet { is_key, is_printed: false }.into())
        .told
        .pop()
    {
        Some(HostNotification::Download { text, .. }) => text,
        other => panic!("{other:?}"),
    };
    let blank = sheet(false);
    assert_eq!((blank.matches("<title>An empty map").count(), blank.contains(">3/4<")), (2, false));
    assert!(sheet(true).contains("Most believed: (2, 1), at 3/4"));
}
