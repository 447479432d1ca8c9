//! Feedback, hints and the working; and the progress that outlasts a lesson.

use super::*;
use crate::course::{DisplayedAnswerOption, QuizInputMode, QuizStatus, read_progress};
use crate::views::panels::{RichText, RichTextPart};

pub fn plain(text: &RichText) -> String {
    let words = |snippet: &RichTextPart| match snippet {
        RichTextPart::Words(words)
        | RichTextPart::Mathematics(words)
        | RichTextPart::Term(words, _) => words.clone(),
        RichTextPart::Styled(_, inner) | RichTextPart::Pointer(inner, _) => plain(inner),
        RichTextPart::Break(_) => "\n".into(),
    };
    text.iter().map(words).collect()
}

impl Tester {
    /// Answers the step's first quiz.
    fn answer(&mut self, response: &str) -> (QuizStatus, String) {
        self.send(PageAction::Answer(self.state.view_model.quizzes[0].number, response.into()));
        let quiz = &self.state.view_model.quizzes[0];
        (quiz.grade, plain(&quiz.feedback))
    }

    pub(super) fn pick(&mut self, lesson: &str) -> &mut Tester {
        self.send(OpenAction::Picked(WorkOrigin::Lesson(lesson.into())).into())
    }
}

/// From weights 1 and 3 on cells 0 and 1, with a weightless cell 2.
const SMALL: &str = "fluent p starts in 0..2  prior match p { 0: 1, 1: 3, _: 0 }
    action read { likelihood if p = 0 then 1/2 else 1/3 }
    action go(x, y in x-1..x) { effect p := p + y  likelihood if y = x then 3/5 else 2/5  oi go(x, _) }\n";

#[test]
fn the_four_usual_mistakes_are_named_with_no_help_from_the_author() {
    for (question, step, response, named) in [
        // 1/4 × 1/2, before it is divided by 3/8.
        ("bel(p = 0)", "read", "1/8", "You did not normalise"),
        // 1/2 out of 1/2 + 1/3 + 1/3.
        ("bel(p = 0)", "read", "3/7", "You ignored the prior"),
        ("bel(p = 2)", "pi y: go(1, y)", "0.75", "You forgot the move's noise"),
        ("values(p)", "read", "0, 1", "You dropped what has Bel = 0"),
        ("know(p < 2)", "read", "yes", "You dropped what has Bel = 0"),
    ] {
        let (grade, feedback) =
            Tester::source(&format!("{SMALL}quiz next \"?\" {question}  do {step}"), 0)
                .answer(response);
        assert!(
            grade == QuizStatus::Recognised && feedback.starts_with(named),
            "{question}: {feedback}"
        );
    }
    let mut tester = Tester::source(&format!("{SMALL}quiz next \"?\" bel(p = 0)  do read"), 0);
    assert_eq!(
        [tester.answer("0.9").0, tester.answer("1/3").0],
        [QuizStatus::Wrong, QuizStatus::Right]
    );
}

#[test]
fn an_authors_wrong_answer_comes_first_and_its_pointer_is_lit() {
    let quiz = r#"quiz next "?" bel(p = 0) { wrong 1/8 "See [this](@ p = 1)." hint "H" working "It is {bel(p = 0)}." }"#;
    let mut tester = Tester::source(&format!("{SMALL}{quiz}  do read"), 0);
    assert_eq!(tester.answer("0.125"), (QuizStatus::Recognised, "See this.".into()));
    let [lit] = tester.state.highlight().unwrap().columns[..] else { panic!() };
    assert_eq!(tester.view_model().chart.columns[lit].label, "1");
    assert!(tester.state.view_model.quizzes[0].working.is_empty());
    tester.answer("1/3");
    assert_eq!(plain(&tester.state.view_model.quizzes[0].working), "It is 1/3.");
}

#[test]
fn an_answer_that_was_shown_never_scores() {
    let mut tester = Tester::at(1);
    tester.send(PageAction::GiveUp(0));
    assert_eq!(tester.answer("4/9"), (QuizStatus::Shown, "The answer: 4/9.".into()));
    let link = tester.state.work.to_link();
    tester.pick("safe").pick("corridor").send(NEXT);
    for tester in [&mut tester, &mut Tester::opening(WorkOrigin::Link(link), 1)] {
        assert_eq!(
            (tester.answer("4/9").0, tester.view_model().score.right),
            (QuizStatus::Shown, 0)
        );
    }
}

#[test]
fn a_click_on_the_picture_answers_a_quiz_that_asks_for_one() {
    let mut tester =
        Tester::source(&format!("{SMALL}quiz \"?\" point p = 1 {{ wrong p = 0 \"Low.\" }}"), 0);
    let mut click = |label: &str| {
        let column = tester
            .view_model()
            .chart
            .columns
            .iter()
            .position(|column| column.label == label)
            .unwrap();
        tester.send(ViewAction::Pick(column).into());
        (tester.state.view_model.quizzes[0].grade, tester.state.view_model.view)
    };
    let graded = ["0", "2", "3", "1"].map(&mut click);
    assert_eq!(
        graded,
        [QuizStatus::Recognised, QuizStatus::Wrong, QuizStatus::Wrong, QuizStatus::Right]
            .map(|grade| (grade, StageView::Bars))
    );
    // Once it is right, a click explains again.
    assert_eq!(click("0"), (QuizStatus::Right, StageView::Bars));
    assert!(tester.view_model().explanation.is_some());
}

#[test]
fn an_option_is_stored_by_its_place() {
    let mut tester = Tester::source(r#"quiz "?" { wrong "Red" "No." right "Green {1 + 1}" }"#, 0);
    let choices = [("Red", "#1"), ("Green 2", "#2")].map(|(text, response)| {
        DisplayedAnswerOption { text: text.into(), response: response.into() }
    });
    assert_eq!(tester.state.view_model.quizzes[0].input, QuizInputMode::Choosing(choices.into()));
    assert_eq!(
        [tester.answer("#1"), tester.answer("#2")],
        [(QuizStatus::Recognised, "No.".into()), (QuizStatus::Right, "Right.".into())]
    );
}

#[test]
fn scores_survive_a_change_of_lesson_and_a_new_visit() {
    let mut tester = Tester::at(1);
    tester.answer("4/9");
    tester.send(PageAction::Answer(1, "9".into())).send(PageAction::GiveUp(2));
    let Some(HostNotification::Shown(ShownStepReport { progress: Some(stored), .. })) =
        tester.told.last().cloned()
    else {
        panic!()
    };
    assert_eq!(tester.pick("safe").view_model().score.right, 0);
    assert_eq!(tester.pick("corridor").score(), (1, 3));

    let mut later = Tester::default();
    later.send(PageSettingChange::Progress(read_progress(&stored)).into()).pick("corridor");
    assert!(later.score() == (1, 3) && later.state.settings.progress["corridor"].is_done);
    // Another student's numbers are other questions.
    assert_eq!(later.send(EditAction::Seed("7".into()).into()).view_model().score.right, 0);
}

#[test]
fn stored_progress_that_is_damaged_costs_only_its_own_lesson() {
    let progress = read_progress(
        r#"{"safe": {"right": -1}, "book": {"isDone": true, "later": 1}, "drop": 3}"#,
    );
    assert_eq!(progress.keys().collect::<Vec<_>>(), ["book"]);
    assert!(read_progress("null").is_empty() && read_progress("[1").is_empty());
}

#[test]
fn dragging_the_noise_sets_the_answers_aside_until_it_is_put_back() {
    let mut tester = Tester::at(1);
    tester.answer("4/9");
    // "2 high" goes to 1/5 and the others to 1/5, 2/5 and 1/5. So the weights are 1, 4, 2 and 1.
    tester.send(EditAction::Noise { chart: 0, bar: 4, notch: 4 }.into());
    assert_eq!(
        (tester.bars().as_str(), tester.view_model().score.right),
        ("9:1/8 10:1/2 11:1/4 12:1/8", 0)
    );
    tester.send(EditAction::Untune.into());
    assert!(tester.state.lesson().is_some() && tester.view_model().score.right == 1);
}

#[test]
fn dragged_bars_keep_their_total_and_stay_short() {
    let mut tester = Tester::at(0);
    for turn in 0..200 {
        tester.send(
            EditAction::Noise { chart: 0, bar: turn * turn % 5, notch: (turn * 8 % 21) as u8 }
                .into(),
        );
        let chart = &tester.state.view_model.noises[0];
        assert!((chart.total() - 1.0).abs() < 1e-12, "{chart:?}");
        assert!(
            chart
                .bars
                .iter()
                .all(|bar| bar.written.as_ref().is_some_and(|height| height.exact.len() < 24)),
            "{chart:?}"
        );
    }
}

#[test]
fn an_answer_that_is_typed_but_not_checked_is_handed_in() {
    let mut page = Tester::at(1);
    page.send(PageAction::Type(UnsubmittedInputId::Quiz(0), " 4/9 ".into()))
        .send(NavigateAction::To(5).into());
    page.send(PageAction::Type(UnsubmittedInputId::Quiz(1), "9 to 14".into()))
        .send(PageAction::GiveUp(1));
    page.send(PageAction::Type(UnsubmittedInputId::Name, "Ann".into()));

    let file = page.hand_in();
    let hand_in =
        crate::files::UploadedHandIn::read_all(&file.name, &file.bytes).remove(0).hand_in.unwrap();
    assert_eq!(hand_in.parts[0].answers, ["4/9", "(shown)", ""]);
}

#[test]
fn an_answer_may_be_arithmetic() {
    let status = |typed: &str| {
        let mut page = Tester::source(&format!("{COIN}quiz \"Heads?\" bel(side = 1)"), 0);
        page.send(PageAction::Answer(0, typed.into())).view_model().quizzes[0].grade
    };
    assert_eq!(status("2/(1+2)"), QuizStatus::Right);
    assert_eq!(status("0.5/(0.25 + 0.501)"), QuizStatus::Right);
    assert_eq!(status("500/(250 + 501)"), QuizStatus::Wrong);
    assert_eq!(status("bel(side = 1)"), QuizStatus::Open);
}

#[test]
fn the_right_option_may_depend_on_the_numbers() {
    let source = |n: u8| {
        format!(
            r#"const n = {n}  quiz "Is it?" {{ right if n < 2 "$\frac{{n}}{{2}} < 1$" right if n > 2 "More" }}"#
        )
    };
    let marked = |n, response: &str| {
        let mut page = Tester::source(&source(n), 0);
        page.send(PageAction::Answer(0, response.into())).view_model().quizzes[0].clone()
    };
    assert_eq!(
        [marked(1, "#1").grade, marked(1, "#2").grade],
        [QuizStatus::Right, QuizStatus::Wrong]
    );
    assert_eq!(
        [marked(3, "#1").grade, marked(3, "#2").grade],
        [QuizStatus::Wrong, QuizStatus::Right]
    );
    assert!(
        crate::run::run(&source(2))
            .error
            .unwrap()
            .cause
            .contains("no option of this quiz is right")
    );

    let QuizInputMode::Choosing(options) = marked(1, "#1").input else { panic!("it has options") };
    assert_eq!(options[0].text, "n/2 < 1");
    assert_eq!(marked(1, r"$\frac{n}{2} < 1$").grade, QuizStatus::Right);
}

#[test]
fn a_scenario_of_ones_own_gets_its_answers_back_until_they_are_cleared() {
    let source = format!("{COIN}quiz \"Heads?\" bel(side = 1)");
    let reopen = || OpenAction::Picked(WorkOrigin::Source(source.clone())).into();
    let mut page = Tester::source(&source, 0);
    assert_eq!(page.send(PageAction::Answer(0, "2/3".into())).send(reopen()).score(), (1, 1));
    assert_eq!(page.send(PageAction::ClearAnswers).send(reopen()).score(), (0, 1));
}
