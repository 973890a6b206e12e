//! Which rows are on this month's bill. An export may hold several months' invoices, and circuits that are gone.

use rustc_hash::FxHashMap;

use super::line::Line;
use super::term::Terms;
use crate::io::fault::rows_text;
use crate::io::reading::{Column, Question, Role, Table, Weight, is_blank};
use crate::io::words::date::{self, Written, is_a_date};
use crate::io::words::vocabulary::{BILLING, DISCONNECTION, INVENTORY, TIME};
use crate::model::ordered;
use crate::sorting::Sorting;

/// Of one sheet's lines.
pub fn on_the_bill<'a>(table: &Table, lines: Vec<Line<'a>>) -> Vec<Line<'a>> {
    let mut gone = Vec::new();
    for column in table.with_role(Role::Ignore) {
        let title = &column.title;
        if title.has(DISCONNECTION) {
            gone.extend(disconnected(table, column, &lines));
        } else if title.has(BILLING | INVENTORY | TIME)
            || title.has_word("month")
            || title.text.eq_ignore_ascii_case("date")
        {
            gone.extend(of_earlier_invoices(table, column, &lines));
        }
    }
    gone.order();
    gone.dedup();
    if !gone.is_empty() {
        table.account.warn(format!("left {} out of today's bill, as no longer billed", rows_text(&gone)));
    }
    lines.into_iter().filter(|line| gone.binary_search(&line.row.number).is_err()).collect()
}

/// The numbers of the rows to leave out. A circuit whose disconnection is still to come is paid for.
fn disconnected(table: &Table, column: &Column, lines: &[Line]) -> Vec<u32> {
    let is_past = |cell: &str| match Written::read(cell) {
        Some(Written::Day(day)) => day <= date::today(),
        Some(Written::ByOrder(readings)) => readings.iter().any(|reading| reading.1 <= date::today()),
        None => false,
    };
    let past = lines.iter().filter(|line| is_past(line.row.cell(column.at)));
    let rows: Vec<_> = past.map(|line| line.row.number).collect();
    let Some(&first) = rows.first() else { return rows };
    let text = format!("{} has passed for some leases", column.called());
    let question = Question::new(Weight::Pressing, &format!("{} has passed", column.key), text).at(first);
    let question = question.option("drop", "they aren't paid for").option("keep", "they are on today's bill");
    if table.account.ask(question) == "drop" { rows } else { Vec::new() }
}

/// Likewise. Rows without an id are taken for the same lease if their carrier, link and size agree.
fn of_earlier_invoices(table: &Table, column: &Column, lines: &[Line]) -> Vec<u32> {
    let cell = |line: &Line<'_>| line.row.cell(column.at).to_owned();
    let lease_of = |Line { lease, .. }: &Line| {
        let size = if lease.id.is_empty() { lease.size } else { 0 };
        (lease.id.clone(), lease.carrier.clone(), ordered(lease.ends[0], lease.ends[1]), size)
    };
    let dated: Vec<_> = lines.iter().filter(|line| !is_blank(&cell(line))).collect();
    let mut first_dates = FxHashMap::default();
    let again = dated.iter().find(|line| *first_dates.entry(lease_of(line)).or_insert(cell(line)) != cell(line));
    let Some(again) = again.filter(|_| dated.iter().all(|line| is_a_date(&cell(line)))) else { return Vec::new() };

    let text = format!("some leases are billed under more than one {}", column.called());
    let question = Question::new(Weight::Pressing, "invoices", text)
        .at(again.row.number)
        .option("latest", "only the latest invoice of each lease counts")
        .option("all", "every row counts");
    if table.account.ask(question) == "all" {
        return Vec::new();
    }
    let terms = Terms::new(table);
    let days: Vec<_> = dated.iter().map(|line| terms.day(line.row, &cell(line)).ok()).collect();
    let mut latest = FxHashMap::default();
    for (line, &day) in dated.iter().zip(&days) {
        let known = latest.entry(lease_of(line)).or_insert(day);
        *known = day.max(*known);
    }
    dated
        .iter()
        .zip(days)
        .filter(|(line, day)| *day < latest[&lease_of(line)])
        .map(|(line, _)| line.row.number)
        .collect()
}
