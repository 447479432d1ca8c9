//! The command line, as a process.

use std::io::Write;
use std::process::{Command, Stdio};

/// Exit status, standard output and standard error.
pub fn command(args: &[&str], input: &str) -> (i32, String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_noisy-corridor"))
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[test]
fn each_mistake_has_its_message() {
    for entry in std::fs::read_dir("tests/scenarios/errors").unwrap() {
        let path = entry.unwrap().path();
        let (status, _, message) = command(&["run", path.to_str().unwrap()], "");
        assert_eq!(status, 2, "{path:?}");
        insta::assert_snapshot!(path.file_stem().unwrap().to_str().unwrap(), message);
    }
}

#[test]
fn json_has_an_entry_for_each_show_and_expect() {
    let (status, output, _) = command(&["run", "tests/scenarios/paper/corridor.bhl", "--json"], "");
    let report: serde_json::Value = serde_json::from_str(&output).unwrap();
    assert_eq!((status, report["results"].as_array().unwrap().len()), (0, 14));
    assert_eq!(
        report["results"][12],
        serde_json::json!({"line": 56, "kind": "show", "value": "136/235", "exact": true})
    );
}

#[test]
fn the_status_tells_a_failed_expectation_from_an_error() {
    let (status, output, _) = command(&["run", "-"], "expect 1 = 2 show 3");
    assert!(status == 1 && output.contains("FAILED on line 1") && output.contains("3 = 3"));
    let (status, output, message) = command(&["run", "-", "--json"], "show 1\nshow \"a\tb\\\"\"");
    assert!(status == 2 && message.contains("-:2:6"));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&output).unwrap()["error"]["column"], 6);
    for args in [
        &["run", "no-such.bhl"][..],
        &["run", "tests"],
        &["run"],
        &["run", "-"],
        &[],
        &["walk", "x"],
        &["run", "-", "--jsno"],
    ] {
        let (status, _, message) = command(args, "");
        assert!(status == 2 && message.starts_with("error: "), "{args:?}");
    }
}

#[test]
fn help_and_version_print() {
    assert!(command(&["--help"], "").1.contains("Usage: noisy-corridor run FILE"));
    assert_eq!(
        command(&["--version"], "").1,
        format!("noisy-corridor {}\n", env!("CARGO_PKG_VERSION"))
    );
}

#[test]
fn the_key_is_printed_for_a_seed() {
    let source = "const n = random 2..50  fluent p starts in 1..n  quiz \"One of {n}?\" bel(p = 1)";
    let key = |seed| {
        serde_json::from_str::<serde_json::Value>(
            &command(&["run", "-", "--json", "--seed", seed], source).1,
        )
        .unwrap()["quizzes"][0]
            .clone()
    };
    for seed in ["1", "student-17"] {
        let n = key(seed)["prompt"]
            .as_str()
            .unwrap()
            .trim_matches(|c: char| !c.is_ascii_digit())
            .to_owned();
        assert_eq!(key(seed)["value"], format!("1/{n}"));
    }
    assert_ne!(key("1"), key("student-17"));
}
