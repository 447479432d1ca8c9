//! How large and how deep a scenario's text may be.

/// The largest scenario, in bytes.
pub const MAX_SOURCE: usize = 1_000_000;
/// A file of this many bytes is over that size in any encoding, so no more of one need be read.
pub const MAX_FILE_BYTES: usize = 2 * MAX_SOURCE + 10;
/// How many tokens may be copied in all, where variables share a set.
pub const MAX_COPIED: usize = 200_000;
/// How deep brackets and other constructs may nest.
pub const MAX_NESTING: usize = 100;
/// How deep an expression may be, counting each operator of a chain and each `def` it calls.
pub const MAX_DEPTH: usize = 500;
