//! A sum of floats that allows for their rounding.

use crate::model::{Cents, limits};

/// A gain is the difference of two `f32` prices, and so within one part in 2²⁴ of the truth. The links' profits
/// therefore hold for prices and rewards that are lower by this share, with room to spare for the `f64` sums.
const ALLOWANCE: f64 = 2e-7;

#[derive(Clone, Copy, Default)]
pub struct Totals {
    pub sum: f64,
    magnitude: f64,
}

impl Totals {
    pub fn add(&mut self, cents: f64) {
        self.sum += cents;
        self.magnitude += cents.abs();
    }

    /// A cost that the true sum is no less than, once that is rounded up: every design costs whole cents.
    pub fn proven(self) -> Cents {
        let safe = self.sum - ALLOWANCE * self.magnitude;
        if safe.is_finite() { (safe.ceil() as Cents).min(limits::WORST_BILL) } else { 0 }
    }
}
