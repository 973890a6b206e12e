//! A column's title: its words, and the units among them.

use super::unicode::normalized;

use super::currency;
use crate::model::Decimal;

/// A factor, as a fraction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale(pub i128, pub i128);

impl Scale {
    pub const ONE: Self = Self(1, 1);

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
    Period(Scale),
    /// Hundredths or thousands of whatever is counted.
    Multiple(Scale),
    Wires,
    Degrees,
    /// One that Telpak can't convert.
    Foreign,
}

pub const KM: Scale = Scale(15_625, 25_146);

pub fn unit(word: &str) -> Option<Unit> {
    Some(match word {
        "bps" => Unit::DataRate(Scale(1, 1_000_000)),
        "kbps" | "kbit" | "kbits" | "kb" | "kilobits" => Unit::DataRate(Scale(1, 1000)),
        "mbps" | "mbit" | "mbits" | "mb" | "megabit" | "megabits" => Unit::DataRate(Scale::ONE),
        "gbps" | "gbit" | "gbits" | "gb" | "gigabit" | "gigabits" => Unit::DataRate(Scale(1000, 1)),
        "tbps" | "tbit" | "tbits" => Unit::DataRate(Scale(1_000_000, 1)),
        "mile" | "miles" | "mi" => Unit::Length(Scale::ONE),
        "km" | "kms" | "kilometre" | "kilometres" | "kilometer" | "kilometers" => Unit::Length(KM),
        "m" | "metre" | "metres" | "meter" | "meters" => Unit::Length(KM.times(Scale(1, 1000))),
        "ft" | "foot" | "feet" | "ftus" => Unit::Length(Scale(1, 5280)),
        "yd" | "yard" | "yards" => Unit::Length(Scale(1, 1760)),
        "month" | "months" | "monthly" | "mo" | "mth" | "pm" => Unit::Period(Scale::ONE),
        "quarter" | "quarterly" | "qtr" => Unit::Period(Scale(3, 1)),
        "year" | "years" | "yearly" | "yr" | "yrs" | "annual" | "annually" | "annum" | "pa" => {
            Unit::Period(Scale(12, 1))
        }
        "cents" | "cent" | "pence" => Unit::Multiple(Scale(1, 100)),
        "thousands" | "thousand" | "000" | "000s" | "k" => Unit::Multiple(Scale(1000, 1)),
        "wires" | "wire" => Unit::Wires,
        "deg" | "degrees" | "degree" | "dd" => Unit::Degrees,
        "week" | "weekly" | "day" | "daily" | "hour" | "hourly" | "hr" | "rad" | "radians" | "erlang" | "erlangs"
        | "erl" | "ccs" | "minutes" | "mins" | "bytes" | "tb" | "percent" | "pct" | "nmi" | "nm" | "cm" | "mm"
        | "px" | "pixels" | "millions" => Unit::Foreign,
        _ => return None,
    })
}

#[derive(Clone, Debug, Default)]
pub struct Title {
    /// In lower case, without a currency. A stroke is "per", and a `#` after a word is "number".
    pub words: Vec<String>,
    /// How many of the words come before a remark in brackets.
    name_length: usize,
}

impl Title {
    pub fn new(text: &str) -> Self {
        let text: String = normalized(text).chars().take(200).collect();
        let (name, remark) = text.split_at(text.find(['(', '[']).unwrap_or(text.len()));
        let mut words = words_of(name);
        let name_length = words.len();
        words.extend(words_of(remark));
        Self { words, name_length }
    }

    pub fn has_any(&self, words: &str) -> bool {
        self.words.iter().any(|own| words.split_whitespace().any(|word| word == own))
    }

    /// Each unit, with its word and whether "per" comes before it.
    pub fn units(&self) -> impl Iterator<Item = (Unit, &str, bool)> {
        let is_per = |at: usize| at > 0 && self.words[at - 1] == "per";
        self.words.iter().enumerate().filter_map(move |(at, word)| Some((unit(word)?, word.as_str(), is_per(at))))
    }

    /// The words in brackets.
    pub fn remark(&self) -> &[String] {
        &self.words[self.name_length..]
    }

    /// The title without its case, punctuation and remark.
    pub fn key(&self) -> String {
        self.words[..self.name_length].concat()
    }

    /// What to look the title up by, from the most exact: as it is, then as if monthly, then without its units.
    pub fn keys(&self) -> [String; 4] {
        let name = &self.words[..self.name_length];
        let monthly = |word: &'_ String| match unit(word) {
            Some(Unit::Period(_)) if word.ends_with("ly") || word == "annual" => "monthly".to_owned(),
            Some(Unit::Period(_)) => "month".to_owned(),
            _ => word.clone(),
        };
        let without = |is_dropped: fn(Unit) -> bool| {
            let drops = |at: usize| name.get(at).and_then(|word| unit(word)).is_some_and(is_dropped);
            let leads = |at: usize| ["per", "in"].contains(&name[at].as_str()) && drops(at + 1);
            (0..name.len()).filter(|&at| !drops(at) && !leads(at)).map(|at| name[at].as_str()).collect()
        };
        [
            self.key(),
            name.iter().map(monthly).collect(),
            without(|unit| !matches!(unit, Unit::Length(_))),
            without(|_| true),
        ]
    }
}

fn words_of(text: &str) -> Vec<String> {
    let mut text = currency::split(text).0;
    // Only the case tells bytes from bits.
    for bytes in ["kB", "MB/s", "GB/s", "MBps", "GBps", "(MB)", "(GB)"] {
        text = text.replace(bytes, " bytes ");
    }
    let mut spaced = String::new();
    let mut before = ' ';
    for c in text.replace("p.a.", " pa ").chars() {
        match c {
            '/' => spaced.push_str(" per "),
            '#' if !spaced.trim().is_empty() => spaced.push_str(" number "),
            '%' => spaced.push_str(" percent "),
            '¢' => spaced.push_str(" cents "),
            '°' => spaced.push_str(" deg "),
            _ if (c.is_uppercase() && before.is_lowercase()) || (c.is_ascii_digit() && before.is_alphabetic()) => {
                spaced.extend([' ', c])
            }
            _ => spaced.push(if c.is_alphanumeric() { c } else { ' ' }),
        }
        before = c;
    }
    let mut words: Vec<_> = spaced.to_lowercase().split_whitespace().map(str::to_owned).collect();
    if let [word] = &words[..]
        && let Some((axis @ ("x" | "y"), length)) = word.split_at_checked(1)
        && matches!(unit(length), Some(Unit::Length(_)))
    {
        words = vec![axis.to_owned(), length.to_owned()];
    }
    // "Mb per s" is one unit.
    let is_rate = |three: &[String]| {
        matches!(unit(&three[0]), Some(Unit::DataRate(_)))
            && three[1] == "per"
            && ["s", "sec", "second"].contains(&&*three[2])
    };
    if let Some(at) = words.windows(3).position(is_rate) {
        words.drain(at + 1..at + 3);
    }
    words
}

/// A cell such as `100 Mbps` or `10G`: its number, and the Mb/s in one of its unit.
pub fn data_rate(cell: &str) -> Option<(&str, Scale)> {
    let (number, suffix) = cell.split_at(cell.find(char::is_alphabetic).filter(|&at| at > 0)?);
    let word = match suffix.to_lowercase().as_str() {
        _ if suffix.ends_with('B') => return None,
        "k" => "kbps".to_owned(),
        "m" | "meg" => "mbps".to_owned(),
        "g" | "ge" | "gbe" | "gig" | "gige" => "gbps".to_owned(),
        _ => words_of(suffix).concat(),
    };
    match unit(&word)? {
        Unit::DataRate(scale) if number.starts_with(|c: char| c.is_ascii_digit()) => Some((number.trim(), scale)),
        _ => None,
    }
}
