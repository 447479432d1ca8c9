//! How large and how deep a scenario's text may be.

/// The largest scenario, in bytes.
pub const MAX_SOURCE: usize = 1_000_000;
/// The most bytes of a file that need be read. A file this long is over the size limit for a
/// scenario in any encoding.
pub const MAX_FILE_BYTES: usize = 2 * MAX_SOURCE + 10;
/// The most tokens that may be copied in all, where several variables or fluents share one set.
pub const MAX_COPIED: usize = 200_000;
/// How deep brackets and other constructs may nest.
pub const MAX_NESTING: usize = 100;
/// How deep an expression may be, counting each operator of a chain and each `def` it calls.
pub const MAX_DEPTH: usize = 500;
