//! Sorting. Each use of the standard sort with a new type adds kilobytes to the page's download,
//! so every sort goes through one copy, over indices.

use std::cmp::Ordering;

/// The indices below `count` in order. Ties keep their places.
#[inline(never)]
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_unstable_by(|a, b| compare(*a, *b).then(a.cmp(b)));
    indices
}

/// The items in order, each once.
pub fn distinct<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    let mut indices = order(items.len(), &|a, b| items[a].cmp(&items[b]));
    indices.dedup_by(|a, b| items[*a] == items[*b]);
    indices.into_iter().map(|index| items[index].clone()).collect()
}
