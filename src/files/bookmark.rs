//! A student's work without its scenario, short enough for a course system to store.

use super::work::Work;

/// The most characters in SCORM 1.2's `suspend_data`. Past it, some systems silently stop saving.
const SUSPEND_DATA: usize = 4096;
/// The page may add a full stop, to make the course system store the same work again.
const MAX_BOOKMARK: usize = SUSPEND_DATA - 1;

impl Work {
    /// Packs the work as a link without its source. If that is too long, it leaves out the
    /// student's own steps, then their questions, and only then the longest responses.
    pub(crate) fn bookmark(&self) -> String {
        let mut work = Work { source: String::new(), draft: None, form: None, ..self.clone() };
        loop {
            let link = work.to_link();
            if link.len() <= MAX_BOOKMARK {
                return link;
            }

            if let Some(branch) = work.branch.take() {
                work.step = work.step.min(branch.fork);
            } else if work.questions.take().is_none() {
                let longest = work.responses.iter_mut().max_by_key(|response| response.len());
                longest.expect("nothing else is left that could be long").clear();
            }
        }
    }

    /// Restores the student's progress from `bookmark` into this work. An empty or unreadable
    /// bookmark changes nothing.
    pub(crate) fn resumed(self, bookmark: &str) -> Work {
        let Ok(saved) = Work::from_link(bookmark) else { return self };
        Work {
            branch: saved.branch.or(self.branch),
            questions: saved.questions.or(self.questions),
            step: saved.step,
            responses: saved.responses,
            ..self
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Work;
    use crate::course::LESSONS;
    use crate::files::Branch;

    /// Text that does not compress well.
    fn noise(count: u64) -> impl Iterator<Item = String> {
        (0..count).map(|number| Work::seed_from(&format!("{number} x")).to_string())
    }

    #[test]
    fn work_comes_back_whole_if_it_fits() {
        let set = Work::new(LESSONS[0].source);
        let mut work = Work { step: 2, responses: vec!["4/9".into()], ..set.clone() };
        work.act(&["do noisy_advance(1)".into()]);
        assert_eq!(set.clone().resumed(&work.bookmark()), work);
        assert_eq!(set.clone().resumed(""), set);
    }

    #[test]
    fn answers_are_the_last_to_go() {
        let work = Work {
            step: 2003,
            branch: Some(Branch { fork: 3, steps: noise(2000).collect() }),
            questions: Some(noise(2000).collect()),
            responses: vec!["4/9".into(), noise(2000).collect(), "no".into()],
            ..Work::default()
        };
        assert!(work.bookmark().len() <= 4096);
        let responses = ["4/9", "", "no"].map(String::from).into();
        assert_eq!(
            Work::default().resumed(&work.bookmark()),
            Work { step: 3, responses, ..Work::default() }
        );
    }
}
