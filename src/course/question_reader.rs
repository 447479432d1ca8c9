//! Reads a question as a student might type it: `P(x = 10)`, `does it know the cell is not 8?`

use crate::engine::Model;
use crate::run::Script;
use crate::run::bins::{equation, fact};
use crate::syntax::{Kind, Lexeme, Result, is_keyword, suggestion, tokens};
use crate::theory::{Question, is_builtin};
use itertools::Itertools;

/// A longer text is taken only as it stands.
const LONGEST: usize = 300;
/// Facts are recognised by their plain words among this many slots.
const MOST_SLOTS: usize = 60;

/// Words that add nothing.
#[rustfmt::skip]
const FILLERS: [&str; 20] = [
    "what", "whats", "how", "many", "much", "does", "do", "the", "that", "whether", "of", "it",
    "robot", "agent", "be", "being", "are", "there", "'", "?",
];
/// What the one numeric fluent may be called.
const PLACES: [&str; 9] =
    ["x", "pos", "position", "cell", "cells", "loc", "location", "place", "state"];
/// Phrases, and what each is in the language. The longer come first.
#[rustfmt::skip]
const PHRASES: [(&[&str], &str); 18] = [
    (&["' s"], ""),
    (&["is not in", "isn ' t in"], "not in"),
    (&["is not", "isn ' t", "= !"], "!="),
    (&["at least", "= >"], ">="),
    (&["at most", "= <"], "<="),
    (&["greater than", "more than", "above"], ">"),
    (&["less than", "below"], "<"),
    (&["equal to", "equals"], "="),
    (&["& &", "&"], "and"),
    (&["| |"], "or"),
    (&["!", "~"], "not"),
    (&["given"], "|"),
    (&["to"], ".."),
    (&["how likely", "p", "pr", "prob", "probability", "chance", "belief", "believe", "believes"], "bel"),
    (&["k", "knows", "known", "knowledge"], "know"),
    (&["poss", "possibly", "could", "might"], "possible"),
    (&["e", "avg", "average", "expected", "expectation"], "mean"),
    (&["var"], "variance"),
];
const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
const QUESTIONS: [&str; 7] =
    ["bel", "know", "possible", "mean", "variance", "values", "distribution"];

/// The question; and how it was read, if that is not as it was typed.
pub fn understand(
    script: &Script,
    model: &Model,
    text: &str,
) -> Result<(Question, Option<String>)> {
    let mut error = match script.question(text) {
        Ok(question) => return Ok((question, None)),
        Err(error) => error,
    };
    let reader = QuestionReader::new(script, model);
    if text.len() <= LONGEST {
        let reading = reader.read(text);
        if let Ok(question) = script.question(&reading) {
            return Ok((question, Some(reading)));
        }
    }
    if error.kind == Kind::Name {
        error.remedy = match reader.fluents.is_empty() {
            true => "This scenario has no fluents to ask about.".into(),
            false => format!("You can ask about {}.", reader.fluents.iter().take(12).join(", ")),
        };
    } else if is_english(text) {
        error.cause = "Ask could not turn that into a calculation".into();
        error.remedy =
            "It can say what is believed, known or possible, and what one term means.".into();
    }
    Err(error)
}

/// Whether it is several words, with none of the language's signs.
fn is_english(text: &str) -> bool {
    text.split_whitespace().count() > 2
        && text.chars().all(|each| each.is_alphanumeric() || " ',.?-".contains(each))
        && !text.contains(" -")
}

struct QuestionReader<'a> {
    script: &'a Script,
    model: &'a Model,
    fluents: Vec<&'a str>,
    /// The only fluent that is a number, if there is just one.
    place: Option<String>,
}

fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit() || first == '-')
}

impl<'a> QuestionReader<'a> {
    fn new(script: &'a Script, model: &'a Model) -> QuestionReader<'a> {
        let (theory, gaussians) = (&script.theory, script.theory.gaussian_names());
        let numeric = (0..model.slots.len())
            .filter(|slot| model.is_numeric(*slot))
            .map(|slot| model.slot_name(slot));
        let place = numeric.chain(gaussians.iter().map(|name| name.to_string())).exactly_one().ok();
        let fluents =
            theory.fluents.iter().map(|fluent| fluent.name.as_str()).chain(gaussians).collect();
        QuestionReader { script, model, fluents, place }
    }

    fn read(&self, text: &str) -> String {
        let text = self.without_plain_words(text);
        let typed = tokens(&text, 0).into_iter().filter(|token| token.lexeme != Lexeme::End);
        let words = self.translated(&typed.map(|token| token.text).collect::<Vec<_>>());
        let Some((first, rest)) = words.split_first() else { return String::new() };
        if !QUESTIONS.contains(&first.as_str()) && first != "where" {
            return written(&self.claim(&words));
        }
        let mut rest = rest;
        if rest.first().is_some_and(|open| open == "(" || open == "[") {
            let opened = rest.iter().filter(|word| *word == "(" || *word == "[").count();
            let closed = rest.iter().filter(|word| *word == ")" || *word == "]").count();
            // The last bracket may have been forgotten.
            rest = &rest[1..rest.len() - usize::from(closed >= opened)];
        }
        let inside = written(&self.claim(rest));
        match (first.as_str(), &self.place) {
            ("know", Some(place)) if inside.is_empty() => format!("values({place})"),
            ("bel" | "where", Some(place)) if inside.is_empty() || inside == *place => {
                format!("distribution({place})")
            }
            (asked, Some(place)) if inside.is_empty() => format!("{asked}({place})"),
            (asked, _) => format!("{asked}({inside})"),
        }
    }

    /// With each fact that is given in the scenario's own words put as the language has it.
    fn without_plain_words(&self, text: &str) -> String {
        let QuestionReader { model, .. } = self;
        let slots =
            (0..model.slots.len().min(MOST_SLOTS)).filter(|_| !model.theory.words.facts.is_empty());
        let facts = slots.flat_map(|slot| {
            let values = model.theory.fluents[model.slots.fluent(slot)].sort.values().into_iter();
            values.map(move |value| {
                (fact(model, slot, &value).to_ascii_lowercase(), equation(model, slot, &value))
            })
        });
        let lower = text.to_ascii_lowercase();
        let found = facts
            .filter_map(|(words, equation)| Some((words.len(), lower.find(&words)?, equation)));
        match found.max().filter(|(length, ..)| *length > 3) {
            Some((length, at, equation)) => {
                format!("{}{equation}{}", &text[..at], &text[at + length..])
            }
            None => text.into(),
        }
    }

    /// Word by word. The scenario's own names stay as they are.
    fn translated(&self, mut typed: &[String]) -> Vec<String> {
        let mut words = Vec::new();
        while let Some(first) = typed.first() {
            let starts = |phrase: &str| {
                let length = phrase.split(' ').count();
                typed.get(..length)?.join(" ").eq_ignore_ascii_case(phrase).then_some(length)
            };
            let phrase = PHRASES.iter().find_map(|(all, meant)| {
                Some((all.iter().find_map(|phrase| starts(phrase))?, *meant))
            });
            let (length, meant) = match phrase {
                _ if self.script.compiler.declares(first) => (1, first.clone()),
                Some((length, meant)) => (length, meant.into()),
                None => (1, self.name(&first.to_ascii_lowercase())),
            };
            words.extend(meant.split_whitespace().map(String::from));
            typed = &typed[length..];
        }
        words.into_iter().skip_while(|word| word == "is").collect()
    }

    /// What a word stands for that the scenario does not declare. It may be nothing.
    fn name(&self, word: &str) -> String {
        let theory = &self.script.theory;
        let names: Vec<&str> =
            self.fluents.iter().copied().chain(theory.members.iter().map(String::as_str)).collect();
        let labelled =
            names.iter().copied().find(|name| theory.words.name(name).eq_ignore_ascii_case(word));
        match (labelled, &self.place) {
            _ if FILLERS.contains(&word) || word == theory.words.agent() => String::new(),
            (Some(name), _) => name.into(),
            (_, Some(place)) if PLACES.contains(&word) => place.clone(),
            _ if word.len() < 4 || is_keyword(word) || is_builtin(word) => word.into(),
            _ => suggestion(word, &[&names[..], &QUESTIONS].concat()).unwrap_or(word).into(),
        }
    }

    /// Supplies the subject and the signs that English leaves out.
    fn claim(&self, words: &[String]) -> Vec<String> {
        let is_fluent = |word: &str| self.fluents.contains(&word);
        let (mut claim, mut rest) =
            (Vec::<&str>::new(), words.iter().map(String::as_str).collect::<Vec<_>>());
        if let Some(place) = &self.place
            && !rest.iter().any(|word| is_fluent(word))
            && rest.iter().any(|word| is_number(word))
        {
            rest.insert(0, place);
        }
        let mut rest = &rest[..];
        loop {
            let after_fluent = claim.last().is_some_and(|last| is_fluent(last));
            let (taken, meant) = match *rest {
                [] => return claim.into_iter().map(String::from).collect(),
                ["between", low, "and", high, ..] => (4, vec!["in", "[", low, ",", high, "]"]),
                ["is" | "in" | "at", next, ..] if is_fluent(next) => (1, vec![]),
                ["!=", "at", next, ..] if is_fluent(next) => (2, vec!["not"]),
                ["!=", "at", ..] => (2, vec!["!="]),
                ["is", next, ..]
                    if COMPARISONS.contains(&next)
                        || ["in", "at", "not", "between"].contains(&next) =>
                {
                    (1, vec![])
                }
                ["is"] => (1, vec![]),
                ["=" | "is" | "in", low, "..", ..] => (2, vec!["in", low]),
                [low, "..", ..] if after_fluent => (1, vec!["in", low]),
                ["not", "in", number, ..] if is_number(number) && rest.get(3) != Some(&"..") => {
                    (2, vec!["!="])
                }
                ["is", ..] => (1, vec!["="]),
                ["or", number, ..]
                    if is_number(number)
                        && let [.., fluent, "=", _] = claim[..] =>
                {
                    (1, vec!["or", fluent, "="])
                }
                ["in" | "at", number, ..] if is_number(number) => (1, vec!["="]),
                [number, ..] if after_fluent && is_number(number) && number != "-" => {
                    (1, vec!["=", number])
                }
                [sign @ ("<" | "<="), middle, "<" | "<=", ..] => {
                    (2, vec![sign, middle, "and", middle])
                }
                [word, ..] => (1, vec![word]),
            };
            claim.extend(meant);
            rest = &rest[taken..];
        }
    }
}

/// With spaces where a person would put them.
fn written(words: &[String]) -> String {
    let tight = [
        (" (", "("),
        ("( ", "("),
        (" )", ")"),
        ("[ ", "["),
        (" ]", "]"),
        (" ,", ","),
        (" .. ", ".."),
    ];
    tight.iter().fold(words.join(" "), |text, (loose, tight)| text.replace(loose, tight))
}
