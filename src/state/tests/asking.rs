//! Questions as students type them.

use super::*;
use crate::course::LESSONS;
use crate::course::ask::AnswerSource;
use crate::files::Work;
use crate::views::panels::Asked;

impl Tester {
    fn typing(&mut self, text: &str) -> &mut Tester {
        self.send(PageAction::Type(UnsubmittedInputId::Question, text.into()))
    }

    /// Picks the first offer for `text`. Returns the question that is then shown, and its answer.
    fn first_pick(&mut self, text: &str) -> (String, String) {
        self.typing(text).send(AskCardAction::Pick(0).into());
        if let Some(reply) = self.state.ask_reply() {
            return (reply.question, reply.answer);
        }
        let view_model = self.view_model();
        let label = view_model.question_labels.last().unwrap().label.clone();
        (label.unwrap(), view_model.asked.last().unwrap().answer.clone())
    }

    /// Opens a link that holds `question`. Returns the answer, and how the question was read.
    fn stored(&self, question: &str) -> (Asked, Option<String>) {
        let work = Work { questions: Some(vec![question.into()]), ..self.state.work.clone() };
        let page = Tester::opening(WorkOrigin::Link(work.to_link()), work.step);
        (page.view_model().asked[0].clone(), page.view_model().question_labels[0].reading.clone())
    }
}

#[test]
fn a_question_in_plain_english_is_answered_in_one_pick() {
    let mut wrong = Vec::new();
    // The sums are in the lessons' own text and expectations.
    for (lesson, step, typed, shown, answer) in [
        ("slippery", 0, "is the floor slippery?", "How likely is “the floor is slippery”?", "1/2"),
        (
            "corridor",
            1,
            "where is the robot most likely to be?",
            "Where is the robot most likely to be?",
            "10, with Bel 4/7",
        ),
        (
            "corridor",
            2,
            "where is it?",
            "Where is the robot most likely to be?",
            "10 and 11, with Bel 4/9 each",
        ),
        ("corridor", 1, "what is the variance now?", "What is the variance of “cell”?", "26/49"),
        ("kalman", 1, "what is the variance now?", "What is the variance of “x”?", "3"),
        ("past", 4, "did it rain on day 3?", "How likely is “rain on day 3”?", "0.307"),
        ("drop", 2, "are both broken?", "How likely is “vase broken and glass broken”?", "8/25"),
        (
            "corridor",
            1,
            "why is cell 9 still possible?",
            "Why is cell 9 still possible, with Bel 0?",
            "Cell 9 stays in K, because",
        ),
        (
            "tiger",
            0,
            "why is listening better?",
            "What is “Listen” worth",
            "afterwards gains 3.72. Listen: worth 2.72, the best.",
        ),
        (
            "corridor",
            0,
            "what's the difference between knowing and believing?",
            "What is the difference between knowing",
            "every situation of K",
        ),
        (
            "corridor",
            1,
            "does it know it isn't in cell 7",
            "Does the robot know “not cell 7”?",
            "yes",
        ),
        ("corridor", 1, "chance it's between 11 and 12", "How likely is “cell 11 to 12”?", "3/7"),
        ("corridor", 1, "could it be at 9?", "Is “cell 9” possible?", "yes"),
        (
            "corridor",
            2,
            "what was the belief in cell 10 before?",
            "Back at step 1, how likely did “cell 10” seem?",
            "4/7",
        ),
        (
            "corridor",
            0,
            "how accurate is the sensor?",
            "How often the sensor is off",
            "1 low: 1/4; right: 1/2",
        ),
        ("corridor", 0, "What is a situation?", "What does “situation” mean?", "A history"),
        ("corridor", 6, "how do you get 21/52", "Why does cell 12 have Bel 21/52?", "3 pieces"),
        (
            "corridor",
            1,
            "where does 7/32 come from",
            "Why does cell 10 have Bel 4/7?",
            "together weigh 7/32",
        ),
        ("safe", 1, "what does mod mean", "What does “mod” mean?", "remainder"),
        ("corridor", 0, "what is oi", "What does “Oi” mean?", "Observationally"),
        ("corridor", 0, "what does normalising mean?", "What does “normalise” mean?", "To divide"),
        ("history", 0, "where is the robot really?", "Where is the robot really?", "2"),
        (
            "book",
            0,
            "how likely is the light on given there is a book",
            "How likely is “the light is on”, given “there is a book”?",
            "1/2",
        ),
        (
            "rooms",
            4,
            "where is the robot",
            "Where is the robot most likely to be?",
            "[2, 3], with Bel 1",
        ),
        ("dock", 2, "am I at the dock?", "How likely is “at the dock”?", "3/4"),
        ("slippery", 0, "is the flor slipery", "How likely is “the floor is slippery”?", "1/2"),
        ("corridor", 1, "what is the vari", "What is the variance of “cell”?", "26/49"),
    ] {
        let found = Tester::lesson(lesson, step).first_pick(typed);
        if !found.0.starts_with(shown) || !found.1.contains(answer) {
            wrong.push(format!("{typed}: {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn every_offer_has_an_answer_and_is_found_again_by_its_own_words() {
    const TYPED: [&str; 9] = [
        "",
        "not 1 or 2",
        "where at the start",
        "why 2",
        "variance before",
        "both",
        "possible at step 0",
        "best choice",
        "is it over 1",
    ];
    for lesson in LESSONS {
        let mut page = Tester::lesson(lesson.name, 1);
        for typed in TYPED {
            for offer in page.typing(typed).state.offers().questions {
                let again = page.typing(&offer.label).state.offers().questions;
                assert_eq!(again[0].label, offer.label, "{}", lesson.name);

                let (_, answer) = page.first_pick(&offer.label);
                let has_failed = page.view_model().asked.iter().any(|asked| asked.failed);
                assert!(!has_failed && !answer.is_empty(), "{}: {offer:?}: {answer}", lesson.name);
                page.send(AskCardAction::Forget(0).into());
            }
        }
    }
}

#[test]
fn enter_answers_only_a_question_that_has_all_of_the_students_words() {
    let mut page = Tester::at(1);
    let before = page.view_model().asked.clone();
    page.typing("how likely is cell 10 on a Tuesday?").send(AskCardAction::Typed.into());
    assert!(page.state.has_unmatched_question() && page.view_model().asked == before);
    assert_eq!(page.state.offers().questions[0].label, "How likely is “cell 10”?");

    page.typing("how likely is cell 10?").send(AskCardAction::Typed.into());
    assert!(page.view_model().asked.last().unwrap().answer.starts_with("4/7"));
    assert_eq!(page.state.drafts.text(UnsubmittedInputId::Question), "");
}

#[test]
fn an_offer_can_be_adjusted_and_keeps_its_words_in_a_link() {
    let mut page = Tester::at(1);
    page.typing("at least 10").send(AskCardAction::Adjust(0).into());
    let adjusted = page.state.drafts.text(UnsubmittedInputId::Question).replace("10", "12");
    page.typing(&adjusted).send(AskCardAction::Typed.into());

    let shared = Tester::opening(WorkOrigin::Link(page.state.work.to_link()), 2);
    let label = shared.view_model().question_labels.last().unwrap().label.as_deref();
    assert_eq!(label, Some("How likely is “cell at least 12”?"));
    assert!(shared.view_model().asked.last().unwrap().answer.starts_with("1/9"));
}

#[test]
fn a_reply_about_one_step_goes_when_the_step_does() {
    let mut page = Tester::at(1);
    page.first_pick("why is 8 ruled out");
    assert!(page.state.ask_reply().unwrap().answer.starts_with("Cell 8 is ruled out"));
    assert_eq!(page.send(NEXT).state.ask_reply(), None);
}

#[test]
fn no_offer_gives_away_where_the_robot_is_during_a_game() {
    let mut page = Tester::lesson("dock", 0);
    page.send(TakeStepAction::Deal { is_next: false }.into());
    let gives_away = |source: &AnswerSource| matches!(source, AnswerSource::Formula(formula) if formula.starts_with("position"));
    for typed in ["where is the robot really", "is it really in cell 3"] {
        let offers = page.typing(typed).state.offers().questions;
        assert!(!offers.iter().any(|offer| gives_away(&offer.source)), "{offers:?}");
    }
}

#[test]
fn odd_text_gets_offers_and_no_panic() {
    let mut page = Tester::lesson("frame", 2);
    let long = "not both broken or 1 2 3 at step 1 ".repeat(500);
    for typed in ["-", "1/0", "step 99999999999999999999", "İß′″ é", "not not", "#", "٣", &long]
    {
        assert!(!page.typing(typed).state.offers().questions.is_empty(), "{typed}");
    }
}

#[test]
fn a_loose_formula_or_the_english_in_a_stored_link_is_read_as_it_was_meant() {
    let at_10 = "bel(position = 10)";
    for (typed, meant) in [
        ("P(position=10)", at_10),
        ("Bel(x=10)", at_10),
        ("Pr[cell == 10]", at_10),
        ("P(10)", at_10),
        ("bel(postion = 10", at_10),
        ("What's the probability that the robot is in cell 10?", at_10),
        ("how likely is cell 10", at_10),
        ("chance(position is 10)", at_10),
        ("know(cell != 8)", "know(position != 8)"),
        ("Does it know that it is not in cell 8?", "know(not position = 8)"),
        ("does the robot know the position is not 8", "know(position != 8)"),
        ("K(pos > 8 && pos < 13)", "know(position > 8 and position < 13)"),
        ("P(9 <= x <= 11)", "bel(9 <= position and position <= 11)"),
        ("P(x between 9 and 11)", "bel(position in [9, 11])"),
        ("bel(10 to 11)", "bel(position in 10..11)"),
        ("P(x = 10 given x < 12)", "bel(position = 10 | position < 12)"),
        ("what is the probability it is in 10 or 11?", "bel(position = 10 or position = 11)"),
        ("could it be at 9?", "possible(position = 9)"),
        ("E[x]", "mean(position)"),
        ("K", "values(position)"),
        ("bel(position)", "distribution(position)"),
        ("where is the robot?", "distribution(position)"),
        ("How many situations are there?", "situations"),
    ] {
        let (asked, reading) = Tester::at(1).stored(typed);
        assert_eq!((reading.as_deref(), asked.failed), (Some(meant), false), "{typed}");
    }
    assert!(Tester::at(1).stored("P(x=10)").0.answer.starts_with("4/7"));
}

#[test]
fn a_stored_link_can_ask_for_a_fact_in_its_plain_words() {
    let (asked, reading) =
        Tester::lesson("book", 0).stored("How likely is it that the light is on?");
    assert_eq!((reading.as_deref(), asked.answer.as_str()), (Some("bel(light_on)"), "1/2 = 0.5"));
}

#[test]
fn a_name_that_could_be_several_is_not_guessed() {
    let mut tester = Tester::source("fluent row, column starts in 0..1  fluent p starts true", 0);
    tester.typing("P(x = 1)").send(AskCardAction::Typed.into());
    let asked = &tester.view_model().asked[0];
    assert!(asked.failed && asked.answer.ends_with("You can ask about row, column, p."));

    // A pick takes its place.
    tester.send(AskCardAction::Pick(0).into());
    assert!(matches!(&tester.view_model().asked[..], [only] if !only.failed));
}

#[test]
fn stored_english_that_is_no_calculation_gets_no_parser_message() {
    let (asked, _) = Tester::at(1).stored("why is cell 9 still possible?");
    assert!(
        asked.failed && asked.answer.starts_with("Ask could not turn that into a calculation. It"),
        "{asked:?}"
    );
}
