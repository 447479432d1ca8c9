//! Checks that every `pi` variable has values to range over.
//!
//! A variable with no set of its own takes its values from the first parameter that it is passed
//! to. This check finds that parameter from the text alone, and refuses the program if it cannot.

use super::child_node::AstNodeRef;
use super::declarations::Theory;
use super::tree::{Expr, Parameter, Pi, Program, ProgramKind};
use crate::syntax::{Kind, Result};
use rustc_hash::{FxHashMap, FxHashSet};

/// A variable is followed through at most this many procedures.
const MOST_CALLS: usize = 50;

/// The first action parameter, or procedure parameter with a set, that a variable is passed to.
#[derive(Clone, Copy)]
struct PiDomainSource<'a> {
    parameter: &'a Parameter,
    /// Whether the parameter has a set, or is a reading that nature can draw.
    has_values: bool,
}

/// One parameter of one procedure.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct ProcedureParameter {
    procedure: usize,
    place: usize,
}

/// Finds where `pi` variables take their values from, and remembers what it finds in procedures.
pub(super) struct PiDomainResolver<'a> {
    theory: &'a Theory,
    /// The sources found so far for parameters that have no set.
    known: FxHashMap<ProcedureParameter, PiDomainSource<'a>>,
    /// The parameters that the current variable has been followed into, so that recursion ends.
    entered: FxHashSet<ProcedureParameter>,
}

impl<'a> PiDomainResolver<'a> {
    pub fn new(theory: &'a Theory) -> Self {
        PiDomainResolver { theory, known: FxHashMap::default(), entered: FxHashSet::default() }
    }

    /// Requires that every `pi` variable in `root` has values to take.
    pub fn check(&mut self, root: AstNodeRef) -> Result<()> {
        for part in root.descendants() {
            let Some(ProgramKind::Pi(Pi { variable, parameter, body })) = part.as_program() else {
                continue;
            };
            let Parameter { name, set: None, span } = parameter else { continue };
            let refuse = |cause: String| {
                Kind::Model.at(*span, &cause, &format!("Give it a set: 'pi {name} in 0..9: …'."))
            };

            self.entered.clear();
            let PiDomainSource { parameter, has_values } =
                self.follow(*variable, body, 0).ok_or_else(|| {
                    refuse(format!(
                        "'{name}' is never passed to an action, so it has no values to take"
                    ))
                })?;

            if !has_values {
                let cause = format!(
                    "'{name}' takes its values from the parameter '{}', which has no set",
                    parameter.name
                );
                return Err(refuse(cause).beside(parameter.span));
            }
        }
        Ok(())
    }

    /// Finds the source of `variable` in `program`, which lies `calls` procedures deep.
    fn follow(
        &mut self,
        variable: usize,
        program: &Program,
        calls: usize,
    ) -> Option<PiDomainSource<'a>> {
        let places = |args: &[Expr]| -> Vec<usize> {
            (0..args.len()).filter(|at| args[*at].is_variable(variable)).collect()
        };
        match &*program.kind {
            ProgramKind::Act { action, args } => {
                let action = &self.theory.actions[*action];
                let place = *places(args).first()?;
                let parameter = &action.parameters[place];
                Some(PiDomainSource {
                    parameter,
                    has_values: parameter.set.is_some() || action.can_draw(place),
                })
            }
            ProgramKind::Call { procedure, args } => {
                places(args).into_iter().find_map(|place| self.enter(*procedure, place, calls))
            }
            _ => program.inner().into_iter().find_map(|part| self.follow(variable, part, calls)),
        }
    }

    /// Finds the source of a variable that is passed to `procedure` at `place`.
    fn enter(
        &mut self,
        procedure: usize,
        place: usize,
        calls: usize,
    ) -> Option<PiDomainSource<'a>> {
        let called = &self.theory.procedures[procedure];
        let parameter = &called.parameters[place];
        if parameter.set.is_some() {
            return Some(PiDomainSource { parameter, has_values: true });
        }

        let key = ProcedureParameter { procedure, place };
        if calls < MOST_CALLS && !self.known.contains_key(&key) && self.entered.insert(key) {
            let source = self.follow(place, &called.body, calls + 1)?;
            self.known.insert(key, source);
        }
        self.known.get(&key).copied()
    }
}
