//! A program's text, with the actions that may come next marked.

use super::model::ListingPiece;
use crate::run::{CompiledScript, words};
use crate::syntax::Span;
use crate::theory::{AstNodeRef, DefCall, ExprKind, Program, ProgramKind, call};
use itertools::Itertools;

const MOST_LINES: usize = 12;

/// One line of the listing, before it is marked.
#[derive(Clone)]
struct ListingLine {
    /// What stands before the body, such as `name(x) = `.
    head: String,
    body: Span,
}

/// Lists the program, the procedures that it calls, and the definitions by which they consult
/// belief.
///
/// Each line comes in pieces, with whether that piece is one of the `next` actions.
pub fn listing(
    script: &CompiledScript,
    program: &Program,
    next: &[Span],
) -> Vec<Vec<ListingPiece>> {
    let theory = &script.theory;
    let mut procedures = Vec::new();
    let mut tests = Vec::new();
    for node in theory.reachable([AstNodeRef::Program(program)]) {
        if let Some(ProgramKind::Call { procedure, .. }) = node.as_program() {
            let procedure = &theory.procedures[*procedure];
            let parameters: Vec<String> =
                procedure.parameters.iter().map(|parameter| parameter.name.clone()).collect();
            let head = call(&procedure.name, &parameters) + " = ";
            procedures.push(ListingLine { head, body: procedure.body.span });
        }
        if let Some(ExprKind::Call(DefCall { def, .. })) = node.as_expr()
            && def.body.reads.belief
        {
            tests.push(ListingLine {
                head: call(&def.name, &def.parameters) + " = ",
                body: def.body.span,
            });
        }
    }

    // The program itself goes first, and the rest as they are written.
    let first = match *program.kind {
        ProgramKind::Call { .. } => procedures.first().cloned(),
        _ => Some(ListingLine { head: String::new(), body: program.span }),
    };
    procedures.sort_by_key(|line| line.body.start);
    tests.sort_by_key(|line| line.body.start);
    first
        .into_iter()
        .chain(procedures)
        .chain(tests)
        .unique_by(|line| line.body.start)
        .take(MOST_LINES)
        .map(|line| marked(&script.source, line, next))
        .collect()
}

/// Cuts a line at the edges of the `next` actions in it, so that every second piece is marked.
fn marked(
    source: &str,
    ListingLine { head, body }: ListingLine,
    next: &[Span],
) -> Vec<ListingPiece> {
    let inside = next.iter().filter(|action| body.start <= action.start && action.end <= body.end);
    let edges =
        inside.flat_map(|action| [action.start, action.end]).chain([body.start, body.end]).sorted();

    let mut pieces = vec![ListingPiece { text: head, is_next: false }];
    for (place, (start, end)) in edges.tuple_windows().enumerate() {
        let text = Span { start, end }.text(source);
        let before = if text.starts_with(char::is_whitespace) { " " } else { "" };
        let after = if text.ends_with(char::is_whitespace) { " " } else { "" };
        let text = format!("{before}{}{after}", words::one_line(text));
        pieces.push(ListingPiece { text, is_next: place % 2 == 1 });
    }
    pieces
}
