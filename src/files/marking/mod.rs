//! Marks a class's hand-ins, from the files that an instructor has to the grades that they import.
//!
//! 1. `upload.rs` turns each file into [`UploadedHandIn`]s. It opens zips (`archive.rs`), gets the
//!    text out of documents (`plain_text.rs`), and finds the hand-ins in that text (`search.rs`).
//! 2. `gradebook.rs` marks them. `part_marker.rs` grades one part, `repeats.rs` picks each
//!    student's latest hand-in, and `common_mistakes.rs` counts the wrong answers. `report.rs`
//!    writes the [`Gradebook`] as CSV and as a summary.
//! 3. A *class list* is the CSV that a course system exports (`class_list.rs`). `matching.rs` finds
//!    each hand-in's student in it, and `filling.rs` writes the grades into it.
//!
//! The *uploader* is the student whom a course system names in a file's path (`uploader.rs`).
//! Unlike the name and the id inside a hand-in, it was not typed by the student.
//!
//! # Invariants
//!
//! - Every file is accounted for: it is marked, replaced by a later one, or listed with a reason.
//! - A grade goes into a class list only if exactly one student fits all that is known of it.

mod archive;
mod class_list;
mod common_mistakes;
mod filling;
mod gradebook;
mod matching;
mod names;
mod part_marker;
mod plain_text;
mod repeats;
mod report;
mod search;
mod upload;
mod uploader;

pub use class_list::ClassList;
pub use filling::FilledClassList;
pub use gradebook::{FileNote, Gradebook, MarkingTarget, check_that_it_runs, mark};
pub use upload::{UploadedHandIn, most_bytes_to_read};
