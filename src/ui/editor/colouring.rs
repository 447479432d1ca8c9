//! A scenario's text, with its tokens coloured and its problems underlined.

use crate::syntax::{Diagnostic, Kind, Span, tokens};
use crate::theory::{LONGEST_COLOURED, colour};
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct HighlightedSourceProps {
    pub source: AttrValue,
    #[prop_or_default]
    pub problems: Vec<Diagnostic>,
}

#[component]
pub fn HighlightedSource(
    HighlightedSourceProps { source, problems }: &HighlightedSourceProps,
) -> Html {
    let mut pieces = Vec::new();
    let mut done = 0;
    for token in if source.len() > LONGEST_COLOURED { Vec::new() } else { tokens(source, 0) } {
        let class = classes!(colour(&token), underline(token.span, problems));
        let range = token.span.range();
        if !class.is_empty() {
            pieces.push(html! { <>{ &source[done..range.start] }<span {class}>{ token.span.text(source) }</span></> });
            done = range.end;
        }
    }
    // Without the line end, a last line that is empty would have no height.
    html! { <code>{ for pieces }{ &source[done..] }{ "\n" }</code> }
}

/// Returns the CSS class that underlines `token`, if a problem overlaps it. A problem with no
/// length marks the tokens that it touches.
fn underline(token: Span, problems: &[Diagnostic]) -> Option<&'static str> {
    let is_here = |Span { start, end }: Span| {
        if start == end {
            (token.start..=token.end).contains(&start)
        } else {
            start < token.end && token.start < end
        }
    };
    let problem = problems.iter().find(|problem| is_here(problem.span))?;
    Some(if problem.kind == Kind::Warning { "warning" } else { "error" })
}
