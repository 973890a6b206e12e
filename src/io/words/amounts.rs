//! Prices: amounts with their currencies and periods, and the many ways to say "no bid".

use std::cell::RefCell;

use super::currency;
use super::number::{Expect, Numbers};
use super::phrase::Phrase;
use super::vocabulary::{EXCLUDING, PRICE, TAX};
use crate::model::Decimal;

/// Without spaces and punctuation. A dash or a blank is the empty one.
const NO_BID: &str = "nobid nb noquote nq nooffer noprice noservice nocoverage na nan null none nil no x notavailable \
                      unavailable notoffered notquoted notserved notserviceable notfeasible notapplicable declined decline \
                      offnet tbd tbc tba icb poa onrequest uponrequest ondemand onapplication call pending withdrawn expired";
const NO_CHARGE: &str = "waived waive free included incl inc none nil na nan no nocharge nc foc notapplicable";

fn is_among(list: &str, cell: &str) -> bool {
    if cell.contains(|letter: char| letter.is_ascii_digit()) {
        return false;
    }
    let key: String = cell.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect();
    // #N/A is a formula that failed, and ### a column too narrow.
    !cell.starts_with('#') && (key.is_empty() || list.split_whitespace().any(|known| known == key))
}

pub fn is_no_bid(cell: &str) -> bool {
    // A reason may follow, as in "No bid (off-net)".
    let has_reason =
        || cell.split_once(['(', ',', ':', '-']).is_some_and(|(first, _)| first.len() > 2 && is_among(NO_BID, first));
    !cell.starts_with(|letter: char| letter.is_ascii_digit()) && (is_among(NO_BID, cell) || has_reason())
}

pub fn is_no_charge(cell: &str) -> bool {
    is_among(NO_CHARGE, cell)
}

pub struct Amount {
    pub value: Decimal,
    pub currency: Option<String>,
    /// What follows the number, as in `15,000/yr`, `150 per end` or `10%`.
    pub after: Option<Phrase>,
}

/// Reads the prices of one sheet, which share their decimal mark.
pub struct Amounts {
    numbers: Numbers,
    /// Whether some price shows which mark is the decimal one.
    shows_decimals: bool,
    /// Whether the columns are Telpak's own, whose numbers are read as in any other table.
    is_plain: bool,
    is_workbook: bool,
    /// The first amount that could have been read another way, and how it was read.
    assumption: RefCell<Option<String>>,
}

/// The number of a price, its currency, and what follows it.
fn parts(cell: &str) -> (String, Option<String>, String) {
    if cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.') {
        return (cell.to_owned(), None, String::new());
    }
    let (bare, currency) = currency::split(cell);
    let end = bare.rfind(|letter: char| letter.is_ascii_digit()).map_or(bare.len(), |last| last + 1);
    let end = end + usize::from(bare[end..].starts_with(')'));
    let (number, rest) = bare.split_at(end);
    // 1.250,- has no cents.
    let number = match rest.strip_prefix([',', '.']) {
        Some(dash) if dash.starts_with(['-', '–']) => format!("{number}{}00", &rest[..1]),
        _ => number.to_owned(),
    };
    (number.trim().to_owned(), currency, rest.to_owned())
}

/// The digits after the last mark, if it has one.
fn last_group(number: &str) -> Option<&str> {
    number.rfind(['.', ',']).map(|mark| &number[mark + 1..])
}

impl Amounts {
    pub fn new<'a>(delimiter: Option<u8>, is_plain: bool, cells: impl Iterator<Item = &'a str>) -> Self {
        let marked: Vec<_> = cells.filter(|cell| cell.contains(['.', ','])).map(|cell| parts(cell).0).collect();
        Self {
            numbers: Numbers::new(delimiter, marked.iter().map(String::as_str)),
            shows_decimals: marked.iter().filter_map(|number| last_group(number)).any(|group| group.len() != 3),
            is_plain,
            is_workbook: delimiter.is_none(),
            assumption: RefCell::default(),
        }
    }

    /// A workbook's numbers come with a point, but never end in a zero after it as its texts may.
    fn is_plain_point(&self, decimals: &str) -> bool {
        self.is_plain || (self.is_workbook && !decimals.ends_with('0'))
    }

    /// The error completes a sentence that begins with what is priced.
    pub fn read(&self, cell: &str) -> Result<Amount, String> {
        let (number, currency, rest) = parts(cell);
        let after = (!rest.trim().is_empty()).then(|| Phrase::new(&rest));
        let is_plain = after.as_ref().is_none_or(|after| {
            let has_marks = rest.contains(['*', '?']) || (rest.contains('+') && !after.has(TAX));
            let has_words = !after.is_known() || !after.only(PRICE | TAX | EXCLUDING);
            !has_marks
                && !has_words
                && after.multiple.is_none()
                && after.foreign_unit.is_none()
                && (after.per.is_some() || after.length.or(after.data_rate).is_none())
                && after.speeds.is_empty()
        });
        if !is_plain || (rest.contains('-') && last_group(&number) != Some("00")) {
            return Err("is not a plain amount".to_owned());
        }
        let mut value = self.numbers.read(&number, Expect::Any);
        // Nobody quotes to a tenth of a cent, so €1.250 is over a thousand.
        if !self.shows_decimals
            && let Some((whole, group)) = number.split_once(['.', ','])
            && (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && group.len() == 3
            && (currency.is_some() || !self.is_plain_point(group))
            && let Ok(thousands) = format!("{whole}{group}").parse()
        {
            value = Ok(Decimal::whole(thousands));
            self.assumption
                .borrow_mut()
                .get_or_insert_with(|| format!("read \"{cell}\" as {thousands}, and others like it the same way"));
        }
        Ok(Amount { value: value?, currency, after })
    }

    pub fn assumption(&self) -> Option<String> {
        self.assumption.take().or(self.numbers.assumption())
    }
}
