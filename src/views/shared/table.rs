//! A table of text.

use borsh::{BorshDeserialize, BorshSerialize};

/// A table of text. The first cell of each row is its heading, and empty parts are not shown.
#[derive(Clone, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct Table {
    pub caption: String,
    pub head: Vec<String>,
    pub rows: Vec<Vec<String>>,
    pub total: Vec<String>,
    pub remark: String,
}

pub fn row<'a>(cells: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    cells.into_iter().map(String::from).collect()
}
