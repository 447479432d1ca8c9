//! What must hold natively and in wasm alike, where big integers have 32-bit words.

use include_dir::{Dir, include_dir};
use noisy_corridor::{Kind, LESSONS, Options, run, run_with};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

static SCENARIOS: Dir = include_dir!("$CARGO_MANIFEST_DIR/tests/scenarios");

fn folder(name: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    let files = SCENARIOS.get_dir(name).unwrap().files();
    files.map(|file| {
        (file.path().file_stem().unwrap().to_str().unwrap(), file.contents_utf8().unwrap())
    })
}

fn shown(source: &str) -> Vec<String> {
    let report = run(source);
    assert_eq!(report.error, None);
    report.results.into_iter().map(|result| result.value).collect()
}

#[test]
fn the_papers_scenarios_and_the_classics_hold() {
    assert_eq!(folder("paper").chain(folder("classics")).count(), 16);
    for (name, source) in folder("paper").chain(folder("classics")) {
        for general_only in [false, true] {
            let report = run_with(source, Options { general_only, ..Options::default() });
            assert_eq!((report.status(), &report.warnings[..]), (0, &[][..]), "{name}: {report:?}");
        }
    }
}

#[test]
fn the_textbooks_models_run_as_they_are_typed() {
    assert_eq!(folder("textbook").count(), 13);
    for (name, source) in folder("textbook") {
        for general_only in [false, true] {
            let report = run_with(source, Options { general_only, ..Options::default() });
            assert!(report.status() == 0 && !report.results.is_empty(), "{name}: {report:?}");
            assert_eq!(report.warnings, [], "{name}");
        }
    }
}

#[test]
fn each_mistake_fails_in_its_own_way() {
    let kinds = [
        ("conflicting-effects", Kind::Model),
        ("impossible-reading", Kind::Impossible),
        ("misspelt-fluent", Kind::Name),
        ("negative-likelihood", Kind::Model),
        ("no-initial-situation", Kind::Model),
        ("no-range", Kind::Model),
        ("open-reading", Kind::Undecided),
        ("zero-weight", Kind::NoBelief),
    ];
    for (name, source) in folder("errors") {
        let kind = run(source).error.unwrap_or_else(|| panic!("{name} ran")).kind;
        assert!(kinds.iter().all(|known| known.0 != name || known.1 == kind), "{name}: {kind:?}");
    }
}

#[test]
fn every_lesson_checks_its_own_claims() {
    for lesson in LESSONS {
        let report = run(lesson.source);
        assert_eq!(
            (report.status(), &report.warnings[..]),
            (0, &[][..]),
            "{}: {report:?}",
            lesson.name
        );
        assert!(report.results.iter().any(|result| result.kind == "expect"), "{}", lesson.name);
    }
}

/// The values are from Python's `fractions`.
#[test]
fn arithmetic_is_exact_across_word_sizes() {
    let source = "
        show 2147483647 + 1                 show -2147483648 - 1
        show 65536 * 65536 * 65536 * 65536  show 1/4294967296 + 1/4294967297
        show 123456789012345678901234567890 / 987654321098765432109876543210
        show -100000000000000000000 mod 7   show 7 mod -2   show 5.5 mod 2
        show 0.1 + 0.2 = 0.3                show -(-2147483648)";
    let expected = [
        "2147483648",
        "-2147483649",
        "18446744073709551616",
        "8589934593/18446744078004518912",
        "13717421/109739369",
        "5",
        "-1",
        "3/2",
        "true",
        "2147483648",
    ];
    assert_eq!(shown(source), expected);
}

#[test]
fn histories_are_counted_not_listed() {
    let source = "fluent p starts 0
        action advance(y in -1..1) { effect p := p + y  likelihood 1/3  oi advance(_) }
        do repeat 100 { pi y: advance(y) }
        show situations  show 1 / bel(p = 100)  show variance(p)";
    let three_to_the_hundred = "515377520732011331036461129765621272702107522001";
    assert_eq!(shown(source), [three_to_the_hundred, three_to_the_hundred, "200/3"]);
}

/// The values are from mpmath, at 60 digits.
#[test]
fn the_discrete_normal_is_right_far_into_its_tail() {
    let source = "show normal(0, 1)  show normal(3, 2.4)  show normal(-8, 0.5)  show normal(40, 1)
        show normal(1000, 1, 0.1)  show normal(2, 1, 0.000001)";
    for (value, (digits, power)) in shown(source).iter().zip(NORMALS) {
        let (own_digits, own_power) = value.split_once('e').unwrap_or((value, "0"));
        let ratio = own_digits.parse::<f64>().unwrap() / digits
            * 10f64.powi(own_power.parse::<i32>().unwrap() - power);
        assert!((ratio - 1.0).abs() < 1e-8, "{value}");
    }
    assert_eq!(
        shown("show normal(1e30, 1e-30) > 0  show normal(0, 0)  show normal(1, 0)"),
        ["true", "1.0", "0.0"]
    );
}
const NORMALS: [(f64, i32); 6] = [
    (3.82924922548, -1),
    (7.64087808803, -2),
    (3.67096619931, -51),
    (1.58508432317, -341),
    (1.18620827103, -217129),
    (5.39909665132, -8),
];

/// The draws were worked out with a separate PCG32, in Python. Outcomes are lined up from the last.
#[test]
fn a_seed_gives_the_same_run_on_every_platform() {
    let source = "fluent p starts in 0..999
        action advance(y in 1..10) { effect p := p + y  oi advance(_) }
        seed 42  show p  do pi y: advance(y)  show p  do pi y: advance(y)  show p  do pi y: advance(y)  show p";
    assert_eq!(shown(source), ["779", "780", "784", "791"]);
}
