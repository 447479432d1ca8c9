//! A short hash that tells whether a hand-in was answered on this very version of a scenario.

use super::work::hash;
use crate::syntax::{Lexeme, Token, tokens};
use itertools::Itertools;

/// Hashes a scenario. The hash changes with the model, the map, the steps and the quizzes, but not
/// with wording, comments or layout.
pub fn fingerprint(source: &str) -> String {
    let tokens = code_tokens(source);
    let mut is_in_map = false;
    let mut significant = Vec::new();
    for (place, token) in tokens.iter().enumerate() {
        is_in_map = (is_in_map && !token.spells("}")) || starts_a_map(&tokens[place..]);
        let is_an_observation = place > 0 && tokens[place - 1].spells("observing");
        if token.lexeme != Lexeme::Text || is_in_map || is_an_observation {
            significant.push(token);
        }
    }
    hashed(significant)
}

/// The fingerprint that older hand-ins hold. It leaves out all quoted text, so it misses a change
/// to a map's rows or to an `observing`. For a scenario with neither, it equals [`fingerprint`].
pub fn fingerprint_without_texts(source: &str) -> String {
    hashed(code_tokens(source).iter().filter(|token| token.lexeme != Lexeme::Text))
}

fn code_tokens(source: &str) -> Vec<Token> {
    tokens(source, 0).into_iter().filter(|token| token.lexeme != Lexeme::Comment).collect()
}

/// Whether these tokens start with `map x, y {`.
fn starts_a_map(tokens: &[Token]) -> bool {
    let [map, _, comma, _, brace, ..] = tokens else { return false };
    map.spells("map") && comma.spells(",") && brace.spells("{")
}

fn hashed<'a>(tokens: impl IntoIterator<Item = &'a Token>) -> String {
    format!("{:08x}", hash(&tokens.into_iter().map(|token| &token.text).join(" ")))
}

#[cfg(test)]
mod tests {
    use super::{fingerprint, fingerprint_without_texts};

    #[test]
    fn a_map_and_an_observation_count_but_words_do_not() {
        let source = r#"map x, y { "..D" door "D" }  do look observing "see(1)"  note "Hello""#;
        for (old, new) in [("..D", ".DD"), (r#"door "D""#, r#"door ".""#), ("see(1)", "see(2)")] {
            assert_ne!(fingerprint(&source.replace(old, new)), fingerprint(source), "{new}");
        }
        assert_eq!(fingerprint(&source.replace("Hello", "Hi")), fingerprint(source));

        let plain = r#"title "T"  view { map x, y }  note "Hello""#;
        assert_eq!(fingerprint(plain), fingerprint_without_texts(plain));
    }
}
