//! Latency as people write it: `RTD (ms)`, `One-way latency`, `≤ 12,5 ms`, `850 µs`.

use super::number::{Expect, Numbers};
use super::phrase::Phrase;
use super::vocabulary::*;
use crate::model::{Decimal, grouped, limits};

/// The units of time, each with the microseconds in one. A longer spelling stands before one that it ends in.
const UNITS: [(&str, u32); 14] = [
    ("milliseconds", 1000),
    ("microseconds", 1),
    ("msecs", 1000),
    ("msec", 1000),
    ("usec", 1),
    ("µsec", 1),
    ("seconds", 1_000_000),
    ("secs", 1_000_000),
    ("sec", 1_000_000),
    ("ms", 1000),
    ("µs", 1),
    ("μs", 1),
    ("us", 1),
    ("s", 1_000_000),
];
const ROUND_TRIP: [&str; 4] = ["rtt", "rtd", "rtl", "roundtrip"];
const NO_LIMIT: [&str; 4] = ["any", "unlimited", "no limit", "best effort"];

/// What a title says of the times under it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct DelayTitle {
    /// The microseconds in the unit of a bare number.
    unit: u32,
    is_one_way: bool,
    says_round_trip: bool,
}

impl DelayTitle {
    /// As a user types a limit.
    pub const MS: Self = Self { unit: 1000, is_one_way: false, says_round_trip: true };

    pub fn of(title: &Phrase) -> Self {
        let text = title.text.to_lowercase();
        let mut words = text.split(|c: char| !c.is_alphabetic());
        Self {
            unit: words.find_map(|word| UNITS.iter().find(|unit| unit.0 == word)).map_or(1000, |unit| unit.1),
            is_one_way: title.has(HALF_TRIP) || text.contains("1-way") || text.contains("1 way"),
            says_round_trip: title.has_any_word(&ROUND_TRIP),
        }
    }

    /// Completes a sentence that begins with the title.
    pub fn meaning(self) -> String {
        let unit = match self.unit {
            1 => "microseconds",
            1000 => "milliseconds",
            _ => "seconds",
        };
        match (self.is_one_way, self.says_round_trip) {
            (true, _) => format!("is one way, in {unit}, and is doubled for the round trip"),
            (false, true) => format!("is a round trip, in {unit}"),
            (false, false) => format!("is taken for a round trip, in {unit}; if it is one way, say so in its title"),
        }
    }
}

/// Whether the title is of a latency, and not of its jitter, of a price for it or of a delay in delivery.
pub fn is_of_latency(title: &Phrase) -> bool {
    let is_another = title.has_any_word(&["jitter", "variation", "delivery", "days", "weeks", "class", "tier"]);
    title.has(LATENCY) && !is_another && !title.has(PRICE | ONCE | DISCOUNT | SOME_DAY) && title.currency.is_none()
}

/// In milliseconds. `None` for a zero, and for words that set no limit.
pub fn round_trip(numbers: &Numbers, cell: &str, title: DelayTitle) -> Result<Option<Decimal>, String> {
    let text = cell.to_lowercase();
    if NO_LIMIT.contains(&text.as_str()) {
        return Ok(None);
    }
    let text = text.trim_start_matches(['<', '≤', '=', '~', '≈', ' ']);
    let stated = UNITS.iter().find_map(|&(name, unit)| Some((text.strip_suffix(name)?.trim_end(), unit)));
    let (figure, unit) = stated.unwrap_or((text, title.unit));
    let most = Decimal::whole(limits::MS.into());
    let number = numbers.read(figure, Expect::Any).ok().filter(|number| (Decimal::ZERO..=most * 1000).contains(number));
    let ms = number
        .map(|number| Decimal::from_raw(number.raw() * i128::from(unit) * (1 + i128::from(title.is_one_way)) / 1000));
    match ms.filter(|&ms| ms <= most) {
        Some(ms) => Ok((ms > Decimal::ZERO).then_some(ms)),
        None => Err(format!("a round trip must be one number of milliseconds, up to {}", grouped(limits::MS.into()))),
    }
}
