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
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    /// The comparison that says the same with its two sides exchanged: `>` for `<`.
    pub fn flipped(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
            same => same,
        }
    }

    /// Whether the comparison holds of two values that compare as `order`.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Modulo,
    Power,
}

/// An operator that combines the values that an expression takes over a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Exists,
    Forall,
    Sum,
    Product,
    Max,
    Min,
    /// The first member at which the value is greatest.
    ArgMax,
}
