//! An instructor's way from setting an assignment to marking it.

use super::*;
use crate::files::Assignment;
use itertools::Itertools;

const SUMS: &str = r#"title "Sums"  quiz "One and one?" 2 { wrong 11 "That joins the digits." }  quiz "Two and two?" 4"#;

fn file(name: &str, text: &str) -> NamedFile {
    NamedFile { name: name.into(), bytes: text.into() }
}

impl Tester {
    fn compose(&mut self, action: AssignmentAction) -> &mut Tester {
        self.send(action.into())
    }

    fn draft(&self) -> &Assignment {
        &self.state.settings.assignment_draft
    }

    fn drop_files(&mut self, files: &[&NamedFile]) -> &mut Tester {
        self.send(match files {
            [NamedFile { name, bytes }] => OpenAction::File {
                name: name.clone(),
                bytes: bytes.clone(),
                purpose: FilePurpose::Any,
            }
            .into(),
            _ => OpenAction::Files(files.iter().copied().cloned().collect()).into(),
        })
    }

    fn marks(&self) -> String {
        let book = self.state.marking.gradebook.as_ref().expect("there is a gradebook");
        book.students
            .iter()
            .map(|student| {
                format!("{} {}/{}", student.hand_in.name, student.points, student.out_of)
            })
            .join(", ")
    }
}

/// Sums, with 5 points for its second question, and then the corridor with its three questions.
fn instructor() -> Tester {
    let mut page = Tester::source(SUMS, 0);
    page.send(PageAction::ShowDialog(Some(DialogKind::SetHomework)))
        .compose(AssignmentAction::Title(" Week 6 ".into()))
        .compose(AssignmentAction::AddLesson("corridor".into()))
        .compose(AssignmentAction::AddOpenScenario)
        .compose(AssignmentAction::SwapParts(0))
        .compose(AssignmentAction::Points { part: 0, question: 1, points: 5 });
    page
}

fn hand_in(assignment: &Assignment) -> NamedFile {
    Tester::student(assignment, "Ada", "s1001").give(0, "11").give(1, "4").hand_in()
}

#[test]
fn the_saved_file_reopens_as_the_same_assignment() {
    let mut page = instructor();
    assert_eq!(page.compose(AssignmentAction::Finish).state.dialog, Some(DialogKind::GiveHomework));
    let saved = page.saved(DownloadKind::Assignment(AssignmentDownload::File));
    assert_eq!(saved.name, "week-6.toml");

    let mut later = Tester::at(0);
    assert_eq!(later.drop_files(&[&saved]).state.dialog, Some(DialogKind::SetHomework));
    assert_eq!((later.draft(), later.draft().points()), (page.draft(), 9));
}

#[test]
fn an_assignment_that_would_fail_the_class_is_not_given_out() {
    let mut page = instructor();
    page.drop_files(&[&file("typo.bhl", "quiz \"?\" nothing")]);
    assert!(page.notice().starts_with("typo.bhl cannot be opened. Line 1"), "{}", page.notice());

    page.drop_files(&[&file("zero.bhl", "title \"Zero\" quiz \"?\" 1/0")])
        .compose(AssignmentAction::Finish);
    assert!(page.notice().starts_with("The part “Zero” does not run"), "{}", page.notice());
    assert_eq!(page.state.dialog, Some(DialogKind::SetHomework));
}

#[test]
fn a_new_version_of_a_scenario_keeps_its_place_and_its_points() {
    let mut page = instructor();
    page.drop_files(&[&file("sums.bhl", &SUMS.replace("Two and two", "2 + 2"))]);
    let first = &page.draft().parts[0];
    assert_eq!(
        (page.draft().parts.len(), first.points(), first.questions[1].prompt.as_str()),
        (2, 6, "2 + 2?")
    );
}

#[test]
fn hand_ins_are_marked_against_the_kept_assignment_or_its_file_or_its_link() {
    let mut page = instructor();
    let Some(HostNotification::KeepAssignment(kept)) =
        page.compose(AssignmentAction::Finish).told.last().cloned()
    else {
        panic!("nothing was kept")
    };
    let ada = hand_in(page.draft());

    let mut same_browser = Tester::at(0);
    same_browser.send(PageSettingChange::SavedAssignments(vec![kept.clone()]).into());
    assert_eq!(same_browser.drop_files(&[&ada]).marks(), "Ada 5/9");

    let mut elsewhere = Tester::at(0);
    assert!(elsewhere.drop_files(&[&ada]).notice().starts_with("These hand-ins are for “Week 6”"));
    let link = format!("https://example.edu/#{}", page.draft().to_link());
    elsewhere.send(PageAction::Type(UnsubmittedInputId::AssignmentLink, link));
    assert_eq!(elsewhere.send(MarkingAction::UseLink.into()).marks(), "Ada 5/9");

    assert_eq!(
        Tester::at(0).drop_files(&[&ada, &file("week-6.toml", &kept.text)]).marks(),
        "Ada 5/9"
    );
}

#[test]
fn a_students_copy_of_the_assignment_does_not_decide_the_marks() {
    let mut page = instructor();
    let text = page.compose(AssignmentAction::Finish).draft().to_file();
    let forged = file("class/ada/week-6.toml", &text.replace("[1, 5]", "[1, 500]"));
    let files = [&file("week-6.toml", &text), &hand_in(page.draft()), &forged];
    assert_eq!(Tester::at(0).drop_files(&files).marks(), "Ada 5/9");
}

#[test]
fn a_class_list_comes_back_with_the_grades_and_the_mistakes_are_named() {
    let mut page = instructor();
    let saved = page
        .compose(AssignmentAction::Finish)
        .saved(DownloadKind::Assignment(AssignmentDownload::File));
    let ada = hand_in(page.draft());
    page.send(PageAction::ShowDialog(None)).drop_files(&[&saved, &ada]);
    page.drop_files(&[&file(
        "class.csv",
        "First name,Last name,ID number\nAda,King,s1001\nBen,Ng,s1002\n",
    )]);

    let filled = page.saved(DownloadKind::ClassList).text().unwrap();
    assert_eq!(
        filled.lines().collect_vec(),
        ["First name,Last name,ID number,Week 6", "Ada,King,s1001,5", "Ben,Ng,s1002,"]
    );
    let mistake = &page.state.marking.gradebook.as_ref().unwrap().questions[0].mistakes[0];
    assert_eq!(mistake.sentences(), "1 answered “11”. That joins the digits.");
}

#[test]
fn one_worksheet_covers_all_the_parts_and_can_leave_out_the_models() {
    let mut page = instructor();
    let sheet = DownloadKind::Assignment(AssignmentDownload::Worksheet {
        is_key: false,
        is_printed: false,
    });
    let html = page.compose(AssignmentAction::Finish).saved(sheet).text().unwrap();
    for text in [
        "<h1>Week 6</h1>",
        "Part 1. Sums",
        "Part 2. Sensing and moving",
        "<strong>Q5.</strong>",
        "<pre>",
    ] {
        assert!(html.contains(text), "{text}");
    }
    page.send(PageSettingChange::WorksheetHasModel(false).into());
    assert!(!page.saved(sheet).text().unwrap().contains("<pre>"));
}

#[test]
fn a_second_id_in_a_browser_is_flagged_unless_it_hands_in_too() {
    let mut page = instructor();
    let set = page
        .compose(AssignmentAction::Finish)
        .saved(DownloadKind::Assignment(AssignmentDownload::File));
    let mut shared = Tester::student(page.draft(), "Ben", "S2");
    let ben = shared.send(PageAction::GiveUp(0)).hand_in();
    let ada =
        shared.send(HomeworkAction::SignOut.into()).sign_in("Ada", "s1").give(0, "2").hand_in();

    let is_clean = |files: &[&NamedFile]| {
        Tester::at(0).drop_files(files).state.marking.gradebook.as_ref().unwrap().is_clean()
    };
    assert!(!is_clean(&[&set, &ada]) && is_clean(&[&set, &ada, &ben]));
}

#[test]
fn the_instructor_is_warned_that_other_parts_make_students_start_afresh() {
    let mut page = instructor();
    let text = page.compose(AssignmentAction::Finish).draft().to_file();
    page.send(
        PageSettingChange::SavedAssignments(vec![SavedAssignment { title: "Week 6".into(), text }])
            .into(),
    );
    assert_eq!(
        page.compose(AssignmentAction::SwapParts(0)).compose(AssignmentAction::Finish).notice(),
        ""
    );
    assert!(
        page.compose(AssignmentAction::RemovePart(0))
            .compose(AssignmentAction::Finish)
            .notice()
            .contains("starts afresh")
    );
}
