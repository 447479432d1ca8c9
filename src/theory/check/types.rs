//! Type inference.

use crate::syntax::{Kind, MAX_NESTING, Result, Span};
use crate::theory::value::Sort;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Bool,
    Declared(usize),
    /// A list, whose members have the type of this variable.
    List(usize),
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

    pub fn list_of(&mut self, member: Type) -> Type {
        self.solved.push(Some(member));
        Type::List(self.solved.len() - 1)
    }

    /// How many lists lie inside one another, and what is in the innermost.
    pub fn shape(&self, kind: Type) -> (usize, Type) {
        let (mut lists, mut inner) = (0, self.resolve(kind));
        while let Type::List(member) = inner {
            (lists, inner) = (lists + 1, self.resolve(Type::Variable(member)));
        }
        (lists, inner)
    }

    pub fn sort(&self, kind: Type) -> Sort {
        match self.resolve(kind) {
            Type::Number => Sort::Number,
            Type::Bool => Sort::Bool,
            Type::Declared(number) => Sort::Declared(self.declared[number].1.clone()),
            Type::List(_) => Sort::List,
            Type::Variable(_) => Sort::Unconstrained,
        }
    }

    /// Gives one use of a `def` its own copy of the types that its body left open.
    pub fn instantiate<'a>(&mut self, types: impl IntoIterator<Item = &'a mut Type>) {
        let mut copies = std::collections::BTreeMap::new();
        for kind in types {
            if let (lists, Type::Variable(open)) = self.shape(*kind) {
                let copy = *copies.entry(open).or_insert_with(|| self.fresh());
                *kind = (0..lists).fold(copy, |member, _| self.list_of(member));
            }
        }
    }

    pub fn unify(&mut self, found: Type, wanted: Type, span: Span) -> Result<()> {
        let ((lists, inner), (other_lists, other_inner)) = (self.shape(found), self.shape(wanted));
        let is_circular =
            matches!(inner, Type::Variable(_)) && inner == other_inner && lists != other_lists;
        if is_circular || lists.max(other_lists) > MAX_NESTING {
            let cause =
                format!("This puts lists inside lists over the limit of {MAX_NESTING} levels");
            return Err(Kind::Limit.at(span, &cause, "Check that no list is put inside itself."));
        }
        match (self.resolve(found), self.resolve(wanted)) {
            (a, b) if a == b => {}
            (Type::List(a), Type::List(b)) => {
                self.unify(Type::Variable(a), Type::Variable(b), span)?
            }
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
                    (Type::List(_), _) => "Pick one of its members, as in list[0].",
                    (_, Type::List(_)) => "Write a list in square brackets, as in [1, 2, 3].",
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
            Type::List(_) => "a list".into(),
            Type::Variable(_) => "a value".into(),
        }
    }
}
