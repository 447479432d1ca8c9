//! A note, a prompt or a hint, with the answers in its holes.

use super::words::answer;
use crate::engine::{Engine, Snapshot};
use crate::syntax::Result;
use crate::theory::{Phrase, Referent};
use std::fmt;

#[derive(Clone, Debug)]
pub enum Utterance {
    Words(String),
    Strong(String),
    Break,
    Pointer(String, Referent),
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
                Phrase::Strong(words) => Utterance::Strong(words.clone()),
                Phrase::Break => Utterance::Break,
                Phrase::Pointer(inner, referent) => Utterance::Pointer(
                    Prose::fill(inner, engine, now)?.to_string(),
                    referent.clone(),
                ),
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

impl<T: Into<String>> From<T> for Prose {
    fn from(words: T) -> Prose {
        Prose(vec![Utterance::Words(words.into())])
    }
}

/// Without its markup.
impl fmt::Display for Prose {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|utterance| match utterance {
            Utterance::Words(words) | Utterance::Strong(words) | Utterance::Pointer(words, _) => {
                out.write_str(words)
            }
            Utterance::Break => out.write_str(" "),
        })
    }
}
