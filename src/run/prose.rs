//! A note, a prompt or a hint, with the answers in its holes.

use super::words::{answer, is_right_to_left};
use crate::engine::{Engine, RunState};
use crate::number::Number;
use crate::syntax::{MathLayout, Result, Style};
use crate::theory::{HighlightTarget, NotePart};
use std::fmt;

/// Unicode's marks around a left-to-right stretch of text.
const ISOLATE: char = '\u{2066}';
const END_OF_ISOLATE: char = '\u{2069}';

#[derive(Clone, Debug)]
pub enum ProsePart {
    Words(String),
    Styled(Style, Prose),
    /// As TeX.
    Mathematics(MathLayout, String),
    Break,
    Pointer(Prose, HighlightTarget),
}

#[derive(Clone, Debug, Default)]
pub struct Prose(pub Vec<ProsePart>);

impl Prose {
    /// Works out the answer in each hole.
    pub fn fill(text: &[NotePart], engine: &Engine, now: &RunState) -> Result<Prose> {
        let words = text.iter().filter_map(|phrase| match phrase {
            NotePart::Words(words) => Some(words.as_str()),
            _ => None,
        });
        Prose::fill_within(text, is_right_to_left(&words.collect::<String>()), engine, now)
    }

    /// Among words that run from right to left, an answer such as `-2 to 3` is isolated, so that its
    /// parts keep their own order.
    fn fill_within(
        text: &[NotePart],
        isolates: bool,
        engine: &Engine,
        now: &RunState,
    ) -> Result<Prose> {
        let fill = |inner| Prose::fill_within(inner, isolates, engine, now);
        let mut all = Vec::new();
        for phrase in text {
            let utterance = match phrase {
                NotePart::Words(words) => ProsePart::Words(words.clone()),
                NotePart::Hole(question) => {
                    let theory = &engine.model().theory;
                    let words =
                        answer(&engine.answer(question, now)?, question.presentation, theory);
                    ProsePart::Words(if isolates {
                        format!("{ISOLATE}{words}{END_OF_ISOLATE}")
                    } else {
                        words
                    })
                }
                NotePart::Styled(style, inner) => ProsePart::Styled(style.clone(), fill(inner)?),
                NotePart::Mathematics(layout, inner) => {
                    ProsePart::Mathematics(*layout, tex(inner, engine, now)?)
                }
                NotePart::Break => ProsePart::Break,
                NotePart::Pointer(inner, referent) => {
                    ProsePart::Pointer(fill(inner)?, referent.clone())
                }
            };
            match (all.last_mut(), utterance) {
                (Some(ProsePart::Words(before)), ProsePart::Words(words)) => *before += &words,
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
fn tex(phrases: &[NotePart], engine: &Engine, now: &RunState) -> Result<String> {
    let piece = |phrase| {
        let words = Prose::fill(std::slice::from_ref(phrase), engine, now)?.to_string();
        Ok(match phrase {
            NotePart::Hole(_) if Number::from_field(&words).is_ok() => format!("{{{words}}}"),
            NotePart::Hole(_) => {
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
        Prose(vec![ProsePart::Words(words.into())])
    }
}

/// Without its markup, but for the dollars round mathematics.
impl fmt::Display for Prose {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|utterance| match utterance {
            ProsePart::Words(words) => out.write_str(words),
            ProsePart::Styled(_, inner) | ProsePart::Pointer(inner, _) => inner.fmt(out),
            ProsePart::Mathematics(layout, tex) => write!(out, "{0}{tex}{0}", layout.delimiter()),
            ProsePart::Break => out.write_str(" "),
        })
    }
}
