//! A request in, a reply out, on the page or in a worker.

mod document;
mod messages;
mod server;

pub use messages::{Export, Refusal, Reply, Request};
pub use server::Session;
