//! Counts an audit's steps for whoever is waiting.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

pub(crate) struct Progress<'p> {
    done: AtomicUsize,
    total: AtomicUsize,
    report: &'p (dyn Fn(usize, usize) + Sync),
}

impl<'p> Progress<'p> {
    pub fn new(report: &'p (dyn Fn(usize, usize) + Sync)) -> Progress<'p> {
        Progress { done: AtomicUsize::new(0), total: AtomicUsize::new(0), report }
    }

    /// Adds to the steps that are to come.
    pub fn expect(&self, steps: usize) {
        self.total.fetch_add(steps, Relaxed);
    }

    /// Counts the step that gave `result`.
    pub fn counted<T>(&self, result: T) -> T {
        (self.report)(self.done.fetch_add(1, Relaxed) + 1, self.total.load(Relaxed));
        result
    }
}
