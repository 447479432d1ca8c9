//! Sorting and collecting, in forms that keep the page's download small.
//!
//! The standard `sort`, `collect` and `extend` are tuned afresh for each type and closure that they
//! meet. Over a few hundred uses, that adds up to tens of kilobytes.

use std::cmp::Ordering;

/// The indices below `count` in order. Ties keep their places. Every sort goes through this one.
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

/// A `Vec` or a `String`.
pub trait Sink<T>: Default {
    fn put(&mut self, item: T);

    /// `extend`, as a plain loop.
    fn put_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.put(item);
        }
    }
}

impl<T> Sink<T> for Vec<T> {
    fn put(&mut self, item: T) {
        self.push(item);
    }
}

impl Sink<String> for String {
    fn put(&mut self, item: String) {
        self.push_str(&item);
    }
}

impl Sink<char> for String {
    fn put(&mut self, item: char) {
        self.push(item);
    }
}

pub trait Gather: Iterator + Sized {
    /// `collect`, as a plain loop.
    fn gather<S: Sink<Self::Item>>(self) -> S {
        let mut sink = S::default();
        sink.put_all(self);
        sink
    }
}

impl<I: Iterator> Gather for I {}
