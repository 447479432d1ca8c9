//! The kinds of work that the meter counts, so that the error at the limit can name the cause.

/// What the engine is spending work on.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum WorkKind {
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

/// What the error at the work limit says about one kind of work.
pub struct WorkLimitAdvice {
    /// Completes the phrase "mostly on …".
    pub description: &'static str,
    /// How to need less of this work.
    pub remedy: &'static str,
}

impl WorkKind {
    pub const ALL: [WorkKind; 11] = [
        WorkKind::Evaluating,
        WorkKind::LargeSet,
        WorkKind::LongNumbers,
        WorkKind::Starting,
        WorkKind::Updating,
        WorkKind::Asking,
        WorkKind::Recalling,
        WorkKind::Executing,
        WorkKind::Looping,
        WorkKind::Planning,
        WorkKind::Sampling,
    ];

    /// Describes this kind of work, and how to need less of it.
    pub fn advice(self) -> WorkLimitAdvice {
        let (description, remedy) = match self {
            WorkKind::Evaluating => (
                "one expression",
                "Sums and quantifiers inside one another multiply, as do definitions that use another twice. Use fewer or smaller ones.",
            ),
            WorkKind::LargeSet => {
                ("going through a large set", "Use a smaller set, or a larger step.")
            }
            WorkKind::LongNumbers => (
                "very long exact numbers",
                "Use rounder fractions or fewer steps, or approximate weights from 'normal'.",
            ),
            WorkKind::Starting => (
                "finding the initial situations",
                "Narrow the starting values, or put the 'initially' sentences that fix most first.",
            ),
            WorkKind::Updating => (
                "taking each state of K through each outcome",
                "Use fewer states or outcomes, or split the step into several.",
            ),
            WorkKind::Asking => {
                ("asking about each state of K", "Use fewer states, or ask less of each.")
            }
            WorkKind::Recalling => {
                ("keeping the past apart", "Ask about fewer moments in one question.")
            }
            WorkKind::Executing => (
                "following a program's executions",
                "Give it fewer choices or actions, or split it into several steps.",
            ),
            WorkKind::Planning => (
                "the beliefs that a plan could come to",
                "Use a shorter horizon, or fewer choices or readings.",
            ),
            WorkKind::Sampling => {
                ("taking each particle through each observation", "Use fewer particles.")
            }
            WorkKind::Looping => {
                ("a loop that keeps going round", "Check that it ends, or bound it with a count.")
            }
        };
        WorkLimitAdvice { description, remedy }
    }
}
