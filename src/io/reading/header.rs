//! The rows that may be a sheet's header.

use std::ops::Range;

use super::account::Account;
use crate::io::fault::shortened;
use crate::io::grid::{Row, Sheet};
use crate::io::words::names::folded;
use crate::io::words::number::{is_amount, is_number};
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

/// How far down a header is looked for.
pub const TITLE_ROWS: usize = 30;
/// Columns past this many have no title that is read, but for a matrix's.
const MOST_COLUMNS: usize = 1000;

/// How many of a row's cells are made of known words alone.
pub fn known_titles(row: &Row) -> usize {
    let titles =
        row.filled().take(100).filter(|cell| cell.len() < 40 && cell.contains(char::is_alphabetic)).map(Phrase::new);
    titles.filter(|title| title.figures.is_empty() && title.is_known()).count()
}

/// The position of the row that is most like a header, whatever the table.
pub fn likeliest_header(sheet: &Sheet) -> usize {
    let top = sheet.rows.iter().take(TITLE_ROWS).enumerate().rev();
    top.max_by_key(|(_, row)| (row.filled().count() > 1, !row.filled().any(is_number), known_titles(row)))
        .map_or(0, |top| top.0)
}

/// The same for all sheets with the same headers.
pub fn signature(sheet: &Sheet) -> String {
    sheet.rows[likeliest_header(sheet)]
        .filled()
        .take(100)
        .map(|title| folded(&shortened(title)))
        .collect::<Vec<_>>()
        .join("|")
}

/// A row that may be a header, with each column's group and title.
pub struct Heading {
    pub rows: Range<usize>,
    pub titles: Vec<(String, Phrase)>,
}

impl Heading {
    pub fn of(sheet: &Sheet, rows: Range<usize>) -> Self {
        let width = sheet.rows[rows.start..].iter().take(200).map(|row| row.cells().len()).max().unwrap_or(0);
        let mut group = "";
        let title = |at: usize| {
            let (group, own) = match &sheet.rows[rows.clone()] {
                [] => ("", ""),
                [only] => ("", only.cell(at)),
                // A cell that is merged over several columns leaves its text in the first alone.
                [upper, .., lower] if lower.cell(at).is_empty() || lower.cell(at) == upper.cell(at) => {
                    group = "";
                    ("", upper.cell(at))
                }
                [upper, .., lower] => {
                    group = Some(upper.cell(at)).filter(|cell| !cell.is_empty()).unwrap_or(group);
                    (group, lower.cell(at))
                }
            };
            // "Term" under "10G" is the term all the same, where "City" under "A End" needs its group.
            let (whole, alone) = (Phrase::new(format!("{group} {own}").trim()), Phrase::new(own));
            let stands_alone = (alone.is(FROM | TO, END | SITE | TOWN)
                || alone.is(SPEED | COMMITTED | CARRIER | CURRENCY | TERM | STATUS | SERVICE, FILLER))
                && alone.terms.is_empty();
            if stands_alone { (String::new(), alone) } else { (group.to_owned(), whole) }
        };
        let titles = (0..width.min(MOST_COLUMNS)).map(title).collect();
        Self { rows, titles }
    }

    /// Two rows are one header if neither holds a figure, and the upper has gaps where its titles spread.
    fn is_two_rows(upper: &Row, lower: &Row) -> bool {
        let is_a_title = |cell: &str| !is_amount(cell) && cell.len() < 60;
        let first = lower.cells().position(|cell| !cell.is_empty()).unwrap_or(0);
        let starts_later = upper.cells().take(first + 1).all(str::is_empty);
        let spreads = (first..lower.cells().len()).any(|at| upper.cell(at).is_empty() && !lower.cell(at).is_empty());
        let continues = upper.filled().count() > 1 && !upper.filled().any(|cell| cell.ends_with(':'));
        let names_a_price = || {
            upper.filled().all(|cell| {
                let cell = Phrase::new(cell);
                cell.words.len() < 4 && (cell.has(PRICE | ONCE) || cell.speed().is_some() || cell.term().is_some())
            })
        };
        let repeats =
            || lower.filled().enumerate().any(|(at, cell)| lower.filled().take(at.min(50)).any(|other| other == cell));
        let goes_on = first > 0 || upper.cell(0) == lower.cell(0);
        let is_a_unit = |cell: Phrase| {
            cell.only(FILLER)
                && cell.speeds.is_empty()
                && cell.figures.is_empty()
                && cell.text.contains(|c: char| !c.is_ascii_punctuation())
        };
        if continues && lower.filled().map(Phrase::new).all(is_a_unit) {
            return true;
        }
        upper.filled().chain(lower.filled()).all(is_a_title)
            && spreads
            && known_titles(lower) * 2 >= lower.filled().count().min(100)
            && ((continues && (goes_on || starts_later || repeats())) || (starts_later && names_a_price()))
    }

    /// The headers that start at each of the first rows, or the one that the user named.
    pub fn all(sheet: &Sheet, account: &Account) -> Vec<Self> {
        let rows = &sheet.rows;
        let is_double = |at: usize| rows.get(at + 1).is_some_and(|lower| Self::is_two_rows(&rows[at], lower));
        if let Some(end) = account.answer("rows above").and_then(|count| count.parse::<usize>().ok()) {
            let end = end.min(rows.len());
            return vec![Self::of(sheet, end.saturating_sub(if end > 1 && is_double(end - 2) { 2 } else { 1 })..end)];
        }
        let starts = (0..rows.len().min(TITLE_ROWS))
            .filter(|&at| rows[at].filled().filter(|cell| is_number(cell)).count() * 2 <= rows[at].filled().count());
        let spans =
            starts.flat_map(|at| is_double(at).then_some(at..at + 2).into_iter().chain(std::iter::once(at..at + 1)));
        spans.map(|rows| Self::of(sheet, rows)).collect()
    }
}
