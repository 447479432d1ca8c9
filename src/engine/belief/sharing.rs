//! Lets states share one evaluation of an action when they agree on every slot that it reads.
//!
//! Evaluation is deterministic, so the slots that it reads form a decision tree: the value of each
//! decides which is read next.

use crate::engine::situation::{RowInterner, ValueCode};
use std::ops::Range;

/// The tree is given up once it has this many nodes, since few states can then be sharing a leaf.
const MOST_NODES: usize = 30_000;

#[derive(Clone)]
enum SlotReadMemoNode {
    Unexplored,
    /// Evaluation reads this slot next.
    Reads(usize),
    /// Evaluation ends with this range of the caller's list of outcomes.
    Gives(Range<usize>),
}

pub struct SlotReadMemoTree {
    nodes: Vec<SlotReadMemoNode>,
    /// The edges, each stored as the row `[parent node, value read]`. Edge n leads to node n + 1.
    edges: RowInterner,
}

impl SlotReadMemoTree {
    pub fn new() -> SlotReadMemoTree {
        SlotReadMemoTree {
            nodes: vec![SlotReadMemoNode::Unexplored],
            edges: RowInterner::default(),
        }
    }

    pub fn is_worthwhile(&self) -> bool {
        self.nodes.len() < MOST_NODES
    }

    /// Returns the node that follows `node` when `value` is read, adding it if it is new.
    fn child(&mut self, node: usize, value: ValueCode) -> usize {
        let child = 1 + self.edges.intern(&[node as ValueCode, value]);
        if child == self.nodes.len() {
            self.nodes.push(SlotReadMemoNode::Unexplored);
        }
        child
    }

    /// Returns the outcomes recorded for a row that agrees with `row` on every slot that was read.
    pub fn find(&mut self, row: &[ValueCode]) -> Option<Range<usize>> {
        let mut node = 0;
        loop {
            match &self.nodes[node] {
                SlotReadMemoNode::Unexplored => return None,
                SlotReadMemoNode::Gives(outcomes) => return Some(outcomes.clone()),
                SlotReadMemoNode::Reads(slot) => node = self.child(node, row[*slot]),
            }
        }
    }

    /// Records that reading these slots of `row`, in this order, gave these outcomes.
    pub fn learn(&mut self, row: &[ValueCode], read: &[usize], outcomes: Range<usize>) {
        let mut node = 0;
        for slot in read {
            self.nodes[node] = SlotReadMemoNode::Reads(*slot);
            node = self.child(node, row[*slot]);
        }
        self.nodes[node] = SlotReadMemoNode::Gives(outcomes);
    }
}
