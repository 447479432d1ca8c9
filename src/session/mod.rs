//! A request in, a reply out, on the page or in a worker.

mod document;
mod downloads;
mod messages;
mod query;
mod server;

pub use messages::{Export, Refusal, Reply, Request};
pub use query::{Format, Query, Response, Wanted};
pub use server::Session;
