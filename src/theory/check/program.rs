//! Checks programs, and the calls of actions and procedures in them.

use super::checker::{Checker, wrong_arity};
use super::names::{ProgramSymbol, SymbolSignature};
use super::types::Type;
use crate::syntax::{
    Kind, NameWithArguments, ParsedProgram, ParsedProgramKind, ParsedTerm, ParsedTermKind, Result,
};
use crate::theory::tree::{Pi, Plan, Program, ProgramKind};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn program(&mut self, term: &ParsedProgram) -> Result<Program> {
        let kind = match &*term.kind {
            ParsedProgramKind::Apply(application) => self.invocation(application)?,
            ParsedProgramKind::Sequence(parts) => ProgramKind::Sequence(self.programs(parts)?),
            ParsedProgramKind::Choice(parts) => ProgramKind::Choice(self.programs(parts)?),
            ParsedProgramKind::Pi { variable, body } => {
                let ty = self.fresh();
                let parameter = self.bind(variable, ty)?;
                let body = self.program(body)?;
                self.variables.pop();
                ProgramKind::Pi(Pi { variable: self.variables.len(), parameter, body })
            }
            ParsedProgramKind::For { variable, list, body } => {
                let member = self.fresh();
                let name = variable.text.clone();
                let list = self.iterable(list, member)?;
                self.push_variable(name.clone(), member);
                let body = self.program(body)?;
                self.variables.pop();
                ProgramKind::For { variable: self.variables.len(), name, list, body }
            }
            ParsedProgramKind::Test(claim) => ProgramKind::Test(self.claim(claim)?),
            ParsedProgramKind::If { condition, then, otherwise } => ProgramKind::If {
                condition: self.claim(condition)?,
                then: self.program(then)?,
                otherwise: self.program(otherwise)?,
            },
            ParsedProgramKind::Gamble { claim, then, otherwise } => ProgramKind::Gamble {
                claim: self.claim(claim)?,
                then: self.program(then)?,
                otherwise: self.program(otherwise)?,
            },
            ParsedProgramKind::While { condition, body } => {
                ProgramKind::While { condition: self.claim(condition)?, body: self.program(body)? }
            }
            ParsedProgramKind::Plan { horizon, discount, until, choices } => {
                ProgramKind::Plan(Rc::new(Plan {
                    horizon: self.fixed_number(horizon, "A horizon")?,
                    discount: discount
                        .as_ref()
                        .map(|term| self.fixed_number(term, "A discount"))
                        .transpose()?,
                    until: until.as_ref().map(|term| self.claim(term)).transpose()?,
                    choices: self.programs(choices)?,
                }))
            }
            ParsedProgramKind::Repeat { count, body } => ProgramKind::Repeat {
                count: self.value(count, Type::Number)?,
                body: self.program(body)?,
            },
        };
        Ok(Program::new(kind, term.span))
    }

    fn programs(&mut self, terms: &[ParsedProgram]) -> Result<Vec<Program>> {
        terms.iter().map(|term| self.program(term)).collect()
    }

    /// Checks an argument that must be a program, such as the first of `after`. If the scenario
    /// declares a value called `after`, the parser has read the argument as an expression.
    pub(super) fn program_argument(&mut self, term: &ParsedTerm) -> Result<Program> {
        match &*term.kind {
            ParsedTermKind::Program(program) => self.program(program),
            ParsedTermKind::Apply(application) => {
                Ok(Program::new(self.invocation(application)?, term.span))
            }
            _ => {
                let remedy = "Name an action or a procedure.";
                Err(Kind::Type.at(term.span, "An action is needed here", remedy))
            }
        }
    }

    fn invocation(&mut self, application: &NameWithArguments) -> Result<ProgramKind> {
        let called = self.called(application)?;
        let args = self.values(&application.args, &called.parameters)?;
        Ok(match called.meaning {
            ProgramSymbol::Action(action) => ProgramKind::Act { action, args },
            ProgramSymbol::Procedure(procedure) => ProgramKind::Call { procedure, args },
        })
    }

    /// Looks up the action or procedure that is applied, and checks the number of arguments.
    pub(super) fn called(
        &self,
        application: &NameWithArguments,
    ) -> Result<SymbolSignature<ProgramSymbol>> {
        let NameWithArguments { name, args, .. } = application;
        let called =
            self.names.programs.find(&name.text).ok_or_else(|| self.unknown_action(name))?;
        if args.len() == called.parameters.len() {
            return Ok(called.clone());
        }

        let mut error = wrong_arity(application, called.parameters.len());
        if args.len() < called.parameters.len() {
            error.remedy =
                "Give every argument. Leave one to nature with 'pi', as in 'pi y: advance(1, y)'."
                    .into();
        }
        Err(error)
    }
}
