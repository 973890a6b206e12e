//! Sheets that hold quotes alone, as carriers write them: a row for each speed, a column for each, or a matrix.
//!
//! - `title` reads one title, and `header` all of them.
//! - `layout` tells whether a sheet is one of quotes.
//! - `offers` pairs each recurring price with its installation charge.
//! - `plan` settles what each column is for, and says so.
//! - `gather` reads the rows, with `lines` for their ends, `amounts` for their prices and `sizes` for their speeds.
//! - `bids` sorts what they hold into carriers and services, and `tally` tells what was passed over.

mod amounts;
mod bids;
mod gather;
mod header;
mod layout;
mod lines;
mod offers;
mod plan;
mod sizes;
mod tally;
mod title;

pub use amounts::is_no_bid;
pub use layout::{Asked, layout};

use self::plan::Plan;
use crate::io::Faults;
use crate::io::read::Table;
use crate::io::read::columns::{Columns, Role};
use crate::model::Tariff;

/// Whether the columns name links, and none of them holds a distance rate.
pub fn has_ends(columns: &Columns) -> bool {
    use Role::{Bands, From, PerKm, PerMile, Route, To, UpToKm, UpToMiles};
    let has = |role| columns.contains_key(&role);
    let is_matrix = has(From) && columns.len() == 1;
    ((has(From) && has(To)) || has(Route) || is_matrix)
        && ![PerMile, PerKm, UpToMiles, UpToKm, Bands].into_iter().any(has)
}

/// A table for each carrier, with its name.
pub fn read(table: &Table, notes: &mut Vec<String>) -> Result<Vec<(String, Tariff)>, Faults> {
    let plan = Plan::new(table)?;
    plan.tell(notes);
    gather::tariffs(&plan, notes)
}
