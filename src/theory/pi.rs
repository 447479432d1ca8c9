//! Refuses a `pi` variable that has no set, and by the text alone no parameter to take one from.

use super::declarations::Theory;
use super::part::ChildNode;
use super::tree::{Expr, Parameter, Pi, Program, ProgramKind};
use crate::syntax::{Kind, Result};
use rustc_hash::{FxHashMap, FxHashSet};

/// A variable is followed through at most this many procedures.
const MOST_CALLS: usize = 50;

/// The first action parameter, or procedure parameter with a set, that a variable is passed to.
#[derive(Clone, Copy)]
struct DomainSource<'a> {
    parameter: &'a Parameter,
    has_values: bool,
}

pub(super) struct DomainSources<'a> {
    theory: &'a Theory,
    /// By procedure and place.
    known: FxHashMap<(usize, usize), DomainSource<'a>>,
    /// Those that the variable in hand has been followed into.
    entered: FxHashSet<(usize, usize)>,
}

impl<'a> DomainSources<'a> {
    pub fn new(theory: &'a Theory) -> Self {
        DomainSources { theory, known: FxHashMap::default(), entered: FxHashSet::default() }
    }

    /// Requires that every `pi` variable in `root` has values to take.
    pub fn check(&mut self, root: ChildNode) -> Result<()> {
        for part in root.descendants() {
            let Some(ProgramKind::Pi(Pi { variable, parameter, body })) = part.as_program() else {
                continue;
            };
            let Parameter { name, set: None, span } = parameter else { continue };
            let refuse = |cause: String| {
                Kind::Model.at(*span, &cause, &format!("Give it a set: 'pi {name} in 0..9: …'."))
            };
            self.entered.clear();
            let DomainSource { parameter, has_values } =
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

    fn follow(
        &mut self,
        variable: usize,
        program: &Program,
        calls: usize,
    ) -> Option<DomainSource<'a>> {
        let places = |args: &[Expr]| -> Vec<usize> {
            (0..args.len()).filter(|at| args[*at].is_variable(variable)).collect()
        };
        match &*program.kind {
            ProgramKind::Act { action, args } => {
                let (action, place) = (&self.theory.actions[*action], *places(args).first()?);
                let parameter = &action.parameters[place];
                Some(DomainSource {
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

    fn enter(&mut self, procedure: usize, place: usize, calls: usize) -> Option<DomainSource<'a>> {
        let called = &self.theory.procedures[procedure];
        let parameter = &called.parameters[place];
        if parameter.set.is_some() {
            return Some(DomainSource { parameter, has_values: true });
        }
        if calls < MOST_CALLS
            && !self.known.contains_key(&(procedure, place))
            && self.entered.insert((procedure, place))
        {
            let source = self.follow(place, &called.body, calls + 1)?;
            self.known.insert((procedure, place), source);
        }
        self.known.get(&(procedure, place)).copied()
    }
}
