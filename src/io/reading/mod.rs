//! Gives every column of a sheet, and every line outside its rows, a role: used, harmless, or an open question.
//!
//! Each doubt is put to the sheet's [`Account`], which gives back the user's answer or else the proposal. So a reading
//! always runs to its end, and shows what the proposals would make of the sheet.

mod account;
mod asides;
mod columns;
mod facts;
mod header;
mod inventory;
mod leftovers;
mod lines;
pub mod matrix;
pub mod offers;
mod prices;
mod quantities;
mod remarks;
mod roles;
mod shape;
mod table;
mod titles;
mod values;

pub use account::{Account, Answers, Question, Weight};
pub use asides::read_other_sheet;
pub use columns::Column;
pub use facts::Facts;
pub use header::{known_titles, signature};
pub use prices::FOLLOWS;
pub use roles::{COORDINATES, Kind, Role};
pub use shape::Shape;
pub use table::{Record, Table};
pub use titles::side;
pub use values::is_blank;

use super::grid::Sheet;
use super::words::names::Names;

/// Reads a sheet of this shape. `cities` are the names that a city may go by.
pub fn read(sheet: Sheet, shape: Shape, cities: &Names, account: Account) -> Table {
    let mut table = Table::new(sheet, shape, account);
    lines::sort(&mut table, cities);
    match table.kind {
        Kind::Tariff | Kind::Leases => prices::settle(&mut table),
        Kind::Requests => quantities::settle(&mut table),
        Kind::Cities | Kind::Routes | Kind::LinkRules => {}
    }
    leftovers::settle(&mut table);
    table
}
