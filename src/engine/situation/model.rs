//! A theory together with the tables needed to store its situations and to read them back.

use super::belief::{Belief, Situation};
use super::codes::{ValueCode, ValueInterner};
use super::layout::StateRowLayout;
use super::memory::HistoryNeeds;
use super::slots::GroundFluentTable;
use super::weighted_states::{StateStorage, WeightedStates};
use crate::number::Number;
use crate::syntax::{Diagnostic, Span};
use crate::theory::{Sort, Theory, Value};
use std::cell::{OnceCell, Ref, RefCell};
use std::rc::Rc;

const MOST_WARNINGS: usize = 20;

/// A theory with its slots, its interned values, and the constants and warnings found so far.
#[derive(Default)]
pub struct Model {
    pub theory: Rc<Theory>,
    pub slots: GroundFluentTable,
    /// What the states of this run remember.
    pub memory: HistoryNeeds,
    pub(in crate::engine) codes: ValueInterner,
    /// The value of each constant once it is known, indexed by the number of its definition.
    pub(in crate::engine) constants: Vec<OnceCell<Value>>,
    /// The warnings raised while running, at most one for each place in the text.
    warnings: RefCell<Vec<Diagnostic>>,
    /// The layout of [`Model::empty_situation`].
    empty_layout: Rc<StateRowLayout>,
}

/// One state of a set, ready to be read.
pub struct StateRef<'a> {
    pub index: usize,
    worlds: &'a WeightedStates,
    belief: Option<&'a Rc<Belief>>,
    /// The row of a state on a line. A line stores no rows, so its one code is kept here.
    line_row: [ValueCode; 1],
}

impl StateRef<'_> {
    pub fn row(&self) -> &[ValueCode] {
        let width = self.worlds.layout.width();
        match &self.worlds.states {
            StateStorage::Table(rows) => &rows[self.index * width..][..width],
            StateStorage::Line(_) => &self.line_row,
        }
    }

    pub fn weight(&self) -> Number {
        self.worlds.weight(self.index)
    }

    /// Returns the state as a situation in which expressions can be evaluated.
    pub fn at(&self) -> Situation<'_> {
        Situation { row: self.row(), layout: &self.worlds.layout, belief: self.belief }
    }
}

impl Model {
    /// Creates a model that has no slots yet and remembers nothing.
    pub fn new(theory: Rc<Theory>) -> Model {
        let constants = vec![OnceCell::new(); theory.definitions.len()];
        Model { theory, constants, ..Model::default() }
    }

    /// Returns the layout that remembers the same things as `layout`, at another time.
    pub fn layout_at(&self, layout: &StateRowLayout, time: usize) -> Rc<StateRowLayout> {
        Rc::new(StateRowLayout::new(&layout.recalled, &self.slots, time))
    }

    /// Returns the layout one action after `layout`.
    pub fn layout_after(&self, layout: &StateRowLayout) -> Rc<StateRowLayout> {
        self.layout_at(layout, layout.time + 1)
    }

    pub fn warnings(&self) -> Ref<'_, Vec<Diagnostic>> {
        self.warnings.borrow()
    }

    /// Whether a warning at `span` would be recorded: the place has none yet, and there is room.
    pub(in crate::engine) fn would_warn(&self, span: Span) -> bool {
        self.warnings().len() < MOST_WARNINGS
            && self.warnings().iter().all(|known| known.span != span)
    }

    pub(in crate::engine) fn warn(&self, warning: Diagnostic) {
        if self.would_warn(warning.span) {
            self.warnings.borrow_mut().push(warning);
        }
    }

    /// Returns an empty situation, for evaluating expressions that mention no fluent.
    pub fn empty_situation(&self) -> Situation<'_> {
        Situation { row: &[], layout: &self.empty_layout, belief: None }
    }

    /// Returns state `index` of `worlds`, as a situation whose K is `belief`.
    pub fn member<'a>(
        &self,
        worlds: &'a WeightedStates,
        index: usize,
        belief: Option<&'a Rc<Belief>>,
    ) -> StateRef<'a> {
        let code = match &worlds.states {
            StateStorage::Table(_) => 0,
            StateStorage::Line(grid) => self.codes.encode(&Value::Number(grid.value(index))),
        };
        StateRef { index, worlds, belief, line_row: [code] }
    }

    /// Returns the value in one column of state `index`.
    pub fn value(&self, worlds: &WeightedStates, index: usize, column: usize) -> Value {
        match &worlds.states {
            StateStorage::Table(rows) => {
                self.codes.decode(rows[index * worlds.layout.width() + column])
            }
            StateStorage::Line(grid) => Value::Number(grid.value(index)),
        }
    }

    pub fn slot_name(&self, slot: usize) -> String {
        self.slots.name(slot, &self.theory)
    }

    pub fn is_numeric(&self, slot: usize) -> bool {
        self.theory.fluents[self.slots.fluent(slot)].sort == Sort::Number
    }

    /// Formats the first few fluent values of `row`, for a message.
    pub fn describe(&self, row: &[ValueCode]) -> String {
        const SHOWN: usize = 6;
        let equation = |slot: usize| {
            let value = self.theory.show(&self.codes.decode(row[slot]));
            format!("{} = {value}", self.slot_name(slot))
        };

        let mut parts: Vec<String> = (0..self.slots.len().min(SHOWN)).map(equation).collect();
        if self.slots.len() > SHOWN {
            parts.push("…".into());
        }
        if parts.is_empty() { "there are no fluents".into() } else { parts.join(", ") }
    }
}
