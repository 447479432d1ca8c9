//! Powers, lists, conditions and the other later forms of the language.

use super::{assert_close, error, floats, holds, reply, shown};
use noisy_corridor::{Kind, Lexeme, Request, Tab, View, Work, is_keyword, run, tokens};
use std::f64::consts::{E, LN_2, LN_10, SQRT_2};

#[test]
fn a_whole_power_is_exact_and_binds_tightest() {
    let powers = "show -2^2  show 2^3^2  show 2 ^ -2  show (2/3)^3  show 2 * 3**2  show 0^0  show (-1)^1001  show 2^64";
    assert_eq!(
        shown(powers),
        ["-4", "512", "1/4", "8/27", "18", "1", "-1", "18446744073709551616"]
    );
    assert_eq!(
        shown("show floor(-7/2)  show ceil(-7/2)  show ceil(7/2)  show floor(1e30 + 1/2) = 1e30"),
        ["-4", "-3", "4", "true"]
    );
}

#[test]
fn roots_and_logarithms_are_approximate() {
    let source = "show sqrt(2)  show 2^0.5  show exp(1)  show log(2)  show log(1e-900)  show log(exp(-5000))  show floor(sqrt(50))  show log(1 + 1e-40) * 1e40";
    assert_close(&floats(source), &[SQRT_2, SQRT_2, E, LN_2, -900.0 * LN_10, -5000.0, 7.0, 1.0]);
    assert!(run(source).results.iter().all(|result| !result.exact));
    for outside in ["sqrt(-1)", "log(0)", "0^-1", "(-8)^(1/3)"] {
        assert_eq!(error(&format!("show {outside}")).kind, Kind::Model, "{outside}");
    }
}

#[test]
fn a_list_is_counted_from_0_and_keeps_its_repeats() {
    holds(
        "type Sky = {sun, rain}  const Days = [rain, sun, rain]  const Table = [[1, 2], [3, 4]]
         def second(list) = list[1]
         expect second(Days) = sun and second(Table) = [3, 4] and Table[1][0] = 3 and -Table[0][1]^2 = -4
         expect (sum v in [2, 2, 3]: v) = 7 and (product v in [2, 2]: v) = 4 and (sum day in Days: if day = rain then 1 else 0) = 2
         expect sun in Days and 2 not in [1, 3, 5] and 2 ∉ {1} and true in [true, true]",
    );
    for (source, cause) in [
        ("show [1, 2][2]", "no member 2 in this list of 2"),
        ("show [1, 2][0.5]", "no member 1/2"),
        ("show [1, true]", "a number is needed"),
        ("show [1, 2] + 1", "This is a list"),
        ("show 3[0]", "a list is needed"),
        ("show [[1]][0, 0]", "Only one index"),
        ("fluent x starts in [0, 9]", "real interval"),
        ("def f(x) = x = [x]", "inside lists"),
    ] {
        assert!(error(source).cause.contains(cause), "{source}: {:?}", error(source));
    }
}

#[test]
fn two_numbers_after_in_are_still_an_interval() {
    holds(
        "expect 2 in [1, 3] and 2 in (if true then [1, 3] else [5, 6]) and not (exists v in [1, 3]: v = 2)",
    );
    // Named, it could be either, and files that are older than lists meant the interval.
    let report = run(
        "const Near = [1, 3]  def around(x) = [x - 1, x + 1]  expect 2 in Near and 0.5 in around(0) and Near[1] = 3",
    );
    assert_eq!((report.status(), report.warnings.len()), (0, 2));
}

#[test]
fn extremes_range_over_sets() {
    holds(
        "type Door = {left, right}
         expect (max v in -2..1: v^2) = 4 and (min v in 1..3: 6/v) = 2 and (product v in 1..0: v) = 1
         expect (argmax v in -1..1: v^2) = -1 and (argmax v in {3, 1}: 0) = 3 and (argmax d in Door: if d = left then 0 else 1) = right",
    );
    assert!(error("show max v in 1..0: v").cause.contains("empty set"));
}

#[test]
fn a_condition_narrows_what_is_weighed() {
    let die = "fluent die starts in 0..6  prior min(die, 1)\n";
    holds(&format!(
        "{die}expect mean(die | die > 3) = 5 and variance(die | die > 4) = 1/4 and mean(6 / (die - 1) | die in 2..3) = 9/2"
    ));
    assert!(error(&format!("{die}show bel(true | die = 0)")).cause.contains("has Bel 0"));
    assert!(error(&format!("{die}show know(die = 1 | die = 2)")).remedy.contains("'or'"));
    assert_eq!(
        shown(&format!("{die}show distribution(if die = 0 then -1 else die mod 2)")),
        ["-1: 0, 0: 1/2, 1: 1/2"]
    );
}

#[test]
fn a_for_goes_through_its_list_as_it_was_at_the_start() {
    let theory = "fluent p starts 0  action add(d) { effect p := 10 * p + d }  action any(d in 1..2) { effect p := p + d  likelihood 1/2 }\n";
    holds(&format!(
        "{theory}expect after(for d in [3, 1, 3] {{ add(d) }}, p = 313) and after(for d in {{2, 1}} {{ add(d) }}, p = 21)
         expect after(for d in [p + 1, p + 2] {{ add(d) }}, p = 12) and after(for d in [] {{ add(d) }}, p = 0)
         expect chance(pi y: for d in 1..y {{ test true }}; any(y), true) = 1
         do for row in [[1, 2], [3]] {{ for d in row {{ add(d) }} }}  expect p = 123"
    ));
}

#[test]
fn declarations_may_be_shorter() {
    holds(
        "type Floor = 1..6  fluent a, b starts in 0..1  fluent lit(n in Floor) starts n = 3  fluent up(n in 1..2, bool) starts in 1..n
         expect situations = 16 and know(forall n in Floor: lit(n) = (n = 3)) and bel(a = b) = 1/2",
    );
    assert!(error("type Floor = 3").cause.contains("A type is a set"));
}

#[test]
fn a_files_own_names_win() {
    holds(
        "type Place = {floor, log}  const product = 2  const max = 3  fluent ceil, evidence starts 1
         def exp(x) = x + 1  def expected(x) = x  def distribution(x) = x  def likeliest(x) = x
         action for(sqrt) { effect ceil := sqrt }
         do for(5)
         expect floor != log and floor(1.5) = evidence and exp(product) = max and expected(likeliest(ceil)) = 5 and max not in {product}
         expect distribution(true)",
    );
}

#[test]
fn a_known_start_is_found_in_any_order() {
    let theory = "fluent lit(1..200) starts in bool  def off(n) = not lit(n)\n";
    for sentences in [
        "initially forall n in 200..1 step -1: off(n)",
        "initially not exists n in 1..200: lit(n)",
        "initially forall n in 1..199: lit(n) = lit(200)  initially off(200)",
        "initially (sum n in 1..200: if lit(n) then 1 else 0) < 2  initially forall n in 1..200: lit(n) = (n = 7)",
    ] {
        assert_eq!(shown(&format!("{theory}{sentences}  show situations")), ["1"], "{sentences}");
    }
    holds(
        "fluent a, b starts in 0..2  initially a = b and a != 0 and 2 / b >= 1  expect situations = 2",
    );
}

#[test]
fn each_works_in_ask_the_axioms_and_the_editor() {
    let source = "const Odds = [1, 3]  fluent p starts in 0..1
        action look(z in bool) { poss p not in {2}  likelihood Odds[p]^2 / (product v in 1..2: floor(v)) * sqrt(max v in 0..1: v) }
        action flip { likelihood bel(p = 0 | p < 2)  effect p := 1 - p }  do flip";
    let questions = [
        "distribution(p)",
        "evidence",
        "likeliest(p < 2)",
        "expected(for k in 1..2 { flip }, 2^p)",
        "bel(at(0, p) = 1 | p = 0)",
    ];
    let work =
        Work { step: 1, questions: Some(questions.map(String::from).into()), ..Work::new(source) };
    let screen = reply(&Request {
        work,
        view: View { tab: Tab::Axioms, ..View::default() },
        ..Request::default()
    })
    .screen;
    let answers: Vec<&str> = screen.asked.iter().map(|asked| asked.answer.as_str()).collect();
    assert_eq!(answers, ["0: 1/2, 1: 1/2", "1/2 = 0.5", "[true, true]", "3/8 = 0.375", "1"]);
    for formula in [
        "p(s) ∉ {2}",
        "Odds[p(s)]^2/(Πv ∈ {1, …, 2}. ⌊v⌋) × √(max v",
        "Bel(p(s) = 0 | p(s) < 2, s)",
        "Odds ≐ ⟨1, 3⟩",
    ] {
        assert!(
            screen.axioms.iter().any(|axiom| axiom.formula.contains(formula)),
            "{formula}: {:?}",
            screen.axioms
        );
    }
    assert!(tokens(source, 0).iter().all(|token| token.lexeme != Lexeme::Invalid));
    assert!(["product", "argmax", "for"].into_iter().all(is_keyword));
}

#[test]
fn rounding_does_not_put_floor_and_ceil_off_by_one() {
    holds(
        "expect floor(64^(1/3)) = 4 and ceil(sqrt(2)^2) = 2 and floor(sqrt(10^14 - 1)) = 10^7 - 1",
    );
}

#[test]
fn a_near_miss_is_told_the_form_that_works() {
    for (source, remedy) in [
        ("fluent a, b, c starts in bool  show bel(a | b, c)", "b and c"),
        ("type Sky = {sun, rain}  show [1, 2][sun]", "match"),
        (
            "gaussian x mean 0 variance 1  action wait {}  show chance(wait, x > 0)",
            "expected(δ, bel(",
        ),
    ] {
        assert!(error(source).remedy.contains(remedy), "{source}: {:?}", error(source));
    }
}
