//! A difference between two costs: exactly, and as it should be read beside its margin.

use serde::Serialize;

use crate::model::{Cents, money};

pub const MONTHS: Cents = 12;

/// A difference from the reference.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Change {
    pub cents: Cents,
    /// `None` where the reference costs nothing.
    pub percent: Option<f64>,
}

impl Change {
    pub fn between(reference: Cents, cost: Cents) -> Self {
        Self {
            cents: cost - reference,
            percent: (reference > 0).then(|| (cost - reference) as f64 * 100.0 / reference as f64),
        }
    }
}

/// A difference between monthly costs, as it should be read.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "wasm", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Estimate {
    /// Between the designs that were found, exactly.
    pub cents: Cents,
    /// Rounded up to two digits. `None` if it wasn't measured.
    pub margin: Option<Cents>,
    /// The margin is as large as the difference.
    pub is_too_close: bool,
    /// The size of the difference, with no sign: `$846,000 ± $14,000`, or `$2,500.00` if it has no margin.
    pub monthly: String,
    pub yearly: String,
    /// Such as `$14,000`. Empty if there is none.
    pub margin_text: String,
    /// With its sign, and as many places as the margin warrants. Empty if the base is nought.
    pub percent: String,
}

impl Estimate {
    pub fn new(cents: Cents, margin: Option<f64>, base: Cents, currency: &str) -> Self {
        let margin = margin.map(rounded_up);
        let width = margin.unwrap_or(0);
        Self {
            cents,
            margin,
            is_too_close: width > 0 && cents.abs() <= width,
            monthly: size_text(cents, width, currency),
            yearly: size_text(cents * MONTHS, rounded_up((width * MONTHS) as f64), currency),
            margin_text: if width > 0 { whole_money(width, currency) } else { String::new() },
            percent: percent_text(cents, width, base),
        }
    }
}

/// What a margin's second digit counts, and never less than a whole unit of money.
fn step(margin: Cents) -> Cents {
    10_i64.pow(margin.max(1).ilog10().saturating_sub(1)).max(100)
}

fn rounded_up(margin: f64) -> Cents {
    let step = step(margin as Cents);
    (margin / step as f64).ceil() as Cents * step
}

pub fn whole_money(cents: Cents, currency: &str) -> String {
    money(cents, currency).trim_end_matches(".00").to_owned()
}

/// With no margin, a difference between two searches deserves three digits at most.
pub fn about(cents: Cents, currency: &str) -> String {
    let grain = 10i64.pow(cents.max(1).ilog10().saturating_sub(2));
    format!("about {}", whole_money((cents + grain / 2) / grain * grain, currency))
}

fn size_text(cents: Cents, margin: Cents, currency: &str) -> String {
    if margin == 0 {
        return money(cents.abs(), currency);
    }
    let step = step(margin);
    let size = (cents.abs() + step / 2) / step * step;
    format!("{} ± {}", whole_money(size, currency), whole_money(margin, currency))
}

fn percent_text(cents: Cents, margin: Cents, base: Cents) -> String {
    if base <= 0 {
        return String::new();
    }
    let percent = |cents: Cents| cents as f64 * 100.0 / base as f64;
    let places = match percent(margin) {
        1.0.. => 0,
        0.1.. => 1,
        _ => 2,
    };
    let sign = match cents {
        ..0 => "−",
        0 => "",
        _ => "+",
    };
    format!("{sign}{:.places$}%", percent(cents.abs()))
}
