//! A request in, a reply out, on the page or in a worker.

mod document;
mod downloads;
mod export;
mod messages;
mod query;
mod server;

pub use messages::{Export, Refusal, Reply, Request};
pub use query::{ExportFormat, Query, QueryKind, Response};
pub use server::Session;
