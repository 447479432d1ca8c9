//! A theory, with what it takes to store its situations and to read them back.

use super::belief::{Belief, Situation};
use super::codes::{Code, Codes};
use super::layout::{Layout, Memory};
use super::slots::Slots;
use super::worlds::{States, Worlds};
use crate::theory::{Sort, Theory, Value};
use std::cell::OnceCell;
use std::rc::Rc;

#[derive(Default)]
pub struct Model {
    pub theory: Rc<Theory>,
    pub slots: Slots,
    /// What states remember.
    pub memory: Memory,
    pub(in crate::engine) codes: Codes,
    /// By the number of its definition, the value of each constant once it is known.
    pub(in crate::engine) constants: Vec<OnceCell<Value>>,
    /// The layout of [`Model::nowhere`].
    blank: Rc<Layout>,
}

/// One state of a set, ready to be read.
pub struct Member<'a> {
    pub index: usize,
    worlds: &'a Worlds,
    belief: Option<&'a Rc<Belief>>,
    /// A line stores no rows, so its one code is made here.
    cell: [Code; 1],
}

impl Member<'_> {
    pub fn row(&self) -> &[Code] {
        let width = self.worlds.layout.width();
        match &self.worlds.states {
            States::Table(rows) => &rows[self.index * width..][..width],
            States::Line(_) => &self.cell,
        }
    }

    pub fn at(&self) -> Situation<'_> {
        Situation { row: self.row(), layout: &self.worlds.layout, belief: self.belief }
    }
}

impl Model {
    /// It has no slots yet, and remembers nothing.
    pub fn new(theory: Rc<Theory>) -> Model {
        let constants = vec![OnceCell::new(); theory.definitions.len()];
        Model { theory, constants, ..Model::default() }
    }

    pub fn layout(&self, time: usize) -> Rc<Layout> {
        Rc::new(self.memory.layout(&self.slots, time))
    }

    /// A place to read expressions that mention no fluent.
    pub fn nowhere(&self) -> Situation<'_> {
        Situation { row: &[], layout: &self.blank, belief: None }
    }

    /// A state of `worlds`, as a situation that sees `belief`.
    pub fn member<'a>(
        &self,
        worlds: &'a Worlds,
        index: usize,
        belief: Option<&'a Rc<Belief>>,
    ) -> Member<'a> {
        let cell = match &worlds.states {
            States::Table(_) => 0,
            States::Line(lattice) => self.codes.encode(&Value::Number(lattice.value(index))),
        };
        Member { index, worlds, belief, cell: [cell] }
    }

    /// One column of one state.
    pub fn value(&self, worlds: &Worlds, index: usize, column: usize) -> Value {
        match &worlds.states {
            States::Table(rows) => self.codes.decode(rows[index * worlds.layout.width() + column]),
            States::Line(lattice) => Value::Number(lattice.value(index)),
        }
    }

    pub fn slot_name(&self, slot: usize) -> String {
        self.slots.name(slot, &self.theory)
    }

    pub fn is_numeric(&self, slot: usize) -> bool {
        self.theory.fluents[self.slots.fluent(slot)].sort == Sort::Number
    }

    /// The first few fluent values, for a message.
    pub fn describe(&self, row: &[Code]) -> String {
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
