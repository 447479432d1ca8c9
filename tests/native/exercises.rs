//! Quizzes and predictions.

use super::{lesson, reply};
use noisy_corridor::{Guess, Prediction, Verdict};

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
