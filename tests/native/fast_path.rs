//! The fast paths against the general one.

use noisy_corridor::{Kind, Options, Report, run_with};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// A decimal as digits and a power of ten, since far tails do not fit a float.
fn scientific(text: &str) -> (f64, i64) {
    let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
    (digits.parse().unwrap(), power.parse().unwrap())
}

/// Returns the report of the run with the fast paths.
fn assert_agree(source: &str) -> Report {
    let [fast, general] = [false, true]
        .map(|general_only| run_with(source, Options { general_only, ..Options::default() }));
    assert_eq!(
        fast.error.as_ref().map(|error| error.kind),
        general.error.as_ref().map(|error| error.kind),
        "{source}"
    );
    assert_eq!(general.fast_paths(), [0; 3]);
    assert_eq!(fast.results.len(), general.results.len(), "{source}");
    for (fast, general) in fast.results.iter().zip(&general.results) {
        assert_eq!(fast.exact, general.exact, "{} in {source}", fast.text);
        if fast.value != general.value {
            assert!(!fast.exact, "{fast:?} against {general:?} in {source}");
            let (a, a_power) = scientific(&fast.value);
            let (b, b_power) = scientific(&general.value);
            assert!(
                (a / b * 10f64.powi((a_power - b_power) as i32) - 1.0).abs() < 1e-7,
                "{fast:?} against {general:?} in {source}"
            );
        }
    }
    fast
}

const LANDINGS: &[&str] = &[
    "position + y",
    "(position + y) mod (n * cell)",
    "min(n * cell, max(0, position + y))",
    "if position > 9 * cell then position + y else position - y",
    "abs(position + y - 7 * cell)",
    "2 * position + y",
    "position + y / 2",
    "(position + y) mod (-n * cell)",
];
const OUTCOMES: &[&str] = &[
    "x-2*cell..x+2*cell step cell",
    "{x, x + cell, x}",
    "x-cell..min(x + cell, n * cell - position) step cell",
    "{0, -position mod (3 * cell)}",
];
const MOVE_NOISE: &[&str] = &[
    "match (y - x) / cell { 0: 1/2, 1: 1/3, -1: 1/6, _: 0 }",
    "normal(y - x, 0.8 * cell, cell)",
    "normal(y - x, 0.05 * cell, cell)",
    "if position in [5 * cell, 12 * cell] then 1/5 else normal(y - x, cell)",
    "if position in 0..n step 2 * cell or position = cell then 1 else 1/3",
    "abs(position) + 1",
];
const READINGS: &[&str] = &[
    "z in position-20*cell..position+20*cell step cell",
    "z in -100..1000 step cell",
    "z",
    "z in position-20*cell..position+20*cell step 2*cell",
];
const SENSOR_NOISE: &[&str] = &[
    "normal(z - position, 2 * cell, cell)",
    "normal(position - z, 0.1 * cell, cell)",
    "0.9 * normal(position - z + cell / 3, 40 * cell) / 2 + 0.001",
    "normal((z - position + n * cell / 2) mod (n * cell) - n * cell / 2, 3 * cell)",
    "match abs(z - position) / cell { 0: 1/2, 1: 1/4, _: 0 }",
    "if (z > 5 * cell) = (position in {0, cell, 8 * cell}) then 3/4 else 1/4",
    "1 / (1 + (z - position) * (z - position))",
    "if exists k in 0..2: position = z + k then 1 else max(0, 3 - abs(position - z))",
];
const PRIORS: &[&str] = &[
    "1",
    "position mod (3 * cell)",
    "normal(position - 10 * cell, cell / 2)",
    "if position < 4 * cell then 0 else 1/7",
];

proptest! {
    #![proptest_config(super::seeded(250))]

    #[test]
    fn a_line_of_cells_agrees_with_the_general_update(
        (n, cell) in (prop_oneof![4 => 24..50, 1 => 780..800], select(&["1", "0.5", "3"][..])),
        (landing, outcomes, move_noise) in (select(LANDINGS), select(OUTCOMES), select(MOVE_NOISE)),
        (readings, sensor_noise, prior) in (select(READINGS), select(SENSOR_NOISE), select(PRIORS)),
        extra in select(&["", "initially position != 5 * cell", "actual position < 15 * cell"][..]),
        steps in vec((any::<bool>(), -3..4), 1..5),
    ) {
        let mut source = format!(
            "const n = {n}  const cell = {cell}\nfluent position starts in 0..(n - 1) * cell step cell\nprior {prior}\n{extra}
             action advance(x, y in {outcomes}) {{ effect position := {landing}  likelihood {move_noise}  oi advance(x, _) }}
             action sense({readings}, y in {{position}}) {{ poss y != z + 4 * cell  likelihood {sensor_noise}  oi sense(z, _) }}\n"
        );
        for (is_move, amount) in steps {
            source += &if is_move { format!("do pi y: advance({amount} * cell, y)\n") } else { format!("do pi y: sense((10 + {amount}) * cell, y)\n") };
            source += "show values(position)  show situations  show position < 18 * cell\n";
        }
        for cell in [0, 3, 9, 12, 20, 23, 255, 256, 300, 519] {
            source += &format!("show bel(position = {cell} * cell)\n");
        }
        let report = assert_agree(&(source + "show mean(abs(position))"));
        // A reading may be impossible, or leave no Bel. Such cases agree, but do not count.
        prop_assert!(report.error.as_ref().is_none_or(|error| matches!(error.kind, Kind::Impossible | Kind::NoBelief)), "{:?}", report.error);
        prop_assume!(report.error.is_none() && report.fast_paths()[0] > 0);
    }
}

proptest! {
    #![proptest_config(super::seeded(60))]

    #[test]
    fn actions_that_come_again_on_a_map_agree_with_the_general_update(
        move_noise in select(&["if dx = 0 then 1/2 else 1/4", "normal(dx + dy, 1)", "abs(dx * y)", "1 / (1 + x)"][..]),
        sensor_noise in select(&["1 + (x + z) mod 3", "normal(z - y, 2)", "max(0, 3 - abs(z - x))"][..]),
        steps in vec((0..2, 3..6), 3..7),
    ) {
        let mut source = format!(
            "fluent x, y starts in 0..7  prior (x + y) mod 4
             action go(by, dx in -1..1, dy in 0..by) {{
               poss x != 3 or dy = 0  likelihood {move_noise}  oi go(by, _, _)
               effect x := max(0, x + dx)  effect y := (y + dy) mod 9 }}
             action sense(z in x-5..x+5) {{ likelihood {sensor_noise} }}\n"
        );
        for (by, reading) in steps {
            source += &format!("do pi dx, dy: go({by}, dx, dy); sense({reading})\n");
            source += "show values(10 * x + y)  show bel(x = y)  show mean(y)  show evidence\n";
        }
        let report = assert_agree(&source);
        prop_assert!(report.error.is_none() && report.fast_paths()[1] > 0, "{:?}", report.error);
    }
}

#[test]
fn states_that_share_what_an_action_reads_share_its_evaluation() {
    let report = assert_agree(
        "fluent lit(1..4) starts in bool  fluent position starts in 0..5
         action advance(y in 0..2) { effect position := position + y  likelihood if lit(2) then y + 1 else 2  oi advance(_) }
         action flip(k) { effect lit(k) := position > 3 }
         do pi y: advance(y)  do flip(1)  show bel(position = 0)  show bel(lit(1))",
    );
    // Cell 0 keeps (1 + 2) of the 2 × 6 × 6 in all.
    assert_eq!(report.results[0].value, "1/24");
    assert!(report.fast_paths()[1] > 0);
}

#[test]
fn a_pi_that_reaches_over_a_sequence_still_moves_all_candidates_at_once() {
    let theory = "fluent position starts in 0..9999
         action advance(y in -10..10) { effect position := position + y  oi advance(_) }
         action sense(z in position-1..position+1) {}\n";
    let report = assert_agree(&format!(
        "{theory}initially position < 30  do pi y: advance(y); sense(5); advance(1)  show values(position)  show bel(position = 7)"
    ));
    assert_eq!((report.status(), report.fast_paths()[2]), (0, 1));
    // One candidate at a time, this would pass the limit on work.
    assert_eq!(
        noisy_corridor::run(&format!("{theory}do repeat 20 {{ pi y: advance(y); advance(0) }}"))
            .error,
        None
    );
}

#[test]
fn a_positive_weight_never_becomes_zero() {
    let report = assert_agree(
        "fluent position starts in 0..599
         action sense(z) { likelihood normal(z - position, 0.5) }
         action advance(y in -1..1) { effect position := (position + y) mod 600  likelihood normal(y, 1)  oi advance(_) }
         do repeat 60 { sense(0); pi y: advance(y) }
         expect forall t in 0..599: bel(position = t) > 0
         expect bel(position = 300) < 1e-1000
         show bel(position = 270)  show bel(position = 400)  show bel(position = 511)",
    );
    assert_eq!((report.status(), report.fast_paths()[0]), (0, 120));
}
