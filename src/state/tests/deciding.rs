//! Plans and games, as the page holds them. The worths are from a separate solver in fractions.

use super::*;
use crate::views::game::{GameReview, GameView};

impl Tester {
    fn game(&self) -> &GameView {
        self.state.view_model.game.as_ref().unwrap()
    }

    fn deal(&mut self, number: u64) -> &mut Tester {
        self.send(PageAction::Type(UnsubmittedInputId::Nature, number.to_string()));
        self.send(TakeStepAction::Deal { is_next: false }.into())
    }

    fn keys(&mut self, keys: &str) -> &mut Tester {
        keys.chars()
            .fold(self, |page, key| page.send(PageAction::Key(KeyboardShortcut::Button(key))))
    }

    fn reckoning(&self) -> &GameReview {
        let StageContent::GameReview(over) = &self.state.view_model.content else {
            panic!("{:?}", self.state.view_model.content)
        };
        over
    }

    fn amounts(&self) -> Vec<f64> {
        let number = |text: &str| text.replace('−', "-").replace('≈', "").parse().unwrap();
        self.reckoning().account.iter().map(|part| number(&part.amount)).collect()
    }
}

#[test]
fn the_tree_of_a_plan_branches_on_what_is_heard() {
    let mut page = Tester::lesson("tiger", 3);
    let StageContent::Program(plan) = page.view(StageView::Program) else { panic!() };
    let choices = &plan.decision.as_ref().unwrap().choices;
    let worths: Vec<_> =
        choices.iter().map(|choice| &choice.worth.as_ref().unwrap().total).collect();
    assert_eq!(worths, ["2.72", "−47", "−47"]);
    let last: Vec<_> =
        plan.branches[3..].iter().map(|branch| branch.best_choice.split(':').next()).collect();
    let listen = Some("Listen");
    assert_eq!(last, [Some("Open the right door"), listen, listen, Some("Open the left door")]);
}

#[test]
fn a_choice_that_is_not_known_to_be_possible_has_no_worth() {
    let mut page = Tester::lesson("cliff", 2);
    let StageContent::Program(plan) = page.view(StageView::Program) else { panic!() };
    let step = &plan.decision.as_ref().unwrap().choices[0];
    assert_eq!((step.label.as_str(), &step.worth), ("Step", &None));
    assert_eq!(step.reason, "The robot cannot rule out cell 5, where this is not allowed.");
}

#[test]
fn a_game_hides_the_truth_until_it_ends_and_then_tells_luck_from_judgement() {
    let mut page = Tester::lesson("drive", 0);
    assert!(page.game().moves.is_empty());
    page.deal(13).keys("3→");
    assert!(page.state.view_model.is_secret());
    assert_eq!(page.game().status, "3 of 5 decisions left. Score so far: −2.");

    assert_eq!(page.game().moves[3].text, "Dock (−20 to 20)");
    page.send(TakeStepAction::Readings.into());
    assert!(page.notice().starts_with("In a game, nature"));
    page.view(StageView::Axioms);
    assert!(!format!("{:?}", page.state.view_model.axioms.cards).contains("advance(1, 1)"));
    page.view(StageView::Game);
    page.keys("4");
    let best = 436757.0 / 51200.0;
    let lost = 5.0 - 4871.0 / 512.0;
    for (found, expected) in page.amounts().iter().zip([best, lost, 18.0 - best - lost, 18.0]) {
        assert!((found - expected).abs() < 0.01, "{found} against {expected}");
    }
    let better = page.reckoning().rows.iter().map(|own| Some(own.better.as_ref()?.label.as_str()));
    assert_eq!(better.collect::<Vec<_>>(), [None, None, Some("Sense"), None]);
    assert_eq!(page.reckoning(), Tester::lesson("drive", 4).reckoning());
}

#[test]
fn luck_averages_out() {
    let mut page = Tester::lesson("drive", 0);
    let luck: f64 = (0..200).map(|number| page.deal(number).keys("4").amounts()[2]).sum();
    // One game's luck has a standard deviation of 17.3, so the mean of 200 has one of 1.2.
    assert!((luck / 200.0).abs() < 3.7, "{luck}");
}

#[test]
fn a_shared_game_starts_before_its_first_decision_and_goes_the_same_way() {
    let mut page = Tester::lesson("drive", 0);
    page.deal(5).keys("3←34");
    let mut friend =
        Tester::opening(WorkOrigin::Link(page.state.shared_game().unwrap().to_link()), 1);
    assert!(friend.game().status.starts_with("5 of 5"));
    assert_eq!(friend.keys("3←34").reckoning(), page.reckoning());
}

#[test]
fn a_scenario_with_no_plan_is_played_with_its_own_actions() {
    let mut page = Tester::source(
        "fluent p starts in 0..1  action go(x in 1..3, y in 0..x) { poss x < 3  effect p := p + y  likelihood 1 / (x + 1)  oi go(x, _)  reward -x }
         action look(z in {p}) {}  utility if p = 2 then 10 else 0",
        0,
    );
    page.view(StageView::Game);
    let choices: Vec<_> = page.deal(1).game().moves.iter().map(|own| own.text.clone()).collect();
    assert_eq!(choices, ["go(1) (−1)", "go(2) (−2)", "look"]);
    assert_eq!(page.keys("33333333").reckoning().account.len(), 4);
}

#[test]
fn a_game_starts_from_the_beginning_and_ends_if_no_bel_is_left() {
    let mut page = Tester::lesson("cliff", 3);
    page.view(StageView::Game);
    // Two steps and a feel, from the cell that had no weight.
    assert_eq!(page.deal(1).keys("112").amounts(), [12.5, 0.0, 3.5, 16.0]);
}
