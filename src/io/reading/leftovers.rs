//! Accounts for the columns that have no role: each is shown to be harmless, or asked about.

use super::account::Account;
use super::account::Weight::{self, Doubt, Pressing};
use super::asides;
use super::columns::Column;
use super::roles::Kind;
use super::roles::Role::{self, *};
use super::table::Table;
use super::titles;
use super::values::is_yes_or_no;
use crate::io::fault::some_of;
use crate::io::grid::Row;
use crate::io::words::currency;
use crate::io::words::delay::is_of_latency;
use crate::io::words::names::folded;
use crate::io::words::number::is_amount;
use crate::io::words::phrase::{Per, Phrase};
use crate::io::words::speed::Speed;
use crate::io::words::vocabulary::*;
use crate::model::Decimal;

/// A title with one of these says what the column holds, and that is no amount.
const HARMLESS: Senses =
    Senses::any_of(&[ID, FACT, OTHER, DATE, TIME, AXIS, COORDINATE, CODE, NAME, SITE, SOME_DAY, TAX]);
/// Numbers below this are too small to be a charge that matters, and are more likely counts or grades.
const SMALL: f64 = 20.0;
const YES_AND_NO: &str = "says yes of some rows and no of others, and is not used";
const UNUSED_NUMBERS: &str = "holds numbers, and is not used";

/// Why a column is harmless, or else how to ask about it.
enum Verdict {
    Harmless(&'static str),
    Ask(Weight, String, Vec<Role>),
}

fn ask(weight: Weight, text: &str, roles: &[Role]) -> Verdict {
    Verdict::Ask(weight, text.to_owned(), roles.to_vec())
}

pub fn settle(table: &mut Table) {
    let is_of_links = matches!(table.kind, Kind::Tariff | Kind::Leases | Kind::Requests | Kind::LinkRules);
    for at in 0..table.columns.len() {
        let column = table.columns[at].clone();
        if !column.is_free() {
            continue;
        }
        match verdict(table, &column) {
            Verdict::Ask(weight, text, roles) if table.account.questions_put() < 4 * Account::MOST_OF_A_KIND => {
                table.ask_role(at, weight, &text, &roles);
                continue;
            }
            Verdict::Ask(..) => table.shape.columns[at].set_aside("one of many in question"),
            Verdict::Harmless(why) => table.shape.columns[at].set_aside(why),
        }
        if is_of_links {
            asides::read_column(table, &column);
        }
    }
    if is_of_links {
        asides::read_comments(table);
    }
}

fn verdict(table: &Table, column: &Column) -> Verdict {
    let (title, values) = (&column.title, table.values(column.at));
    if values.is_empty() && (column.lost.is_none() || table.rows().all(|row| row.cell(column.at).is_empty())) {
        return Verdict::Harmless("it is empty");
    }
    if let Some(winner) = column.lost.and_then(|role| table.column(role)) {
        return beside_the_winner(table, column, winner);
    }
    let is_money = titles::money(title, &values).is_some() && values.have_amounts();
    let is_at_an_end = title.has(ADD_ON | PORT | END) || title.per == Some(Per::End);
    match table.kind {
        Kind::Cities if is_money && is_at_an_end && !title.has(ONCE) => {
            ask(Doubt, "may be what each site charges for the end of a line", &[PerEnd, Ignore])
        }
        Kind::Cities if is_money && title.has(PRICE | ONCE) => {
            ask(Doubt, "holds charges, and is not used", &[Ignore, PerEnd])
        }
        Kind::Cities | Kind::Routes => Verdict::Harmless("it changes no price"),
        _ if numbers_the_rows(table, column) => Verdict::Harmless("it numbers the rows"),
        Kind::Tariff | Kind::Leases => among_prices(table, column),
        Kind::Requests | Kind::LinkRules if is_money => Verdict::Harmless("what is paid today changes no request"),
        Kind::Requests | Kind::LinkRules => among_amounts(table, column),
    }
}

fn numbers_the_rows(table: &Table, Column { at, title, .. }: &Column) -> bool {
    let values = table.values(*at);
    let counts_up = || table.rows().zip(1..).all(|(row, number): (_, usize)| row.cell(*at).parse() == Ok(number));
    let is_titled_so = (*at == 0 && title.text.is_empty()) || title.text == "#";
    (*at == 0 && counts_up())
        || (is_titled_so && values.are_numbers())
        || (values.are_serial() && !title.has(PRICE) && values.distinct().len() > 2)
}

fn is_harmless(title: &Phrase) -> bool {
    let is_a_length = title.length.is_some() && title.per.is_none();
    (title.has(HARMLESS) || is_a_length || title.is(TERM | STATUS | ROUTE | CARRIER, END | FROM | TO))
        && !title.has(DISCOUNT | FACTOR)
}

/// Under an unknown title, a "no" may mean that its row doesn't count.
fn sorts_the_rows(table: &Table, column: &Column) -> bool {
    let values = table.values(column.at);
    !column.title.is_known() && values.mostly(is_yes_or_no) && values.distinct().len() > 1
}

fn holds_figures(table: &Table, column: &Column) -> bool {
    let values = table.values(column.at);
    values.have_amounts() && values.mostly(|cell| is_amount(cell) || cell.len() < 9)
}

/// A column that claimed a role which another has.
fn beside_the_winner(table: &Table, column: &Column, winner: &Column) -> Verdict {
    let speed = |of: &Column, cell: &str| match Decimal::parse(cell) {
        Some(number) => Some(of.title.data_rate.map_or(number, |scale| scale.of(number))),
        None => Some(Speed::read(cell)?.mbps),
    };
    let agree = |row: &Row| {
        let [own, other] = [column, winner].map(|of| (row.cell(of.at), speed(of, row.cell(of.at))));
        if winner.role == Mbps && own.1.is_some() { own.1 == other.1 } else { folded(own.0) == folded(other.0) }
    };
    let is_a_name = matches!(winner.role, From | To | Route | Service | Lease)
        || (table.kind == Kind::Cities && winner.role != Transit);
    let is_an_amount = table.kind == Kind::Requests
        && matches!(winner.role, Circuits | Wires | Mbps)
        && table.values(column.at).are_numbers()
        && !column.title.has(PORT | SPEED);
    match () {
        _ if table.rows().take(2000).all(agree) => Verdict::Harmless("another column says the same"),
        _ if winner.is_answered || is_a_name => Verdict::Harmless("another column gives this"),
        _ if column.rank <= winner.rank => {
            let text = format!("and {}: two columns could be {}", winner.called(), winner.role.name());
            ask(Pressing, &text, &[Ignore, winner.role])
        }
        _ if is_an_amount => ask(Doubt, UNUSED_NUMBERS, &[Ignore, winner.role]),
        _ => Verdict::Harmless("another column gives this more exactly"),
    }
}

fn among_prices(table: &Table, column: &Column) -> Verdict {
    let (title, values) = (&column.title, table.values(column.at));
    let may_be_a_place =
        title.is(FROM | TO | SITE | TOWN, END | NAME | CODE) || !(title.is_known() || is_harmless(title));
    match () {
        _ if title.has(FREE) && values.have_amounts() => ask(Pressing, "may lower the price", &[Ignore]),
        _ if !table.has_ends() && !table.is_by_length() && values.are_text() && may_be_a_place => {
            let text = "may name an end; without ends, each price holds between any two cities";
            ask(Pressing, text, &[Ignore, From, To, Route])
        }
        _ if is_harmless(title) => Verdict::Harmless("it changes no price"),
        _ if holds_figures(table, column) => {
            let is_small =
                |cell: &str| cell.parse::<f64>().is_ok_and(|number| number.abs() < SMALL) || cell.starts_with("99");
            let shows_money = |row: &Row| {
                currency::split(&format!("{} {}", row.cell(column.at), row.format_text(column.at))).1.is_some()
            };
            let is_money = table.rows().take(200).any(shows_money);
            let weight = if values.mostly(is_small) && !is_money && !title.has(FACTOR) { Doubt } else { Pressing };
            let roles =
                [if is_money { PerMonth } else { Ignore }, Ignore, PerMonth, PerYear, PerEnd, OneTime, Discount, Count];
            ask(weight, "holds numbers, and is in no price", &roles)
        }
        _ if sorts_the_rows(table, column) => ask(Doubt, YES_AND_NO, &[Ignore, Status]),
        _ => Verdict::Harmless("its words change no price"),
    }
}

/// In a list of requests or of link rules.
fn among_amounts(table: &Table, column: &Column) -> Verdict {
    let (title, values) = (&column.title, table.values(column.at));
    let (are_figures, are_requests) = (holds_figures(table, column), table.kind == Kind::Requests);
    let are_shares =
        (title.is_percent || values.mostly(|cell| cell.ends_with('%'))) && !title.has_word("sla") && !title.has(STATUS);
    let has_line_rates = table.column(Mbps).is_some_and(|rate| rate.title.has(PORT | SPEED));
    match () {
        _ if are_requests && title.has(GROWTH) => {
            ask(Doubt, "is no growth in percent a year, and a plan doesn't use it", &[Ignore, Growth])
        }
        _ if is_of_latency(title) && values.any(|cell| cell.contains(char::is_numeric)) => match are_requests {
            true => {
                let advice = "may be a limit on the round trip, and is not used; the title max_ms makes it one";
                table.account.warn(format!("{} {advice}", column.called()));
                Verdict::Harmless("its title names no limit")
            }
            false => ask(Doubt, "may be the link's round trip, and is not used", &[Ignore, Ms]),
        },
        _ if are_figures && are_shares && has_line_rates => {
            ask(Pressing, "may say how much of the speed is wanted", &[Share, Ignore])
        }
        _ if is_harmless(title) => Verdict::Harmless("it changes no price"),
        _ if are_figures && are_requests && title.has(FACTOR) && !are_shares => {
            ask(Pressing, "may multiply the amounts", &[Count, Ignore])
        }
        _ if are_figures && are_requests => ask(Doubt, UNUSED_NUMBERS, &[Ignore, Circuits, Mbps, Count]),
        _ if are_figures && title.data_rate.is_some() && table.has(Held) && !title.is_known() => {
            ask(Pressing, "may change the capacity that is held", &[Ignore, Held])
        }
        _ if are_figures => ask(Doubt, UNUSED_NUMBERS, &[Ignore, Held]),
        _ if are_requests && values.are_speeds() && values.distinct().len() > 1 => {
            let text = format!("is not used, so every row counts alike ({})", some_of(values.distinct(), 4));
            ask(Doubt, &text, &[Ignore, Mbps])
        }
        _ if !are_requests && !title.is_known() && !values.all_differ() && !values.mostly(is_yes_or_no) => {
            ask(Doubt, "names the same for several links, which may be a risk that they share", &[Ignore, Risks])
        }
        _ if sorts_the_rows(table, column) => {
            let other = if are_requests { Protect } else { Banned };
            ask(Doubt, YES_AND_NO, &[Ignore, Status, other])
        }
        _ => Verdict::Harmless("its words change no price"),
    }
}
