//! The timeline behind the page: steps, branches, explanations and exports.

use super::{bars, lesson, reply};
use noisy_corridor::{
    Branch, Export, LESSONS, Lexeme, Request, Session, Standing, Tab, View, Work, is_keyword, run,
    tokens,
};

fn attempting(mut request: Request, step: &str) -> Request {
    request.attempt = vec![step.into()];
    request
}

fn on_tab(mut request: Request, tab: Tab) -> Request {
    request.view.tab = tab;
    request
}

#[test]
fn every_step_of_every_lesson_has_text_and_every_view() {
    for each in LESSONS {
        let mut session = Session::default();
        let first = session.respond(&lesson(each.name, 0)).unwrap().screen;
        let is_practice = each.name.starts_with("practice-");
        for &key in if is_practice { &["question"][..] } else { &["question", "paper", "try"] } {
            assert!(first.about.iter().any(|line| line.0 == key), "{} has no {key}", each.name);
        }
        for step in 0..=first.last {
            for tab in [Tab::Numbers, Tab::Situations, Tab::Axioms, Tab::Figure] {
                let screen = session.respond(&on_tab(lesson(each.name, step), tab)).unwrap().screen;
                assert!(
                    screen.notes.len() == 1
                        && screen.problems.is_empty()
                        && screen.asked.iter().all(|asked| !asked.failed),
                    "{} S{step}",
                    each.name
                );
                assert!(
                    screen.why.len()
                        + screen.axioms.len()
                        + screen.figure.len()
                        + screen.situations.iter().count()
                        > 0
                );
            }
        }
    }
}

#[test]
fn a_lessons_claims_hold_at_every_setting_of_its_knobs() {
    let mut tried = 0;
    for each in LESSONS {
        for knob in reply(&lesson(each.name, 0)).screen.knobs {
            for choice in &knob.choices {
                let mut source = each.source.to_owned();
                source.replace_range(knob.span.range(), choice);
                assert_eq!(run(&source).status(), 0, "{} with {} = {choice}", each.name, knob.name);
                tried += 1;
            }
        }
    }
    assert!(tried >= 12);
}

#[test]
fn why_shows_the_papers_arithmetic() {
    let lines = |step| {
        let table = reply(&lesson("corridor", step)).screen.why.remove(0);
        table
            .rows
            .iter()
            .chain([&table.total])
            .map(|row| row.join("|").replace('\u{a0}', " "))
            .collect::<Vec<_>>()
    };
    assert_eq!(
        lines(1),
        [
            "8|no|1/8|–|–|not in K",
            "9|yes|1/8|0|0|0",
            "10|yes|1/2|1/4|1/8|4/7",
            "11|yes|1/8|1/2|1/16|2/7",
            "12|yes|1/8|1/4|1/32|1/7",
            "total||||7/32|1"
        ]
    );
    assert_eq!(lines(6)[3], "12|4/13 × 1/4 + 8/13 × 1/2 + 1/13 × 1/4|21/52|21/52");
}

#[test]
fn an_impossible_reading_leaves_the_state_alone() {
    let refused = reply(&attempting(lesson("corridor", 0), "do noisy_sense_position(20)"));
    assert!(refused.refusal.unwrap().message.ends_with("Readings 6 to 14 are possible."));
    assert_eq!(refused.work, lesson("corridor", 0).work);
}

#[test]
fn the_readings_that_are_offered_are_possible() {
    assert_eq!(reply(&lesson("safe", 1)).screen.controls[0].suggestion.as_deref(), Some("4"));
    let refusal =
        reply(&attempting(lesson("readings", 0), "do sense_position(4.55)")).refusal.unwrap();
    assert!(refusal.message.ends_with("Readings -2 to 8 are possible, in steps of 0.1."));
}

#[test]
fn a_reading_with_no_weight_keeps_k_and_explains() {
    let reply = reply(&attempting(lesson("corridor", 0), "do noisy_sense_position(14)"));
    assert_eq!(bars(&reply), "12:undefined");
    assert!(reply.screen.alert.unwrap().starts_with("There is no Bel."));
}

#[test]
fn acting_from_an_earlier_step_branches() {
    let first = reply(&attempting(lesson("corridor", 2), "do noisy_sense_position(11)"));
    assert_eq!(bars(&first), "9:0 10:4/13 11:8/13 12:1/13");
    let second = reply(&attempting(
        Request { work: Work { step: 1, ..first.work.clone() }, ..Request::default() },
        "do exact_advance(1)",
    ));
    assert_eq!((second.left, second.screen.last), (first.work.branch, 2));
}

#[test]
fn an_open_observation_offers_its_choices() {
    let refusal =
        reply(&attempting(lesson("book", 0), "do pi sight: look(sight)")).refusal.unwrap();
    assert_eq!(
        refusal.choices.iter().map(|choice| choice.0.as_str()).collect::<Vec<_>>(),
        ["it saw a book", "it saw an empty shelf", "it saw darkness"]
    );
    assert_eq!(
        bars(&reply(&attempting(lesson("book", 0), &refusal.choices[2].1))),
        "no book, it is dark:1/2 there is a book, it is dark:1/2"
    );
}

#[test]
fn a_step_that_became_impossible_is_marked_and_later_ones_kept() {
    let mut request = lesson("corridor", 2);
    request.work.branch = Some(Branch {
        fork: 0,
        steps: vec!["do noisy_sense_position(20)".into(), "do noisy_sense_position(11)".into()],
    });
    let reply = reply(&request);
    assert_eq!(
        reply.screen.film.iter().map(|thumb| thumb.has_failed).collect::<Vec<_>>(),
        [false, true, false]
    );
    assert_eq!(bars(&reply), "9:0 10:4/7 11:2/7 12:1/7");
}

#[test]
fn a_new_question_about_the_past_leaves_a_seeded_run_as_it_was() {
    let mut request = lesson("corridor", 11);
    let steps =
        ["seed 5 do noisy_advance(1)", "do noisy_advance(1)", "do pi x, y: sense_position(x, y)"];
    request.work.branch = Some(Branch { fork: 8, steps: steps.map(String::from).to_vec() });
    request.work.questions = Some(vec!["position".into(), "mean(position)".into()]);
    let before = reply(&request).screen.asked;
    request.work.questions.as_mut().unwrap().push("bel(at(6, position) = prev(position))".into());
    let after = reply(&request).screen.asked;
    assert_eq!((&after[..2], after[2].failed), (&before[..], false));
}

#[test]
fn a_failed_know_shows_a_counterexample() {
    assert_eq!(
        reply(&lesson("corridor", 1)).screen.asked[1].answer,
        "no: one situation in K has “position = 9”"
    );
}

#[test]
fn picking_a_bar_lights_the_histories_that_feed_it() {
    let mut request = on_tab(lesson("corridor", 6), Tab::Situations);
    request.view.picked =
        reply(&request).screen.chart.columns.iter().position(|column| column.label == "13");
    let situations = reply(&request).screen.situations.unwrap();
    let lit = |layer| {
        situations
            .nodes
            .iter()
            .filter(|node| node.layer == layer && node.is_lit)
            .map(|node| situations.rows[node.row].as_str())
            .collect::<Vec<_>>()
    };
    assert_eq!((lit(3), lit(2), lit(1)), (vec!["13"], vec!["11", "12"], vec!["9", "10"]));
    assert_eq!(situations.summary, "K holds 12 histories.");
    let removed =
        reply(&on_tab(lesson("corridor", 1), Tab::Situations)).screen.situations.unwrap().removals;
    assert_eq!(
        removed,
        ["8 was ruled out by sense_position(11, _): there x could be 6 to 10, but it was 11."]
    );
}

#[test]
fn successor_state_axioms_are_derived_from_the_effects() {
    let formula = |name, start: &str| {
        reply(&on_tab(lesson(name, 1), Tab::Axioms))
            .screen
            .axioms
            .into_iter()
            .find(|axiom| axiom.formula.starts_with(start))
            .unwrap()
    };
    let position = formula("bounds", "Poss(a, s) ⊃ position");
    assert_eq!(
        position.formula,
        "Poss(a, s) ⊃ position(do(a, s)) =\nif ∃x, y. a = advance(x, y) then position(s) + y\nelse position(s)"
    );
    assert!(position.used && !formula("bounds", "Poss(sense_position").used);
    assert_eq!(
        formula("frame", "Poss(a, s) ⊃ broken").formula,
        "Poss(a, s) ⊃ broken(u, do(a, s)) ≡\n(a = drop(u) ∧ fragile(u, s))\n∨ (a = explode ∧ u ∈ {vase, ball, lamp} ∧ next_to_bomb(u, s))\n∨ broken(u, s) ∧ ¬(a = repair(u))",
    );
}

#[test]
fn powers_lists_and_conditions_work_in_ask_the_axioms_and_the_editor() {
    let source = "const Odds = [1, 3]  fluent p starts in 0..1
        action look(z in bool) { poss p not in {2}  likelihood Odds[p]^2 / (product v in 1..2: floor(v)) * sqrt(max v in 0..1: v) }
        action flip { likelihood bel(p = 0 | p < 2)  effect p := 1 - p }  do flip";
    let questions = [
        "distribution(p)",
        "evidence",
        "likeliest(p < 2)",
        "expected(for k in 1..2 { flip }, 2^p)",
        "bel(at(0, p) = 1 | p = 0)",
    ];
    let work =
        Work { step: 1, questions: Some(questions.map(String::from).into()), ..Work::new(source) };
    let screen = reply(&Request {
        work,
        view: View { tab: Tab::Axioms, ..View::default() },
        ..Request::default()
    })
    .screen;
    let answers: Vec<&str> = screen.asked.iter().map(|asked| asked.answer.as_str()).collect();
    assert_eq!(answers, ["0: 1/2, 1: 1/2", "1/2 = 0.5", "[true, true]", "3/8 = 0.375", "1"]);
    for formula in [
        "p(s) ∉ {2}",
        "Odds[p(s)]^2/(Πv ∈ {1, …, 2}. ⌊v⌋) × √(max v",
        "Bel(p(s) = 0 | p(s) < 2, s)",
        "Odds ≐ ⟨1, 3⟩",
    ] {
        assert!(
            screen.axioms.iter().any(|axiom| axiom.formula.contains(formula)),
            "{formula}: {:?}",
            screen.axioms
        );
    }
    assert!(tokens(source, 0).iter().all(|token| token.lexeme != Lexeme::Invalid));
    assert!(["product", "argmax", "for"].into_iter().all(is_keyword));
}

#[test]
fn the_figure_has_the_papers_arrow_from_s2_to_s5() {
    let arrows: Vec<_> = reply(&on_tab(lesson("corridor", 8), Tab::Figure))
        .screen
        .figure
        .into_iter()
        .filter_map(|panel| Some((panel.arrow?.0, panel.step)))
        .collect();
    assert_eq!(arrows, [(2, 5)]);
}

#[test]
fn a_wide_corridor_is_binned_and_can_be_zoomed() {
    let mut request = Request {
        work: Work::new("fluent p starts in 0..9999  prior p mod 2"),
        ..Request::default()
    };
    let columns = reply(&request).screen.chart.columns;
    assert_eq!(
        (columns.len(), columns[1].label.as_str(), columns[1].text.as_str()),
        (200, "50 to 99", "1/200")
    );
    request.view = View { zoom: Some(("50".into(), "53".into())), ..View::default() };
    let zoomed = reply(&request);
    assert_eq!(
        (bars(&zoomed).as_str(), zoomed.screen.chart.columns[0].standing),
        ("50:0 51:1/5000 52:0 53:1/5000", Standing::Weightless)
    );
}

#[test]
fn a_step_between_checkpoints_is_replayed() {
    let steps = "do shift\n".repeat(150);
    let source = format!(
        "fluent p starts in 0..49999  prior normal(p, 0.2)  action shift {{ effect p := p + 1 }}  ask know(p >= 77) and possible(p = 77)\n{steps}"
    );
    let mut session = Session::default();
    for (step, answer) in [(150, "no"), (77, "yes"), (76, "no"), (0, "no")] {
        let reply = session
            .respond(&Request { work: Work { step, ..Work::new(&source) }, ..Request::default() })
            .unwrap();
        assert_eq!(reply.screen.asked[0].answer, answer);
    }
}

fn exported(mut request: Request, export: Export) -> String {
    request.export = Some(export);
    reply(&request).exported.unwrap()
}

#[test]
fn a_saved_scenario_replays_the_students_steps_and_keeps_the_rest() {
    let mut request = attempting(lesson("corridor", 2), "do noisy_sense_position(11)");
    request.work.questions = Some(vec!["bel(position = 11)".into()]);
    let saved = exported(request, Export::Scenario);
    assert!(saved.contains("# do noisy_advance(-1)"));
    let reopened =
        reply(&Request { work: Work { step: 99, ..Work::new(&saved) }, ..Request::default() });
    assert_eq!(
        (bars(&reopened).as_str(), reopened.screen.asked.len()),
        ("9:0 10:4/13 11:8/13 12:1/13", 4)
    );
    assert_eq!(run(&saved).status(), 0);
}

#[test]
fn exports_hold_the_numbers_and_keep_text_as_text() {
    assert!(
        exported(lesson("corridor", 1), Export::Csv)
            .contains("1,\"sense 11\",9,0,0,1\r\n1,\"sense 11\",10,0.571428571429,4,7\r\n")
    );
    assert!(
        exported(lesson("corridor", 1), Export::Latex)
            .contains("8 & $\\frac{1}{8}$ & -- \\\\\n9 & $\\frac{1}{8}$ & 0 \\\\")
    );

    let greek = Request { work: Work::new("title \"σ ≤ 2 🐯\""), ..Request::default() };
    assert!(exported(greek, Export::Latex).contains("{$\\sigma$ $\\le$ 2 [U+1F42F]}"));

    let mut work = Work::new("title \"100% \\\\input{secret} & $x_1^2$\"  fluent a_b starts 1");
    (work.branch, work.step) =
        (Some(Branch { fork: 0, steps: vec!["=HYPERLINK(\"x\",1)".into()] }), 1);
    let request = Request { work, ..Request::default() };
    assert!(exported(request.clone(), Export::Csv).contains("\n1,\"'=HYPERLINK(\"\"x\"\",1)\",1,"));
    assert!(
        exported(request, Export::Latex)
            .contains("{100\\% \\textbackslash{}input\\{secret\\} \\& \\$x\\_1\\^{}2\\$}")
    );
}
