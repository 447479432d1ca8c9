//! The plain words and pictures that a scenario gives to its fluents, values and actions.

use super::icon::FactIcon;
use super::teaching::AxiomId;
use super::value::Value;
use crate::syntax::WordingKind;
use std::collections::BTreeMap;

#[derive(Debug, Default)]
pub struct Wording {
    pub agent: Option<String>,
    /// What the time between two actions is called: "day".
    pub moment: Option<String>,
    /// For members, constants and whole fluents, by name.
    pub names: BTreeMap<String, String>,
    pub facts: Vec<FactWords>,
    pub actions: Vec<ActionWords>,
    pub axioms: Vec<(AxiomId, String)>,
}

#[derive(Debug)]
pub struct FactWords {
    pub fluent: usize,
    /// Over its arguments, and then its value.
    pub template: Template,
    pub emblem: Option<FactIcon>,
}

#[derive(Debug)]
pub struct ActionWords {
    /// Of an action or a procedure.
    pub name: String,
    pub voice: WordingKind,
    pub template: Template,
}

/// Words for the values that fit a pattern.
#[derive(Debug)]
pub struct Template {
    /// `None` fits anything.
    pub pattern: Vec<Option<Value>>,
    pub text: Vec<TemplatePart>,
}

#[derive(Debug, PartialEq)]
pub enum TemplatePart {
    Words(String),
    /// The value in this place.
    Value(usize),
}

impl Template {
    pub fn mentions(&self, place: usize) -> bool {
        self.text.contains(&TemplatePart::Value(place))
    }

    /// A value that is open fits only where it is neither tested nor mentioned.
    pub fn fits(&self, values: &[Value]) -> bool {
        self.pattern.iter().zip(values).enumerate().all(|(place, (wanted, value))| match wanted {
            Some(wanted) => wanted.equals(value),
            None => !value.is_open() || !self.mentions(place),
        })
    }

    pub fn fill(&self, values: &[Value], spoken: impl Fn(&Value) -> String) -> String {
        let fill = |filler: &TemplatePart| match filler {
            TemplatePart::Words(words) => words.clone(),
            TemplatePart::Value(place) => spoken(&values[*place]),
        };
        self.text.iter().map(fill).collect()
    }
}

impl Wording {
    pub fn agent(&self) -> &str {
        self.agent.as_deref().unwrap_or("agent")
    }

    /// A member, a constant or a fluent by its label, or else by its own name.
    pub fn name<'a>(&'a self, own: &'a str) -> &'a str {
        self.names.get(own).map_or(own, String::as_str)
    }

    /// The lines that fit a fluent with these arguments and then this value, each with its place.
    pub fn facts(
        &self,
        fluent: usize,
        values: &[Value],
    ) -> impl Iterator<Item = (usize, &FactWords)> {
        let fits = move |line: &FactWords| line.fluent == fluent && line.template.fits(values);
        self.facts.iter().enumerate().filter(move |(_, line)| fits(line))
    }

    pub fn action(&self, name: &str, voice: WordingKind) -> impl Iterator<Item = &Template> {
        let lines =
            self.actions.iter().filter(move |line| line.name == name && line.voice == voice);
        lines.map(|line| &line.template)
    }
}
