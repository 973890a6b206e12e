//! Accounts for the columns that have no role: each is shown to be harmless, or asked about.

use rustc_hash::FxHashMap;

use super::account::Weight::{self, Doubt, Pressing};
use super::account::{Account, Question};
use super::columns::Column;
use super::remarks::{Remark, amounts_in};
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

/// Whether a remark gives its row a charge, or says what its price is for. A line outside the rows could say the same.
fn gives_a_fact(says: &Phrase) -> bool {
    let is_of_the_price = says.has(PRICE) || says.words.len() < 3;
    let has_a_period = says.periods.iter().any(|&months| months > 1) && !says.has(BILLING | DATE);
    let has_a_basis = matches!(says.per, Some(Per::End | Per::DataRate(_)));
    let is_a_gift = says.has(FREE) && (says.has(ONCE | FIRST) || !says.terms.is_empty());
    !says.has(SOME_DAY)
        && ((is_of_the_price && (has_a_period || has_a_basis)) || is_a_gift || !amounts_in(says).is_empty())
}

/// Whether a remark speaks of something that its row's cells can't say.
fn sets_a_condition(table: &Table, says: &Phrase) -> bool {
    let has_tax = says.has(TAX) && says.has(INCLUDING) && !says.has(EXCLUDING) && !says.has_word("not");
    let is_prepaid = says.has(PRICE) && ["full", "whole", "entire", "prepaid"].iter().any(|word| says.has_word(word));
    let limits_reach = !table.has_ends() && says.length.is_some() && !says.figures.is_empty();
    match table.kind {
        Kind::Tariff => has_tax || is_prepaid || limits_reach,
        _ => says.has(PROTECT) && !table.has(Protect),
    }
}

/// A remark in a row may withdraw it, or change its price.
fn read_remarks(table: &mut Table, at: usize) {
    let Table { sheet, shape, account, .. } = &*table;
    let column = &shape.columns[at];
    if (column.title.has(ID) && table.values(at).distinct().len() > 50
        || column.title.has(DATE | SITE | TOWN | NAME | SOME_DAY) && !column.title.has(STATUS))
        || column.title.has_word("address")
    {
        return;
    }
    let (mut records, mut sections) = (table.records.clone(), table.sections.clone());
    // For each text in each section: the section of its rows, or `None` if they are left out.
    let mut outcomes = FxHashMap::default();
    let mut outcome = |row: u32, cell: &str, section: usize| {
        let says = Phrase::new(cell);
        let is_withdrawn = says.has(WITHDRAWN);
        let weight = if table.kind == Kind::Tariff { Pressing } else { Doubt };
        let may_ask = account.questions.borrow().len() < 4 * Account::MOST_OF_A_KIND;
        let (key, text) = match may_ask {
            true => (format!("{}: {cell}", column.key), format!("{} says \"{}\"", column.called(), shortened(cell))),
            false => (format!("{}: the rest", column.key), format!("{} has many more remarks", column.called())),
        };
        let question = Question::new(weight, &key, format!("{text}, which may change what a row means")).at(row);
        let question = question.option("keep", "the rows count as they stand").option("drop", "leave the rows out");
        let has_a_fact = table.kind == Kind::Tariff && gives_a_fact(&says);
        if is_withdrawn || sets_a_condition(table, &says) || (has_a_fact && !may_ask) {
            return (account.ask(question.proposing(if is_withdrawn { "drop" } else { "keep" })) == "keep")
                .then_some(section);
        }
        if has_a_fact {
            let mut facts = sections[section].clone();
            Remark { says, row: Some(row), is_heading: false, needs_period: table.needs_period(), account }
                .apply(Kind::Tariff, &mut facts);
            account.note(format!("read the remark \"{}\" for the rows that have it", shortened(cell)));
            sections.push(facts);
            return Some(sections.len() - 1);
        }
        Some(section)
    };
    records.retain_mut(|record| {
        let (row, before) = (&sheet.rows[record.at], record.section);
        let cell = row.cell(at);
        let may_matter = cell.len() > 2 && cell.contains(char::is_alphabetic);
        let after = if may_matter {
            *outcomes.entry((cell, before)).or_insert_with(|| outcome(row.number, cell, before))
        } else {
            Some(before)
        };
        after.map(|after| record.section = after).is_some()
    });
    drop(outcomes);
    (table.records, table.sections) = (records, sections);
}
