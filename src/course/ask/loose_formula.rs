//! Reads a formula that is loosely written, such as `P(x = 10)`.
//!
//! It also reads some plain English, such as `does it know the cell is not 8?`, because stored links
//! hold such questions.

use crate::engine::Model;
use crate::run::CompiledScript;
use crate::run::bins::{equation, fact};
use crate::syntax::{Kind, Lexeme, Result, is_keyword, suggestion, tokens};
use crate::theory::{TopLevelQuestion, is_builtin};
use itertools::Itertools;

/// A text of more bytes than this is only compiled as it stands, and never rewritten.
const MAX_REWRITTEN_BYTES: usize = 300;
/// Facts are recognised by their plain words among this many slots.
const MAX_SLOTS: usize = 60;

/// Words that add nothing.
#[rustfmt::skip]
const FILLERS: [&str; 20] = [
    "what", "whats", "how", "many", "much", "does", "do", "the", "that", "whether", "of", "it",
    "robot", "agent", "be", "being", "are", "there", "'", "?",
];
/// What the one numeric fluent may be called.
const POSITION_WORDS: [&str; 9] =
    ["x", "pos", "position", "cell", "cells", "loc", "location", "place", "state"];
/// Groups of synonyms, each with what it is in the language. A phrase comes before any shorter one
/// that it starts with.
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
    (&["how likely", "p", "pr", "prob", "probability", "chance", "belief", "believe", "believes"],
        "bel"),
    (&["k", "knows", "known", "knowledge"], "know"),
    (&["poss", "possibly", "could", "might"], "possible"),
    (&["e", "avg", "average", "expected", "expectation"], "mean"),
    (&["var"], "variance"),
];
const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
/// The operators that a question may start with.
const OPERATORS: [&str; 7] =
    ["bel", "know", "possible", "mean", "variance", "values", "distribution"];

/// Compiles a typed question, rewriting it into the language if it does not compile as it stands.
/// Also returns the rewritten text, if that was used.
pub fn understand(
    script: &CompiledScript,
    model: &Model,
    text: &str,
) -> Result<(TopLevelQuestion, Option<String>)> {
    let mut error = match script.question(text) {
        Ok(question) => return Ok((question, None)),
        Err(error) => error,
    };

    let reader = LooseQuestionRewriter::new(script, model);
    if text.len() <= MAX_REWRITTEN_BYTES {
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

/// Whether `text` looks like an English sentence: three words or more, and no operators.
fn is_english(text: &str) -> bool {
    text.split_whitespace().count() > 2
        && text.chars().all(|each| each.is_alphanumeric() || " ',.?-".contains(each))
        && !text.contains(" -")
}

/// Rewrites loosely worded questions into the language, for one scenario.
struct LooseQuestionRewriter<'a> {
    script: &'a CompiledScript,
    model: &'a Model,
    fluents: Vec<&'a str>,
    /// The only fluent that is a number, if there is just one.
    numeric_fluent: Option<String>,
}

fn is_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit() || first == '-')
}

impl<'a> LooseQuestionRewriter<'a> {
    fn new(script: &'a CompiledScript, model: &'a Model) -> LooseQuestionRewriter<'a> {
        let theory = &script.theory;
        let gaussians = theory.gaussian_names();
        let numeric = (0..model.slots.len())
            .filter(|slot| model.is_numeric(*slot))
            .map(|slot| model.slot_name(slot));
        let numeric_fluent =
            numeric.chain(gaussians.iter().map(|name| name.to_string())).exactly_one().ok();
        let fluents =
            theory.fluents.iter().map(|fluent| fluent.name.as_str()).chain(gaussians).collect();
        LooseQuestionRewriter { script, model, fluents, numeric_fluent }
    }

    /// Rewrites `text` as a question in the language. The result may not compile.
    fn read(&self, text: &str) -> String {
        let text = self.replace_worded_fact(text);
        let typed = tokens(&text, 0).into_iter().filter(|token| token.lexeme != Lexeme::End);
        let words = self.translate(&typed.map(|token| token.text).collect::<Vec<_>>());

        let Some((first, rest)) = words.split_first() else { return String::new() };
        if !OPERATORS.contains(&first.as_str()) && first != "where" {
            return join_words(&self.claim(&words));
        }

        let mut rest = rest;
        if rest.first().is_some_and(|open| open == "(" || open == "[") {
            let opened = rest.iter().filter(|word| *word == "(" || *word == "[").count();
            let closed = rest.iter().filter(|word| *word == ")" || *word == "]").count();
            // The last bracket may have been forgotten.
            rest = &rest[1..rest.len() - usize::from(closed >= opened)];
        }

        let inside = join_words(&self.claim(rest));
        match (first.as_str(), &self.numeric_fluent) {
            ("know", Some(numeric_fluent)) if inside.is_empty() => {
                format!("values({numeric_fluent})")
            }
            ("bel" | "where", Some(numeric_fluent))
                if inside.is_empty() || inside == *numeric_fluent =>
            {
                format!("distribution({numeric_fluent})")
            }
            (asked, Some(numeric_fluent)) if inside.is_empty() => {
                format!("{asked}({numeric_fluent})")
            }
            (asked, _) => format!("{asked}({inside})"),
        }
    }

    /// Finds the longest fact that `text` states in the scenario's own words, and replaces it with
    /// its equation.
    fn replace_worded_fact(&self, text: &str) -> String {
        let LooseQuestionRewriter { model, .. } = self;
        let slots =
            (0..model.slots.len().min(MAX_SLOTS)).filter(|_| !model.theory.words.facts.is_empty());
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

    /// Translates tokens into the language, a word or phrase at a time. The scenario's own names
    /// stay as they are.
    fn translate(&self, mut typed: &[String]) -> Vec<String> {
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
                None => (1, self.resolve_word(&first.to_ascii_lowercase())),
            };
            words.extend(meant.split_whitespace().map(String::from));
            typed = &typed[length..];
        }
        words.into_iter().skip_while(|word| word == "is").collect()
    }

    /// Guesses what a word that the scenario does not declare stands for. A filler gives the empty
    /// string.
    fn resolve_word(&self, word: &str) -> String {
        let theory = &self.script.theory;
        let names: Vec<&str> =
            self.fluents.iter().copied().chain(theory.members.iter().map(String::as_str)).collect();
        let labelled =
            names.iter().copied().find(|name| theory.words.name(name).eq_ignore_ascii_case(word));
        match (labelled, &self.numeric_fluent) {
            _ if FILLERS.contains(&word) || word == theory.words.agent() => String::new(),
            (Some(name), _) => name.into(),
            (_, Some(numeric_fluent)) if POSITION_WORDS.contains(&word) => numeric_fluent.clone(),
            _ if word.len() < 4 || is_keyword(word) || is_builtin(word) => word.into(),
            _ => suggestion(word, &[&names[..], &OPERATORS].concat()).unwrap_or(word).into(),
        }
    }

    /// Turns translated words into a formula, supplying the subject and the operators that English
    /// leaves out.
    fn claim(&self, words: &[String]) -> Vec<String> {
        let is_fluent = |word: &str| self.fluents.contains(&word);
        let mut rest: Vec<&str> = words.iter().map(String::as_str).collect();
        if let Some(numeric_fluent) = &self.numeric_fluent
            && !rest.iter().any(|word| is_fluent(word))
            && rest.iter().any(|word| is_number(word))
        {
            rest.insert(0, numeric_fluent);
        }

        // Each rule takes some words from the front of `rest` and adds what they mean to `claim`.
        let mut claim: Vec<&str> = Vec::new();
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

/// Joins words, with spaces where a person would put them.
fn join_words(words: &[String]) -> String {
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
