//! Quizzes and predictions.

use super::{lesson, reply};
use noisy_corridor::{Guess, Prediction, Request, Verdict, Work};

fn marked(step: usize, number: usize, response: &str) -> Option<bool> {
    let mut request = lesson("corridor", step);
    request.work.responses = vec![String::new(); number];
    request.work.responses.push(response.into());
    let screen = reply(&request).screen;
    assert_eq!(screen.score, (usize::from(screen.quizzes[0].is_right == Some(true)), 3));
    screen.quizzes[0].is_right
}

#[test]
fn equal_fractions_and_close_decimals_are_accepted() {
    for response in ["4/9", "8/18", "0.44", "0,444", "44%", ".4444444"] {
        assert_eq!(marked(1, 0, response), Some(true), "{response}");
    }
    for response in ["0.4", "0.45", "11/25", "2/7", "0"] {
        assert_eq!(marked(1, 0, response), Some(false), "{response}");
    }
    assert_eq!(marked(1, 0, "about half"), None);
}

/// The mark and the feedback for a response to a quiz with this answer.
fn quizzed(answer: &str, response: &str) -> (Option<bool>, String) {
    let source = format!("fluent p starts in 9..12  quiz \"?\" {answer}");
    let work = Work { responses: vec![response.into()], ..Work::new(&source) };
    let quiz = reply(&Request { work, ..Request::default() }).screen.quizzes.remove(0);
    (quiz.is_right, quiz.feedback)
}

#[test]
fn a_number_may_be_rounded_to_two_digits_and_written_without_a_point() {
    let right = [
        ("0.999", "1"),
        ("0.999", "1.0"),
        ("2.17", "2.2"),
        ("-2.17", "-2,2"),
        ("123.4", "120"),
        ("1.25", "1.2"),
        ("1.25", "1.3"),
    ];
    for (answer, response) in right {
        assert_eq!(quizzed(answer, response).0, Some(true), "{response} for {answer}");
    }
    for (answer, response) in [
        ("2.17", "2.1"),
        ("2.17", "2.21"),
        ("2.17", "11/5"),
        ("123", "120"),
        ("1e-400", "0"),
        ("0", "0.001"),
    ] {
        let (is_right, feedback) = quizzed(answer, response);
        assert!(
            is_right == Some(false) && feedback.starts_with("Not yet"),
            "{response} for {answer}"
        );
    }
    let (is_right, feedback) = quizzed("2.17", "2");
    assert!(is_right == Some(false) && feedback.contains("two significant digits"));
}

#[test]
fn a_stretch_must_end_on_a_member() {
    assert_eq!(quizzed("values(p)", "9 to 12").0, Some(true));
    assert_eq!(quizzed("values(p)", "9 to 12.9").0, Some(false));
}

#[test]
fn many_low_bars_cannot_be_left_blank() {
    for prior in ["1", "if forall k in 1..6: lit(k) then 30 else 1"] {
        let source =
            format!("fluent lit(1..6) starts in bool  prior {prior}  action wait {{}}  do wait");
        let is_right = |low: &str, last: &str| {
            let mut request =
                Request { work: Work { step: 1, ..Work::new(&source) }, ..Request::default() };
            let guess =
                |card| Guess { is_in_k: true, bel: if card < 63 { low } else { last }.into() };
            request.view.prediction =
                Some(Prediction { step: 1, guesses: (0..64).map(guess).collect() });
            reply(&request).screen.verdict.unwrap().has_bel_right
        };
        let (low, last) = if prior == "1" { ("1/64", "1/64") } else { ("1/93", "30/93") };
        assert!(is_right(low, last) && !is_right("", last) && !is_right("", ""), "{prior}");
    }
}

#[test]
fn a_k_set_and_a_know_are_marked() {
    for response in ["9..14", "9 to 14", "9-14", "{14, 13, 9, 10, 11, 12}", "9, 10 to 13 and 14"] {
        assert_eq!(marked(5, 1, response), Some(true), "{response}");
    }
    assert_eq!(
        (marked(5, 1, "10..14"), marked(7, 2, "no"), marked(7, 2, "yes")),
        (Some(false), Some(true), Some(false))
    );
}

/// `bars` are for cells 9 onwards, which are all guessed to be in K. The axis starts at 6.
fn verdict(step: usize, bars: &[&str]) -> Verdict {
    let mut request = lesson("corridor", step);
    let guesses = [
        vec![Guess::default(); 3],
        bars.iter().map(|bel| Guess { is_in_k: !bel.is_empty(), bel: bel.to_string() }).collect(),
    ]
    .concat();
    request.view.prediction = Some(Prediction { step, guesses });
    reply(&request).screen.verdict.unwrap()
}

#[test]
fn each_known_mistake_is_named() {
    assert_eq!(verdict(1, &["0", "0.57", "0.3", "1/7"]).feedback, ["K is right.", "Bel is right."]);
    assert!(
        verdict(1, &["", "4/7", "2/7", "1/7"]).feedback[0]
            .starts_with("You dropped what has Bel = 0 from K (9)")
    );
    assert!(
        verdict(1, &["0", "1/4", "1/2", "1/4"]).feedback[1].starts_with("You ignored the prior")
    );
    assert!(
        verdict(1, &["0", "1/8", "1/16", "1/32"]).feedback[1].starts_with("You did not normalise")
    );
    assert!(
        verdict(6, &["0", "0", "4/13", "8/13", "1/13", "0"]).feedback[1]
            .starts_with("You forgot the move's noise")
    );
    assert_eq!(
        verdict(1, &["0", "0", "0", "1", "0"]).feedback,
        [
            "K is not quite right. Not in K: 13.",
            "Bel is off at 10; 11; 12. The Why table has the arithmetic."
        ]
    );
}

/// The mark for a response to the first quiz of a scenario.
fn is_right(source: &str, response: &str) -> bool {
    let work = Work { responses: vec![response.into()], ..Work::new(source) };
    reply(&Request { work, ..Request::default() }).screen.quizzes[0].is_right.unwrap()
}

#[test]
fn an_answer_whose_terms_cancel_is_0() {
    let source = super::scenario("marking/quiz-approximate-zero");
    assert!(is_right(&source, "0") && !is_right(&source, "0.001"));
}

#[test]
fn each_range_has_its_own_step() {
    let mixed = super::scenario("marking/quiz-range-step");
    for right in ["1 to 4, 10, 10.5", "1,2,3,4,10,10.5", "1..4 and 10 to 10.5"] {
        assert!(is_right(&mixed, right), "{right}");
    }
    for wrong in ["1 to 10.5", "1 to 4, 4 to 10, 10.5", "1 to 4, 10", "1 to 3, 10, 10.5"] {
        assert!(!is_right(&mixed, wrong), "{wrong}");
    }

    let quiz = |theory: &str| format!("fluent p starts in {theory}  quiz \"?\" values(p)");
    assert!(is_right(&quiz("{1, 1.5, 2, 10, 10.25}"), "1 to 2, 10, 10.25"));
    assert!(is_right(&quiz("8..12 step 2"), "8 to 12"));
    // The odd cells exist here, and the quiz is about leaving them out.
    assert!(!is_right(&quiz("8..12  initially p mod 2 = 0"), "8 to 12"));
    assert!(!is_right(&quiz("8..12 step 2  view { cells 0..20 }"), "8 to 12"));
}

#[test]
fn a_probability_is_1_or_0_only_if_it_is_exactly_so() {
    let quiz = |theory: &str, question: &str| {
        format!(
            "fluent p starts in 0..1  action wait {{}}  def sure(t) = bel(p = t)  {theory}  quiz \"?\" {question}"
        )
    };
    for theory in ["prior if p = 0 then 999 else 1", "prior normal(p, 0.04)"] {
        for question in ["bel(p = 0)", "decimal(bel(p = 0))", "sure(0)", "chance(wait, p = 0)"] {
            let nearly = quiz(theory, question);
            assert!(
                ["1", "1.0", "100%", "1.001"].iter().all(|one| !is_right(&nearly, one)),
                "{nearly}"
            );
            assert!(is_right(&nearly, "0.999"), "{nearly}");
        }
        assert!(!is_right(&quiz(theory, "bel(p = 1)"), "0"));
        assert!(
            is_right(&quiz(theory, "bel(p < 2)"), "1")
                && is_right(&quiz(theory, "bel(p = 2)"), "0")
        );
    }
    assert!(!is_right(&quiz("gaussian x mean 0 variance 1", "bel(x < 50)"), "1"));
}

#[test]
fn a_right_answer_is_confirmed_as_it_was_typed() {
    for (answer, response, feedback) in [
        ("24/5", "4.8", "Right: 4.8."),
        ("24/5", "48/10", "Right: 48/10."),
        ("4/9", "44%", "Right: 44%. The exact answer is 4/9."),
        ("sqrt(2)", "1.4", "Right: 1.4. To 4 digits it is 1.414."),
        ("sqrt(2)", "1.414", "Right: 1.414."),
        ("values(p)", "9, 10, 11, 12", "Right: 9, 10, 11, 12."),
    ] {
        assert_eq!(quizzed(answer, response).1, feedback);
    }
}
