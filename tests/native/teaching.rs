//! Mistakes in what a lesson adds to a scenario: its stage, pointers, plain words and quizzes.

use super::error;

const THEORY: &str = "fluent p starts in 0..2  fluent b starts in bool
    action go(y in 0..1) { effect p := p + y  oi go(_) }\n";

#[test]
fn each_mistake_is_named_at_its_place() {
    for (line, place, cause) in [
        ("stage histroies", "histroies", "Expected a view"),
        ("stage program nothing", "nothing", "There is no action 'nothing'"),
        ("axiom poss fly", "fly", "There is no action 'fly'"),
        ("axiom effect go", "go", "'go' has no successor-state axiom"),
        ("reveal everything", "everything", "Expected a panel"),
        (r#"note "[this](@ p + 1)""#, "p + 1", "This is a number"),
        (r#"note "[this](@ q = 1)""#, "q", "There is no 'q'"),
        (r#"note "[this](@ bel(b) > 0)""#, "bel(b) > 0", "Only the present values"),
        (r#"note "[this](@ b""#, r#""[this](@ b""#, "A '(@' in this text is never closed"),
        (r#"note "[this](@ clause 4 of p)""#, "4 of p", "That axiom has no clause 4"),
        (r#"note "[this](@ clause 1 of Oi)""#, "Oi", "Expected K or p"),
        (r#"quiz "Q" most_likely(p)"#, "most_likely(p)", "A quiz cannot ask for most_likely"),
        (r#"noise "N" e in 0..1: p + e"#, "0..1: p + e", "A chart of noise cannot depend"),
        (r#"words { fly(x) "flew" }"#, "fly", "There is no 'fly'"),
        (r#"words { b "it is {z}" }"#, "z", "Plain words can mention only"),
        (r#"words { b "x" picture dragon }"#, "dragon", "There is no picture 'dragon'"),
        (r#"quiz "Q" { wrong "a" "b" }"#, r#""Q""#, "This quiz has no right option"),
        (r#"quiz "Q" point p + 1"#, "p + 1", "This is a number"),
        (r#"view { landmark "dock" b }"#, "b", "This is a true-or-false value"),
    ] {
        let source = format!("{THEORY}{line}");
        let found = error(&source);
        assert!(found.cause.starts_with(cause), "{line}: {}", found.cause);
        assert!(source[found.span.start as usize..].starts_with(place), "{line}");
    }
}
