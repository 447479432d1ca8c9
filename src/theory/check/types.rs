//! Types, and their inference by unification.

use crate::syntax::{Kind, MAX_NESTING, Result, Span};
use crate::theory::value::Sort;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Bool,
    /// A declared type, by its index in [`TypeTable::declared`].
    Declared(usize),
    /// A list, whose members have the type of this variable.
    List(usize),
    /// A type variable, which inference may or may not have solved.
    Variable(usize),
}

/// A type that a scenario declares by listing its members.
#[derive(Clone, Debug)]
pub struct DeclaredType {
    pub name: String,
    /// The numbers of its members, which are counted across all types.
    pub members: Range<u32>,
}

/// The declared types, and what inference has found so far.
#[derive(Clone, Debug, Default)]
pub struct TypeTable {
    pub declared: Vec<DeclaredType>,
    /// The type that each type variable has been found to equal, if any.
    solved: Vec<Option<Type>>,
}

impl TypeTable {
    /// Makes a new, unsolved type variable.
    pub fn fresh(&mut self) -> Type {
        self.solved.push(None);
        Type::Variable(self.solved.len() - 1)
    }

    /// Follows solved variables until it reaches a type that is not one.
    fn resolve(&self, mut ty: Type) -> Type {
        while let Type::Variable(variable) = ty
            && let Some(next) = self.solved[variable]
        {
            ty = next;
        }
        ty
    }

    pub fn list_of(&mut self, member: Type) -> Type {
        self.solved.push(Some(member));
        Type::List(self.solved.len() - 1)
    }

    /// Returns how many lists `ty` nests, and the type inside the innermost.
    pub fn shape(&self, ty: Type) -> (usize, Type) {
        let mut lists = 0;
        let mut inner = self.resolve(ty);
        while let Type::List(member) = inner {
            lists += 1;
            inner = self.resolve(Type::Variable(member));
        }
        (lists, inner)
    }

    pub fn sort(&self, ty: Type) -> Sort {
        match self.resolve(ty) {
            Type::Number => Sort::Number,
            Type::Bool => Sort::Bool,
            Type::Declared(number) => Sort::Declared(self.declared[number].members.clone()),
            Type::List(_) => Sort::List,
            Type::Variable(_) => Sort::Unconstrained,
        }
    }

    /// Gives one use of a `def` its own copy of the types that its body left open.
    pub fn instantiate<'a>(&mut self, types: impl IntoIterator<Item = &'a mut Type>) {
        let mut copies = std::collections::BTreeMap::new();
        for ty in types {
            if let (lists, Type::Variable(open)) = self.shape(*ty) {
                let copy = *copies.entry(open).or_insert_with(|| self.fresh());
                *ty = (0..lists).fold(copy, |member, _| self.list_of(member));
            }
        }
    }

    /// Makes the two types equal, or reports at `span` that a `wanted` is needed there.
    pub fn unify(&mut self, found: Type, wanted: Type, span: Span) -> Result<()> {
        let (lists, inner) = self.shape(found);
        let (other_lists, other_inner) = self.shape(wanted);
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
                let found = self.describe(found);
                let wanted = self.describe(wanted);
                let cause = format!("This is {found}, but {wanted} is needed here");
                return Err(Kind::Type.at(span, &cause, remedy));
            }
        }
        Ok(())
    }

    fn describe(&self, ty: Type) -> String {
        match ty {
            Type::Number => "a number".into(),
            Type::Bool => "a true-or-false value".into(),
            Type::Declared(number) => format!("a member of {}", self.declared[number].name),
            Type::List(_) => "a list".into(),
            Type::Variable(_) => "a value".into(),
        }
    }
}
