//! Answers requests, keeping the run from one to the next.

use super::cached_run::{CachedRun, WorkAfterRequest};
use super::downloads::assignment_worksheet;
use super::messages::Request;
use super::query::{SessionQuery, SessionQueryKind, SessionResponse, StepResponse};
use crate::engine::Watcher;
use crate::files::{Gradebook, Work, check_that_it_runs};
use crate::syntax::Result;
use std::cell::RefCell;
use std::rc::Rc;

/// Turns a student's work into what the page shows, redoing only the steps that have changed.
pub struct Session {
    /// The cached run of the last scenario that gave an answer.
    open: Option<CachedRun>,
    /// The cached run of a scenario that has not yet given an answer. It replaces `open` once it
    /// does.
    trial: Option<CachedRun>,
    watcher: Rc<RefCell<Watcher>>,
}

impl Default for Session {
    fn default() -> Session {
        Session { open: None, trial: None, watcher: Rc::new(RefCell::new(Box::new(|_| true))) }
    }
}

impl Session {
    /// Sets the watcher, which is told of the work done and can stop it. Finished steps are kept.
    pub fn watch(&mut self, watcher: Watcher) {
        *self.watcher.borrow_mut() = watcher;
    }

    /// Answers one query from the page.
    ///
    /// An error means that the scenario cannot start, or that the watcher stopped the work.
    pub(crate) fn serve(&mut self, query: &SessionQuery) -> Result<SessionResponse> {
        let SessionQuery { request, selection, kind } = query;
        let Request { work, view, .. } = request;
        match kind {
            SessionQueryKind::Step => self.with_cached_run(work, |cached_run| {
                let WorkAfterRequest { work, options, refusal, left } =
                    cached_run.apply(request)?;
                let view_model = cached_run.view_model(&work, &options, *selection)?;
                Ok(SessionResponse::Step(Box::new(StepResponse {
                    work,
                    view_model,
                    refusal,
                    left,
                })))
            }),
            SessionQueryKind::File(format) => self.with_cached_run(work, |cached_run| {
                let work = cached_run.turn_to(work, view)?;
                cached_run.file(*format, &work, view, *selection).map(SessionResponse::File)
            }),
            SessionQueryKind::Answer(question) => self.with_cached_run(work, |cached_run| {
                let step = cached_run.turn_to(work, view)?.step;
                cached_run.answer(question, step).map(SessionResponse::Answer)
            }),
            SessionQueryKind::Gradebook(target, uploads) => {
                Gradebook::new(target, uploads, &self.watcher).map(SessionResponse::Gradebook)
            }
            SessionQueryKind::CheckAssignment(assignment) => {
                check_that_it_runs(assignment, &self.watcher)
                    .map(|()| SessionResponse::AssignmentRuns)
            }
            SessionQueryKind::AssignmentWorksheet(assignment, options) => {
                assignment_worksheet(assignment, work.seed, *options, &self.watcher)
                    .map(SessionResponse::File)
            }
        }
    }

    /// Runs `task` on the cached run for the work's scenario, which is made if there is none yet.
    pub(crate) fn with_cached_run<T>(
        &mut self,
        work: &Work,
        task: impl FnOnce(&mut CachedRun) -> Result<T>,
    ) -> Result<T> {
        if let Some(open) = self.open.as_mut().filter(|open| open.is_for(work)) {
            return task(open);
        }

        let mut trial = match self.trial.take().filter(|trial| trial.is_for(work)) {
            Some(trial) => trial,
            None => CachedRun::new(work, self.watcher.clone())?,
        };

        let result = task(&mut trial);
        match result {
            Ok(_) => self.open = Some(trial),
            Err(_) => self.trial = Some(trial),
        }
        result
    }
}
