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

/// The page's light wasm leaves out workbooks and other encodings, a quarter of the whole. It is given no such files.
const READS_UTF_8_ONLY: bool = cfg!(light);
