//! What a column's cells look like, whatever its title says.

use rustc_hash::FxHashSet;

use crate::io::grid::Row;
use crate::io::words::band_range::BandRange;
use crate::io::words::names::Names;
use crate::io::words::number::{is_amount, is_number};
use crate::io::words::speed::Speed;

/// How many rows are looked at.
const SAMPLE: usize = 200;

/// Ways to write that a cell has no value.
pub fn is_blank(cell: &str) -> bool {
    ["", "-", "–", "—", ".", "na", "n/a", "nan", "null", "none", "<na>", "\\n"]
        .iter()
        .any(|way| cell.eq_ignore_ascii_case(way))
}

pub fn is_yes_or_no(cell: &str) -> bool {
    ["yes", "no", "y", "n", "true", "false"].iter().any(|way| cell.eq_ignore_ascii_case(way))
}

/// The first filled cells of a column.
pub struct Values<'a>(Vec<&'a str>);

impl<'a> Values<'a> {
    pub fn of(body: impl IntoIterator<Item = &'a Row>, column: usize) -> Self {
        Self(body.into_iter().map(|row| row.cell(column)).filter(|cell| !is_blank(cell)).take(SAMPLE).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Most of them, so that a few bad cells don't change what a column is taken for.
    pub fn mostly(&self, test: impl Fn(&str) -> bool) -> bool {
        self.0.iter().filter(|cell| test(cell)).count() * 2 > self.0.len()
    }

    pub fn are_numbers(&self) -> bool {
        self.mostly(is_number)
    }

    pub fn any(&self, test: impl Fn(&str) -> bool) -> bool {
        self.0.iter().any(|cell| test(cell))
    }

    /// Whether some are numbers above zero, with or without a currency or a per cent sign.
    pub fn have_amounts(&self) -> bool {
        self.any(|cell| cell.contains(|digit| matches!(digit, '1'..='9')) && is_amount(cell))
    }

    pub fn are_text(&self) -> bool {
        !self.is_empty() && !self.0.iter().any(|cell| is_number(cell))
    }

    pub fn are_data_rates(&self) -> bool {
        self.are_speeds() && self.any(|cell| Speed::read(cell).is_some_and(|speed| speed.voice_channels.is_none()))
    }

    /// Data rates, or lines such as T1.
    pub fn are_speeds(&self) -> bool {
        self.mostly(|cell| Speed::read(cell).is_some())
    }

    /// Whether one starts where another ends, as `0-25` and `over 25` do.
    pub fn are_ranges(&self) -> bool {
        let ranges: Vec<_> = self.0.iter().map(|cell| BandRange::new(cell)).collect();
        let number = |bound: &Option<String>| bound.as_ref()?.replace(',', "").parse::<u32>().ok();
        let follows = |two: &[BandRange]| {
            matches!(
                number(&two[1].from).zip(number(&two[0].to)).and_then(|(from, to)| from.checked_sub(to)),
                Some(0 | 1)
            )
        };
        ranges.windows(2).any(follows)
    }

    /// Whether they could be ids as well as counts: all different, and some in the hundreds.
    pub fn may_be_ids(&self) -> bool {
        self.0.len() > 1 && self.all_differ() && self.0.iter().any(|cell| cell.len() > 2 && cell.parse::<u64>().is_ok())
    }

    pub fn are_points(&self) -> bool {
        self.mostly(|cell| cell.contains('(') && cell.to_uppercase().contains("POINT") && cell.ends_with(')'))
    }

    pub fn are_among(&self, names: &Names) -> bool {
        !names.is_empty() && self.mostly(|cell| names.has(cell))
    }

    /// In the order of their first rows.
    pub fn distinct(&self) -> Vec<&'a str> {
        let mut seen = FxHashSet::default();
        self.0.iter().copied().filter(|cell| seen.insert(*cell)).collect()
    }

    pub fn all_differ(&self) -> bool {
        !self.is_empty() && self.distinct().len() == self.0.len()
    }

    pub fn mostly_differ(&self) -> bool {
        self.distinct().len() * 2 > self.0.len()
    }

    /// Whether they look like serial numbers: counting up, with zeros in front, or long and all of one length.
    pub fn are_serial(&self) -> bool {
        let Ok(numbers) = self.0.iter().map(|cell| cell.parse::<u64>()).collect::<Result<Vec<_>, _>>() else {
            return false;
        };
        let count_up = numbers.len() > 2 && numbers.windows(2).all(|two| two[1].checked_sub(two[0]) == Some(1));
        let are_padded = self.0.iter().any(|cell| cell.len() > 1 && cell.starts_with('0'));
        let are_long = self.0.iter().all(|cell| cell.len() >= 4 && cell.len() == self.0[0].len());
        count_up || are_padded || (are_long && self.all_differ())
    }
}
