//! Gives each distinct row a number.

use super::codes::ValueCode;
use hashbrown::HashTable;

/// Distinct rows of one width, stored end to end and numbered in order of arrival.
#[derive(Default)]
pub struct RowInterner {
    codes: Vec<ValueCode>,
    index: HashTable<RowHashEntry>,
}

/// The hash table's entry for one row.
struct RowHashEntry {
    hash: u32,
    number: u32,
}

fn hash(row: &[ValueCode]) -> u32 {
    let mix = |mixed: u64, code: &ValueCode| {
        (mixed.rotate_left(26) ^ code).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    };
    (row.iter().fold(0, mix) >> 32) as u32
}

/// Copies a hash into both halves of a word, because the table takes its buckets from the low bits
/// and its tags from the high ones.
fn table_hash(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl RowInterner {
    /// Returns the number of `row`. A new row is stored and gets the next number.
    pub fn intern(&mut self, row: &[ValueCode]) -> usize {
        let hash = hash(row);
        let is_same = |entry: &RowHashEntry| {
            let stored = &self.codes[entry.number as usize * row.len()..];
            entry.hash == hash && stored.iter().zip(row).all(|(stored, code)| stored == code)
        };
        if let Some(entry) = self.index.find(table_hash(hash), is_same) {
            return entry.number as usize;
        }

        let number = self.index.len();
        let entry = RowHashEntry { hash, number: number as u32 };
        self.index.insert_unique(table_hash(hash), entry, |entry| table_hash(entry.hash));
        self.codes.extend_from_slice(row);
        number
    }

    pub fn len(&self) -> usize {
        self.index.len()
    }

    /// Returns the row with this number. `width` is the width of every row.
    pub fn get(&self, number: usize, width: usize) -> &[ValueCode] {
        &self.codes[number * width..][..width]
    }

    pub fn into_codes(self) -> Vec<ValueCode> {
        self.codes
    }
}
