//! All that the page shows at one step beyond its [`Screen`], whose fields are a released interface.

use super::stage::{StageContent, ViewInputs};
use crate::course::MarkedQuiz;
use crate::run::bins::{Bins, is_a_map};
use crate::run::{Prose, Replay, caught, draws_the_map, words};
use crate::syntax::{FoldablePanel, Result, StageView};
use crate::theory::{AxiomId, StatementKind, is_used, topics};
use crate::views::axioms::{AxiomCard, is_trivial};
use crate::views::bars::{likelihoods, table as numbers};
use crate::views::game::GameView;
use crate::views::histories::lineage;
use crate::views::over_time::retrospect;
use crate::views::panels::{
    ActionButton, Highlight, HighlightResolver, NoiseChart, QuestionLabel, RichText,
    TRACED_ACTIONS, captions, orders, suggestions, why,
};
use crate::views::shared::{ActiveDirectives, Chart, MapThumbnail, Table};
use crate::views::worlds::passing;
use borsh::{BorshDeserialize, BorshSerialize};
use itertools::Itertools;

const MOST_AXIOMS: usize = 150;
const MOST_NOISES: usize = 6;
const MOST_NOTES: usize = 200;

/// What the bar chart has besides its columns.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct BarAnnotations {
    /// What the axis is called.
    pub axis: String,
    /// Each column's ℓ, which is empty after a move. None if no reading has a likelihood.
    pub likelihoods: Option<Vec<String>>,
    /// Each with its column.
    pub landmarks: Vec<(String, usize)>,
    /// The first column that has no floor.
    pub cliff: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Staging {
    pub view: StageView,
    pub views: Vec<StageView>,
    pub depiction: StageContent,
    pub marks: BarAnnotations,
    /// On a map, these take the place of the screen's own tables and thumbnails, which go by columns.
    pub why_on_map: Option<Vec<Table>>,
    pub film_on_map: Vec<MapThumbnail>,
    /// Headings and texts.
    pub notes: Vec<(String, RichText)>,
    pub quizzes: Vec<MarkedQuiz<RichText>>,
    /// What the pointers in those texts name, the notes' first.
    pub lights: Vec<Highlight>,
    /// The histories of the column that the student has picked.
    pub picked: Option<Highlight>,
    /// In the Axioms view all of them, and in any other those that the step is about.
    pub axioms: Vec<AxiomCard>,
    pub noises: Vec<NoiseChart>,
    /// The place of the one that was introduced last.
    pub noise: usize,
    pub folded: Vec<FoldablePanel>,
    pub orders: Vec<ActionButton>,
    /// It takes the place of the usual controls.
    pub game: Option<GameView>,
    /// For each of the screen's knobs, what it is called.
    pub knobs: Vec<String>,
    /// For each question in Ask.
    pub captions: Vec<QuestionLabel>,
    pub suggestions: Vec<(String, String)>,
}

impl Staging {
    pub fn new(
        makings: &ViewInputs,
        replay: &mut Replay,
        quizzes: Vec<MarkedQuiz<Prose>>,
    ) -> Result<Staging> {
        let ViewInputs { scene, screen, work, view: looking, .. } = *makings;
        let (run, step, theory) = (scene.run, screen.step, &scene.model().theory);
        let (cues, bins) = (
            ActiveDirectives::at(&run.script, work.fork().min(step), step),
            scene.chart_bins(step, looking)?,
        );
        let views = makings.views(&cues)?;
        let view = makings.chosen(&cues, &views);
        let (decimals, mut tree) = (looking.decimals, None);
        let (game, reckoning) = match caught(makings.game(view, &cues))? {
            Ok(played) => {
                played.map_or((None, Ok(None)), |(game, reckoning)| (Some(game), Ok(reckoning)))
            }
            Err(error) => (None, Err(error)),
        };
        let is_secret = game.as_ref().is_some_and(|game| !game.is_over);
        // Beside any view of a map but its bars, Why and the filmstrip go by squares.
        let has_map =
            view == StageView::Map || (view != StageView::Bars && is_a_map(scene.model()));
        let all_squares =
            has_map.then(|| scene.timeline().map_squares(step)).transpose()?.flatten();
        let squares = all_squares.as_ref().filter(|_| draws_the_map(Some(view), scene.model()));
        let why_on_map = all_squares.as_ref().map(|squares| {
            why(
                scene,
                step,
                &scene.timeline().traces(step, TRACED_ACTIONS)?,
                looking,
                Some(squares),
            )
        });
        let depiction = match view {
            StageView::Worlds => passing(scene, step, &bins, &screen.chart, decimals)
                .map(|all| all.map_or(StageContent::Chart, StageContent::Worlds)),
            StageView::Histories => scene.counted(replay, step).and_then(|timeline| {
                let (lineage, genealogy) = lineage(scene, timeline, step, &bins, looking)?;
                tree = Some((genealogy, &timeline.engine));
                Ok(StageContent::Histories(Box::new(lineage)))
            }),
            StageView::OverTime => {
                retrospect(scene, replay, step, decimals).map(StageContent::OverTime)
            }
            StageView::Axioms => Ok(StageContent::Axioms),
            StageView::Program => makings.program_view(&cues),
            StageView::Map => makings.map_view(squares),
            StageView::Particles => makings.particles_view(&cues, &bins, squares),
            StageView::Game => reckoning.and_then(|over| match over {
                Some(reckoning) => Ok(StageContent::Reckoning(Box::new(reckoning))),
                None => makings.map_view(squares),
            }),
            StageView::Bars => Ok(StageContent::Chart),
        };
        let tree = tree.as_ref().map(|(genealogy, engine)| (genealogy, *engine));
        let mut lighter = HighlightResolver {
            scene,
            step,
            chart: &screen.chart,
            bins: &bins,
            squares,
            tree,
            lights: vec![],
        };
        let notes = makings.notes(&mut lighter)?;
        let quizzes = quizzes
            .into_iter()
            .map(|quiz| quiz.try_map(|prose| lighter.text(prose)))
            .collect::<Result<_>>()?;
        let noises = cues.noises.iter().take(MOST_NOISES).map(|cue| {
            let chart = caught(NoiseChart::new(scene.engine(), cue, decimals))?;
            Ok(chart.unwrap_or_else(|error| NoiseChart {
                heading: error.sentences(),
                bars: vec![],
                knobs: vec![],
            }))
        });
        Ok(Staging {
            depiction: caught(depiction)?
                .unwrap_or_else(|error| StageContent::Unavailable(error.sentences())),
            marks: makings.marks(&bins)?,
            why_on_map: why_on_map.transpose()?,
            film_on_map: if has_map { scene.film.map_thumbs(step) } else { vec![] },
            picked: looking.picked.map(|column| lighter.picked(column)),
            axioms: makings.axioms(view, &cues, &lighter.lights, is_secret)?,
            lights: lighter.lights,
            noises: noises.collect::<Result<_>>()?,
            noise: cues.noise.unwrap_or(0),
            folded: cues.folded,
            orders: orders(&run.script),
            game,
            knobs: screen.knobs.iter().map(|knob| theory.words.name(&knob.name).into()).collect(),
            captions: captions(run, &screen.asked),
            suggestions: suggestions(run, &screen.chart),
            view,
            views,
            notes,
            quizzes,
        })
    }

    /// Whether a game is being played, so that nothing may show the actual situation.
    pub fn is_secret(&self) -> bool {
        self.game.as_ref().is_some_and(|game| !game.is_over)
    }

    /// Whether a game is waiting for the student's decision.
    pub fn is_playing(&self) -> bool {
        self.game.as_ref().is_some_and(|game| !game.moves.is_empty())
    }

    /// The view as tables.
    pub fn tables(&self, chart: &Chart, shows_actual: bool) -> Vec<Table> {
        match &self.depiction {
            StageContent::Chart => vec![numbers::table(chart, shows_actual)],
            StageContent::Unavailable(_) => vec![],
            StageContent::Worlds(passing) => vec![passing.table()],
            StageContent::Histories(lineage) => lineage.tables(shows_actual),
            StageContent::OverTime(retrospect) => vec![retrospect.table()],
            StageContent::Axioms => vec![AxiomCard::table(&self.axioms)],
            StageContent::Program(prospects) => prospects.tables(),
            StageContent::Map(map) => map.tables(shows_actual),
            StageContent::Particles(cloud) => vec![cloud.table()],
            StageContent::Reckoning(reckoning) => reckoning.tables(),
        }
    }
}

impl<'a> ViewInputs<'a> {
    fn notes(&self, lighter: &mut HighlightResolver) -> Result<Vec<(String, RichText)>> {
        let (timeline, mut all) = (self.scene.timeline(), Vec::new());
        let (step, now) = (&timeline.steps[self.screen.step], timeline.snapshot(self.screen.step)?);
        for statement in step.statements.iter().take(MOST_NOTES).filter(|_| step.failure.is_none())
        {
            if let StatementKind::Note { heading, body } = &statement.kind {
                let prose = caught(Prose::fill(body, &timeline.engine, &now))?;
                all.push((
                    heading.clone(),
                    lighter.text(prose.unwrap_or_else(|error| error.sentences().into()))?,
                ));
            }
        }
        Ok(all)
    }

    fn marks(&self, bins: &Bins) -> Result<BarAnnotations> {
        let ViewInputs { scene, screen, .. } = self;
        let (model, Some(columns)) = (scene.model(), bins.as_columns()) else {
            return Ok(BarAnnotations::default());
        };
        let has_row =
            model.theory.actions.iter().any(|action| {
                action.likelihood.is_some() && !scene.axis.is_changed_by(model, action)
            });
        let traces = scene
            .timeline()
            .traces(screen.step, usize::from(has_row && screen.chart.is_reading))?;
        let each = traces.iter().flat_map(|trace| likelihoods(model, bins, trace));
        let texts = each
            .map(|own| own.map(|own| words::number(&own, self.view.decimals)).unwrap_or_default());
        let column = |cell| -> Result<Option<usize>> {
            Ok(scene.engine().constant(cell)?.as_number().and_then(|cell| columns.containing(cell)))
        };
        let cliff = model.theory.hints.cliff.as_ref().map(column).transpose()?.flatten();
        let mut landmarks = Vec::new();
        for (name, cell) in &model.theory.hints.landmarks {
            landmarks.extend(column(cell)?.map(|column| (name.clone(), column)));
        }
        let axis = model.theory.words.name(&model.slot_name(columns.slot)).into();
        Ok(BarAnnotations { axis, likelihoods: has_row.then(|| texts.collect()), landmarks, cliff })
    }

    /// The step is about those that its script names, or else those that its actions need.
    fn axioms(
        &self,
        view: StageView,
        cues: &ActiveDirectives,
        lights: &[Highlight],
        is_secret: bool,
    ) -> Result<Vec<AxiomCard>> {
        let (timeline, theory) = (self.scene.timeline(), &self.scene.model().theory);
        let (step, mut featured, mut others) =
            (&timeline.steps[self.screen.step], cues.axioms.clone(), vec![]);
        if view == StageView::Axioms {
            let done = step.actions();
            let is_used = is_used(theory, &done);
            let is_telling = |topic: &AxiomId| {
                (done.is_empty() || is_used(*topic)) && !is_trivial(theory, *topic)
            };
            featured.extend(
                topics(theory)
                    .into_iter()
                    .filter(|topic| cues.axioms.is_empty() && is_telling(topic)),
            );
            featured.extend(lights.iter().filter_map(|light| light.axiom));
            others = topics(theory);
        }
        if featured.is_empty() && others.is_empty() {
            return Ok(vec![]);
        }
        // The values that are put in are those of what really happened.
        let traces = timeline.traces(self.screen.step, usize::from(!is_secret))?;
        let all = featured.iter().chain(&others).unique().take(MOST_AXIOMS);
        Ok(all
            .map(|topic| {
                AxiomCard::new(
                    &timeline.engine,
                    *topic,
                    traces.last().zip(step.occurrences.last()),
                    featured.contains(topic),
                )
            })
            .collect())
    }
}
