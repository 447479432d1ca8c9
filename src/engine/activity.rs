//! What work is spent on, so that the limit on it can name what grew.

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Activity {
    #[default]
    Evaluating,
    LargeSet,
    LongNumbers,
    Starting,
    Updating,
    Asking,
    Recalling,
    Executing,
    Looping,
    Planning,
    Sampling,
}

impl Activity {
    pub const ALL: [Activity; 11] = [
        Activity::Evaluating,
        Activity::LargeSet,
        Activity::LongNumbers,
        Activity::Starting,
        Activity::Updating,
        Activity::Asking,
        Activity::Recalling,
        Activity::Executing,
        Activity::Looping,
        Activity::Planning,
        Activity::Sampling,
    ];

    /// What it is, and how to need less of it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Activity::Evaluating => (
                "one expression",
                "Sums and quantifiers inside one another multiply, as do definitions that use another twice. Use fewer or smaller ones.",
            ),
            Activity::LargeSet => {
                ("going through a large set", "Use a smaller set, or a larger step.")
            }
            Activity::LongNumbers => (
                "very long exact numbers",
                "Use rounder fractions or fewer steps, or approximate weights from 'normal'.",
            ),
            Activity::Starting => (
                "finding the initial situations",
                "Narrow the starting values, or put the 'initially' sentences that fix most first.",
            ),
            Activity::Updating => (
                "taking each state of K through each outcome",
                "Use fewer states or outcomes, or split the step into several.",
            ),
            Activity::Asking => {
                ("asking about each state of K", "Use fewer states, or ask less of each.")
            }
            Activity::Recalling => {
                ("keeping the past apart", "Ask about fewer moments in one question.")
            }
            Activity::Executing => (
                "following a program's executions",
                "Give it fewer choices or actions, or split it into several steps.",
            ),
            Activity::Planning => (
                "the beliefs that a plan could come to",
                "Use a shorter horizon, or fewer choices or readings.",
            ),
            Activity::Sampling => {
                ("taking each particle through each observation", "Use fewer particles.")
            }
            Activity::Looping => {
                ("a loop that keeps going round", "Check that it ends, or bound it with a count.")
            }
        }
    }
}
