//! Rich text for the page, whose terms open the glossary and whose pointers highlight the picture.

use crate::course::terms_in;
use crate::run::bins::{Bins, MapSquareBins};
use crate::run::words::is_right_to_left;
use crate::run::{EvaluatedProse, EvaluatedProsePart, caught};
use crate::syntax::{BlockKind, InlineMarkup, Result, StageView, typeset};
use crate::theory::{Expr, HighlightTarget};
use crate::views::histories::HistoryTreeWithEngine;
use crate::views::shared::{BeliefChart, Highlight, HistoryNodeId, KStatus, RunContext};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeSet;

pub type RichText = Vec<RichTextPart>;

/// One piece of a paragraph.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum RichTextPart {
    Words(String),
    Styled(InlineMarkup, RichText),
    /// A formula as MathML, which is well formed and holds nothing else.
    Mathematics(String),
    /// A technical term, with its index in the glossary.
    Term(String, usize),
    /// A phrase that highlights part of the picture, with its index in the step's highlights.
    Pointer(RichText, usize),
    /// The end of one block, and the kind of the next.
    Break(BlockKind),
}

impl RichTextPart {
    /// This part, followed by all the parts nested inside it.
    pub fn parts(&self) -> Vec<&RichTextPart> {
        let inner = match self {
            RichTextPart::Styled(_, inner) | RichTextPart::Pointer(inner, _) => &inner[..],
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(RichTextPart::parts)).collect()
    }
}

/// A paragraph or a list.
pub enum Block<'a> {
    Paragraph(&'a [RichTextPart]),
    List {
        /// The number of the first item, unless the items have bullets.
        start: Option<u8>,
        items: Vec<&'a [RichTextPart]>,
    },
}

/// Splits a text into its paragraphs and lists.
pub fn blocks(text: &[RichTextPart]) -> Vec<Block<'_>> {
    let mut blocks = Vec::new();
    for chunk in text.chunk_by(|_, next| !matches!(next, RichTextPart::Break(_))) {
        let (kind, words) = match chunk {
            [RichTextPart::Break(kind), words @ ..] => (*kind, words),
            words => (BlockKind::Paragraph, words),
        };
        let number = if let BlockKind::Numbered(number) = kind { Some(number) } else { None };
        match blocks.last_mut() {
            _ if words.is_empty() => {}
            _ if kind == BlockKind::Paragraph => blocks.push(Block::Paragraph(words)),
            Some(Block::List { start, items }) if start.is_some() == number.is_some() => {
                items.push(words)
            }
            _ => blocks.push(Block::List { start: number, items: vec![words] }),
        }
    }
    blocks
}

/// The `dir` attribute for a paragraph. It goes by most of the letters, since a paragraph in Hebrew
/// or Arabic may well start with "K".
pub fn direction(paragraph: &[RichTextPart]) -> &'static str {
    let words = paragraph.iter().flat_map(RichTextPart::parts).filter_map(|part| match part {
        RichTextPart::Words(words) | RichTextPart::Term(words, _) => Some(words.as_str()),
        _ => None,
    });
    if is_right_to_left(&words.collect::<String>()) { "rtl" } else { "ltr" }
}

/// Turns plain words into rich text, and marks each glossary term for which `wanted` holds.
pub fn with_terms(words: &str, mut wanted: impl FnMut(usize) -> bool) -> RichText {
    let plain = |words: &str| RichTextPart::Words(words.into());
    let mut text = Vec::new();
    let mut done = 0;
    for (range, term) in terms_in(words).into_iter().filter(|(_, term)| wanted(*term)) {
        text.extend([
            plain(&words[done..range.start]),
            RichTextPart::Term(words[range.clone()].into(), term),
        ]);
        done = range.end;
    }
    text.push(plain(&words[done..]));
    text.retain(|part| *part != plain(""));
    text
}

/// Which uses of a term open the glossary.
#[derive(Clone, Copy, PartialEq)]
enum GlossaryLinkPolicy {
    First,
    Every,
    /// The words are code, or lead somewhere else.
    Never,
}

/// Turns a step's prose into rich text, and works out what each pointer in it highlights.
pub struct RichTextBuilder<'a> {
    pub context: &'a RunContext<'a>,
    pub step: usize,
    /// The main chart, and its bins.
    pub chart: &'a BeliefChart,
    pub bins: &'a Bins,
    /// The map's squares, while the map is on the stage.
    pub squares: Option<&'a MapSquareBins>,
    /// In the Histories view: its tree.
    pub tree: Option<&'a HistoryTreeWithEngine<'a>>,
    /// What each pointer so far highlights. A `RichTextPart::Pointer` holds an index into this
    /// list.
    pub highlights: Vec<Highlight>,
}

impl RichTextBuilder<'_> {
    pub fn text(&mut self, prose: EvaluatedProse) -> Result<RichText> {
        self.convert(prose, GlossaryLinkPolicy::First, &mut BTreeSet::new())
    }

    /// Converts prose to rich text. `seen_terms` holds the glossary terms that have been met so
    /// far.
    fn convert(
        &mut self,
        prose: EvaluatedProse,
        links: GlossaryLinkPolicy,
        seen_terms: &mut BTreeSet<usize>,
    ) -> Result<RichText> {
        let mut text = Vec::new();
        for part in prose.0 {
            match part {
                EvaluatedProsePart::Words(words) => text.extend(with_terms(&words, |term| {
                    links != GlossaryLinkPolicy::Never
                        && (seen_terms.insert(term) || links == GlossaryLinkPolicy::Every)
                })),
                EvaluatedProsePart::Styled(style, inner) => {
                    let links = match style {
                        InlineMarkup::Strong if links == GlossaryLinkPolicy::First => {
                            GlossaryLinkPolicy::Every
                        }
                        InlineMarkup::Strong | InlineMarkup::Emphasis => links,
                        InlineMarkup::Code | InlineMarkup::Link(_) => GlossaryLinkPolicy::Never,
                    };
                    text.push(RichTextPart::Styled(style, self.convert(inner, links, seen_terms)?));
                }
                EvaluatedProsePart::Mathematics(layout, tex) => {
                    text.push(typeset(&tex, layout).map_or_else(
                        |why| {
                            RichTextPart::Words(format!("{0}{tex}{0} ({why})", layout.delimiter()))
                        },
                        RichTextPart::Mathematics,
                    ))
                }
                EvaluatedProsePart::Break(kind) => text.push(RichTextPart::Break(kind)),
                EvaluatedProsePart::Pointer(words, target) => {
                    text.push(match caught(self.highlight(&target))? {
                        Ok(highlight) => {
                            let words =
                                self.convert(words, GlossaryLinkPolicy::Never, seen_terms)?;
                            self.highlights.push(highlight);
                            RichTextPart::Pointer(words, self.highlights.len() - 1)
                        }
                        Err(error) => RichTextPart::Words(format!("{words} ({})", error.cause)),
                    })
                }
            }
        }
        Ok(text)
    }

    fn highlight(&self, target: &HighlightTarget) -> Result<Highlight> {
        use StageView::{Axioms, Bars, Doors, Game, Histories, Map, OverTime, Particles, Worlds};
        Ok(match target {
            HighlightTarget::Axiom(topic) => {
                Highlight { axiom: Some(*topic), views: vec![Axioms], ..Highlight::default() }
            }
            HighlightTarget::Clause(clause) => Highlight {
                clause: Some(*clause),
                nodes: self.tree.map(|all| all.tree.nodes_of_clause(*clause)).unwrap_or_default(),
                views: vec![Histories],
                ..Highlight::default()
            },
            HighlightTarget::Moment(time) => {
                Highlight { moment: Some(*time), views: vec![OverTime], ..Highlight::default() }
            }
            HighlightTarget::Actual => {
                let rows =
                    self.tree.iter().flat_map(|histories| histories.tree.rows.iter().enumerate());
                let nodes = rows.flat_map(|(row, all)| {
                    all.iter()
                        .positions(|node| node.may_be_actual)
                        .map(move |index| HistoryNodeId { row, index })
                });
                let columns =
                    self.chart.columns.iter().positions(|column| column.candidate).collect();
                Highlight {
                    columns,
                    nodes: nodes.collect(),
                    views: vec![Histories, Bars, Worlds],
                    ..Highlight::default()
                }
            }
            HighlightTarget::States(claims) => Highlight {
                columns: if let [only] = &claims[..] { self.columns(only)? } else { vec![] },
                squares: if let [only] = &claims[..] { self.squares(only)? } else { vec![] },
                nodes: self.history_nodes(claims)?,
                views: if claims.len() > 1 {
                    vec![Histories]
                } else {
                    vec![Doors, Bars, Worlds, Histories, Map, Particles, Game]
                },
                ..Highlight::default()
            },
        })
    }

    /// The columns where `claim` holds now, or held before the step. A card counts only if it is
    /// still shown.
    fn columns(&self, claim: &Expr) -> Result<Vec<usize>> {
        let engine = self.context.engine();
        let mut all = BTreeSet::new();
        for step in [self.step, self.step.saturating_sub(1)] {
            let belief = self.context.timeline().snapshot(step)?.belief;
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

    /// The squares where `claim` holds now, or if there are none, where it held before the step.
    fn squares(&self, claim: &Expr) -> Result<Vec<usize>> {
        let engine = self.context.engine();
        let Some(squares) = self.squares else { return Ok(vec![]) };

        let holding = |step: usize| -> Result<Vec<usize>> {
            let belief = self.context.timeline().snapshot(step)?.belief;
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

    /// The nodes of the histories in which `claims` hold at successive moments, ending now. A
    /// single claim also selects the histories that the last action has ruled out.
    fn history_nodes(&self, claims: &[Expr]) -> Result<Vec<HistoryNodeId>> {
        let Some(HistoryTreeWithEngine { tree, engine }) = self.tree else { return Ok(vec![]) };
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
}
