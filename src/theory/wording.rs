//! The plain words and pictures that a scenario gives to its fluents, values and actions.

use super::icon::FactIcon;
use super::teaching::AxiomId;
use super::value::Value;
use crate::syntax::ActionPhraseKind;
use std::collections::BTreeMap;

/// Everything that a scenario's `words` blocks say.
#[derive(Debug, Default)]
pub struct ScenarioPhrases {
    /// What the agent is called.
    pub agent: Option<String>,
    /// What the time between two actions is called: "day".
    pub moment: Option<String>,
    /// The labels of members, constants and whole fluents, by name.
    pub names: BTreeMap<String, String>,
    pub facts: Vec<FluentValuePhrase>,
    pub actions: Vec<ActionPhrase>,
    pub axioms: Vec<AxiomPhrase>,
}

/// What an axiom says, in plain words.
#[derive(Debug)]
pub struct AxiomPhrase {
    pub axiom: AxiomId,
    pub text: String,
}

/// The words and picture for a fluent's having some value.
#[derive(Debug)]
pub struct FluentValuePhrase {
    pub fluent: usize,
    /// The words. The pattern covers the fluent's arguments, and then its value.
    pub template: PhraseTemplate,
    pub icon: Option<FactIcon>,
}

/// One way to speak of an action or a procedure.
#[derive(Debug)]
pub struct ActionPhrase {
    /// The name of the action or the procedure.
    pub name: String,
    pub kind: ActionPhraseKind,
    pub template: PhraseTemplate,
}

/// Words for the values that fit a pattern.
#[derive(Debug)]
pub struct PhraseTemplate {
    /// The value that is required in each place. `None` fits anything.
    pub pattern: Vec<Option<Value>>,
    pub text: Vec<PhraseTemplatePart>,
}

#[derive(Debug, PartialEq)]
pub enum PhraseTemplatePart {
    Words(String),
    /// The value in this place.
    Value(usize),
}

impl PhraseTemplate {
    /// Whether the text shows the value in `place`.
    pub fn mentions(&self, place: usize) -> bool {
        self.text.contains(&PhraseTemplatePart::Value(place))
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
        let fill = |part: &PhraseTemplatePart| match part {
            PhraseTemplatePart::Words(words) => words.clone(),
            PhraseTemplatePart::Value(place) => spoken(&values[*place]),
        };
        self.text.iter().map(fill).collect()
    }
}

impl ScenarioPhrases {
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
    ) -> impl Iterator<Item = (usize, &FluentValuePhrase)> {
        let fits =
            move |line: &FluentValuePhrase| line.fluent == fluent && line.template.fits(values);
        self.facts.iter().enumerate().filter(move |(_, line)| fits(line))
    }

    /// The templates of one kind for the action or procedure called `name`.
    pub fn action(
        &self,
        name: &str,
        kind: ActionPhraseKind,
    ) -> impl Iterator<Item = &PhraseTemplate> {
        let lines = self.actions.iter().filter(move |line| line.name == name && line.kind == kind);
        lines.map(|line| &line.template)
    }
}
