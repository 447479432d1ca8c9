//! The scenario that a course page has set. Nothing else is scored, or given to that page to save.

use crate::files::Work;
use crate::run::Script;

/// A scenario's text, and the seed for its numbers.
type AssignedScenario = (String, Option<u64>);

#[derive(Clone, Debug, Default)]
pub struct Assignment {
    set: Option<AssignedScenario>,
    /// What the course page had saved. It may be from before the scenario's words were changed.
    restored: Option<AssignedScenario>,
    /// Whether those are two scenarios, by their titles.
    is_restored_another: bool,
    /// The work as it last stood while it was what was set.
    latest: Option<Work>,
}

impl Assignment {
    pub fn set(&mut self, work: Work) {
        self.set = Some((work.source, work.seed));
        self.compare();
    }

    pub fn restored(&mut self, work: Work) {
        self.restored = Some((work.source, work.seed));
        self.compare();
    }

    fn compare(&mut self) {
        let title = |(source, _): &AssignedScenario| {
            Some(Script::compile(source).ok()?.theory.title.clone())
        };
        let both = self.set.as_ref().zip(self.restored.as_ref());
        self.is_restored_another = both.is_some_and(|(set, saved)| title(set) != title(saved));
    }

    /// Notes the work that has come into view.
    pub fn follow(&mut self, work: &Work) {
        if self.covers(work) {
            self.latest = Some(work.clone());
        }
    }

    /// Where the student left what was set, if they have left it.
    pub fn way_back(&self, work: &Work) -> Option<&Work> {
        self.latest.as_ref().filter(|_| !self.covers(work))
    }

    pub fn covers(&self, work: &Work) -> bool {
        let restored = self.restored.iter().filter(|_| !self.is_restored_another);
        let mut tasks = self.set.iter().chain(restored);
        tasks.any(|(source, seed)| *source == work.source && *seed == work.seed)
    }
}
