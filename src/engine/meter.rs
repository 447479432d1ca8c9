//! Limits, and the count of work that stops a runaway scenario.

use super::activity::WorkKind;
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, MAX_DEPTH, Result, Span};
use std::cell::{Cell, RefCell};

/// Units of work in one statement or question. A unit is about one operator evaluated.
pub const MAX_WORK: usize = 100_000_000;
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
/// Bytes that one set of states may hold, or the earlier ones that are kept for the past.
pub const MAX_BYTES: usize = 600_000_000;
/// Levels of evaluation inside one another, which keeps recursion off the end of the stack.
const MAX_LEVELS: usize = 2 * MAX_DEPTH;

/// How much work passes between two calls of the watcher.
const SLICE: u64 = 50_000;

/// Told the total work so far. It returns `false` to stop the engine.
pub type Watcher = Box<dyn FnMut(u64) -> bool>;

pub fn limit(span: Span, what: &str, most: usize, unit: &str, remedy: &str) -> Box<Diagnostic> {
    Kind::Limit.at(span, &format!("{what} over the limit of {most} {unit}"), remedy)
}

pub fn too_many_actions(span: Span) -> Box<Diagnostic> {
    let remedy = "Check that every loop and procedure ends.";
    limit(span, "This would run", MAX_ACTIONS, "actions in one step", remedy)
}

pub fn too_many_rounds(span: Span) -> Box<Diagnostic> {
    limit(
        span,
        "This would run",
        MAX_ACTIONS,
        "actions in one step",
        "Do less in this step, or split it into several.",
    )
}

/// The memory that the long numbers of one collection hold.
#[derive(Default)]
pub struct MemoryBudget(usize);

impl MemoryBudget {
    pub fn take(&mut self, number: &Number, span: Span) -> Result<()> {
        self.0 += number.bits() / 8;
        if self.0 <= MAX_BYTES {
            return Ok(());
        }
        let remedy = "Use fewer states or shorter numbers, or approximate weights from 'normal'.";
        Err(limit(span, "The exact weights are", MAX_BYTES, "bytes", remedy))
    }
}

/// Every part of the engine charges its work here, through a shared reference.
#[derive(Default)]
pub struct WorkMeter {
    /// Work since the watcher was last called.
    fresh: Cell<u64>,
    total: Cell<u64>,
    /// The total at which this statement's allowance runs out.
    deadline: Cell<u64>,
    activity: Cell<WorkKind>,
    /// This statement's work by activity, each slice of it counted where it ended.
    shares: Cell<[u64; WorkKind::ALL.len()]>,
    statement: Cell<Span>,
    depth: Cell<usize>,
    watcher: RefCell<Option<Watcher>>,
}

pub struct WorkKindGuard<'a> {
    activity: &'a Cell<WorkKind>,
    outer: WorkKind,
}

impl Drop for WorkKindGuard<'_> {
    fn drop(&mut self) {
        self.activity.set(self.outer);
    }
}

/// Levels of depth, which are given back when this is dropped.
pub struct DepthGuard<'a> {
    depth: &'a Cell<usize>,
    levels: usize,
}

impl Drop for DepthGuard<'_> {
    fn drop(&mut self) {
        self.depth.update(|depth| depth - self.levels);
    }
}

impl WorkMeter {
    pub fn new(watcher: Option<Watcher>) -> WorkMeter {
        WorkMeter { watcher: RefCell::new(watcher), ..WorkMeter::default() }
    }

    /// Starts a statement or a question, with a fresh allowance of work.
    pub fn begin(&self, statement: Span) {
        self.statement.set(statement);
        self.deadline.set(self.spent() + MAX_WORK as u64);
        self.shares.take();
    }

    /// All the work so far.
    pub fn spent(&self) -> u64 {
        self.total.get().saturating_add(self.fresh.get())
    }

    /// Does work that the statement neither pays for nor fails by, out of an allowance of its own.
    pub fn aside<T>(
        &self,
        allowance: &mut u64,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let (start, shares) = (self.spent(), self.shares.get());
        let deadline = self.deadline.replace(start + *allowance);
        let result = work();
        let spent = self.spent() - start;
        self.deadline.set(deadline.saturating_add(spent));
        self.shares.set(shares);
        *allowance = allowance.saturating_sub(spent);
        match result {
            Err(error) if error.kind == Kind::Interrupted => Err(error),
            result => Ok(result.ok()),
        }
    }

    /// Counts the work as this activity until the result is dropped. A long loop or a plan owns all within it.
    pub fn doing(&self, activity: WorkKind) -> WorkKindGuard<'_> {
        let outer = self.activity.get();
        if !matches!(outer, WorkKind::Looping | WorkKind::Planning) {
            self.activity.set(activity);
        }
        WorkKindGuard { activity: &self.activity, outer }
    }

    /// The statement being run, for errors that belong to no one expression.
    pub fn statement(&self) -> Span {
        self.statement.get()
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        self.spend_at(work, self.statement())
    }

    fn spend_at(&self, work: usize, span: Span) -> Result<()> {
        self.fresh.update(|fresh| fresh.saturating_add(work as u64));
        if self.fresh.get() < SLICE { Ok(()) } else { self.settle(span) }
    }

    #[cold]
    fn settle(&self, span: Span) -> Result<()> {
        let (total, mut shares) = (self.spent(), self.shares.get());
        let share = &mut shares[self.activity.get() as usize];
        *share = share.saturating_add(self.fresh.take());
        self.total.set(total);
        self.shares.set(shares);
        if total > self.deadline.get() {
            let most = WorkKind::ALL.into_iter().max_by_key(|activity| shares[*activity as usize]);
            let (what, remedy) = most.unwrap_or_default().words();
            return Err(limit(
                span,
                "This is",
                MAX_WORK,
                &format!("units of work, mostly on {what}"),
                remedy,
            ));
        }
        if self.watcher.borrow_mut().as_mut().is_some_and(|watcher| !watcher(total)) {
            return Err(interruption(span));
        }
        Ok(())
    }

    /// Charges for having computed `number`, and refuses one that has grown too long.
    pub fn weigh(&self, number: &Number) -> Result<()> {
        self.weigh_at(number, self.statement())
    }

    pub fn weigh_at(&self, number: &Number, span: Span) -> Result<()> {
        if matches!(number, Number::Big(_)) { self.weigh_big(number, span) } else { Ok(()) }
    }

    fn weigh_big(&self, number: &Number, span: Span) -> Result<()> {
        if number.bits() > MAX_BITS {
            let remedy = "Take fewer steps, or use approximate weights from 'normal'.";
            return Err(limit(span, "An exact number has grown", MAX_BITS, "bits", remedy));
        }
        // Reducing a fraction is quadratic in its length; work on an integer is nearly linear.
        let words = number.bits() / 64;
        let work = if number.is_integer() { words / 4 } else { words * (8 + words / 16) };
        let _doing = self.doing(WorkKind::LongNumbers);
        self.spend_at(4 + work, span)
    }

    pub fn depth(&self) -> usize {
        self.depth.get()
    }

    /// Goes down by as many levels as the caller's stack frames are worth.
    pub fn descend(&self, levels: usize, span: Span) -> Result<DepthGuard<'_>> {
        if self.depth() + levels > MAX_LEVELS {
            let what = "Questions and programs call each other";
            return Err(limit(span, what, MAX_LEVELS, "levels", "Check that the recursion ends."));
        }
        self.depth.update(|depth| depth + levels);
        Ok(DepthGuard { depth: &self.depth, levels })
    }
}

/// The error of work that its watcher has stopped.
pub fn interruption(span: Span) -> Box<Diagnostic> {
    Kind::Interrupted.at(span, "The work was stopped", "Run it again to continue.")
}
