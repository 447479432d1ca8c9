//! The reducer: the one place where the page's state changes.
//!
//! An action passes through four stages:
//! 1. `queue.rs` holds it back if it must wait for a request that is with the session.
//! 2. `dispatch.rs` hands it to the file for its family, such as `navigate.rs` or `edit.rs`. In
//!    homework, `permissions.rs` may refuse it first.
//! 3. That file returns a *reaction* (`reaction.rs`): nothing, a notification for the host, or a
//!    request for the session. An `Err` becomes a notice for the student.
//! 4. `receive.rs` applies the session's response to the state.
//!
//! Most actions change a copy of the work inside the request. The state takes the change over only
//! when the response arrives, so a refused or cancelled step leaves the run as it was.
//!
//! Read `queue.rs` first.

mod assignment;
mod dispatch;
mod edit;
mod file_names;
mod hand_in;
mod homework;
mod marking;
mod navigate;
mod open;
mod open_file;
mod permissions;
mod predict;
mod progress;
mod questions;
mod queue;
mod reaction;
mod receive;
mod responses;
mod rewrite;
mod save;
mod step;
mod view;
