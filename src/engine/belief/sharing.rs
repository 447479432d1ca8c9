//! Lets states share one evaluation of an action when they agree on every fluent that it looked at.
//!
//! Evaluation is deterministic, so the slots that it reads form a decision tree: the value of
//! each decides which is read next.

use crate::engine::situation::{Code, Rows};
use std::ops::Range;

/// The tree is given up once it has this many nodes, since few states can then be sharing a leaf.
const MOST_NODES: usize = 30_000;

#[derive(Clone)]
enum Decision {
    Unexplored,
    Reads(usize),
    /// A stretch of outcomes.
    Gives(Range<usize>),
}

pub struct DecisionTree {
    nodes: Vec<Decision>,
    /// Edge n leads to node n + 1. It is the node that it starts from, and the value that was read.
    edges: Rows,
}

impl DecisionTree {
    pub fn new() -> DecisionTree {
        DecisionTree { nodes: vec![Decision::Unexplored], edges: Rows::default() }
    }

    pub fn is_worthwhile(&self) -> bool {
        self.nodes.len() < MOST_NODES
    }

    fn child(&mut self, node: usize, value: Code) -> usize {
        let child = 1 + self.edges.intern(&[node as Code, value]);
        if child == self.nodes.len() {
            self.nodes.push(Decision::Unexplored);
        }
        child
    }

    pub fn find(&mut self, row: &[Code]) -> Option<Range<usize>> {
        let mut node = 0;
        loop {
            match &self.nodes[node] {
                Decision::Unexplored => return None,
                Decision::Gives(outcomes) => return Some(outcomes.clone()),
                Decision::Reads(slot) => node = self.child(node, row[*slot]),
            }
        }
    }

    /// Records that reading these slots of `row`, in this order, gave these outcomes.
    pub fn learn(&mut self, row: &[Code], read: &[usize], outcomes: Range<usize>) {
        let mut node = 0;
        for slot in read {
            self.nodes[node] = Decision::Reads(*slot);
            node = self.child(node, row[*slot]);
        }
        self.nodes[node] = Decision::Gives(outcomes);
    }
}
