//! An author's edits, and the scenario that a course page has set.

use super::*;

const ADDED: &str = "do exact_advance(1)\nquiz \"Where?\" bel(position = 12)\n";

impl Tester {
    /// The paper's corridor with no script, in which its eight steps have been taken on the page.
    fn with_own_steps() -> Tester {
        let mut page = Tester::source(&crate::files::Form::default().source().unwrap(), 0);
        let lesson = crate::run::CompiledScript::compile(crate::course::LESSONS[0].source).unwrap();
        for step in lesson.bare_steps(usize::MAX) {
            page.send(TakeStepAction::Script(step).into());
        }
        page
    }

    fn append(&mut self, lines: &str) -> &mut Tester {
        let text = format!("{}\n{lines}", self.state.text());
        self.write(&text)
    }

    fn is_assigned(&self) -> bool {
        self.state.settings.assigned_work.covers(&self.state.work)
    }
}

#[test]
fn what_the_author_writes_is_the_script() {
    let mut page = Tester::with_own_steps();
    page.append(ADDED);
    assert_eq!((page.view_model().last, page.score()), (1, (0, 1)));
    assert!(page.saved(DownloadKind::Scenario).text().unwrap().contains(&format!("\n{ADDED}")));
}

#[test]
fn the_earlier_steps_can_be_kept_where_they_were_taken() {
    let mut page = Tester::with_own_steps();
    page.append(ADDED).send(EditAction::KeepSteps.into());
    assert_eq!((page.view_model().step, page.view_model().scripted), (9, 9));
    assert_eq!(page.bars(), "10:0 11:57/235 12:136/235 13:42/235 14:0");
    assert!(page.state.text().ends_with(ADDED) && page.state.editing.displaced.is_none());
}

#[test]
fn steps_stay_while_the_script_is_unchanged_or_does_not_run() {
    let mut page = Tester::with_own_steps();
    page.append("# A remark\n");
    assert_eq!((page.view_model().last, &page.state.editing.displaced), (8, &None));
    page.append("do exact_adv");
    assert_eq!((page.view_model().last, &page.state.editing.displaced), (8, &None));
}

#[test]
fn a_question_that_is_written_joins_those_that_were_typed() {
    let mut page = Tester::source(COIN, 0);
    page.send(PageAction::Type(UnsubmittedInputId::Question, "situations".into()))
        .send(AskCardAction::Typed.into());
    page.write(&format!("{COIN}ask bel(side = 0)")).write(&format!("{COIN}ask bel(side = 1)"));
    let asked: Vec<_> = page.view_model().asked.iter().map(|asked| &asked.question).collect();
    assert_eq!(asked, ["situations", "bel(side = 1)"]);
}

#[test]
fn a_text_whose_run_was_cancelled_is_said_not_to_have_run() {
    let mut page = Tester::at(1);
    page.write("fluent").is_slow = true;
    assert!(!page.write(COIN).state.is_untried());
    page.send(PageAction::Cancel).catch_up();
    assert!(page.state.is_untried() && page.bars() == S1);
    assert!(!page.write(COIN).state.is_untried());
    assert_eq!(page.bars(), "0:1/3 1:2/3");
}

#[test]
fn only_the_scenario_that_was_set_is_assigned() {
    let mut page = Tester::source(COIN, 0);
    page.send(
        PageSettingChange::Assign { origin: WorkOrigin::Source(COIN.into()), seed: None }.into(),
    );
    assert!(page.is_assigned());
    assert!(!page.append("# changed").is_assigned());
    assert!(page.write(COIN).is_assigned());
    assert!(!page.send(EditAction::Seed("7".into()).into()).is_assigned());
    assert!(!page.send(OpenAction::Picked(WorkOrigin::Lesson("safe".into())).into()).is_assigned());
}

#[test]
fn restored_work_is_assigned_if_it_is_an_earlier_wording_of_the_same() {
    for (saved, is_assigned) in
        [(format!("{COIN}# before"), true), (COIN.replace("coin", "die"), false)]
    {
        let mut page = Tester::source(&saved, 0);
        page.send(PageSettingChange::Restored(page.state.work.to_link()).into());
        page.send(
            PageSettingChange::Assign { origin: WorkOrigin::Source(COIN.into()), seed: None }
                .into(),
        );
        assert_eq!(page.is_assigned(), is_assigned);
    }
}

#[test]
fn with_no_quizzes_only_the_script_s_steps_score() {
    let mut page = Tester::source(&format!("{COIN}action wait() {{}} do wait() do wait()"), 1);
    page.send(TakeStepAction::Script("do wait()".into()).into());
    let Some(HostNotification::Shown(shown)) = page.told.last() else {
        panic!("nothing was shown")
    };
    assert_eq!((shown.score.score, shown.is_finished), (0.5, false));
}

#[test]
fn a_hand_in_holds_the_answers_that_dragging_the_noise_set_aside() {
    let mut page = Tester::at(1);
    page.send(PageAction::Answer(0, "4/9".into()))
        .send(EditAction::Noise { chart: 0, bar: 0, notch: 5 }.into());
    page.send(PageAction::Type(UnsubmittedInputId::Name, "Ada".into()));
    let file = page.hand_in();
    let book =
        page.send(OpenAction::Files(vec![file]).into()).state.marking.gradebook.clone().unwrap();
    assert!(book.is_clean() && book.students[0].marks == [true, false, false].map(Some));
}

/// With no prior, a reading of 11 leaves the sensor's own weights on cells 10 to 12.
#[test]
fn the_form_keeps_a_lessons_notes_and_quizzes() {
    let mut page = Tester::at(1);
    page.field(Field::Prior, "").field(Field::Table(crate::files::Profile::Sensor), "1 3 1");
    let view_model = page.view_model();
    assert_eq!(
        (view_model.notes[0].heading.as_str(), page.score()),
        ("Sure is not the same as known", (0, 3))
    );
    assert_eq!(
        (page.bars().as_str(), &view_model.problems[..]),
        ("9:0 10:1/5 11:3/5 12:1/5", &[][..])
    );

    page.send(PageAction::Answer(0, "9/11".into()));
    let quiz = &page.state.view_model.quizzes[0];
    assert!(
        quiz.grade == crate::course::QuizStatus::Right
            && format!("{:?}", quiz.working).contains("3/5 × 3/5")
    );

    let mut again = Tester::opening(WorkOrigin::Link(page.state.work.to_link()), 1);
    assert_eq!(again.field(Field::MoveBound, "2").score(), (1, 3));
}

#[test]
fn every_lesson_that_fits_the_form_keeps_all_of_its_words() {
    let mut fitting = 0;
    for lesson in crate::course::LESSONS {
        let mut page = Tester::lesson(lesson.name, 0);
        if page.state.fits_form() {
            let before = (page.score(), page.view_model().scripted);
            page.field(Field::Prior, "");
            assert_eq!((page.score(), page.view_model().scripted), before, "{}", lesson.name);
            assert!(!page.state.text().contains("no longer fits"), "{}", lesson.name);
            fitting += 1;
        }
    }
    assert!(fitting > 0);
}

#[test]
fn a_note_that_no_longer_fits_the_form_is_kept_as_a_comment() {
    let mut page = Tester::at(0);
    page.field(Field::Doors, "7");
    let source = format!("{}note \"Doors\" \"{{bel(position in doors)}}\"\n", page.state.text());
    let work = crate::files::Work { source, ..page.state.work.clone() };
    let mut page = Tester::opening(WorkOrigin::Link(work.to_link()), 0);

    assert!(page.field(Field::Doors, "").state.text().contains("# note \"Doors\""));
    assert!(page.field(Field::Doors, "7").state.text().contains("\nnote \"Doors\""));
    assert_eq!(page.state.editing.broken, None);
}

#[test]
fn questions_and_responses_stay_with_their_scenario() {
    let mut page = Tester::at(1);
    let lesson = page.state.work.source.clone();
    let question = "bel(position = 12)";
    page.send(PageAction::Type(UnsubmittedInputId::Question, question.into()))
        .send(AskCardAction::Typed.into());
    page.send(PageAction::Answer(0, "4/9".into()));
    let has_both = |page: &Tester| {
        (
            page.view_model().asked.iter().any(|asked| asked.question == question),
            page.view_model().score.right == 1,
        )
    };

    let retitled = lesson.replace("Sensing and moving", "Mine");
    assert_eq!(has_both(page.write(&retitled)), (true, true));
    let other = "title \"Other\"  fluent position starts in 1..9  quiz \"?\" 4/9";
    assert_eq!(has_both(page.write(other)), (false, false));
    assert_eq!(page.state.work.questions, None);
    assert_eq!(has_both(page.write(COIN).write(other).write(&retitled)), (true, true));
}
