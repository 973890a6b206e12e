//! Units, and the factors that convert them.

use crate::model::Decimal;

/// A factor, as a fraction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale(pub i128, pub i128);

impl Scale {
    pub const ONE: Self = Self(1, 1);

    /// To six decimal places.
    pub fn by(factor: Decimal) -> Self {
        Self(factor.raw() / 1_000_000, Decimal::UNIT / 1_000_000)
    }

    pub fn percent(percent: Decimal) -> Self {
        Self::by(percent).times(Self(1, 100))
    }

    pub fn times(self, other: Self) -> Self {
        Self(self.0 * other.0, self.1 * other.1)
    }

    /// Rounds up in the twelfth place, so that twelve twelfths of a half cent still round up.
    /// A number too large to scale is past every limit, and stays so.
    pub fn of(self, number: Decimal) -> Decimal {
        let scaled = number.raw().checked_mul(self.0).map(|raw| -(-raw).div_euclid(self.1));
        scaled.filter(|raw| raw.abs() < Decimal::whole(i64::MAX).raw()).map_or(number, Decimal::from_raw)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// With the Mb/s in one.
    DataRate(Scale),
    /// With the miles in one.
    Length(Scale),
    /// With the months in one.
    Period(u32),
    /// Hundredths or thousands of whatever is counted.
    Multiple(Scale),
    Degrees,
    /// One that Telpak can't convert.
    Foreign,
}

pub const KM: Scale = Scale(15_625, 25_146);

pub fn unit(word: &str) -> Option<Unit> {
    Some(match word {
        "bps" => Unit::DataRate(Scale(1, 1_000_000)),
        "kbps" | "kbit" | "kbits" | "kb" | "kbs" | "kilobits" => Unit::DataRate(Scale(1, 1000)),
        "mbps" | "mbit" | "mbits" | "mb" | "mbs" | "megabit" | "megabits" => Unit::DataRate(Scale::ONE),
        "gbps" | "gbit" | "gbits" | "gb" | "gbs" | "gigabit" | "gigabits" => Unit::DataRate(Scale(1000, 1)),
        "tbps" | "tbit" | "tbits" => Unit::DataRate(Scale(1_000_000, 1)),
        "mile" | "miles" | "mi" => Unit::Length(Scale::ONE),
        "km" | "kms" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => Unit::Length(KM),
        "m" | "metre" | "metres" | "meter" | "meters" => Unit::Length(KM.times(Scale(1, 1000))),
        "ft" | "foot" | "feet" | "ftus" => Unit::Length(Scale(1, 5280)),
        "yd" | "yard" | "yards" => Unit::Length(Scale(1, 1760)),
        "month" | "months" | "monthly" | "mo" | "mos" | "mth" | "mths" | "mnth" | "pm" | "pcm" | "monatlich"
        | "monat" | "monats" | "monate" | "mensuel" | "mois" | "mensual" | "mensal" | "mes" | "meses" | "mensile"
        | "mensuelle" | "maandelijks" => Unit::Period(1),
        "quarter" | "quarterly" | "qtr" => Unit::Period(3),
        "semiannual" | "semiannually" | "halfyear" | "halfyearly" => Unit::Period(6),
        "year" | "years" | "yearly" | "yr" | "yrs" | "annual" | "annually" | "annum" | "pa" | "jahres" | "jährlich"
        | "jahr" | "annuel" | "anual" | "annuo" | "annuale" | "annuelle" | "jaarlijks" | "annualised"
        | "annualized" => Unit::Period(12),
        "cents" | "cent" | "pence" | "penny" => Unit::Multiple(Scale(1, 100)),
        "thousands" | "thousand" | "000" | "000s" | "k" => Unit::Multiple(Scale(1000, 1)),
        "lakh" | "lakhs" | "lac" | "lacs" => Unit::Multiple(Scale(100_000, 1)),
        "deg" | "degrees" | "degree" | "dd" => Unit::Degrees,
        "weekly" | "daily" | "hourly" | "rad" | "radians" | "erlang" | "erlangs" | "erl" | "ccs" | "minutes"
        | "mins" | "bytes" | "tb" | "nmi" | "nm" | "cm" | "mm" | "px" | "pixels" | "millions" | "million" | "crore"
        | "crores" => Unit::Foreign,
        _ => return None,
    })
}
