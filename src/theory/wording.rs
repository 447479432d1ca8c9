//! The plain words and pictures that a scenario gives to its fluents, values and actions.

use super::icon::FactIcon;
use super::teaching::AxiomId;
use super::value::Value;
use crate::syntax::WordingKind;
use std::collections::BTreeMap;

/// Everything that a scenario's `words` blocks say.
#[derive(Debug, Default)]
pub struct Wording {
    /// What the agent is called.
    pub agent: Option<String>,
    /// What the time between two actions is called: "day".
    pub moment: Option<String>,
    /// The labels of members, constants and whole fluents, by name.
    pub names: BTreeMap<String, String>,
    pub facts: Vec<FactWords>,
    pub actions: Vec<ActionWords>,
    /// Axioms, each with what it says in plain words.
    pub axioms: Vec<(AxiomId, String)>,
}

/// The words and picture for a fluent's having some value.
#[derive(Debug)]
pub struct FactWords {
    pub fluent: usize,
    /// The words. The pattern covers the fluent's arguments, and then its value.
    pub template: Template,
    pub icon: Option<FactIcon>,
}

/// One way to speak of an action or a procedure.
#[derive(Debug)]
pub struct ActionWords {
    /// The name of the action or the procedure.
    pub name: String,
    pub kind: WordingKind,
    pub template: Template,
}

/// Words for the values that fit a pattern.
#[derive(Debug)]
pub struct Template {
    /// The value that is required in each place. `None` fits anything.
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
    /// Whether the text shows the value in `place`.
    pub fn mentions(&self, place: usize) -> bool {
        self.text.contains(&TemplatePart::Value(place))
    }

    /// Whether `values` fit the pattern. An open value fits only where the template neither tests
    /// nor mentions it.
    pub fn fits(&self, values: &[Value]) -> bool {
        self.pattern.iter().zip(values).enumerate().all(|(place, (wanted, value))| match wanted {
            Some(wanted) => wanted.equals(value),
            None => !value.is_open() || !self.mentions(place),
        })
    }

    /// Writes the text, with `spoken` giving the words for each value that it mentions.
    pub fn fill(&self, values: &[Value], spoken: impl Fn(&Value) -> String) -> String {
        let fill = |part: &TemplatePart| match part {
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

    /// The label of a member, a constant or a fluent, or else its `declared` name.
    pub fn name<'a>(&'a self, declared: &'a str) -> &'a str {
        self.names.get(declared).map_or(declared, String::as_str)
    }

    /// The lines that fit `fluent`, each with its index among all the facts. `values` holds the
    /// fluent's arguments, and then its value.
    pub fn facts(
        &self,
        fluent: usize,
        values: &[Value],
    ) -> impl Iterator<Item = (usize, &FactWords)> {
        let fits = move |line: &FactWords| line.fluent == fluent && line.template.fits(values);
        self.facts.iter().enumerate().filter(move |(_, line)| fits(line))
    }

    /// The templates of one kind for the action or procedure called `name`.
    pub fn action(&self, name: &str, kind: WordingKind) -> impl Iterator<Item = &Template> {
        let lines = self.actions.iter().filter(move |line| line.name == name && line.kind == kind);
        lines.map(|line| &line.template)
    }
}
