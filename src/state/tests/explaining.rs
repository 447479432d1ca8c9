//! What a click on the picture explains. The numbers are the paper's, or worked by hand.

use super::*;
use crate::drawing::Point;
use crate::views::explanation::subjects;
use crate::views::shared::{DrawOptions, ExplanationSubject};

impl Tester {
    /// Chooses the subject that the Explain menu calls `name`.
    fn explain(&mut self, name: &str) -> &mut Tester {
        let all = subjects(&self.view_model().content, &self.view_model().chart);
        let named = all.iter().find(|named| named.name == name);
        let subject = named.unwrap_or_else(|| panic!("no {name} in {all:?}")).subject;
        self.send(ViewAction::Explain(Some(subject)).into())
    }

    fn click_cell(&mut self, label: &str) -> &mut Tester {
        let columns = &self.view_model().chart.columns;
        let column = columns.iter().position(|column| column.label == label).unwrap();
        self.send(ViewAction::Pick(column).into())
    }

    fn reason(&self) -> &str {
        &self.view_model().explanation.as_ref().unwrap().text
    }

    fn sum(&self) -> String {
        let explanation = self.view_model().explanation.as_ref().unwrap();
        explanation.sum.clone().unwrap_or_default().replace('\u{a0}', " ")
    }
}

#[test]
fn a_reading_multiplies_a_cell_and_rescales_it() {
    let mut page = Tester::at(1);
    assert_eq!(
        page.click_cell("11").reason(),
        "Cell 11 had 1/8. “The sensor read 11” has likelihood 1/2 there. All cells together weigh 7/32."
    );
    assert_eq!(page.sum(), "1/8 × 1/2 ÷ 7/32 = 2/7");
    assert_eq!(page.view_model().view, StageView::Bars);
}

#[test]
fn a_cell_with_no_belief_says_which_kind_it_is() {
    let mut page = Tester::at(1);
    assert!(page.click_cell("8").reason().starts_with("Cell 8 is ruled out."));
    assert!(page.click_cell("9").reason().starts_with("Cell 9 stays in K"));
    assert_eq!(page.sum(), "1/8 × 0 = 0");
    assert!(page.click_cell("13").reason().starts_with("Cell 13 was not in K before"));
}

#[test]
fn at_the_start_a_cell_has_its_share_of_the_prior() {
    assert_eq!(Tester::source(COIN, 0).click_cell("1").sum(), "2 ÷ 3 = 2/3");
}

/// From 1/4, 1/2 and 1/4 on cells 10 to 12, cell 12 is reached by going 2, 1 or 0.
#[test]
fn a_move_adds_up_the_pieces_that_arrive() {
    let mut page = Tester::lesson("noise", 2);
    page.view(StageView::Bars);
    assert_eq!(page.explain("12").sum(), "1/4 × 1/4 + 1/2 × 1/2 + 1/4 × 1/4 = 3/8 = 6/16");
}

#[test]
fn a_history_is_its_start_times_each_likelihood() {
    let mut page = Tester::lesson("noise", 2);
    assert_eq!(page.explain("history 10 → 11 → 13").sum(), "1 × 1/2 × 1/4 = 1/8");
    assert_eq!(page.state.highlight().unwrap().nodes.len(), 3);
}

#[test]
fn a_world_comes_from_the_world_that_split() {
    let mut page = Tester::lesson("drop", 1);
    assert_eq!(page.explain("fragile vase, vase broken").sum(), "1/2 × 4/5 = 2/5");
}

/// Of 27 squares, 15 have two walls and count them with 4/5, and 2 have three and miss one with 1/5.
#[test]
fn a_square_is_explained_as_a_cell_is() {
    let mut page = Tester::lesson("rooms", 1);
    assert_eq!(page.explain("(1, 2)").sum(), "1/27 × 4/5 ÷ 62/135 = 2/31");
}

/// After a rainy day, an umbrella has 0.7 × 0.9 + 0.3 × 0.2, and after a dry one 0.3 × 0.9 + 0.7 × 0.2.
#[test]
fn a_past_moment_is_weighed_by_what_followed() {
    let mut page = Tester::lesson("past", 2);
    assert_eq!(page.explain("day 1: rain").sum(), "9/11 × 69/100 ÷ 703/1100 = 621/703");
}

#[test]
fn an_explanation_leads_to_histories_and_closes_with_its_step() {
    let mut page = Tester::at(1);
    page.click_cell("11").send(ViewAction::ShowHistories.into());
    assert_eq!(page.view_model().view, StageView::Histories);
    assert_eq!(page.state.highlight().unwrap().nodes.len(), 2);

    assert_eq!(page.click_cell("11").view_model().explanation, None);
    page.click_cell("11").send(NEXT).send(NavigateAction::Back.into());
    assert_eq!(page.view_model().explanation, None);
}

#[test]
fn what_is_not_in_the_picture_has_no_explanation() {
    let mut page = Tester::at(1);
    for view in [StageView::Bars, StageView::Histories, StageView::OverTime] {
        page.view(view);
        for subject in
            [ExplanationSubject::Column, ExplanationSubject::Square, ExplanationSubject::Mark]
        {
            page.send(ViewAction::Explain(Some(subject(9999))).into());
            assert_eq!(page.view_model().explanation, None);
        }
    }
}

#[test]
fn the_lessons_pictures_fit_their_box_at_every_size() {
    const BOXES: [Point; 4] = [(850.0, 530.0), (850.0, 330.0), (600.0, 290.0), (355.0, 240.0)];
    for lesson in ["history", "noise", "sensing", "recap", "book", "drop", "past", "rooms"] {
        let mut page = Tester::lesson(lesson, 0);
        for step in 0..=page.view_model().last {
            let view_model = page.send(NavigateAction::To(step).into()).view_model();
            for size in BOXES.into_iter().filter(|_| view_model.view != StageView::Axioms) {
                let options = DrawOptions { shows_robot: true, ..DrawOptions::default() };
                let (_, height) = view_model.staged().picture(size, options).size;
                assert!(height <= size.1 + 0.5, "{lesson} S{step} is {height} high in {size:?}");
            }
        }
    }
}

#[test]
fn histories_name_an_action_in_plain_words_unless_the_lesson_teaches_terms() {
    let source =
        "fluent is_marked starts in bool  action rub_out { effect is_marked := false }  do rub_out";
    let mut page = Tester::source(source, 1);
    let StageContent::Histories(view) = page.view(StageView::Histories) else { panic!() };
    assert_eq!(view.rows[1].saw, "rub out");
}
