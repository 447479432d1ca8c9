//! A long hidden Markov chain, against the textbook algorithms in floats.

use super::{assert_close, floats, holds, shown};
use proptest::collection::vec;
use proptest::prelude::*;

const STATES: usize = 3;
const DAYS: usize = 200;

/// In hundredths.
type Table = Vec<Vec<u8>>;

fn source(moves: &Table, shows: &Table, seen: &[usize]) -> String {
    format!(
        "const Moves = {moves:?}  const Shows = {shows:?}  fluent state starts in 0..2
         action day(to in 0..2, sign in 0..1) {{ effect state := to  likelihood Moves[state][to] * Shows[to][sign] / 10000  oi day(_, sign) }}
         do for sign in {seen:?} {{ pi to: day(to, sign) }}\n"
    )
}

fn normalised(weights: [f64; STATES]) -> [f64; STATES] {
    weights.map(|weight| weight / weights.iter().sum::<f64>())
}

fn each(of: impl FnMut(usize) -> f64) -> [f64; STATES] {
    std::array::from_fn(of)
}

proptest! {
    #![proptest_config(super::seeded(5))]

    #[test]
    fn smoothing_the_evidence_and_the_likeliest_history_are_the_textbooks(
        moves in vec(vec(1..100u8, STATES), STATES),
        shows in vec(vec(1..100u8, 2), STATES),
        seen in vec(0..2usize, DAYS),
    ) {
        let way = |day: usize, from: usize, to: usize| f64::from(moves[from][to]) * f64::from(shows[to][seen[day]]) / 1e4;
        let mut forward = vec![[1.0 / 3.0; STATES]];
        let mut backward = vec![[1.0; STATES]];
        let mut evidence = 0.0;
        let mut best = [0.0; STATES];
        for day in 0..DAYS {
            let next = each(|to| (0..STATES).map(|from| forward[day][from] * way(day, from, to)).sum());
            evidence += next.iter().sum::<f64>().ln();
            forward.push(normalised(next));
            backward.push(normalised(each(|from| (0..STATES).map(|to| way(DAYS - 1 - day, from, to) * backward[day][to]).sum())));
            best = each(|to| (0..STATES).map(|from| best[from] + way(day, from, to).ln()).fold(f64::MIN, f64::max));
        }
        let smoothed = |day: usize| normalised(each(|state| forward[day][state] * backward[DAYS - day][state]))[0];
        let source = source(&moves, &shows, &seen);
        let questions: String = (0..=DAYS).map(|day| format!("show decimal(bel(at({day}, state) = 0))\n")).collect();
        let expected: Vec<f64> = (0..=DAYS).map(smoothed).chain([evidence]).collect();
        assert_close(&floats(&format!("{source}{questions}show log(evidence)")), &expected);

        // Histories may tie, so it is the weight that is compared.
        let path: Vec<usize> = serde_json::from_str(&shown(&format!("{source}show likeliest(state)"))[0]).unwrap();
        let weight: f64 = (0..DAYS).map(|day| way(day, path[day], path[day + 1]).ln()).sum();
        assert_close(&[weight], &[best.into_iter().fold(f64::MIN, f64::max)]);
    }
}

#[test]
fn moments_cost_their_sum_however_they_are_named() {
    let even = source(&vec![vec![33; 3]; 3], &vec![vec![50; 2]; 3], &[0; DAYS]);
    let truths: String =
        (0..DAYS).map(|day| format!("expect at({day}, state) in 0..2\n")).collect();
    holds(&format!(
        "def was(day) = at(day, state)  {}
         expect forall day in 1..200: bel(was(day) = was(day - 1)) = 1/3
         expect bel(forall day in {{1, 100, 200}}: was(day) = 0) = 1/27 and possible(was(3) != state)
         {truths}",
        even.replace("do for", "seed 1 do for")
    ));
}
