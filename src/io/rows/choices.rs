//! Cells that hold one of a few words.

use crate::io::grid::Row;
use crate::io::reading::{Question, Role, Table, Weight};
use crate::io::words::names::folded;
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::{PROTECT, SITE, TOWN};
use crate::model::Protection;

/// `None` for an empty cell. The error completes a sentence that begins with the column's name.
pub fn yes_or_no(cell: &str) -> Result<Option<bool>, &'static str> {
    match folded(cell).as_str() {
        "" => Ok(None),
        "yes" | "y" | "true" | "1" | "x" | "✓" => Ok(Some(true)),
        "no" | "n" | "false" | "0" => Ok(Some(false)),
        _ => Err("must be yes or no"),
    }
}

/// The protection that a row states, if it does. `None` after a fault.
pub fn protection(table: &Table, row: &Row) -> Option<Option<Protection>> {
    let cell = table.cell(row, Role::Protect);
    let level = |name: &str| match name {
        "none" | "unprotected" | "1+0" | "-" | "n/a" | "single" => Some(Protection::None),
        "link" | "edge" => Some(Protection::Link),
        "city" | "node" | "site" => Some(Protection::City),
        _ => None,
    };
    let is_wanted = yes_or_no(cell);
    if cell.is_empty() || is_wanted == Ok(Some(false)) || level(&folded(cell)).is_some() {
        return Some(level(&folded(cell)).or(is_wanted.ok().flatten().map(|_| Protection::None)));
    }
    if !cell.contains(char::is_alphanumeric) && is_wanted.is_err() || table.account.questions_put() > 50 {
        table.refuse(row, cell, "protect must be none, link or city");
        return None;
    }
    // The two levels differ in price. The trade's plain "protected" is against a cut, and "yes" is taken likewise.
    let says = Phrase::new(cell);
    let is_denied = says.has_any_word(&["no", "not", "non", "single", "unprotected"]);
    let is_clear = says.has(PROTECT) || ["1+1", "1:1"].iter().any(|way| cell.replace(' ', "").starts_with(way));
    let (weight, proposal) = match () {
        _ if is_denied => (Weight::Doubt, "none"),
        _ if says.has(SITE | TOWN) => (if is_clear { Weight::Doubt } else { Weight::Pressing }, "city"),
        _ if is_wanted.is_ok() || (is_clear && says.words.len() < 2) => (Weight::Settled, "link"),
        _ => (if is_clear { Weight::Doubt } else { Weight::Pressing }, "link"),
    };
    let text = format!("\"{cell}\" doesn't say which failures a request must survive");
    let key = format!("protect {cell}");
    if weight == Weight::Settled && table.account.answer(&key).is_none() {
        table
            .account
            .warn(format!("{text}, so it gets two routes that share no link; --answer '{key}=city' asks for more"));
    }
    let question = Question::new(weight, &key, text).at(row.number).option("link", "two routes that share no link");
    let question = question.option("city", "nor a city").option("none", "one route");
    Some(level(&table.account.ask(question.proposing(proposal))))
}
