//! Maps that are written as rows of characters.

use super::{error, holds};

#[test]
fn a_map_gives_two_fluents_and_a_test_for_each_kind_of_cell() {
    holds(
        r#####"map x, y { "####" "#.D❤️" "#E.#"  wall "#"  door "DE"  odd "❤️" }
           initially not wall(x, y)
           expect situations = 5 and bel(door(x, y)) = 2/5 and know(x >= 1 and y >= 1)
           expect door(2, 1) and door(1, 2) and not door(1, 1) and odd(3, 1)
           expect not (wall(-1, 0) or wall(4, 0) or wall(0, 3) or wall(1/2, 0))"#####,
    );
}

#[test]
fn each_mistake_is_named_at_its_place() {
    for (source, place, cause) in [
        (r#"map x, y { "..." ".." }"#, r#"".." }"#, "This row has 2 cells, but the first has 3"),
        (r#"map x, y { "" }"#, r#""""#, "This row is empty"),
        (r#"map x, y { wall "W" }"#, "map", "This map has no rows"),
        (r#"map x { "." }"#, "{", "Expected ','"),
        (r#"map x, y { "." 3 }"#, "3", "Expected a row"),
        (r#"map x, x { "." }"#, "x {", "'x'"),
        ("fluent x starts 0  fluent b starts true  view { map x, b }", "b }", "This is a true"),
    ] {
        let found = error(source);
        assert!(found.cause.starts_with(cause), "{source}: {}", found.cause);
        assert!(source[found.span.start as usize..].starts_with(place), "{source}");
    }
}
