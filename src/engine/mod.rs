//! K and p, the update, Do, Know and Bel, merging, Kalman.
//!
//! The successor-state axioms for K and p are `progress_generally`, in `update.rs`.

mod action;
mod ask;
mod codes;
mod domain;
mod eval;
mod execute;
mod impossible;
mod initial;
mod kalman;
mod line;
mod memory;
mod meter;
mod moves;
mod nature;
mod observe;
mod set;
mod sharing;
mod slots;
mod step;
mod trace;
mod update;
mod worlds;

pub use action::Pattern;
pub use ask::Answer;
pub use kalman::Normal;
pub use memory::Memory;
pub use meter::Watcher;
pub use nature::Dice;
pub use observe::Class;
pub use step::{Deed, Stepped};
pub use trace::Trace;
pub use worlds::{Lattice, States, Weights, Worlds};

use crate::syntax::{Result, Span};
use crate::theory::{Expr, Theory, Value};
use codes::{Code, Codes};
use itertools::Itertools;
use memory::Layout;
use meter::Meter;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The agent's epistemic state: K(s) with its weights.
#[derive(Debug)]
pub struct Belief {
    id: u64,
    pub worlds: Rc<Worlds>,
    pub gaussian: Option<Rc<Normal>>,
    /// Whether every situation of K sees this same K, as it does when Oi is an equivalence.
    introspective: bool,
    /// K one action ago, if anyone can ask.
    earlier: Option<Rc<Belief>>,
}

impl Drop for Belief {
    /// A long chain is freed in a loop, where recursion would overflow the stack.
    fn drop(&mut self) {
        let mut next = self.earlier.take();
        while let Some(mut belief) = next.and_then(Rc::into_inner) {
            next = belief.earlier.take();
        }
    }
}

impl Belief {
    /// K as the situations within it see it, if that is this same K.
    fn seen_from_within(self: &Rc<Self>) -> Option<&Rc<Belief>> {
        self.introspective.then_some(self)
    }
}

/// Where a run stands.
#[derive(Clone, Debug)]
pub struct State {
    pub belief: Rc<Belief>,
    /// The situations that may be the actual one.
    pub candidates: Rc<Worlds>,
    /// Present once nature is simulated.
    pub dice: Option<Dice>,
}

/// Where an expression is read.
#[derive(Clone, Copy)]
struct Situation<'a> {
    row: &'a [Code],
    layout: &'a Rc<Layout>,
    /// K in this situation, where it is known and wanted.
    belief: Option<&'a Rc<Belief>>,
    /// Where the variables in scope start in [`Engine::locals`].
    frame: usize,
}

/// A situation that owns its parts.
#[derive(Clone)]
struct Point {
    row: Vec<Code>,
    layout: Rc<Layout>,
    belief: Option<Rc<Belief>>,
}

impl Point {
    fn at(&self) -> Situation<'_> {
        Situation { row: &self.row, layout: &self.layout, belief: self.belief.as_ref(), frame: 0 }
    }
}

impl Situation<'_> {
    fn to_point(self) -> Point {
        Point { row: self.row.to_vec(), layout: self.layout.clone(), belief: self.belief.cloned() }
    }
}

/// Runs one theory. States from one engine mean nothing to another.
#[derive(Default)]
pub struct Engine {
    pub theory: Rc<Theory>,
    pub slots: slots::Slots,
    pub meter: Meter,
    /// What states remember. Changing it voids the states made so far.
    pub memory: Memory,
    /// Leaves the fast paths unused, to test them against the general one.
    pub general_only: bool,
    codes: Codes,
    locals: Vec<Value>,
    /// Arguments that are evaluated but not yet passed.
    arguments: Vec<Value>,
    depth: usize,
    /// Whether this statement has decided anything by comparing approximate numbers.
    has_approximated: bool,
    /// While an evaluation is being recorded, the slots that it has read, in order.
    slots_read: Option<Vec<usize>>,
    constants: Vec<Option<Value>>,
    /// Answers about K during this statement: by question, belief and the variables it uses.
    answers: FxHashMap<(usize, u64, Vec<Value>), Value>,
    /// Recent lists of the actions that are possible somewhere in a belief.
    possibilities: Vec<(u64, Pattern, Rc<Vec<Pattern>>)>,
    beliefs_made: u64,
    nowhere: std::cell::OnceCell<Rc<Point>>,
    lines: line::Caches,
    /// The statement being run, for errors that belong to no one expression.
    statement: Span,
}

impl Engine {
    /// `variant` seeds the constants that are declared `random`.
    pub fn new(
        theory: Rc<Theory>,
        variant: Option<u64>,
        watcher: Option<Watcher>,
    ) -> Result<Engine> {
        let mut engine = Engine {
            constants: vec![None; theory.defs.len()],
            theory: theory.clone(),
            ..Engine::default()
        };
        engine.meter.watcher = watcher;
        engine.draw_constants(variant)?;
        for fluent in &theory.fluents {
            let mut domains = Vec::new();
            for domain in &fluent.domains {
                domains.push(
                    engine
                        .constant_set(domain, meter::MAX_SLOTS)?
                        .iter()
                        .cloned()
                        .sorted()
                        .dedup()
                        .collect_vec(),
                );
            }
            engine.slots.add(domains);
            if engine.slots.len() > meter::MAX_SLOTS {
                return Err(meter::limit(
                    fluent.span,
                    "With their arguments, the fluents are",
                    meter::MAX_SLOTS,
                    "values",
                    "Use smaller argument sets.",
                ));
            }
        }
        Ok(engine)
    }

    /// Starts a statement or a question, with a fresh allowance of work.
    fn begin(&mut self, span: Span) {
        self.statement = span;
        self.meter.begin();
        self.locals.clear();
        self.arguments.clear();
        self.answers.clear();
        (self.depth, self.slots_read, self.has_approximated) = (0, None, false);
    }

    fn spend(&mut self, work: usize) -> Result<()> {
        self.meter.spend(work, self.statement)
    }

    /// A place to read expressions that mention no fluent.
    fn nowhere(&self) -> Rc<Point> {
        self.nowhere
            .get_or_init(|| Rc::new(Point { row: vec![], layout: self.layout(0), belief: None }))
            .clone()
    }

    /// The value of an expression that reads nothing.
    pub fn constant(&mut self, expr: &Expr) -> Result<Value> {
        self.within(&[], &self.nowhere().at(), |engine, at| engine.eval(expr, at))
    }

    /// The members of a set that reads nothing, if there are at most `most`.
    pub fn constant_set(&mut self, expr: &Expr, most: usize) -> Result<Vec<Value>> {
        let set = self.within(&[], &self.nowhere().at(), |engine, at| engine.members(expr, at))?;
        if set.len() > most {
            return Err(meter::limit(
                expr.span,
                "This set is",
                most,
                "members",
                "Use a smaller set.",
            ));
        }
        Ok((0..set.len()).map(|place| set.get(place)).collect())
    }

    /// Enough members of such a set to show its ends and its spacing.
    pub fn constant_outline(&mut self, expr: &Expr) -> Result<Vec<Value>> {
        let set = self.within(&[], &self.nowhere().at(), |engine, at| engine.members(expr, at))?;
        Ok((0..set.len().min(100))
            .chain(set.len().checked_sub(1))
            .map(|place| set.get(place))
            .collect())
    }

    /// The slot that a fluent with constant arguments names.
    pub fn constant_slot(&mut self, fluent: &Expr) -> Result<usize> {
        self.within(&[], &self.nowhere().at(), |engine, at| engine.slot(fluent, at))
    }

    /// The value now of one slot of one state.
    pub fn value(&self, worlds: &Worlds, index: usize, slot: usize) -> Value {
        match &worlds.states {
            States::Table(rows) => self.codes.decode(rows[index * worlds.layout.width() + slot]),
            States::Line(lattice) => Value::Number(lattice.value(index)),
        }
    }

    /// Runs `work` with `variables` as the ones in scope.
    #[inline(always)]
    fn within<T>(
        &mut self,
        variables: &[Value],
        at: &Situation,
        work: impl FnOnce(&mut Engine, &Situation) -> T,
    ) -> T {
        let frame = self.locals.len();
        self.locals.extend_from_slice(variables);
        let result = work(self, &Situation { frame, ..*at });
        self.locals.truncate(frame);
        result
    }

    fn bind(&mut self, variable: usize, value: Value, at: &Situation) {
        let place = at.frame + variable;
        if self.locals.len() <= place {
            self.locals.resize(place + 1, Value::Open);
        }
        self.locals[place] = value;
    }

    /// Visits each state of `worlds` as a situation that sees `belief`, until told `false`.
    fn each_world(
        &mut self,
        worlds: &Worlds,
        belief: Option<&Rc<Belief>>,
        frame: usize,
        visit: &mut dyn FnMut(&mut Engine, &Situation, usize) -> Result<bool>,
    ) -> Result<()> {
        for members in &worlds.members {
            for index in members.clone() {
                let mut room = [0];
                let row = worlds.row(index, &mut self.codes, &mut room);
                self.meter.spend(2, self.statement)?;
                if !visit(self, &Situation { row, layout: &worlds.layout, belief, frame }, index)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    }
}
