//! What a note's markup gives, and what stays text.

use super::*;
use crate::syntax::InlineMarkup;
use crate::views::panels::{RichText, RichTextPart};

fn tagged(text: &RichText) -> String {
    let one = |snippet: &RichTextPart| match snippet {
        RichTextPart::Words(words)
        | RichTextPart::Term(words, _)
        | RichTextPart::Mathematics(words) => words.clone(),
        RichTextPart::Styled(InlineMarkup::Link(address), inner) => {
            format!("⟨{address} {}⟩", tagged(inner))
        }
        RichTextPart::Styled(style, inner) => format!("⟨{style:?} {}⟩", tagged(inner)),
        RichTextPart::Pointer(inner, _) => format!("⟨@ {}⟩", tagged(inner)),
        RichTextPart::Break(kind) => format!("¶{}", kind.separator().trim()),
    };
    text.iter().map(one).collect()
}

fn note(text: &str) -> String {
    tagged(&Tester::source(&format!("{COIN}note \"{text}\""), 0).state.view_model.notes[0].text)
}

#[test]
fn emphasis_code_and_links_may_hold_answers_and_each_other() {
    assert_eq!(note("*one* _two_ **three**"), "⟨Emphasis one⟩ ⟨Emphasis two⟩ ⟨Strong three⟩");
    assert_eq!(note("*only {2 * 3} of **them***"), "*only 6 of **them***");
    assert_eq!(note("*only {2 * 3} **of** them*."), "⟨Emphasis only 6 ⟨Strong of⟩ them⟩.");
    assert_eq!(note("`a *b* $c$ = {1 + 1}`"), "⟨Code a *b* $c$ = 2⟩");
    assert_eq!(note("**see [it](@ 2 * side = 2)**"), "⟨Strong see ⟨@ it⟩⟩");
    assert_eq!(
        note("[the *map*](https://example.org/a_(b)_c)."),
        "⟨https://example.org/a_(b)_c the ⟨Emphasis map⟩⟩."
    );
}

#[test]
fn anything_else_stays_text() {
    for text in [
        "2 * 3 * 4, a*b*c and (a)*(b)*(c)",
        "2**3**4",
        "noisy_advance and sense_position(x, _) or f(_, _)",
        "$5 or $10, and $5-$10",
        "<b>bold</b> <script>alert(1)</script> &amp;",
        "[go](javascript:alert(1)) [go](data:text/html,x) [go](//example.org)",
        "# heading, - item, > quote, ![picture](a.png)",
        "an *open mark, ` and $",
    ] {
        assert_eq!(note(text), text);
    }
    assert_eq!(note("${2 + 3} or ${10}, {2}*{3}*{4}"), "$5 or $10, 2*3*4");
    assert_eq!(note(r"\*a\* \$b\$"), "*a* $b$");
    assert_eq!(note("*a\n\nb*"), "*a¶b*");
}

#[test]
fn a_list_starts_after_a_colon_or_a_blank_line() {
    assert_eq!(
        note("Two:\n  - *one*\n    more\n  - two\n\nEnd"),
        "Two:¶•⟨Emphasis one⟩ more¶•two¶End"
    );
    assert_eq!(note("Steps\n\n1. sense\n2. move"), "Steps¶1.sense¶2.move");
    assert_eq!(note("- only"), "¶•only");
    assert_eq!(note("It is 5\n - 2, which is\n 3. So"), "It is 5 - 2, which is 3. So");
}

#[test]
fn mathematics_is_typeset_with_the_answers_in_it() {
    assert_eq!(note(r"$\frac{1}{2}$"), "<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>");
    assert_eq!(note("$a<b$"), "<math><mi>a</mi><mo>&lt;</mo><mi>b</mi></math>");
    assert_eq!(
        note(r"$\frac{{1 + 2}}{ {2 * 2} }$"),
        "<math><mfrac><mn>3</mn><mn>4</mn></mfrac></math>"
    );
    assert!(note("$k = {know(side < 2)}$").contains("<mtext>true</mtext>"));
    assert!(note(r"$\text{<img src=x>}$").contains("&lt;img"));
}

#[test]
fn bad_mathematics_stays_text_and_says_why() {
    assert_eq!(note(r"$\foo x$"), r#"$\foo x$ (Unknown command "\foo".)"#);
    assert!(note(&format!("${}x$", r"\sqrt".repeat(300))).ends_with("Split it in two.)"));
    assert!(note(&format!("${} x$", r"\sqrt".repeat(100))).starts_with("<math><msqrt>"));
}

#[test]
fn styled_text_and_formulas_on_their_own_line_are_typeset() {
    for (command, class) in
        [("textbf", "bold"), ("textit", "italic"), ("textrm", "serif"), ("texttt", "monospace")]
    {
        assert_eq!(
            note(&format!(r"$\{command}{{K}}$")),
            format!(r#"<math><mtext class="{class}">K</mtext></math>"#)
        );
    }
    assert!(note(r"$\textrm{a}\textsf{b}\textsc{c}\textbf{\textit{d}}$").starts_with("<math>"));
    assert_eq!(note("so $$ x $$ holds"), r#"so <math display="block"><mi>x</mi></math> holds"#);
}

#[test]
fn a_paragraph_runs_the_way_of_most_of_its_letters() {
    let page = Tester::source(
        &format!("{COIN}note \"K הוא {{0 - 2}} בלבד.\"  note \"It says שלום to {{1}} cell.\""),
        0,
    );
    let notes = page
        .state
        .view_model
        .notes
        .iter()
        .map(|note| (crate::views::panels::direction(&note.text), tagged(&note.text)));
    assert_eq!(
        notes.collect::<Vec<_>>(),
        [
            ("rtl", "K הוא \u{2066}-2\u{2069} בלבד.".into()),
            ("ltr", "It says שלום to 1 cell.".into())
        ]
    );
}
