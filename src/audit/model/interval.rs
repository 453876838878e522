//! A range of values.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn middle(self) -> f64 {
        0.5 * (self.low + self.high)
    }

    pub fn half_width(self) -> f64 {
        0.5 * (self.high - self.low)
    }

    pub fn ends(self) -> [f64; 2] {
        [self.low, self.high]
    }
}
