//! From bytes to the model, and back. Each module imports only those before it:
//!
//! - `grid`: bytes to rows of cells, as the user sees them.
//! - `words`: what one piece of text says. The one vocabulary is here.
//! - `places`: towns and airports, and the user's cities under other spellings.
//! - `reading`: a role for every column and line, or else a question, which the user's answers override.
//! - `rows`: rows to the model.
//! - `sources`, `files`: the sheets of a file, and the readers that a program calls.
//! - `write`: the inputs back to files.
//!
//! The page's own work stands on these: `inputs` is a network as it keeps one, `intake` sorts the files that are
//! dropped on it, and `edit` makes its changes.

pub mod edit;
mod fault;
mod files;
#[cfg(any(test, fuzzing))]
pub mod fuzzing;
mod grid;
mod inputs;
pub mod intake;
mod join;
mod places;
mod reading;
mod rows;
mod sources;
#[cfg(test)]
mod tests;
mod words;
mod write;

pub use fault::{Fault, Faults};
pub use files::{
    NetworkFiles, Read, read_network, read_routes, read_stored_tariff, read_tariff, read_tariff_with, read_tariffs,
};
pub use grid::File;
pub use join::{join, join_stored, matched, site_notes};
pub use places::gazetteer;
pub use reading::Answers;
pub use rows::rates as tariff;
pub use write::clean;
pub use write::csv::Csv;
