//! The reducer, with a real session and no browser.

mod announcements;
mod asking;
mod course;
mod deciding;
mod exercises;
mod explaining;
mod gaussians;
mod homework;
mod maps;
mod markup;
mod modes;
mod particle_stacks;
mod sampling;
mod scenery;
mod setting_homework;
mod update_stages;
mod views;
mod writing;

use super::*;
use crate::course::LmsScore;
use crate::files::Field;
use crate::session::{Session, SessionQuery, SessionQueryKind};
use crate::syntax::StageView;
use crate::views::{StageContent, ViewModel};
use std::collections::VecDeque;

const COIN: &str = "title \"A coin\"\nfluent side starts in 0..1\nprior side + 1\n";
const NEXT: PageAction = PageAction::Go(NavigateAction::Next);

#[derive(Default)]
struct Tester {
    state: PageState,
    session: Session,
    /// Holds queries back, as a slow worker would.
    is_slow: bool,
    held: Option<Box<SessionQuery>>,
    wanted: Vec<SessionQueryKind>,
    told: Vec<HostNotification>,
}

impl Tester {
    fn opening(origin: WorkOrigin, step: usize) -> Tester {
        let mut tester = Tester::default();
        tester.send(PageAction::Open(OpenAction::Given { origin, step: Some(step), seed: None }));
        tester
    }

    /// The paper's corridor.
    fn at(step: usize) -> Tester {
        Tester::opening(WorkOrigin::Lesson("corridor".into()), step)
    }

    fn lesson(name: &str, step: usize) -> Tester {
        Tester::opening(WorkOrigin::Lesson(name.into()), step)
    }

    fn source(source: &str, step: usize) -> Tester {
        let tester = Tester::opening(WorkOrigin::Source(source.into()), step);
        assert_eq!(tester.state.editing.broken, None);
        tester
    }

    fn view_model(&self) -> &ViewModel {
        self.state.loaded().unwrap()
    }

    /// The right answers, and the quizzes in all.
    fn score(&self) -> (usize, usize) {
        let score = self.view_model().score;
        (score.right, score.total)
    }

    fn view(&mut self, view: StageView) -> &StageContent {
        self.send(ViewAction::Stage(view).into());
        &self.state.view_model.content
    }

    fn send(&mut self, action: PageAction) -> &mut Tester {
        let effects = self.state.reduce(action);
        self.perform(effects);
        self
    }

    fn perform(&mut self, effects: Vec<PageEffect>) {
        let mut effects = VecDeque::from(effects);
        while let Some(effect) = effects.pop_front() {
            match effect {
                PageEffect::Compute(query) if self.is_slow => self.held = Some(query),
                PageEffect::Compute(query) => {
                    self.wanted.push(query.kind.clone());
                    effects.extend(
                        self.state.computed(self.session.serve(&query).map_err(|error| *error)),
                    );
                }
                PageEffect::Abandon => self.held = None,
                PageEffect::Tell(notification) => self.told.push(notification),
            }
        }
    }

    fn catch_up(&mut self) {
        self.is_slow = false;
        let held = self.held.take().map(PageEffect::Compute);
        self.perform(held.into_iter().collect());
    }

    fn field(&mut self, field: Field, text: &str) -> &mut Tester {
        self.send(PageAction::Edit(EditAction::Field(field, text.into())))
    }

    fn write(&mut self, source: &str) -> &mut Tester {
        self.send(PageAction::Edit(EditAction::Source(source.into())))
    }

    /// `cell:Bel` for each cell of K.
    fn bars(&self) -> String {
        let columns = &self.state.loaded().unwrap().chart.columns;
        let in_k = columns.iter().filter(|column| column.standing.is_in_k());
        in_k.map(|column| format!("{}:{}", column.label, column.text)).collect::<Vec<_>>().join(" ")
    }

    /// Does `action`, and gives the file that it saves.
    fn saved(&mut self, action: impl Into<PageAction>) -> NamedFile {
        match self.send(action.into()).told.last() {
            Some(HostNotification::Download { name, text }) => {
                NamedFile { name: name.clone(), bytes: text.clone().into() }
            }
            _ => panic!("nothing was saved: {}", self.notice()),
        }
    }

    fn hand_in(&mut self) -> NamedFile {
        self.saved(PageAction::HandIn { time: "2026-03-01T09:30:00Z".into(), is_copied: false })
    }

    fn notice(&self) -> &str {
        self.state.notice.as_deref().unwrap_or_default()
    }
}

const S1: &str = "9:0 10:4/7 11:2/7 12:1/7";
const S8: &str = "9:0 10:57/235 11:136/235 12:42/235 13:0";

#[test]
fn next_ends_on_the_papers_s8_and_stays_there() {
    let mut page = Tester::at(0);
    for _ in 0..9 {
        page.send(NEXT);
    }
    assert_eq!((page.state.work.step, page.bars().as_str()), (8, S8));
}

#[test]
fn a_branch_is_kept_through_reset_undo_and_resume() {
    let mut page = Tester::at(1);
    page.send(PageAction::Key(KeyboardShortcut::OtherMove))
        .send(PageAction::Key(KeyboardShortcut::Right));
    let moved = "10:0 11:4/7 12:2/7 13:1/7";
    assert_eq!(page.bars(), moved);
    page.send(PageAction::Go(NavigateAction::Reset)).send(PageAction::Go(NavigateAction::Undo));
    assert_eq!((page.bars().as_str(), page.state.history.branches.len()), (moved, 0));
    assert_eq!(page.send(PageAction::Go(NavigateAction::Resume)).bars(), S1);
    assert_eq!(page.send(PageAction::Go(NavigateAction::Revisit(0))).bars(), moved);
}

#[test]
fn a_refused_step_changes_nothing_and_the_host_hears_why() {
    let mut page = Tester::at(1);
    let sensor = page.state.first_sensor().unwrap();
    let before = page.state.work.clone();
    page.send(PageAction::Type(UnsubmittedInputId::Argument(sensor, 0), "20".into()));
    page.send(PageAction::Try(TakeStepAction::Control(sensor)));
    assert_eq!(page.state.work, before);
    let Some(HostNotification::Shown(shown)) = page.told.last() else { panic!("{:?}", page.told) };
    assert!(shown.error.as_ref().unwrap().ends_with("Readings 7 to 14 are possible."));
}

#[test]
fn a_number_that_cannot_be_read_is_named_and_kept() {
    let mut page = Tester::at(1);
    page.send(PageAction::Type(UnsubmittedInputId::Amount, "far".into()));
    page.send(PageAction::Try(TakeStepAction::Advance(Direction::Right)));
    assert!(page.notice().starts_with("“far” is not a number"));
    assert_eq!((page.state.amount(), page.bars().as_str()), ("far", S1));
}

#[test]
fn a_broken_edit_keeps_the_last_good_run_and_reopens_as_it_was() {
    let mut page = Tester::at(1);
    page.write(COIN).write("show nothing");
    let mut again = Tester::opening(WorkOrigin::Link(page.state.work.to_link()), 0);
    for page in [&mut page, &mut again] {
        assert_eq!((page.state.text(), page.bars().as_str()), ("show nothing", "0:1/3 1:2/3"));
        assert_eq!(page.state.problems()[0].cause, "There is no 'nothing'");
        assert!(page.write(COIN).state.problems().is_empty());
    }
}

#[test]
fn the_form_carries_the_lessons_steps_into_a_new_document() {
    let mut page = Tester::at(8);
    page.told.clear();
    page.field(Field::MoveBound, "2");
    assert_eq!(
        (page.bars().split(' ').nth(2), &page.told[0]),
        (Some("11:136/235"), &HostNotification::Leaving)
    );
    assert_eq!((page.view_model().scripted, &page.state.work.branch), (8, &None));
    assert!(page.state.editing.carried.is_some());
}

#[test]
fn the_form_asks_before_it_replaces_edited_text() {
    let mut page = Tester::at(0);
    page.write(COIN).field(Field::MoveBound, "2");
    assert!(page.state.editing.wants_overwrite && page.state.text() == COIN);
    assert_eq!(
        page.send(PageAction::Edit(EditAction::Overwrite)).bars(),
        "8:1/8 9:1/8 10:1/2 11:1/8 12:1/8"
    );
}

#[test]
fn a_guess_holds_its_step_back_until_it_can_be_read() {
    let mut page = Tester::at(0);
    page.send(PageAction::Guess(PredictAction::Toggle));
    page.send(PageAction::Guess(PredictAction::Type(4, "lots".into()))).send(NEXT);
    assert!(page.state.is_guessing() && page.notice().contains("lots"));
    for (column, bel) in [(4, "4/7"), (5, "2/7"), (6, "1/7")] {
        page.send(PageAction::Guess(PredictAction::Type(column, bel.into())));
    }
    page.send(PageAction::Guess(PredictAction::InK(3))).send(NEXT);
    let verdict = page.state.loaded().unwrap().prediction_result.as_ref().unwrap();
    assert!(verdict.has_k_right && verdict.has_bel_right);
}

#[test]
fn a_right_answer_raises_the_score() {
    let mut page = Tester::at(1);
    page.send(PageAction::Answer(0, " 4/9 ".into()));
    let Some(HostNotification::Shown(shown)) = page.told.last() else { panic!("{:?}", page.told) };
    assert_eq!(shown.score, LmsScore { score: 1.0 / 3.0, right: 1, total: 3, step: 1, last: 8 });
}

#[test]
fn a_question_that_has_no_room_stays_in_its_field() {
    let mut page = Tester::at(0);
    for number in 0..28 {
        page.send(PageAction::Type(UnsubmittedInputId::Question, number.to_string()))
            .send(PageAction::Ask(AskCardAction::Typed));
    }
    assert!(page.notice().starts_with("Ask holds up to 30"));
    assert_eq!(page.state.drafts.text(UnsubmittedInputId::Question), "27");
}

#[test]
fn clicks_wait_in_order_for_slow_work_but_typing_does_not() {
    let mut page = Tester::at(0);
    page.is_slow = true;
    page.send(NEXT).send(NEXT).send(PageAction::Go(NavigateAction::Back));
    page.send(PageAction::Type(UnsubmittedInputId::Question, "bel(".into()));
    page.send(PageAction::Probe { number: 7, question: None });
    assert_eq!(
        (page.state.work.step, page.state.drafts.text(UnsubmittedInputId::Question)),
        (0, "bel(")
    );
    page.catch_up();
    assert_eq!(page.bars(), S1);
    assert_eq!(page.told.last(), Some(&HostNotification::Settled { number: 7, answer: None }));
}

#[test]
fn cancelling_drops_what_waits_and_fails_its_probes() {
    let mut page = Tester::at(1);
    page.is_slow = true;
    page.send(NEXT).send(PageAction::Probe { number: 7, question: None }).send(NEXT);
    page.state.progressed(1e6);
    page.send(PageAction::Cancel).catch_up();
    assert!(matches!(page.told.last(), Some(HostNotification::Failed { number: 7, .. })));
    assert_eq!((page.bars().as_str(), page.state.queue.progress), (S1, None));
}

#[test]
fn files_and_probes_ask_for_no_view_model() {
    let mut page = Tester::at(1);
    page.wanted.clear();
    page.send(PageAction::Save(DownloadKind::Chart(ImageFormat::Svg)));
    let Some(HostNotification::Download { name, text }) = page.told.last() else {
        panic!("{:?}", page.told)
    };
    assert!(name == "sensing-and-moving-s1-bars.svg" && text.contains(">4/7</text>"));
    page.send(PageAction::Probe { number: 1, question: None });
    page.send(PageAction::Probe { number: 2, question: Some("bel(position = 10)".into()) });
    assert!(
        matches!(page.told.last(), Some(HostNotification::Settled { answer: Some(it), .. }) if it.value == "4/7")
    );
    assert!(matches!(page.wanted[..], [SessionQueryKind::File(_), SessionQueryKind::Answer(_)]));
}

#[test]
fn what_cannot_be_opened_is_named() {
    let mut page = Tester::opening(WorkOrigin::Lesson("coridor".into()), 5);
    assert!(page.notice().ends_with("Did you mean “corridor”? The first lesson is shown instead."));
    let file = OpenAction::File {
        name: "a.bhl".into(),
        bytes: b" \n".to_vec(),
        purpose: FilePurpose::Any,
    };
    assert!(page.send(PageAction::Open(file)).notice().starts_with("a.bhl is empty"));
    assert_eq!(page.state.lesson().map(|lesson| lesson.name), Some("corridor"));
}

#[test]
fn a_dropped_sheet_becomes_readings() {
    let mut page = Tester::at(0);
    let file = OpenAction::File {
        name: "R.CSV".into(),
        bytes: b"reading\n11\n11\n".to_vec(),
        purpose: FilePurpose::Any,
    };
    assert_eq!(page.send(PageAction::Open(file)).bars(), "9:0 10:4/9 11:4/9 12:1/9");
}

#[test]
fn no_pasted_reading_is_dropped() {
    let read = |text: &str| {
        let mut page = Tester::at(0);
        page.send(PageAction::Open(OpenAction::File {
            name: "r.csv".into(),
            bytes: text.into(),
            purpose: FilePurpose::Readings,
        }));
        (page.state.work.step, page.notice().to_owned())
    };
    for text in [
        "11 11 9\n10 10 12",
        "11 11\n9 10\n10 12",
        "11 11 9 10\n10 12",
        "[11, 11, 9, 10, 10, 12]",
        "first 11 11 9\n10 10 12",
    ] {
        assert_eq!(read(text), (6, "Read as 6 readings: 11, 11, 9, 10, 10, 12.".into()), "{text}");
    }
    for text in [",z\n0,11\n1,9", "time,reading\n0.5,11\n0.7,9", "step,z\n1,11\n2,9"] {
        let (steps, notice) = read(text);
        assert!(
            steps == 2 && notice.starts_with("Read as 2 readings: 11, 9. Left out: the"),
            "{notice}"
        );
    }
    for text in ["1 11\n2 11\n3 9", "a,b\n11,9\n10,12"] {
        let (steps, notice) = read(text);
        assert!(steps == 0 && notice.starts_with("These could all be readings"), "{notice}");
    }
}

#[test]
fn settings_outlast_the_scenario_and_selections_do_not() {
    let mut page = Tester::at(0);
    page.send(PageAction::Set(PageSettingChange::Theme(Theme::Dark)))
        .send(PageAction::Set(PageSettingChange::ShowsOptions(true)));
    page.send(PageAction::Set(PageSettingChange::Panes(HideablePane::listed("Chart, ask"))));
    page.send(PageAction::Open(OpenAction::Picked(WorkOrigin::Lesson("safe".into()))));
    let state @ PageState { settings, selections, .. } = &page.state;
    assert!(
        settings.is_dark() && state.shows(HideablePane::Chart) && !state.shows(HideablePane::Why)
    );
    assert!(!selections.shows_options);
}
