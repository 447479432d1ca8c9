//! Finds the names that a text declares from its tokens alone, so the text need not parse.

use super::lexer::{Lexeme, Token, tokens};

/// The keywords that a declared name follows.
const DECLARING: [&str; 7] = ["const", "type", "def", "fluent", "gaussian", "action", "proc"];

/// The keywords after which a comma may bring another name.
const LISTING: [&str; 3] = ["type", "fluent", "gaussian"];

/// The tokens that end such a list of names.
const LIST_ENDS: [&str; 4] = ["starts", "mean", "}", ".."];

/// Lists the names that `source` declares. Each comes with the keyword that declares it, or with
/// `member` if it is a member of a type.
pub fn declared_names(source: &str) -> Vec<(String, &'static str)> {
    let mut tokens = tokens(source, 0);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);

    let mut all = Vec::new();
    // The kind of any name that follows a comma outside round brackets.
    let mut listing = None;
    let mut depth = 0;
    for [token, next] in tokens.array_windows() {
        depth += i32::from(token.spells("(")) - i32::from(token.spells(")"));
        let keyword = DECLARING.into_iter().find(|keyword| token.spells(keyword));
        let kind = if let Some(keyword) = keyword {
            listing = LISTING.contains(&keyword).then_some(keyword);
            depth = 0;
            Some(keyword)
        } else if token.spells("{") && listing == Some("type") {
            listing = Some("member");
            listing
        } else if LIST_ENDS.iter().any(|end| token.spells(end)) && depth == 0 {
            listing = None;
            None
        } else {
            listing.filter(|_| token.spells(",") && depth == 0)
        };

        if let Some(kind) = kind
            && next.lexeme == Lexeme::Word
        {
            all.push((next.text.clone(), kind));
        }
    }

    all.extend(names_of_maps(&tokens));
    all
}

/// Lists the two fluents and the legend's names of each `map x, y { "row" name "characters" }`.
fn names_of_maps(tokens: &[Token]) -> Vec<(String, &'static str)> {
    let mut all = Vec::new();
    for (place, [map, x, comma, y, brace]) in tokens.array_windows().enumerate() {
        if map.spells("map") && comma.spells(",") && brace.spells("{") {
            let inside = tokens[place + 5..].iter().take_while(|token| !token.spells("}"));
            let legend = inside.filter(|token| token.lexeme == Lexeme::Word);
            all.extend([x, y].map(|name| (name.text.clone(), "fluent")));
            all.extend(legend.map(|name| (name.text.clone(), "def")));
        }
    }
    all
}
