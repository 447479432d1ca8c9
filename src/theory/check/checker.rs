//! The [`Checker`]'s state, and the errors that any kind of term can cause.

use super::names::SymbolTable;
use super::types::Type;
use crate::syntax::{
    Diagnostic, Kind, MAX_DEPTH, Name, NameWithArguments, ParameterizedDefinition, ParsedTerm,
    Result, Span, suggestion,
};
use crate::theory::tree::{Expr, ExprKind, SetExpr, SetExprKind};
use crate::theory::value::Value;
use rustc_hash::FxHashMap;

/// A definition that waits to be checked. Each is checked when it is first needed, so that
/// definitions may come in any order.
#[derive(Clone, Copy)]
pub struct UncheckedDefinition<'a> {
    pub abbreviation: &'a ParameterizedDefinition<ParsedTerm>,
    pub is_random: bool,
}

/// A variable in scope.
pub(super) struct Variable {
    pub name: String,
    pub ty: Type,
}

/// Checks terms against the declared names and the variables in scope.
#[derive(Default)]
pub struct Checker<'a> {
    pub(super) names: SymbolTable,
    /// The variables in scope, outermost first.
    pub(super) variables: Vec<Variable>,
    /// The definitions not yet checked, by number. One that is neither here nor in `names.defined`
    /// is being checked, so a use of it is recursive.
    pub(super) unchecked: FxHashMap<usize, UncheckedDefinition<'a>>,
    /// How deeply the current term is nested, counting the definitions that led to it.
    pub(super) depth: usize,
    /// The greatest depth that the current definition has reached.
    pub(super) deepest: usize,
}

/// A checked term, which has turned out to be one value or a set.
pub enum ValueOrSetExpr {
    Value(Expr),
    Set(SetExpr),
}

pub fn value(kind: ExprKind, span: Span) -> ValueOrSetExpr {
    ValueOrSetExpr::Value(Expr::new(kind, span))
}

/// The set of these constants.
pub fn listed(values: impl IntoIterator<Item = Value>, span: Span) -> ValueOrSetExpr {
    let members = values.into_iter().map(|value| Expr::new(ExprKind::Value(value), span));
    ValueOrSetExpr::Set(SetExpr::new(SetExprKind::Listed(members.collect()), span))
}

impl Checker<'_> {
    /// Makes a checker for more text in a scenario that declares `names`.
    pub fn within(names: &SymbolTable) -> Self {
        Checker { names: names.clone(), ..Checker::default() }
    }

    /// Makes a new type variable.
    pub(super) fn fresh(&mut self) -> Type {
        self.names.types.fresh()
    }

    /// Brings a variable into scope. Its number is the count of those already there.
    pub(super) fn push_variable(&mut self, name: String, ty: Type) {
        self.variables.push(Variable { name, ty });
    }

    /// Records that the current term goes `further` levels down, and fails if that is too deep.
    pub(super) fn record_depth(&mut self, further: usize, span: Span) -> Result<()> {
        self.deepest = self.deepest.max(self.depth + further);
        if self.depth + further <= MAX_DEPTH {
            return Ok(());
        }
        let cause =
            format!("With the definitions it calls, this is over the depth limit of {MAX_DEPTH}");
        Err(Kind::Limit.at(span, &cause, "Use fewer layers of 'def'."))
    }

    /// The error for a `name` that is used as a value but names none.
    pub(super) fn unknown_value(&self, name: &Name, builtins: &[&str]) -> Box<Diagnostic> {
        let text = &name.text;
        if self.names.programs.find(text).is_some() {
            let cause = format!("'{text}' is an action, but a value is needed here");
            let remedy = "To ask what follows it, write after(action, condition).";
            return Kind::Type.at(name.span, &cause, remedy);
        }

        let variables = self.variables.iter().map(|variable| variable.name.as_str());
        let known: Vec<&str> =
            self.names.values.names().chain(variables).chain(builtins.iter().copied()).collect();
        let remedy = near_miss(text, &known)
            .unwrap_or_else(|| "Declare it with 'fluent', 'const' or 'def'.".into());
        Kind::Name.at(name.span, &format!("There is no '{text}'"), &remedy)
    }

    /// The error for a `name` that is used as an action but names none.
    pub(super) fn unknown_action(&self, name: &Name) -> Box<Diagnostic> {
        let text = &name.text;
        if self.names.values.find(text).is_some() {
            let cause = format!("'{text}' is a value, but an action is needed here");
            return Kind::Type.at(name.span, &cause, "To require it, write 'test' before it.");
        }

        let known: Vec<&str> = self.names.programs.names().collect();
        let remedy =
            near_miss(text, &known).unwrap_or_else(|| "Declare it with 'action' or 'proc'.".into());
        Kind::Name.at(name.span, &format!("There is no action '{text}'"), &remedy)
    }
}

/// A remedy that offers the known name which `typed` misspells, or is the first word of.
fn near_miss(typed: &str, known: &[&str]) -> Option<String> {
    if let Some(near) = suggestion(typed, known) {
        return Some(format!("Did you mean '{near}'?"));
    }

    let starts_with_typed =
        |name: &&&str| name.split_once('_').is_some_and(|(first, _)| first == typed);
    let whole = known.iter().find(starts_with_typed)?;
    Some(format!("Did you mean '{whole}'? Words in a name are joined with an underscore."))
}

pub fn wrong_arity(application: &NameWithArguments, wanted: usize) -> Box<Diagnostic> {
    let NameWithArguments { name, args, span } = application;
    let plural = if wanted == 1 { "" } else { "s" };
    let cause = format!("'{}' takes {wanted} argument{plural}, not {}", name.text, args.len());
    let remedy = match wanted {
        0 => "Leave out the brackets. To multiply, write '*'.",
        _ => "Give one value for each parameter, and write decimals with a point.",
    };
    Kind::Type.at(*span, &cause, remedy)
}

pub fn check_arity(application: &NameWithArguments, wanted: usize) -> Result<()> {
    if application.args.len() == wanted { Ok(()) } else { Err(wrong_arity(application, wanted)) }
}

/// Returns the arguments of `application`, or fails unless there are exactly `N`.
pub fn exactly<const N: usize>(application: &NameWithArguments) -> Result<&[ParsedTerm; N]> {
    application.args.as_array().ok_or_else(|| wrong_arity(application, N))
}
