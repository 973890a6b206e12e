//! What a row says of its term, and of leaving early.

use time::Date;

use super::{Exit, Term};
use crate::io::fault::shortened;
use crate::io::grid::Row;
use crate::io::reading::{Facts, Question, Role, Table, Weight, is_blank};
use crate::io::rows::percents::{Percents, exit_share, percent_in};
use crate::io::rows::rates::{read_or_ask, term_in};
use crate::io::words::amounts::{Amounts, is_no_charge};
use crate::io::words::date::{self, Order, Written, is_a_date, is_no_term};
use crate::io::words::number::{Expect, Numbers};
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::REMAINING;
use crate::model::Decimal;

const NO_DATE: &str = "this is no date that Telpak can read; write it as in 2027-03-31";

pub struct Terms<'a> {
    table: &'a Table,
    numbers: Numbers,
    /// The orders of day, month and year that fit every date in the sheet.
    orders: Vec<Order>,
    shares: Option<Percents<'a>>,
}

impl<'a> Terms<'a> {
    pub fn new(table: &'a Table) -> Self {
        let mut orders = Order::ALL.to_vec();
        let cells = table.rows().flat_map(Row::filled).filter(|cell| cell.len() > 5 && is_a_date(cell));
        for written in cells.filter_map(Written::read) {
            if let Written::ByOrder(readings) = written {
                orders.retain(|&order| readings.iter().any(|reading| reading.0 == order));
            }
        }
        let numbers = table.numbers(&[Role::MonthsLeft, Role::ExitPercent]);
        Self { table, shares: Percents::of(table, Role::ExitPercent), numbers, orders }
    }

    /// `Some(None)` if the row says nothing of its term, and `None` after a fault. A date counts before a number of
    /// months, which goes out of date.
    pub fn term(&self, row: &Row, facts: &Facts) -> Option<Option<Term>> {
        let table = self.table;
        let [ends, left, starts, length] =
            [Role::Ends, Role::MonthsLeft, Role::Starts, Role::TermMonths].map(|role| table.cell(row, role));
        let term = match () {
            _ if !is_blank(ends) => read_or_ask(table, row, ends, |cell| self.until(row, cell))?,
            _ if !is_blank(left) => read_or_ask(table, row, left, |cell| self.months_left(cell))?,
            _ if is_no_term(length) => Term::MonthsLeft(0),
            _ if is_blank(starts) || (is_blank(length) && facts.term.is_none()) => return Some(None),
            _ => {
                let start = read_or_ask(table, row, starts, |cell| self.day(row, cell))?;
                let months = match table.column(Role::TermMonths).filter(|_| !is_blank(length)) {
                    Some(column) => read_or_ask(table, row, length, |cell| term_in(cell, &column.title))?,
                    None => facts.term,
                };
                let Some(months) = months else { return Some(None) };
                Term::Until(date::months_after(start, months).unwrap_or(Date::MAX))
            }
        };
        Some(Some(term))
    }

    fn until(&self, row: &Row, cell: &str) -> Result<Term, String> {
        if is_no_term(cell) { Ok(Term::MonthsLeft(0)) } else { self.day(row, cell).map(Term::Until) }
    }

    pub fn day(&self, row: &Row, cell: &str) -> Result<Date, String> {
        let readings = match Written::read(cell).ok_or(NO_DATE)? {
            Written::Day(day) => return Ok(day),
            Written::ByOrder(readings) => readings,
        };
        let fitting: Vec<_> = readings.iter().filter(|reading| self.orders.contains(&reading.0)).collect();
        // A sheet that was typed in two orders settles nothing, so each date in doubt is asked about by itself.
        let (readings, key) = match fitting.is_empty() {
            true => (readings.iter().collect(), format!("date {cell}")),
            false => (fitting, "dates".to_owned()),
        };
        if readings.iter().all(|reading| reading.1 == readings[0].1) {
            return Ok(readings[0].1);
        }
        let text = format!("nothing in the file says how to read the date \"{}\"", shortened(cell));
        let option = |question: Question, &&(order, day): &&(Order, Date)| {
            question.option(order.name(), format!("it is {} {} {}", day.day(), day.month(), day.year()))
        };
        let answer = self
            .table
            .account
            .ask(readings.iter().fold(Question::new(Weight::Pressing, &key, text).at(row.number), option));
        Ok(readings.iter().find(|reading| reading.0.name() == answer).unwrap_or(&readings[0]).1)
    }

    /// A spreadsheet's formula goes below zero once the term is over.
    fn months_left(&self, cell: &str) -> Result<Term, String> {
        let says = Phrase::new(cell);
        let unit = self.table.column(Role::MonthsLeft).and_then(|column| column.title.period()).unwrap_or(1);
        let months = match self.numbers.read(cell, Expect::Any) {
            _ if is_no_term(cell) => Some(0),
            Ok(count) => u32::try_from(count.times_rounded_up(unit).max(0)).ok(),
            Err(_) => says.term().filter(|_| says.figures.is_empty()),
        };
        months.map(Term::MonthsLeft).ok_or_else(|| "what is left of the term must be a number of months".to_owned())
    }

    /// `None` after a fault.
    pub fn exit(&self, row: &Row, amounts: &Amounts) -> Option<Exit> {
        let table = self.table;
        if let Some((shares, cell)) = self.shares.as_ref().and_then(|shares| Some((shares, shares.cell(row)?))) {
            return read_or_ask(table, row, cell, |cell| exit_share(shares.read(row, cell)).map(Exit::Percent));
        }
        let charge = |cell: &str| match amounts.read(cell).map(|amount| (amount.value, amount.after.is_none())) {
            _ if is_no_charge(cell) => Ok(Exit::Charge(0)),
            Ok((value, true)) if (Decimal::ZERO..Decimal::whole(1 << 40)).contains(&value) => {
                Ok(Exit::Charge(value.to_cents()))
            }
            _ => match lone_share(cell) {
                Some(share) => exit_share(percent_in(&self.numbers, share)).map(Exit::Percent),
                None => Err("the exit charge must be an amount, or a share such as 50%".to_owned()),
            },
        };
        match table.cell(row, Role::ExitCharge) {
            cell if is_blank(cell) => Some(Exit::WHOLE),
            cell => read_or_ask(table, row, cell, charge),
        }
    }
}

/// The start of "50% of the remaining term".
fn lone_share(cell: &str) -> Option<&str> {
    let (share, rest) = cell.split_once('%')?;
    let rest = Phrase::new(rest);
    (rest.text.trim().is_empty() || (rest.has(REMAINING) && !rest.text.contains(char::is_numeric))).then_some(share)
}
