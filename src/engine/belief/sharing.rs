//! Lets states share one evaluation of an action when they agree on every slot that it reads.
//!
//! Evaluation is deterministic, so the slots that it reads form a decision tree: the value of each
//! decides which is read next.

use crate::engine::situation::{RowInterner, ValueCode};
use std::ops::Range;

/// The tree is given up once it has this many nodes, since few states can then be sharing a leaf.
const MOST_NODES: usize = 30_000;

#[derive(Clone)]
enum DecisionNode {
    Unexplored,
    /// Evaluation reads this slot next.
    Reads(usize),
    /// Evaluation ends with this range of the caller's list of outcomes.
    Gives(Range<usize>),
}

pub struct DecisionTree {
    nodes: Vec<DecisionNode>,
    /// The edges, each stored as the row `[parent node, value read]`. Edge n leads to node n + 1.
    edges: RowInterner,
}

impl DecisionTree {
    pub fn new() -> DecisionTree {
        DecisionTree { nodes: vec![DecisionNode::Unexplored], edges: RowInterner::default() }
    }

    pub fn is_worthwhile(&self) -> bool {
        self.nodes.len() < MOST_NODES
    }

    /// Returns the node that follows `node` when `value` is read, adding it if it is new.
    fn child(&mut self, node: usize, value: ValueCode) -> usize {
        let child = 1 + self.edges.intern(&[node as ValueCode, value]);
        if child == self.nodes.len() {
            self.nodes.push(DecisionNode::Unexplored);
        }
        child
    }

    /// Returns the outcomes recorded for a row that agrees with `row` on every slot that was read.
    pub fn find(&mut self, row: &[ValueCode]) -> Option<Range<usize>> {
        let mut node = 0;
        loop {
            match &self.nodes[node] {
                DecisionNode::Unexplored => return None,
                DecisionNode::Gives(outcomes) => return Some(outcomes.clone()),
                DecisionNode::Reads(slot) => node = self.child(node, row[*slot]),
            }
        }
    }

    /// Records that reading these slots of `row`, in this order, gave these outcomes.
    pub fn learn(&mut self, row: &[ValueCode], read: &[usize], outcomes: Range<usize>) {
        let mut node = 0;
        for slot in read {
            self.nodes[node] = DecisionNode::Reads(*slot);
            node = self.child(node, row[*slot]);
        }
        self.nodes[node] = DecisionNode::Gives(outcomes);
    }
}
