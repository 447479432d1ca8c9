//! The paper's results, on random corridors.

use super::{holds, seeded, shown};
use dashu_ratio::RBig;
use proptest::collection::vec;
use proptest::prelude::*;

const CELLS: i64 = 6;

/// A prior over cells 0 to 5, and noise over errors -2 to 2.
fn corridor(prior: &[u32], noise: &[u32]) -> String {
    let arms = |weights: &[u32], first: i64| {
        (first..)
            .zip(weights)
            .map(|(key, weight)| format!("{key}: {weight}"))
            .collect::<Vec<_>>()
            .join(", ")
    };
    format!(
        "fluent position starts in 0..5
         prior match position {{ {} }}
         def noise(error) = match error {{ {} }} / 7
         action exact_advance(x) {{ effect position := position + x }}
         action advance(x, y in x-2..x+2) {{ effect position := position + y  likelihood noise(y - x)  oi advance(x, _) }}
         action sense(x in position-2..position+2) {{ likelihood noise(x - position) }}\n",
        arms(prior, 0),
        arms(noise, -2),
    )
}

fn entry(weights: &[u32], place: i64) -> u32 {
    usize::try_from(place).ok().and_then(|place| weights.get(place)).copied().unwrap_or(0)
}

/// Checks Bel of cells -6 to 11 against `weight`, normalised.
fn assert_belief(source: &str, weight: impl Fn(i64) -> u32) {
    let cells = -6..12;
    let total: u32 = cells.clone().map(&weight).sum();
    let questions: String =
        cells.clone().map(|cell| format!(" show bel(position = {cell})")).collect();
    let expected: Vec<String> =
        cells.map(|cell| (RBig::from(weight(cell)) / RBig::from(total)).to_string()).collect();
    assert_eq!(shown(&format!("{source}{questions}")), expected);
}

fn weights(len: usize) -> impl Strategy<Value = Vec<u32>> {
    vec(0..5u32, len).prop_filter("some weight", |weights| weights.iter().any(|weight| *weight > 0))
}

/// Moves and readings that are always possible.
fn scripts() -> impl Strategy<Value = String> {
    vec((-2..3i64, any::<bool>()), 0..3).prop_map(|moves| {
        let step = |(by, is_noisy): &(i64, bool)| {
            if *is_noisy {
                format!("do pi y: advance({by}, y)\n")
            } else {
                format!("do exact_advance({by})\n")
            }
        };
        format!("do sense(3)\n{}", moves.iter().map(step).collect::<String>())
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn sensing_is_bayesian_conditioning(prior in weights(6), noise in weights(5), reading in 0..CELLS) {
        let weight = |cell| entry(&prior, cell) * entry(&noise, reading - cell + 2);
        prop_assume!((0..CELLS).any(|cell| weight(cell) > 0));
        assert_belief(&format!("{}do sense({reading})", corridor(&prior, &noise)), weight);
    }

    #[test]
    fn a_noisy_move_is_convolution(prior in weights(6), noise in weights(5), by in -3..4i64) {
        let weight = |cell| (0..CELLS).map(|from| entry(&prior, from) * entry(&noise, cell - from - by + 2)).sum();
        assert_belief(&format!("{}do pi y: advance({by}, y)", corridor(&prior, &noise)), weight);
    }

    #[test]
    fn an_exact_move_shifts_belief(prior in weights(6), noise in weights(5), by in -6..7i64) {
        assert_belief(&format!("{}do exact_advance({by})", corridor(&prior, &noise)), |cell| entry(&prior, cell - by));
    }

    #[test]
    fn what_is_known_has_bel_one(prior in vec(1..5u32, 6), noise in weights(5), script in scripts()) {
        holds(&format!(
            "{}{script}expect forall low, high in -8..14: know(position in low..high) implies bel(position in low..high) = 1
             expect know(position in -8..14)",
            corridor(&prior, &noise),
        ));
    }

    #[test]
    fn k_ignores_weights(prior in vec(0..3u32, 6), noise in vec(0..3u32, 5), script in scripts()) {
        let k = |prior: &[u32], noise: &[u32]| shown(&format!("{}{script}show values(position) show situations", corridor(prior, noise)));
        prop_assert_eq!(k(&prior, &noise), k(&[1; 6], &[1; 5]));
    }
}
