//! Thresholds on counts, such as "seven rows in ten", in exact arithmetic.

#[derive(Clone, Copy, Debug)]
pub(super) struct Share {
    parts: usize,
    out_of: usize,
}

impl Share {
    pub const fn new(parts: usize, out_of: usize) -> Share {
        Share { parts, out_of }
    }

    /// This share of `whole`, rounded down.
    pub fn of(self, whole: usize) -> usize {
        self.parts * whole / self.out_of
    }

    /// Whether `count` is at least this share of `whole`.
    pub fn is_reached(self, count: usize, whole: usize) -> bool {
        self.out_of * count >= self.parts * whole
    }

    /// Whether `count` is more than this share of `whole`.
    pub fn is_exceeded(self, count: usize, whole: usize) -> bool {
        self.out_of * count > self.parts * whole
    }
}
