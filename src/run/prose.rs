//! A note, a prompt or a hint, with the answers in its holes.

use super::words::answer;
use crate::engine::{Engine, Snapshot};
use crate::number::Number;
use crate::syntax::{Result, Style};
use crate::theory::{Phrase, Referent};
use std::fmt;

#[derive(Clone, Debug)]
pub enum Utterance {
    Words(String),
    Styled(Style, Prose),
    /// As TeX.
    Mathematics(String),
    Break,
    Pointer(Prose, Referent),
}

#[derive(Clone, Debug, Default)]
pub struct Prose(pub Vec<Utterance>);

impl Prose {
    pub fn fill(text: &[Phrase], engine: &Engine, now: &Snapshot) -> Result<Prose> {
        let mut all = Vec::new();
        for phrase in text {
            let utterance = match phrase {
                Phrase::Words(words) => Utterance::Words(words.clone()),
                Phrase::Hole(question) => {
                    let theory = &engine.model().theory;
                    Utterance::Words(answer(
                        &engine.answer(question, now)?,
                        question.presentation,
                        theory,
                    ))
                }
                Phrase::Styled(style, inner) => {
                    Utterance::Styled(style.clone(), Prose::fill(inner, engine, now)?)
                }
                Phrase::Mathematics(inner) => Utterance::Mathematics(tex(inner, engine, now)?),
                Phrase::Break => Utterance::Break,
                Phrase::Pointer(inner, referent) => {
                    Utterance::Pointer(Prose::fill(inner, engine, now)?, referent.clone())
                }
            };
            match (all.last_mut(), utterance) {
                (Some(Utterance::Words(before)), Utterance::Words(words)) => *before += &words,
                (_, utterance) => all.push(utterance),
            }
        }
        Ok(Prose(all))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// An answer that is more than a number is set as text.
fn tex(phrases: &[Phrase], engine: &Engine, now: &Snapshot) -> Result<String> {
    let piece = |phrase| {
        let words = Prose::fill(std::slice::from_ref(phrase), engine, now)?.to_string();
        Ok(match phrase {
            Phrase::Hole(_) if Number::from_field(&words).is_ok() => format!("{{{words}}}"),
            Phrase::Hole(_) => {
                let escape = |text: String, c| text.replace(c, &format!("\\{c}"));
                format!("\\text{{{}}}", "{}_&%#$".chars().fold(words, escape))
            }
            _ => words,
        })
    };
    phrases.iter().map(piece).collect()
}

impl<T: Into<String>> From<T> for Prose {
    fn from(words: T) -> Prose {
        Prose(vec![Utterance::Words(words.into())])
    }
}

/// Without its markup, but for the dollars round mathematics.
impl fmt::Display for Prose {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|utterance| match utterance {
            Utterance::Words(words) => out.write_str(words),
            Utterance::Styled(_, inner) | Utterance::Pointer(inner, _) => inner.fmt(out),
            Utterance::Mathematics(tex) => write!(out, "${tex}$"),
            Utterance::Break => out.write_str(" "),
        })
    }
}
