//! Distinct rows of one width, stored end to end and numbered in order of arrival.

use super::codes::ValueCode;
use hashbrown::HashTable;

#[derive(Default)]
pub struct RowInterner {
    codes: Vec<ValueCode>,
    /// Each row's hash and number.
    index: HashTable<(u32, u32)>,
}

fn hash(row: &[ValueCode]) -> u32 {
    let mix = |mixed: u64, code: &ValueCode| {
        (mixed.rotate_left(26) ^ code).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    (row.iter().fold(0, mix) >> 32) as u32
}

/// The table takes its buckets from the low bits, and its tags from the high ones.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl RowInterner {
    /// The number of `row`, which is the next one if it is new.
    pub fn intern(&mut self, row: &[ValueCode]) -> usize {
        let hash = hash(row);
        let is_same = |&(other, number): &(u32, u32)| {
            let stored = &self.codes[number as usize * row.len()..];
            other == hash && stored.iter().zip(row).all(|(stored, code)| stored == code)
        };
        if let Some(&(_, number)) = self.index.find(spread(hash), is_same) {
            return number as usize;
        }
        let number = self.index.len();
        self.index.insert_unique(spread(hash), (hash, number as u32), |(hash, _)| spread(*hash));
        self.codes.extend_from_slice(row);
        number
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// The row with this number, where each is so wide.
    pub fn get(&self, number: usize, width: usize) -> &[ValueCode] {
        &self.codes[number * width..][..width]
    }

    pub fn into_codes(self) -> Vec<ValueCode> {
        self.codes
    }
}
