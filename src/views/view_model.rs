//! Everything that the page shows at one step.

use super::axioms::AxiomsView;
use super::explanation::Explanation;
use super::game::GameView;
use super::panels::{
    ActionButton, AdjustableConstant, AskQuestionLabel, Asked, LessonNote, NoiseChart, RichText,
    SmallMultipleChart,
};
use super::shared::{
    BarAnnotations, BeliefChart, Control, DrawableView, Highlight, MapThumbnail, Table, Thumbnail,
    spoken,
};
use super::stage::StageContent;
use crate::course::ask::Vocabulary;
use crate::course::{MarkedQuiz, PredictionResult, QuizStatus};
use crate::syntax::{Diagnostic, LessonBlockLine, RevealablePanel, StageView};
use borsh::{BorshDeserialize, BorshSerialize};

/// Everything that the page shows at one step. It is plain data, so a worker can send it.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct ViewModel {
    // The scenario.
    pub title: String,
    /// The lines of the `lesson` block.
    pub about: Vec<LessonBlockLine>,
    pub fluents: Vec<FluentSummary>,
    /// Errors, failed expectations and warnings, for the editor.
    pub problems: Vec<Diagnostic>,

    // Where the student is.
    pub step: usize,
    /// The last step of the student's path.
    pub last: usize,
    /// The last step of the scenario's script.
    pub scripted: usize,
    pub heading: String,
    /// The label of the step after this one.
    pub next: Option<String>,
    /// Why this step failed, or why there is no Bel.
    pub alert: Option<String>,
    /// Whether a seed lets nature pick what happens.
    pub is_simulated: bool,

    // The stage.
    /// The view that is on the stage.
    pub view: StageView,
    /// The views to choose among. The first is the one with the main chart.
    pub views: Vec<StageView>,
    pub content: StageContent,
    /// The belief as bars or cards. It is built whichever view is on the stage.
    pub chart: BeliefChart,
    pub bar_annotations: BarAnnotations,
    pub axioms: AxiomsView,
    /// A small chart for each of the step's `whatif` statements.
    pub asides: Vec<SmallMultipleChart>,
    /// What each pointer in the notes and quizzes lights up, the notes' first.
    pub highlights: Vec<Highlight>,
    /// Why the thing that the student has clicked has its number.
    pub explanation: Option<Explanation>,

    // Under the stage.
    pub controls: Vec<Control>,
    pub action_buttons: Vec<ActionButton>,
    /// A game's buttons take the place of the controls.
    pub game: Option<GameView>,
    /// The filmstrip's steps.
    pub thumbnails: Vec<Thumbnail>,
    /// The same steps as small maps. It is empty unless the filmstrip goes by the map.
    pub map_thumbnails: Vec<MapThumbnail>,

    // The lesson.
    /// Whether any step of the script has a note.
    pub has_notes: bool,
    pub notes: Vec<LessonNote>,
    /// The answers to this step's `show` statements.
    pub shown: Vec<Asked>,
    pub quizzes: Vec<MarkedQuiz<RichText>>,
    pub score: QuizScore,
    /// The status of each quiz of the script.
    pub quiz_statuses: Vec<QuizStatus>,
    /// The step of each quiz of the script that has no response yet.
    pub untried_quiz_steps: Vec<usize>,
    pub prediction_result: Option<PredictionResult>,
    pub constants: Vec<AdjustableConstant>,
    /// What each of the `constants` is called.
    pub constant_labels: Vec<String>,
    pub noises: Vec<NoiseChart>,
    /// Which of the `noises` was introduced last.
    pub latest_noise: usize,
    /// Whether this step introduces that chart, and so shows it in the lesson.
    pub is_about_noise: bool,
    /// The panels that the script has brought into the lesson so far.
    pub revealed: Vec<RevealablePanel>,

    // Why. Only the open tab is built.
    pub why: Vec<Table>,
    pub figure: Vec<SmallMultipleChart>,

    // Ask.
    pub asked: Vec<Asked>,
    /// How to caption each of the `asked`.
    pub question_labels: Vec<AskQuestionLabel>,
    pub vocabulary: Vocabulary,
}

/// What the page needs to know of a fluent.
#[derive(Clone, Debug, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct FluentSummary {
    pub name: String,
    /// Whether its values are numbers, so that it can lie along the axis.
    pub is_numeric: bool,
}

/// How many of the scenario's quizzes have been answered rightly.
#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct QuizScore {
    pub right: usize,
    pub total: usize,
}

impl ViewModel {
    /// The view that is on the stage, to be asked for its picture, tables or legend.
    pub fn staged(&self) -> &dyn DrawableView {
        self.content.as_view(&self.chart, &self.axioms)
    }

    /// Whether all of the scenario's fluents are Gaussian.
    pub fn is_gaussian(&self) -> bool {
        self.fluents.is_empty() && self.chart.is_drawn()
    }

    /// Whether a game is being played, so that nothing may show the actual situation.
    pub fn is_secret(&self) -> bool {
        self.game.as_ref().is_some_and(|game| !game.is_over)
    }

    /// Whether a game is waiting for the student's decision.
    pub fn is_playing(&self) -> bool {
        self.game.as_ref().is_some_and(|game| !game.moves.is_empty())
    }

    /// What to call one of the controls.
    pub fn label_of(&self, control: &Control) -> String {
        let subject = self.fluents.iter().find(|fluent| fluent.is_numeric);
        spoken(&control.name, subject.map(|fluent| fluent.name.as_str()))
    }
}
