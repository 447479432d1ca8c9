//! Hand-ins, the gradebook and `noisy-corridor mark`.

use super::command::command;
use noisy_corridor::{Gradebook, LESSONS, Lesson, mark};

const SCENARIO: &str = include_str!("../fixtures/v1/hand-in.bhl");
const HAND_IN: &str = include_str!("../fixtures/v1/hand-in.json");

fn marked(source: &str, files: &[&str]) -> Gradebook {
    let named =
        (1..).zip(files).map(|(number, text)| (format!("{number}.json"), text.as_bytes().to_vec()));
    mark(source, named).unwrap()
}

/// What is said of the files, after the headline and the two questions.
fn remarks(source: &str, files: &[&str]) -> String {
    let mut lines = marked(source, files).summary().split_off(3);
    lines.retain(|line| !line.starts_with("Wrong in"));
    lines.join("\n")
}

#[test]
fn a_hand_in_of_version_1_is_marked() {
    let book = marked(SCENARIO, &[HAND_IN]);
    assert_eq!(book.csv().lines().nth(1), Some(r#""Zoë Ng",1,2,50,1,0,17,"1.json","","","",1,2"#));
    assert_eq!(
        book.summary(),
        [
            "Marked 1 of 1 file against “A coin”.",
            "Q1: 1 of 1 right. Heads?",
            "Q2: 0 of 1 right. Known?",
            "Wrong in Q2: 1 answered “Yes”."
        ]
    );
}

#[test]
fn new_words_change_nothing_and_a_mended_key_marks_afresh() {
    assert!(
        marked(&SCENARIO.replace("Heads?", "Is it heads?").replace('\n', " # ok\r\n"), &[HAND_IN])
            .is_clean()
    );
    let mended =
        marked(&SCENARIO.replace(r#"wrong "Yes" right"#, r#"right "Yes" wrong"#), &[HAND_IN]);
    assert!(mended.csv().contains(",2,2,100,1,1,") && mended.csv().contains("another version"));
    assert!(!mended.is_clean());
}

#[test]
fn a_file_that_cannot_be_marked_is_named_and_stops_no_other() {
    let with = |old: &str, new: &str| HAND_IN.replace(old, new);
    for (file, why) in [
        (String::new(), "It is empty"),
        ("%PDF-1.7 \0\0".into(), "It is not a hand-in"),
        (HAND_IN[..90].into(), "It is damaged"),
        (with("\"2/3\"", "0.66"), "It is damaged"),
        (with("17", "-17"), "It is damaged"),
        (with("\"answers\"", "\"replies\""), "missing field `answers`"),
        (format!("{{\"noisy-corridor hand-in\": {}", "[".repeat(9999)), "It is damaged"),
        (with("Zoë Ng", " "), "needs the student's name"),
        (with("\"version\": 1", "\"version\": 3"), "newer"),
        (with("A coin", "A die"), "another scenario, “A die”"),
        (with("\"2/3\",", ""), "with 1 quizzes, and this has 2"),
    ] {
        let summary = marked(SCENARIO, &[&file, HAND_IN]).summary();
        assert!(
            summary[0].starts_with("Marked 1 of 2")
                && summary[3].starts_with("Not marked: 1.json")
                && summary[3].contains(why),
            "{summary:?}"
        );
    }
}

#[test]
fn a_copy_is_marked_once_and_namesakes_are_both_kept() {
    let copy = HAND_IN.replace("Zoë Ng", "ZOE\u{308}  ng");
    assert_eq!(
        remarks(SCENARIO, &[HAND_IN, &copy]),
        "Not marked: 2.json: It is a duplicate of 1.json, which is marked."
    );
    let book = marked(SCENARIO, &[HAND_IN, &HAND_IN.replace("#1", "#2")]);
    assert_eq!(book.csv().matches("Duplicate name").count(), 2);
}

#[test]
fn no_answer_can_stall_the_marking() {
    let source = SCENARIO.replace("bel(side = 1)", "values(side)");
    for answer in ["0 to 999999999999", "1e999999999", &"9".repeat(100_000)] {
        for source in [&source, SCENARIO] {
            assert!(marked(source, &[&HAND_IN.replace("2/3", answer)]).csv().contains(",0,2,0,"));
        }
    }
}

#[test]
fn a_fault_of_the_scenario_is_no_student_s() {
    let cause = |source: &str| mark(source, []).unwrap_err().cause;
    assert_eq!(cause("show 1"), "This scenario has no quiz to mark");
    assert_eq!(cause("quiz \"?\" 1/0"), "This divides by 0");
}

#[test]
fn the_command_takes_files_folders_and_a_lesson_s_name() {
    const FOLDER: &str = "tests/fixtures/v1";
    let scenario = format!("{FOLDER}/hand-in.bhl");
    let hand_in = format!("{FOLDER}/hand-in.json");
    let (status, csv, _) = command(&["mark", &scenario, &hand_in], "");
    assert_eq!((status, csv.lines().count(), csv.chars().next()), (0, 2, Some('\u{feff}')));
    let (status, again, said) = command(&["mark", &scenario, FOLDER, "missing.json"], "");
    assert_eq!((status, again), (1, csv));
    assert!(
        said.contains("link.txt: It is not a hand-in")
            && said.contains("missing.json: It cannot be read"),
        "{said}"
    );
    assert!(
        command(&["mark", "corridor", &hand_in], "").2.contains("against “Sensing and moving”")
    );
    for wrong in [
        &["mark", &scenario][..],
        &["mark", &hand_in, &hand_in],
        &["mark", &scenario, &hand_in, "--json"],
    ] {
        assert_eq!(command(wrong, "").0, 2);
    }
}

#[test]
fn an_older_hand_in_is_doubted_only_where_an_edited_map_could_have_cost_it_marks() {
    let edited = super::scenario("marking/gradebook-map-edit");
    let hand_in = include_str!("../scenarios/marking/gradebook-map-edit.json");
    assert!(marked(&edited, &[hand_in]).csv().contains("its wrong answers may have been right"));

    let unchanged = marked(&edited.replace("#.DD#", "#..D#"), &[hand_in]);
    assert!(unchanged.is_clean() && unchanged.csv().contains(",1,1,100,"));
}

#[test]
fn a_hand_in_for_a_released_lesson_keeps_full_marks() {
    for hand_in in include_str!("../fixtures/v1/lesson-hand-ins.jsonl").lines() {
        let is_its_own = |lesson: &&Lesson| hand_in.contains(&format!("\"{}\"", lesson.title));
        let lesson = LESSONS.iter().find(is_its_own).expect(hand_in);

        let book = marked(lesson.source, &[hand_in]);
        assert!(book.is_clean(), "{:?}", book.summary());
        assert_eq!(book.csv().lines().nth(1).unwrap().split(',').nth(3), Some("100"), "{hand_in}");
    }
}
