//! A round trip's time.

use std::fmt;

use super::Decimal;

const PER_MS: u64 = 1_000_000;

/// A round trip, in whole nanoseconds, so that a route that just meets its limit is never refused for a float's last digit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Delay(pub u64);

impl Delay {
    /// As a limit, none.
    pub const ENDLESS: Self = Self(u64::MAX);

    /// Of a link: rounded up. `ms` is within [`super::limits::MS`], as it is for the next.
    pub fn at_least(ms: Decimal) -> Self {
        Self(ms.times_rounded_up(PER_MS as u32) as u64)
    }

    /// Of a limit: rounded down.
    pub fn at_most(ms: Decimal) -> Self {
        Self((ms.raw() * i128::from(PER_MS) / Decimal::UNIT) as u64)
    }

    pub fn ms(self) -> f64 {
        self.0 as f64 / PER_MS as f64
    }

    /// `None` for [`Self::ENDLESS`].
    pub fn limit(self) -> Option<Self> {
        (self != Self::ENDLESS).then_some(self)
    }

    pub fn to_decimal(self) -> Decimal {
        Decimal::from_raw(i128::from(self.0) * Decimal::UNIT / i128::from(PER_MS))
    }
}

/// In milliseconds, with no unit.
impl fmt::Display for Delay {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.to_decimal().fmt(formatter)
    }
}
