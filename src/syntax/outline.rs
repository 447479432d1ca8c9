//! The names that a text declares, read from its tokens alone, so that it need not parse.

use super::lexer::{Lexeme, Token, tokens};

const DECLARING: [&str; 7] = ["const", "type", "def", "fluent", "gaussian", "action", "proc"];

/// Each with the keyword that declares it, or `member`.
pub fn declared_names(source: &str) -> Vec<(String, &'static str)> {
    let mut tokens = tokens(source, 0);
    tokens.retain(|token| token.lexeme != Lexeme::Comment);
    // `listing` is the kind of any name that follows a comma at that depth.
    let (mut all, mut listing, mut depth) = (Vec::new(), None, 0);
    for [token, next] in tokens.array_windows() {
        depth += i32::from(token.spells("(")) - i32::from(token.spells(")"));
        let kind = if let Some(keyword) =
            DECLARING.into_iter().find(|keyword| token.spells(keyword))
        {
            (listing, depth) =
                (Some(keyword).filter(|own| ["type", "fluent", "gaussian"].contains(own)), 0);
            Some(keyword)
        } else if token.spells("{") && listing == Some("type") {
            listing = Some("member");
            listing
        } else if ["starts", "mean", "}", ".."].iter().any(|end| token.spells(end)) && depth == 0 {
            listing = None;
            None
        } else {
            listing.filter(|_| token.spells(",") && depth == 0)
        };
        all.extend(
            kind.filter(|_| next.lexeme == Lexeme::Word).map(|kind| (next.text.clone(), kind)),
        );
    }
    all.extend(names_of_maps(&tokens));
    all
}

/// `map x, y { "rows" name "signs" }`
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
