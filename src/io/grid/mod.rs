//! Bytes to rows of cells, as the user sees them.

mod archive;
mod comments;
mod extent;
pub mod formula;
mod looks;
mod open;
mod quoting;
mod sheet;
mod sndlib;
mod text;
mod workbook;

pub use open::sheets_in;
pub use sheet::{File, Row, Sheet, is_stray, spreadsheet_error};
