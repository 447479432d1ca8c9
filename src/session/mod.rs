//! A request in, a reply out, on the page or in a worker.

mod document;
mod downloads;
mod export;
mod messages;
mod query;
mod server;

pub use document::Document;
pub use messages::{Export, Refusal, Request};
pub use query::{ExportFormat, Query, QueryKind, Response, StepResponse};
pub use server::Session;
