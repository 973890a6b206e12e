//! Finds the figures whose titles say that they are not what is paid, where another is.

use crate::io::reading::Role::*;
use crate::io::reading::{Column, Kind, Table};
use crate::io::words::phrase::Phrase;
use crate::io::words::vocabulary::*;

/// A price that is still to come is no empty one.
const TO_COME: [&str; 4] = ["tbd", "tbc", "poa", "icb"];

fn is_empty(table: &Table, column: &Column) -> bool {
    let (title, values) = (&column.title, table.values(column.at));
    let is_the_main_price =
        !title.speeds.is_empty() || (column.role != Discount && title.has(PRICE | ONCE) && !title.has(PART | ADD_ON));
    !is_the_main_price && !values.have_amounts() && !values.any(|cell| TO_COME.contains(&&*cell.to_lowercase()))
}

pub fn why(table: &Table, column: &Column) -> Option<&'static str> {
    let title = &column.title;
    let others = || table.columns.iter().filter(|other| other.role != Discount && column.prices_the_same(other));
    let beside = |wanted: &dyn Fn(&Phrase) -> bool| others().any(|other| wanted(&other.title));
    let is_taxed = |title: &Phrase| title.has(TAX) && !title.has(EXCLUDING | NET);
    let is_listed = title.has(LIST)
        && beside(&|other| !other.has(LIST | PART | ADD_ON | TOTAL | NOT_PAID) && other.periods == title.periods);
    let is_before_a_discount = column.role == PerMonth
        && !title.has(NET | PART | ADD_ON | TOTAL)
        && table.columns.iter().any(|other| other.title.has(DISCOUNT))
        && beside(&|other| other.has(NET) && other.periods == title.periods);
    let is_of_leases = table.kind == Kind::Leases;
    Some(match () {
        _ if is_empty(table, column) => "it holds no amount",
        _ if is_of_leases
            && title.has(PROPOSED | QUOTE)
            && beside(&|other| !other.has(PROPOSED | QUOTE | PART | ADD_ON)) =>
        {
            "another column has what is paid today"
        }
        _ if title.has(NOT_PAID)
            && !(is_of_leases && title.has(INVOICED))
            && beside(&|other| !other.has(NOT_PAID | PART | ADD_ON)) =>
        {
            "it is shown for comparison"
        }
        _ if title.has(SOME_DAY) && !title.has(ADD_ON | PART) && (beside(&|_| true) || column.role.is_once()) => {
            "it is not owed for a month of service"
        }
        _ if is_taxed(title) && beside(&|other| !is_taxed(other) && !other.has(PART | ADD_ON)) => {
            "costs are without tax"
        }
        _ if is_listed || is_before_a_discount => "another column has the net price",
        _ if column.role == Discount && beside(&|other| other.has(NET)) => "the net price has it",
        _ => return None,
    })
}
