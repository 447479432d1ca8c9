//! Runaway scenarios stop, and name the limit that stopped them.

use super::{error, scenario};
use noisy_corridor::{Kind, LESSONS, Request, Session, Tab, View, Work, run};
use proptest::prelude::*;
use proptest::sample::Index;

#[test]
fn each_limit_is_named() {
    let robot =
        "fluent p starts 2  action go { effect p := p + 1 }  action square { effect p := p * p }\n";
    let chain: String = (0..600).map(|n| format!("def d{n} = d{} + 1\n", n + 1)).collect();
    let doubling: String =
        (0..60).map(|n| format!("def d{n}(x) = d{0}(x) + d{0}(x)\n", n + 1)).collect();
    let cases = [
        ("fluent p starts in 1..1000000000".to_owned(), "2000000 members"),
        ((0..60).map(|n| format!("fluent f{n} starts in bool\n")).collect(), "2000000 states"),
        ("fluent f(1..60) starts in bool".into(), "2000000 states"),
        ("fluent f(1..1000, 1..1000) starts true".into(), "10000 values"),
        (format!("show {}", "(".repeat(100_000)), "100 levels"),
        (format!("show {}1", "-".repeat(100_000)), "100 levels"),
        (format!("{robot}do {}", "if true { ".repeat(10_000)), "100 levels"),
        (format!("show 1{}", " + 1".repeat(100_000)), "500 operators"),
        (chain + "def d600 = 1", "depth limit of 500"),
        (doubling + "def d60(x) = x  show d0(1)", "100000000 units of work, mostly on one expression"),
        (format!("{robot}do while true {{ go }}"), "100000 actions"),
        (format!("{robot}do while p > 0 {{ go }}"), "100000 actions"),
        (format!("{robot}do while p > 0 {{ test true }}"), "100000 actions"),
        (format!("{robot}seed 1 do while p > 0 {{ go }}"), "100000 actions"),
        (format!("{robot}do repeat 1e30 {{ go }}"), "100000 actions"),
        (format!("{robot}proc again = go; again  do again"), "100000 actions"),
        (format!("{robot}proc again = again  do again"), "100000 actions"),
        (format!("{robot}proc again = again; go  do again"), "10000 unfinished calls"),
        (format!("{robot}proc again = test after(again, true)  do again"), "1000 levels"),
        (format!("{robot}do repeat 100 {{ square }}"), "262144 bits"),
        ("fluent p starts 2 + normal(0, 1)  action square { effect p := p * p }  do repeat 2000 { square }".into(), "10^77000000"),
        (format!("show {}", "9".repeat(2000)), "1000 digits"),
        ("fluent p starts in 1..200000  prior 1 / p".into(), "mostly on very long exact numbers"),
        (format!("{robot}do repeat 40000 {{ go }}  show at(p - 2, p)"), "units of work, mostly on keeping the past apart"),
("show sum a in 1..100000: sum b in 1..100000: 1".into(), "mostly on going through a large set"),
("show 2^2^2^2^2^2".into(), "262144 bits"),
("show exp(exp(exp(9)))".into(), "10^77000000"),
(format!("def two(x) = [x, x]  show {}1{}", "two(".repeat(40), ")".repeat(40)), "2000000 values"),
("const big = 2^250000  fluent p starts in big..big + 99999".into(), "600000000 bytes"),
("const big = 2^250000  fluent p starts in 0..99999  prior big + p".into(), "600000000 bytes"),
        ("show 1e999999999".into(), "1000 digits"),
        ("# ".repeat(600_000), "1000000 bytes"),
    ];
    for (source, limit) in cases {
        let error = run(&source).error.unwrap_or_else(|| panic!("{limit} was not reached"));
        assert!(error.kind == Kind::Limit && error.cause.contains(limit), "{limit}: {error:?}");
        let has_loop = source.contains("while") || source.contains("proc again");
        assert!(has_loop || !error.sentences().contains("loop"), "{error:?}");
    }
}

#[test]
fn small_files_cannot_run_away() {
    for name in ["runaway/endless-gamble", "runaway/shared-binder-set"] {
        assert_eq!(error(&scenario(name)).kind, Kind::Limit, "{name}");
    }
}

#[test]
fn many_fluents_are_fine_if_the_initial_sentences_tie_them_down() {
    let ties: String = (1..60).map(|n| format!("initially f({n}) = f({})\n", n + 1)).collect();
    assert_eq!(
        super::shown(&format!("fluent f(1..60) starts in bool\n{ties}show situations")),
        ["2"]
    );
}

#[test]
fn the_axioms_of_a_nested_match_stay_short() {
    let source = format!(
        "fluent p starts 0  def deep = {}p{}",
        "match ".repeat(60),
        " { 0: 1, 1: 2, _: 0 }".repeat(60)
    );
    let request = Request {
        work: Work::new(&source),
        view: View { tab: Tab::Axioms, ..View::default() },
        ..Request::default()
    };
    assert!(super::reply(&request).screen.axioms.iter().all(|axiom| axiom.formula.len() < 20_000));
}

#[test]
fn stopped_work_is_not_lost() {
    let steps = "do pi y: go(y)\n".repeat(200);
    let source = format!(
        "fluent p starts in 0..99  action go(y in 0..1) {{ effect p := p + y  oi go(_) }}\n{steps}"
    );
    let mut session = Session::default();
    let request = Request { work: Work { step: 200, ..Work::new(&source) }, ..Request::default() };
    let mut stops = 0;
    let reply = loop {
        let mut slices = 0;
        session.watch(Box::new(move |_| std::mem::replace(&mut slices, 1) == 0));
        match session.respond(&request) {
            Err(error) if error.kind == Kind::Interrupted && stops < 200 => stops += 1,
            reply => break reply.unwrap(),
        }
    };
    assert!(stops > 1);
    assert_eq!(reply.screen.chart, super::reply(&request).screen.chart);
}

const SPLICES: &[&str] = &[
    "",
    "0",
    "-1",
    "1/3",
    "1e30",
    "(",
    ")",
    "{",
    "}",
    "\"",
    "_",
    "..",
    "true",
    "position",
    "prev(position)",
    "normal(1, 1)",
    "not",
    "é",
    "|",
    ";",
    "pi",
    "know(true)",
    "situations",
    "[1, 2]",
    "[",
    "^",
    "evidence",
    "likeliest(position)",
    "at(1, position)",
    "sqrt(2)",
    "do",
    "in",
];

proptest! {
    #![proptest_config(super::seeded(1500))]

    #[test]
    fn a_mutated_scenario_never_panics(
        lesson: Index,
        edits in proptest::collection::vec((any::<Index>(), proptest::sample::select(SPLICES), any::<Option<Index>>()), 1..3),
        step in 0..9usize,
        tab in proptest::sample::select(&[Tab::Numbers, Tab::Situations, Tab::Axioms, Tab::Figure][..]),
    ) {
        let mut source = lesson.get(LESSONS).source.to_owned();
        for (place, splice, twin) in edits {
            let tokens = noisy_corridor::tokens(&source, 0);
            let token = place.get(&tokens);
            // A token of the same kind keeps the text parsing, and so reaches the engine.
            let alike: Vec<_> = tokens.iter().filter(|other| other.lexeme == token.lexeme).collect();
            let text = twin.map_or(splice, |twin| twin.get(&alike).span.text(&source)).to_owned();
            source.replace_range(token.span.range(), &text);
        }
        let mut session = Session::default();
        session.watch(Box::new(|work| work < 1_000_000));
        let request = Request { work: Work { step, ..Work::new(&source) }, view: View { tab, ..View::default() }, ..Request::default() };
        match session.respond(&request) {
            Ok(reply) => {
                let screen = format!("{:?}", reply.screen);
                prop_assert!(!screen.contains("NaN") && !screen.contains(": inf"), "{}", source);
            }
            Err(error) => prop_assert!(!error.remedy.is_empty() && source.get(error.span.range()).is_some(), "{:?}", error),
        }
    }
}
