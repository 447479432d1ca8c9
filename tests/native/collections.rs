//! Lists, sets and intervals, and the operators that range over them.

use super::{error, holds};
use noisy_corridor::run;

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
