//! The scenario as text: a plain text area over a coloured copy of itself.

use super::Action;
use super::action::{Download, Input};
use super::markup::{Tag, Ui, escape, file_picker, tag, text};
use super::state::Side;
use crate::syntax::{Diagnostic, Kind, Lexeme, is_keyword, line_and_column, tokens};

/// A longer text is not coloured, to keep typing quick.
const COLOURED: usize = 40_000;
const REFERENCE: &str = include_str!("../../static/reference.bhl");

/// The heading that the Model panel and the editor share.
pub fn heading(ui: &Ui) -> Tag {
    let tab = |label, side| {
        ui.button("button.tab", label, Action::ShowSide(side))
            .state("aria-pressed", ui.state.side == side)
    };
    tag("div.bar")
        .child(
            tag("div.row").child(text("h2", "Model")).child(
                tag("div.tabs")
                    .child(tab("Corridor form", Side::Model))
                    .child(tab("Scenario text", Side::Code)),
            ),
        )
        .child(
            tag("div.row")
                .child(file_picker("Open", ""))
                .child(ui.plain("Save", Action::Download(Download::Scenario)))
                .child(ui.plain("Done", Action::ShowSide(Side::Lesson))),
        )
}

/// What is wrong with the text in the editor.
pub fn problems<'a>(ui: &Ui<'a>) -> &'a [Diagnostic] {
    match (&ui.state.broken, &ui.state.screen) {
        (Some(error), _) => std::slice::from_ref(error),
        (None, Some(screen)) if ui.state.work.draft.is_none() => &screen.problems,
        _ => &[],
    }
}

pub fn view(ui: &Ui) -> Tag {
    let (state, source, problems) = (ui.state, ui.state.text(), problems(ui));
    let problem = |problem: &Diagnostic| {
        let (line, column) = line_and_column(source, problem.span);
        let kind = if problem.kind == Kind::Warning { "Warning" } else { "Error" };
        let place = ui.button(
            "button.link",
            &format!("{kind} at line {line}, column {column}"),
            Action::Locate(problem.span),
        );
        tag("p.problem")
            .attr("data-kind", kind)
            .child(place)
            .text(&format!(" {}", problem.sentences()))
    };
    let standing = match (&state.broken, &state.screen) {
        (Some(_), Some(_)) => "The chart shows the last text that ran.",
        (None, _) if problems.is_empty() => "No problems. Changes run as you type.",
        _ => "",
    };
    let area = ui
        .area(Input::Source, source)
        .label("Scenario text")
        .state("aria-invalid", state.broken.is_some());
    tag("section.card editor")
        .child(heading(ui))
        .child(
            tag("div.code").child(
                tag("div.layers")
                    .child(tag("pre").state("aria-hidden", true).markup(colour(source, problems)))
                    .child(area),
            ),
        )
        .child(
            tag("div.problems")
                .attr("role", "status")
                .all(&mut problems.iter().map(problem))
                .child(text("p.hint", standing)),
        )
        .child(
            tag("details")
                .child(text("summary", "Language reference"))
                .child(tag("pre.reference").markup(colour(REFERENCE, &[]))),
        )
}

/// The text as markup, with tokens coloured and problems underlined.
fn colour(source: &str, problems: &[Diagnostic]) -> String {
    let (mut markup, mut done) = (String::from("<code>"), 0);
    for token in if source.len() > COLOURED { vec![] } else { tokens(source, 0) } {
        let span = token.span;
        let is_at = |problem: &&Diagnostic| {
            problem.span.start < span.end && span.start < problem.span.end
                || problem.span.start == problem.span.end
                    && [span.start, span.end].contains(&problem.span.start)
        };
        let mark = problems.iter().find(is_at).map_or("", |problem| {
            if problem.kind == Kind::Warning { " warning" } else { " error" }
        });
        let class = match token.lexeme {
            Lexeme::Word if is_keyword(&token.text) => "keyword",
            Lexeme::Number => "number",
            Lexeme::Text => "text",
            Lexeme::Comment => "comment",
            _ if mark.is_empty() => continue,
            _ => "",
        };
        markup += &format!(
            "{}<span class=\"{class}{mark}\">{}</span>",
            escape(&source[done..span.range().start]),
            escape(span.text(source))
        );
        done = span.range().end;
    }
    markup + &escape(&source[done..]) + "\n</code>"
}
