//! An assignment's file, and the marks of hand-ins for it.

use super::hand_ins::{ASSIGNMENT, SAVED, columns, contents, file, hand_in, marked, text_of};
use noisy_corridor::{line_and_column, mark};
use serde_json::json;

#[test]
fn a_hand_in_that_the_page_saved_has_its_points_its_id_and_its_time() {
    let book = marked([file("zoe.txt", SAVED)]);
    assert_eq!(
        columns(&book, &["name", "id", "right", "total", "points", "out_of", "percent"]),
        ["Zoë Ng s1001 2 6 4 5 80"]
    );
    assert!(
        book.is_clean() && SAVED.contains(&format!("Saved: {}\n", columns(&book, &["saved"])[0]))
    );
}

#[test]
fn each_fault_of_the_file_is_named_at_its_line() {
    for (old, new, line, cause) in [
        ("tries = 2", "trys = 2", 5, "unknown field `trys`"),
        ("tries = 2", "tries = 0", 5, "from 1 to 10"),
        ("version = 1", "version = 2", 2, "newer"),
        ("\"Week 6\"", "Week 6", 3, "cannot be read"),
        ("[3, 1]", "[3]", 7, "is 2, but 'points' lists 1"),
        ("[3, 1]", "[3, -1]", 8, "cannot be read"),
        ("prior side", "prior sid", 7, "fault in its line 3"),
        ("practice-core", "practise-core", 17, "practise-core"),
    ] {
        let text = ASSIGNMENT.replace(old, new);
        let error = mark(&text, []).unwrap_err();
        assert!(error.cause.contains(cause) && !error.remedy.is_empty(), "{new}: {error:?}");
        assert_eq!(line_and_column(&text, error.span).0, line, "{new}");
    }
}

#[test]
fn the_latest_of_a_students_hand_ins_counts_in_whatever_order_they_come() {
    let at = |time: &str, heads| {
        let mut contents = contents("Ada", "s1", heads);
        contents["saved"] = json!(time);
        file(&format!("{heads}.txt"), text_of(&contents))
    };
    let mut files = [at("2026-03-01T09:00:00Z", "2/3"), at("2026-03-02T08:00:00Z", "0.1")];
    for _ in 0..2 {
        let book = marked(files.clone());
        assert_eq!((columns(&book, &["points"]), book.is_clean()), (vec!["1".into()], true));
        files.reverse();
    }
}

#[test]
fn numbers_that_were_drawn_for_another_id_are_flagged() {
    let mut copied = contents("Ada", "s1", "2/3");
    copied["id"] = json!("s2");
    let book = marked([file("copied.txt", text_of(&copied))]);
    assert_eq!(columns(&book, &["remark"]), ["Its numbers were not drawn for its id, “s2”."]);
}

#[test]
fn the_commonest_wrong_answers_are_counted_with_their_mistake() {
    let answers = ["1/2", "0.5", "1/2", "7", "2/3"];
    let files = (1..).zip(answers).map(|(id, heads)| {
        file("a.txt", hand_in(&format!("Student {id}"), &format!("s{id}"), heads))
    });
    let summary = marked(files).summary();
    let wrong: Vec<&String> =
        summary.iter().filter(|line| line.starts_with("Wrong in Q1")).collect();
    assert_eq!(
        wrong,
        [
            "Wrong in Q1: 3 answered “1/2” or “0.5”. The coin is bent.",
            "Wrong in Q1: 1 answered “7”."
        ]
    );
}

#[test]
fn a_hand_in_from_before_the_parts_changed_is_marked_on_those_that_remain() {
    let fewer = ASSIGNMENT.split_once("[[part]]\nlesson").unwrap().0;
    let more = format!("{ASSIGNMENT}[[part]]\nlesson = \"monty\"");
    for (assignment, points) in [(fewer, "3 4"), (&more, "4 5")] {
        let book = mark(assignment, [file("zoe.txt", SAVED)]).unwrap();
        assert_eq!(columns(&book, &["points", "out_of"]), [points]);
        assert!(book.csv().contains("The assignment had other parts"));
    }
}
