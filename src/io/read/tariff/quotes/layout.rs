//! Tells a sheet of quotes from the other tables that have two ends.

use super::header::{self, Header};
use super::offers::{self, Price};
use super::title::{Charge, Title};
use crate::io::grid::{Row, Sheet};
use crate::io::read::cities::folded;
use crate::io::read::columns::{Columns, Kind, Role};
use crate::io::read::speed::{self, Speed};
use crate::io::read::{Layout, currency};

/// How far down a header is looked for.
const TITLE_ROWS: usize = 30;
/// The rows that are enough to tell what a column holds.
const SAMPLE_ROWS: usize = 200;

/// Why a sheet is being looked at.
#[derive(Clone, Copy, PartialEq)]
pub enum Asked {
    ForRates,
    /// It may as well be a list of requests with their costs, so it must show more.
    WhatItHolds,
}

/// The layout has a `per_month` column only where the sheet has one offer, and a matrix has a `from` column alone.
pub fn layout(sheet: &Sheet, asked: Asked) -> Option<Layout> {
    let top = 0..sheet.rows.len().min(TITLE_ROWS);
    // No row under the first that names both ends is a header, though its sites be called A and B.
    let last = top.clone().find(|&at| header::roles(&sheet.rows[at]).contains_key(&Role::To));
    let listed = (0..last.map_or(top.end, |last| last + 1)).find_map(|at| Some((at, listed(sheet, at, asked)?)));
    let (at, columns) = listed.or_else(|| top.clone().find_map(|at| Some((at, matrix(sheet, at, asked)?))))?;
    Some(Layout { kind: Kind::Tariff, skip: at + 1, columns, matrix: None })
}

/// The columns that hold the ends, from the left.
pub fn first_end(columns: &Columns) -> Option<usize> {
    [Role::From, Role::To, Role::Route].iter().filter_map(|role| columns.get(role)).copied().min()
}

/// The columns that are titled as prices, but for those with another role.
pub fn prices(header: &Header, columns: &Columns) -> Vec<Price> {
    let titles = header.titles.iter().enumerate().take(header::MOST_COLUMNS);
    let free = titles.filter(|(column, text)| !text.is_empty() && !columns.values().any(|used| used == column));
    free.map(|(column, text)| Price::new(column, text)).filter(|price| price.title.is_price()).collect()
}

fn listed(sheet: &Sheet, at: usize, asked: Asked) -> Option<Columns> {
    let mut columns = header::roles(&sheet.rows[at]);
    let header = Header::read(sheet, at, first_end(&columns)?);
    let body = &sheet.rows[header.rows..];
    let prices = prices(&header, &columns);
    if prices.iter().all(|price| price.role() == Role::OneTime)
        || has_distance_rates(&header, &columns, body)
        || (asked == Asked::WhatItHolds && !shows_quotes(&header, &columns, &prices, body))
    {
        return None;
    }
    if let Ok([offer]) = offers::offers(&prices).as_deref() {
        columns.insert(Role::PerMonth, offer.recurring.column);
        columns.extend(offer.one_time.iter().map(|price| (Role::OneTime, price.column)));
    }
    Some(columns)
}

/// A "Price per km" beside the whole price is only worked out from it. A "Rate per km" is part of it.
fn has_distance_rates(header: &Header, columns: &Columns, body: &[Row]) -> bool {
    let lacks_ends = || body.iter().any(|row| first_end(columns).is_some_and(|end| row.cell(end).is_empty()));
    header.titles.iter().take(header::MOST_COLUMNS).any(|text| {
        let key = speed::words(&currency::split(text).0).concat();
        let is_by_length = ["perkm", "permile"].iter().any(|unit| key.contains(unit));
        ["band", "bands"].contains(&key.as_str())
            || key.starts_with("upto")
            || (is_by_length && (key.starts_with("per") || key.contains("rate") || lacks_ends()))
    })
}

fn shows_quotes(header: &Header, columns: &Columns, prices: &[Price], body: &[Row]) -> bool {
    let has = |role| columns.contains_key(&role);
    let names_speeds =
        |&column: &usize| body.iter().take(SAMPLE_ROWS).any(|row| Speed::read(row.cell(column)).is_some());
    // A design's links.csv has a size, a column for each service, and a cost.
    let is_only_a_cost = |price: &Price| {
        price.title.charge == Some(Charge::Unstated) && (price.title.speed.is_some() || folded(&price.text) == "cost")
    };
    match () {
        _ if has(Role::Circuits) || prices.iter().any(|price| names_speeds(&price.column)) => false,
        _ if has(Role::Mbps) => has(Role::Carrier) || !prices.iter().all(is_only_a_cost),
        _ if header.titles.iter().any(|title| title == "wires") => false,
        _ => {
            prices.iter().any(|price| price.title.speed.is_some())
                || columns.get(&Role::Service).is_some_and(names_speeds)
                || (header.overall.speed.is_some() && !prices.iter().all(is_only_a_cost))
        }
    }
}

/// The corner and the lines above it, which say what a matrix's cells are.
pub fn matrix_lines(sheet: &Sheet, at: usize, corner: usize) -> Vec<&str> {
    let above = sheet.rows[..at].iter().flat_map(Row::filled).take(header::MOST_COLUMNS);
    above.chain([sheet.rows[at].cell(corner)]).collect()
}

/// Sites along the top and down the side, with one speed's prices between them.
fn matrix(sheet: &Sheet, at: usize, asked: Asked) -> Option<Columns> {
    let body = &sheet.rows[at + 1..];
    let corner = body.first()?.cells().position(|cell| !cell.is_empty())?;
    let across: Vec<_> =
        sheet.rows[at].cells().skip(corner + 1).filter(|cell| !cell.is_empty()).take(SAMPLE_ROWS).map(folded).collect();
    let down: Vec<_> = body.iter().take(SAMPLE_ROWS).map(|row| folded(row.cell(corner))).collect();
    let shared = down.iter().filter(|site| across.contains(site)).count();
    if across.len() < 2 || down.len() < 2 || shared * 2 < down.len() {
        return None;
    }
    let lines = matrix_lines(sheet, at, corner);
    let speaks_of_money = |text: &&str| {
        let words = speed::words(text);
        Title::read(text).currency.is_some()
            || words.iter().any(|word| ["mrc", "price", "prices", "pricing"].contains(&&**word))
    };
    let cells = body.iter().take(SAMPLE_ROWS).flat_map(|row| row.cells().skip(corner + 1).take(SAMPLE_ROWS));
    let is_priced = || {
        lines.iter().chain([&sheet.name()]).any(speaks_of_money)
            || cells.clone().any(|cell| cell.contains(['$', '€', '£', '¥']))
    };
    let has_speed = || Header::with_lines(sheet, Vec::new(), at + 1, &lines).overall.speed.is_some();
    (has_speed() && (asked == Asked::ForRates || is_priced())).then(|| Columns::from([(Role::From, corner)]))
}
