//! What each view holds, against the paper, the textbooks, and the same question put to Ask.

use super::exercises::plain;
use super::*;
use crate::course::LESSONS;
use crate::views::histories::HistoriesView;
use crate::views::shared::KStatus;

impl Tester {
    fn histories(&mut self) -> HistoriesView {
        let StageContent::Histories(lineage) = self.view(StageView::Histories) else { panic!() };
        HistoriesView::clone(lineage)
    }
}

#[test]
fn two_noisy_moves_are_nine_histories_of_which_one_is_actual() {
    let HistoriesView { rows, chart, .. } = Tester::lesson("noise", 2).histories();
    let last: Vec<String> = rows[2]
        .nodes
        .iter()
        .map(|node| {
            let mark = if node.is_actual { "*" } else { "" };
            format!("{}:{}{mark}", chart.columns[node.lane].label, node.text)
        })
        .collect();
    assert_eq!(
        last.join(" "),
        "10:1/16 11:2/16 11:2/16 12:1/16 12:4/16 12:1/16* 13:2/16 13:2/16 14:1/16"
    );
    assert_eq!(
        (rows[1].did.as_deref(), rows[1].saw.as_str()),
        (Some("advance(1, 2)"), "advance(1, ?)")
    );
}

#[test]
fn a_reading_strikes_out_one_history_and_leaves_another_with_no_weight() {
    let rows = Tester::at(1).histories().rows;
    assert_eq!(
        [rows[0].nodes[0].standing, rows[1].nodes[0].standing],
        [KStatus::RuledOut, KStatus::Weightless]
    );
}

#[test]
fn in_every_lesson_the_last_row_adds_up_to_the_bars() {
    let only_gaussian = ["tracking", "practice-filters"];
    for lesson in LESSONS.iter().filter(|lesson| !only_gaussian.contains(&lesson.name)) {
        let mut tester = Tester::lesson(lesson.name, 0);
        for step in 0..=tester.view_model().last {
            let HistoriesView { rows, chart, .. } =
                tester.send(NavigateAction::To(step).into()).histories();
            for (lane, column) in chart.columns.iter().enumerate() {
                let own = rows[rows.len() - 1].nodes.iter().filter(|node| node.lane == lane);
                assert!(
                    (own.map(|node| node.share).sum::<f64>() - column.bel).abs() < 1e-9,
                    "{} S{step}",
                    lesson.name
                );
            }
        }
    }
}

#[test]
fn a_pointer_names_one_history_or_all_that_end_in_a_place() {
    let source = r#"fluent p starts 0  action go(y in 0..1) { effect p := p + y  oi go(_) }  stage histories
        do repeat 2 { pi y: go(y) }  note "[one](@ p = 0 then p = 1), [both](@ p = 1) and [1, 2] **K**""#;
    let tester = Tester::source(source, 1);
    let lit: Vec<_> = tester
        .state
        .view_model
        .highlights
        .iter()
        .map(|highlight| {
            highlight.nodes.iter().map(|node| (node.row, node.index)).collect::<Vec<_>>()
        })
        .collect();
    assert_eq!(lit, [vec![(0, 0), (1, 0), (2, 1)], vec![(0, 0), (1, 0), (1, 1), (2, 1), (2, 2)]]);
    assert_eq!(plain(&tester.state.view_model.notes[0].text), "one, both and [1, 2] K");
}

#[test]
fn worlds_are_joined_by_what_happened() {
    let mut tester = Tester::lesson("drop", 1);
    let rows = tester.view_model().staged().tables(true).remove(0).rows;
    assert_eq!(
        rows.iter().map(|row| row.join(" | ")).collect::<Vec<_>>(),
        [
            "sturdy vase, vase whole | 1/2 | it survives | 1 | sturdy vase, vase whole | 5/10",
            "fragile vase, vase whole | 1/2 | it survives | 1/5 | fragile vase, vase whole | 1/10",
            "fragile vase, vase whole | 1/2 | it breaks | 4/5 | fragile vase, vase broken | 4/10",
        ]
    );
    let look = tester.state.view_model.action_buttons[2].clone();
    tester.send(TakeStepAction::Script(look.step).into());
    let choices = tester.state.refusal.iter().flat_map(|refused| &refused.reason.choices);
    assert_eq!(
        choices.map(|(label, _)| label).collect::<Vec<_>>(),
        ["it saw that the vase is whole", "it saw that the vase is broken"]
    );
}

/// The figures are Russell and Norvig's, for umbrellas on all days but the third.
#[test]
fn over_time_has_the_filtered_and_the_smoothed_belief() {
    let mut tester = Tester::lesson("past", 4);
    let StageContent::OverTime(retrospect) = tester.view(StageView::OverTime) else { panic!() };
    let rain =
        retrospect.moments[1..].iter().map(|day| [day.then.columns[1].bel, day.now.columns[1].bel]);
    let expected =
        [[0.8182, 0.8673], [0.8834, 0.8204], [0.1907, 0.3075], [0.7308, 0.8204], [0.8673, 0.8673]];
    assert!(
        rain.flatten()
            .zip(expected.as_flattened())
            .all(|(found, expected)| (found - expected).abs() < 5e-5)
    );
}

/// A constant that is read twice with variance 1, from variance 1: the last estimate holds of all
/// times.
#[test]
fn over_time_smooths_a_gaussian() {
    let source = "gaussian x mean 0 variance 1  action read(z) { observe z = x variance 1 }  do read(2)  do read(4)";
    let mut tester = Tester::source(source, 2);
    let StageContent::OverTime(retrospect) = tester.view(StageView::OverTime) else { panic!() };
    let means: Vec<_> =
        retrospect.bands[0].estimates.iter().map(|both| (both.then.mean, both.now.mean)).collect();
    assert_eq!(means, [(0.0, 2.0), (1.0, 2.0), (2.0, 2.0)]);
}

#[test]
fn an_axiom_has_the_steps_values_put_in() {
    let mut tester = Tester::lesson("noise", 1);
    tester.view(StageView::Axioms);
    let instances = tester.state.view_model.axioms.cards.iter().flat_map(|axiom| &axiom.instances);
    let formulas: Vec<&str> = instances.map(|instance| instance.formula.as_str()).collect();
    for expected in [
        "advance(1, 0), advance(1, 1), advance(1, 2)",
        "ℓ(advance(1, 2), s) = wheels(2 − 1) = 1/4",
        "position(do(advance(1, 2), s)) = position(s) + 2 = 12",
    ] {
        assert!(formulas.contains(&expected), "{formulas:?}");
    }
}

#[test]
fn a_program_is_marked_where_the_run_stands() {
    let at = |step, own: Option<&str>| {
        let mut tester = Tester::lesson("programs", step);
        own.map(|own| tester.send(TakeStepAction::Script(own.into()).into()));
        let StageContent::Program(program) = tester.view(StageView::Program).clone() else {
            panic!()
        };
        let marked = program
            .lines
            .concat()
            .into_iter()
            .filter_map(|piece| piece.is_next.then_some(piece.text));
        let next = program.branches.iter().filter(|branch| branch.parent == Some(0));
        (
            marked.collect::<String>(),
            next.map(|branch| branch.chance.as_str()).collect::<Vec<_>>().join(" "),
        )
    };
    // Three even cells, each read as itself with 1/2 and as each neighbour with 1/4.
    assert_eq!(at(0, None), ("sense(x)".into(), "1/12 1/4 1/3 1/4 1/12".into()));
    assert_eq!(at(4, None), ("exact_advance(dock - best)".into(), "1".into()));
    assert_eq!([at(5, None), at(0, Some("do go"))], <[(String, String); 2]>::default());
}

#[test]
fn the_lesson_chooses_the_view_and_the_student_can_switch() {
    let mut tester = Tester::lesson("history", 3);
    tester.view(StageView::Bars);
    assert_eq!(tester.state.view_model.view, StageView::Bars);
    assert_eq!(tester.send(NEXT).state.view_model.view, StageView::Axioms);
    // With no lesson to choose, the student's choice lasts.
    let mut own = Tester::source("fluent p starts 0  action wait {}  do wait", 0);
    own.view(StageView::OverTime);
    assert_eq!(own.send(NEXT).state.view_model.view, StageView::OverTime);
}

#[test]
fn a_cell_that_has_all_of_an_approximate_weight_is_certain() {
    assert_eq!(Tester::lesson("slippery", 2).bars(), "5:1");
}

/// One move of 10 has σ = 2, so its middle cell has Φ(1/4) − Φ(−1/4).
#[test]
fn a_small_chart_has_the_axis_and_the_scale_of_the_main_one() {
    let tester = Tester::lesson("distance", 2);
    let main = &tester.view_model().chart;
    let small = &tester.view_model().asides[0].chart;
    assert_eq!((main.left, main.width, main.top), (small.left, small.width, small.top));
    assert_eq!(small.likeliest().unwrap().text, "≈0.197");
}

#[test]
fn every_view_is_exported_as_a_picture_and_as_tables() {
    for (lesson, step, view, word) in [
        ("noise", 2, StageView::Histories, "advance(1, 2)"),
        ("drop", 1, StageView::Worlds, "vase broken"),
        ("past", 2, StageView::OverTime, "day 2"),
        ("frame", 1, StageView::Axioms, "successor-state"),
        ("programs", 0, StageView::Program, "the sensor read 3"),
        ("tiger", 3, StageView::Program, "Open the right door"),
        ("monty", 1, StageView::Doors, "goat"),
        ("drive", 4, StageView::Game, "Judgement"),
        ("rooms", 1, StageView::Map, "door"),
        ("particles", 3, StageView::Particles, "possible"),
    ] {
        let mut tester = Tester::lesson(lesson, step);
        tester.view(view);
        for download in
            [DownloadKind::Chart(ImageFormat::Svg), DownloadKind::ViewCsv, DownloadKind::ViewLatex]
        {
            let told = tester.send(download.into()).told.last();
            assert!(
                matches!(told, Some(HostNotification::Download { text, .. }) if text.contains(word)),
                "{lesson}: {told:?}"
            );
        }
    }
}

#[test]
fn a_noise_chart_that_cannot_be_drawn_says_why() {
    for (chart, cause) in [
        (r#"1 called "a", "b""#, "The chart “N” has 3 bars and 2 labels."),
        ("e", "A bar of the chart “N” is -1."),
    ] {
        let tester =
            Tester::source(&format!(r#"fluent p starts 0  noise "N" e in -1..1: {chart}"#), 0);
        let chart = &tester.state.view_model.noises[0];
        assert!(chart.bars.is_empty() && chart.heading.starts_with(cause), "{chart:?}");
    }
}

#[test]
fn each_clause_of_the_axioms_for_k_and_p_lights_what_it_did() {
    // Each clause's nodes, by row. Reading 11 ends the first of five histories.
    let lit = |step| -> Vec<String> {
        let page = Tester::lesson("sensing", step);
        let clauses = page.view_model().highlights.iter().filter(|each| each.clause.is_some());
        let name = |node: &crate::views::shared::HistoryNodeId| {
            format!("{}{}", ["a", "b", "c"][node.row], node.index)
        };
        clauses.map(|each| each.nodes.iter().map(name).collect::<Vec<_>>().join(" ")).collect()
    };
    assert_eq!(lit(1), ["b0 b1 b2 b3", "a0 a1 a2 a3 a4", "a1 a2 a3 a4 b0 b1 b2 b3", "a0"]);
    assert_eq!(lit(2), ["c0 c1 c2 c3", "b0 b1 b2 b3", "b0 b1 b2 b3 c0 c1 c2 c3"]);
}
