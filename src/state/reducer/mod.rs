//! The one place where the state changes: a file for each family of actions.

mod attempt;
mod dispatch;
mod edit;
mod guess;
mod look;
mod marking;
mod navigate;
mod open;
mod progress;
mod questions;
mod queue;
mod reaction;
mod receive;
mod rewrite;
mod save;
