//! Gaussian fluents that are known, smoothed, read by nature, or run for long.

use super::{assert_close, error, floats, holds, meets_expectations, reply, scenario, shown};
use noisy_corridor::{Kind, Request, Work, run};
use proptest::collection::vec;
use proptest::prelude::*;

const STANDARD: &str =
    "gaussian x mean 0 variance 1  action sense(z) { observe z = x variance 1 }\n";

#[test]
fn k_is_what_a_singular_covariance_allows() {
    let theory = "gaussian x, v mean [1, 2] covariance [[1, 2], [2, 4]]
        action gap(z) { observe z = v - 2 * x variance 0 }  action home { drift x := 0 }\n";
    holds(&format!(
        "{theory}expect know(v = 2 * x) and not possible(v > 2 * x) and possible(x > 100) and not possible(x > 1 and v < 2)
         expect chance(pi z in -2..2: gap(z), true) = 1
         do gap(0); home  expect know(x = 0) and variance(v) = 4"
    ));
    for step in ["gap(1)", "if true { gap(1) }"] {
        let error = error(&format!("{theory}do {step}"));
        assert!(
            error.kind == Kind::Impossible && error.remedy.contains("only 0 is possible"),
            "{step}"
        );
    }
    assert!(
        error("gaussian x, v mean [0, 0] covariance [[1, 2], [2, 1]]")
            .cause
            .contains("negative variance")
    );
}

#[test]
fn what_is_known_stays_known_in_approximate_numbers() {
    let source =
        "const Q = [[0.013, 0], [0, 0.007]]  gaussian x, v mean [0, 0] covariance [[3, 1], [1, 7]]
        action tick { drift x := x + v / 7, v := v covariance Q }
        action sense(z) { observe z = x variance 3 }  action fix(z) { observe z = 3 * x variance 0 }
        do repeat 200 { tick; sense(1) }  do fix(1); fix(1)
        show variance(v)  expect know(3 * x = 1) and not know(v < 1000)";
    let report = run(source);
    assert!(report.status() == 0 && !report.results[0].exact, "{report:?}");
}

/// A random walk with Q = R = 1 settles where P² + P = 1.
#[test]
fn ten_thousand_steps_settle_on_the_steady_state() {
    let source = format!(
        "{STANDARD}action tick {{ drift x := x variance 1 }}  do repeat 10000 {{ tick; sense(2) }}  show variance(x)  show mean(x)"
    );
    assert_close(&floats(&source), &[(5f64.sqrt() - 1.0) / 2.0, 2.0]);
    let sharp = "gaussian x mean 0 variance exp(0) * 1e12  action sense(z) { observe z = x variance 1e-6 }  do sense(1)  show variance(x) * 1e6";
    assert_close(&floats(sharp), &[1.0]);
}

/// The masses within one and two deviations are from a table of the Normal.
#[test]
fn comparisons_of_one_quantity_can_be_joined() {
    let one = 0.682689492137;
    let two = 0.954499736104;
    let source = format!(
        "{STANDARD}fluent lit starts in bool
         show bel(abs(x) < 1)  show bel(x < -2 or 4 < 2 * x)  show bel(x not in [-1, 1] | 2 > abs(x))  show bel(lit and x > 0)  show mean(x + 1 | lit)"
    );
    assert_close(&floats(&source), &[one, 1.0 - two, (two - one) / two, 0.25, 1.0]);
    holds(&format!(
        "{STANDARD}expect know(x < 1 or x >= 1) and not know(x < 1 or x > 1) and bel(x != 0) = 1 and not possible(x > 1 and x < 1)"
    ));
    for question in ["bel(x > 0 and v > 0)", "mean(x | x > 0)"] {
        assert!(
            error(&format!("{STANDARD}gaussian v mean 0 variance 1  show {question}"))
                .cause
                .contains("no closed form")
        );
    }
}

/// The masses within and beyond one deviation are from a table of the Normal.
#[test]
fn a_thin_interval_keeps_its_digits() {
    meets_expectations("gaussian/thin-interval");
    holds(
        "gaussian x mean 0 variance 1e-400
         expect abs(bel(x in [-1e-200, 1e-200]) - 0.682689492137) < 1e-9
         expect abs(bel(x in [1e-200, 1e30]) - 0.158655253931) < 1e-9",
    );
}

#[test]
fn all_drifts_read_the_old_situation() {
    meets_expectations("gaussian/two-drifts");
    const PAIR: &str = "gaussian x, v mean [1, 2] covariance [[3, 0], [0, 4]]";
    holds(&format!(
        "{PAIR} action swap {{ drift x := v  drift v := x variance 1 }}  do swap
         expect mean(x) = 2 and mean(v) = 1 and variance(x) = 4 and variance(v) = 4 and covariance(x, v) = 0"
    ));
    assert_eq!(
        error(&format!("{PAIR} action a {{ drift x := v  drift x := x }}")).kind,
        Kind::Type
    );
}

/// The reading is N(0, 2), whose density at 0 is 1/√(4π).
#[test]
fn a_chosen_reading_has_the_mass_of_its_cell() {
    assert_eq!(run(&scenario("gaussian/gaussian-reading")).status(), 0);
    let source = format!(
        "{STANDARD}action coarse(z in -20..20 step 2) {{ observe z = x variance 1 }}  proc look(z) = sense(z)  proc fine(z in -20..20 step 0.1) = sense(z)
         show chance(pi z: coarse(z), true)  show chance(pi z: fine(z), true)  show chance(pi z in -20..20: test z > 0; look(z), true)
         do sense(0)  show evidence"
    );
    // erfc(1/4) / 2 is the mass above half a unit.
    assert_close(&floats(&source), &[1.0, 1.0, 0.361836804916, 0.282094791774]);
    for program in ["pi z in {0, 1, 5}: sense(z)", "pi z in 0..9: sense(z / 10)"] {
        assert!(
            error(&format!("{STANDARD}show chance({program}, true)"))
                .cause
                .contains("evenly spaced")
        );
    }
    assert!(error(&format!("{STANDARD}do pi z: sense(z)")).remedy.contains("a seed will do"));
}

#[test]
fn nature_draws_a_reading_by_its_density() {
    for choice in ["z", "z in -50..50 step 0.5"] {
        // The mean moves half of the way to the reading.
        let reading = |seed| {
            floats(&format!("{STANDARD}seed {seed}  do pi {choice}: sense(z)  show 2 * mean(x)"))[0]
        };
        let readings: Vec<f64> = (0..400).map(reading).collect();
        let [mean, square] =
            [1, 2].map(|power| readings.iter().map(|z| z.powi(power)).sum::<f64>() / 400.0);
        // Each within four of its standard errors.
        assert!(mean.abs() < 0.29 && (square - 2.0).abs() < 0.57, "{choice}: {mean}, {square}");
    }
}

#[test]
fn the_page_draws_what_is_known() {
    let screen =
        |source: &str| reply(&Request { work: Work::new(source), ..Request::default() }).screen;
    assert_eq!(screen("gaussian x mean 2 variance 0").chart.bell.unwrap().deviation, 0.0);
    let point = screen(&scenario("textbook/known-start"));
    assert!(
        point.chart.ellipses[0].deviation == (0.0, 0.0) && !format!("{point:?}").contains("NaN")
    );
    assert_eq!(
        screen("gaussian x, v mean [0, 0] covariance [[2, -2], [-2, 2]]").chart.ellipses[0]
            .correlation,
        -1.0
    );
}

#[test]
fn moments_of_a_gaussian_can_be_compared() {
    let source = format!("{STANDARD}action tick {{ drift x := x + 1 variance 4 }}  do tick");
    assert_eq!(
        shown(&format!(
            "{source}  show variance(x - prev(x))  show covariance(at(0, x), x)  show prev(variance(x))"
        )),
        ["4", "1", "1"]
    );
    assert_close(
        &floats(&format!("{source}  show bel(prev(x < 0))  show bel(x - 1 > prev(x))")),
        &[0.5, 0.5],
    );
}

proptest! {
    #![proptest_config(super::seeded(10))]

    /// Rauch, Tung and Striebel's backward pass, for x′ = 0.9·x + 1 with Q = 0.3 and R = 2.
    #[test]
    fn smoothing_agrees_with_the_backward_pass(readings in vec(-5..20i32, 1..80)) {
        let predicted = |(mean, variance): (f64, f64)| (0.9 * mean + 1.0, 0.81 * variance + 0.3);
        let mut states = vec![(0.0, 5.0)];
        for reading in &readings {
            let (mean, variance) = predicted(states[states.len() - 1]);
            let gain = variance / (variance + 2.0);
            states.push((mean + gain * (f64::from(*reading) - mean), (1.0 - gain) * variance));
        }
        for time in (0..readings.len()).rev() {
            let (mean, variance) = states[time];
            let next = states[time + 1];
            let ahead = predicted(states[time]);
            let gain = 0.9 * variance / ahead.1;
            states[time] = (mean + gain * (next.0 - ahead.0), variance + gain * gain * (next.1 - ahead.1));
        }
        let mut source = format!(
            "gaussian x mean 0 variance 5  action tick(z) {{ drift x := 0.9 * x + 1 variance 0.3  observe z = x variance 2 }}
             do for z in {readings:?} {{ tick(z) }}"
        );
        source.extend((0..states.len()).map(|time| format!("  show mean(at({time}, x))  show variance(at({time}, x))")));
        assert_close(&floats(&source), &states.into_iter().flat_map(<[f64; 2]>::from).collect::<Vec<_>>());
    }
}
