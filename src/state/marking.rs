//! The files that an instructor has given for marking, and what came of them.

use crate::files::{ClassList, FilledClassList, Gradebook, MarkingTarget, UploadedHandIn};
use itertools::Itertools;
use std::rc::Rc;

#[derive(Clone, Default, PartialEq)]
pub struct MarkingState {
    /// What the instructor has said was set. Without it, the hand-ins are left to tell.
    pub target: Option<Rc<MarkingTarget>>,
    pub uploads: Rc<Vec<UploadedHandIn>>,
    pub class_list: Option<Rc<ClassList>>,
    /// The uploads as they were last marked, and the class list with those marks in it.
    pub gradebook: Option<Rc<Gradebook>>,
    pub filled_list: Option<Rc<FilledClassList>>,
}

impl MarkingState {
    /// The title of the assignment that most of the hand-ins are for, unless most are for a single scenario.
    pub fn assignment_title(&self) -> Option<&str> {
        let hand_ins = self.uploads.iter().filter_map(|upload| upload.hand_in.as_ref().ok());
        let titles =
            hand_ins.map(|hand_in| hand_in.is_for_assignment.then_some(hand_in.title.as_str()));
        titles.sorted().dedup_with_count().max()?.1
    }
}
