//! Answers the page's queries about a student's work, on the page itself or in a worker.
//!
//! A [`SessionQuery`] holds the whole work (the scenario, its seed and the student's steps) and
//! says what is wanted: the view model of a step, a file, an answer or a gradebook. A [`Session`]
//! keeps the run between queries as a [`CachedRun`], and redoes only the steps that have changed.
//! An *attempt* is a list of steps that a request asks to add, and a [`Refusal`] says why one was
//! not taken.
//!
//! Start with `server.rs`, and then `cached_run.rs`. `downloads.rs` and `export` make the files.
//!
//! # Invariants
//!
//! - Queries and responses are plain data, so that they can pass to and from a worker.
//! - A scenario that fails does not replace the last one that gave an answer.
//! - [`Request`], [`Export`] and [`Refusal`] are released, so their fields and variants must not
//!   change.

mod cached_run;
mod downloads;
mod export;
mod messages;
mod query;
mod server;

pub use cached_run::CachedRun;
pub use messages::{Export, Refusal, Request};
pub use query::{
    ExportFormat, SessionQuery, SessionQueryKind, SessionResponse, StepResponse, WorksheetOptions,
};
pub use server::Session;
