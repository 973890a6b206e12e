//! What sets an inventory of leases apart from a sheet of quotes, and which of its rows are still paid for.

use super::account::{Question, Weight};
use super::columns::Column;
use super::roles::Role;
use super::values::{Values, is_blank};
use crate::io::fault::shortened;
use crate::io::grid::{Row, Sheet};
use crate::io::words::date::is_no_term;
use crate::io::words::names::folded;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

/// How far a table with ends and prices shows that they are paid already.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Evidence {
    None,
    /// It has signs of an inventory, and also of an offer.
    Mixed,
    /// It has one sign of an inventory, and none of an offer.
    Slight,
    Clear,
}

fn speaks_of_an_offer(text: &Phrase) -> bool {
    text.has(QUOTE | PROPOSED) || text.has_any_word(&["valid", "validity", "pricing", "prices"])
}

/// `columns` have the roles of leases, and `header` is the place of the first row that is no title of the sheet.
pub fn evidence(sheet: &Sheet, header: std::ops::Range<usize>, columns: &[Column]) -> Evidence {
    let values = |column: &Column| Values::of(&sheet.rows[header.end..], column.at);
    let has = |role: Role, shows: &dyn Fn(&Column) -> bool| {
        columns.iter().any(|column| column.role == role && !values(column).is_empty() && shows(column))
    };
    let names =
        [Some(sheet.name()), sheet.lone_tab.as_deref()].into_iter().flatten().map(|name| name.replace('_', " "));
    let captions: Vec<_> =
        names.chain(sheet.rows[..header.start].iter().map(Row::text)).map(|text| Phrase::new(&text)).collect();
    let mut prices = columns.iter().filter(|column| column.role.is_recurring()).map(|column| &column.title);

    let binds = has(Role::MonthsLeft, &|_| true) || has(Role::Ends, &|column| column.rank < 2);
    let telling = [
        has(Role::Lease, &|column| column.rank < 2),
        captions.iter().any(|caption| caption.has(INVENTORY)),
        prices.clone().all(|title| title.has(INVOICED)),
    ];
    let supporting = [
        has(Role::Ends, &|_| true),
        has(Role::Starts, &|_| true),
        has(Role::Status, &|column| values(column).any(|cell| Phrase::new(cell).has(IN_SERVICE))),
        columns.iter().any(|column| column.title.has(INVENTORY)),
    ];
    let is_an_offer = columns.iter().map(|column| &column.title).chain(&captions).any(speaks_of_an_offer)
        || prices.any(|title| !title.speeds.is_empty() || !title.terms.is_empty());
    let signs = telling.iter().chain(&supporting).filter(|&&sign| sign).count();
    match (binds || signs > 1, is_an_offer) {
        _ if !binds && !telling.contains(&true) => Evidence::None,
        (true, false) => Evidence::Clear,
        (true, true) => Evidence::Mixed,
        (false, false) => Evidence::Slight,
        (false, true) => Evidence::None,
    }
}

/// Whether the leases with this status are on the bill. A term that has expired runs on, and a circuit that is down or
/// is being taken down is paid for until it is gone.
pub fn status_question(column: &Column, row: &Row) -> Option<Question> {
    let cell = row.cell(column.at);
    let says = Phrase::new(cell);
    let is_denied = says.has_any_word(&["no", "n", "not", "false"]) || cell == "0";
    let is_still_paid = says.has(STILL_PAID) || is_no_term(cell);
    let (weight, proposal) = match () {
        _ if is_blank(cell) || ["1", "yes", "y", "true", "x"].contains(&folded(cell).as_str()) => return None,
        _ if says.has(NOT_YET) && !(is_still_paid || says.has(WITHDRAWN)) => (Weight::Doubt, "drop"),
        _ if is_still_paid || says.has(NOT_YET) => (Weight::Doubt, "keep"),
        _ if says.has(WITHDRAWN) || is_denied => (Weight::Doubt, "drop"),
        _ if says.is(IN_SERVICE, IN_SERVICE) => return None,
        _ => (Weight::Pressing, "keep"),
    };
    let text = format!("{} says \"{}\" of some leases", column.called(), shortened(cell));
    let question = Question::new(weight, &format!("{}: {cell}", column.key), text).at(row.number);
    Some(question.option("keep", "they are on today's bill").option("drop", "they aren't paid for").proposing(proposal))
}
