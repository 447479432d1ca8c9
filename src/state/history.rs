//! Where else the student has been in this scenario.

use crate::files::Branch;

const MOST_BRANCHES: usize = 8;

/// A step of a branch, or with no branch of the script.
#[derive(Debug, PartialEq)]
pub struct HistoryPosition {
    pub branch: Option<Branch>,
    pub step: usize,
}

#[derive(Debug, Default)]
pub struct History {
    /// Branches that were left, latest first.
    pub branches: Vec<Branch>,
    /// What Reset left, for Undo to return to.
    pub before_reset: Option<HistoryPosition>,
    /// The furthest step of this path that has been in view.
    pub reached: usize,
}

impl History {
    pub fn leave(&mut self, branch: Option<Branch>) {
        if let Some(branch) = branch.filter(|branch| !branch.steps.is_empty()) {
            self.branches.retain(|other| *other != branch);
            self.branches.insert(0, branch);
            self.branches.truncate(MOST_BRANCHES);
        }
    }
}
