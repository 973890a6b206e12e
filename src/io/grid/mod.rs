//! Bytes to rows of cells.

mod archive;
mod extent;
pub mod formula;
mod quoting;
mod sheet;
mod sndlib;
mod text;
mod workbook;

pub use sheet::{File, Row, Sheet, is_stray, spreadsheet_error};
