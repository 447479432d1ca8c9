//! The native tests, as one program so that they link once.
#![cfg(not(target_arch = "wasm32"))]

mod assignments;
mod beliefs;
mod chains;
mod class_lists;
mod collections;
mod command;
mod deciding;
mod declarations;
mod docs;
mod exercises;
mod fast_path;
mod forms;
mod gaussian;
mod hand_in_files;
mod hand_ins;
mod language;
mod laws;
mod layout;
mod limits;
mod links;
mod loops;
mod maps;
mod marking;
mod merging;
mod messy;
mod numbers;
mod particles;
mod pasted;
mod recorded;
mod reference;
mod remedies;
mod session;
mod teaching;
mod tolerances;
mod warnings;

use noisy_corridor::{
    Diagnostic, Lesson, Number, Options, Reply, Request, Session, Work, run, run_with,
};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1999), failure_persistence: None, ..Config::default() }
}

/// The value of each `show` and `expect`, in a scenario that must run.
#[track_caller]
fn shown(source: &str) -> Vec<String> {
    let report = run(source);
    assert_eq!(report.error, None, "{source}");
    report.results.into_iter().map(|result| result.value).collect()
}

#[track_caller]
fn holds(source: &str) {
    let values = shown(source);
    assert!(
        !values.is_empty() && values.iter().all(|value| value == "true"),
        "{values:?} in {source}"
    );
}

#[track_caller]
fn error(source: &str) -> Diagnostic {
    run(source).error.unwrap_or_else(|| panic!("no error in {source}"))
}

fn scenario(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/scenarios/{name}.bhl", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// Runs a scenario file with and without the fast paths.
#[track_caller]
fn meets_expectations(name: &str) {
    for general_only in [false, true] {
        let report = run_with(&scenario(name), Options { general_only, ..Options::default() });
        assert!(report.status() == 0 && !report.results.is_empty(), "{name}: {report:?}");
    }
}

/// Each `show` as a float.
#[track_caller]
fn floats(source: &str) -> Vec<f64> {
    let number = |text: &str| Number::from_decimal(text).unwrap_or_else(|| panic!("{text}"));
    let float = |value: &String| match value.split_once('/') {
        Some((top, bottom)) => (&number(top) / &number(bottom)).to_f64(),
        None => number(value).to_f64(),
    };
    shown(source).iter().map(float).collect()
}

#[track_caller]
fn assert_close(found: &[f64], expected: &[f64]) {
    let is_close =
        |(found, expected): (&f64, &f64)| (found - expected).abs() <= 1e-9 * (1.0 + expected.abs());
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(is_close),
        "{found:?} against {expected:?}"
    );
}

fn lesson(name: &str, step: usize) -> Request {
    Request {
        work: Work { step, ..Work::new(Lesson::find(name).unwrap().source) },
        ..Request::default()
    }
}

#[track_caller]
fn reply(request: &Request) -> Reply {
    Session::default().respond(request).unwrap()
}

/// `cell:Bel` for each cell of K.
fn bars(reply: &Reply) -> String {
    let in_k = reply.screen.chart.columns.iter().filter(|column| column.standing.is_in_k());
    in_k.map(|column| format!("{}:{}", column.label, column.text)).collect::<Vec<_>>().join(" ")
}
