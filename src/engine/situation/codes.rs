//! Packs values into 64-bit words, so that a row is cheap to copy, hash and compare.

use crate::engine::meter::{MAX_BYTES, limit};
use crate::number::Number;
use crate::syntax::{Result, Span};
use crate::theory::Value;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::cell::{Cell, RefCell};

/// A packed value. The upper half is a small number's denominator, or one of the tags below. The
/// lower half is the numerator, the truth value, the member or the index of an interned value.
pub type ValueCode = u64;

const BOOL: u32 = 0;
const MEMBER: u32 = u32::MAX;
const INTERNED: u32 = u32::MAX - 1;

/// The placeholder in a row for a value that is not kept, or not chosen yet. Reading it is an
/// error.
pub const FORGOTTEN: ValueCode = 2;

/// Converts between values and codes, and stores the values that are too large to fit in a code.
#[derive(Default)]
pub struct ValueInterner {
    values: RefCell<IndexSet<Value, FxBuildHasher>>,
    /// An estimate of the memory that `values` holds.
    bytes: Cell<usize>,
}

impl ValueInterner {
    pub fn encode(&self, value: &Value) -> ValueCode {
        let (tag, low) = match value {
            Value::Bool(truth) => (BOOL, u32::from(*truth)),
            Value::Member(member) => (MEMBER, *member),
            Value::Number(Number::Small(top, bottom)) => (*bottom as u32, *top as u32),
            _ => {
                let (index, is_new) = self.values.borrow_mut().insert_full(value.clone());
                self.bytes.update(|bytes| {
                    bytes.saturating_add(usize::from(is_new) * 32 * (2 + value.size()))
                });
                (INTERNED, index as u32)
            }
        };
        u64::from(tag) << 32 | u64::from(low)
    }

    /// Fails if the interned values, which are kept for the whole run, hold too much memory.
    pub fn check_size(&self, span: Span) -> Result<()> {
        if self.bytes.get() <= MAX_BYTES {
            return Ok(());
        }
        let what = "The long numbers and lists that fluents have held are";
        Err(limit(span, what, MAX_BYTES, "bytes", "Give the fluents shorter values."))
    }

    pub fn decode(&self, code: ValueCode) -> Value {
        match ((code >> 32) as u32, code as u32) {
            (BOOL, truth) => Value::Bool(truth != 0),
            (MEMBER, member) => Value::Member(member),
            (INTERNED, index) => self.values.borrow()[index as usize].clone(),
            (bottom, top) => Value::Number(Number::Small(top as i32, bottom as i32)),
        }
    }
}
