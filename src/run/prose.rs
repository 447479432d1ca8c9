//! The text of a note, a prompt or a hint, with its embedded questions replaced by their answers.

use super::words::{answer, is_right_to_left};
use crate::engine::{Engine, RunState};
use crate::number::Number;
use crate::syntax::{InlineMarkup, MathDisplayMode, Result};
use crate::theory::{CheckedProseFragment, HighlightTarget};
use std::fmt;

/// Unicode's marks around a left-to-right stretch of text.
const ISOLATE: char = '\u{2066}';
const END_OF_ISOLATE: char = '\u{2069}';

#[derive(Clone, Debug)]
pub enum EvaluatedProsePart {
    Words(String),
    Styled(InlineMarkup, EvaluatedProse),
    /// A formula, as TeX.
    Mathematics(MathDisplayMode, String),
    Break,
    /// Text that refers to something in the picture, which the page can highlight.
    Pointer(EvaluatedProse, HighlightTarget),
}

/// Marked-up text that is ready to show.
#[derive(Clone, Debug, Default)]
pub struct EvaluatedProse(pub Vec<EvaluatedProsePart>);

impl EvaluatedProse {
    /// Evaluates each question embedded in `text` in the state `now`, and puts the answer in its
    /// place.
    pub fn fill(
        text: &[CheckedProseFragment],
        engine: &Engine,
        now: &RunState,
    ) -> Result<EvaluatedProse> {
        let words = text.iter().filter_map(|part| match part {
            CheckedProseFragment::Words(words) => Some(words.as_str()),
            _ => None,
        });
        EvaluatedProse::fill_within(text, is_right_to_left(&words.collect::<String>()), engine, now)
    }

    /// Does the work of [`EvaluatedProse::fill`]. With `is_rtl`, each answer is wrapped in Unicode isolates,
    /// so that one such as `-2 to 3` keeps its order among right-to-left words.
    fn fill_within(
        text: &[CheckedProseFragment],
        is_rtl: bool,
        engine: &Engine,
        now: &RunState,
    ) -> Result<EvaluatedProse> {
        let fill = |inner| EvaluatedProse::fill_within(inner, is_rtl, engine, now);
        let mut filled = Vec::new();

        for part in text {
            let filled_part = match part {
                CheckedProseFragment::Words(words) => EvaluatedProsePart::Words(words.clone()),
                CheckedProseFragment::Hole(question) => {
                    let theory = &engine.model().theory;
                    let words =
                        answer(&engine.answer(question, now)?, question.presentation, theory);
                    EvaluatedProsePart::Words(if is_rtl {
                        format!("{ISOLATE}{words}{END_OF_ISOLATE}")
                    } else {
                        words
                    })
                }
                CheckedProseFragment::Styled(style, inner) => {
                    EvaluatedProsePart::Styled(style.clone(), fill(inner)?)
                }
                CheckedProseFragment::Mathematics(layout, inner) => {
                    EvaluatedProsePart::Mathematics(*layout, tex(inner, engine, now)?)
                }
                CheckedProseFragment::Break => EvaluatedProsePart::Break,
                CheckedProseFragment::Pointer(inner, target) => {
                    EvaluatedProsePart::Pointer(fill(inner)?, target.clone())
                }
            };

            match (filled.last_mut(), filled_part) {
                (Some(EvaluatedProsePart::Words(before)), EvaluatedProsePart::Words(words)) => {
                    *before += &words
                }
                (_, filled_part) => filled.push(filled_part),
            }
        }
        Ok(EvaluatedProse(filled))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// Builds the TeX of a formula with its answers filled in. An answer that is not a single number is
/// set as text.
fn tex(parts: &[CheckedProseFragment], engine: &Engine, now: &RunState) -> Result<String> {
    let to_tex = |part| {
        let words = EvaluatedProse::fill(std::slice::from_ref(part), engine, now)?.to_string();
        Ok(match part {
            CheckedProseFragment::Hole(_) if Number::from_field(&words).is_ok() => {
                format!("{{{words}}}")
            }
            CheckedProseFragment::Hole(_) => {
                let escape = |text: String, c| text.replace(c, &format!("\\{c}"));
                format!("\\text{{{}}}", "{}_&%#$".chars().fold(words, escape))
            }
            _ => words,
        })
    };
    parts.iter().map(to_tex).collect()
}

impl<T: Into<String>> From<T> for EvaluatedProse {
    fn from(words: T) -> EvaluatedProse {
        EvaluatedProse(vec![EvaluatedProsePart::Words(words.into())])
    }
}

/// Writes the text without markup, except for the dollar signs around mathematics.
impl fmt::Display for EvaluatedProse {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|filled_part| match filled_part {
            EvaluatedProsePart::Words(words) => out.write_str(words),
            EvaluatedProsePart::Styled(_, inner) | EvaluatedProsePart::Pointer(inner, _) => {
                inner.fmt(out)
            }
            EvaluatedProsePart::Mathematics(layout, tex) => {
                write!(out, "{0}{tex}{0}", layout.delimiter())
            }
            EvaluatedProsePart::Break => out.write_str(" "),
        })
    }
}
