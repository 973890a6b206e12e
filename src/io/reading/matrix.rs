//! Tells a matrix, which has cities along the top and down the side, from a list.

use super::values::is_blank;
use crate::io::grid::{Row, Sheet, spreadsheet_error};
use crate::io::words::names::Names;
use crate::io::words::number::{is_amount, is_number};
use crate::io::words::phrase::Phrase;
use crate::io::words::speed::Speed;
use crate::io::words::vocabulary::{FROM, TO, TOTAL, senses_of};

/// How many rows are looked at to tell a matrix.
const SAMPLE: usize = 100;

/// A row that may be a matrix's header, and the rows under it.
struct Frame<'a> {
    header: &'a Row,
    body: &'a [Row],
    /// The column of the row labels: the first that holds anything below the header.
    side: usize,
}

impl<'a> Frame<'a> {
    fn at(sheet: &'a Sheet, header: usize) -> Self {
        let body = &sheet.rows[header + 1..];
        let side = body.first().and_then(|row| row.cells().position(|cell| !cell.is_empty())).unwrap_or(0);
        let header = &sheet.rows[header];
        // Row numbers, or a caption such as "From", may stand to the left of the labels.
        let is_label = |cell: &str| {
            cell.len() > 1
                && cell.contains(char::is_alphabetic)
                && !is_blank(cell)
                && !is_number(cell)
                && spreadsheet_error(cell).is_none()
        };
        let is_inset = header.cell(side).is_empty()
            && !body.is_empty()
            && body.iter().take(SAMPLE).all(|row| is_label(row.cell(side + 1)));
        Self { header, body, side: side + usize::from(is_inset) }
    }

    fn corner(&self) -> &'a str {
        self.header.cell(self.side)
    }

    fn across(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.header.cells().skip(self.side + 1).filter(|cell| !cell.is_empty())
    }

    fn down(&self) -> impl Iterator<Item = &'a str> {
        self.body.iter().map(|row| row.cell(self.side))
    }

    /// In a list of requests, the second column holds cities too. In a matrix it holds numbers.
    fn holds_numbers(&self) -> bool {
        let sample = &self.body[..self.body.len().min(SAMPLE)];
        let is_text = |cell: &str| {
            cell.contains(char::is_alphabetic)
                && !is_blank(cell)
                && !is_amount(cell)
                && Speed::read(cell).is_none()
                && spreadsheet_error(cell).is_none()
        };
        // The diagonal may be crossed out.
        let holds_text =
            |row: &&Row| is_text(row.cell(self.side + 1)) && !row.cell(self.side + 1).eq_ignore_ascii_case("x");
        sample.iter().filter(holds_text).count() * 2 < sample.len()
    }

    /// Whether the corner is as a matrix has it, and not as a row of a list would.
    fn is_cornered(&self) -> bool {
        !is_number(self.corner()) && self.across().next().is_some() && self.holds_numbers()
    }
}

/// Whether this row heads a matrix, at least half of whose labels come again down the side.
pub fn is_square(sheet: &Sheet, header: usize) -> bool {
    let frame = Frame::at(sheet, header);
    if frame.across().count() < 2 || !frame.holds_numbers() {
        return false;
    }
    let across: Names = frame.across().collect();
    let down: Names = frame.down().collect();
    let shared = across.shared_with(&down);
    // A program that can write only numbers puts a zero in the corner. The empty diagonal tells that from a list.
    let is_hollow = frame
        .body
        .iter()
        .zip(frame.side + 1..)
        .all(|(row, at)| row.cell(at).parse::<f64>().map_or(true, |cell| cell == 0.0));
    let is_exact = shared == frame.across().count() && shared == frame.body.len() && !across.has(frame.corner());
    shared * 2 >= across.len() && (frame.is_cornered() || (is_exact && is_hollow && frame.corner().parse() == Ok(0.0)))
}

/// Whether this row heads a matrix of these cities, which may be others along the top than down the side.
pub fn is_among(sheet: &Sheet, header: usize, cities: &Names) -> bool {
    let frame = Frame::at(sheet, header);
    let labels = || frame.across().filter(|label| !is_margin(label));
    let known = labels().filter(|label| spellings(label).iter().any(|label| cities.has(label))).count();
    known * 2 > labels().count() && !cities.has(frame.corner()) && frame.is_cornered()
}

/// Whether this row heads a matrix by its shape alone, for when its cities aren't known yet.
pub fn has_a_corner(sheet: &Sheet, header: usize) -> bool {
    let frame = Frame::at(sheet, header);
    let corner = Phrase::new(frame.corner());
    let is_a_corner = corner.words.is_empty() || corner.has_word("labels") || corner.has(FROM | TO);
    let is_labelled = frame.down().take(SAMPLE).all(|label| !label.is_empty() && !is_number(label));
    let is_a_title = |label: &str| {
        let label = Phrase::new(label);
        !is_margin(&label.text) && label.is_known()
    };
    is_a_corner
        && is_labelled
        && !frame.across().take(SAMPLE).any(is_a_title)
        && frame.across().count() > 1
        && frame.is_cornered()
}

/// The column of the labels down the side.
pub fn side(sheet: &Sheet, header: usize) -> usize {
    Frame::at(sheet, header).side
}

pub fn is_total(cell: &str) -> bool {
    let mut words = cell.split(|c: char| !c.is_alphanumeric()).take(2);
    words.any(|word| word.len() < 10 && senses_of(&word.to_lowercase()).is_some_and(|senses| senses == TOTAL))
}

/// The totals that a pivot table adds.
pub fn is_margin(label: &str) -> bool {
    is_total(label) || ["all", "(all)", "margin"].iter().any(|margin| label.eq_ignore_ascii_case(margin))
}

/// R puts an X before a column's name that starts with a digit, and points for its spaces and hyphens.
pub fn spellings(label: &str) -> [String; 4] {
    let numbered = label.strip_prefix('X').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    [label.to_owned(), numbered.unwrap_or(label).to_owned(), label.replace('.', " "), label.replace('.', "-")]
}
