//! Tracks the scenario or the assignment that a course page has set. No other work is scored, or given to that
//! page to save.

use crate::files::{Homework, Work};
use crate::run::CompiledScript;

/// A scenario's text, and the seed for its numbers.
#[derive(Clone, Debug)]
struct AssignedScenario {
    source: String,
    seed: Option<u64>,
}

/// What a course page has set.
#[derive(Clone, Debug, Default)]
pub struct AssignedWorkTracker {
    set: Option<AssignedScenario>,
    /// What the course page had saved. It may be from before the scenario's words were changed.
    restored: Option<AssignedScenario>,
    /// Whether the assigned and the restored scenario have different titles.
    is_restored_another: bool,
    /// The key of the assignment, if that is what was set.
    assignment_key: Option<String>,
}

impl AssignedWorkTracker {
    pub fn set(&mut self, work: Work) {
        self.set = Some(AssignedScenario { source: work.source, seed: work.seed });
        self.compare();
    }

    pub fn restored(&mut self, work: Work) {
        self.restored = Some(AssignedScenario { source: work.source, seed: work.seed });
        self.compare();
    }

    fn compare(&mut self) {
        let title = |scenario: &AssignedScenario| {
            Some(CompiledScript::compile(&scenario.source).ok()?.theory.title.clone())
        };
        let both = self.set.as_ref().zip(self.restored.as_ref());
        self.is_restored_another = both.is_some_and(|(set, saved)| title(set) != title(saved));
    }

    pub fn set_homework(&mut self, homework: &Homework) {
        self.assignment_key = Some(homework.assignment.key());
    }

    /// Whether a student is at work on the assignment that was set.
    pub fn covers_homework(&self, homework: &Homework) -> bool {
        self.assignment_key == Some(homework.assignment.key()) && !homework.needs_student()
    }

    /// Whether `work` has the text and seed of the assigned scenario, or of a restored version with
    /// the same title.
    pub fn covers(&self, work: &Work) -> bool {
        let restored = self.restored.iter().filter(|_| !self.is_restored_another);
        let mut scenarios = self.set.iter().chain(restored);
        scenarios.any(|scenario| scenario.source == work.source && scenario.seed == work.seed)
    }
}
