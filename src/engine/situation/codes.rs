//! Values packed into words, so that a state is cheap to copy, hash and compare.

use crate::number::Number;
use crate::theory::Value;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use std::cell::RefCell;

/// A value. The upper half is a small number's denominator or one of the tags below.
pub type Code = u64;

const BOOL: u32 = 0;
const MEMBER: u32 = u32::MAX;
const INTERNED: u32 = u32::MAX - 1;

/// The values too large to fit in a code.
#[derive(Default)]
pub struct Codes(RefCell<IndexSet<Value, FxBuildHasher>>);

impl Codes {
    pub fn encode(&self, value: &Value) -> Code {
        let (tag, low) = match value {
            Value::Bool(truth) => (BOOL, u32::from(*truth)),
            Value::Member(member) => (MEMBER, *member),
            Value::Number(Number::Small(top, bottom)) => (*bottom as u32, *top as u32),
            _ => (INTERNED, self.0.borrow_mut().insert_full(value.clone()).0 as u32),
        };
        u64::from(tag) << 32 | u64::from(low)
    }

    pub fn decode(&self, code: Code) -> Value {
        match ((code >> 32) as u32, code as u32) {
            (BOOL, truth) => Value::Bool(truth != 0),
            (MEMBER, member) => Value::Member(member),
            (INTERNED, index) => self.0.borrow()[index as usize].clone(),
            (bottom, top) => Value::Number(Number::Small(top as i32, bottom as i32)),
        }
    }
}
