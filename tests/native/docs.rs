//! Every example in the docs runs.

use noisy_corridor::run;

#[test]
fn every_example_runs() {
    let pages = std::fs::read_dir("docs")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain(["README.md".into()]);
    let mut examples = vec![include_str!("../../static/reference.bhl").to_owned()];
    for page in pages.filter(|path| path.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(page).unwrap();
        examples.extend(
            text.split("```bhl\n").skip(1).map(|rest| rest.split("```").next().unwrap().to_owned()),
        );
    }
    assert!(examples.len() >= 6);
    for example in examples {
        let report = run(&example);
        assert_eq!((report.status(), &report.warnings[..]), (0, &[][..]), "{example}\n{report:?}");
    }
}
