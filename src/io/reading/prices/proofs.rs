//! Proves a figure harmless by arithmetic: in every row it is another price again, for more months, more lines, or each
//! Mb/s or km.

use crate::io::grid::Row;
use crate::io::reading::Role::{self, *};
use crate::io::reading::offers::{Key, Offer, offers};
use crate::io::reading::{Column, Table, Weight, side};
use crate::io::words::amounts::Amounts;
use crate::io::words::phrase::Phrase;
use crate::io::words::speed::Speed;
use crate::io::words::vocabulary::*;
use crate::model::USUAL_TERM_MONTHS;

/// Why such a column is harmless.
pub const FOLLOWS: &str = "it follows from the other figures";
const ROWS_TESTED: usize = 2000;
/// The months that a sheet may multiply a monthly price by, beside the row's own term.
const MONTHS: [f64; 6] = [3.0, 12.0, 24.0, 36.0, 48.0, 60.0];

/// Of two columns that follow from each other, the less trusted goes.
pub fn trust(column: &Column) -> u8 {
    match column.title.period() {
        _ if column.title.has(TOTAL) || matches!(column.role, PerMbps | PerMile | PerKm) => 0,
        Some(1) if column.title.only(PLAIN_PRICE) => 4,
        Some(1) => 3,
        Some(_) => 2,
        None => 1,
    }
}

/// Tries these prices in turn, and then the figures whose titles aren't known.
pub fn set_aside_what_follows(table: &mut Table, prices: &[usize]) {
    let cells = table.rows().take(ROWS_TESTED).flat_map(|row| row.cells());
    let amounts = Amounts::new(table.sheet.delimiter, false, cells);
    let is_unknown = |column: &&Column| column.is_free() && !column.title.is_known() && column.lost.is_none();
    let unknown: Vec<_> = table.columns.iter().filter(is_unknown).take(20).map(|column| column.at).collect();
    for &at in prices.iter().chain(&unknown) {
        let column = &table.columns[at];
        let is_evidence = |other: &&Column| {
            let is_an_amount = other.role.is_amount() && !matches!(other.role, PerMbps | PerMile | PerKm);
            other.at != at && is_an_amount && (trust(other) > 0 || other.is_extra)
        };
        let offers = if column.is_extra { Vec::new() } else { offers(table.columns.iter().filter(is_evidence)) };
        let mut trials = offers.iter().map(|offer| Trial { table, amounts: &amounts, column, offer });
        if trials.clone().any(|trial| trial.follows()) {
            table.shape.columns[at].set_aside(FOLLOWS);
        } else if trials.any(|trial| trial.may_be_two_halves()) {
            let text = "equals the prices at the two ends together, so it may be their sum";
            table.ask_role(at, Weight::Pressing, text, &[Ignore, PerMonth]);
        }
    }
}

/// Whether one column follows from one offer.
struct Trial<'a> {
    table: &'a Table,
    amounts: &'a Amounts,
    column: &'a Column,
    offer: &'a Offer<'a>,
}

impl Trial<'_> {
    fn number(&self, row: &Row, column: &Column) -> Option<f64> {
        self.amounts.read(row.cell(column.at)).ok().map(|amount| amount.value.to_f64())
    }

    fn of_role(&self, row: &Row, role: Role) -> Option<f64> {
        self.number(row, self.table.column(role)?)
    }

    /// What the offer's parts come to each month, or else once.
    fn sum(&self, row: &Row, once: bool) -> f64 {
        let amount = |part: &&Column| {
            let ends = if matches!(part.role, PerEnd | OneTimePerEnd) { 2.0 } else { 1.0 };
            let months = part.title.period().filter(|_| !once).unwrap_or(1);
            self.number(row, part).unwrap_or(0.0) * ends / f64::from(months)
        };
        self.offer.parts.iter().filter(|part| part.role.is_once() == once).map(amount).sum()
    }

    fn term(&self, row: &Row) -> Option<f64> {
        Phrase::new(self.table.cell(row, TermMonths)).term().map(f64::from).or(self.of_role(row, TermMonths))
    }

    fn mbps(&self, row: &Row) -> Option<f64> {
        let speed = self.offer.key.speed.clone().or_else(|| Speed::read(self.table.cell(row, Mbps)));
        speed.map(|speed| speed.mbps.to_f64()).or(self.of_role(row, Mbps))
    }

    fn length(&self, row: &Row) -> Option<f64> {
        let is_a_length = |column: &&Column| column.title.length.is_some() || column.title.has_word("distance");
        self.number(row, self.table.with_role(Ignore).find(is_a_length)?)
    }

    /// Whether the column is this in every row, but for rounding.
    fn is(&self, expected: impl Fn(&Row) -> Option<f64>) -> bool {
        let agrees = |(given, row): (f64, &Row)| {
            let rounding = if given.fract() == 0.0 { 0.5 } else { 0.006 };
            expected(row).is_some_and(|expected| (given - expected).abs() <= (0.002 * expected).max(rounding))
        };
        let rows = self.table.rows().take(ROWS_TESTED);
        let mut figures = rows.filter_map(|row| Some((self.number(row, self.column)?, row))).peekable();
        figures.peek().is_some() && figures.all(agrees)
    }

    /// The same, for one line or for all of its row's.
    fn is_for_any_lines(&self, expected: impl Fn(&Row) -> Option<f64>) -> bool {
        self.is(&expected) || self.is(|row| Some(expected(row)? * self.of_role(row, Count).unwrap_or(1.0)))
    }

    /// Whether it is what these months cost, with or without installation.
    fn pays_for(&self, months: impl Fn(&Row) -> Option<f64>) -> bool {
        let paid = |row: &Row, once: f64| Some(self.sum(row, false) * months(row)? + once * self.sum(row, true));
        [0.0, 1.0].iter().any(|&once| self.is_for_any_lines(|row| paid(row, once)))
    }

    fn recurring(&self) -> impl Iterator<Item = &Column> {
        self.offer.parts.iter().copied().filter(|part| part.role.is_recurring() && !part.title.has(ADD_ON))
    }

    /// A line's price may happen to be a few cross-connects', and is no sum of them for that.
    fn is_of_a_whole_line(&self) -> bool {
        let is_between_the_ends =
            |part: &&Column| part.role != PerEnd && (!part.is_extra || side(&part.title).is_none());
        self.recurring().filter(is_between_the_ends).any(|part| !part.is_extra || self.recurring().count() > 1)
    }

    /// Prices for the two ends may be a line's halves, or its tails.
    fn may_be_two_halves(&self) -> bool {
        let months = self.column.title.period().or(self.table.sections[0].period).unwrap_or(1);
        let fits = self.column.role == PerMonth && self.offer.key.agrees_with(&Key::of(self.column));
        fits && self.recurring().count() > 1 && self.is(|row| Some(self.sum(row, false) * f64::from(months)))
    }

    /// Whether it is the offer's price for as many months as its title allows.
    fn is_a_multiple(&self) -> bool {
        let (title, offer, key) = (&self.column.title, &self.offer.key, Key::of(self.column));
        let stated_term = offer.term.or(self.table.sections[0].term).unwrap_or(USUAL_TERM_MONTHS);
        let spread =
            |row: &Row| Some(self.sum(row, false) + self.sum(row, true) / self.term(row).unwrap_or(stated_term.into()));
        // Nor is a price the same one because it happens to equal another term's or speed's.
        let is_for_the_same =
            self.column.role == PerMonth && key.term == offer.term && key.details() == offer.details();
        let is_monthly = || (title.has(TOTAL) || is_for_the_same) && (self.pays_for(|_| Some(1.0)) || self.is(spread));
        let is_for_the_term = || self.pays_for(|row| self.term(row));
        match title.period() {
            _ if !title.has(TOTAL) && !self.is_of_a_whole_line() => false,
            Some(1) if !title.has(TOTAL) => is_monthly(),
            Some(months @ 2..) => self.pays_for(|_| Some(months.into())),
            _ => is_monthly() || is_for_the_term() || MONTHS.iter().any(|&months| self.pays_for(|_| Some(months))),
        }
    }

    fn follows(&self) -> bool {
        match self.column.role {
            _ if !self.offer.key.agrees_with(&Key::of(self.column)) => false,
            OneTime if self.column.title.has(TOTAL) => self.is_for_any_lines(|row| Some(self.sum(row, true))),
            // A first invoice has a month and the installation.
            OneTime => {
                self.column.title.has(BILLING | ID)
                    && self.is(|row| {
                        Some(self.sum(row, true)).filter(|&once| once > 0.0).map(|once| once + self.sum(row, false))
                    })
            }
            PerMbps => {
                [1.0, 1000.0].iter().any(|unit| self.is(|row| Some(self.sum(row, false) * unit / self.mbps(row)?)))
            }
            PerMile | PerKm => self.is(|row| Some(self.sum(row, false) / self.length(row)?)),
            PerMonth | Ignore => self.is_a_multiple(),
            _ => false,
        }
    }
}
