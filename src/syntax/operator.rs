//! The operators, which the parser's tree and the checked one share.

use std::cmp::Ordering;

/// An operator that joins two claims. The second claim is evaluated only if it is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    Implies,
    Or,
    And,
}

impl Connective {
    /// The truth of the joined claims, if the truth of the first alone settles it.
    pub fn settled_by(self, first: bool) -> Option<bool> {
        match (self, first) {
            (Connective::Implies, false) | (Connective::Or, true) => Some(true),
            (Connective::And, false) => Some(false),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ComparisonOperator {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl ComparisonOperator {
    /// The comparison that says the same with its two sides exchanged: `>` for `<`.
    pub fn flipped(self) -> ComparisonOperator {
        match self {
            ComparisonOperator::Less => ComparisonOperator::Greater,
            ComparisonOperator::AtMost => ComparisonOperator::AtLeast,
            ComparisonOperator::Greater => ComparisonOperator::Less,
            ComparisonOperator::AtLeast => ComparisonOperator::AtMost,
            same => same,
        }
    }

    /// Whether the comparison holds of two values that compare as `order`.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            ComparisonOperator::Equal => order.is_eq(),
            ComparisonOperator::Unequal => order.is_ne(),
            ComparisonOperator::Less => order.is_lt(),
            ComparisonOperator::AtMost => order.is_le(),
            ComparisonOperator::Greater => order.is_gt(),
            ComparisonOperator::AtLeast => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArithmeticOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

/// An operator that combines the values that an expression takes over a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AggregateOperator {
    Exists,
    Forall,
    Sum,
    Product,
    Max,
    Min,
    /// The first member at which the value is greatest.
    ArgMax,
}
