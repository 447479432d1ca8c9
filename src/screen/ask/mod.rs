//! Ask: questions that stay, however they were typed, and others to offer.

mod answers;
mod lenient;
mod offers;

pub use answers::{Asked, QUESTIONS, ask};
pub use lenient::understand;
pub use offers::{Captioned, captions, suggestions};
