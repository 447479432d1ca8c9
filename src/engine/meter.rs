//! The engine's limits, and the meter that counts work in order to stop a runaway scenario.

use super::work_kind::{WorkKind, WorkLimitAdvice};
use crate::number::Number;
use crate::syntax::{Diagnostic, Kind, MAX_DEPTH, Result, Span};
use std::cell::{Cell, RefCell};

/// The most units of work in one statement. A unit is about one operator evaluated.
pub const MAX_WORK: usize = 100_000_000;
/// The most distinct states in K, after merging.
pub const MAX_STATES: usize = 2_000_000;
/// The most values in one set of states: the states times the values that each keeps.
pub const MAX_VALUES: usize = 24_000_000;
/// The most fluents, counting each combination of arguments as one.
pub const MAX_SLOTS: usize = 10_000;
/// The most primitive actions in one step.
pub const MAX_ACTIONS: usize = 100_000;
/// The most procedure calls that may be waiting to finish.
pub const MAX_CALLS: usize = 10_000;
/// The most bits in an exact number, numerator and denominator together.
pub const MAX_BITS: usize = 262_144;
/// The most bytes in one set of states, or in all the earlier ones that are kept for the past.
pub const MAX_BYTES: usize = 600_000_000;
/// The most levels of nested evaluation. It keeps recursion from overflowing the stack.
const MAX_LEVELS: usize = 2 * MAX_DEPTH;

/// The units of work between two checks of the allowance and of the watcher.
const CHECK_INTERVAL: u64 = 50_000;

/// A callback that the engine calls now and then with its total work so far. The callback returns
/// `false` to stop the engine.
pub type Watcher = Box<dyn FnMut(u64) -> bool>;

/// Returns the error “`what` over the limit of `most` `unit`”.
pub fn limit(span: Span, what: &str, most: usize, unit: &str, remedy: &str) -> Box<Diagnostic> {
    Kind::Limit.at(span, &format!("{what} over the limit of {most} {unit}"), remedy)
}

/// Returns the error for passing [`MAX_ACTIONS`] where a loop or a procedure may never end.
pub fn too_many_actions(span: Span) -> Box<Diagnostic> {
    let remedy = "Check that every loop and procedure ends.";
    limit(span, "This would run", MAX_ACTIONS, "actions in one step", remedy)
}

/// Returns the error for passing [`MAX_ACTIONS`] in a program that is merely too long.
pub fn too_many_rounds(span: Span) -> Box<Diagnostic> {
    limit(
        span,
        "This would run",
        MAX_ACTIONS,
        "actions in one step",
        "Do less in this step, or split it into several.",
    )
}

/// Counts the bytes that the long exact numbers of one collection hold.
#[derive(Default)]
pub struct BigNumberByteCounter(usize);

impl BigNumberByteCounter {
    /// Adds the size of `number` to the count. It is an error to pass [`MAX_BYTES`].
    pub fn take(&mut self, number: &Number, span: Span) -> Result<()> {
        self.0 += number.bits() / 8;
        if self.0 <= MAX_BYTES {
            return Ok(());
        }
        let remedy = "Use fewer states or shorter numbers, or approximate weights from 'normal'.";
        Err(limit(span, "The exact weights are", MAX_BYTES, "bytes", remedy))
    }
}

/// Counts the work and the depth of recursion of one engine. Every part of the engine charges its
/// work here, through a shared reference.
#[derive(Default)]
pub struct WorkMeter {
    /// The work since the last check.
    unchecked: Cell<u64>,
    /// All the work up to the last check.
    total: Cell<u64>,
    /// The total at which this statement's allowance runs out.
    deadline: Cell<u64>,
    kind: Cell<WorkKind>,
    /// This statement's work of each kind. All the work between two checks is put down to the kind
    /// that was current at the second.
    work_by_kind: Cell<[u64; WorkKind::ALL.len()]>,
    statement: Cell<Span>,
    depth: Cell<usize>,
    watcher: RefCell<Option<Watcher>>,
}

/// Restores the meter's previous kind of work when it is dropped.
pub struct WorkKindGuard<'a> {
    kind: &'a Cell<WorkKind>,
    outer: WorkKind,
}

impl Drop for WorkKindGuard<'_> {
    fn drop(&mut self) {
        self.kind.set(self.outer);
    }
}

/// Gives some levels of depth back to the meter when it is dropped.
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
        self.work_by_kind.take();
    }

    /// Returns all the work since the meter was made.
    pub fn spent(&self) -> u64 {
        self.total.get().saturating_add(self.unchecked.get())
    }

    /// Runs optional `work`, and takes its cost from `allowance` and not from the statement's own.
    ///
    /// Returns `None` if the work fails or runs out. Only an interruption by the watcher is an
    /// error.
    pub fn aside<T>(
        &self,
        allowance: &mut u64,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        let start = self.spent();
        let work_by_kind = self.work_by_kind.get();
        let deadline = self.deadline.replace(start + *allowance);

        let result = work();

        let spent = self.spent() - start;
        self.deadline.set(deadline.saturating_add(spent));
        self.work_by_kind.set(work_by_kind);
        *allowance = allowance.saturating_sub(spent);

        match result {
            Err(error) if error.kind == Kind::Interrupted => Err(error),
            result => Ok(result.ok()),
        }
    }

    /// Counts all work as of the kind `kind`, until the guard is dropped. Inside a long loop or
    /// a plan this does nothing, since all the work there is put down to the loop or the plan.
    pub fn doing(&self, kind: WorkKind) -> WorkKindGuard<'_> {
        let outer = self.kind.get();
        if !matches!(outer, WorkKind::Looping | WorkKind::Planning) {
            self.kind.set(kind);
        }
        WorkKindGuard { kind: &self.kind, outer }
    }

    /// Returns the span of the current statement, for errors that belong to no one expression.
    pub fn statement(&self) -> Span {
        self.statement.get()
    }

    /// Charges `work` units. It fails if a check then finds that the allowance has run out, or that
    /// the watcher wants to stop.
    pub fn spend(&self, work: usize) -> Result<()> {
        self.spend_at(work, self.statement())
    }

    fn spend_at(&self, work: usize, span: Span) -> Result<()> {
        self.unchecked.update(|unchecked| unchecked.saturating_add(work as u64));
        if self.unchecked.get() < CHECK_INTERVAL { Ok(()) } else { self.check(span) }
    }

    /// Adds the unchecked work to the totals, and then checks the allowance and asks the watcher.
    #[cold]
    fn check(&self, span: Span) -> Result<()> {
        let total = self.spent();
        let mut work_by_kind = self.work_by_kind.get();
        let of_this_kind = &mut work_by_kind[self.kind.get() as usize];
        *of_this_kind = of_this_kind.saturating_add(self.unchecked.take());
        self.total.set(total);
        self.work_by_kind.set(work_by_kind);

        if total > self.deadline.get() {
            let most = WorkKind::ALL.into_iter().max_by_key(|kind| work_by_kind[*kind as usize]);
            let WorkLimitAdvice { description, remedy } = most.unwrap_or_default().advice();
            let unit = format!("units of work, mostly on {description}");
            return Err(limit(span, "This is", MAX_WORK, &unit, remedy));
        }
        if self.watcher.borrow_mut().as_mut().is_some_and(|watcher| !watcher(total)) {
            return Err(interruption(span));
        }
        Ok(())
    }

    /// Charges for having computed `number`, and refuses one that has grown too long.
    pub fn charge_for_number(&self, number: &Number) -> Result<()> {
        self.weigh_at(number, self.statement())
    }

    /// Does the same as [`WorkMeter::charge_for_number`], but reports an error at `span`.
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

    /// Adds `levels` to the depth of recursion, until the guard is dropped. A caller with larger
    /// stack frames asks for more levels.
    pub fn descend(&self, levels: usize, span: Span) -> Result<DepthGuard<'_>> {
        if self.depth() + levels > MAX_LEVELS {
            let what = "Questions and programs call each other";
            return Err(limit(span, what, MAX_LEVELS, "levels", "Check that the recursion ends."));
        }
        self.depth.update(|depth| depth + levels);
        Ok(DepthGuard { depth: &self.depth, levels })
    }
}

/// Returns the error for work that the watcher has stopped.
pub fn interruption(span: Span) -> Box<Diagnostic> {
    Kind::Interrupted.at(span, "The work was stopped", "Run it again to continue.")
}
