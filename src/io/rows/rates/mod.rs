//! Rate tables, from a file or from the editor. A file's rows become bids, the bids are gathered into the editor's
//! cells, and those are checked.

mod bid;
mod cells;
mod check;
mod gather;
mod price;
mod repeats;
mod sheet;
pub(super) mod size;
mod tally;

pub(super) use bid::read_or_ask;
pub use cells::{ChargeCells, ServiceCells, TableCells};
pub use check::check as from_cells;
pub use gather::read;
pub(super) use price::Setting;
pub(super) use size::term_in;
