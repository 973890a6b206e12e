//! From bytes to tables to the model, and back. Each folder imports only those before it:
//!
//! - `grid`: bytes to rows of cells. Encodings, delimiters and workbooks are dealt with here, once.
//! - `read`: rows of cells to the model.
//! - `write`: the inputs back to files.
//!
//! The page's own work stands on all three: `inputs` is a network as it keeps one, `intake` sorts the files that are
//! dropped on it, and `edit` makes its changes.

pub mod edit;
mod fault;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod grid;
mod inputs;
pub mod intake;
mod join;
mod read;
#[cfg(test)]
mod tests;
mod write;

pub use fault::{Fault, Faults};
pub use grid::File;
pub use join::{join, site_notes};
pub use read::{Layout, NetworkFiles, Read, read_network, read_routes, read_tariff, read_tariffs, tariff};
pub use write::clean;
pub use write::csv::Csv;
