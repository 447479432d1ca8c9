//! The text of a note, a prompt or a hint, with its embedded questions replaced by their answers.

use super::words::{answer, is_right_to_left};
use crate::engine::{Answer, Engine, RunState};
use crate::number::Number;
use crate::syntax::{BlockKind, InlineMarkup, MathDisplayMode, Result, plain_math};
use crate::theory::{
    AnswerFormat, CheckedProseFragment, EpistemicExpr, EpistemicExprKind, EpistemicOperator,
    ExprKind, HighlightTarget, TopLevelQuestion, Value,
};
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
    Break(BlockKind),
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
        EvaluatedProse::fill_over(text, engine, now, None)
    }

    /// Like [`EvaluatedProse::fill`], for text beside a picture whose bars share a `denominator`. A
    /// degree of belief is written over that denominator if it can be.
    pub fn fill_over(
        text: &[CheckedProseFragment],
        engine: &Engine,
        now: &RunState,
        denominator: Option<i64>,
    ) -> Result<EvaluatedProse> {
        let words = text.iter().filter_map(|part| match part {
            CheckedProseFragment::Words(words) => Some(words.as_str()),
            _ => None,
        });
        let is_rtl = is_right_to_left(&words.collect::<String>());
        ProseFiller { engine, now, is_rtl, denominator }.fill(text)
    }

    /// The text as its author wrote it, with `…` for each embedded question. It is the same for
    /// every seed.
    pub fn unfilled(text: &[CheckedProseFragment]) -> EvaluatedProse {
        let part = |part: &CheckedProseFragment| match part {
            CheckedProseFragment::Words(words) => EvaluatedProsePart::Words(words.clone()),
            CheckedProseFragment::Hole(_) => EvaluatedProsePart::Words("…".into()),
            CheckedProseFragment::Styled(style, inner) => {
                EvaluatedProsePart::Styled(style.clone(), EvaluatedProse::unfilled(inner))
            }
            CheckedProseFragment::Mathematics(layout, inner) => EvaluatedProsePart::Mathematics(
                *layout,
                EvaluatedProse::unfilled(inner).to_string(),
            ),
            CheckedProseFragment::Break(kind) => EvaluatedProsePart::Break(*kind),
            CheckedProseFragment::Pointer(inner, target) => {
                EvaluatedProsePart::Pointer(EvaluatedProse::unfilled(inner), target.clone())
            }
        };
        EvaluatedProse(text.iter().map(part).collect())
    }

    /// One line of plain text, with each formula in a form that needs no typesetting.
    pub fn readable(&self) -> String {
        let part = |part: &EvaluatedProsePart| match part {
            EvaluatedProsePart::Words(words) => words.clone(),
            EvaluatedProsePart::Styled(_, inner) | EvaluatedProsePart::Pointer(inner, _) => {
                inner.readable()
            }
            EvaluatedProsePart::Mathematics(_, tex) => plain_math(tex),
            EvaluatedProsePart::Break(kind) => kind.separator(),
        };
        self.0.iter().map(part).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// Fills in the questions of one text.
struct ProseFiller<'a> {
    engine: &'a Engine,
    now: &'a RunState,
    /// Whether the text runs from right to left.
    is_rtl: bool,
    denominator: Option<i64>,
}

impl ProseFiller<'_> {
    fn fill(&self, text: &[CheckedProseFragment]) -> Result<EvaluatedProse> {
        let mut filled = Vec::new();

        for part in text {
            let filled_part = match part {
                CheckedProseFragment::Words(words) => EvaluatedProsePart::Words(words.clone()),
                CheckedProseFragment::Hole(question) => {
                    EvaluatedProsePart::Words(self.answer_in_sentence(question)?)
                }
                CheckedProseFragment::Styled(style, inner) => {
                    EvaluatedProsePart::Styled(style.clone(), self.fill(inner)?)
                }
                CheckedProseFragment::Mathematics(layout, inner) => {
                    EvaluatedProsePart::Mathematics(*layout, self.tex(inner)?)
                }
                CheckedProseFragment::Break(kind) => EvaluatedProsePart::Break(*kind),
                CheckedProseFragment::Pointer(inner, target) => {
                    EvaluatedProsePart::Pointer(self.fill(inner)?, target.clone())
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

    fn answer(&self, question: &TopLevelQuestion) -> Result<String> {
        let found = self.engine.answer(question, self.now)?;
        let plain = || answer(&found, question.presentation, &self.engine.model().theory);
        Ok(self.over_denominator(question, &found).unwrap_or_else(plain))
    }

    /// Among right-to-left words, an answer is wrapped in Unicode isolates, so that one such as
    /// `-2 to 3` keeps its order.
    fn answer_in_sentence(&self, question: &TopLevelQuestion) -> Result<String> {
        let words = self.answer(question)?;
        Ok(if self.is_rtl { format!("{ISOLATE}{words}{END_OF_ISOLATE}") } else { words })
    }

    /// Writes the answer to a plain `bel(…)` over the picture's denominator.
    fn over_denominator(&self, question: &TopLevelQuestion, found: &Answer) -> Option<String> {
        let denominator = self.denominator?;
        let Answer::Value(Value::Number(bel)) = found else { return None };
        let ExprKind::Epistemic(EpistemicExpr {
            question: EpistemicExprKind::Claim(EpistemicOperator::Bel, _),
            given: None,
            ..
        }) = &*question.expr.kind
        else {
            return None;
        };

        let is_fraction =
            question.presentation == AnswerFormat::Plain && bel.is_exact() && !bel.is_integer();
        let numerator = (bel * &Number::from(denominator)).to_integer().filter(|_| is_fraction)?;
        Some(format!("{numerator}/{denominator}"))
    }

    /// Builds the TeX of a formula with its answers filled in. An answer that is not a single
    /// number is set as text.
    fn tex(&self, parts: &[CheckedProseFragment]) -> Result<String> {
        let to_tex = |part: &CheckedProseFragment| {
            let CheckedProseFragment::Hole(question) = part else {
                return Ok(self.fill(std::slice::from_ref(part))?.to_string());
            };
            let words = self.answer(question)?;
            if Number::from_field(&words).is_ok() {
                return Ok(format!("{{{words}}}"));
            }
            let escape = |text: String, c| text.replace(c, &format!("\\{c}"));
            Ok(format!("\\text{{{}}}", "{}_&%#$".chars().fold(words, escape)))
        };
        parts.iter().map(to_tex).collect()
    }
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
            EvaluatedProsePart::Break(kind) => out.write_str(&kind.separator()),
        })
    }
}
