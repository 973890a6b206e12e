//! One price for one line, and the way to ask about a cell that can't be read.

use crate::io::grid::Row;
use crate::io::reading::{Account, Kind, Question, Table, Weight};
use crate::model::{Charges, Decimal};

#[derive(Clone, Debug, Default)]
pub struct Size {
    /// The size in words.
    pub name: String,
    /// In the table's measure.
    pub whole: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Price {
    pub charges: Charges,
    pub per_mile: Decimal,
    pub currency: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Bid<'a> {
    pub table: &'a Table,
    pub row: &'a Row,
    /// Empty if the sheet names none, as is the product.
    pub carrier: String,
    pub product: String,
    /// `None` only for a charge that goes with every size.
    pub size: Option<Size>,
    /// `None` for a price that holds between any two cities.
    pub ends: Option<[String; 2]>,
    pub price: Price,
    /// It is added to the bids for the same link, as a cross-connect in a row of its own is.
    pub is_a_charge: bool,
}

/// What `read` makes of the cell, or of the user's answer for it. `None` leaves the price out.
pub fn read_or_ask<T>(table: &Table, row: &Row, cell: &str, read: impl Fn(&str) -> Result<T, String>) -> Option<T> {
    let cause = match read(cell) {
        Ok(value) => return Some(value),
        Err(cause) => cause,
    };
    let account = &table.account;
    if cell.is_empty()
        || table.is_own()
        || account.questions_put() > 3 * Account::MOST_OF_A_KIND && account.answer(cell).is_none()
    {
        table.refuse(row, cell, cause);
        return None;
    }
    // To leave a lease out would make the bill wrong, so without an answer its cell is a fault.
    let (weight, answer, meaning) = match table.kind {
        Kind::Leases => (Weight::Settled, "fault", "it is a fault"),
        _ => (Weight::Pressing, "no_bid", "leave this price out"),
    };
    let question = Question::new(weight, cell, format!("\"{cell}\": {cause}")).at(row.number);
    let answer = account.ask(question.option(answer, meaning).or_else("what the cell should say"));
    if answer == "fault" {
        table.refuse(row, cell, format!("{cause}; --answer '{cell}=…' says what it should be"));
        return None;
    }
    (answer != "no_bid").then(|| read(&answer).map_err(|cause| table.refuse(row, &answer, cause)).ok())?
}
