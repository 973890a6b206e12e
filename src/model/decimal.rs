//! Exact decimal numbers, for rates, quantities and coordinates.

use std::fmt;

use super::Cents;

/// A number with twelve decimal places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Decimal(i128);

impl Decimal {
    pub const PLACES: u32 = 12;
    pub const ZERO: Self = Self(0);
    /// The raw value of 1.
    pub const UNIT: i128 = 10i128.pow(Self::PLACES);

    pub const fn whole(number: i64) -> Self {
        Self(number as i128 * Self::UNIT)
    }

    pub const fn from_raw(raw: i128) -> Self {
        Self(raw)
    }

    pub const fn raw(self) -> i128 {
        self.0
    }

    /// Reads `-12.5` or `1.25e3`. Places past the twelfth are dropped, not rounded, so that a spreadsheet's
    /// 0.166666666666667 circuits stays two wires.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = match text.split_once(['e', 'E']) {
            Some((mantissa, exponent)) => (mantissa, i32::from(exponent.parse::<i8>().ok()?)),
            None => (text, 0),
        };
        let unsigned = mantissa.strip_prefix(['-', '+']).unwrap_or(mantissa);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = whole.bytes().chain(fraction.bytes());
        if whole.len() + fraction.len() == 0 || !digits.clone().all(|digit| digit.is_ascii_digit()) {
            return None;
        }
        let kept = (whole.len() as i64 + i64::from(exponent) + i64::from(Self::PLACES)).max(0) as usize;
        let mut raw = 0i128;
        for digit in digits.chain(std::iter::repeat(b'0')).take(kept) {
            raw = raw * 10 + i128::from(digit - b'0');
            if raw > Self::UNIT * 10i128.pow(18) {
                return None;
            }
        }
        Some(Self(if mantissa.starts_with('-') { -raw } else { raw }))
    }

    pub fn to_f64(self) -> f64 {
        self.0 as f64 / Self::UNIT as f64
    }

    pub const fn from_cents(cents: Cents) -> Self {
        Self(cents as i128 * (Self::UNIT / 100))
    }

    /// Rounded half up.
    pub fn to_cents(self) -> Cents {
        (self.0 * 200 + Self::UNIT).div_euclid(Self::UNIT * 2) as Cents
    }

    /// This many percent of so many months' payments, rounded half up.
    pub fn percent_of(self, per_month: Cents, months: u32) -> Cents {
        Self(i128::from(per_month) * i128::from(months) * self.0 / 10_000).to_cents()
    }

    /// The number, if it is whole and fits.
    pub fn to_whole(self) -> Option<u32> {
        (self.0 % Self::UNIT == 0).then(|| u32::try_from(self.0 / Self::UNIT).ok())?
    }

    /// The number times `factor`, rounded up.
    pub fn times_rounded_up(self, factor: u32) -> i128 {
        (self.0 * i128::from(factor) + Self::UNIT - 1).div_euclid(Self::UNIT)
    }

    /// The decimal places that the number needs.
    pub fn places(self) -> u32 {
        (0..Self::PLACES).find(|places| self.0 % 10i128.pow(Self::PLACES - places) == 0).unwrap_or(Self::PLACES)
    }
}

impl std::ops::Add for Decimal {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl std::ops::Mul<u32> for Decimal {
    type Output = Self;

    fn mul(self, count: u32) -> Self {
        Self(self.0 * i128::from(count))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (size, places) = (self.0.abs(), self.places());
        write!(out, "{}{}", if self.0 < 0 { "-" } else { "" }, size / Self::UNIT)?;
        if places > 0 {
            let fraction = size % Self::UNIT / 10i128.pow(Self::PLACES - places);
            write!(out, ".{fraction:0width$}", width = places as usize)?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_and_writes_plain_numbers() {
        for (text, written) in [("3.00", "3"), ("-0.050", "-0.05"), (".5", "0.5"), ("1.25e3", "1250"), ("7E-2", "0.07")]
        {
            assert_eq!(Decimal::parse(text).unwrap().to_string(), written);
        }
        for text in ["", "-", ".", "1.2.3", "1e", "NaN", "inf", "1e99", "--1"] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }

    #[test]
    fn fractions_of_a_circuit_round_up_to_wires() {
        let wires = |text| Decimal::parse(text).unwrap().times_rounded_up(12);
        assert_eq!([wires("0.1"), wires("0.25"), wires("0.166666666666667"), wires("0")], [2, 3, 2, 0]);
    }
}
