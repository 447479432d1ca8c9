//! The symbol table: what each declared name means, and its type.

use super::types::{Type, TypeTable};
use crate::syntax::{DeclaredNames, Kind, Name, Namespace, Result};
use crate::theory::declarations::ValueOrSetDef;
use crate::theory::tree::{Def, SetExpr};
use rustc_hash::FxHashMap;
use std::ops::Index;
use std::rc::Rc;

/// What the name of a value refers to, by its number among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ValueSymbol {
    Type(usize),
    Member(u32),
    Def(usize),
    Fluent(usize),
    Gaussian(usize),
}

/// What the name of a program refers to, by its number among those of its kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ProgramSymbol {
    Action(usize),
    Procedure(usize),
}

/// A declared name, with the types that it takes and gives.
#[derive(Clone, Debug)]
pub struct SymbolSignature<Meaning> {
    pub name: Name,
    pub meaning: Meaning,
    pub parameters: Vec<Type>,
    pub result: Type,
}

/// The names of one namespace, in the order of their declarations.
#[derive(Clone, Debug)]
pub struct SymbolNamespace<Meaning> {
    all: Vec<SymbolSignature<Meaning>>,
    /// The index in `all` of each name.
    indices: FxHashMap<String, usize>,
}

impl<Meaning> Default for SymbolNamespace<Meaning> {
    fn default() -> Self {
        SymbolNamespace { all: Vec::new(), indices: FxHashMap::default() }
    }
}

impl<Meaning> SymbolNamespace<Meaning> {
    /// Adds a name with a new type variable for each parameter. Fails if the name is taken.
    pub fn declare(
        &mut self,
        name: &Name,
        meaning: Meaning,
        arity: usize,
        result: Type,
        types: &mut TypeTable,
    ) -> Result<()> {
        if let Some(first) = self.find(&name.text) {
            let cause = format!("'{}' is declared twice", name.text);
            let error = Kind::Name.at(name.span, &cause, "Rename one of them.");
            return Err(error.beside(first.name.span));
        }

        let parameters = (0..arity).map(|_| types.fresh()).collect();
        self.indices.insert(name.text.clone(), self.all.len());
        self.all.push(SymbolSignature { name: name.clone(), meaning, parameters, result });
        Ok(())
    }

    pub fn find(&self, name: &str) -> Option<&SymbolSignature<Meaning>> {
        self.indices.get(name).map(|index| &self.all[*index])
    }

    pub fn iter(&self) -> impl Iterator<Item = &SymbolSignature<Meaning>> {
        self.all.iter()
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.all.iter().map(|signature| signature.name.text.as_str())
    }
}

impl<Meaning> Index<&Name> for SymbolNamespace<Meaning> {
    type Output = SymbolSignature<Meaning>;

    fn index(&self, declared: &Name) -> &SymbolSignature<Meaning> {
        &self.all[self.indices[&declared.text]]
    }
}

/// A `def` or a `const` whose body has been checked.
#[derive(Clone, Debug)]
pub struct CheckedDefinition {
    pub definition: ValueOrSetDef,
    /// The type of its value, or of its members if it is a set.
    pub result: Type,
    /// If the body is a list of two, the interval that the definition stands for after `in`.
    pub interval: Option<Rc<Def<SetExpr>>>,
    /// The depth of the body, counting the definitions that it calls.
    pub depth: usize,
}

/// Everything that a scenario declares.
#[derive(Clone, Debug, Default)]
pub struct SymbolTable {
    pub values: SymbolNamespace<ValueSymbol>,
    pub programs: SymbolNamespace<ProgramSymbol>,
    pub types: TypeTable,
    /// The definitions checked so far, by number.
    pub defined: FxHashMap<usize, CheckedDefinition>,
}

impl SymbolTable {
    /// The names alone, as the parser needs them.
    pub fn declared_names(&self) -> DeclaredNames {
        let mut declared = DeclaredNames::default();
        for name in self.values.names() {
            declared.insert(Namespace::Value, name);
        }
        for name in self.programs.names() {
            declared.insert(Namespace::Program, name);
        }
        declared
    }
}
