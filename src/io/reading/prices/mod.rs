//! Settles what each column of a rate sheet is for. A figure that the others add up to is proven harmless; any other
//! that might be paid is used or asked about.

mod carriers;
mod doubts;
mod measures;
mod proofs;
mod unpaid;

use std::cmp::Reverse;

pub use proofs::FOLLOWS;

use super::columns::Column;
use super::offers::Key;
use super::roles::Role::*;
use super::table::Table;
use super::titles::side;
use crate::io::words::vocabulary::*;
use crate::sorting::Sorting;

/// More prices than this in a row are not tested against each other.
const MOST_PRICES: usize = 100;

pub fn settle(table: &mut Table) {
    if table.is_matrix {
        return;
    }
    measures::settle(table);
    carriers::name(table);
    for at in open_prices(table) {
        unpaid::why(table, &table.columns[at]).inspect(|why| table.shape.columns[at].set_aside(*why));
    }
    for column in table.shape.columns.iter_mut().filter(|column| column.role.is_money()) {
        column.is_extra = names_an_extra(column);
    }
    let mut open = open_prices(table);
    open.order_by_key(|&at| (proofs::trust(&table.columns[at]), Reverse(at)));
    if open.len() <= MOST_PRICES {
        proofs::set_aside_what_follows(table, &open);
    }
    apply_answers(table);
    for at in open {
        let column = &table.columns[at];
        if let Some(doubt) =
            (column.role.is_money() && !column.is_answered).then(|| doubts::of(table, column)).flatten()
        {
            table.shape.columns[at].is_extra |= doubt.may_come_on_top;
            table.ask_role(at, doubt.weight, &doubt.text, &doubt.roles);
            apply_answers(table);
        }
    }
    // Beside a column for each speed or carrier, a price that names none is added to each.
    let is_plain = |column: &Column| Key::of(column).details() == 0;
    let has_details = table.columns.iter().any(|column| column.role.is_recurring() && !is_plain(column));
    for column in &mut table.shape.columns {
        column.is_extra |= column.role.is_recurring() && is_plain(column) && has_details;
        if column.role == PerMonth && !column.is_answered {
            column.role = PerMonth.paid_every(column.title.period());
        }
    }
}

/// The prices that neither the user nor Telpak's own title has settled.
fn open_prices(table: &Table) -> Vec<usize> {
    let is_own = |column: &Column| column.role != Discount && column.has_its_own_title();
    let open = table.columns.iter().filter(|column| column.role.is_money() && !column.is_answered && !is_own(column));
    open.map(|column| column.at).collect()
}

/// "Cross-connect MRC" and "A-end MRC" come on top of a line's price, and "MRC incl. cross-connect" is that price.
fn names_an_extra(column: &Column) -> bool {
    let title = &column.title;
    let names_an_end = title.figures.is_empty() || title.has(END | SITE);
    let is_at_one_end =
        side(title).is_some() && names_an_end && title.words.len() > 1 && title.is_known() && column.carrier.is_none();
    (title.has(PART | ADD_ON) || is_at_one_end) && !title.has(TOTAL | INCLUDING | EXCLUDING)
}

/// An answer for one column may settle others: a total stands for its parts, and beside one carrier's price, other names
/// are carriers too.
fn apply_answers(table: &mut Table) {
    let is_a_total = |column: &&Column| column.is_answered && column.role.is_money() && column.title.has(TOTAL);
    let totals: Vec<_> = table.columns.iter().filter(is_a_total).cloned().collect();
    let has_bids = table.has(Bid);
    for column in table.shape.columns.iter_mut().filter(|column| column.role.is_money() && !column.is_answered) {
        if totals.iter().any(|total| total.prices_the_same(column)) {
            column.set_aside("the total has it");
        } else if has_bids && column.role == PerMonth && !column.is_extra && carriers::name_in(&column.title).is_some()
        {
            (column.role, column.is_answered) = (Bid, true);
        }
    }
    carriers::name(table);
}
