//! Doors, worths that are written out, and the outcome of a game. The numbers are worked by hand.

use super::*;
use crate::run::CompiledScript;

const DOOR: &str = "fluent prize starts in 1..2  prior if prize = 1 then 0 else 1
    action open(door) {}  action hide(door) { effect prize := door }
    view { door \"A\" prize = 1 picture car opened by open(1) }";

impl Tester {
    /// The rows of the staged view's table that has this caption, with `|` between their cells.
    fn rows_of_table(&self, caption: &str) -> Vec<String> {
        let tables = self.view_model().staged().tables(self.state.shows_actual());
        let table = tables.iter().find(|table| table.caption == caption).unwrap();
        table.rows.iter().map(|row| row.join(" | ")).collect()
    }

    fn doors(&self) -> Vec<String> {
        self.rows_of_table("The doors")
    }

    fn worths(&self) -> Vec<String> {
        self.rows_of_table("What each choice is worth")
    }

    fn take_steps(&mut self, steps: &[&str]) -> &mut Tester {
        steps
            .iter()
            .fold(self, |page, step| page.send(TakeStepAction::Script(step.to_string()).into()))
    }

    fn spoken_result(&self) -> String {
        self.view_model().staged().spoken_remark().unwrap()
    }
}

#[test]
fn the_hosts_door_shows_a_goat_until_the_car_is_hidden_afresh() {
    assert_eq!(
        Tester::lesson("monty", 1).doors(),
        [
            "door 1 | car | possible | 1/3 | 1/2 | 1/3 | shut",
            "door 2 | car | possible | 1/3 | 1 | 2/3 | shut",
            "door 3 | car | ruled out | 1/3 | – | 0 | goat",
        ]
    );
    assert!(Tester::lesson("monty", 2).doors().iter().all(|door| door.ends_with("1/3 | shut")));
}

#[test]
fn the_tigers_door_shows_what_was_there_or_else_what_may_have_been() {
    assert!(Tester::lesson("tiger", 3).doors()[1].ends_with("1/2 | treasure"));

    let mut page = Tester::lesson("tiger", 1);
    page.take_steps(&["do enter(right)"]);
    assert!(page.doors()[1].ends_with("1/2 | tiger (15%) or treasure"));
    assert!(page.take_steps(&["do hear(left)"]).doors()[1].ends_with("shut"));
}

#[test]
fn a_door_tells_bel_0_from_ruled_out_and_stays_open_while_nothing_moves() {
    let mut page = Tester::source(&format!("{DOOR} do open(1) do open(2) do hide(2)"), 2);
    assert_eq!(page.doors(), ["A | car | Bel = 0 | – | – | 0 | car (0%) or nothing"]);
    assert_eq!(page.send(NEXT).doors(), ["A | car | ruled out | – | – | 0 | shut"]);
}

#[test]
fn a_door_that_cannot_be_drawn_is_refused() {
    let cause = |door: &str| {
        let source = format!("{DOOR} proc go = open(1) view {{ door \"B\" {door} }}");
        CompiledScript::compile(&source).err().unwrap().cause
    };
    assert!(cause("know(prize = 1) picture car").contains("present values"));
    assert!(cause("prize = 1 picture cra").contains("no picture"));
    assert!(cause("prize = 1 picture car opened by go").contains("procedure"));
    assert!(cause("prize = 1 picture car opened by open(prize)").contains("plain value"));
}

#[test]
fn a_worth_is_what_is_gained_now_plus_the_best_play_afterwards() {
    assert_eq!(
        Tester::lesson("tiger", 3).worths()[..2],
        [
            "Listen | −1 | 1/2 × 3.72 + 1/2 × 3.72 | 2.72 | best",
            "Open the left door | −45 | −2 | −47 | "
        ]
    );

    let page = Tester::lesson("tiger", 4);
    assert_eq!(page.worths()[2], "Open the right door | −6.5 | −1 | −7.5 | ");
    let StageContent::Program(plan) = &page.view_model().content else { panic!() };
    let worth = plan.decision.as_ref().unwrap().choices[2].worth.as_ref().unwrap();
    let terms = worth.now.terms.iter().map(|term| format!("{}: {}", term.case, term.product));
    assert_eq!(
        terms.collect::<Vec<_>>(),
        ["tiger on the left: 0.85 × 10", "tiger on the right: 0.15 × (−100)"]
    );
}

#[test]
fn a_discount_is_written_out_and_a_failed_precondition_is_placed() {
    let page = Tester::source(
        "fluent p starts in 1..2  action earn { reward 4 }  action jump { poss p = 1 }
         stage program plan 2 discount 1/2 { earn, jump }",
        0,
    );
    assert_eq!(
        page.worths(),
        [
            "earn | 4 | 0.5 × 4 | 6 | best",
            "jump | – | – | The agent cannot rule out p = 2, where this is not allowed. | ",
        ]
    );
}

#[test]
fn a_game_keeps_its_rules_in_view_and_ends_on_what_happened() {
    let mut page = Tester::lesson("drive", 0);
    page.take_steps(&["seed 13", "do look"]);
    assert_eq!(page.view_model().notes[0].heading, "The robot is hidden");

    page.take_steps(&["do move(1)", "do plug_in"]);
    assert!(page.spoken_result().contains("The robot ended at the dock. The score is 18."));
    assert_eq!(page.rows_of_table("What happened"), ["Sense | −1", "Right → | −1", "Dock | +20"]);
}

#[test]
fn a_game_shows_what_a_door_hid_only_at_the_end() {
    let mut page = Tester::lesson("tiger", 0);
    page.take_steps(&["seed 1", "do enter(left)"]);
    assert!(page.view_model().is_secret());
    let StageContent::Doors(view) = &page.view_model().content else { panic!() };
    assert_eq!(view.doors[0].shown(true).unwrap(), "tiger (50%) or treasure");

    let result = page.take_steps(&["do listen", "do listen"]).spoken_result();
    assert!(
        result.contains("tiger. The score is −102.")
            || result.contains("treasure. The score is 8.")
    );
}
