//! Values packed into words, so that a state is cheap to copy, hash and compare.

use crate::number::Number;
use crate::theory::Value;
use hashbrown::HashTable;
use rustc_hash::FxHashMap;

/// A value. The upper half is a small number's denominator or one of the tags below.
pub type Code = u64;

const BOOL: u32 = 0;
const MEMBER: u32 = u32::MAX;
const INTERNED: u32 = u32::MAX - 1;

/// The values too large to fit in a code.
#[derive(Default)]
pub struct Codes {
    values: Vec<Value>,
    index: FxHashMap<Value, u32>,
}

impl Codes {
    pub fn encode(&mut self, value: &Value) -> Code {
        let (tag, low) = match value {
            Value::Bool(truth) => (BOOL, u32::from(*truth)),
            Value::Member(member) => (MEMBER, *member),
            Value::Number(Number::Small(top, bottom)) => (*bottom as u32, *top as u32),
            _ => {
                let index = *self.index.entry(value.clone()).or_insert(self.values.len() as u32);
                self.values.extend((index as usize == self.values.len()).then(|| value.clone()));
                (INTERNED, index)
            }
        };
        (tag as u64) << 32 | low as u64
    }

    #[inline(always)]
    pub fn decode(&self, code: Code) -> Value {
        match ((code >> 32) as u32, code as u32) {
            (BOOL, truth) => Value::Bool(truth != 0),
            (MEMBER, member) => Value::Member(member),
            (INTERNED, index) => self.values[index as usize].clone(),
            (bottom, top) => Value::Number(Number::Small(top as i32, bottom as i32)),
        }
    }
}

/// Distinct rows of one width, numbered in order of arrival.
#[derive(Default)]
pub struct Rows {
    pub codes: Vec<Code>,
    /// Each row's hash and number.
    index: HashTable<(u32, u32)>,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// The number of `row`, which is `len()` beforehand if it is new.
    pub fn intern(&mut self, row: &[Code]) -> usize {
        let mut mixed = 0u64;
        for code in row {
            mixed = (mixed.rotate_left(26) ^ code).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let hash = (mixed >> 32) as u32;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        let is_same = |entry: &(u32, u32)| {
            let stored = &self.codes[entry.1 as usize * row.len()..][..row.len()];
            // A loop over words: wasm's `memcmp` goes byte by byte.
            let mut place = 0;
            while place < row.len() && stored[place] == row[place] {
                place += 1;
            }
            place == row.len()
        };
        if let Some(entry) =
            self.index.find(spread(hash), |entry| entry.0 == hash && is_same(entry))
        {
            return entry.1 as usize;
        }
        let number = self.len();
        self.index.insert_unique(spread(hash), (hash, number as u32), |entry| spread(entry.0));
        self.codes.extend_from_slice(row);
        number
    }
}
