//! How large and how deep a scenario's text may be.

/// The largest scenario, in bytes.
pub const MAX_SOURCE: usize = 1_000_000;
/// How deep brackets and other constructs may nest.
pub const MAX_NESTING: usize = 100;
/// How deep an expression may be, counting each operator of a chain and each `def` it calls.
pub const MAX_DEPTH: usize = 500;
