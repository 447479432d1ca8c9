//! A student's way through an assignment.

use super::*;
use crate::course::{LESSONS, QuizStatus};
use crate::files::{Assignment, Homework, HomeworkStorage, Part, UploadedHandIn};

/// Its answers are 2/3, "No" and, after the look, 1.
const TOSS: &str = r#"title "Toss"
fluent side starts in 0..1
prior side + 1
action look(seen in {side}) {}
quiz "Heads?" bel(side = 1) { wrong 1/2 "The coin is bent." }
quiz "Known?" { wrong "Yes" right "No" }
do look(1)
quiz "And now?" bel(side = 1)
do look(1)"#;
const DIE: &str =
    r#"title "Die"  const sides = random 2..9999  fluent face starts in 1..2  quiz "Sides?" sides"#;

/// The questions are worth 3, 1, 1 and 1 points, and each has two tries.
fn assignment() -> Assignment {
    let mut parts = [TOSS, DIE].map(|source| Part::new(source).unwrap());
    parts[0].questions[0].points = 3;
    Assignment { title: "Week 6".into(), parts: parts.into(), ..Assignment::default() }
}

impl Tester {
    fn visiting(link: String, stored: &str) -> Tester {
        let mut page = Tester::default();
        page.send(HomeworkAction::Stored(HomeworkStorage::read(stored)).into());
        page.send(
            OpenAction::Given { origin: WorkOrigin::Link(link), step: Some(2), seed: None }.into(),
        );
        page
    }

    pub(super) fn student(assignment: &Assignment, name: &str, id: &str) -> Tester {
        let mut page = Tester::visiting(assignment.to_link(), "");
        page.sign_in(name, id);
        page
    }

    pub(super) fn sign_in(&mut self, name: &str, id: &str) -> &mut Tester {
        self.send(PageAction::Type(UnsubmittedInputId::Name, name.into()));
        self.send(PageAction::Type(UnsubmittedInputId::StudentId, id.into()));
        self.send(HomeworkAction::SignIn.into())
    }

    pub(super) fn give(&mut self, quiz: usize, response: &str) -> &mut Tester {
        self.send(PageAction::Answer(quiz, response.into()))
    }

    fn points(&self) -> u32 {
        self.state.homework().unwrap().total().points
    }

    fn report(&self) -> &ShownStepReport {
        let mut reports = self.told.iter().filter_map(|told| {
            if let HostNotification::Shown(shown) = told { Some(shown) } else { None }
        });
        reports.next_back().unwrap()
    }

    /// What the browser has been told to store.
    fn storage(&self) -> &str {
        self.report().homework.as_ref().unwrap()
    }
}

fn ada() -> Tester {
    Tester::student(&assignment(), "Ada", "s1001")
}

#[test]
fn nothing_can_be_done_before_both_a_name_and_an_id_are_given() {
    let mut page = Tester::visiting(assignment().to_link(), "");
    assert_eq!(page.give(0, "2/3").notice(), "Give your name and your student id first.");
    assert!(page.sign_in("Ada", " ").state.needs_sign_in());
    page.sign_in("Ada", " s1001 ");
    assert_eq!((page.state.needs_sign_in(), page.state.work.step, page.points()), (false, 0, 0));
}

#[test]
fn the_id_draws_the_numbers() {
    let mut page = Tester::student(&assignment(), "Ada", "17");
    assert_eq!(page.send(HomeworkAction::OpenPart(1).into()).state.work.seed, Some(17));
}

#[test]
fn no_step_past_an_open_question_can_be_reached() {
    let mut page = ada();
    for action in [NEXT, NavigateAction::To(2).into(), PageAction::Key(KeyboardShortcut::Right)] {
        assert_eq!(page.send(action).state.work.step, 0);
        assert!(page.notice().contains("finish this step's questions first"));
    }
    page.give(0, "2/3").send(PageAction::GiveUp(1));
    assert_eq!(page.send(NavigateAction::To(2).into()).state.work.step, 1);
    assert_eq!(page.give(2, "1").send(NEXT).state.work.step, 2);
}

#[test]
fn whatever_could_work_out_an_answer_is_refused_until_the_part_is_finished() {
    let tools = || -> [PageAction; 7] {
        [
            TakeStepAction::Script("do look(1)".into()).into(),
            AskCardAction::Range(0, 1).into(),
            ViewAction::Stage(StageView::Histories).into(),
            ViewAction::Pick(0).into(),
            ViewAction::Explain(Some(crate::views::shared::ExplanationSubject::Column(0))).into(),
            PredictAction::Toggle.into(),
            PageAction::Present(true),
        ]
    };
    let mut page = ada();
    page.send(PageSettingChange::Panes(HideablePane::listed("filmstrip why ask controls")).into());
    page.send(PageSettingChange::Mode(PageMode::Lab).into());
    let panes =
        [HideablePane::Filmstrip, HideablePane::Why, HideablePane::Ask, HideablePane::Controls];
    assert!(!page.state.is_lab() && !panes.iter().any(|pane| page.state.shows(*pane)));
    for tool in tools() {
        assert!(page.send(tool.clone()).notice().contains("once you have finished"), "{tool:?}");
    }

    for quiz in 0..3 {
        page.send(PageAction::GiveUp(quiz));
    }
    assert!(page.state.is_lab());
    for tool in tools() {
        assert_eq!(page.send(tool.clone()).notice(), "", "{tool:?}");
    }
}

#[test]
fn the_key_the_text_and_other_scenarios_are_never_offered() {
    let mut page = ada();
    for quiz in 0..3 {
        page.send(PageAction::GiveUp(quiz));
    }
    for action in [
        DownloadKind::Worksheet { is_key: true, is_printed: false }.into(),
        DownloadKind::Scenario.into(),
        PageAction::ShowSide(SidePanel::Code),
        PageAction::ShowDialog(Some(DialogKind::Export)),
        PageAction::ClearAnswers,
        EditAction::Seed("1".into()).into(),
        OpenAction::Picked(WorkOrigin::Lesson("corridor".into())).into(),
    ] {
        assert!(
            page.send(action.clone()).notice().starts_with("This page holds an assignment"),
            "{action:?}"
        );
    }
}

#[test]
fn tries_run_out_but_a_repeated_or_unreadable_answer_costs_none() {
    let mut page = ada();
    page.give(0, "1/2").give(0, "1/2").give(0, "two thirds").give(0, &"1".repeat(201));
    assert_eq!(page.give(0, "2/(1+2)").points(), 3);
    assert_eq!(page.give(0, "1/2").points(), 3, "a right answer stands");

    let mut page = ada();
    assert_eq!(page.give(0, "1/2").give(0, "1/3").give(0, "2/3").points(), 0);
    assert_eq!(page.send(PageAction::GiveUp(0)).view_model().quizzes[0].grade, QuizStatus::Shown);
}

#[test]
fn clicking_every_option_does_not_score() {
    let mut page = Tester::student(&Assignment { tries: None, ..assignment() }, "Ada", "1");
    assert_eq!(page.give(1, "#1").give(1, "#2").points(), 0);
}

#[test]
fn opening_the_link_again_brings_back_the_answers_the_tries_and_what_was_shown() {
    let mut first = ada();
    first.give(0, "2/3").send(PageAction::GiveUp(1)).send(NEXT).give(2, "0");

    let mut again = Tester::visiting(assignment().to_link(), first.storage());
    assert_eq!((again.state.needs_sign_in(), again.state.work.step, again.points()), (false, 1, 3));
    assert_eq!(again.give(1, "#2").give(2, "1/2").give(2, "1").points(), 3);
}

#[test]
fn an_older_link_or_another_tab_reopens_no_question() {
    let mut page = ada();
    let older_link = page.state.homework().unwrap().to_link();
    let mut other_tab = Tester::visiting(older_link.clone(), page.storage());
    page.send(PageAction::GiveUp(0));

    assert_eq!(Tester::visiting(older_link, page.storage()).give(0, "2/3").points(), 0);
    other_tab.send(HomeworkAction::Stored(HomeworkStorage::read(page.storage())).into());
    assert_eq!(other_tab.view_model().quizzes[0].grade, QuizStatus::Shown);
}

#[test]
fn the_next_student_starts_afresh_and_the_first_can_come_back() {
    let mut page = ada();
    page.give(0, "2/3").send(HomeworkAction::SignOut.into());
    assert!(Tester::visiting(assignment().to_link(), page.storage()).state.needs_sign_in());
    assert_eq!(page.sign_in("Ben", "s1002").points(), 0);

    page.send(HomeworkAction::SignOut.into());
    assert!(page.sign_in("Ben", "s1001").notice().contains("that id belongs to another name"));
    page.sign_in("Ada King", "S1001");
    assert_eq!((page.points(), page.state.student_id()), (3, ""));
    assert_eq!(page.state.homework().unwrap().progress.id, "s1001");
}

#[test]
fn the_host_hears_one_total_for_all_the_parts() {
    let mut page = ada();
    page.give(0, "2/3").send(HomeworkAction::OpenPart(1).into());
    let report = page.report();
    assert_eq!(
        (report.score.score, report.score.right, report.score.total, report.is_finished),
        (0.5, 1, 4, false)
    );
}

#[test]
fn a_hand_in_takes_a_typed_answer_only_while_its_question_is_open() {
    let mut page = ada();
    page.give(0, "1/2").give(0, "1/3").give(1, "#2").send(NEXT);
    for (quiz, typed) in [(0, "2/3"), (2, "1")] {
        page.send(PageAction::Type(UnsubmittedInputId::Quiz(quiz), typed.into()));
    }
    let file = page.hand_in();
    let hand_in = UploadedHandIn::read_all(&file.name, &file.bytes).remove(0).hand_in.unwrap();
    assert_eq!((file.name.as_str(), hand_in.id.as_str()), ("week-6-ada.txt", "s1001"));
    assert_eq!(hand_in.parts[0].answers, ["1/3", "#2", "1"]);
    assert_eq!(page.send(PageAction::Finish).points(), 2);
}

#[test]
fn with_no_marks_nothing_is_asked_or_locked() {
    let course = Assignment { has_marks: false, ..assignment() };
    let mut page = Tester::visiting(course.to_link(), "");
    assert!(!page.state.is_locked() && !page.state.can_hand_in());
    page.give(1, "#1").give(1, "#2").send(NEXT);
    assert_eq!(Tester::visiting(course.to_link(), page.storage()).score(), (1, 3));
}

#[test]
fn a_part_that_fails_with_a_students_numbers_does_not_show_its_text() {
    let mut broken = assignment();
    broken.parts[0] =
        Part::new("const n = random {2, 0, 0, 0}  fluent p starts in 1..n  quiz \"?\" 1").unwrap();
    let pages = (1..20).map(|id| Tester::student(&broken, "Ada", &id.to_string()));
    let mut page = pages.into_iter().find(|page| !page.state.is_loaded).unwrap();
    assert!(page.notice().starts_with("This part does not run") && !page.state.is_editing());
    assert!(page.send(HomeworkAction::OpenPart(1).into()).state.is_loaded);
}

/// SCORM 1.2 keeps 4,096 characters, and the page may add one.
#[test]
fn a_bookmark_of_the_whole_course_fits_and_keeps_every_status() {
    let parts = LESSONS.iter().map(|lesson| Part::new(lesson.source).unwrap()).collect();
    let mut homework = Homework::new(Assignment { parts, tries: Some(10), ..assignment() });
    let mut unlike =
        (0..).map(|number| crate::files::Work::seed_from(&format!("{number} x")).to_string());
    for part in &homework.assignment.clone().parts {
        let mut attempts = homework.attempts(part);
        for (number, attempt) in attempts.iter_mut().enumerate() {
            for answer in unlike.by_ref().take(1 + number) {
                attempt.record(
                    &answer,
                    if number % 2 == 0 { QuizStatus::Right } else { QuizStatus::Wrong },
                    Some(10),
                );
            }
        }
        homework.progress.parts.entry(part.key.clone()).or_default().attempts = attempts;
    }

    let bookmark = homework.bookmark();
    let mut resumed = Homework::new(Assignment::clone(&homework.assignment));
    resumed.resume(&bookmark);
    assert!(bookmark.len() < 4096 && homework.total().right > 0);
    assert_eq!(resumed.total(), homework.total());
}
