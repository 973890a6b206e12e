//! How the requests change over the years of a plan.

use std::ops::Deref;
use std::sync::Arc;

use super::{Decimal, Request};

/// What a row of the requests says of its own future. Only a plan heeds it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Outlook {
    /// In percent a year. `None` takes the plan's.
    pub growth: Option<Decimal>,
    /// Years count from 1.
    pub first_year: Option<u32>,
    pub last_year: Option<u32>,
}

/// A row of the requests. Each grows and is rounded by itself, so a plan needs them unmerged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Demand {
    /// As if the row were the only one for its pair. Its length is in miles, whatever the rates measure in.
    pub request: Request,
    pub outlook: Outlook,
}

/// The rows that a network's requests were summed from. Two networks with the same requests are the same to all but a
/// plan, so all of these are equal.
#[derive(Clone, Debug, Default)]
pub struct Demands(pub Arc<[Demand]>);

impl PartialEq for Demands {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Deref for Demands {
    type Target = [Demand];

    fn deref(&self) -> &[Demand] {
        &self.0
    }
}

impl Outlook {
    /// How many years of growth it has had by this year. `None` if it isn't wanted then.
    pub fn age_in(&self, year: u32) -> Option<u32> {
        year.checked_sub(self.first_year.unwrap_or(1)).filter(|_| self.last_year.is_none_or(|last| year <= last))
    }
}

/// `amount × (1 + percent / 100) ^ years`, rounded down, and whether that is exact. `percent` is above −100.
/// A result too large to hold is [`u128::MAX`].
pub fn compounded(amount: u128, percent: Decimal, years: u32) -> (u128, bool) {
    let whole = 100 * Decimal::UNIT as u128;
    let changed = (100 * Decimal::UNIT + percent.raw()) as u128;
    // Ten years of twelve decimal places need more than 128 bits, so the product is kept in digits, the lowest first.
    let mut digits = vec![amount as u64, (amount >> 64) as u64];
    for _ in 0..years {
        let mut carry = 0;
        for digit in &mut digits {
            carry += u128::from(*digit) * changed;
            (*digit, carry) = (carry as u64, carry >> 64);
        }
        digits.push(carry as u64);
    }
    let mut is_exact = true;
    for _ in 0..years {
        let mut rest = 0;
        for digit in digits.iter_mut().rev() {
            let part = (rest << 64) + u128::from(*digit);
            (*digit, rest) = ((part / whole) as u64, part % whole);
        }
        is_exact &= rest == 0;
    }
    let fits = digits[2..].iter().all(|&digit| digit == 0);
    (if fits { (u128::from(digits[1]) << 64) + u128::from(digits[0]) } else { u128::MAX }, is_exact)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn compounding_is_exact_where_floats_are_not() {
        let of = |amount, percent, years| compounded(amount, Decimal::parse(percent).unwrap(), years);
        assert_eq!(of(100, "10", 1), (110, true));
        assert_eq!(of(1_000_000_000, "10", 9), (2_357_947_691, true));
        assert_eq!(of(99_999_999, "12.345678901234", 9), (285_106_653, false));
        assert_eq!(of(7, "-99.999999999999", 9), (0, false));
        assert_eq!(of(u128::MAX / 2, "1000", 1).0, u128::MAX);
    }
}
