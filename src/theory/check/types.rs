//! Type inference.

use crate::syntax::{Kind, Result, Span};
use crate::theory::value::Sort;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Bool,
    Declared(usize),
    /// Not known yet.
    Variable(usize),
}

/// The declared types, and what inference has found so far.
#[derive(Clone, Debug, Default)]
pub struct Types {
    /// Each name, with the numbers of its members.
    pub declared: Vec<(String, Range<u32>)>,
    solved: Vec<Option<Type>>,
}

impl Types {
    pub fn fresh(&mut self) -> Type {
        self.solved.push(None);
        Type::Variable(self.solved.len() - 1)
    }

    fn resolve(&self, mut kind: Type) -> Type {
        while let Type::Variable(variable) = kind
            && let Some(next) = self.solved[variable]
        {
            kind = next;
        }
        kind
    }

    pub fn sort(&self, kind: Type) -> Sort {
        match self.resolve(kind) {
            Type::Number => Sort::Number,
            Type::Bool => Sort::Bool,
            Type::Declared(number) => Sort::Declared(self.declared[number].1.clone()),
            Type::Variable(_) => Sort::Unconstrained,
        }
    }

    /// Gives one use of a `def` its own copy of the types that its body left open.
    pub fn instantiate<'a>(&mut self, types: impl IntoIterator<Item = &'a mut Type>) {
        let mut copies = std::collections::BTreeMap::new();
        for kind in types {
            *kind = match self.resolve(*kind) {
                Type::Variable(open) => *copies.entry(open).or_insert_with(|| self.fresh()),
                known => known,
            };
        }
    }

    pub fn unify(&mut self, found: Type, wanted: Type, span: Span) -> Result<()> {
        match (self.resolve(found), self.resolve(wanted)) {
            (a, b) if a == b => {}
            // The newer variable points at the older, which keeps chains short.
            (Type::Variable(a), Type::Variable(b)) => {
                self.solved[a.max(b)] = Some(Type::Variable(a.min(b)));
            }
            (Type::Variable(variable), other) | (other, Type::Variable(variable)) => {
                self.solved[variable] = Some(other);
            }
            (found, wanted) => {
                let remedy = match (found, wanted) {
                    (Type::Number, Type::Bool) => "Compare it with something, as in 'x > 0'.",
                    (Type::Bool, Type::Number) => {
                        "Turn it into a number with 'if … then 1 else 0'."
                    }
                    _ => "Use values of one type on both sides.",
                };
                let (found, wanted) = (self.describe(found), self.describe(wanted));
                let cause = format!("This is {found}, but {wanted} is needed here");
                return Err(Kind::Type.at(span, &cause, remedy));
            }
        }
        Ok(())
    }

    fn describe(&self, kind: Type) -> String {
        match kind {
            Type::Number => "a number".into(),
            Type::Bool => "a true-or-false value".into(),
            Type::Declared(number) => format!("a member of {}", self.declared[number].0),
            Type::Variable(_) => "a value".into(),
        }
    }
}
