//! What the checker knows as it goes, and the errors that every kind of term can meet.

use super::names::Names;
use super::types::Type;
use crate::syntax::{
    Abbreviation, Application, Diagnostic, Kind, MAX_DEPTH, Name, Result, Span, Term, suggestion,
};
use crate::theory::tree::{Expr, ExprKind, Set, SetKind};
use crate::theory::value::Value;
use rustc_hash::FxHashMap;

/// A definition that is checked when it is first needed, so that they may come in any order.
#[derive(Clone, Copy)]
pub struct UncheckedDefinition<'a> {
    pub abbreviation: &'a Abbreviation<Term>,
    pub is_random: bool,
}

#[derive(Default)]
pub struct Checker<'a> {
    pub(super) names: Names,
    /// The variables in scope, outermost first.
    pub(super) variables: Vec<(String, Type)>,
    /// By the number of the definition. One that is neither here nor defined is being checked.
    pub(super) unchecked: FxHashMap<usize, UncheckedDefinition<'a>>,
    /// How deep the term in hand lies, and the deepest that the present definition has reached.
    pub(super) depth: usize,
    pub(super) deepest: usize,
}

/// A term that has turned out to be one value, or many.
pub enum CheckedTerm {
    Value(Expr),
    Set(Set),
}

pub fn value(kind: ExprKind, span: Span) -> CheckedTerm {
    CheckedTerm::Value(Expr::new(kind, span))
}

/// The set of these constants.
pub fn listed(values: impl IntoIterator<Item = Value>, span: Span) -> CheckedTerm {
    let members = values.into_iter().map(|value| Expr::new(ExprKind::Value(value), span));
    CheckedTerm::Set(Set::new(SetKind::Listed(members.collect()), span))
}

impl Checker<'_> {
    pub fn within(names: &Names) -> Self {
        Checker { names: names.clone(), ..Checker::default() }
    }

    pub(super) fn fresh(&mut self) -> Type {
        self.names.types.fresh()
    }

    /// Notes that the term in hand goes `further` levels down.
    pub(super) fn reach(&mut self, further: usize, span: Span) -> Result<()> {
        self.deepest = self.deepest.max(self.depth + further);
        if self.depth + further <= MAX_DEPTH {
            return Ok(());
        }
        let cause =
            format!("With the definitions it calls, this is over the depth limit of {MAX_DEPTH}");
        Err(Kind::Limit.at(span, &cause, "Use fewer layers of 'def'."))
    }

    pub(super) fn unknown_value(&self, name: &Name, builtins: &[&str]) -> Box<Diagnostic> {
        let text = &name.text;
        if self.names.programs.find(text).is_some() {
            let cause = format!("'{text}' is an action, but a value is needed here");
            let remedy = "To ask what follows it, write after(action, condition).";
            return Kind::Type.at(name.span, &cause, remedy);
        }
        let variables = self.variables.iter().map(|(name, _)| name.as_str());
        let known: Vec<&str> =
            self.names.values.names().chain(variables).chain(builtins.iter().copied()).collect();
        let remedy = near_miss(text, &known)
            .unwrap_or_else(|| "Declare it with 'fluent', 'const' or 'def'.".into());
        Kind::Name.at(name.span, &format!("There is no '{text}'"), &remedy)
    }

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

/// Offers the known name that `typed` misspells, or is the first word of.
fn near_miss(typed: &str, known: &[&str]) -> Option<String> {
    if let Some(near) = suggestion(typed, known) {
        return Some(format!("Did you mean '{near}'?"));
    }
    let starts_so = |name: &&&str| name.split_once('_').is_some_and(|(first, _)| first == typed);
    let whole = known.iter().find(starts_so)?;
    Some(format!("Did you mean '{whole}'? Words in a name are joined with an underscore."))
}

pub fn wrong_arity(application: &Application, wanted: usize) -> Box<Diagnostic> {
    let Application { name, args, span } = application;
    let plural = if wanted == 1 { "" } else { "s" };
    let cause = format!("'{}' takes {wanted} argument{plural}, not {}", name.text, args.len());
    let remedy = match wanted {
        0 => "Leave out the brackets. To multiply, write '*'.",
        _ => "Give one value for each parameter, and write decimals with a point.",
    };
    Kind::Type.at(*span, &cause, remedy)
}

pub fn check_arity(application: &Application, wanted: usize) -> Result<()> {
    if application.args.len() == wanted { Ok(()) } else { Err(wrong_arity(application, wanted)) }
}

/// The arguments, if there are just `N` of them.
pub fn exactly<const N: usize>(application: &Application) -> Result<&[Term; N]> {
    application.args.as_array().ok_or_else(|| wrong_arity(application, N))
}
