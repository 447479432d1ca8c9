//! The branches and steps that the student has visited in the open scenario.

use crate::files::Branch;

const MOST_BRANCHES: usize = 8;

/// A step of a branch, or a step of the script if there is no branch.
#[derive(Debug, PartialEq)]
pub struct NavigationPosition {
    pub branch: Option<Branch>,
    pub step: usize,
}

/// The branches and steps that the student has visited and can return to.
#[derive(Debug, Default)]
pub struct VisitedBranches {
    /// Branches that were left, latest first.
    pub branches: Vec<Branch>,
    /// The position before the last Reset, for Undo to return to.
    pub before_reset: Option<NavigationPosition>,
    /// The furthest step of this path that has been in view.
    pub reached: usize,
}

impl VisitedBranches {
    /// Records a branch that the student is leaving, unless it has no steps.
    pub fn leave(&mut self, branch: Option<Branch>) {
        if let Some(branch) = branch.filter(|branch| !branch.steps.is_empty()) {
            self.branches.retain(|other| *other != branch);
            self.branches.insert(0, branch);
            self.branches.truncate(MOST_BRANCHES);
        }
    }
}
