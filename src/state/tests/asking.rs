//! Questions as students type them.

use super::*;
use crate::views::panels::Asked;

impl Tester {
    /// The answer, and how the question was read.
    fn ask(&mut self, question: &str) -> (Asked, Option<String>) {
        self.send(PageAction::Type(UnsubmittedInputId::Question, question.into()))
            .send(AskCardAction::Typed.into());
        let last = self.view_model().asked.len() - 1;
        (
            self.view_model().asked[last].clone(),
            self.state.view_model.question_labels[last].reading.clone(),
        )
    }
}

#[test]
fn natural_questions_are_read_as_they_were_meant() {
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
        let (asked, reading) = Tester::at(1).ask(typed);
        assert_eq!((reading.as_deref(), asked.failed), (Some(meant), false), "{typed}");
    }
    assert!(Tester::at(1).ask("P(x=10)").0.answer.starts_with("4/7"));
}

#[test]
fn a_fact_can_be_asked_in_its_plain_words() {
    let (asked, reading) = Tester::lesson("book", 0).ask("How likely is it that the light is on?");
    assert_eq!((reading.as_deref(), asked.answer.as_str()), (Some("bel(light_on)"), "1/2 = 0.5"));
}

#[test]
fn a_name_that_could_be_several_is_not_guessed() {
    let mut tester = Tester::source("fluent row, column starts in 0..1  fluent p starts true", 0);
    let (asked, reading) = tester.ask("P(x = 1)");
    assert_eq!((asked.failed, reading), (true, None));
    assert!(
        asked.answer.ends_with("You can ask about row, column, p.")
            && !asked.answer.contains("eclare")
    );
    // A suggestion takes its place.
    tester.send(AskCardAction::Suggested(0).into());
    assert!(matches!(&tester.view_model().asked[..], [only] if !only.failed));
}

#[test]
fn help_offers_questions_that_can_all_be_answered() {
    for lesson in crate::course::LESSONS {
        let mut tester = Tester::lesson(lesson.name, 1);
        let before = tester.view_model().asked.len();
        tester
            .send(PageAction::Type(UnsubmittedInputId::Question, "Help!".into()))
            .send(AskCardAction::Typed.into());
        assert!(
            tester.state.selections.shows_suggestions && tester.view_model().asked.len() == before
        );
        let offered = tester.state.view_model.suggestions.clone();
        assert!(offered.len() >= 3, "{}", lesson.name);
        for question in offered.into_iter().map(|suggestion| suggestion.question) {
            assert!(!tester.ask(&question).0.failed, "{}: {question}", lesson.name);
        }
    }
}

#[test]
fn a_question_about_a_term_opens_its_meaning() {
    for (typed, name) in [
        ("What is a situation?", "situation"),
        ("what is oi", "Oi"),
        ("what does a successor-state axiom do?", "successor-state axiom"),
        ("what does normalising mean?", "normalise"),
    ] {
        let mut tester = Tester::at(1);
        tester
            .send(PageAction::Type(UnsubmittedInputId::Question, typed.into()))
            .send(AskCardAction::Typed.into());
        let Some(DialogKind::Glossary(Some(term))) = tester.state.dialog else { panic!("{typed}") };
        assert_eq!(crate::course::GLOSSARY[term].forms[0], name);
    }
}

#[test]
fn english_that_is_no_calculation_gets_no_parser_message() {
    let (asked, _) = Tester::at(1).ask("why is cell 9 still possible?");
    assert!(
        asked.failed && asked.answer.starts_with("Ask could not turn that into a calculation. It"),
        "{asked:?}"
    );
}
