//! The particle filter, against the exact Bel.

use super::{error, floats, holds, scenario, shown};
use noisy_corridor::Kind;

/// The mean, over eight seeds, of the total variation between the particles and Bel.
fn distance(theory: &str, cells: &str, count: usize) -> f64 {
    let gap = format!("abs(particles(position = t, {count}, s) - bel(position = t))");
    *floats(&format!("{theory}\nshow (sum s in 1..8: sum t in {cells}: {gap}) / 16"))
        .last()
        .unwrap()
}

const RING: &str = "fluent position starts in 0..5  fluent wet starts in bool  prior 1 + position
    action advance(y in 0..2) {
      poss y < 2 or position != 3  effect position := (position + y) mod 6
      likelihood if wet then 1/3 else [0.1, 0.8, 0.1][y]  oi advance(_) }
    action sense(z in position-2..position+2) { likelihood normal(z - position, 1) }
    do sense(2); pi y: advance(y)  do sense(4); pi y: advance(y)  do sense(4)";

#[test]
fn it_converges_to_the_exact_bel() {
    let [few, many] = [50, 5000].map(|count| distance(RING, "0..5", count));
    // The error of a sample falls as the root of its size.
    assert!(many < 0.02 && (4.0..25.0).contains(&(few / many)), "{few} and {many}");
}

#[test]
fn it_converges_on_a_hidden_markov_chain() {
    let theory = scenario("classics/hallway");
    let theory: String =
        theory.lines().filter(|line| !line.starts_with("expect")).collect::<Vec<_>>().join("\n");
    assert!(distance(&theory, "0..9", 5000) < 0.03);
}

#[test]
fn a_seed_repeats_and_no_particle_leaves_what_has_weight() {
    let draws = shown(&format!(
        "{RING} show particles(wet, 999, 1)  show particles(wet, 999, 1)  show particles(wet, 999, 2)"
    ));
    assert!(draws[0] == draws[1] && draws[1] != draws[2], "{draws:?}");
    holds(
        "fluent p starts in 0..3  prior p mod 2  action go(y in 0..1) { effect p := p + y  likelihood y  oi go(_) }
         do pi y: go(y)  expect forall s in 0..50: particles(p in {2, 4}, 3, s) = 1",
    );
}

#[test]
fn it_says_so_when_every_particle_dies() {
    let theory =
        "fluent p starts in 0..1  prior if p = 0 then 1 else 1e-30  action see(z in {p}) {}
        do see(1)  expect bel(p = 1) = 1  show particles(p = 1, 1000, 1)";
    let found = error(theory);
    assert_eq!(found.kind, Kind::NoBelief);
    assert!(found.cause.starts_with("Every particle has died"));
}

#[test]
fn what_cannot_be_sampled_is_refused() {
    for (source, cause) in [
        ("fluent p starts 0  show particles(p = 0, 0, 1)", "This is 0"),
        ("fluent p starts 0  show particles(p = 0, 100001, 1)", "This is 100001"),
        ("fluent p starts 0  show particles(p = 0, 5, 1/2)", "This is 1/2"),
        ("gaussian x mean 0 variance 1  show particles(true, 5, 1)", "Particles are drawn only"),
    ] {
        assert!(error(source).cause.starts_with(cause), "{source}: {}", error(source).cause);
    }
}
