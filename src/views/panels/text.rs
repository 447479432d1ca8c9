//! Text for the page: its terms open the glossary, and its pointers light up the picture.

use crate::course::terms_in;
use crate::engine::Engine;
use crate::run::bins::{Bins, SquareBins};
use crate::run::words::is_right_to_left;
use crate::run::{Prose, ProsePart, caught};
use crate::syntax::{Result, StageView, Style, typeset};
use crate::theory::{Expr, HighlightTarget};
use crate::views::histories::HistoryTree;
use crate::views::shared::{Chart, Highlight, KStatus, RunContext};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeSet;

pub type RichText = Vec<RichTextPart>;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum RichTextPart {
    Words(String),
    Styled(Style, RichText),
    /// As MathML, which is well formed and holds nothing else.
    Mathematics(String),
    /// With its place in the glossary.
    Term(String, usize),
    /// With its place among the lights.
    Pointer(RichText, usize),
    Break,
}

impl RichTextPart {
    /// It, and all that is inside it.
    pub fn parts(&self) -> Vec<&RichTextPart> {
        let inner = match self {
            RichTextPart::Styled(_, inner) | RichTextPart::Pointer(inner, _) => &inner[..],
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(RichTextPart::parts)).collect()
    }
}

/// The `dir` attribute for a paragraph. It goes by most of the letters, since a paragraph in Hebrew
/// or Arabic may well start with "K".
pub fn direction(paragraph: &[RichTextPart]) -> &'static str {
    let words =
        paragraph.iter().flat_map(RichTextPart::parts).filter_map(|snippet| match snippet {
            RichTextPart::Words(words) | RichTextPart::Term(words, _) => Some(words.as_str()),
            _ => None,
        });
    if is_right_to_left(&words.collect::<String>()) { "rtl" } else { "ltr" }
}

/// Plain words, with each term marked as one if it is `wanted`.
pub fn with_terms(words: &str, mut wanted: impl FnMut(usize) -> bool) -> RichText {
    let plain = |words: &str| RichTextPart::Words(words.into());
    let (mut text, mut done) = (Vec::new(), 0);
    for (range, term) in terms_in(words).into_iter().filter(|(_, term)| wanted(*term)) {
        text.extend([
            plain(&words[done..range.start]),
            RichTextPart::Term(words[range.clone()].into(), term),
        ]);
        done = range.end;
    }
    text.push(plain(&words[done..]));
    text.retain(|snippet| *snippet != plain(""));
    text
}

/// Which uses of a term open the glossary.
#[derive(Clone, Copy, PartialEq)]
enum GlossaryLinks {
    First,
    Every,
    /// The words are code, or lead somewhere else.
    Never,
}

/// Works out what each pointer of a step names.
pub struct HighlightResolver<'a> {
    pub scene: &'a RunContext<'a>,
    pub step: usize,
    /// The main chart, and its bins.
    pub chart: &'a Chart,
    pub bins: &'a Bins,
    /// The map's, while that is on the stage.
    pub squares: Option<&'a SquareBins>,
    /// In the Histories view: its tree, and the engine whose states those are.
    pub tree: Option<(&'a HistoryTree, &'a Engine)>,
    pub lights: Vec<Highlight>,
}

impl HighlightResolver<'_> {
    pub fn text(&mut self, prose: Prose) -> Result<RichText> {
        self.snippets(prose, GlossaryLinks::First, &mut BTreeSet::new())
    }

    /// `glossed` holds the terms that have been met so far.
    fn snippets(
        &mut self,
        prose: Prose,
        glossing: GlossaryLinks,
        glossed: &mut BTreeSet<usize>,
    ) -> Result<RichText> {
        let mut text = Vec::new();
        for utterance in prose.0 {
            match utterance {
                ProsePart::Words(words) => text.extend(with_terms(&words, |term| {
                    glossing != GlossaryLinks::Never
                        && (glossed.insert(term) || glossing == GlossaryLinks::Every)
                })),
                ProsePart::Styled(style, inner) => {
                    let glossing = match style {
                        Style::Strong if glossing == GlossaryLinks::First => GlossaryLinks::Every,
                        Style::Strong | Style::Emphasis => glossing,
                        Style::Code | Style::Link(_) => GlossaryLinks::Never,
                    };
                    text.push(RichTextPart::Styled(
                        style,
                        self.snippets(inner, glossing, glossed)?,
                    ));
                }
                ProsePart::Mathematics(layout, tex) => {
                    text.push(typeset(&tex, layout).map_or_else(
                        |why| {
                            RichTextPart::Words(format!("{0}{tex}{0} ({why})", layout.delimiter()))
                        },
                        RichTextPart::Mathematics,
                    ))
                }
                ProsePart::Break => text.push(RichTextPart::Break),
                ProsePart::Pointer(words, referent) => {
                    text.push(match caught(self.light(&referent))? {
                        Ok(light) => {
                            let words = self.snippets(words, GlossaryLinks::Never, glossed)?;
                            self.lights.push(light);
                            RichTextPart::Pointer(words, self.lights.len() - 1)
                        }
                        Err(error) => RichTextPart::Words(format!("{words} ({})", error.cause)),
                    })
                }
            }
        }
        Ok(text)
    }

    fn light(&self, referent: &HighlightTarget) -> Result<Highlight> {
        use StageView::{Axioms, Bars, Game, Histories, Map, OverTime, Particles, Worlds};
        Ok(match referent {
            HighlightTarget::Axiom(topic) => {
                Highlight { axiom: Some(*topic), views: vec![Axioms], ..Highlight::default() }
            }
            HighlightTarget::Moment(time) => {
                Highlight { moment: Some(*time), views: vec![OverTime], ..Highlight::default() }
            }
            HighlightTarget::Actual => {
                let rows = self.tree.iter().flat_map(|(tree, _)| tree.rows.iter().enumerate());
                let stories = rows.flat_map(|(row, all)| {
                    all.iter().positions(|kin| kin.may_be_actual).map(move |place| (row, place))
                });
                let columns =
                    self.chart.columns.iter().positions(|column| column.candidate).collect();
                Highlight {
                    columns,
                    stories: stories.collect(),
                    views: vec![Histories, Bars, Worlds],
                    ..Highlight::default()
                }
            }
            HighlightTarget::States(claims) => Highlight {
                columns: if let [only] = &claims[..] { self.columns(only)? } else { vec![] },
                squares: if let [only] = &claims[..] { self.squares(only)? } else { vec![] },
                stories: self.stories(claims)?,
                views: if claims.len() > 1 {
                    vec![Histories]
                } else {
                    vec![Bars, Worlds, Histories, Map, Particles, Game]
                },
                ..Highlight::default()
            },
        })
    }

    /// Those where the claim holds now, or did before the step. A card must still be on show.
    fn columns(&self, claim: &Expr) -> Result<Vec<usize>> {
        let (engine, mut all) = (self.scene.engine(), BTreeSet::new());
        for step in [self.step, self.step.saturating_sub(1)] {
            let belief = self.scene.timeline().snapshot(step)?.belief;
            let bins = engine
                .states_where(claim, &belief)?
                .into_iter()
                .filter_map(|index| self.bins.of(engine.model(), &belief.worlds, index));
            all.extend(bins.filter(|bin| {
                self.chart.axis.is_some() || self.chart.columns[*bin].standing != KStatus::Outside
            }));
        }
        Ok(all.into_iter().collect())
    }

    /// Those where the claim holds now, or did before a step that has ruled them out.
    fn squares(&self, claim: &Expr) -> Result<Vec<usize>> {
        let (engine, Some(squares)) = (self.scene.engine(), self.squares) else {
            return Ok(vec![]);
        };
        let holding = |step: usize| -> Result<Vec<usize>> {
            let belief = self.scene.timeline().snapshot(step)?.belief;
            let states = engine.states_where(claim, &belief)?.into_iter();
            Ok(states
                .filter_map(|index| squares.of(engine.model(), &belief.worlds, index))
                .sorted()
                .dedup()
                .collect())
        };
        let now = holding(self.step)?;
        if now.is_empty() { holding(self.step.saturating_sub(1)) } else { Ok(now) }
    }

    /// A single claim also names the histories that the last action has struck out.
    fn stories(&self, claims: &[Expr]) -> Result<Vec<(usize, usize)>> {
        let Some((tree, engine)) = self.tree else { return Ok(vec![]) };
        let states = |claim, row: usize| {
            Ok(engine.states_where(claim, &tree.moments[row].belief)?.into_iter().collect())
        };
        let last = tree.rows.len() - 1;
        let mut sets: Vec<BTreeSet<usize>> = claims
            .iter()
            .rev()
            .zip((0..=last).rev())
            .map(|(claim, row)| states(claim, row))
            .collect::<Result<_>>()?;
        sets.reverse();
        let mut all = tree.through(&sets, last);
        if let ([only], Some(before)) = (claims, last.checked_sub(1)) {
            let holding: BTreeSet<usize> = states(only, before)?;
            let struck =
                (0..tree.rows[before].len()).filter(|place| tree.is_struck(before, *place));
            let struck =
                struck.flat_map(|place| &tree.rows[before][place].states).copied().collect();
            all.extend(tree.through(&[&holding & &struck], before));
        }
        Ok(all)
    }

    /// The histories that end in a column of the main chart.
    pub fn picked(&self, column: usize) -> Highlight {
        let stories = self.tree.map(|(tree, engine)| {
            let (last, worlds) = (tree.rows.len() - 1, tree.moments[tree.rows.len() - 1].worlds());
            let states = worlds
                .indices()
                .filter(|index| self.bins.of(engine.model(), worlds, *index) == Some(column));
            tree.through(&[states.collect()], last)
        });
        Highlight {
            columns: vec![column],
            stories: stories.unwrap_or_default(),
            ..Highlight::default()
        }
    }
}
