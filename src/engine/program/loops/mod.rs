//! Answers a question about a program that loops, without following each execution to its end.
//!
//! A loop may have infinitely many executions and yet pass through few *nodes*. A node is a state,
//! a belief and what is left to do, with states and beliefs merged as `merging.rs` allows. An
//! *edge* is one move from one node to another. A node's *gain* is what an execution adds to the
//! answer by ending there.
//!
//! `graph.rs` finds the nodes and edges; read it first. `solve.rs` then writes one linear equation
//! for each node, and solves the equations by elimination. The answer is exact if the numbers are.
//!
//! Only a complete graph may be solved. If the loop keeps reaching new nodes, the graph is left
//! incomplete, and the caller follows the executions with `execute.rs` instead.

mod graph;
mod solve;

pub use graph::{ConfigurationGraph, ConfigurationNode};
pub use solve::solve;
