//! Refuses a `pi` variable that has no set, and by the text alone no parameter to take one from.

use super::declarations::Theory;
use super::part::Part;
use super::tree::{Expr, Parameter, Pi, Program, ProgramKind};
use crate::syntax::{Kind, Result};

/// A variable is followed into at most this many procedures' parameters.
const MOST_CALLS: usize = 50;

/// The first action parameter, or procedure parameter with a set, that `variable` is passed to.
fn source_of<'a>(
    theory: &'a Theory,
    variable: usize,
    program: &'a Program,
) -> Option<&'a Parameter> {
    follow(theory, variable, program, &mut Vec::new())
}

/// `seen` has each procedure and place that the variable has been followed into.
fn follow<'a>(
    theory: &'a Theory,
    variable: usize,
    program: &'a Program,
    seen: &mut Vec<(usize, usize)>,
) -> Option<&'a Parameter> {
    let places =
        |args: &'a [Expr]| (0..args.len()).filter(move |at| args[*at].is_variable(variable));
    match &*program.kind {
        ProgramKind::Act { action, args } => {
            places(args).next().map(|place| &theory.actions[*action].parameters[place])
        }
        ProgramKind::Call { procedure, args } => places(args).find_map(|place| {
            let called = &theory.procedures[*procedure];
            if called.parameters[place].set.is_some() {
                return Some(&called.parameters[place]);
            }
            if seen.len() >= MOST_CALLS || seen.contains(&(*procedure, place)) {
                return None;
            }
            seen.push((*procedure, place));
            follow(theory, place, &called.body, seen)
        }),
        _ => program.inner().into_iter().find_map(|part| follow(theory, variable, part, seen)),
    }
}

/// Requires that every `pi` variable in `root` has values to take.
pub(super) fn check_sources(theory: &Theory, root: Part) -> Result<()> {
    for part in root.descendants() {
        let Some(ProgramKind::Pi(Pi { variable, parameter, body })) = part.as_program() else {
            continue;
        };
        let Parameter { name, set: None, span } = parameter else { continue };
        let refuse = |cause: String| {
            Kind::Model.at(*span, &cause, &format!("Give it a set: 'pi {name} in 0..9: …'."))
        };
        let source = source_of(theory, *variable, body).ok_or_else(|| {
            refuse(format!("'{name}' is never passed to an action, so it has no values to take"))
        })?;
        if source.set.is_none() {
            let cause = format!(
                "'{name}' takes its values from the parameter '{}', which has no set",
                source.name
            );
            return Err(refuse(cause).beside(source.span));
        }
    }
    Ok(())
}
