//! Finds the header of a quote sheet, which may take two rows, and what the sheet says above it.

use super::title::{self, Charge, Title};
use crate::io::grid::{Row, Sheet};
use crate::io::read::columns::{Columns, Role};
use crate::io::read::currency;
use crate::io::read::speed::{self, Speed};

/// A sheet that is wider has no header of ours.
pub const MOST_COLUMNS: usize = 1000;

/// The column of each role but the prices. Of rivals with one rank, none is taken.
pub fn roles(row: &Row) -> Columns {
    let claims: Vec<_> = row.cells().take(MOST_COLUMNS).map(title::role).collect();
    let mut columns = Columns::new();
    for (column, claim) in claims.iter().enumerate() {
        let Some((role, rank)) = *claim else { continue };
        if claims.iter().flatten().filter(|other| other.0 == role && other.1 <= rank).count() == 1 {
            columns.insert(role, column);
        }
    }
    if columns.contains_key(&Role::From) && columns.contains_key(&Role::To) {
        columns.remove(&Role::Route);
    } else {
        columns.retain(|role, _| ![Role::From, Role::To].contains(role));
    }
    columns
}

pub struct Header {
    /// Each column's title, with that of the group that it stands under.
    pub titles: Vec<String>,
    /// The rows above the data.
    pub rows: usize,
    /// What holds for the whole sheet, by its name and the lines above its header.
    pub overall: Title,
    /// The word in those lines that scales every price, such as "thousands".
    pub scale: Option<String>,
}

impl Header {
    /// `at` is the row that names the ends, and `first_end` their first column.
    pub fn read(sheet: &Sheet, at: usize, first_end: usize) -> Self {
        let row = &sheet.rows[at];
        let is_upper_tier = |upper: &&Row| {
            upper.cells().take(first_end + 1).all(str::is_empty)
                && (upper.filled().count() > 1 || upper.filled().all(|cell| Title::read(cell).is_price()))
        };
        let is_lower_tier =
            |lower: &&Row| lower.cell(first_end).is_empty() && lower.filled().all(|cell| Title::read(cell).is_price());
        let above = at.checked_sub(1).map(|above| &sheet.rows[above]).filter(is_upper_tier);
        let (titles, first, last) = match (above, sheet.rows.get(at + 1).filter(is_lower_tier)) {
            (_, Some(lower)) => (stacked(row, lower), at, at + 1),
            (Some(upper), None) => (stacked(upper, row), at - 1, at),
            (None, None) => (row.cells().map(str::to_owned).collect(), at, at),
        };
        let lines: Vec<_> = sheet.rows[..first].iter().flat_map(Row::filled).take(MOST_COLUMNS).collect();
        Self::with_lines(sheet, titles, last + 1, &lines)
    }

    pub fn with_lines(sheet: &Sheet, titles: Vec<String>, rows: usize, lines: &[&str]) -> Self {
        let said: Vec<_> = lines.iter().map(|line| Title::read(line)).collect();
        // A date such as "valid for 1 year" or "Annual review" says nothing of the prices.
        let of_prices = |(line, _): &(&&str, &Title)| {
            speed::words(line)
                .iter()
                .any(|word| ["price", "prices", "charges", "rates", "rental", "mrc"].contains(&&**word))
        };
        let periods = lines.iter().zip(&said).filter(of_prices).filter_map(|(_, title)| title.charge);
        let terms = lines.iter().zip(&said).filter(|(line, _)| speed::words(line).iter().any(|word| word == "term"));
        let speeds = lines.iter().copied().chain([sheet.name()]).filter_map(only_speed);
        let overall = Title {
            charge: the_one(periods.filter(|charge| matches!(charge, Charge::Every(_)))),
            speed: the_one(speeds),
            term_months: the_one(terms.filter_map(|(_, title)| title.term_months)),
            currency: the_one(lines.iter().filter_map(|line| currency_in(line))),
            ..Title::default()
        };
        let mut words = lines.iter().flat_map(|line| speed::words(line));
        let scale = words.find(|word| ["thousands", "000", "millions", "cents"].contains(&word.as_str()));
        Self { titles, rows, overall, scale }
    }
}

/// In a sentence, only capitals make a currency of "Ron" or "try".
fn currency_in(line: &str) -> Option<String> {
    currency::split(&line.replace(char::is_lowercase, " ")).1
}

/// The speed in a line that may hold other numbers, such as a year.
fn only_speed(line: &str) -> Option<Speed> {
    let mut words = speed::words(line);
    Speed::take(&mut words).filter(|_| Speed::take(&mut words).is_none())
}

/// The value, if all agree on it.
fn the_one<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|other| other == first).then_some(first)
}

/// A merged cell above several prices leaves its text in the first column alone.
fn stacked(upper: &Row, lower: &Row) -> Vec<String> {
    let mut group = "";
    let mut titles = Vec::new();
    for column in 0..upper.cells().len().max(lower.cells().len()) {
        if !upper.cell(column).is_empty() {
            group = upper.cell(column);
        }
        titles.push(match lower.cell(column) {
            "" => upper.cell(column).to_owned(),
            own if title::role(own).is_some() => own.to_owned(),
            own => format!("{group} {own}").trim().to_owned(),
        });
    }
    titles
}
