//! Accounts for the columns that have no role: each is shown to be harmless, or asked about.

use rustc_hash::FxHashSet;

use super::account::Weight::{self, Doubt, Pressing};
use super::account::{Account, Question};
use super::columns::Column;
use super::remarks::amounts_in;
use super::roles::Kind;
use super::roles::Role::{self, *};
use super::table::Table;
use super::titles;
use crate::io::fault::{shortened, some_of};
use crate::io::words::names::folded;
use crate::io::words::number::is_amount;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::speed::Speed;
use crate::io::words::vocabulary::*;

/// A title with one of these says what the column holds, and that is no amount.
const HARMLESS: Senses = Senses::any_of(&[
    ID, FACT, OTHER, DATE, TIME, LATITUDE, LONGITUDE, COORDINATE, CODE, NAME, SITE, SOME_DAY, TAX, X_AXIS, Y_AXIS,
    V_AXIS, H_AXIS,
]);
/// Numbers below this are too small to be a charge that matters, and are more likely counts or grades.
const SMALL: f64 = 20.0;
/// The different texts of a column that are read for words on a price.
const MOST_TEXTS: usize = 3000;

pub fn settle(table: &mut Table) {
    for at in 0..table.columns.len() {
        if !table.columns[at].is_free() {
            continue;
        }
        let why = match verdict(table, &table.columns[at]) {
            Ok(why) => why,
            Err((weight, text, roles)) if table.account.questions.borrow().len() < 4 * Account::MOST_OF_A_KIND => {
                table.ask_role(at, weight, &text, &roles);
                continue;
            }
            Err(_) => "one of many in question",
        };
        table.shape.columns[at].set_aside(why);
        if matches!(table.kind, Kind::Tariff | Kind::Requests | Kind::LinkRules) {
            read_remarks(table, at);
        }
    }
}

/// Why the column is harmless, or the question to ask.
fn verdict(table: &Table, column: &Column) -> Result<&'static str, (Weight, String, Vec<Role>)> {
    let (title, values) = (&column.title, table.values(column.at));
    if values.is_empty() && (column.lost.is_none() || table.rows().all(|row| row.cell(column.at).is_empty())) {
        return Ok("it is empty");
    }
    if let Some(winner) = column.lost.and_then(|role| table.column(role)) {
        let same = |a: &str, b: &str| {
            folded(a) == folded(b)
                || Speed::read(a)
                    .zip(Speed::read(b).or(Speed::read(&format!("{b} Mbps"))).filter(|_| winner.role == Mbps))
                    .is_some_and(|(a, b)| a.mbps == b.mbps)
        };
        let in_unit = |of: &Column, cell: &str| {
            of.title
                .data_rate
                .zip(crate::model::Decimal::parse(cell))
                .map_or(cell.to_owned(), |(scale, number)| format!("{} Mbps", scale.of(number)))
        };
        let agrees = table
            .rows()
            .take(2000)
            .all(|row| same(&in_unit(column, row.cell(column.at)), &in_unit(winner, row.cell(winner.at))));
        let is_an_amount = matches!(winner.role, Circuits | Wires | Mbps)
            && table.kind == Kind::Requests
            && values.are_numbers()
            && !title.has(PORT | SPEED);
        let text = format!("and {}: two columns could be {}", winner.called(), winner.role.name());
        return match () {
            _ if agrees => Ok("another column says the same"),
            _ if winner.is_answered
                || table.kind == Kind::Cities && winner.role != Transit
                || matches!(winner.role, From | To | Route | Service) =>
            {
                Ok("another column gives this")
            }
            _ if column.rank <= winner.rank => Err((Pressing, text, vec![Ignore, winner.role])),
            _ if is_an_amount => Err((Doubt, "holds numbers, and is not used".to_owned(), vec![Ignore, winner.role])),
            _ => Ok("another column gives this more exactly"),
        };
    }
    let counts_up = table.rows().zip(1..).all(|(row, number): (_, usize)| row.cell(column.at).parse() == Ok(number));
    let is_index = (counts_up && column.at == 0)
        || (column.at == 0 && title.text.is_empty() || title.text == "#") && values.are_numbers()
        || values.are_serial() && !title.has(PRICE) && values.distinct().len() > 2;
    let is_money = titles::money(title, &values).is_some() && values.have_amounts();
    let is_known = title.has(HARMLESS)
        || title.length.is_some() && title.per.is_none()
        || title.is(TERM | STATUS | ROUTE | CARRIER, END | FROM | TO);
    let are_figures = values.have_amounts() && values.mostly(|cell| is_amount(cell) || cell.len() < 9);
    match table.kind {
        Kind::Cities
            if is_money && title.has(ADD_ON | PORT | END) | (title.per == Some(Per::End)) && !title.has(ONCE) =>
        {
            Err((Doubt, "may be what each site charges for the end of a line".to_owned(), vec![PerEnd, Ignore]))
        }
        Kind::Cities if is_money && title.has(PRICE | ONCE) => {
            Err((Doubt, "holds charges, and is not used".to_owned(), vec![Ignore, PerEnd]))
        }
        Kind::Cities | Kind::Routes => Ok("it changes no price"),
        _ if is_index => Ok("it numbers the rows"),
        Kind::Tariff if title.has(FREE) && values.have_amounts() => {
            Err((Pressing, "may lower the price".to_owned(), vec![Ignore]))
        }
        Kind::Requests
            if are_figures
                && (title.is_percent || values.mostly(|cell| cell.ends_with('%')))
                && table.column(Mbps).is_some_and(|rate| rate.title.has(PORT | SPEED))
                && !title.has_word("sla")
                && !title.has(STATUS) =>
        {
            Err((Pressing, "may say how much of the speed is wanted".to_owned(), vec![Share, Ignore]))
        }
        _ if is_known && !title.has(DISCOUNT) => Ok("it changes no price"),
        Kind::Tariff if are_figures => {
            let is_small =
                |cell: &str| cell.parse::<f64>().is_ok_and(|number| number.abs() < SMALL) || cell.starts_with("99");
            let has_symbols = table.rows().take(200).any(|row| {
                Phrase::new(&format!("{} {}", row.cell(column.at), row.format_text(column.at))).currency.is_some()
            });
            let roles = [
                if has_symbols { PerMonth } else { Ignore },
                Ignore,
                PerMonth,
                PerYear,
                PerEnd,
                OneTime,
                Discount,
                Count,
            ];
            Err((
                if values.mostly(is_small) && !has_symbols { Doubt } else { Pressing },
                "holds numbers, and is in no price".to_owned(),
                roles.to_vec(),
            ))
        }
        Kind::Tariff
            if !table.has_ends()
                && !table.has(PerMile)
                && !table.has(PerKm)
                && title.words.iter().any(|word| word.senses.is_none())
                && values.are_text() =>
        {
            Err((
                Pressing,
                "may name an end; without ends, each price holds between any two cities".to_owned(),
                vec![Ignore, From, To, Route],
            ))
        }
        Kind::Requests | Kind::LinkRules if is_money => Ok("what is paid today changes no request"),
        Kind::Requests if are_figures => {
            Err((Doubt, "holds numbers, and is not used".to_owned(), vec![Ignore, Circuits, Mbps, Count]))
        }
        Kind::LinkRules if are_figures => Err((Doubt, "holds numbers, and is not used".to_owned(), vec![Ignore, Held])),
        Kind::Requests if values.are_speeds() && values.distinct().len() > 1 => Err((
            Doubt,
            format!("is not used, so every row counts alike ({})", some_of(values.distinct(), 4)),
            vec![Ignore, Mbps],
        )),
        _ => Ok("its words change no price"),
    }
}

/// A remark in a row may withdraw it, or change its price.
fn read_remarks(table: &mut Table, at: usize) {
    let column = &table.columns[at];
    if column.title.has(DATE | SITE | TOWN | NAME | SOME_DAY) && !column.title.has(STATUS)
        || column.title.has_word("address")
    {
        return;
    }
    let mut seen = FxHashSet::default();
    let texts = table
        .rows()
        .map(|row| (row.number, row.cell(at)))
        .filter(|(_, cell)| cell.len() > 2 && cell.contains(char::is_alphabetic) && seen.insert(*cell));
    let mut dropped = Vec::new();
    let mut asked = 0;
    for (row, cell) in texts.take(MOST_TEXTS) {
        let says = Phrase::new(cell);
        let is_priced = says.periods.iter().any(|&months| months > 1)
            && (says.has(PRICE) || says.words.len() < 3)
            && !says.has(BILLING | SOME_DAY | DATE)
            && !table.is_own()
            || matches!(says.per, Some(Per::End | Per::DataRate(_))) && (says.has(PRICE) || says.words.len() < 3)
            || !amounts_in(&says).is_empty() && !says.has(SOME_DAY)
            || says.has(TAX) && says.has(INCLUDING) && !says.has(EXCLUDING) && !says.has_word("not")
            || says.has(PRICE) && ["full", "whole", "entire", "prepaid"].iter().any(|word| says.has_word(word))
            || !table.has_ends() && says.length.is_some() && !says.figures.is_empty()
            || says.has(FREE) && (says.has(ONCE | FIRST) || !says.terms.is_empty());
        let (weight, proposal) = match table.kind {
            _ if says.has(WITHDRAWN) && !says.has_word("replaces") && !says.has_word("supersedes") => {
                (if table.kind == Kind::Tariff { Pressing } else { Doubt }, "drop")
            }
            Kind::Tariff if is_priced => (Pressing, "keep"),
            Kind::Requests if says.has(PROTECT) && !table.has(Protect) => (Doubt, "keep"),
            _ => continue,
        };
        let text = format!("{} says \"{}\", which may change what the row means", column.called(), shortened(cell));
        let question = Question::new(weight, &format!("{}: {cell}", column.key), text).at(row);
        asked += 1;
        if asked > Account::MOST_OF_A_KIND {
            let text = format!("{} has many more remarks that may change what a row means", column.called());
            table.account.ask(
                Question::new(weight, &column.key, text).at(row).option("ignore", "their rows count as they stand"),
            );
            break;
        }
        if table.account.ask(
            question
                .option("keep", "its rows count as they stand")
                .option("drop", "leave its rows out")
                .proposing(proposal),
        ) == "drop"
        {
            dropped.push(cell.to_owned());
        }
    }
    let rows = &table.sheet.rows;
    table.records.retain(|record| !dropped.iter().any(|text| text == rows[record.at].cell(at)));
}
