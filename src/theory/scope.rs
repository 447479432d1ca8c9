//! What each name means, and the types that inference has found.

use super::Reads;
use crate::syntax::{Declared, Kind, Name, Result, Span};
use rustc_hash::FxHashMap;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Bool,
    Sort(usize),
    /// Not known yet.
    Variable(usize),
}

/// Whether an expression is one value of its type, or many.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Value,
    Set,
    Interval,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Meaning {
    Sort(usize),
    Member(u32),
    Def(usize),
    Fluent(usize),
    Gaussian(usize),
    Action(usize),
    Proc(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Entry {
    pub name: Name,
    pub meaning: Meaning,
    pub parameters: Vec<Type>,
    pub result: Type,
    pub shape: Shape,
    pub reads: Reads,
    /// How deep a `def` is, with those it calls.
    pub depth: usize,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scope {
    pub entries: Vec<Entry>,
    /// Actions and procedures are looked up apart from values, so a fluent and an action may share a name.
    index: FxHashMap<Declared, usize>,
    pub sorts: Vec<(String, Range<u32>)>,
    solved: Vec<Option<Type>>,
}

impl Scope {
    pub fn declare(&mut self, name: &Name, meaning: Meaning, arity: usize) -> Result<usize> {
        let is_deed = matches!(meaning, Meaning::Action(_) | Meaning::Proc(_));
        if let Some(first) = self.index.insert((is_deed, name.text.clone()), self.entries.len()) {
            let cause = format!("'{}' is declared twice", name.text);
            return Err(Kind::Name
                .at(name.span, &cause, "Rename one of them.")
                .beside(self.entries[first].name.span));
        }
        let parameters = (0..arity).map(|_| self.fresh()).collect();
        let result = self.fresh();
        let (shape, reads) = (Shape::Value, Reads::default());
        self.entries.push(Entry {
            name: name.clone(),
            meaning,
            parameters,
            result,
            shape,
            reads,
            depth: 0,
        });
        Ok(self.entries.len() - 1)
    }

    pub fn find(&self, name: &str, is_deed: bool) -> Option<usize> {
        self.index.get(&(is_deed, name.to_owned())).copied()
    }

    pub fn names(&self) -> Vec<&str> {
        self.entries.iter().map(|entry| entry.name.text.as_str()).collect()
    }

    pub fn declared(&self) -> Vec<Declared> {
        self.index.keys().cloned().collect()
    }

    pub fn fresh(&mut self) -> Type {
        self.solved.push(None);
        Type::Variable(self.solved.len() - 1)
    }

    pub fn resolve(&self, mut kind: Type) -> Type {
        while let Type::Variable(variable) = kind
            && let Some(next) = self.solved[variable]
        {
            kind = next;
        }
        kind
    }

    pub fn unify(&mut self, found: Type, wanted: Type, span: Span) -> Result<()> {
        match (self.resolve(found), self.resolve(wanted)) {
            (a, b) if a == b => {}
            // The newer variable points at the older, which keeps chains short.
            (Type::Variable(a), Type::Variable(b)) => {
                self.solved[a.max(b)] = Some(Type::Variable(a.min(b)))
            }
            (Type::Variable(variable), other) | (other, Type::Variable(variable)) => {
                self.solved[variable] = Some(other)
            }
            (found, wanted) => {
                let cause = format!(
                    "This is {}, but {} is needed here",
                    self.describe(found),
                    self.describe(wanted)
                );
                let remedy = match (found, wanted) {
                    (Type::Number, Type::Bool) => "Compare it with something, as in 'x > 0'.",
                    (Type::Bool, Type::Number) => {
                        "Turn it into a number with 'if … then 1 else 0'."
                    }
                    _ => "Use values of one type on both sides.",
                };
                return Err(Kind::Type.at(span, &cause, remedy));
            }
        }
        Ok(())
    }

    fn describe(&self, kind: Type) -> String {
        match kind {
            Type::Bool => "a true-or-false value".into(),
            Type::Sort(sort) => format!("a member of {}", self.sorts[sort].0),
            _ => "a number".into(),
        }
    }
}
