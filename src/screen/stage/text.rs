//! Text for the page: its terms open the glossary, and its pointers light up the picture.

use super::genealogy::Genealogy;
use crate::bins::{Bins, Squares};
use crate::course::terms_in;
use crate::engine::Engine;
use crate::run::words::is_right_to_left;
use crate::run::{Prose, Utterance, caught};
use crate::screen::chart::{Chart, Standing};
use crate::screen::scene::Scene;
use crate::syntax::{Result, StageView, Style, typeset};
use crate::theory::{Expr, Referent, Topic};
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;
use std::collections::BTreeSet;

pub type Text = Vec<Snippet>;

#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub enum Snippet {
    Words(String),
    Styled(Style, Text),
    /// As MathML, which is well formed and holds nothing else.
    Mathematics(String),
    /// With its place in the glossary.
    Term(String, usize),
    /// With its place among the lights.
    Pointer(Text, usize),
    Break,
}

/// What one phrase lights up, in whichever view is open.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Light {
    /// Of the main chart.
    pub columns: Vec<usize>,
    /// Of the map, while that is on the stage.
    pub squares: Vec<usize>,
    /// In Histories, each by its row and its place there.
    pub stories: Vec<(usize, usize)>,
    pub moment: Option<usize>,
    pub axiom: Option<Topic>,
    /// The views that can show it, the best first.
    pub views: Vec<StageView>,
}

impl Snippet {
    /// It, and all that is inside it.
    pub fn parts(&self) -> Vec<&Snippet> {
        let inner = match self {
            Snippet::Styled(_, inner) | Snippet::Pointer(inner, _) => &inner[..],
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(Snippet::parts)).collect()
    }
}

/// The `dir` attribute for a paragraph. It goes by most of the letters, since a paragraph in Hebrew
/// or Arabic may well start with "K".
pub fn direction(paragraph: &[Snippet]) -> &'static str {
    let words = paragraph.iter().flat_map(Snippet::parts).filter_map(|snippet| match snippet {
        Snippet::Words(words) | Snippet::Term(words, _) => Some(words.as_str()),
        _ => None,
    });
    if is_right_to_left(&words.collect::<String>()) { "rtl" } else { "ltr" }
}

/// Plain words, with each term marked as one if it is `wanted`.
pub fn with_terms(words: &str, mut wanted: impl FnMut(usize) -> bool) -> Text {
    let plain = |words: &str| Snippet::Words(words.into());
    let (mut text, mut done) = (Vec::new(), 0);
    for (range, term) in terms_in(words).into_iter().filter(|(_, term)| wanted(*term)) {
        text.extend([
            plain(&words[done..range.start]),
            Snippet::Term(words[range.clone()].into(), term),
        ]);
        done = range.end;
    }
    text.push(plain(&words[done..]));
    text.retain(|snippet| *snippet != plain(""));
    text
}

/// Which uses of a term open the glossary.
#[derive(Clone, Copy, PartialEq)]
enum Glossing {
    First,
    Every,
    /// The words are code, or lead somewhere else.
    Never,
}

/// Works out what each pointer of a step names.
pub struct Lighter<'a> {
    pub scene: &'a Scene<'a>,
    pub step: usize,
    /// The main chart, and its bins.
    pub chart: &'a Chart,
    pub bins: &'a Bins,
    /// The map's, while that is on the stage.
    pub squares: Option<&'a Squares>,
    /// In the Histories view: its tree, and the engine whose states those are.
    pub tree: Option<(&'a Genealogy, &'a Engine)>,
    pub lights: Vec<Light>,
}

impl Lighter<'_> {
    pub fn text(&mut self, prose: Prose) -> Result<Text> {
        self.snippets(prose, Glossing::First, &mut BTreeSet::new())
    }

    /// `glossed` holds the terms that have been met so far.
    fn snippets(
        &mut self,
        prose: Prose,
        glossing: Glossing,
        glossed: &mut BTreeSet<usize>,
    ) -> Result<Text> {
        let mut text = Vec::new();
        for utterance in prose.0 {
            match utterance {
                Utterance::Words(words) => text.extend(with_terms(&words, |term| {
                    glossing != Glossing::Never
                        && (glossed.insert(term) || glossing == Glossing::Every)
                })),
                Utterance::Styled(style, inner) => {
                    let glossing = match style {
                        Style::Strong if glossing == Glossing::First => Glossing::Every,
                        Style::Strong | Style::Emphasis => glossing,
                        Style::Code | Style::Link(_) => Glossing::Never,
                    };
                    text.push(Snippet::Styled(style, self.snippets(inner, glossing, glossed)?));
                }
                Utterance::Mathematics(layout, tex) => {
                    text.push(typeset(&tex, layout).map_or_else(
                        |why| Snippet::Words(format!("{0}{tex}{0} ({why})", layout.delimiter())),
                        Snippet::Mathematics,
                    ))
                }
                Utterance::Break => text.push(Snippet::Break),
                Utterance::Pointer(words, referent) => {
                    text.push(match caught(self.light(&referent))? {
                        Ok(light) => {
                            let words = self.snippets(words, Glossing::Never, glossed)?;
                            self.lights.push(light);
                            Snippet::Pointer(words, self.lights.len() - 1)
                        }
                        Err(error) => Snippet::Words(format!("{words} ({})", error.cause)),
                    })
                }
            }
        }
        Ok(text)
    }

    fn light(&self, referent: &Referent) -> Result<Light> {
        use StageView::{Axioms, Bars, Game, Histories, Map, OverTime, Particles, Worlds};
        Ok(match referent {
            Referent::Axiom(topic) => {
                Light { axiom: Some(*topic), views: vec![Axioms], ..Light::default() }
            }
            Referent::Moment(time) => {
                Light { moment: Some(*time), views: vec![OverTime], ..Light::default() }
            }
            Referent::Actual => {
                let rows = self.tree.iter().flat_map(|(tree, _)| tree.rows.iter().enumerate());
                let stories = rows.flat_map(|(row, all)| {
                    all.iter().positions(|kin| kin.may_be_actual).map(move |place| (row, place))
                });
                let columns =
                    self.chart.columns.iter().positions(|column| column.candidate).collect();
                Light {
                    columns,
                    stories: stories.collect(),
                    views: vec![Histories, Bars, Worlds],
                    ..Light::default()
                }
            }
            Referent::States(claims) => Light {
                columns: if let [only] = &claims[..] { self.columns(only)? } else { vec![] },
                squares: if let [only] = &claims[..] { self.squares(only)? } else { vec![] },
                stories: self.stories(claims)?,
                views: if claims.len() > 1 {
                    vec![Histories]
                } else {
                    vec![Bars, Worlds, Histories, Map, Particles, Game]
                },
                ..Light::default()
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
                self.chart.axis.is_some() || self.chart.columns[*bin].standing != Standing::Outside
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
    pub fn picked(&self, column: usize) -> Light {
        let stories = self.tree.map(|(tree, engine)| {
            let (last, worlds) = (tree.rows.len() - 1, tree.moments[tree.rows.len() - 1].worlds());
            let states = worlds
                .indices()
                .filter(|index| self.bins.of(engine.model(), worlds, *index) == Some(column));
            tree.through(&[states.collect()], last)
        });
        Light { columns: vec![column], stories: stories.unwrap_or_default(), ..Light::default() }
    }
}
