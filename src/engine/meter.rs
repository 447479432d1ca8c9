//! Limits, and the count of work that stops a runaway scenario.

use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, Result, Span};

/// Units of work in one statement or question. A unit is about one operator evaluated.
pub const MAX_WORK: u64 = 100_000_000;
/// Distinct states in K, after merging.
pub const MAX_STATES: usize = 2_000_000;
/// States times the fluent values kept for each.
pub const MAX_VALUES: usize = 24_000_000;
/// Fluents, counting each combination of arguments.
pub const MAX_SLOTS: usize = 10_000;
/// Primitive actions in one step.
pub const MAX_ACTIONS: usize = 100_000;
/// Procedure calls waiting to finish.
pub const MAX_CALLS: usize = 10_000;
/// Binary digits in an exact number, numerator and denominator together.
pub const MAX_BITS: usize = 262_144;

/// How much work passes between two calls of the watcher.
const SLICE: i64 = 50_000;

/// Told the total work so far. It returns `false` to stop the engine.
pub type Watcher = Box<dyn FnMut(u64) -> bool>;

#[derive(Default)]
pub struct Meter {
    /// Work since the watcher was last called.
    fresh: i64,
    total: u64,
    /// The total when this statement began.
    mark: u64,
    pub watcher: Option<Watcher>,
}

pub fn limit(span: Span, what: &str, most: usize, unit: &str, remedy: &str) -> Box<Diagnostic> {
    Kind::Limit.at(span, &format!("{what} over the limit of {most} {unit}"), remedy)
}

pub fn too_many_states(span: Span) -> Box<Diagnostic> {
    limit(
        span,
        "K would be",
        MAX_STATES,
        "states",
        "Use fewer fluents, smaller sets or wider cells, or ask less about the past.",
    )
}

impl Meter {
    pub(super) fn begin(&mut self) {
        self.mark = self.total + self.fresh as u64;
    }

    #[inline(always)]
    pub fn spend(&mut self, work: usize, span: Span) -> Result<()> {
        self.fresh += work as i64;
        if self.fresh < SLICE { Ok(()) } else { self.settle(span) }
    }

    #[cold]
    fn settle(&mut self, span: Span) -> Result<()> {
        self.total += std::mem::take(&mut self.fresh) as u64;
        if self.total - self.mark > MAX_WORK {
            let remedy =
                "Check that every loop ends, use smaller sets, or split the step into several.";
            return Err(limit(span, "This is", MAX_WORK as usize, "units of work", remedy));
        }
        if self.watcher.as_mut().is_some_and(|watcher| !watcher(self.total)) {
            return Err(Kind::Interrupted.at(
                span,
                "The work was stopped",
                "Run it again to continue.",
            ));
        }
        Ok(())
    }

    /// Charges for having computed `number`, and refuses one that has grown too long.
    #[inline(always)]
    pub fn weigh(&mut self, number: &Number, span: Span) -> Result<()> {
        if matches!(number, Number::Big(_)) { self.weigh_big(number, span) } else { Ok(()) }
    }

    fn weigh_big(&mut self, number: &Number, span: Span) -> Result<()> {
        if number.bits() > MAX_BITS {
            let remedy = "Take fewer steps, or use approximate weights from 'normal'.";
            return Err(limit(span, "An exact number has grown", MAX_BITS, "bits", remedy));
        }
        // Reducing a fraction is quadratic in its length; work on an integer is nearly linear.
        let words = number.bits() / 64;
        self.spend(4 + if number.is_integer() { words / 4 } else { words * (8 + words / 16) }, span)
    }
}
