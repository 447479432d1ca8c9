//! Fills grades into the lists that Moodle and Canvas export.

use super::command::command;
use super::hand_ins::{File, file, hand_in, marked};
use noisy_corridor::FilledClassList;

const MOODLE: &str = include_str!("../fixtures/class-lists/moodle.csv");
const CANVAS: &str = include_str!("../fixtures/class-lists/canvas.csv");

/// A hand-in with 4 of the 5 points.
fn from(path: &str, name: &str, id: &str) -> File {
    file(path, hand_in(name, id, "2/3"))
}

fn filled(list: &[u8], files: impl IntoIterator<Item = File>) -> FilledClassList {
    marked(files).fill_class_list(list).unwrap()
}

/// The last cell of each row.
fn grades(list: &FilledClassList) -> Vec<&str> {
    list.csv().lines().map(|line| line.rsplit(',').next().unwrap()).collect()
}

#[test]
fn moodles_export_gains_a_column_and_changes_in_nothing_else() {
    let list = filled(MOODLE.as_bytes(), [from("a.txt", "zoe ng", "S1001")]);
    assert_eq!(grades(&list), ["Week 6", "4", "", ""]);
    for (before, after) in MOODLE.replace('"', "").lines().zip(list.csv().lines()) {
        assert_eq!(after.rsplit_once(',').unwrap().0, before);
    }
    assert_eq!(list.summary()[1..], ["No grade: Sam Lee (s1002)", "No grade: Sam Lee (s1003)"]);
}

#[test]
fn canvas_gets_the_points_possible_or_has_its_own_column_filled_to_scale() {
    let zoe = || [from("ngzoe_11_900_a.txt", "Zoë Ng", "s1001")];
    assert_eq!(grades(&filled(CANVAS.as_bytes(), zoe())), ["Week 6", "5", "4", "", "", ""]);

    let list = filled(CANVAS.replace("Week 5", "Week 6").as_bytes(), zoe());
    assert!(
        list.csv().contains("s1001,zng,AI 101,16,")
            && list.summary()[0].contains("scaled from 5 points to its 20"),
        "{}",
        list.csv()
    );
}

#[test]
fn moodles_grading_worksheet_has_its_grade_filled() {
    let worksheet = "Identifier,Full name,Status,Grade,Maximum grade\nParticipant 101,Zoë Ng,Submitted,,100.00\n";
    let list = filled(
        worksheet.as_bytes(),
        [from("Zoë Ng_101_assignsubmission_file/a.txt", "Zoë Ng", "s1001")],
    );
    assert!(list.csv().contains("Participant 101,Zoë Ng,Submitted,80,100.00"), "{}", list.csv());
}

#[test]
fn no_grade_is_guessed_between_two_students() {
    for (hand_ins, why) in [
        (vec![from("a.txt", "Sam Lee", "unknown")], "It fits more than one student"),
        (vec![from("a.txt", "Zoë Ng", "s1002")], "Its name is that of Zoë Ng"),
        (
            vec![from("Sam Lee_7_assignsubmission_file/a.txt", "Zoë Ng", "s1001")],
            "It was uploaded by Sam Lee",
        ),
        (vec![from("a.txt", "Nobody", "s9")], "Nobody on the class list"),
        (
            vec![from("a.txt", "Zoë Ng", "s1001"), from("b.txt", "Zoë Ng", "zoe@example.edu")],
            "one of 2 hand-ins",
        ),
    ] {
        let list = filled(MOODLE.as_bytes(), hand_ins);
        assert_eq!(grades(&list), ["Week 6", "", "", ""], "{why}");
        assert!(!list.is_clean() && list.summary()[1].contains(why), "{:?}", list.summary());
    }
    assert_eq!(
        grades(&filled(MOODLE.as_bytes(), [from("a.txt", "Sam Lee", "s1003")])),
        ["Week 6", "", "", "4"]
    );
}

#[test]
fn a_list_is_read_however_it_was_saved() {
    let zoe = || [from("a.txt", "Zoë Ng", "s1001")];
    let expected = filled(MOODLE.as_bytes(), zoe());
    let tabs = format!("\u{feff}{}", MOODLE.replace(',', "\t"));
    for saved in [
        format!("\u{feff}{}", MOODLE.replace('\n', "\r\n")).into_bytes(),
        MOODLE.replace('\n', "\r").into_bytes(),
        format!("sep=;\n{}", MOODLE.replace(',', ";")).into_bytes(),
        format!("\n{MOODLE},,,,,,,\n\n").into_bytes(),
        format!("Grades for AI 101,,,,,,,\nExported: today\n\n{MOODLE}").into_bytes(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        MOODLE.chars().map(|character| character as u8).collect(),
    ] {
        assert_eq!(filled(&saved, zoe()), expected, "{}", String::from_utf8_lossy(&saved));
    }
}

#[test]
fn the_ids_may_come_after_a_column_of_grades() {
    let list = "Quiz: One (Real),Section,Full name,Username\n7,A,Zoë Ng,s1001\n";
    assert_eq!(
        grades(&filled(list.as_bytes(), [from("a.txt", "Zoë Ng", "s1001")])),
        ["Week 6", "4"]
    );
}

#[test]
fn what_is_no_class_list_is_refused_with_a_remedy() {
    for (text, why) in [
        ("", "It is empty"),
        ("a,b\n1,2\n", "no column of ids"),
        ("Name,ID\n", "no students"),
        ("Name,ID\nA,1,2\n", "row 2"),
    ] {
        let error = marked([]).fill_class_list(text.as_bytes()).unwrap_err();
        assert!(error.contains(why) && error.ends_with("use that file."), "{error}");
    }
}

#[test]
fn the_command_prints_the_filled_list_with_no_byte_order_mark() {
    let list = "tests/fixtures/class-lists/moodle.csv";
    let (status, csv, said) = command(
        &["mark", "tests/fixtures/v1/assignment.toml", "tests/fixtures/v2", "--class-list", list],
        "",
    );
    assert_eq!((status, csv.chars().next()), (0, Some('F')));
    assert!(
        said.contains("Filled in 1 of 3 students, in the new column “Week 6”, out of 5."),
        "{said}"
    );
}
