//! The settings that the host and the student have made, which outlast the open scenario.

use super::assigned_work::AssignedWorkTracker;
use super::origin::WorkOrigin;
use crate::course::ProgressByLesson;
use crate::files::{AppUrls, Assignment, Homework, HomeworkStorage};
use serde::{Deserialize, Serialize};

/// The two ways to lay out the same work.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PageMode {
    /// The text, the stage and a few buttons.
    Lesson,
    /// Every control and panel at once.
    Lab,
}

impl PageMode {
    /// Parses the `mode` option. Any other word leaves the choice to the scenario.
    pub fn named(name: &str) -> Option<PageMode> {
        [PageMode::Lesson, PageMode::Lab]
            .into_iter()
            .find(|mode| mode.name().eq_ignore_ascii_case(name.trim()))
    }

    pub fn name(self) -> &'static str {
        match self {
            PageMode::Lesson => "lesson",
            PageMode::Lab => "lab",
        }
    }

    pub fn other(self) -> PageMode {
        match self {
            PageMode::Lesson => PageMode::Lab,
            PageMode::Lab => PageMode::Lesson,
        }
    }
}

/// A part of the page that a host can leave out.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum HideablePane {
    Header,
    Chart,
    Controls,
    Filmstrip,
    Lesson,
    Why,
    Ask,
}

const PANES: [(&str, HideablePane); 7] = [
    ("header", HideablePane::Header),
    ("chart", HideablePane::Chart),
    ("controls", HideablePane::Controls),
    ("filmstrip", HideablePane::Filmstrip),
    ("lesson", HideablePane::Lesson),
    ("why", HideablePane::Why),
    ("ask", HideablePane::Ask),
];

impl HideablePane {
    /// Parses the `panels` option into the panes that it names. Returns `None` if it is blank.
    pub fn listed(option: &str) -> Option<Vec<HideablePane>> {
        let names: Vec<&str> = option.split([' ', ',']).filter(|name| !name.is_empty()).collect();
        let is_named =
            |pane_name: &str| names.iter().any(|name| name.eq_ignore_ascii_case(pane_name));
        let named = PANES.iter().filter(|(name, _)| is_named(name)).map(|(_, pane)| *pane);
        (!names.is_empty()).then(|| named.collect())
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

impl Theme {
    pub const ALL: [Theme; 3] = [Theme::System, Theme::Light, Theme::Dark];

    pub fn name(self) -> &'static str {
        match self {
            Theme::System => "system",
            Theme::Light => "light",
            Theme::Dark => "dark",
        }
    }

    /// Returns the theme with this name, or `System` for an unknown name.
    pub fn named(name: &str) -> Theme {
        Theme::ALL.into_iter().find(|theme| theme.name() == name).unwrap_or_default()
    }
}

/// Earlier work that can be opened again.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct SavedWorkLink {
    pub title: String,
    pub link: String,
}

/// An assignment that the instructor has set from this browser.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
pub struct SavedAssignment {
    pub title: String,
    /// The text of its file.
    pub text: String,
}

/// How the student's grade stands in a course system.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct LmsGradeRecord {
    pub status: LmsSaveStatus,
    /// The best score that the course system is known to have, from 0 to 100.
    pub saved_score: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum LmsSaveStatus {
    Saved,
    /// The last commit failed. It will be tried again.
    Unsaved,
    /// The course system has opened the package to be looked at, so nothing is stored.
    Review,
    Ended,
}

/// The host's and the student's settings and progress, which outlast the open scenario.
#[derive(Clone, Debug, Default)]
pub struct PageSettings {
    /// The parts to show, or none for those of the layout.
    pub panes: Option<Vec<HideablePane>>,
    pub is_compact: bool,
    /// The mode in which the host wants scenarios to open.
    pub mode: Option<PageMode>,
    pub theme: Theme,
    pub prefers_dark: bool,
    pub addresses: AppUrls,
    pub shelf: Vec<SavedWorkLink>,
    pub progress: ProgressByLesson,
    /// The seed that the student had before a practice set replaced it with one of its own.
    pub seed_before_practice: Option<u64>,
    /// The `seed` option as it was written. In a student's own link, that is their id.
    pub seed_as_given: String,
    pub assigned_work: AssignedWorkTracker,
    /// The assignment that the student is doing, if any.
    pub homework: Option<Homework>,
    pub homework_storage: HomeworkStorage,
    /// The assignment that the instructor is putting together.
    pub assignment_draft: Assignment,
    /// The latest comes first.
    pub saved_assignments: Vec<SavedAssignment>,
    pub worksheet_omits_model: bool,
    /// Present in the page of a SCORM package, if it has found its course system.
    pub course: Option<LmsGradeRecord>,
    pub is_presenting: bool,
    /// The presenter has blacked out the screen.
    pub is_blanked: bool,
    /// Paper is light, whatever the theme.
    pub is_printing: bool,
    pub hides_robot: bool,
    pub ignores_keys: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum PageSettingChange {
    Panes(Option<Vec<HideablePane>>),
    Compact(bool),
    HostMode(Option<PageMode>),
    Theme(Theme),
    PrefersDark(bool),
    Addresses(AppUrls),
    Course(LmsGradeRecord),
    Blanked(bool),
    Printing(bool),
    Shelf(Vec<SavedWorkLink>),
    /// The scenario that the page around this one has set.
    Assign {
        origin: WorkOrigin,
        seed: Option<String>,
    },
    /// The link to the work that the host had saved.
    Restored(String),
    /// What was stored on earlier visits.
    Progress(ProgressByLesson),
    SavedAssignments(Vec<SavedAssignment>),
    WorksheetHasModel(bool),
    ShowsRobot(bool),
    TakesKeys(bool),
    // These last only until other work is opened.
    ShowsOptions(bool),
    /// The move that the arrows stand for, by its place among the controls.
    Move(usize),
    /// The columns that are chosen under the chart.
    FirstColumn(usize),
    LastColumn(usize),
    /// Whether Share gives the compact layout.
    SharesCompact(bool),
    /// The student's own choice of Lesson or Lab.
    Mode(PageMode),
    /// Whether Why takes the place of the note, while presenting.
    PresentsWhy(bool),
    /// Shows the hint of the quiz with this number.
    Hint(usize),
    ShowsAllAxioms(bool),
    // And these only until the step changes.
    /// The index of the highlight whose phrase is under the pointer.
    Lit(usize),
    /// Whether a plan or a finished game shows its second tab.
    ShowsDecisionDetails(bool),
    /// Explains this choice of the plan, or stops explaining it.
    ExplainChoice(usize),
    /// The chart of noise that is in front.
    Noise(usize),
    /// The number of the update's stage to stop on.
    UpdateStage(u8),
    /// Plays the update again, from its first stage to its last.
    ReplayUpdate,
    /// The stage of the particle filter to stop at.
    ParticleStage(u8),
}

impl PageSettings {
    pub fn course_status(&self) -> Option<LmsSaveStatus> {
        self.course.map(|record| record.status)
    }

    /// Whether the host's `panels` and `layout` leave room for a pane.
    pub(super) fn allows(&self, pane: HideablePane) -> bool {
        match &self.panes {
            Some(panes) => panes.contains(&pane),
            None => {
                !self.is_compact
                    || matches!(
                        pane,
                        HideablePane::Chart | HideablePane::Controls | HideablePane::Lesson
                    )
            }
        }
    }

    pub fn is_dark(&self) -> bool {
        match self.theme {
            _ if self.is_printing => false,
            Theme::System => self.prefers_dark,
            Theme::Light => false,
            Theme::Dark => true,
        }
    }
}
