//! Gets a query answered without freezing the page: in short turns here, or else in a worker.

use crate::session::{Session, SessionQuery, SessionResponse};
use crate::state::HostNotification;
use crate::syntax::{Diagnostic, Kind};
use js_sys::{Date, Promise};

/// A query gets this many turns of this many milliseconds, and then goes to a worker.
const TURNS: i32 = 3;
const TURN_LENGTH: f64 = 30.0;
/// With no worker, each later turn is this much longer, with this pause to use the page in.
const GROWTH: f64 = 1.5;
const PAUSE: u32 = 80;

/// The page around the app.
pub trait HostPage {
    fn tell(&self, notification: HostNotification);
    /// Gives an encoded query to a worker. Returns false if there cannot be one.
    fn offload(&self, query: &[u8]) -> bool;
    fn stop_worker(&self);
    /// Loads the code editor, if the host can. The promise gives the function that mounts it.
    fn load_editor(&self) -> Option<Promise>;
}

/// The result of one turn at a query.
pub enum TimeSliceResult {
    Done(Result<SessionResponse, Diagnostic>),
    /// Another turn is needed, after this many milliseconds.
    Again(u32),
    /// The worker has the query, or there is none.
    Waiting,
}

#[derive(Default)]
pub struct SessionRunner {
    session: Session,
    query: Option<Box<SessionQuery>>,
    /// How many turns the query has had.
    turns: i32,
    /// The scenario that the worker holds, because it was too slow here.
    offloaded_source: Option<String>,
}

impl SessionRunner {
    pub fn start(&mut self, query: Box<SessionQuery>) {
        let is_offloaded = self.offloaded_source.as_ref() == Some(&query.request.work.source);
        self.turns = if is_offloaded { TURNS } else { 0 };
        self.query = Some(query);
    }

    pub fn stop(&mut self) {
        self.query = None;
    }

    pub fn is_taking_long(&self) -> bool {
        self.query.is_some() && self.turns > TURNS
    }

    /// Works on the query for one turn, or hands it to a worker. The steps that a turn finishes are
    /// kept for the next turn.
    pub fn take_turn(&mut self, host: &dyn HostPage) -> TimeSliceResult {
        let Some(query) = &self.query else { return TimeSliceResult::Waiting };
        let overdue = self.turns - TURNS;
        self.turns += 1;
        if overdue == 0 && borsh::to_vec(query).is_ok_and(|bytes| host.offload(&bytes)) {
            self.offloaded_source = Some(query.request.work.source.clone());
            return TimeSliceResult::Waiting;
        }

        self.offloaded_source.take_if(|_| overdue >= 0);
        let deadline = Date::now() + TURN_LENGTH * GROWTH.powi(overdue.max(0));
        self.session.watch(Box::new(move |_| Date::now() < deadline));
        match self.session.serve(query) {
            Err(error) if error.kind == Kind::Interrupted => {
                TimeSliceResult::Again(if overdue < 0 { 0 } else { PAUSE })
            }
            response => TimeSliceResult::Done(response.map_err(|error| *error)),
        }
    }
}
