//! The set of names that a scenario declares. They win over keywords that are spelt the same way.

use rustc_hash::FxHashSet;

/// The two namespaces. Programs are named apart from values, so a fluent and an action may share a
/// name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Program,
}

#[derive(Clone, Debug, Default)]
pub struct DeclaredNames {
    values: FxHashSet<String>,
    programs: FxHashSet<String>,
}

impl DeclaredNames {
    pub fn insert(&mut self, namespace: Namespace, name: &str) {
        match namespace {
            Namespace::Value => self.values.insert(name.to_owned()),
            Namespace::Program => self.programs.insert(name.to_owned()),
        };
    }

    pub fn contains(&self, namespace: Namespace, name: &str) -> bool {
        match namespace {
            Namespace::Value => self.values.contains(name),
            Namespace::Program => self.programs.contains(name),
        }
    }
}
