//! What the page says to a screen reader.

use super::*;
use crate::views::announcement;

fn said(tester: &Tester) -> String {
    announcement(tester.view_model())
}

#[test]
fn a_new_quiz_is_announced_after_the_note() {
    let said = said(&Tester::at(1));
    assert!(said.contains("Most believed: 10, at 4/7."), "{said}");
    assert!(said.contains("Your turn: The sensor is about to read 11 again."), "{said}");
}

#[test]
fn a_tie_has_no_winner() {
    let two = said(&Tester::at(2));
    assert!(two.contains("Tied at 4/9 each: 10; 11.") && !two.contains("Most believed"), "{two}");
    let six = said(&Tester::source("fluent die starts in 1..6", 0));
    assert!(six.contains("6 are tied at 1/6 each."), "{six}");
}

#[test]
fn a_formula_is_read_out_in_words() {
    let source = r#"fluent p starts 0  note "Sum" "So $\frac{1}{2} + x^2 = \sqrt{y_0}$ holds.""#;
    let said = said(&Tester::source(source, 0));
    let words = "So 1 over 2 + x to the power 2 = the square root of y sub 0 holds.";
    assert!(said.ends_with(words), "{said}");
}

#[test]
fn a_hand_in_is_confirmed_with_the_name_of_its_file() {
    let mut tester = Tester::at(1);
    tester.send(PageAction::Type(UnsubmittedInputId::Name, "Ada".into()));
    tester.hand_in();
    assert!(tester.notice().contains("sensing-and-moving-ada.txt"), "{}", tester.notice());
}
